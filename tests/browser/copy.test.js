import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { design, ownEntries } from './entries.js';
import { build, eventually, open, serve, shows } from './support.js';

const awkward = design({
  name: 'Awkward',
  body: 'A <b>tag</b>, &amp;, "quotes",\ta tab, 桜 and 🚀.  \n\n',
});
const site = await serve(build({ ...ownEntries, 'awkward/DESIGN.md': awkward }));
const options = { permissions: ['clipboard-read', 'clipboard-write'] };
const holds = (page, text) =>
  eventually(() => page.evaluate(() => navigator.clipboard.readText()), text);

test('a swatch copies its value', async (t) => {
  const page = await open(t, site, 'designs/late-frost/', options);
  await page.getByRole('button', { name: 'sorrel' }).click();
  await shows(page, '.toast', ['Copied']);
  await holds(page, '#46602c');
});

test('the source is copied exactly, from any tab', async (t) => {
  const page = await open(t, site, 'designs/awkward/#exports', options);
  await page.getByRole('button', { name: 'Copy DESIGN.md' }).click();
  await holds(page, awkward);
});

test('copying works where the clipboard API is missing', async (t) => {
  const page = await open(t, site, 'designs/late-frost/', options);
  await page.evaluate(() => void (navigator.clipboard.writeText = undefined));
  await page.getByRole('button', { name: 'woad' }).click();
  await holds(page, '#345470');
});

test('the download is the source', async (t) => {
  const page = await open(t, site, 'designs/awkward/');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  assert.equal(download.suggestedFilename(), 'DESIGN.md');
  assert.equal(fs.readFileSync(await download.path(), 'utf8'), awkward);
});

test('an export is copied as its file has it', async (t) => {
  const page = await open(t, site, 'designs/late-frost/#exports', options);
  await page.getByRole('button', { name: 'Copy prompt.md' }).click();
  await holds(page, await (await fetch(`${site}designs/late-frost/prompt.md`)).text());
});
