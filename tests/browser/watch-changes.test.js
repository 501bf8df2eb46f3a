import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design, ownEntries } from './entries.js';
import {
  eventually,
  open,
  openTab,
  search,
  shows,
  showsCards,
  showsTab,
  watch,
} from './support.js';

const file = 'neap-gauge/DESIGN.md';
const original = ownEntries[file];
const renamed = original.replace('name: Neap Gauge', 'name: Spring Tide');
const broken = original.replace('"{colors.primary}"', '"{colors.primry}"');
const three = Object.fromEntries(
  ['A', 'B', 'C'].map((name) => [`${name.toLowerCase()}/DESIGN.md`, design({ name })]),
);
const isFocused = (locator) => locator.evaluate((node) => node === document.activeElement);

/** Waits until the overlay, the tab's count and its panel all have this error, and no other. */
async function agreeOn(page, text) {
  for (const selector of ['.live-findings li', '#findings li']) {
    await page.locator(selector, { hasText: text }).waitFor();
  }
  await shows(page, '.tabs .count.error', ['1']);
  assert.equal(await page.locator('.live-findings .error').count(), 1);
  assert.equal(await page.locator('#findings .error').count(), 1);
}

for (const [kind, target, address] of [
  ['a file', file, ''],
  ['a folder', '.', 'designs/neap-gauge/'],
]) {
  async function start(t, files = {}) {
    const server = await watch(t, { ...three, [file]: original, ...files }, target);
    return { ...server, page: await open(t, server.site, address) };
  }

  test(`${kind}: the Findings tab agrees with the overlay`, async (t) => {
    const { page, save } = await start(t, { [file]: broken });
    await openTab(page, 'findings');
    await agreeOn(page, 'primry');
    save(file, renamed);
    await shows(page, 'h1', ['Spring Tide']);
    await shows(page, '.error', []);
    save(file, broken);
    await agreeOn(page, 'primry');
    await shows(page, 'h1', ['Spring Tide']);

    save('.base.md', '---\nrounded:\n  huge: wide\n---\n');
    save(file, original.replace('name:', 'extends: ../.base.md\nname:'));
    await agreeOn(page, 'wide');
    save(file, original);
    await shows(page, '.error', []);
  });

  test(`${kind}: a save keeps the focus and inner scroll`, async (t) => {
    const { page, save } = await start(t);
    await openTab(page, 'exports');
    const text = page.locator('#exports pre').first();
    await text.evaluate((node) => (node.scrollTop = 60));
    await text.focus();
    const isKept = async () => [
      await text.evaluate((node) => node.scrollTop),
      await isFocused(text),
    ];
    assert.deepEqual(await isKept(), [60, true]);

    save(file, renamed);
    await shows(page, 'h1', ['Spring Tide']);
    assert.deepEqual(await isKept(), [60, true]);

    // This one takes a reload.
    save('designmd.toml', '[gallery]\ntitle = "Ours"\n');
    await page.waitForFunction(() => document.title.endsWith('Ours'));
    await eventually(isKept, [60, true]);
  });

  test(`${kind}: the page says that the server has stopped, until it is back`, async (t) => {
    const { page, save, stop, restart } = await start(t);
    await stop();
    await page.getByRole('status').filter({ hasText: 'The server has stopped' }).waitFor();
    save(file, renamed);
    await restart();
    await page.getByRole('heading', { level: 1, name: 'Spring Tide' }).waitFor();
    assert.equal(await page.textContent('.live-stopped'), '');
  });
}

test('an open entry drops its links to an entry that is deleted', async (t) => {
  const { site, remove } = await watch(t, three, '.');
  const page = await open(t, site, 'designs/a/');
  const links = () => page.locator('a[href*="designs/b/"]').count();
  assert.equal(await links(), 2);
  remove('b');
  await eventually(links, 0);
});

test('an open entry follows its rename, and ends on the 404 page when it is deleted', async (t) => {
  const { site, rename, remove } = await watch(t, three, '.');
  const page = await open(t, site, 'designs/a/?scene=app#source');
  rename('a', 'z');
  await page.waitForURL(`${site}designs/z/?scene=app#source`);
  await showsTab(page, 'source');
  remove('z');
  await page.click('main.empty .button');
  await showsCards(page, ['B', 'C']);
});

test('the home page keeps the focus in its search, and names a file without tokens', async (t) => {
  const { site, save } = await watch(t, three, '.');
  const page = await open(t, site);
  await search(page, 'zebra');
  await page.waitForURL(/zebra/);
  save('new/DESIGN.md', '# Soon\n');
  await page.locator('.live-findings', { hasText: 'new/DESIGN.md has no tokens' }).waitFor();
  await eventually(() => isFocused(page.getByRole('searchbox')), true);
});
