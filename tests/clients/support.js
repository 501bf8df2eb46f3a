// What the tests of the language server and the MCP server share.
export { editor } from '../support/editor.js';

export const DESIGN = `---
name: Harbor
colors:
  primary: "#0b5cad"
  on-primary: "#ffffff"
  error: "#b3261e"
  link: "{colors.primary}"
typography:
  body: { fontFamily: Inter, fontSize: 16px }
rounded:
  md: 8px
spacing:
  md: 16px
components:
  button-primary:
    backgroundColor: "{colors.primary}"
    textColor: "{colors.on-primary}"
themes:
  dark:
    colors:
      primary: "#1f6fc0"
---

## Overview

Calm water.

## Colors

Use {colors.primary} for links.
`;

export const APP = {
  'DESIGN.md': DESIGN,
  'package.json': '{"dependencies": {"tailwindcss": "4.1.0"}}',
  'app.css':
    '@import "tailwindcss";\n@theme {\n  --color-primary: #0b5cad;\n  --color-error: #b3261e;\n}\n',
  'src/card.css': 'a { color: #0b5dae; }\n',
  'src/Card.jsx': 'export default <a className="bg-primary text-[#b3261e]">Go</a>;\n',
};

export function applyEdits(text, edits) {
  const offset = ({ line, character }) =>
    text
      .split('\n')
      .slice(0, line)
      .reduce((sum, each) => sum + each.length + 1, character);
  const spans = edits.map(({ range, newText }) => [
    offset(range.start),
    offset(range.end),
    newText,
  ]);
  return spans
    .sort((a, b) => b[0] - a[0])
    .reduce(
      (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
      text,
    );
}
