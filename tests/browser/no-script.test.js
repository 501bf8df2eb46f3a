import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ownEntries, ownTitles } from './entries.js';
import { build, open, serve, shows, showsCards } from './support.js';

const site = await serve(build(ownEntries));
const options = { javaScriptEnabled: false };

test('the cards lead to entries, and no dead control is shown', async (t) => {
  const page = await open(t, site, '', options);
  await showsCards(page, ownTitles);
  await shows(page, 'input, select, button', []);
  await page.getByRole('link', { name: 'Neap Gauge' }).click();
  await shows(page, 'h1', ['Neap Gauge']);
});

test('an entry shows every panel and every theme', async (t) => {
  const page = await open(t, site, 'designs/neap-gauge/', options);
  for (const part of [
    '[data-design-theme=light]',
    '[data-design-theme=dark]',
    '#document',
    '#source',
    '#findings',
    '#exports',
  ]) {
    assert.ok(await page.isVisible(part), part);
  }
  await shows(page, '.actions > *', ['Download']);
});

test('compare says what it needs', async (t) => {
  const page = await open(t, site, 'compare/', options);
  assert.match(await page.innerText('main'), /Comparing needs JavaScript/);
});
