import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build, open, serve, shows } from './support.js';

const document = (yaml) => `---\n${yaml}\n---\n`;
const site = await serve(
  build({
    'austere/DESIGN.md': document(`colors: { background: '#fff', text: '#111', primary: '#c81e1e' }
shadows: { md: '4px 4px 0 #111' }
gradients: { brand: 'linear-gradient(#c81e1e, #601010)' }
forbid: [gradients, shadows, borders, underlines, bold, rounded-corners]`),
    'awkward/DESIGN.md': document(`colors:
  { background: '#fff', surface: '#e4e4e4', text: '#111', text-muted: '#767676', primary: '#0096d6' }
colors-dark: { background: '#101010', surface: '#262626', text: '#eee' }
components:
  input: { backgroundColor: '#222', textColor: '#fff' }
  button-secondary: { backgroundColor: '#e6f3fe', textColor: '{colors.text}' }`),
  }),
);

/** The computed styles of all that the scenes draw, but for the phone itself and the logo. */
const styles = (page, properties) =>
  page.$$eval(
    '[data-scene] .specimen :not(.d-phone, .d-clock i, .d-mark)',
    (all, properties) =>
      properties.map((name) => [...new Set(all.map((node) => getComputedStyle(node)[name]))]),
    properties,
  );

test('no scene draws what the design bans', async (t) => {
  const page = await open(t, site, 'designs/austere/');
  const plain = {
    borderTopWidth: '0px',
    borderLeftWidth: '0px',
    borderRightWidth: '0px',
    borderBottomWidth: '0px',
    borderTopLeftRadius: '0px',
    textDecorationLine: 'none',
  };
  assert.deepEqual(
    await styles(page, Object.keys(plain)),
    Object.values(plain).map((value) => [value]),
  );
  const [weights, shadows, images] = await styles(page, [
    'fontWeight',
    'boxShadow',
    'backgroundImage',
  ]);
  assert.ok(images.every((image) => !image.includes('gradient')));
  assert.ok(weights.every((weight) => weight < 700));
  assert.ok(shadows.every((shadow) => /^none|^rgba\(0, 0, 0, 0\)/.test(shadow)));
});

test('the roles that were mixed are named under the scene', async (t) => {
  const page = await open(t, site, 'designs/austere/');
  await shows(page, '.mixed span', ['surface', 'muted text', 'border']);
});

test('all text that a preview pairs with a fill can be read, in each scene and theme', async (t) => {
  const page = await open(t, site, 'designs/awkward/');
  const ratios = await page.$$eval('[data-scene] .specimen *', (all) => {
    const luminance = (css) =>
      css
        .match(/\d+/g)
        .slice(0, 3)
        .map((byte) => (byte <= 10 ? byte / 3294 : ((byte / 255 + 0.055) / 1.055) ** 2.4))
        .reduce((sum, light, index) => sum + light * [0.2126, 0.7152, 0.0722][index], 0.05);
    const fill = (node) => {
      const own = getComputedStyle(node).backgroundColor;
      return own.startsWith('rgb(') ? own : fill(node.parentElement);
    };
    const hasText = (node) => [...node.childNodes].some((child) => child.data?.trim());
    return all.filter(hasText).map((node) => {
      const pair = [getComputedStyle(node).color, fill(node)].map(luminance);
      return [node.textContent, Math.max(...pair) / Math.min(...pair)];
    });
  });
  assert.ok(ratios.length > 200);
  assert.deepEqual(
    ratios.filter(([, ratio]) => ratio < 4.5),
    [],
  );
});
