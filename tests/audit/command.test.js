// Around the rules: crawling, logins, failures, the report, the baseline, MCP and `import`.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { binary, launchBrowser, scratch } from '../support/harness.js';
import { DARK, LIGHT, audit, env, marks, page, run, serve } from './support.js';

const STRAY = '<p id="stray" style="color: #7a0010">Late</p>';
const project = (files) => scratch({ 'DESIGN.md': LIGHT, ...files });

test('a crawl keeps to its origin and its limit, and does nothing', async (t) => {
  const other = await serve(t, { '/': page('') });
  const links = ['/a#top', '/a', '/away', '/log-out', '/notes.pdf', '/data', other.url, '/b', '/c'];
  const site = await serve(t, {
    '/': page(`${links.map((own) => `<p><a href="${own}">Link</a></p>`).join('')}
      <form method="post" action="/delete"></form><script>document.forms[0].submit()</script>`),
    '/a': page(STRAY),
    '/away': (response) => response.writeHead(302, { location: other.url }).end(),
    '/data': (response) =>
      response.writeHead(200, { 'content-type': 'application/json' }).end('{}'),
    '/b': page(''),
  });
  const { code, findings, err } = await run(
    project(),
    'audit',
    site.url,
    '--crawl',
    '--max-pages',
    '5',
  );
  assert.deepEqual([code, findings.map((own) => own.url)], [0, [`${site.url}/a`]], err);
  assert.match(err, /page 5 of at most 5\n.*did not open 1 linked page/);
  assert.deepEqual(other.requests, []);
  assert.deepEqual(
    site.requests.filter((own) => !own.includes('favicon')),
    ['/', '/a', '/away', '/data', '/b'].map((own) => `GET ${own}`),
  );
});

test('a folder is served as a host would, without its hidden files', async () => {
  const script = `fetch('/.env').then((own) => own.ok || (document.body.innerHTML += '${STRAY}'))`;
  const cwd = project({
    'dist/index.html': page('<a href="/docs">Docs</a>'),
    'dist/docs/index.html': page('<script type="module" src="/app.js"></script>'),
    'dist/app.js': script,
    'dist/.env': 'secret',
  });
  const { findings } = await run(cwd, 'audit', 'dist', '--crawl');
  assert.deepEqual(
    findings.map((own) => own.file),
    ['dist/docs'],
  );
});

test('cookies open a page behind a login', async (t) => {
  const { url } = await serve(t, {
    '/': (response, { headers }) =>
      response
        .writeHead(headers.cookie === 'key=open' ? 200 : 401, { 'content-type': 'text/html' })
        .end(page(STRAY)),
  });
  const cwd = project({
    'cookies.txt':
      '# Netscape HTTP Cookie File\n#HttpOnly_127.0.0.1\tFALSE\t/\tFALSE\t0\tkey\topen\n',
    'state.json': JSON.stringify({
      cookies: [{ name: 'key', value: 'open', domain: '127.0.0.1', path: '/' }],
    }),
    'broken.txt': 'key=open',
  });
  assert.equal((await run(cwd, 'audit', url)).code, 2);
  for (const file of ['cookies.txt', 'state.json'])
    assert.deepEqual(marks(await run(cwd, 'audit', url, '--cookies', file)), [
      'off-palette #stray',
    ]);
  const { err } = await run(cwd, 'audit', url, '--cookies', 'broken.txt');
  assert.match(
    err,
    /^error: broken.txt:1: a line of a cookies.txt has seven fields, with tabs between\n$/,
  );
});

test('what was not seen exits 2', async (t) => {
  const { url } = await serve(t, {
    '/': page('<script>alert("Hi")</script>'),
    '/busy': page('<script>for (;;);</script>'),
    '/text': (response) => response.writeHead(200, { 'content-type': 'text/plain' }).end('Hi'),
  });
  for (const [said, ...args] of [
    [/it answered 404/, url, `${url}/gone`],
    [/did not finish in time/, `${url}/busy`, '--timeout', '2'],
    [/it is no HTML page/, `${url}/text`],
    [/nothing in it matches `main`/, url, '--only', 'main'],
    [/is not a valid selector/, url, '--exclude', '[['],
    [/there is no browser at/, url, '--browser', './missing'],
    [/did not start as a browser/, url, '--browser', process.execPath],
    [/has no index.html/, '.'],
    [/would replace DESIGN.md/, url, '--report', 'DESIGN.md'],
  ]) {
    const { code, err } = await run(project(), 'audit', ...args);
    assert.equal(code, 2, err);
    assert.match(err, said);
  }
});

test('no process and no profile outlives it, however it ends', async (t) => {
  for (const signal of ['SIGINT', 'SIGKILL', null]) {
    const temporary = scratch();
    let reached;
    const isOpen = new Promise((done) => (reached = done));
    const { url } = await serve(t, {
      '/': (response) =>
        signal ? reached() : response.setHeader('content-type', 'text/html').end(page('')),
    });
    const child = spawn(binary, ['audit', url], {
      cwd: project(),
      env: { ...env, TMPDIR: temporary },
      stdio: 'ignore',
    });
    if (signal) isOpen.then(() => child.kill(signal));
    await once(child, 'exit');

    const left = () => [
      ...fs.readdirSync(temporary),
      ...spawnSync('ps', ['-ww', '-A', '-o', 'args'], { encoding: 'utf8' })
        .stdout.split('\n')
        .filter((own) => own.includes(temporary)),
    ];
    for (let tries = 0; tries < 100 && left().length > 0; tries++) await pause(100);
    assert.deepEqual(left(), [], signal);
  }
});

