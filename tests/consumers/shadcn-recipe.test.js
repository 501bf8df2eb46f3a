// Builds the documented shadcn/ui recipe for whole designs, and compares what Chromium paints with
// each design. `DESIGNS=folder` tries another collection, and `SHOTS=folder` saves screenshots.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { designmd, launchBrowser, root } from '../support/harness.js';
import { createApp, frameworks } from './shadcn-app.js';

const browser = await launchBrowser();
after(() => browser.close());
const page = await browser.newPage({ viewport: { width: 640, height: 460 } });

/** Opens the app's sample page, and returns those of `expected` that it paints otherwise. */
async function differences(app, { html, expected, theme = '' }) {
  await page.setContent(
    `<!doctype html><html class="${theme}"><style>${await app.build(html)}</style><body>${html}`,
  );
  return page.evaluate((all) => {
    const canvas = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
    const painted = (element, property) => {
      const value = getComputedStyle(element).getPropertyValue(property);
      if (property === 'font-family') return value.split(',')[0];
      if (property === 'box-shadow')
        return value.replaceAll('rgba(0, 0, 0, 0) 0px 0px 0px 0px, ', '');
      if (!property.endsWith('color')) return value;
      canvas.clearRect(0, 0, 1, 1);
      canvas.fillStyle = value;
      canvas.fillRect(0, 0, 1, 1);
      return canvas.getImageData(0, 0, 1, 1).data.join();
    };
    return all.flatMap(([selector, property, value]) => {
      const probe = document.body.appendChild(document.createElement('p'));
      probe.style.setProperty(property, value);
      const [want, got] = [probe, document.querySelector(selector)].map((own) =>
        painted(own, property),
      );
      probe.remove();
      return want === got ? [] : [`${selector} ${property}: ${got}, and not ${want}`];
    });
  }, expected);
}

/** A page of controls, and what the design's model says of each. */
function sample(app, model) {
  const { roles, colors, typography, components, rounded, shadows } = model;
  const named = (...names) => names.map((name) => components[name]?.value).find(Boolean) ?? {};
  const [button, body] = [named(roles.button), typography[roles.body]?.value ?? {}];
  const card = named('card', 'feature-card', 'card-feature');
  const input = named('input', 'text-input');
  const label = Object.keys(typography).find((name) => name.startsWith('button') && !colors[name]);
  const [shadow] = Object.keys(shadows).filter((name) => shadows[name].value !== 'none');
  const color = (role) => colors[roles[role]]?.value;
  const fill = ({ backgroundColor }) =>
    backgroundColor?.includes('gradient') ? undefined : backgroundColor;

  const html = `<main class="flex flex-col gap-4 p-8">
    <div id="card" ${app.control('card')}>
      <h1 class="type-${roles.heading} text-3xl">Harbor tides</h1>
      <input id="input" placeholder="Name a port" ${app.control('input')}>
      <div><button id="button" ${app.control('button', label && `text-${label}`)}>Show the tides</button></div>
    </div>
    <p id="muted" class="${colors.muted && roles.muted === 'muted' ? 'text-muted' : 'text-muted-foreground'}">Updated at noon</p>
    <p id="step" class="rounded-md bg-muted p-3 shadow-${shadow}">High water is at four.</p></main>`;
  const expected = [
    ['body', 'background-color', color('background')],
    ['body', 'color', color('text')],
    ['body', 'font-family', body.fontFamily],
    ['body', 'font-size', body.fontSize],
    ['body', 'font-weight', body.fontWeight],
    ['#muted', 'color', color('muted')],
    ['#step', 'border-radius', rounded.md?.value],
    ['#step', 'box-shadow', shadows[shadow]?.value],
    ['#button', 'background-color', fill(button)],
    ['#button', 'color', button.textColor],
    ['#button', 'border-radius', button.rounded?.replace(/.*%$/, '9999px')],
    ['#button', 'font-size', typography[label]?.value.fontSize],
    ['#card', 'background-color', fill(card)],
    ['#card', 'color', card.textColor],
    ['#card', 'border-radius', card.rounded],
    ['#card', 'border-top-color', card.borderColor],
    ['#input', 'background-color', fill(input)],
    ['#input', 'color', input.textColor],
    ['#input', 'border-radius', input.rounded],
    ['#input', 'border-top-color', input.borderColor],
  ];
  return { html, expected: expected.filter(([, , value]) => value) };
}

