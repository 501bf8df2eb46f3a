import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { design } from './entries.js';
import {
  build,
  eventually,
  open,
  openTab,
  parameters,
  pick,
  search,
  serve,
  shows,
  showsCards,
  showsColumns,
} from './support.js';

const folder = build(
  Object.fromEntries(
    Array.from({ length: 124 }, (_, index) => [
      `look-${100 + index}/DESIGN.md`,
      design({ name: `Look ${100 + index}`, description: 'A wagon.' }),
    ]),
  ),
);
const site = await serve(folder);
const card = (page, number) => page.locator(`#cards [data-slug=look-${number}]`);
const topOf = async (page, number) => Math.round((await card(page, number).boundingBox()).y);

const ways = {
  'the link back': (page) => page.click('a.back'),
  Back: (page) => page.goBack(),
  'the link back from a neighbour, after a reload': async (page) => {
    await page.click('[rel=next]');
    await shows(page, 'h1', ['Look 161']);
    await page.waitForLoadState();
    await page.reload();
    await page.click('a.back');
  },
};

for (const [where, base] of Object.entries({ http: site, file: `${pathToFileURL(folder)}/` })) {
  for (const [way, goBack] of Object.entries(ways)) {
    test(`${way} returns to the same results, ticks and place, over ${where}`, async (t) => {
      const page = await open(t, base, 'index.html');
      await search(page, 'wagon');
      await page.selectOption('[name=mode]', 'light');
      await pick(page, 'look-100');
      await pick(page, 'look-101');
      await page.click('#more');
      await card(page, 160).evaluate((node) => node.scrollIntoView({ block: 'center' }));
      const [address, top] = [page.url(), await topOf(page, 160)];

      await card(page, 160).click();
      await shows(page, 'h1', ['Look 160']);
      await page.waitForLoadState();
      await openTab(page, 'document');
      await openTab(page, 'source');
      assert.deepEqual(parameters(page), {});
      await goBack(page);

      await shows(page, ':focus', ['Look 160']);
      await eventually(() => topOf(page, 160), top);
      assert.equal(page.url(), address);
      assert.equal(await page.locator('#cards .card').count(), 72);
      assert.equal(await page.locator('.pick :checked').count(), 2);
    });
  }
}

test('ticks go to the next page, and an entry and the comparison lead back to it', async (t) => {
  const page = await open(t, site);
  await pick(page, 'look-100');
  await page.click('[rel=next]');
  await shows(page, '#tray-names', ['Look 100']);
  await pick(page, 'look-221');
  for (const link of ['[data-slug=look-222]', '#tray-open']) {
    await page.click(link);
    await page.click('a.back[href*=page-2]');
    await showsCards(page, ['Look 220', 'Look 221', 'Look 222', 'Look 223']);
    await shows(page, '#tray-names', ['Look 100, Look 221']);
  }
});

test('the link back leads only to results', async (t) => {
  const page = await open(t, site, 'designs/look-100/?from=../elsewhere.html');
  assert.equal(await page.getAttribute('a.back', 'href'), '../../index.html');
});

test('the keyboard has a short way to compare, and never loses its place', async (t) => {
  const page = await open(t, site);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('/', 'ArrowDown', 'Tab', 'Space', 'ArrowRight', 'Tab', 'Space');
  await press('ArrowDown', 'Tab', 'Space', 'Tab');
  await shows(page, ':focus', ['Compare 3']);
  await press('Enter');
  await showsColumns(page, ['Look 100', 'Look 101', 'Look 104']);
  await page.getByRole('button', { name: 'Remove Look 101' }).press('Enter');
  await showsColumns(page, ['Look 100', 'Look 104']);
  assert.equal(await page.getAttribute(':focus', 'data-remove'), 'look-104');

  await page.goto(`${site}page-2.html?q=wagon&compare=look-100`);
  await page.press('#tray-clear', 'Enter');
  await shows(page, ':focus', ['Look 100']);
  await page.waitForSelector('#more');
  await page.press('#more', 'Enter');
  await shows(page, '.card:not(.loading) :focus', ['Look 136']);
});

/** Fails the requests for a file that many times, or until the function that it returns is called. */
async function failRequests(page, pattern, times) {
  await page.route(pattern, (route) => route.abort(), { times });
  return () => page.unroute(pattern);
}
const retry = (page) => page.getByRole('button', { name: 'Try again' }).click();

test('a request that fails once is made again', async (t) => {
  const page = await open(t, site);
  await failRequests(page, '**/search-index.js', 1);
  await failRequests(page, '**/card.js', 1);
  await search(page, '223');
  await shows(page, '.card:has(.mini) h3', ['Look 223']);
});

test('the index and a card that keep failing offer another try', async (t) => {
  const page = await open(t, site);
  const mendIndex = await failRequests(page, '**/search-index.js');
  const mendCard = await failRequests(page, '**/card.js');
  await search(page, '223');
  await shows(page, '[role=alert]', ['Could not load the search index']);
  await mendIndex();
  await retry(page);
  await shows(page, '[role=alert]', ['Could not load look-223']);
  await mendCard();
  await retry(page);
  await shows(page, '.card:has(.mini) :focus', ['Look 223']);
});

test('a compared design that fails stays in the URL, and offers another try', async (t) => {
  const page = await open(t, site);
  const mend = await failRequests(page, '**/look-101/card.js');
  await page.goto(`${site}compare/?designs=look-100,look-101`);
  await shows(page, '[role=alert]', ['Could not load look-101']);
  assert.deepEqual(parameters(page), { designs: 'look-100,look-101' });
  await mend();
  await retry(page);
  await showsColumns(page, ['Look 100', 'Look 101']);
});
