import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exported, tsc } from './support.js';

const module = exported('complete', 'typescript');

test('names and values have literal, read-only types', () =>
  tsc(
    module,
    `
    import { themes, tokens, type ThemeName, type Tokens } from './tokens.js';
    const primary: '#0a5cad' = tokens.colors.primary;
    const focus: '#7ab8f5' = themes.dark.colors.focus;
    const weight: 700 = tokens.typography.display.fontWeight;
    const color: keyof Tokens['colors'] = 'brand-500';
    const names: ThemeName[] = ['light', 'dark'];
    // @ts-expect-error: no such theme
    const sepia: ThemeName = 'sepia';
    // @ts-expect-error: no such color
    tokens.colors.primry;
    // @ts-expect-error: read-only
    tokens.spacing.md = '18px';`,
  ));

test('the values are right, and styles have the keys of a React style object', async () => {
  const { tokens, themes } = await tsc(module, '');
  assert.deepEqual(themes.light, tokens);

  assert.deepEqual(tokens.spacing, {
    none: '0px',
    '0-5': '3px',
    sm: '6px',
    md: '18px',
    gutter: '18px',
  });
  assert.deepEqual(tokens.breakpoints, { tablet: '700px', wide: '75rem' });
  assert.equal(tokens.motion['duration-fast'], '120ms');

  assert.deepEqual(tokens.typography.display, {
    fontFamily: '"Source Serif 4", Georgia, serif',
    fontSize: '40px',
    fontWeight: 700,
    lineHeight: '48px',
    letterSpacing: '-0.02em',
    fontFeatureSettings: '"ss01", "tnum"',
  });
  assert.deepEqual(themes.dark.components.notice, {
    borderWidth: '3px',
    borderStyle: 'dashed',
    borderColor: '#7ab8f5',
  });
  assert.equal(themes.dark.components.card.boxShadow, '0 4px 12px rgba(0, 0, 0, 0.6)');
});
