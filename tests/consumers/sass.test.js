import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { rgb } from '../support/colors.js';
import { complete, exported, openPage, sass } from './support.js';

const css = sass(
  exported('complete', 'scss'),
  `
  @use "sass:map";
  @use "tokens" as *;
  #box {
    background: $color-focus;
    color: $color-brand-500;
    padding: $spacing-0-5 ($spacing-gutter * 2);
    border-radius: $rounded-control;
    box-shadow: $shadow-well;
    transition: color $duration-fast $ease-settle;
    @media (min-width: $breakpoint-tablet) { margin: $spacing-sm; }
  }
  #display {
    font: $typography-display-font-weight #{$typography-display-font-size}/#{$typography-display-line-height} $typography-display-font-family;
    letter-spacing: $typography-display-letter-spacing;
    font-feature-settings: $typography-display-font-feature-settings;
  }
  @each $name, $values in $themes {
    ##{$name} { color: map.get($values, "color-focus"); box-shadow: map.get($values, "shadow-raised"); }
  }`,
);
const view = await openPage(
  css,
  '<p id="box"></p><p id="display"></p><p id="light"></p><p id="dark"></p>',
);
after(view.close);

test('variables are Sass values, fit for arithmetic and media queries', async () => {
  await view.expect('#display', complete.display);
  await view.expect('#box', {
    backgroundColor: complete.light.primary,
    color: rgb('#1f7ad1'),
    padding: '3px 36px',
    margin: '6px',
    borderRadius: '4px',
    boxShadow: complete.well,
    transition: 'color 0.12s cubic-bezier(0.2, 0, 0, 1)',
  });
});

test('$themes holds what each theme changes', async () => {
  for (const theme of ['light', 'dark']) {
    await view.expect(`#${theme}`, {
      color: complete[theme].primary,
      boxShadow: complete[theme].raised,
    });
  }
});

test('--prefix and --theme', () => {
  const scss = exported('complete', 'scss', '--prefix', 'ds', '--theme', 'dark');
  assert.match(sass(scss, '@use "tokens"; a { color: tokens.$ds-color-link; }'), /color: #7ab8f5;/);
});
