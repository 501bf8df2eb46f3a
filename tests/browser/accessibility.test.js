import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { everyKindOfEntry, everyKindOfPage } from './entries.js';
import { build, open, serve, shows, watch } from './support.js';

const site = await serve(build(everyKindOfEntry));

/** Specimens are left out, as their contrast is their authors' choice. So is an author's own page. */
async function violations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const results = await page.evaluate(() =>
    window.axe.run(
      { exclude: ['[data-specimen]'] },
      { iframes: false, resultTypes: ['violations'] },
    ),
  );
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.target}`),
  );
}

async function assertAccessible(page) {
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    assert.deepEqual({ [colorScheme]: await violations(page) }, { [colorScheme]: [] });
  }
}

test('axe finds nothing, in light and dark', async (t) => {
  const page = await open(t, site);
  for (const [address, ready] of Object.entries(everyKindOfPage)) {
    await t.test(address, async () => {
      await page.goto(site + address);
      await page.waitForSelector(ready);
      await assertAccessible(page);
    });
  }
});

test('axe finds nothing in the findings over a live preview', async (t) => {
  const { site } = await watch(t, everyKindOfEntry, 'full/DESIGN.md');
  const page = await open(t, site);
  await page.waitForSelector('.live-findings li');
  await assertAccessible(page);
});

test('the keyboard skips to the content and opens a design', async (t) => {
  const page = await open(t, site);
  await page.keyboard.press('Tab');
  await shows(page, ':focus', ['Skip to the content']);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Tab');
  assert.equal(await page.getAttribute(':focus', 'name'), 'q');
  await page.getByRole('link', { name: 'Late Frost' }).press('Enter');
  await shows(page, 'h1', ['Late Frost']);
});
