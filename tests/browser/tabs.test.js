import assert from 'node:assert/strict';
import { test } from 'node:test';
import { everyKindOfEntry } from './entries.js';
import { build, eventually, open, openTab, serve, shows, showsTab } from './support.js';

const site = await serve(build(everyKindOfEntry));

/** Whether the heading is what a visitor sees at its place, and not off screen or under the toolbar. */
const isInView = (page, id) =>
  page.locator(id).evaluate((heading) => {
    const { left, top } = heading.getBoundingClientRect();
    return document.elementFromPoint(left + 2, top + 2) === heading;
  });

test('the open tab is in the URL, and survives a reload, but is no step for Back', async (t) => {
  const page = await open(t, site);
  await page.goto(`${site}designs/full/`);
  await showsTab(page, 'preview');
  for (const id of ['supplied', 'document', 'readme', 'source', 'findings', 'exports']) {
    await openTab(page, id);
    assert.equal(new URL(page.url()).hash, `#${id}`);
  }
  await page.reload();
  await showsTab(page, 'exports');
  await page.goBack();
  assert.equal(page.url(), site);
});

test('the contents lead to a heading', async (t) => {
  const page = await open(t, site, 'designs/neap-gauge/#document');
  await page.locator('.contents').getByRole('link', { name: 'Shapes' }).click();
  await eventually(() => isInView(page, '#doc-shapes'), true);
  assert.equal(new URL(page.url()).hash, '#doc-shapes');
});

test("a heading's address opens its tab and scrolls to it", async (t) => {
  const page = await open(t, site, 'designs/neap-gauge/#doc-components', {
    viewport: { width: 390, height: 700 },
  });
  await showsTab(page, 'document');
  await eventually(() => isInView(page, '#doc-components'), true);
});

test("an author's link to a heading stays in the document", async (t) => {
  const page = await open(t, site, 'designs/full/#document');
  await page.locator('#document .prose').getByRole('link', { name: 'link' }).click();
  await eventually(() => new URL(page.url()).hash, '#doc-overview');
  await showsTab(page, 'document');
});

test('an unknown or malformed hash opens the preview', async (t) => {
  const page = await open(t, site, 'designs/full/#%E0%A4');
  await showsTab(page, 'preview');
});

test('previous and next lead to the neighbours', async (t) => {
  const page = await open(t, site, 'designs/late-frost/');
  await page.click('[rel=next]');
  await shows(page, 'h1', ['Misregister']);
  await page.click('[rel=prev]');
  await shows(page, 'h1', ['Late Frost']);
});
