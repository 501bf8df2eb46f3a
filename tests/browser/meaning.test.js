import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rgb } from '../support/colors.js';
import { design } from './entries.js';
import {
  background,
  build,
  eventually,
  open,
  search,
  serve,
  shows,
  showsCards,
} from './support.js';

const entries = {
  'design-md/till/DESIGN.md': design({
    name: 'Till',
    description: 'Payment tools in {colors.primary}, set in {typography.body}.',
    primary: '#635bff',
    body: 'For finance teams. Dark text on cards, updated in real-time.',
  }).replace('typography:\n', 'typography:\n  code: { fontFamily: Ledger Mono, fontSize: 13px }\n'),
  'design-md/stall/DESIGN.md': design({
    name: 'Stall',
    primary: '#ffaacc',
    body: 'An e-commerce shop for a used car, with realtime bids and a facade.',
  }),
  'designs/cart/DESIGN.md': design({ name: 'Cart', primary: '#0f766e', body: 'Ecommerce games.' }),
  'money/designs/vault/DESIGN.md': `---
name: Vault
description: A fintech.
colors: { primary: "#fcd535", background: "#0b0e11", text: "#eeeeee" }
---
`,
  'money/tide/DESIGN.md': `---
name: Tide
description: A fintech for sailors.
colors:
  light: { primary: "#b45309", background: "#ffffff", text: "#111111" }
  dark: { primary: "#fbbf24", background: "#101820", text: "#eeeeee" }
---
`,
  'design-md/night/DESIGN.md': design({ name: 'Eclipse' }).replace(
    'typography:',
    'components:\n  hero: { backgroundColor: "#000000", textColor: "#ffffff" }\ntypography:',
  ),
  'design-md/washi/DESIGN.md': design({ name: 'Washi', body: '余白を大切にした料理の画面。' }),
};
const site = await serve(build(entries));

async function findsEach(t, site, cases) {
  const page = await open(t, site);
  for (const [query, titles] of cases) {
    await t.test(query, async () => {
      await page.goto(`${site}?q=${encodeURIComponent(query)}`);
      await page.waitForSelector('#reset');
      await showsCards(page, titles);
      await shows(page, '#count.nearest', []);
    });
  }
}

test('finds what a person means', (t) =>
  findsEach(t, site, [
    ['a dark mode fintech design', ['Vault', 'Tide']],
    ['payments', ['Till']],
    ['financial', ['Tide', 'Vault', 'Till']],
    ['gaming', ['Cart']],
    ['shopping', ['Stall']],
    ['cars', ['Stall']],
    ['ecommerce', ['Cart', 'Stall']],
    ['e-commerce', ['Cart', 'Stall']],
    ['real time', ['Stall', 'Till']],
    ['Ledger Mono', ['Till']],
    ['sans-serif payment', ['Till']],
    ['facade', ['Stall']],
    ['料理の余白', ['Washi']],
  ]));

test("knows the words of the site's language", async (t) => {
  const cases = {
    de: ['Dunkel fintech', 'ein dunkles Design für Fintech'],
    ru: ['тёмный дизайн fintech без засечек'],
    ja: ['ダークなfintechのデザイン'],
    ko: ['어두운 fintech 디자인'],
  };
  for (const [language, queries] of Object.entries(cases)) {
    const site = await serve(build(entries, { language }));
    const both = queries.map((query) => [query, ['Vault', 'Tide']]);
    await findsEach(t, site, both);
  }
});

test('with no match, it shows the nearest and says so', async (t) => {
  const page = await open(t, site);
  for (const [query, titles] of [
    ['fintech sailors zeppelin', ['Tide', 'Vault']],
    ['commercetools', ['Stall']],
  ]) {
    await search(page, query);
    await showsCards(page, titles);
    await shows(page, '#count', ['No exact match. These are the nearest.']);
  }
});

test('a color is found in any notation, with the swatch that matched', async (t) => {
  const page = await open(t, site);
  for (const query of [
    '#635bff;',
    '635BFF',
    '#635bff20',
    '#65f',
    'rgb(99, 91, 255)',
    'rgba(99, 91, 255, 0)',
    'rgb(99 91 255 / 10%)',
    '99, 91, 255',
    'hsl(243deg 100% 68%)',
    '243 100% 68%',
    'oklch(0.58 0.23 278)',
    '--brand-500: #635bff !important;',
    '"primary": "#635bff",',
    'color: rgb(99,91,255);',
    'bg-[#635bff]',
    'val Brand = Color(0xFF635BFF)',
    'Color(red: 0.39, green: 91/255, blue: 1)',
    'slateblue',
    'payments #635bff',
  ]) {
    await t.test(query, async () => {
      await search(page, '');
      await shows(page, '.matched', []);
      await search(page, query);
      await showsCards(page, ['Till']);
      await shows(page, '.matched', ['#635bff']);
    });
  }
  await search(page, 'FFAACC');
  await showsCards(page, ['Stall']);
  assert.equal(await background(page, '.matched i'), rgb('#ffaacc'));
});

test('a muted color matches no grey', async (t) => {
  const page = await open(t, site);
  await search(page, '#2f6f6a');
  await showsCards(page, ['Cart']);
  await search(page, '#5d4037');
  await showsCards(page, []);
});

test('a design is filed under the mode of its card, and shows that card', async (t) => {
  const page = await open(t, site);
  const ground = (slug) => background(page, `[data-slug=${slug}] .mini`);
  await page.selectOption('[name=mode]', 'light');
  await eventually(() => ground('night'), rgb('#ffffff'));
  await page.selectOption('[name=mode]', 'dark');
  await showsCards(page, ['Eclipse', 'Tide', 'Vault']);
  assert.deepEqual([await ground('night'), await ground('tide')], [rgb('#000000'), rgb('#101820')]);

  await page.click('#reset');
  await eventually(() => ground('tide'), rgb('#ffffff'));
  await search(page, 'dark');
  await eventually(() => ground('tide'), rgb('#101820'));
  await page.click('[data-slug=tide]');
  await page.waitForSelector('[data-show-theme=dark][aria-pressed=true]');
});

test('a folder that only holds designs is no category', async (t) => {
  const page = await open(t, site);
  const options = await page.locator('[name=category] option').allTextContents();
  assert.deepEqual(options, ['All categories', 'Money']);
  await page.selectOption('[name=category]', 'Money');
  await showsCards(page, ['Tide', 'Vault']);
});

test('a summary has the value of a reference', async (t) => {
  const page = await open(t, site);
  await shows(page, '[data-slug=till] .summary', ['Payment tools in #635bff, set in body.']);
});

test('the count is grammatical', async (t) => {
  for (const [language, total, all, some] of [
    ['ja', 2, '2 件のデザイン', '2 件のデザインのうち 1 件'],
    ['ko', 2, '디자인 2개', '디자인 2개 중 1개'],
    ['ru', 1, '1 дизайн', '1 из 1 дизайна'],
    ['ru', 2, '2 дизайна', '1 из 2 дизайнов'],
    ['ru', 11, '11 дизайнов', '1 из 11 дизайнов'],
    ['ru', 21, '21 дизайн', '1 из 21 дизайна'],
  ]) {
    const files = Array.from({ length: total }, (_, index) => [
      `d${index}/DESIGN.md`,
      design({ name: index ? 'Other' : 'Sought' }),
    ]);
    const site = await serve(build(Object.fromEntries(files), { language }));
    await shows(await open(t, site, '', { javaScriptEnabled: false }), '#count', [all]);
    const page = await open(t, site);
    await shows(page, '#count', [all]);
    await search(page, 'sought');
    await shows(page, '#count', [some]);
  }
});
