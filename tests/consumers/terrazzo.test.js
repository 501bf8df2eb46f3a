import assert from 'node:assert/strict';
import { test } from 'node:test';
import { complete, exported, terrazzo } from './support.js';

const px = (value) => ({ value, unit: 'px' });
const themes = {
  light: { primary: '#0a5cad', raised: [px(1), px(2), 0.2] },
  dark: { primary: '#7ab8f5', raised: [px(4), px(12), 0.6] },
};

for (const [theme, { primary, raised }] of Object.entries(themes)) {
  test(`the ${theme} theme has its own colors, aliases and shadows`, async () => {
    const tokens = await terrazzo(exported('complete', 'dtcg', '--theme', theme));
    const { hex, components } = tokens['color.focus'].$value;
    assert.equal(hex, primary);
    assert.equal(
      `rgb(${components.map((unit) => Math.round(unit * 255)).join(', ')})`,
      complete[theme].primary,
    );
    assert.deepEqual(tokens['color.focus'].aliasChain, ['color.link', 'color.primary']);
    const [{ offsetY, blur, color }] = tokens['shadow.raised'].$value;
    assert.deepEqual([offsetY, blur, color.alpha], raised);
    assert.equal(tokens['shadow.ring'].$value[0].color.hex, primary);
  });
}

const tokens = await terrazzo(exported('complete', 'dtcg'));

test('colors keep their alpha, space and description', () => {
  assert.deepEqual(tokens['color.scrim'].$value, {
    colorSpace: 'srgb',
    components: [0, 0, 0],
    alpha: 0.4,
    hex: '#000000',
  });
  assert.equal(tokens['color.kelp'].$value.colorSpace, 'oklch');
  assert.deepEqual(tokens['color.kelp'].$value.components, [0.6, 0.12, 150]);
  assert.equal(tokens['color.brand-500'].$value.hex, '#1f7ad1');
  assert.equal(tokens['color.primary'].$description, 'Actions and links');
});

test('em tracking becomes pixels, and a line height a ratio', () => {
  assert.deepEqual(tokens['typography.display'].$value, {
    fontFamily: ['Source Serif 4', 'Georgia', 'serif'],
    fontSize: px(40),
    fontWeight: 700,
    letterSpacing: px(-0.8),
    lineHeight: 1.2,
  });
});

test('what the format cannot say, and what was defaulted, is under $extensions', () => {
  assert.deepEqual(tokens['typography.display'].$extensions, {
    designmd: { fontFeature: '"ss01", "tnum"' },
  });
  assert.deepEqual(tokens['typography.body'].$extensions, {
    designmd: { defaulted: ['letterSpacing'] },
  });
});

test('dimensions, inset shadows and motion', () => {
  assert.deepEqual(tokens['spacing.0-5'].$value, px(3));
  assert.deepEqual(tokens['spacing.gutter'].$value, px(18));
  assert.equal(tokens['rounded.control'].aliasOf, 'rounded.sm');
  assert.deepEqual(tokens['breakpoint.wide'].$value, { value: 75, unit: 'rem' });
  assert.equal(tokens['shadow.well'].$value[0].inset, true);
  assert.deepEqual(tokens['motion.duration-slow'].$value, { value: 400, unit: 'ms' });
  assert.deepEqual(tokens['motion.easing-settle'].$value, [0.2, 0, 0, 1]);
});
