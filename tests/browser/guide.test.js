import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { designmd, scratch } from '../support/harness.js';
import { background, eventually, open, shows, watch } from './support.js';

const TWO_THEMES = `---
name: Tide
colors:
  primary: "#0b5cad"
  on-primary: "#ffffff"
  background: "#fdfaf3"
  text: "#14202b"
  a-color-whose-name-is-far-longer-than-any-column: "#f2b01e"
typography:
  display: { fontFamily: "Georgia, serif", fontSize: 56px }
  body: { fontFamily: "Verdana, sans-serif", fontSize: 16px }
spacing: { md: 24px, page: 1400px }
rounded: { md: 10px }
shadows: { low: "0 1px 2px #0003" }
components:
  button: { backgroundColor: "{colors.primary}", textColor: "{colors.on-primary}" }
  button-hover: { backgroundColor: "{colors.text}" }
themes:
  dark:
    colors: { primary: "#8cc2ff", on-primary: "#0a1420", background: "#0a1420", text: "#eef3f8" }
---

# Tide

## Colors

Blue leads.

## Voice

| Say | ${'Not_'.repeat(40)} |
|---|---|
| Plain | Grand |

## Do's and Don'ts

- Do leave room.
- Don't shout.
- Use ink, not black.
- No glows.
`;
const colors = (yaml) => `---\nname: Faint\ncolors: { ${yaml} }\n---\n`;
const DARK = colors('background: "#101014", text: "#33333a", primary: "#15151c", surface: "#fff"');
const MID_TONE = colors('background: "#777", text: "#888", primary: "#f00"');

/** Builds a guide, and returns the `file://` address of its folder. */
function guide(design, config = '') {
  const cwd = scratch({ 'DESIGN.md': design, 'designmd.toml': `[gallery]\n${config}` });
  designmd(['gallery', 'build', '--guide'], { cwd });
  return `${pathToFileURL(path.join(cwd, 'site'))}/`;
}

const tide = guide(TWO_THEMES);
const style = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, name) => getComputedStyle(node)[name], property);

test('the page is painted in the design, in each of its themes', async (t) => {
  const page = await open(t, tide, 'index.html');
  assert.equal(await background(page, 'body'), 'rgb(253, 250, 243)');
  assert.match(await style(page, 'h1', 'fontFamily'), /^"?Georgia/);
  assert.match(await style(page, '.prose', 'fontFamily'), /^"?Verdana/);
  await page.click('.theme-toggle');
  assert.equal(await background(page, 'body'), 'rgb(10, 20, 32)');
});

test('a design with one mode keeps it, and prints on a light page', async (t) => {
  const page = await open(t, guide(DARK), 'index.html', { colorScheme: 'light' });
  assert.equal(await background(page, 'body'), 'rgb(16, 16, 20)');
  assert.equal(await page.isVisible('.theme-toggle'), false);
  await page.emulateMedia({ media: 'print' });
  assert.equal(await style(page, 'h1', 'color'), 'rgb(23, 23, 26)');
});

test('without a script, tokens are drawn to size beside their text, in each state and theme', async (t) => {
  const viewport = { width: 1440, height: 900 };
  const page = await open(t, tide, 'index.html', { javaScriptEnabled: false, viewport });
  const box = (selector) => page.locator(selector).first().boundingBox();
  assert.equal((await box('.spacing i')).width, 24);
  assert.equal(await style(page, '.type-scale p', 'fontSize'), '56px');
  assert.equal((await box('#doc-colors .prose')).y, (await box('#doc-colors .drawn')).y);

  const fills = await page
    .locator('.stage span:visible')
    .evaluateAll((all) => all.map((state) => getComputedStyle(state).backgroundColor));
  assert.deepEqual(fills, [
    'rgb(11, 92, 173)',
    'rgb(20, 32, 43)',
    'rgb(140, 194, 255)',
    'rgb(238, 243, 248)',
  ]);
  await shows(page, '.dos p', ['Do leave room.', 'Use ink, not black.']);
  await shows(page, '.donts p', ["Don't shout.", 'No glows.']);
  assert.ok(await page.isVisible('a[href="tokens.css"]'));
});

test('a click copies a name', async (t) => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await open(t, tide, 'index.html', { permissions });
  await page.getByRole('button', { name: 'rounded-md', exact: true }).click();
  await eventually(() => page.evaluate(() => navigator.clipboard.readText()), 'rounded-md');
});

test('an export is saved from file://', async (t) => {
  const page = await open(t, tide, 'index.html');
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.click('a[href="tokens.css"]'),
  ]);
  assert.equal(saved.suggestedFilename(), 'tokens.css');
});

test('axe finds nothing and nothing scrolls sideways, whatever the colors', async (t) => {
  for (const site of [tide, guide(DARK, 'language = "ru"'), guide(MID_TONE, 'language = "de"')]) {
    const page = await open(t, site, 'index.html');
    await page.evaluate(axe.source);
    for (const [width, colorScheme] of [
      [1440, 'light'],
      [320, 'dark'],
    ]) {
      await page.setViewportSize({ width, height: 900 });
      await page.emulateMedia({ colorScheme });
      // The contrast of a stated pair is its author's choice.
      const { violations } = await page.evaluate(() =>
        window.axe.run({ exclude: ['.stage', '.contrast i'] }, { resultTypes: ['violations'] }),
      );
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    }
  }
});

test("a design's text stays text", async (t) => {
  const markup = '</style><img src=x class=stray>';
  const design = TWO_THEMES.replace('name: Tide', `name: "${markup}"`)
    .replace('Georgia, serif', `'${markup}', serif`)
    .replace('## Voice', `## Voice ${markup}`)
    .replace('shout', markup);
  const page = await open(t, guide(design), 'index.html');
  assert.equal(await page.locator('.stray').count(), 0);
  assert.equal(await background(page, 'body'), 'rgb(253, 250, 243)');
});

test('watch repaints the guide on a save', async (t) => {
  const files = { 'DESIGN.md': TWO_THEMES, 'designmd.toml': '[gallery]\nguide = true' };
  const { site, save } = await watch(t, files, 'DESIGN.md');
  const page = await open(t, site);
  await shows(page, '#doc-colors .prose p', ['Blue leads.']);
  save('DESIGN.md', TWO_THEMES.replace('#fdfaf3', '#fffef0').replace('leads', 'follows'));
  await shows(page, '#doc-colors .prose p', ['Blue follows.']);
  assert.equal(await background(page, 'body'), 'rgb(255, 254, 240)');
  assert.ok((await page.request.get(`${site}tokens.css`)).ok());
});
