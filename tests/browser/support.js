// What the browser tests share: built sites, a server, pages and `designmd watch`.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import readline from 'node:readline';
import { after } from 'node:test';
import { binary, designmd, launchBrowser, scratch } from '../support/harness.js';
import { PATIENCE, eventually } from '../support/waiting.js';

export { eventually };

const SUB_PATH = '/some/sub-path/';
const TYPES = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
};

const browser = await launchBrowser();
after(() => browser.close());

/** Builds a gallery of these files, and returns the site's folder. */
export function build(files, { language } = {}) {
  const cwd = scratch(language && { 'designmd.toml': `[gallery]\nlanguage = "${language}"\n` });
  designmd(['gallery', 'build', scratch(files), '--out', 'site'], { cwd });
  return path.join(cwd, 'site');
}

/** Starts a server on a free port, and returns its origin. */
export async function listen(handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Serves a folder under a sub-path, as GitHub Pages does, and returns its URL. */
export async function serve(folder) {
  const origin = await listen((request, response) => {
    const name = decodeURIComponent(request.url.split('?')[0]).replace(/\/$/, '/index.html');
    const file = path.join(folder, name.slice(SUB_PATH.length));
    if (!name.startsWith(SUB_PATH) || !fs.existsSync(file)) return response.writeHead(404).end();
    response
      .writeHead(200, {
        'content-type': `${TYPES[path.extname(file)] ?? 'text/plain'}; charset=utf-8`,
      })
      .end(fs.readFileSync(file));
  });
  return origin + SUB_PATH;
}

/** A page in a fresh profile. The test fails if a script throws or a request leaves the site. */
export async function open(t, site, address = '', options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);

  const faults = [];
  context.on('weberror', (fault) => faults.push(fault.error().message));
  await context.route(
    (url) => !url.href.startsWith(site),
    (route) => {
      faults.push(`asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });

  const page = await context.newPage();
  await page.goto(site + address);
  return page;
}

/** Waits until the visible elements that match have exactly these texts. */
export const shows = (page, selector, texts) =>
  eventually(() => page.locator(selector).filter({ visible: true }).allTextContents(), texts);
export const showsCards = (page, titles) => shows(page, '#cards h3', titles);
export const showsColumns = (page, titles) => shows(page, '.column h2', titles);

/** Waits until this tab is marked as current, and its panel is the only one in view. */
export async function showsTab(page, id) {
  await eventually(
    () =>
      page.locator('.panel-page:visible').evaluateAll((panels) => panels.map((panel) => panel.id)),
    [id],
  );
  assert.equal(await page.locator('.tabs [aria-current]').getAttribute('href'), `#${id}`);
}

export const openTab = (page, id) =>
  page.click(`.tabs a[href="#${id}"]`).then(() => showsTab(page, id));
export const search = (page, query) => page.getByRole('searchbox').fill(query);
export const parameters = (page) => Object.fromEntries(new URL(page.url()).searchParams);
export const background = (page, selector) =>
  page
    .locator(`${selector}:visible`)
    .first()
    .evaluate((node) => getComputedStyle(node).backgroundColor);

/** Ticks a card's Compare box, which shows under the pointer. */
export async function pick(page, slug) {
  await page.hover(`[data-slug="${slug}"]`);
  await page.click(`[data-slug="${slug}"] .pick`);
}

/** Runs `designmd watch` on `target` among these files, until the test ends. */
export async function watch(t, files, target, { cwd = scratch(files), port = '0' } = {}) {
  const child = spawn(binary, ['watch', target, '--port', port], {
    cwd,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  t.after(() => child.kill());

  const site = await new Promise((resolve, reject) => {
    child
      .on('error', reject)
      .on('exit', (status) => reject(new Error(`designmd watch exited ${status}`)));
    readline.createInterface(child.stderr).on('line', (line) => {
      const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
      if (origin) resolve(`${origin}/`);
    });
  });

  return {
    site,
    save(name, text) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), text);
    },
    rename: (from, to) => fs.renameSync(path.join(cwd, from), path.join(cwd, to)),
    stop: () => child.kill() && once(child, 'exit'),
    restart: () => watch(t, files, target, { cwd, port: new URL(site).port }),
    remove: (name) => fs.rmSync(path.join(cwd, name), { recursive: true }),
  };
}
