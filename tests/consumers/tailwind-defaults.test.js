// Compares the table that `check` reads with Tailwind 3 and 4. `UPDATE_DOCS=1 npm test` rewrites it.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import postcss from 'postcss';
import { __unstable__loadDesignSystem as loadDesignSystem } from 'tailwindcss';
import { designmd, root, scratch } from '../support/harness.js';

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
  screens: 'breakpoint',
};
const hasValue = /^--(color|text|radius|font-weight|(inset-|drop-)?shadow)(-[a-z0-9]+)*$/;

const row = (version, name, value) =>
  `${version} ${name}${hasValue.test(name) ? ` ${value.replace(/\s+/g, ' ')}` : ''}\n`;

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

const { createContext } = require('tailwindcss3/lib/lib/setupContextUtils');
const context3 = (theme) => createContext(resolveConfig({ content: [], theme }));
const defaults4 = fs.readFileSync(path.join(root, 'node_modules/tailwindcss/theme.css'), 'utf8');
const names4 = (system) => system.getClassList().map(([name]) => name);
const all3 = context3({}).getClassList();
const all4 = names4(await loadDesignSystem(defaults4));

/** A row for each first word, with the classes that have it. */
function fixedRows(version, names) {
  const byWord = new Map();
  for (const name of new Set(names.filter((own) => !own.startsWith('-')).toSorted())) {
    const [word] = name.split('-');
    byWord.set(word, [...(byWord.get(word) ?? []), name]);
  }
  return [...byWord.values()].map((own) => `${version} fixed ${own.join(' ')}\n`);
}

const rootRows = (version, byRoot) =>
  [...byRoot]
    .filter(([, namespaces]) => namespaces.length > 0)
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, namespaces]) => `${version} root ${name} ${namespaces.join(' ')}\n`);

/** Each section gets a key of its own, and the classes that then appear tell which roots read it. */
function classes3() {
  const bare = context3(Object.fromEntries(Object.keys(sections).map((key) => [key, {}])));
  const keys = Object.keys(resolveConfig({ content: [] }).theme).filter(
    (key) => !['container', 'keyframes', 'aria', 'data', 'supports'].includes(key),
  );
  const probe = (key, at) => [key, { [`zq${at}`]: /olor|fill|stroke$/.test(key) ? '#000' : '1px' }];
  const byRoot = new Map();
  for (const name of context3({ extend: Object.fromEntries(keys.map(probe)) }).getClassList()) {
    const [, first, at] = name.match(/^([a-z].*)-zq(\d+)$/) ?? [];
    if (first) byRoot.set(first, [...(byRoot.get(first) ?? []), keys[at]]);
  }
  const variants = bare
    .getVariants()
    .flatMap(({ name, isArbitrary }) => (isArbitrary ? [] : [name]));
  return [
    ...fixedRows(3, bare.getClassList()),
    ...rootRows(3, byRoot),
    `3 variants ${variants.join(' ')}\n`,
  ];
}

/** The same with every namespace that Tailwind 4's code names. */
async function classes4() {
  const code = fs.readFileSync(path.join(root, 'node_modules/tailwindcss/dist/lib.mjs'), 'utf8');
  const namespaces = [
    ...new Set(Array.from(code.matchAll(/"--(?!tw-)([a-z-]+)"/g), ([, name]) => name)),
  ].toSorted();
  const probes = namespaces.map((name, at) => `--${name}-zq${at}: 1px;`).join('');
  const system = await loadDesignSystem(`@theme { --spacing: 1px; ${probes} }`);
  const exists = (name) => system.candidatesToCss([name])[0] !== null;

  const roots = system.utilities.keys('functional').filter((name) => !name.startsWith('-'));
  const takesNumbers = (name) =>
    ['7', '7%', '7/9', '70%'].some((value) => exists(`${name}-${value}`));
  const byRoot = new Map(
    roots.map((name) => [
      name,
      [
        ...(takesNumbers(name) ? ['#'] : []),
        ...namespaces.filter((_, at) => exists(`${name}-zq${at}`)),
      ],
    ]),
  );
  const isAStep = (name) => byRoot.get(name.match(/^(.*)-[\d./]+%?$/)?.[1])?.includes('#');
  const candidates = [...all3, ...all4, ...roots, ...system.utilities.keys('static')];
  const fixed = candidates.filter((name) => !isAStep(name) && exists(name));
  const variants = system
    .getVariants()
    .flatMap(({ name, isArbitrary }) => (isArbitrary || name.startsWith('zq') ? [] : [name]));
  return [...fixedRows(4, fixed), ...rootRows(4, byRoot), `4 variants ${variants.join(' ')}\n`];
}

test("the table of Tailwind's defaults is what the packages have", async () => {
  const heading = '# Made by tests/consumers/tailwind-defaults.test.js from Tailwind CSS (MIT).\n';
  const table = [heading, ...theme3(), ...classes3(), ...theme4(), ...(await classes4())].join('');
  if (process.env.UPDATE_DOCS) fs.writeFileSync(tablePath, table);
  assert.equal(fs.readFileSync(tablePath, 'utf8'), table);
});

/** The classes and variants that `check` calls unknown in a project on this stylesheet. */
function unknown(stylesheet, classes) {
  const page = (own) => own.map((name) => `<p class="${name}"></p>\n`).join('');
  const cwd = scratch({
    'DESIGN.md': '---\ncolors: { primary: red }\n---\n',
    'app.css': stylesheet,
    'Page.svelte': page(classes),
  });
  const { findings } = JSON.parse(
    designmd(['check', '--format', 'json'], { cwd, maxBuffer: 1 << 28 }).stdout,
  );
  return findings
    .filter(({ rule }) => rule === 'unknown-token')
    .map(({ line }) => classes[line - 1]);
}

/** Every tenth class with a slip in its value. */
const misspelt = (all) =>
  all
    .filter((name, at) => at % 10 === 0 && name.includes('-', 1))
    .map((name) => `${name.split('/')[0]}x`);

test('`check` knows every class of Tailwind 3 and 4, and no misspelling of one', () => {
  for (const [stylesheet, all] of [
    ['@tailwind utilities;', all3],
    ['@import "tailwindcss";', all4],
  ]) {
    assert.deepEqual(unknown(stylesheet, all), []);
    const known = new Set(all);
    const slips = misspelt(all).filter((name) => !known.has(name));
    assert.ok(slips.length > 1000);
    assert.deepEqual(unknown(stylesheet, slips), slips);
  }
});
