// `check --fix` may change how a value is written, and never what Chromium paints.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { designmd, scratch } from '../support/harness.js';
import { openPage, tailwind3, tailwind4 } from './support.js';

const design = `---
colors: { primary: "#0b5cad", surface: "#f7f5f0", ink: "#22201c", a: "#ccaa00", b: "#ccaa00", sea: "#008080", lone: "#663399" }
typography: { body: { fontSize: 17px, lineHeight: 2 }, note: { fontSize: 11px } }
rounded: { card: 14px }
spacing: { gutter: 18px }
themes: { dark: { colors: { surface: "#101010" } } }
---`;

const classes = [
  // What it repairs.
  ['bg-[#0b5cad]', 'bg-primary'],
  ['sm:text-[#0B5CAD]/50', 'sm:text-primary/50'],
  ['rounded-t-[14px]', 'rounded-t-card'],
  ['-mt-[18px]', '-mt-gutter'],
  ['text-[11px]', 'text-note'],
  // Another value in the dark theme, two tokens, no such name, a line height, and a rival.
  ['bg-[#f7f5f0]'],
  ['bg-[#22201c]'],
  ['bg-[#ccaa00]'],
  ['bg-[#663399]'],
  ['text-[17px]'],
  ['bg-[#0b5cad] bg-black'],
];
const styles = [
  ['color: #0b5cad', 'color: var(--primary)'],
  ['background: linear-gradient(#0b5cad, red)', 'background: linear-gradient(var(--primary), red)'],
  // A component sets the variable again, and one holds only channels.
  ['color: #008080'],
  ['color: #663399'],
];
const markup = (column) =>
  [
    ...classes.map((row) => `<p class="${row[column] ?? row[0]}">a</p>`),
    ...styles.map((row) => `<p class="tide" style="${row[column] ?? row[0]}">a</p>`),
  ].join('\n');

const variables = `:root { --primary: #0b5cad; --surface: #f7f5f0; --ink: #22201c; --sea: #008080; --lone: 102 51 153 }
  [data-theme=dark] { --surface: #101010; --ink: #eeeeee } .tide { --sea: blue }`;
const theme = `@theme inline { --color-primary: var(--primary); --color-surface: var(--surface);
  --color-ink: var(--ink); --color-a: #ccaa00; --radius-card: 14px; --spacing-gutter: 18px;
  --text-note: 11px; --text-body: 17px; --text-body--line-height: 2 }`;
const config = JSON.stringify({
  theme: {
    extend: {
      colors: { primary: '#0b5cad', surface: 'var(--surface)', ink: 'var(--ink)', a: '#ccaa00' },
      borderRadius: { card: '14px' },
      spacing: { gutter: '18px' },
      fontSize: { note: '11px', body: ['17px', '2'] },
    },
  },
});

const projects = {
  4: [
    { 'app.css': `@import "tailwindcss";${theme}${variables}` },
    (html) => tailwind4(theme, html),
  ],
  3: [
    {
      'app.css': `@tailwind utilities;${variables}`,
      'tailwind.config.js': `export default ${config}`,
    },
    (html) => tailwind3(config, html),
  ],
};

/** Every computed style of each paragraph in each theme, with colors as the pixels that they paint. */
async function painted(css, html) {
  const view = await openPage(css + variables, html);
  const read = (elements) => {
    const canvas = new OffscreenCanvas(1, 1).getContext('2d');
    const pixel = (color) => {
      canvas.reset();
      canvas.fillStyle = color;
      canvas.fillRect(0, 0, 1, 1);
      return canvas.getImageData(0, 0, 1, 1).data.join();
    };
    return elements.map((element) =>
      [...element.computedStyleMap()]
        .filter(([name]) => !name.startsWith('--'))
        .map(
          ([name, value]) => `${name}: ${name.endsWith('color') ? pixel(String(value)) : value}`,
        ),
    );
  };
  const all = [];
  for (const mode of ['light', 'dark']) {
    await view.load({ theme: mode });
    all.push(await view.page.$$eval('p', read));
  }
  await view.close();
  return all;
}

for (const [version, [files, build]] of Object.entries(projects)) {
  test(`repairs paint the same with Tailwind ${version}`, async () => {
    const cwd = scratch({
      'DESIGN.md': design,
      'A.vue': markup(0),
      'designmd.toml': '[lint.rules]\ntoken-drift = "off"',
      ...files,
    });
    designmd(['check', '--fix'], { cwd });
    const repaired = fs.readFileSync(path.join(cwd, 'A.vue'), 'utf8');

    assert.equal(repaired, markup(1));
    assert.deepEqual(
      await painted(await build(repaired), repaired),
      await painted(await build(markup(0)), markup(0)),
    );
  });
}
