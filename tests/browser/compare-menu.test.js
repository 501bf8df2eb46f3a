import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design } from './entries.js';
import { build, eventually, open, serve, shows, showsColumns } from './support.js';

const paths = ['Warp', 'Wired', 'Wise', 'shops/Fig', 'tools/Fig', 'tools/Yew', 'tools/Yew-2'];
const site = await serve(
  build(
    Object.fromEntries(
      paths.map((path) => [`${path}/DESIGN.md`, design({ name: /(\w+)(-2)?$/.exec(path)[1] })]),
    ),
  ),
);
const openMenu = async (t, address) => {
  const page = await open(t, site, address);
  await page.waitForSelector('#add [value=wise]', { state: 'attached' });
  await page.focus('#add');
  return page;
};

test('typing in the closed menu adds only the whole name, on Enter or after a pause', async (t) => {
  const page = await openMenu(t, 'compare/');
  await page.keyboard.type('wise');
  await showsColumns(page, ['Wise']);
  await page.keyboard.type('wired\n');
  await showsColumns(page, ['Wise', 'Wired']);
});

test('an arrow opens the menu, and adds nothing until a design is chosen', async (t) => {
  const page = await openMenu(t, 'compare/');
  await page.keyboard.press('ArrowDown');
  await page.waitForSelector('#add:open');
  assert.equal(new URL(page.url()).search, '');
});

test('designs of one name are told apart', async (t) => {
  const page = await openMenu(t, 'compare/?designs=yew-2,wise');
  const options = await page.locator('#add option').allTextContents();
  assert.deepEqual(options.slice(1).sort(), [
    'Fig (Shops)',
    'Fig (Tools)',
    'Warp',
    'Wired',
    'Wise',
    'Yew (yew)',
    'Yew (yew-2)',
  ]);
  await shows(page, '.column h2 small', ['yew-2']);
});

test('a phone shows a part of the third column, and a button for each', async (t) => {
  const page = await open(t, site, 'compare/?designs=warp,wired,wise', {
    viewport: { width: 390, height: 800 },
  });
  await shows(page, '.column-links button', ['Warp', 'Wired', 'Wise']);
  const third = () => page.locator('.column').last().boundingBox();
  assert.ok((await third()).x < 340);
  await page.click('.column-links button:last-child');
  await eventually(() => third().then(({ x, width }) => x + width <= 390), true);

  await page.setViewportSize({ width: 1280, height: 800 });
  await shows(page, '.column-links button', []);
});
