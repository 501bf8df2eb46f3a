// An entry whose every field tries to be markup. Whatever gets through leaves a trace: an element
// marked `data-planted`, a call to the listener, or a hidden body.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { design } from './entries.js';
import {
  build,
  listen,
  open,
  openTab,
  search,
  serve,
  shows,
  showsCards,
  showsColumns,
  watch,
} from './support.js';

const calls = [];
const listener = await listen((request, response) => {
  calls.push(request.url);
  response.end();
});

const name = '"><i data-planted>{{7*7}}';
const script = `document.documentElement.dataset.planted=1;fetch('${listener}/script')`;
const markup = `'"></title></script></style></code></pre><img data-planted src="${listener}/img" onerror="${script}"><script>${script}</script>`;
const css = `red;background:url(${listener}/css)}body{display:none}`;
const markdown = `## ${markup}

${markup}

[link](javascript:alert(1)) <a href="JaVaScRiPt:alert(1)">link</a> ![remote](${listener}/remote.png)

<style>body{display:none}</style><iframe src="${listener}/frame"></iframe><meta http-equiv="refresh" content="0;url=${listener}/refresh">
<base href="${listener}/"><form action="${listener}/form"></form><svg onload="${script}"></svg>
<p style="${css}" id="source-text" data-copy="planted">\`{colors.${name}}\`</p>
`;
const quote = JSON.stringify;
const source = `---
name: ${quote(name)}
description: ${quote(`Hostile ${markup}`)}
category: ${quote(name)}
tags: [${quote(markup)}]
themes: [light, ${quote(name)}]
colors:
  primary: "#aa2200" # ${markup}
  ${quote(name)}: "#0022aa"
  background: ${quote(css)}
  text: ${quote(markup)}
typography:
  display: { fontFamily: ${quote(`x';${css}`)}, fontSize: 40px, fontFeature: ${quote(css)} }
  body: { fontFamily: ${quote(markup)}, fontSize: 16px, fontWeight: ${quote(css)} }
  ${quote(name)}: { fontFamily: ${quote(`x";${css}`)}, fontSize: ${quote(css)} }
rounded: { ${quote(name)}: 4px, md: ${quote(css)} }
spacing: { ${quote(name)}: 4px, md: ${quote(css)} }
shadows: { ${quote(name)}: "0 1px 2px #000000", md: ${quote(`0 0 0 ${css}`)} }
components:
  ${quote(name)}: { backgroundColor: "url(${listener}/component)", textColor: "{colors.primary}", padding: ${quote(css)} }
---

${markdown}`;

const site = await serve(
  build({
    'plain/DESIGN.md': design({ name: 'Plain' }),
    'hostile/DESIGN.md': source,
    'hostile/README.md': markdown,
    'hostile/preview.html': `<h1>By hand</h1><script>document.querySelector('h1').textContent = 'Ran'</script>
    <link rel="stylesheet" href="${listener}/sheet"><img src="${listener}/picture"><iframe src="${listener}/frame"></iframe>
    <meta http-equiv="refresh" content="0;url=${listener}/refresh">"></iframe><script>${script}</script>`,
  }),
);

async function assertInert(page) {
  assert.equal(
    await page
      .locator(
        '[data-planted], [onerror], [onload], [href^="javascript:" i], [style*="url(" i]:not([style*="font"]), base',
      )
      .count(),
    0,
  );
  assert.equal(
    await page
      .locator('.prose :is(script, style, iframe, form, meta, [data-copy], #source-text)')
      .count(),
    0,
  );
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).display), 'block');
  assert.deepEqual(calls, []);
}

test('its card is text, also when a search marks it', async (t) => {
  const page = await open(t, site);
  await assertInert(page);
  await search(page, 'planted');
  await showsCards(page, [name]);
  await assertInert(page);
});

test('every tab of its page is text', async (t) => {
  const page = await open(t, site, 'designs/hostile/');
  await shows(page, 'h1', [name]);
  for (const id of ['document', 'readme', 'source', 'findings', 'exports', 'preview'])
    await openTab(page, id);
  assert.equal(await page.textContent('#source-text'), source);
  await assertInert(page);
});

test('its column is text', async (t) => {
  const page = await open(t, site, 'compare/?designs=hostile,plain');
  await showsColumns(page, [name, 'Plain']);
  await assertInert(page);
});

test('markup in the address is text', async (t) => {
  const value = encodeURIComponent(markup);
  const page = await open(t, site, `?q=${value}&category=${value}&compare=${value}`);
  await showsCards(page, []);
  await assertInert(page);
});

for (const [how, address, depth] of [
  ['in its tab', '#supplied', 2],
  ['opened directly', 'preview.html', 1],
]) {
  test(`its own preview is shown with scripts off, ${how}`, async (t) => {
    const page = await open(t, site, `designs/hostile/${address}`);
    let frame = page;
    for (let level = 0; level < depth; level++) frame = frame.frameLocator('iframe');
    await shows(frame, 'h1', ['By hand']);
    await Promise.all(
      page
        .frames()
        .slice(0, depth + 1)
        .map((each) => each.waitForLoadState()),
    );
    await shows(frame, 'h1', ['By hand']);
    await assertInert(page);
  });
}

test('its findings are text in a live preview', async (t) => {
  const { site } = await watch(t, { 'DESIGN.md': source }, 'DESIGN.md');
  const page = await open(t, site);
  await page.locator('.live-findings li', { hasText: '</script>' }).first().waitFor();
  await assertInert(page);
});
