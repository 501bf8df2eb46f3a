import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design, everyKindOfEntry, everyKindOfPage } from './entries.js';
import { build, listen, open, serve } from './support.js';

const elsewhere = await listen((request, response) => response.end());
const site = await serve(
  build({
    ...everyKindOfEntry,
    'remote/DESIGN.md': design({
      name: 'Remote',
      font: 'Roboto',
      body: `![A chart](${elsewhere}/chart.png)`,
    }),
  }),
);

test('every request stays under the sub-path, and is answered', async (t) => {
  const page = await open(t, site, '404.html');
  const strays = [];
  page.on('request', (request) => request.url().startsWith(site) || strays.push(request.url()));
  page.on('response', (response) => response.ok() || strays.push(response.url()));
  for (const [address, ready] of Object.entries(everyKindOfPage)) {
    await page.goto(site + address);
    await page.waitForSelector(ready);
  }
  assert.deepEqual(strays, []);
});

test('a remote image is a link, and a web font is not fetched', async (t) => {
  const page = await open(t, site, 'designs/remote/#document');
  assert.equal(
    await page.getByRole('link', { name: 'A chart' }).getAttribute('href'),
    `${elsewhere}/chart.png`,
  );
  assert.equal(await page.locator('img, link[href^=http]').count(), 0);
});
