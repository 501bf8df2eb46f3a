// A design, a stylesheet that follows it, and ways to audit pages that use both.
import { execFile } from 'node:child_process';
import http from 'node:http';
import { binary, browserOptions, scratch } from '../support/harness.js';

export const env = { ...process.env, CHROME_PATH: browserOptions().executablePath };

export const LIGHT = `---
name: Quay
colors: { primary: "#0b5cad", on-primary: "#ffffff", page: "#f7f5f0", text: "#22201c", muted: "#6b665c", night: "#2e2b26" }
typography:
  title: { fontFamily: "Arial, sans-serif", fontSize: 32px, fontWeight: 700 }
  body: { fontFamily: "Arial, sans-serif", fontSize: 16px, fontWeight: 400 }
rounded: { control: 4px, card: 16px }
shadows: { raised: "0 1px 2px #0002" }
components:
  button-primary: { backgroundColor: "{colors.primary}", textColor: "{colors.on-primary}", rounded: "{rounded.control}" }
forbid: [uppercase]
---
`;
export const BOTH = LIGHT.replace(
  'forbid:',
  'themes: { dark: { colors: { primary: "#8fc0f5", on-primary: "#14130f", page: "#14130f", text: "#efece4" } } }\nforbid:',
);
export const DARK = '--page: #14130f; --text: #efece4; --primary: #8fc0f5; --on-primary: #14130f';

export const page = (
  body,
  css = '',
) => `<!doctype html><meta charset="utf-8"><title>Quay | Home</title>
<style>
  :root { --page: #f7f5f0; --text: #22201c; --primary: #0b5cad; --on-primary: #fff }
  body { background: var(--page); color: var(--text); font: 16px/1.5 Arial, sans-serif }
  a { color: var(--primary) }
  button { padding: 12px; border: 0; border-radius: 4px; background: var(--primary); color: var(--on-primary); font: inherit }
  ${css}
</style>
<h1>Berths</h1>${body}`;

/** It does not block, so that a server of the test can answer. */
export function run(cwd, ...args) {
  return new Promise((done) => {
    execFile(binary, args, { cwd, env, maxBuffer: 1 << 28 }, (error, out, err) => {
      const findings = out.startsWith('{') ? JSON.parse(out).findings : undefined;
      done({ code: error?.code ?? 0, out, err, findings });
    });
  });
}

export const audit = (html, design = LIGHT, ...args) =>
  run(scratch({ 'DESIGN.md': design, 'index.html': html }), 'audit', 'index.html', ...args);

/** Each finding of some rules as `rule selector`, in order of spelling. */
export const marks = ({ findings }, ...rules) =>
  findings
    .filter(({ rule }) => rules.length === 0 || rules.includes(rule))
    .map(({ rule, selector }) => `${rule} ${selector}`)
    .toSorted();

/** Each route is a page's HTML, or a function that answers. */
export async function serve(t, routes, host = '127.0.0.1') {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const route = routes[request.url];
    if (typeof route === 'function') route(response, request);
    else response.writeHead(route ? 200 : 404, { 'content-type': 'text/html' }).end(route ?? 'No');
  });
  await new Promise((ready) => server.listen(0, host, ready));
  t.after(() => server.close().closeAllConnections());
  return { url: `http://${host}:${server.address().port}`, requests };
}
