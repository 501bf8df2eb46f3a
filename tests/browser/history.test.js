import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ownEntries, ownTitles } from './entries.js';
import {
  build,
  eventually,
  open,
  parameters,
  search,
  serve,
  shows,
  showsCards,
} from './support.js';

const site = await serve(build(ownEntries));
const controls = async (page) => [
  await page.inputValue('[name=q]'),
  await page.inputValue('[name=mode]'),
];

test('a shared address sets the controls and the cards', async (t) => {
  const page = await open(t, site, '?q=garamond&mode=dark');
  await showsCards(page, ['Sala Vespera']);
  assert.deepEqual(await controls(page), ['garamond', 'dark']);
});

test('back and forward step through whole searches and filters', async (t) => {
  const page = await open(t, site);
  await page.getByRole('searchbox').pressSequentially('garamond');
  await page.selectOption('[name=mode]', 'dark');
  assert.deepEqual(parameters(page), { q: 'garamond', mode: 'dark' });
  await page.goBack();
  await showsCards(page, ['Late Frost', 'Sala Vespera']);
  await eventually(() => controls(page), ['garamond', '']);
  await page.goBack();
  await showsCards(page, ownTitles);
  await eventually(() => controls(page), ['', '']);
  await page.goForward();
  await showsCards(page, ['Late Frost', 'Sala Vespera']);
});

test('back from an entry returns to the results', async (t) => {
  const page = await open(t, site);
  await search(page, 'frost');
  await showsCards(page, ['Late Frost']);
  await page.click('#cards .card');
  await shows(page, 'h1', ['Late Frost']);
  await page.goBack();
  await showsCards(page, ['Late Frost']);
  await eventually(() => controls(page), ['frost', '']);
});
