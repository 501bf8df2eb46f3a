// Compares the table that `check` reads with Tailwind 3 and 4. `UPDATE_DOCS=1 npm test` rewrites it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import postcss from 'postcss';
import { __unstable__loadDesignSystem as loadDesignSystem } from 'tailwindcss';
import { root } from '../support/harness.js';

const require = createRequire(import.meta.url);
const tablePath = path.join(root, 'src/scan/tailwind/defaults.txt');
const resolveConfig = require('tailwindcss3/resolveConfig');

const sections = {
  colors: 'color',
  fontFamily: 'font',
  fontSize: 'text',
  fontWeight: 'font-weight',
  lineHeight: 'leading',
  letterSpacing: 'tracking',
  borderRadius: 'radius',
  boxShadow: 'shadow',
  dropShadow: 'drop-shadow',
};
const hasValue = /^--(color|text(?!-shadow)|radius|font-weight)(-[a-z0-9]+)*$/;
const takesTokens =
  /^(bg|text|border|divide|ring|inset-ring|outline|from|via|to|fill|stroke|decoration|accent|caret|placeholder|(inset-|drop-)?shadow|font|leading|tracking|rounded|gap|space|[pm][xytrblse]?)-/;

const row = (version, name, value) =>
  `${version} ${name}${hasValue.test(name) ? ` ${value}` : ''}\n`;

function theme3() {
  const { theme } = resolveConfig({ content: [] });
  const rows = (name, value) =>
    typeof value === 'string' || Array.isArray(value)
      ? [row(3, name, [value].flat()[0])]
      : Object.entries(value).flatMap(([key, inner]) =>
          rows(key === 'DEFAULT' ? name : `${name}-${key}`, inner),
        );
  return Object.entries(sections).flatMap(([key, namespace]) => rows(`--${namespace}`, theme[key]));
}

function theme4() {
  const rows = [];
  const css = fs.readFileSync(path.join(root, 'node_modules/tailwindcss/theme.css'), 'utf8');
  postcss.parse(css).walkDecls(/^--/, ({ prop, value }) => void rows.push(row(4, prop, value)));
  return rows;
}

/** The utilities that either version has with an empty theme, but for those that end in a number. */
async function fixed() {
  const theme = Object.fromEntries(Object.keys(sections).map((key) => [key, {}]));
  const { createContext } = require('tailwindcss3/lib/lib/setupContextUtils');
  const three = createContext(resolveConfig({ content: [], theme })).getClassList();
  const four = (await loadDesignSystem('@theme { --spacing: 1px }')).getClassList();
  const all = new Set([...three, ...four.map(([name]) => name)]);
  const byPrefix = new Map();
  for (const name of [...all].toSorted()) {
    if (!takesTokens.test(name) || /-[\d./]+%?$|-(px|auto|current|inherit|transparent)$/.test(name))
      continue;
    const [prefix] = name.split('-');
    byPrefix.set(prefix, [...(byPrefix.get(prefix) ?? []), name]);
  }
  return [...byPrefix.values()].map((names) => `fixed ${names.join(' ')}\n`);
}

test("the table of Tailwind's defaults is what the packages have", async () => {
  const heading = '# Made by tests/consumers/tailwind-defaults.test.js from Tailwind CSS (MIT).\n';
  const table = [heading, ...theme3(), ...theme4(), ...(await fixed())].join('');
  if (process.env.UPDATE_DOCS) fs.writeFileSync(tablePath, table);
  assert.equal(fs.readFileSync(tablePath, 'utf8'), table);
});