const collection = process.env.DESIGNS ?? path.join(root, 'gallery');
const files = fs
  .readdirSync(collection, { recursive: true })
  .filter((name) => name.endsWith('DESIGN.md'));
assert.ok(files.length > 0);
for (const file of files.toSorted()) {
  test(`the app paints ${file}`, async () => {
    const app = createApp(fs.readFileSync(path.join(collection, file), 'utf8'), frameworks.vite);
    const model = JSON.parse(designmd(['export', '--format', 'json'], { cwd: app.cwd }).stdout);
    const themes = Object.entries(model.themes);
    const found = [];
    for (const [theme, own] of themes.length ? themes : [['', model]]) {
      found.push(
        ...(await differences(app, { ...sample(app, own), theme })).map(
          (line) => `${theme} ${line}`,
        ),
      );
      if (process.env.SHOTS)
        await page.screenshot({
          path: path.join(process.env.SHOTS, `${path.basename(path.dirname(file))}${theme}.png`),
        });
    }
    assert.deepEqual(found, []);
  });
}

const stay = `---
colors: { primary: "#c2185b", ink: "#111111", canvas: "#ffffff", muted: "#6a6a6a", caption: "{colors.muted}",
  dark-primary: "#ff8fb7", dark-ink: "#eeeeee", dark-canvas: "#121212" }
typography: { body: { fontFamily: Karla, fontSize: 15px }, label: { fontSize: 13px } }
rounded: { sm: 8px, md: 14px, lg: 20px }
components:
  button-primary: { backgroundColor: "{colors.ink}", textColor: "{colors.canvas}", rounded: "{rounded.sm}" }
  card: { rounded: "{rounded.lg}" }
---

## Elevation

- **Raised**: \`0 1px 3px rgba(0, 0, 0, 0.08)\`, for cards
`;

test("a control has the design's look, until the app passes a class of its own", async () => {
  const app = createApp(stay, frameworks.vite);
  const html = `<p id="plain" ${app.control('button', 'text-label')}></p>
    <p id="own" ${app.control('button', 'rounded-none bg-caption')}></p>
    <p id="side" ${app.control('button', 'rounded-l-none')}></p>
    <p id="brand" class="bg-primary text-muted"></p>
    <p id="card" ${app.control('card')}></p><p id="flat" ${app.control('card', 'shadow-none')}></p>`;
  const expected = [
    ['#plain', 'background-color', '#111111'],
    ['#plain', 'color', '#ffffff'],
    ['#plain', 'font-size', '13px'],
    ['#plain', 'border-radius', '8px'],
    ['#own', 'border-radius', '0'],
    ['#own', 'background-color', '#6a6a6a'],
    ['#side', 'border-top-left-radius', '0'],
    ['#brand', 'background-color', '#c2185b'],
    ['#brand', 'color', '#6a6a6a'],
    ['#card', 'box-shadow', '0 1px 3px rgba(0, 0, 0, 0.08)'],
    ['#flat', 'box-shadow', '0 0 #0000'],
  ];
  assert.deepEqual(await differences(app, { html, expected }), []);

  const inTheDark = [
    ['body', 'background-color', '#121212'],
    ['#plain', 'background-color', '#eeeeee'],
    ['#plain', 'color', '#121212'],
    ['#brand', 'background-color', '#ff8fb7'],
  ];
  assert.deepEqual(await differences(app, { html, expected: inTheDark, theme: 'dark' }), []);
});

for (const [name, framework] of Object.entries(frameworks)) {
  test(`after the recipe for ${name}, \`check\` finds only the controls' steps that the design lacks`, () => {
    const { cwd } = createApp(stay, framework);
    const { findings } = JSON.parse(designmd(['check', '--format', 'json'], { cwd }).stdout);
    assert.deepEqual(
      findings
        .filter(({ severity }) => severity !== 'info')
        .map(({ message }) => message.split('`')[1]),
      ['text-sm', 'rounded-xl', 'shadow-sm'],
    );
  });
}

test("the recipe's `cn` has the right types", () => {
  const { cwd } = createApp(stay, frameworks.vite);
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(cwd, 'node_modules'));
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'preserve', '--types', ''];
  const tsc = spawnSync(
    path.join(root, 'node_modules/.bin/tsc'),
    [...options, 'src/lib/utils.ts'],
    { cwd, encoding: 'utf8' },
  );
  assert.equal(tsc.status, 0, tsc.stdout);
});
