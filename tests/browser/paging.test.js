import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design } from './entries.js';
import { build, eventually, open, pick, search, serve, shows, showsCards } from './support.js';

const titles = Array.from(
  { length: 130 },
  (_, index) => `Look ${String(index + 1).padStart(3, '0')}`,
);
const site = await serve(
  build(
    Object.fromEntries(
      titles.map((name, index) => [
        `${name}/DESIGN.md`,
        design({ name, description: index === 129 ? 'The caboose.' : 'A wagon.' }),
      ]),
    ),
  ),
);

test('the pages hold every design once, without JavaScript', async (t) => {
  const page = await open(t, site, '', { javaScriptEnabled: false });
  const pages = [await page.locator('#cards h3').allTextContents()];
  while (await page.locator('[rel=next]').count()) {
    await page.goto(new URL(await page.getAttribute('[rel=next]', 'href'), page.url()).href);
    pages.push(await page.locator('#cards h3').allTextContents());
  }
  assert.ok(pages.length > 1);
  assert.deepEqual(pages.flat(), titles);
  await page.click('[rel=prev]');
  await showsCards(page, pages.at(-2));
});

test('search finds a design on another page, and draws its card', async (t) => {
  const page = await open(t, site);
  await search(page, 'caboose');
  await showsCards(page, ['Look 130']);
  await shows(page, '#cards .card:has(.mini) mark', ['caboose']);
  await shows(page, '#count', ['1 of 130 designs']);
  await shows(page, '#pager', []);
  await pick(page, 'look-130');
  await shows(page, '#tray-names', ['Look 130']);
  await page.getByRole('link', { name: 'Look 130' }).click();
  await shows(page, 'h1', ['Look 130']);
});

test('search works from a later page', async (t) => {
  const page = await open(t, site);
  await page.click('[rel=next]');
  await eventually(async () => /^Page 2 /.test(await page.innerText('#pager span')), true);
  await page.waitForLoadState();
  await search(page, '001');
  await shows(page, '#cards .card:has(.mini) h3', ['Look 001']);
  await page.getByRole('link', { name: 'Look 001' }).click();
  await shows(page, 'h1', ['Look 001']);
});

test('many results come a batch at a time', async (t) => {
  const page = await open(t, site, '?q=wagon');
  await shows(page, '#count', ['129 of 130 designs']);
  assert.ok(await page.isVisible('#more'));
  while (await page.isVisible('#more')) await page.click('#more');
  await showsCards(page, titles.slice(0, 129));
});
