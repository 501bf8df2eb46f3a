// What the consumer tests share: the fixtures, the tools that read an export, and a page to measure.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineConfig, parse } from '@terrazzo/parser';
import postcss from 'postcss';
import { compileString } from 'sass';
import { compile } from 'tailwindcss';
import tailwindcss3 from 'tailwindcss3';
import { rgb } from '../support/colors.js';
import { designmd, launchBrowser, root, scratch } from '../support/harness.js';

export const fixture = (name) => path.join(root, 'tests/fixtures/export', name);

/** What `designmd export` prints for a fixture. */
export function exported(design, format, ...options) {
  return designmd(['export', fixture(`${design}.md`), '--format', format, ...options]).stdout;
}

/** The stylesheet that Tailwind 3 builds for `html`, with an export as its preset. */
export async function tailwind3(json, html) {
  const config = { presets: [JSON.parse(json)], content: [{ raw: html }] };
  const source = '@tailwind base; @tailwind utilities;';
  return (await postcss(tailwindcss3(config)).process(source, { from: undefined })).css;
}

/** The stylesheet that Tailwind 4 builds for `html`, with `css` after its own import. */
export async function tailwind4(css, html) {
  const own = fs.readFileSync(path.join(root, 'node_modules/tailwindcss/index.css'), 'utf8');
  const classes = [...html.matchAll(/class="([^"]*)"/g)].flatMap(([, list]) => list.split(' '));
  return (await compile(own + css)).build(classes);
}

/** The tokens that Terrazzo reads, by id. It throws on a file that breaks its default rules. */
export async function terrazzo(json) {
  const cwd = pathToFileURL(root);
  const sources = [{ filename: new URL('tokens.json', cwd), src: json }];
  return (await parse(sources, { config: defineConfig({}, { cwd }) })).tokens;
}

/** Compiles `source` beside an export saved as `_tokens.scss`. A warning is a failure. */
export function sass(scss, source) {
  const loadPaths = [scratch({ '_tokens.scss': scss })];
  return compileString(source, { loadPaths, logger: { warn: (message) => assert.fail(message) } })
    .css;
}

/** Checks `source` strictly beside an export saved as `tokens.ts`, and imports the compiled export. */
export function tsc(module, source) {
  const compilerOptions = { strict: true, target: 'es2022', module: 'nodenext', types: [] };
  const folder = scratch({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'tokens.ts': module,
    'usage.ts': source,
  });
  const compiler = path.join(root, 'node_modules/.bin/tsc');
  const { status, stdout, stderr } = spawnSync(compiler, ['--project', folder], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout + stderr);
  return import(pathToFileURL(path.join(folder, 'tokens.js')));
}

/** A Chromium page with `css` inlined, and assertions on what it computes. */
export async function openPage(css, html) {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  const computed = (selector, properties) =>
    page.$eval(
      selector,
      (element, names) =>
        Object.fromEntries(names.map((name) => [name, getComputedStyle(element)[name]])),
      properties,
    );
  const view = {
    page,
    close: () => browser.close(),

    /** Loads the page afresh. `theme` is the root's `data-theme`, and `system` the user's preference. */
    async load({ theme, system = 'light', width = 1000 } = {}) {
      await page.emulateMedia({ colorScheme: system });
      await page.setViewportSize({ width, height: 800 });
      await page.mouse.move(width - 1, 799);
      const attribute = theme ? ` data-theme="${theme}"` : '';
      await page.setContent(`<!doctype html><html${attribute}><style>${css}</style><body>${html}`);
    },

    async expect(selector, styles) {
      assert.deepEqual(await computed(selector, Object.keys(styles)), styles);
    },

    /** Tailwind puts invisible layers before a shadow, for its rings. */
    async expectShadow(selector, shadow) {
      const { boxShadow } = await computed(selector, ['boxShadow']);
      assert.equal(boxShadow.replaceAll('rgba(0, 0, 0, 0) 0px 0px 0px 0px, ', ''), shadow);
    },
  };
  await view.load();
  return view;
}

/** The ways in which a page gets each theme. */
export const situations = [
  { name: 'light by default', expected: 'light' },
  { name: 'dark by data-theme', theme: 'dark', expected: 'dark' },
  { name: 'dark by prefers-color-scheme', system: 'dark', expected: 'dark' },
  {
    name: 'light by data-theme on a dark system',
    theme: 'light',
    system: 'dark',
    expected: 'light',
  },
];

/** What complete.md says, as Chromium computes it. */
export const complete = {
  light: {
    primary: rgb('#0a5cad'),
    surface: rgb('#eef3f7'),
    muted: rgb('#51616e'),
    border: rgb('#c5d1db'),
    raised: 'rgba(0, 0, 0, 0.2) 0px 1px 2px 0px',
    ring: `${rgb('#0a5cad')} 0px 0px 0px 3px`,
  },
  dark: {
    primary: rgb('#7ab8f5'),
    surface: rgb('#162635'),
    muted: rgb('#9fb1bf'),
    border: rgb('#34495c'),
    raised: 'rgba(0, 0, 0, 0.6) 0px 4px 12px 0px',
    ring: `${rgb('#7ab8f5')} 0px 0px 0px 3px`,
  },
  well: 'rgba(0, 0, 0, 0.2) 0px 2px 4px 0px inset',
  display: {
    fontFamily: '"Source Serif 4", Georgia, serif',
    fontSize: '40px',
    fontWeight: '700',
    lineHeight: '48px',
    letterSpacing: '-0.8px',
    fontFeatureSettings: '"ss01", "tnum"',
  },
  caption: {
    fontFamily: 'Inter, sans-serif',
    fontSize: '12px',
    fontWeight: '500',
    lineHeight: '18px',
    letterSpacing: '0.6px',
  },
};
