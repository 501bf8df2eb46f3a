// After `designmd setup`, an app's own build paints the design.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import postcss from 'postcss';
import { compile } from 'tailwindcss';
import tailwindcss3 from 'tailwindcss3';
import { rgb } from '../support/colors.js';
import { designmd, launchBrowser, root, scratch } from '../support/harness.js';

const DESIGN = `---
colors: { primary: "#1f5fd1", background: "#fdfaf3", text: "#1b1b2f" }
typography:
  body: { fontFamily: Georgia, fontSize: 17px }
---
`;
const PAGE = `<!doctype html><html><head><link rel="stylesheet" href="app.css"></head>
<body><p class="bg-primary">Tide</p></body></html>`;
const PAINTED = {
  page: rgb('#fdfaf3'),
  text: rgb('#1b1b2f'),
  font: 'Georgia, serif',
  primary: rgb('#1f5fd1'),
};
// What project generators write, and what would hide the design.
const STOCK = `:root { --paper: #ffffff; }
body { background: var(--paper); color: #171717; font-family: Arial, sans-serif; }\n`;

const browser = await launchBrowser();
after(() => browser.close());

/** Builds `app.css` in a copy of the folder, and gives what the page then paints. */
async function paint(folder, build = async (css) => css, colorScheme = 'light') {
  const copy = scratch();
  fs.cpSync(folder, copy, { recursive: true });
  const entry = path.join(copy, 'app.css');
  fs.writeFileSync(entry, await build(fs.readFileSync(entry, 'utf8'), copy));
  const page = await browser.newPage({ colorScheme });
  await page.goto(pathToFileURL(path.join(copy, 'index.html')).href);
  return page.$eval('p', (element) => ({
    page: getComputedStyle(element.parentElement).backgroundColor,
    text: getComputedStyle(element).color,
    font: getComputedStyle(element).fontFamily,
    primary: getComputedStyle(element).backgroundColor,
  }));
}

function setUp(files) {
  const cwd = scratch({ 'DESIGN.md': DESIGN, 'index.html': PAGE, ...files });
  designmd(['setup', '--yes'], { cwd });
  return cwd;
}

async function four(css, folder) {
  const loadStylesheet = async (id, base) => {
    const own = path.join(root, 'node_modules/tailwindcss/index.css');
    const file = id === 'tailwindcss' ? own : path.join(base, id);
    return { path: file, base, content: fs.readFileSync(file, 'utf8') };
  };
  return (await compile(css, { base: folder, loadStylesheet })).build(['bg-primary']);
}

async function three(css, folder) {
  const plugin = tailwindcss3(path.join(folder, 'tailwind.config.js'));
  return (await postcss(plugin).process(css, { from: undefined })).css;
}

const config = (colors) =>
  `export default { content: [{ raw: 'bg-primary' }], theme: { extend: { colors: ${colors} } } };`;

test('plain HTML', async () => {
  const folder = setUp({ 'app.css': `${STOCK}p { background: var(--color-primary); }` });
  assert.deepEqual(await paint(folder), PAINTED);
});

test('Tailwind 4, over a theme of its own', async () => {
  const css = `@import "tailwindcss";\n@theme { --color-primary: red; }\n${STOCK}`;
  assert.deepEqual(await paint(setUp({ 'app.css': css }), four), PAINTED);
});

test('Tailwind 3, with a config that is an ES module', async () => {
  const folder = setUp({
    'package.json': '{ "type": "module", "dependencies": { "tailwindcss": "3" } }',
    'tailwind.config.js': config('{}'),
    'app.css': `@tailwind base;\n@tailwind utilities;\n${STOCK}`,
  });
  assert.deepEqual(await paint(folder, three), PAINTED);
});

const shadcn = (color) => `:root { --background: ${color}; --primary: ${color};
  --primary-foreground: ${color}; --muted-foreground: ${color}; --ring: ${color} }\n`;

test('shadcn/ui on Tailwind 4', async () => {
  const theme = '@theme inline { --color-primary: var(--primary); }';
  const folder = setUp({ 'app.css': `@import "tailwindcss";\n${theme}\n${shadcn('red')}` });
  assert.deepEqual(await paint(folder, four), PAINTED);
});

test('shadcn/ui on Tailwind 3', async () => {
  const folder = setUp({
    'tailwind.config.js': config("{ primary: 'hsl(var(--primary))' }"),
    'app.css': `@tailwind base;\n@tailwind utilities;\n@layer base { ${shadcn('0 100% 50%')} }`,
  });
  assert.deepEqual(await paint(folder, three), PAINTED);
});

test('a design from the code leaves the look as it was, and then drives it', async () => {
  const cwd = scratch({
    'index.html': PAGE,
    'app.css': `@import "tailwindcss";
@theme { --color-primary: #0f766e; --color-background: #fffbeb; }
.dark { --color-primary: #5eead4; --color-background: #101010; }
body { background: var(--color-background); }`,
  });
  const before = await paint(cwd, four, 'dark');
  designmd(['setup', '--yes'], { cwd });
  assert.deepEqual(await paint(cwd, four, 'dark'), before);

  const design = path.join(cwd, 'DESIGN.md');
  fs.writeFileSync(design, fs.readFileSync(design, 'utf8').replaceAll('#0f766e', '#1f5fd1'));
  designmd(['export'], { cwd });
  assert.equal((await paint(cwd, four)).primary, PAINTED.primary);
});
