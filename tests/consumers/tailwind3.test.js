import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { rgb } from '../support/colors.js';
import { complete, exported, openPage, tailwind3 } from './support.js';

const html = `
  <p id="colors" class="bg-focus text-brand-500 border-scrim outline-kelp"></p>
  <p id="faded" class="bg-primary/50 text-kelp/50"></p>
  <p id="display" class="text-display font-display"></p>
  <p id="caption" class="text-caption font-caption"></p>
  <p id="box" class="p-md m-0.5 gap-gutter rounded-control max-w-md"></p>
  <p id="stock" class="p-4 bg-red-500"></p>
  <p id="default" class="rounded"></p>
  <p id="raised" class="shadow-raised"></p>
  <p id="well" class="shadow-well"></p>
  <p id="motion" class="duration-fast ease-settle"></p>
  <p id="screens" class="p-0 sm:p-1 tablet:p-2 md:p-3 wide:p-4 xl:p-5"></p>`;
const view = await openPage(await tailwind3(exported('complete', 'tailwind'), html), html);
after(view.close);

test('json-tailwind is another name for tailwind', () => {
  assert.equal(exported('complete', 'json-tailwind'), exported('complete', 'tailwind'));
});

test('colors: aliases, nested names, other notations and opacity', async () => {
  await view.expect('#colors', {
    backgroundColor: complete.light.primary,
    color: rgb('#1f7ad1'),
    borderColor: 'rgba(0, 0, 0, 0.4)',
    outlineColor: 'oklch(0.6 0.12 150)',
  });
  await view.expect('#faded', {
    backgroundColor: 'rgba(10, 92, 173, 0.5)',
    color: 'oklch(0.6 0.12 150 / 0.5)',
  });
});

test('text-X font-X is the whole type style', async () => {
  await view.expect('#display', complete.display);
});

test('text-X is both the color and the type style of that name', async () => {
  await view.expect('#caption', { ...complete.caption, color: complete.light.muted });
});

test('spacing and radii, with max-w-md intact', async () => {
  await view.expect('#box', {
    padding: '18px',
    margin: '3px',
    gap: '18px',
    borderRadius: '4px',
    maxWidth: '448px',
  });
  await view.expect('#default', { borderRadius: '7px' });
});

test("Tailwind's own scales stay", async () => {
  await view.expect('#stock', { padding: '16px', backgroundColor: rgb('#ef4444') });
});

test('shadows and motion', async () => {
  await view.expectShadow('#raised', complete.light.raised);
  await view.expectShadow('#well', complete.well);
  await view.expect('#motion', {
    transitionDuration: '0.12s',
    transitionTimingFunction: 'cubic-bezier(0.2, 0, 0, 1)',
  });
});

test("breakpoints fall in order among Tailwind's own", async () => {
  for (const [width, padding] of [
    [699, '4px'],
    [700, '8px'],
    [1199, '12px'],
    [1200, '16px'],
    [1280, '20px'],
  ]) {
    await view.load({ width });
    await view.expect('#screens', { padding });
  }
});

test('--theme dark gives the dark values, through aliases too', async (t) => {
  const dark = await openPage(
    await tailwind3(exported('complete', 'tailwind', '--theme', 'dark'), html),
    html,
  );
  t.after(dark.close);
  await dark.expect('#colors', { backgroundColor: complete.dark.primary });
  await dark.expectShadow('#raised', complete.dark.raised);
});
