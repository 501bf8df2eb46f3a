import { after, beforeEach, test } from 'node:test';
import { rgb } from '../support/colors.js';
import { complete, exported, openPage, situations } from './support.js';

const html = `
  <button id="button" class="button">Go</button>
  <button id="disabled" class="button" disabled>Stop</button>
  <button id="forced" class="button button-hover">Shown as hovered</button>
  <button id="prefixed" class="ds-button">Go</button>
  <button class="chip" disabled>Ebb</button>
  <div class="card"></div><div class="notice"></div>
  <p class="type-display"></p><p class="type-caption"></p><p class="ds-type-display"></p>`;
const view = await openPage(
  exported('complete', 'css') + exported('complete', 'css', '--prefix', 'ds'),
  html,
);
beforeEach(() => view.load());
after(view.close);

const hover = { light: rgb('#084a8c'), dark: rgb('#a3cff9') };

test('a class for each type style', async () => {
  await view.expect('.type-display', complete.display);
  await view.expect('.type-caption', { ...complete.caption, textTransform: 'uppercase' });
});

test('a class for each component', async () => {
  await view.expect('#button', {
    color: rgb('#ffffff'),
    borderRadius: '4px',
    padding: '6px 18px',
    height: '44px',
    fontFamily: 'Inter, sans-serif',
    fontSize: '16px',
    lineHeight: '24px',
  });
});

for (const situation of situations) {
  test(`components and their states are ${situation.name}`, async () => {
    const { primary, surface, muted, border, raised, ring } = complete[situation.expected];
    await view.load(situation);
    await view.expect('.card', {
      backgroundColor: surface,
      border: `2px solid ${border}`,
      boxShadow: raised,
    });
    await view.expect('#button', { backgroundColor: primary, boxShadow: 'none' });
    await view.page.keyboard.press('Tab');
    await view.expect('#button', { backgroundColor: primary, boxShadow: ring });
    await view.page.hover('#button');
    await view.expect('#button', { backgroundColor: hover[situation.expected] });
    await view.page.hover('#disabled');
    await view.expect('#disabled', { backgroundColor: surface, color: muted });
  });
}

test('disabled wins over hover, whichever the design lists first', async () => {
  await view.page.hover('.chip');
  await view.expect('.chip', { color: complete.light.muted });
});

test('a state is also a class', async () => {
  await view.expect('#forced', { backgroundColor: hover.light });
});

test("a theme changes a border's width and style as well as its color", async () => {
  await view.expect('.notice', { border: `1px solid ${rgb('#0a5cad')}` });
  await view.load({ theme: 'dark' });
  await view.expect('.notice', { border: `3px dashed ${rgb('#7ab8f5')}` });
});

test('--prefix reaches classes and states', async () => {
  await view.expect('.ds-type-display', complete.display);
  await view.page.hover('#prefixed');
  await view.expect('#prefixed', { backgroundColor: hover.light });
});
