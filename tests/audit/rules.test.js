// What `audit` finds on a page.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { launchBrowser, root, scratch } from '../support/harness.js';
import { BOTH, DARK, LIGHT, audit, marks, page, run } from './support.js';

test('each rule on pages reports its bad example, and not its good one', async () => {
  const manual = fs.readFileSync(path.join(root, 'docs/rules.md'), 'utf8');
  const sections = manual.split('\n## ').filter((own) => own.includes('```html'));
  const rules = sections.map((own) => [own.split('\n')[0], ...own.match(/(?<=```html\n).*/g)]);
  assert.equal(rules.length, 5);

  const pages = rules.flatMap(([rule, bad, good]) => [
    [`${rule}-bad.html`, page(bad)],
    [`${rule}-good.html`, page(good)],
  ]);
  const cwd = scratch({ 'DESIGN.md': LIGHT, ...Object.fromEntries(pages) });
  const { findings } = await run(cwd, 'audit', ...pages.map(([name]) => name));
  for (const [rule] of rules) {
    const files = findings.filter((own) => own.rule === rule).map((own) => own.file);
    assert.deepEqual([...new Set(files)], [`${rule}-bad.html`]);
  }
  assert.deepEqual(
    findings.filter((own) => own.file.endsWith('-good.html')),
    [],
  );
});

test('computed styles meet the rules of `check`, at each width and in each state', async () => {
  const result = await audit(
    page(
      `<p id="ink" style="color: oklch(0.5 0.2 20)">A</p><p id="size">B</p><p id="weight" style="font-weight: 300">C</p>
      <p id="shadow" style="box-shadow: 0 9px 9px #0004">D</p><p id="caps" style="text-transform: uppercase">E</p>
      <p id="font" style="font-family: system-ui">F</p><p id="pseudo">G</p>
      <p><button id="pill" style="border-radius: calc(infinity * 1px)">H</button></p>
      <p><button id="hover">I</button></p><p><button id="ring">J</button></p>`,
      `@media (width < 500px) { #size { font-size: 15px } }
      @media (hover: hover) { #hover { transition: 9s } #hover:hover { background: #7a0010 } }
      #ring:focus-visible { outline: 2px solid #ff00aa }
      #pseudo::after { content: ''; display: block; height: 4px; background: #00aa55 }`,
    ),
  );
  assert.deepEqual(marks(result), [
    'forbidden #caps',
    'off-component #pill',
    'off-font #font',
    'off-palette #hover',
    'off-palette #ink',
    'off-palette #pseudo',
    'off-palette #ring',
    'off-scale #size',
    'off-shadow #shadow',
    'off-weight #weight',
  ]);
  const at = (selector) => result.findings.find((own) => own.selector === selector);
  assert.deepEqual([at('#size').viewport, at('#ink').viewport], [390, 1280]);
  assert.deepEqual(
    [at('#hover').state, at('#ring').state, at('#ink').state],
    ['hover', 'focus', undefined],
  );
});

test('what nobody sees is not judged, and what scrolling reveals is', async () => {
  const red = 'color: #e11d48';
  const result = await audit(
    page(`<p hidden style="${red}">A</p><p style="opacity: 0"><b style="${red}">B</b></p>
      <p style="position: absolute; width: 1px; height: 1px; overflow: hidden; ${red}">C</p>
      <div style="height: 0; overflow: hidden"><p style="${red}">D</p></div>
      <details><summary>More</summary><p style="${red}">E</p></details>
      <p style="position: absolute; left: -999px; ${red}">F</p>
      <p id="late" style="margin-top: 3000px; opacity: 0; ${red}">G</p>
      <script>
        late.append('\\ud83d');
        new IntersectionObserver(([own]) => own.isIntersecting && (late.style.opacity = 1)).observe(late);
      </script>`),
  );
  assert.deepEqual(marks(result, 'off-palette'), ['off-palette #late']);
});

test('it waits for a first render, and goes into shadow roots', async () => {
  const result = await audit(
    page(`<x-note></x-note><script>
      setTimeout(() => {
        document.querySelector('x-note').attachShadow({ mode: 'open' }).innerHTML = '<p class="text" style="color: #7a0010">Saved</p>';
      }, 600);
      setInterval(() => (document.title = Date.now()), 900);
    </script>`),
  );
  const [{ selector, shadowSelector }] = result.findings;
  assert.deepEqual([selector, shadowSelector], ['x-note', 'p.text']);
});

test('like elements are one finding', async () => {
  const { findings } = await audit(
    page(`<ul>${'<li><b style="color: #7a0010">A</b></li>'.repeat(30)}</ul>`),
  );
  assert.deepEqual(
    findings.map((own) => [own.count, own.selector.split(', ').length]),
    [[30, 10]],
  );
});

test('a theme is turned on by the preference, a class or an attribute', async () => {
  const body = '<p id="fixed" style="background: #f7f5f0">A</p>';
  for (const css of [
    `@media (prefers-color-scheme: dark) { :root { ${DARK} } }`,
    `:root.dark { ${DARK} }`,
    `body[data-mode="dark"] { ${DARK} }`,
  ]) {
    const { findings } = await audit(page(body, css), BOTH);
    assert.deepEqual(
      findings.map((own) => [own.rule, own.theme]),
      [['page-contrast', 'dark']],
      css,
    );
  }
  const { findings, err } = await audit(page(body), BOTH);
  assert.deepEqual(findings, []);
  assert.match(
    err,
    /the design has a dark theme, and no preference, class or attribute turns one on/,
  );
});

test('contrast agrees with axe wherever axe is sure', async (t) => {
  const inks = ['#6b665c', '#ffffff', '#22201c60', '#0b5cad'];
  const backdrops = [
    'background: #2e2b26',
    'background: #22201c99',
    'opacity: 0.6',
    'background: #0b5cad22; font-size: 24px',
  ];
  const cells = backdrops.flatMap((backdrop, row) =>
    inks.map(
      (ink, column) =>
        `<div style="${backdrop}"><p><span id="${'abcd'[row]}${'wxyz'[column]}" style="color: ${ink}">Words</span></p></div>`,
    ),
  );
  const html = page(cells.join(''));

  const browser = await launchBrowser();
  t.after(() => browser.close());
  const tab = await browser.newPage();
  await tab.setContent(html);
  await tab.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core') });
  const { violations, incomplete } = await tab.evaluate(() =>
    window.axe.run({ runOnly: ['color-contrast'] }),
  );
  const targets = (results) =>
    results.flatMap((own) => own.nodes.map((node) => `page-contrast ${node.target}`));
  const ours = marks(await audit(html), 'page-contrast').filter(
    (own) => !targets(incomplete).includes(own),
  );
  assert.ok(ours.length > 5);
  assert.deepEqual(ours, targets(violations).toSorted());
});

test('over a gradient, an image or another element, the pixels decide', async () => {
  const picture = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"><rect width="100%" height="100%" fill="#2e2b26"/></svg>')}`;
  const result = await audit(
    page(`<div style="background: linear-gradient(#2e2b26, #22201c)"><p id="faint">A b</p><p style="color: white">C d</p></div>
      <div style="position: relative"><img src="${picture}" style="position: absolute; width: 100%; height: 100%">
        <p id="lost" style="position: relative">E f</p><p style="position: relative; color: white">G h</p></div>
      <p>Under a banner</p><div style="position: fixed; inset: auto 0 0; height: 60px; background: #2e2b26"></div>`),
  );
  assert.deepEqual(marks(result), ['page-contrast #faint', 'page-contrast #lost']);
});

test('focus may show around a control, or through a script', async () => {
  const result = await audit(
    page(
      `<p><button id="none">A</button></p><p><button id="clear">B</button></p><p class="field"><button>C</button></p>
      <p><button id="script" onfocus="queueMicrotask(() => this.className = 'on')">D</button></p><p><button disabled>E</button></p>`,
      `button:focus { outline: none } #clear:focus { outline: 2px solid transparent }
      .field:focus-within, .on { box-shadow: 0 0 0 2px #0b5cad }`,
    ),
  );
  assert.deepEqual(marks(result), ['focus-not-visible #clear', 'focus-not-visible #none']);
});

test('a small control passes with room around it, or in a sentence', async () => {
  const tiny = 'style="width: 16px; height: 16px; padding: 0; margin: 0 8px" aria-label="Close"';
  const html =
    page(`<p><button ${tiny}></button><button ${tiny}></button></p><p>See <a href="#a">a</a> <a href="#b">b</a>.</p>
    <div style="overflow: auto"><p style="width: 900px">Scrolls in its own box</p></div>`);
  assert.deepEqual(marks(await audit(html)), []);
});

test('a generic family passes only where a type style leads with it', async () => {
  const design = LIGHT.replace(
    'rounded:',
    '  code: { fontFamily: "ui-monospace, monospace", fontSize: 16px }\nrounded:',
  );
  const body = `<p id="code" style="font-family: ui-monospace, monospace">A</p>
    <p id="fallback" style="font-family: sans-serif">B</p>`;
  assert.deepEqual(marks(await audit(page(body), design), 'off-font'), ['off-font #fallback']);
});

test('a fill that is a pseudo-element, a shadow or an ancestor on hover is a backdrop', async () => {
  const result = await audit(
    page(
      `<p><button id="own">Own fill</button></p><ul><li><a href="#a">Item</a></ul>
      <p><a id="inset" href="#b">Inset</a></p><p><button id="faint">Faint</button></p>`,
      `#own, #faint { position: relative; isolation: isolate; background: none }
      :is(#own, #faint)::before { content: ""; position: absolute; inset: 0; z-index: -1; background: var(--primary) }
      #faint { color: #22201c } li a { display: block }
      li:hover { background: var(--primary) } a:hover { color: #fff }
      #inset:hover { box-shadow: inset 200px 0 var(--primary) }`,
    ),
  );
  assert.deepEqual(marks(result, 'page-contrast'), ['page-contrast #faint']);
});

test('what is no control is hovered too', async () => {
  const css = '#row:hover { background: #2e2b26 } #card:hover { box-shadow: 0 9px 9px #0004 }';
  const result = await audit(page('<p id="row">Row</p><p id="card">Card</p>', css));
  assert.deepEqual(marks(result), ['off-shadow #card', 'page-contrast #row']);
});

test('text that is covered or turned away is not judged', async () => {
  const result = await audit(
    page(
      `<div><p>Under</p><p style="background: #2e2b26">Over</p></div>
      <div><p style="backface-visibility: hidden; transform: rotateY(180deg)">Back</p></div>`,
      'div { position: relative; height: 60px } p { position: absolute; inset: 0; color: #fff }',
    ),
  );
  assert.deepEqual(marks(result), []);
});

test('advice on contrast fits the theme and the cause', async () => {
  const body = `<p id="box" style="background: #fff">Box</p><p id="faded" style="filter: opacity(.2)">Faded</p>`;
  const css = `@media (prefers-color-scheme: dark) { :root { ${DARK} } }`;
  const { findings } = await audit(page(body, css), BOTH);
  const help = (id) => findings.find((own) => own.selector === id).help;
  assert.match(help('#box'), /`colors.muted`, #6b665c$/);
  assert.match(help('#faded'), /opacity/);
  const other = await audit(page(body, css), BOTH.replace('text: "#efece4"', '$&, muted: "#aaa"'));
  assert.doesNotMatch(other.findings.find((own) => own.selector === '#box').help, /muted/);
});

test("a ring far around a control shows, and one in the page's color does not", async () => {
  const result = await audit(
    page(
      '<div id="far"><div><div><p><button>A</button></p></div></div></div><p><button id="same">B</button></p>',
      `button { outline: 0 } #far:focus-within { outline: 2px solid var(--primary) }
      #same:focus { outline: 2px solid var(--page) }`,
    ),
  );
  assert.deepEqual(marks(result), ['focus-not-visible #same']);
});

test("an app's pane is scrolled as a page is", async () => {
  const body = `<main style="height: 80vh; overflow: auto"><div style="height: 3000px"></div>
    <p id="late" style="opacity: 0; color: #fff">Late</p></main>
    <script>new IntersectionObserver(([own]) => own.isIntersecting && (late.style.opacity = 1)).observe(late)</script>`;
  assert.deepEqual(marks(await audit(page(body))), ['page-contrast #late']);
});
