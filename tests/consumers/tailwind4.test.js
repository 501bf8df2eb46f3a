import { after, beforeEach, test } from 'node:test';
import { rgb } from '../support/colors.js';
import { complete, exported, openPage, situations, tailwind4 } from './support.js';

const html = `
  <p id="themed" class="bg-primary text-focus shadow-raised"></p>
  <p id="ring" class="shadow-ring"></p>
  <div data-theme="dark"><p id="island" class="text-focus shadow-raised"></p></div>
  <p id="colors" class="text-brand-500 border-scrim outline-kelp"></p>
  <p id="display" class="text-display font-display"></p>
  <p id="type-display" class="type-display"></p>
  <p id="caption" class="type-caption text-caption"></p>
  <p id="box" class="p-md m-0.5 gap-gutter rounded-control max-w-md"></p>
  <p id="stock" class="p-4 max-w-lg"></p>
  <p id="none" class="max-w-none leading-none"></p>
  <p id="default" class="rounded"></p>
  <p id="well" class="shadow-well"></p>
  <p id="motion" class="duration-fast ease-settle"></p>
  <p id="screens" class="p-0 sm:p-1 tablet:p-2 md:p-3 wide:p-4 xl:p-5 wide:type-display"></p>`;
const view = await openPage(await tailwind4(exported('complete', 'css-tailwind'), html), html);
beforeEach(() => view.load());
after(view.close);

for (const situation of situations) {
  test(`colors, aliases and shadows are ${situation.name}`, async () => {
    const { primary, raised, ring } = complete[situation.expected];
    await view.load(situation);
    await view.expect('#themed', { backgroundColor: primary, color: primary });
    await view.expectShadow('#themed', raised);
    await view.expectShadow('#ring', ring);
  });
}

test('aliases and shadows follow a theme set on part of the page', async () => {
  await view.expect('#island', { color: complete.dark.primary });
  await view.expectShadow('#island', complete.dark.raised);
});

test('nested names and other color notations', async () => {
  await view.expect('#colors', {
    color: rgb('#1f7ad1'),
    borderColor: 'rgba(0, 0, 0, 0.4)',
    outlineColor: 'oklch(0.6 0.12 150)',
  });
});

test('text-X font-X is the whole type style, and so is type-X', async () => {
  await view.expect('#display', complete.display);
  await view.expect('#type-display', complete.display);
});

test('type-X reaches a style that shares its name with a color', async () => {
  await view.expect('#caption', {
    ...complete.caption,
    textTransform: 'uppercase',
    color: complete.light.muted,
  });
});

test('spacing and radii, with max-w-md intact', async () => {
  await view.expect('#box', {
    padding: '18px',
    margin: '3px',
    gap: '18px',
    borderRadius: '4px',
    maxWidth: '448px',
  });
  await view.expect('#stock', { padding: '16px', maxWidth: '512px' });
});

test('a spacing token `none` leaves max-w-none and leading-none intact', async () => {
  await view.expect('#none', { maxWidth: 'none', lineHeight: '16px' });
});

test('the radius DEFAULT is the bare utility', async () => {
  await view.expect('#default', { borderRadius: '7px' });
});

test('inset shadows and motion', async () => {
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
    await view.expect('#screens', { padding, fontSize: width < 1200 ? '16px' : '40px' });
  }
});
