// The designs that the browser tests build their galleries of.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/harness.js';

/** Named one by one, so that a new entry in gallery/ changes no test. */
export const ownTitles = [
  'Bass Curfew',
  'Change Here',
  'Late Frost',
  'Misregister',
  'Neap Gauge',
  'Pager Green',
  'Puddle Letters',
  'Sala Vespera',
];
export const ownEntries = Object.fromEntries(
  ownTitles.map((title) => {
    const file = `${title.toLowerCase().replace(' ', '-')}/DESIGN.md`;
    return [file, fs.readFileSync(path.join(root, 'gallery', file), 'utf8')];
  }),
);

/** The text of a small design with no errors. */
export function design({
  name,
  description = 'A plain look.',
  tags = [],
  primary = '#444444',
  font = 'Arial',
  body = 'Plain.',
}) {
  return `---
name: ${JSON.stringify(name)}
description: ${JSON.stringify(description)}
tags: ${JSON.stringify(tags)}
colors:
  primary: "${primary}"
  background: "#ffffff"
  text: "#111111"
typography:
  body: { fontFamily: ${JSON.stringify(font)}, fontSize: 16px }
---

## Overview

${body}
`;
}

/** A small gallery with every kind of tab: a README, an author's preview and findings. */
export const everyKindOfEntry = {
  ...ownEntries,
  'full/DESIGN.md': design({
    name: 'Full',
    primary: '{colors.missing}',
    body: `A [link](#overview) and #336699.\n\n| Token | Use |\n|---|---|\n| \`${'long-'.repeat(30)}\` | Wide |\n\n\`\`\`\n${'wide '.repeat(60)}\n\`\`\`\n\n- [x] Done`,
  }),
  'full/README.md': '# Full\n\nRead this first.\n\n## Install\n\nCopy it.\n\n## Use\n\nOften.\n',
  'full/preview.html':
    '<!doctype html><html lang="en"><title>Full</title><main><h1>By hand</h1></main></html>',
};

/** An address for each kind of page and tab in that gallery, with what shows once it is ready. */
export const everyKindOfPage = {
  'index.html': '#cards',
  'index.html?q=frost&compare=late-frost,misregister': '#cards mark',
  'index.html?q=%23444444+zzzzzz': '.matched',
  'index.html?q=zzzzzz': '#empty',
  'compare/': '#hint',
  'compare/?designs=late-frost,bass-curfew,neap-gauge,full': '.column',
  '404.html': 'h1',
  ...Object.fromEntries(
    ['landing', 'app', 'phone', 'article'].map((scene) => [
      `designs/late-frost/?scene=${scene}`,
      `[data-scene=${scene}]:visible`,
    ]),
  ),
  'designs/neap-gauge/?theme=dark': '[data-design-theme=dark]',
  ...Object.fromEntries(
    ['supplied', 'document', 'readme', 'source', 'findings', 'exports'].map((id) => [
      `designs/full/#${id}`,
      `#${id}`,
    ]),
  ),
};
