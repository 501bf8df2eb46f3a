import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design, ownEntries, ownTitles } from './entries.js';
import { build, open, parameters, search, serve, shows, showsCards } from './support.js';

const site = await serve(build(ownEntries));

const cases = [
  ['category', 'Data', ['Neap Gauge', 'Pager Green']],
  ['mode', 'dark', ['Bass Curfew', 'Change Here', 'Neap Gauge', 'Pager Green', 'Sala Vespera']],
  ['hue', 'purple', ['Bass Curfew']],
  ['type', 'serif', ['Late Frost', 'Sala Vespera']],
  ['corners', 'pill', ['Bass Curfew', 'Puddle Letters']],
];

for (const [name, value, titles] of cases) {
  test(`by ${name}`, async (t) => {
    const page = await open(t, site);
    await page.selectOption(`[name=${name}]`, value);
    await showsCards(page, titles);
    assert.deepEqual(parameters(page), { [name]: value });
  });
}

const withNote = (name, color) =>
  design({ name }).replace(
    'typography:',
    `components:
  note: { textColor: "${color}", backgroundColor: "#ffffff" }\ntypography:`,
  );

test('by contrast', async (t) => {
  const page = await open(
    t,
    await serve(
      build({
        'clear/DESIGN.md': withNote('Clear', '#222222'),
        'faint/DESIGN.md': withNote('Faint', '#cccccc'),
      }),
    ),
  );
  await showsCards(page, ['Clear', 'Faint']);
  await page.getByLabel('Passes AA').check();
  await showsCards(page, ['Clear']);
  await page.reload();
  await showsCards(page, ['Clear']);
  assert.ok(await page.getByLabel('Passes AA').isChecked());
});

test('a design passes AA when its own contrast table shows no failure', async (t) => {
  const site = await serve(build({ 'plain/DESIGN.md': design({ name: 'Plain' }) }));
  const page = await open(t, site, 'designs/plain/');
  await shows(page, '.contrast td:nth-child(4)', ['Pass', 'Pass']);
  await page.goto(`${site}?aa=1`);
  await page.waitForSelector('#reset');
  assert.deepEqual(await page.locator('#cards h3').allTextContents(), ['Plain']);
});

test('filters and the search narrow each other, and clear together', async (t) => {
  const page = await open(t, site);
  await page.selectOption('[name=mode]', 'dark');
  await page.selectOption('[name=corners]', 'sharp');
  await showsCards(page, ['Pager Green', 'Sala Vespera']);
  await search(page, 'garamond');
  await showsCards(page, ['Sala Vespera']);
  await page.click('#reset');
  await showsCards(page, ownTitles);
  assert.deepEqual(parameters(page), {});
});

test("an entry's category leads to the others in it", async (t) => {
  const page = await open(t, site, 'designs/late-frost/');
  await page.getByRole('link', { name: 'Publishing' }).click();
  await showsCards(page, ['Late Frost', 'Misregister']);
});
