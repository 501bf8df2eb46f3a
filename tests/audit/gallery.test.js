// The gallery is held to its own design, and each preview to the design that it shows.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { designmd, root, scratch } from '../support/harness.js';
import { run, serve } from './support.js';

// A built site hosts no font until `gallery fonts` has downloaded some.
const cwd = scratch({ 'designmd.toml': '[lint.rules]\nfont-not-loaded = "off"\n' });
const site = path.join(cwd, 'site');
designmd(['gallery', 'build', path.join(root, 'gallery'), '--out', site], { cwd });
const slugs = fs.readdirSync(path.join(site, 'designs'));

const TYPES = { '.css': 'text/css', '.js': 'text/javascript', '.html': 'text/html' };
const routes = Object.fromEntries(
  fs
    .readdirSync(site, { recursive: true })
    .filter((name) => path.extname(name) in TYPES)
    .map((name) => [
      `/${name}`,
      (response) =>
        response
          .writeHead(200, { 'content-type': TYPES[path.extname(name)] })
          .end(fs.readFileSync(path.join(site, name))),
    ]),
);
const anyQuery = new Proxy(routes, { get: (all, url) => all[url.split('?')[0]] });

const faults = ({ findings, err }) =>
  findings
    ?.filter(({ severity }) => severity !== 'info')
    .map(({ rule, message, selector }) => ({ rule, message, selector })) ?? err;

test("the gallery's shell follows design.md", async (t) => {
  const { url } = await serve(t, anyQuery);
  const entry = `designs/${slugs[0]}/index.html`;
  const tabs = ['preview', 'document', 'source', 'findings', 'exports'];
  const pages = ['index.html', 'compare/index.html', ...tabs.map((tab) => `${entry}#${tab}`)];
  const result = await run(
    cwd,
    'audit',
    ...pages.map((page) => `${url}/${page}`),
    ...['--design', path.join(root, 'design.md'), '--exclude', '.specimen, [data-specimen]'],
  );
  assert.deepEqual(faults(result), []);
});

test('each preview of gallery/ follows its own design', async (t) => {
  const { url } = await serve(t, anyQuery);
  assert.ok(slugs.length > 0);
  const found = [];
  for (const slug of slugs) {
    // A scene is fitted to its frame, so sizes are its own, and its picture has tints of the palette.
    const result = await run(
      cwd,
      'audit',
      `${url}/designs/${slug}/index.html?scene=landing`,
      ...['--design', path.join(site, 'designs', slug, 'DESIGN.md')],
      ...['--only', '[data-scene] .specimen', '--exclude', '.d-picture'],
    );
    assert.ok(result.findings, result.err);
    const own = faults(result).filter(({ rule }) => rule !== 'off-scale');
    found.push(...own.map((fault) => ({ slug, ...fault })));
  }
  assert.deepEqual(found, []);
});
