import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design, everyKindOfEntry, everyKindOfPage } from './entries.js';
import { build, open, serve } from './support.js';

const word = 'Unbroken'.repeat(12);
const site = await serve(
  build({
    ...everyKindOfEntry,
    'long/DESIGN.md': design({
      name: word,
      description: word,
      font: word,
      body: `## ${word}\n\n${word}`,
    }),
  }),
);
const pages = {
  ...everyKindOfPage,
  'designs/long/': '#preview',
  'designs/long/#document': '#document',
  'compare/?designs=long,full': '.column',
};

test('nothing scrolls sideways at 390px', async (t) => {
  const page = await open(t, site, '', { viewport: { width: 390, height: 800 }, hasTouch: true });
  for (const [address, ready] of Object.entries(pages)) {
    await t.test(address, async () => {
      await page.goto(site + address);
      await page.waitForSelector(ready);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    });
  }
});
