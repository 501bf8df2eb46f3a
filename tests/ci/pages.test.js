// The steps of the Pages workflow, in a repository that has only copied it.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { parse } from 'yaml';
import { binary, root, scratch } from '../support/harness.js';
import { read, stepWith } from './support.js';

const { steps } = parse(read(root, '.github/workflows/pages.yml')).jobs.build;
const design = (name) => `---\nname: ${name}\ncolors:\n  primary: "#1f5fd1"\n---\n`;

async function listen(handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1').unref();
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Runs the job's scripts on a fresh runner, and returns the folder that it would upload. */
async function runJob(cwd, BASE_URL) {
  const RUNNER_TEMP = scratch({ 'bin/npm': '#!/bin/sh\n' });
  const bin = path.join(RUNNER_TEMP, 'bin');
  fs.chmodSync(path.join(bin, 'npm'), 0o755);
  fs.symlinkSync(path.resolve(binary), path.join(bin, 'designmd'));
  const env = { PATH: bin + path.delimiter + process.env.PATH, RUNNER_TEMP, BASE_URL };
  for (const { run } of steps.filter((step) => step.run))
    await promisify(execFile)('bash', ['-e', '-c', run], { cwd, env });

  const upload = stepWith(steps, 'upload-pages-artifact').with;
  assert.equal(upload['include-hidden-files'], true);
  return upload.path.replace('${{ runner.temp }}', RUNNER_TEMP);
}

test('a URL stays with its entry from one deploy to the next', async () => {
  let deployed = scratch();
  const site = await listen((request, response) => {
    const file = path.join(deployed, request.url.split('?')[0]);
    if (!fs.existsSync(file)) return response.writeHead(404).end('Not found');
    response.writeHead(200, { 'content-type': 'application/json; charset=utf-8' }).end(read(file));
  });
  const urls = () => JSON.parse(read(deployed, 'catalog.json')).designs.map(({ url }) => url);

  const cwd = scratch({ 'a/acme/DESIGN.md': design('A'), 'b/acme/DESIGN.md': design('B') });
  deployed = await runJob(cwd, site);
  const [first, second] = urls();
  assert.equal(first, 'designs/acme/');

  fs.rmSync(path.join(cwd, 'a'), { recursive: true });
  deployed = await runJob(cwd, site);
  assert.deepEqual(urls(), [second]);
});

test("a project's one design deploys as its style guide, unless it has errors", async () => {
  const site = await listen((request, response) => response.writeHead(404).end());
  const project = (text) =>
    scratch({ 'DESIGN.md': text, 'designmd.toml': '[gallery]\nguide = true\n' });
  const deployed = await runJob(project(design('Harbor')), site);
  assert.match(read(deployed, 'index.html'), /<h1>Harbor<\/h1>/);
  assert.ok(
    read(deployed, 'index.html').includes(
      `curl -O ${site.replaceAll('/', '&#x2f;')}&#x2f;DESIGN.md`,
    ),
  );

  const broken = design('Harbor').replace('#1f5fd1', '{colors.missing}');
  await assert.rejects(runJob(project(broken), site), { stdout: /::error/ });
});

test('a sign-in page is no manifest, and any other answer stops the job', async () => {
  const cwd = scratch({ 'a/DESIGN.md': design('A') });
  const answering = (status) =>
    listen((request, response) =>
      response.writeHead(status, { 'content-type': 'text/html' }).end(),
    );
  assert.ok(fs.existsSync(path.join(await runJob(cwd, await answering(200)), 'index.html')));
  await assert.rejects(runJob(cwd, await answering(400)), { stdout: /HTTP 400/ });
});
