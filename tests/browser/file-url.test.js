import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ownEntries } from './entries.js';
import { build, open, openTab, pick, search, shows, showsCards, showsColumns } from './support.js';

const site = `${pathToFileURL(build(ownEntries))}/`;

test('search, compare and entries work from file://', async (t) => {
  const page = await open(t, site, 'index.html');
  await search(page, 'garamond');
  await showsCards(page, ['Late Frost', 'Sala Vespera']);
  await pick(page, 'late-frost');
  await pick(page, 'sala-vespera');
  await page.click('#tray-open');
  await showsColumns(page, ['Late Frost', 'Sala Vespera']);
  await page.getByRole('link', { name: 'Sala Vespera' }).click();
  await shows(page, 'h1', ['Sala Vespera']);
  await openTab(page, 'document');
  await page.click('.back');
  await showsCards(page, ['Late Frost', 'Sala Vespera']);
});
