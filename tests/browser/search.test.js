import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design, ownEntries } from './entries.js';
import { build, eventually, open, search, serve, shows, showsCards } from './support.js';

const site = await serve(
  build({
    ...ownEntries,
    // In alphabetical order, these three are the reverse of their rank for "harbor".
    'anchor/DESIGN.md': design({ name: 'Anchor', description: 'Seen from the harbor wall.' }),
    'buoy/DESIGN.md': design({ name: 'Buoy', tags: ['harbor'] }),
    'harbor/DESIGN.md': design({ name: 'Harbor' }),
    'sakura/DESIGN.md': design({ name: '桜の庭', description: '静かな日本語のデザイン。' }),
    'hanok/DESIGN.md': design({ name: '한옥 마을' }),
    'launch/DESIGN.md': design({ name: 'Launch', description: 'Ready for 🚀 day.' }),
    'bistro/DESIGN.md': design({ name: 'Café Crème' }),
    'almost/DESIGN.md': design({ name: 'Almost', primary: '#9540ff' }),
  }),
);

const cases = [
  ['a name ranks over a tag, and a tag over text', 'harbor', ['Harbor', 'Buoy', 'Anchor']],
  ['a font', 'jetbrains', ['Pager Green']],
  ['every word must match', 'garamond opera', ['Sala Vespera']],
  ['case and accents do not matter', 'CAFE creme', ['Café Crème']],
  ['a dropped letter', 'misregster', ['Misregister']],
  ['a wrong first letter', 'nisregister', ['Misregister']],
  ['swapped letters', 'vepsera', ['Sala Vespera']],
  ['Japanese, inside a sentence', '日本語', ['桜の庭']],
  ['Korean', '마을', ['한옥 마을']],
  ['an emoji', '🚀', ['Launch']],
  ['a hex value finds the nearest color first', '#8b34fe', ['Bass Curfew', 'Almost']],
  ['punctuation is not a pattern', '.*(', []],
];

test('finds', async (t) => {
  const page = await open(t, site);
  for (const [name, query, titles] of cases) {
    await t.test(name, async () => {
      await page.goto(site);
      await search(page, query);
      await showsCards(page, titles);
    });
  }
});

test('marks the matches, and unmarks them', async (t) => {
  const page = await open(t, site);
  for (const [query, marks] of [
    ['harb', ['Harb', 'harb']],
    ['creme', ['Crème']],
    ['🚀', ['🚀']],
    ['', []],
  ]) {
    await search(page, query);
    await shows(page, '#cards mark', marks);
  }
});

test('counts the matches', async (t) => {
  const page = await open(t, site);
  await shows(page, '#count', ['16 designs']);
  await search(page, 'harbor');
  await shows(page, '#count', ['3 of 16 designs']);
});

test('an empty result offers a way out', async (t) => {
  const page = await open(t, site, '?q=zzzzzz&mode=dark');
  await shows(page, '#empty p', ['No design matches that.']);
  await page.getByRole('button', { name: 'Show all designs' }).click();
  await eventually(() => page.locator('#cards .card').count(), 16);
  await shows(page, '#empty', []);
  assert.equal(page.url(), site);
});

test('/ focuses the box, and is a plain character inside it', async (t) => {
  const page = await open(t, site);
  await page.keyboard.type('/a/b');
  assert.equal(await page.getByRole('searchbox').inputValue(), 'a/b');
});

test('the index loads on first use', async (t) => {
  const page = await open(t, site);
  const loads = () => page.locator('script[src$="search-index.js"]').count();
  assert.equal(await loads(), 0);
  await search(page, 'buoy');
  await showsCards(page, ['Buoy', 'Neap Gauge']);
  assert.equal(await loads(), 1);
});
