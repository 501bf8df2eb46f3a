import { after, beforeEach, test } from 'node:test';
import { rgb } from '../support/colors.js';
import { complete, exported, openPage, situations } from './support.js';

const usage = `
  .themed { background: var(--color-primary); color: var(--color-focus); box-shadow: var(--shadow-raised) }
  #box {
    color: var(--color-brand-500);
    padding: var(--spacing-0-5) var(--spacing-gutter);
    border-radius: var(--rounded-control);
    box-shadow: var(--shadow-well);
    max-width: var(--breakpoint-wide);
    transition: color var(--duration-slow) var(--ease-settle);
  }
  #display {
    font-family: var(--typography-display-font-family);
    font-size: var(--typography-display-font-size);
    font-weight: var(--typography-display-font-weight);
    line-height: var(--typography-display-line-height);
    letter-spacing: var(--typography-display-letter-spacing);
    font-feature-settings: var(--typography-display-font-feature-settings);
  }
  #buoy { color: var(--color-buoy) }
  #night { color: var(--night-color-focus) }`;
const html = `
  <p id="themed" class="themed"></p><p id="box"></p><p id="display"></p><p id="buoy"></p><p id="night"></p>
  <div data-theme="dark">
    <p id="dark-island" class="themed"></p>
    <p id="light-island" class="themed" data-theme="light"></p>
  </div>`;
const night = exported('complete', 'css-vars', '--prefix', 'night', '--theme', 'dark');
const view = await openPage(exported('complete', 'css-vars') + night + usage, html);
beforeEach(() => view.load());
after(view.close);

const themed = ({ primary, raised }) => ({
  backgroundColor: primary,
  color: primary,
  boxShadow: raised,
});

for (const situation of situations) {
  test(`colors, aliases and shadows are ${situation.name}`, async () => {
    await view.load(situation);
    await view.expect('#themed', themed(complete[situation.expected]));
  });
}

test('themes nest', async () => {
  await view.expect('#dark-island', themed(complete.dark));
  await view.expect('#light-island', themed(complete.light));
});

test('a token that is an alias in one theme does not follow it in another', async () => {
  await view.load({ theme: 'dark' });
  await view.expect('#buoy', { color: rgb('#0a5cad') });
});

test('every group has variables', async () => {
  await view.expect('#display', complete.display);
  await view.expect('#box', {
    color: rgb('#1f7ad1'),
    padding: '3px 18px',
    borderRadius: '4px',
    boxShadow: complete.well,
    maxWidth: '1200px',
    transition: 'color 0.4s cubic-bezier(0.2, 0, 0, 1)',
  });
});

test('--prefix reaches aliases, and --theme fixes one theme', async () => {
  await view.load({ theme: 'light' });
  await view.expect('#night', { color: complete.dark.primary });
});