test('elements can be ignored, and a baseline takes in the rest', async () => {
  const html = page(`${STRAY}<div class="ad"><b style="color: #7a0011">A</b></div>
    <p id="own" data-designmd-ignore="off-palette" style="color: #7a0012; font-weight: 300">B</p>`);
  const cwd = project({ 'index.html': html, 'designmd.toml': '[audit]\nexclude = [".ad"]\n' });
  const first = await run(cwd, 'audit', '.', '--show-ignored');
  assert.deepEqual(marks(first), ['off-palette #stray', 'off-weight #own']);
  assert.deepEqual(
    JSON.parse(first.out).ignored.map((own) => own.reason),
    Array(2).fill('in an ignored element'),
  );

  await run(cwd, 'audit', '.', '--write-baseline');
  await run(cwd, 'check', '--write-baseline');
  fs.appendFileSync(
    path.join(cwd, 'index.html'),
    '<h2 id="new" style="font: inherit; color: #7a0010">C</h2>',
  );
  const later = await run(cwd, 'audit', '.', '--strict');
  assert.deepEqual([later.code, marks(later)], [1, ['off-palette #new']]);
});

test('each format names the page and the element', async () => {
  for (const format of ['text', 'markdown', 'github', 'sarif']) {
    const { out } = await audit(page(STRAY), LIGHT, '--format', format);
    assert.match(out, /index\.html[^]*#stray \(light, 1280px\)/, format);
  }
});

test("the report boxes each finding, and a page's text stays text", async (t) => {
  const font = `'<img src=x onerror=top.marked=1>'`;
  const cwd = project({ 'index.html': page(`${STRAY}<p style="font-family: ${font}">Text</p>`) });
  await run(cwd, 'audit', '.', '--report', 'audit.html');
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const tab = await browser.newPage({ bypassCSP: true });
  await tab.goto(`file://${cwd}/audit.html`);
  assert.equal(await tab.locator('img').count(), 1);
  assert.match(await tab.locator('ol').innerText(), /#7a0010 is not a color[^]*<img src=x onerror/);

  const [image, box] = await Promise.all(
    ['img', '#box-1'].map((own) => tab.locator(own).boundingBox()),
  );
  await tab.goto(`file://${cwd}/index.html`);
  const { y } = await tab.locator('#stray').boundingBox();
  assert.ok(Math.abs(((box.y - image.y) * 1280) / image.width - y) < 2);
});

test("an agent's browser reaches only this machine and the listed hosts", async (t) => {
  // A second loopback network stands for any other host.
  const outside = await serve(t, { '/': page(STRAY) }, '127.0.1.1');
  const { url } = await serve(t, {
    '/': page(`${STRAY}<img src="${outside.url}/a.png"><iframe src="${outside.url}"></iframe>`),
    '/away': (response) => response.writeHead(302, { location: outside.url }).end(),
  });
  const cwd = project({ 'index.html': page(STRAY) });
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StdioClientTransport({ command: binary, args: ['mcp'], cwd, env }));
  t.after(() => client.close());
  const ask = async (url) =>
    (await client.callTool({ name: 'audit', arguments: { url } })).content[0].text;

  for (const own of [url, 'index.html'])
    assert.match(await ask(own), /#stray \(light, 1280px\) warning off-palette/);
  assert.match(await ask(outside.url), /is not on this machine/);
  assert.match(await ask(`${url}/away`), /cannot audit/);
  assert.match(
    await ask(`file://${project({ 'index.html': page('') })}/index.html`),
    /in the project/,
  );
  assert.deepEqual(outside.requests, []);

  fs.writeFileSync(path.join(cwd, 'designmd.toml'), '[audit]\nhosts = ["127.0.1.1"]\n');
  assert.match(await ask(outside.url), /off-palette/);
});

test('`import` writes a design that its page then passes', async (t) => {
  const html = page(
    `<p>Twelve berths are free tonight.</p><p><small>Updated now</small></p><p><button>Book</button></p>
    <p>H<sub>2</sub>O is <span>free</span></p>`,
    `span { color: #166534 } .dark span { color: #86efac } small { font-size: 12px } .dark { ${DARK} } :root.dark { ${DARK} }`,
  );
  const { url } = await serve(t, { '/?key=secret': html, '/': html });
  const cwd = scratch();
  await run(cwd, 'import', `${url}/?key=secret`, '--out', 'DESIGN.md');
  assert.doesNotMatch(fs.readFileSync(path.join(cwd, 'DESIGN.md'), 'utf8'), /secret/);

  const design = JSON.parse((await run(cwd, 'export', '--format', 'json')).out);
  const hexes = ({ colors }) => ['primary', 'background', 'text'].map((name) => colors[name].hex);
  assert.deepEqual(hexes(design), ['#0b5cad', '#f7f5f0', '#22201c']);
  assert.deepEqual(hexes(design.themes.dark), ['#8fc0f5', '#14130f', '#efece4']);
  const sizes = Object.entries(design.typography).map(
    ([name, own]) => `${name} ${own.value.fontSize}`,
  );
  assert.deepEqual(sizes, ['body 16px', 'h1 32px', 'caption 12px']);
  assert.equal(design.components['button-primary'].value.rounded, '4px');
  assert.deepEqual((await run(cwd, 'audit', url)).findings, []);
});
