// The GitHub action.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root, scratch } from '../support/harness.js';
import { action, read, run, stepWith } from './support.js';

/** The action's last step, with a designmd that prints its arguments. */
function runArgs(ARGS, exit = 0) {
  const stubs = { designmd: `printf '<%s>' "$@"; exit ${exit}` };
  return run(action.at(-1), { cwd: scratch({ 'a.md': '' }), env: { ARGS }, stubs });
}

/** The part of the cache key that the action computes when it is in `folder`. */
function sourceHash(folder, getconf = 'echo glibc 2.39') {
  const env = { GITHUB_ACTION_PATH: folder, GITHUB_OUTPUT: path.join(scratch(), 'output') };
  const { status, stderr } = run(stepWith(action, 'hash='), { env, stubs: { getconf } });
  assert.equal(status, 0, stderr);
  assert.match(read(env.GITHUB_OUTPUT), /^hash=[0-9a-f]{40,}\n$/);
  return read(env.GITHUB_OUTPUT);
}

const sources = Object.fromEntries(
  [
    '.cargo/config.toml',
    'Cargo.toml',
    'Cargo.lock',
    'design.md',
    'docs/format.md',
    'src/main.rs',
    'templates/a page.html',
  ].map((name) => [name, name]),
);

test('the action passes on every line of args, and expands nothing', () => {
  for (const args of [
    'lint --strict *.md $HOME',
    'lint\n--strict\n\n  *.md\t$HOME\n',
    'lint\r\n--strict *.md\r\n$HOME\r\n',
  ]) {
    const { status, stdout } = runArgs(args);
    assert.deepEqual([status, stdout], [0, '<lint><--strict><*.md><$HOME>']);
  }
});

test('the action fails when designmd does, and only installs when args is blank', () => {
  assert.equal(runArgs('lint', 1).status, 1);
  const { status, stdout } = runArgs(' \n', 2);
  assert.deepEqual([status, stdout], [0, '']);
});

test('the action saves its cache and sets the PATH before lint can fail', () => {
  const steps = [
    'cache/restore@',
    'cargo +stable install',
    'cache/save@',
    'GITHUB_PATH',
    'ARGS',
  ].map((text) => stepWith(action, text));
  assert.deepEqual(
    action.filter((step) => steps.includes(step)),
    steps,
  );
  const [restore, build, save] = steps;
  assert.equal(save.if, build.if);
  assert.deepEqual(save.with, {
    path: restore.with.path,
    key: `\${{ steps.${restore.id}.outputs.cache-primary-key }}`,
  });
});

test('the cache key follows each source file and the C library, and nothing else', () => {
  const hash = sourceHash(scratch(sources));
  for (const name of Object.keys(sources))
    assert.notEqual(sourceHash(scratch({ ...sources, [name]: 'edited' })), hash, name);
  assert.notEqual(sourceHash(scratch(sources), 'echo glibc 2.35'), hash);
  assert.notEqual(sourceHash(scratch(sources), 'exit 1'), hash);
  assert.equal(sourceHash(scratch({ ...sources, 'README.md': 'edited' })), hash);
});

test('the cache key is computed here, and in a subfolder of another repository', () => {
  sourceHash(root);
  const outer = scratch();
  execFileSync('git', ['init', '--quiet', outer]);
  fs.cpSync(scratch(sources), path.join(outer, 'tools'), { recursive: true });
  assert.equal(sourceHash(path.join(outer, 'tools')), sourceHash(scratch(sources)));
});

test('the action downloads the release of its own tag or commit, if its checksum is right', () => {
  const tag = `v${/^version = "(.+)"/m.exec(read(root, 'Cargo.toml'))[1]}`;
  const [folder, assets] = ['designmd-x86_64-unknown-linux-musl', `releases/download/${tag}`];
  const cwd = scratch({ [`${folder}/designmd`]: 'binary', [`${assets}/SHA256SUMS`]: '' });
  const archive = `${assets}/${folder}.tar.gz`;
  execFileSync('tar', ['-czf', archive, folder], { cwd });

  const downloads = (REF) => {
    const RUNNER_TEMP = scratch();
    const GITHUB_OUTPUT = path.join(RUNNER_TEMP, 'output');
    const env = {
      REF,
      REPOSITORY_URL: `file://${cwd}`,
      RUNNER_OS: 'Linux',
      RUNNER_ARCH: 'X64',
      RUNNER_TEMP,
      GITHUB_OUTPUT,
      GITHUB_ACTION_PATH: root,
    };
    const stubs = { git: `printf 'abc123\\trefs/tags/${tag}\\n'` };
    assert.equal(run(stepWith(action, 'download-release'), { env, stubs }).status, 0);
    assert.equal(
      fs.existsSync(GITHUB_OUTPUT),
      fs.existsSync(`${RUNNER_TEMP}/designmd/bin/designmd`),
    );
    return fs.existsSync(GITHUB_OUTPUT);
  };
  assert.equal(downloads(tag), false);
  const sum = createHash('sha256')
    .update(fs.readFileSync(path.join(cwd, archive)))
    .digest('hex');
  fs.writeFileSync(path.join(cwd, assets, 'SHA256SUMS'), `${sum}  ${folder}.tar.gz\n`);
  assert.deepEqual([tag, 'abc123', 'main', 'def456', ''].map(downloads), [
    true,
    true,
    false,
    false,
    false,
  ]);
});
