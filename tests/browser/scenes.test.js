import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design, ownEntries } from './entries.js';
import { build, eventually, open, parameters, serve, shows, watch } from './support.js';

const site = await serve(build(ownEntries));
const showsScenes = (page, names) =>
  eventually(
    () =>
      page
        .locator('[data-scene]:visible')
        .evaluateAll((all) => all.map((scene) => scene.dataset.scene)),
    names,
  );

test('the scene is in the URL, and comes back with it', async (t) => {
  const page = await open(t, site, 'designs/late-frost/');
  await page.click('[data-show-scene=phone]');
  await showsScenes(page, ['phone']);
  assert.equal(parameters(page).scene, 'phone');
  await page.reload();
  await showsScenes(page, ['phone']);
});

test('compared designs change scene together', async (t) => {
  const page = await open(t, site, 'compare/?designs=late-frost,bass-curfew&scene=app');
  await showsScenes(page, ['app', 'app']);
  await page.click('[data-show-scene=article]');
  await showsScenes(page, ['article', 'article']);
});

test('a live preview keeps its scene through an edit', async (t) => {
  const live = await watch(t, { 'DESIGN.md': design({ name: 'Before' }) }, 'DESIGN.md');
  const page = await open(t, live.site);
  await page.click('[data-show-scene=app]');
  live.save('DESIGN.md', design({ name: 'After' }));
  await shows(page, 'h1', ['After']);
  await showsScenes(page, ['app']);
});

test('each dichromacy draws the preview in other colors', async (t) => {
  const page = await open(t, site, 'designs/misregister/');
  const pictures = new Set();
  for (const index of [0, 1, 2, 3]) {
    await page.selectOption('[data-vision]', { index });
    pictures.add((await page.locator('.frame:visible').first().screenshot()).toString('base64'));
  }
  assert.equal(pictures.size, 4);
});
