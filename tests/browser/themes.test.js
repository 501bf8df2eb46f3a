import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rgb } from '../support/colors.js';
import { ownEntries } from './entries.js';
import { background, build, open, parameters, serve, shows } from './support.js';

const site = await serve(build(ownEntries));
const toggle = (page) =>
  page.getByRole('button', { name: 'Switch between light and dark' }).click();
const shade = async (page) =>
  Number(/\d+/.exec(await background(page, 'body'))) < 128 ? 'dark' : 'light';

for (const [system, other] of [
  ['light', 'dark'],
  ['dark', 'light'],
]) {
  test(`the shell follows a ${system} system, then keeps the visitor's choice`, async (t) => {
    const page = await open(t, site, '', { colorScheme: system });
    assert.equal(await shade(page), system);
    await toggle(page);
    assert.equal(await shade(page), other);
    for (const address of ['designs/late-frost/', 'compare/', '']) {
      await page.goto(site + address);
      assert.equal(await shade(page), other, address);
    }
    await toggle(page);
    assert.equal(await shade(page), system);
  });
}

test("the 404 page keeps the visitor's choice too", async (t) => {
  const page = await open(t, site);
  await toggle(page);
  await page.goto(`${site}404.html`);
  assert.equal(await shade(page), 'dark');
});

test("a design's theme changes its preview and swatches, and is kept in the URL", async (t) => {
  const page = await open(t, site, 'designs/neap-gauge/');
  assert.equal(await background(page, '.product'), rgb('#eff6f6'));
  await page.getByRole('button', { name: 'dark', exact: true }).click();
  assert.equal(await background(page, '.product'), rgb('#081c27'));
  await shows(page, '.swatches li:has(b:text-is("primary")) code', ['#6fd0dc']);
  assert.equal(await shade(page), 'light');
  assert.deepEqual(parameters(page), { theme: 'dark' });
  await page.reload();
  await shows(page, '.switch [aria-pressed=true]:not([data-show-scene])', ['dark']);
  assert.equal(await background(page, '.product'), rgb('#081c27'));
});

test('a design with one theme is never given another', async (t) => {
  const page = await open(t, site, 'designs/late-frost/?theme=dark', { colorScheme: 'dark' });
  await shows(page, '.switch :not([data-show-scene])', []);
  assert.equal(await background(page, '.product'), rgb('#f3e9d2'));
});
