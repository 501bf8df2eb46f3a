// The action, the workflows, the hooks and the recipes of docs/ci.md, as far as they run without GitHub.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { binary, root, scratch } from '../support/harness.js';

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const action = parse(read(root, 'action.yml')).runs.steps;
const workflows = fs
  .readdirSync(path.join(root, '.github/workflows'))
  .map((name) => parse(read(root, '.github/workflows', name)));
const jobs = workflows.flatMap((workflow) => Object.values(workflow.jobs));
const release = workflows.find(({ name }) => name === 'Release').jobs.build;

const blocks = [...read(root, 'docs/ci.md').matchAll(/^```yaml\n(.*?)^```/gms)].map(([, block]) =>
  parse(block),
);
const recipe = [
  ...blocks.find((block) => block.jobs).jobs.design.steps,
  ...blocks.filter(Array.isArray).flat(),
];

const stepWith = (steps, text) =>
  steps.find((step) => (step.run ?? step.uses).includes(text)) ??
  assert.fail(`no step has ${text}`);

/** Runs a step as GitHub does with `shell: bash`. `stubs` are shell scripts that stand in for commands. */
function run(step, { cwd = scratch(), env = {}, stubs = {} }) {
  const bin = scratch();
  for (const [name, script] of Object.entries(stubs))
    fs.writeFileSync(path.join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const PATH = bin + path.delimiter + process.env.PATH;
  const args = ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run];
  return spawnSync('bash', args, { cwd, env: { ...process.env, PATH, ...env }, encoding: 'utf8' });
}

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

test('the lint hook takes design.md in any letter case, and no other name', () => {
  const { files } = parse(read(root, '.pre-commit-hooks.yaml')).find(
    ({ id }) => id === 'designmd-lint',
  );
  // Python's leading (?i) is a flag in JavaScript.
  const pattern = files.startsWith('(?i)') ? new RegExp(files.slice(4), 'i') : new RegExp(files);
  for (const name of ['DESIGN.md', 'design.md', 'web/Design.MD', '.stitch/DESIGN.md'])
    assert.match(name, pattern);
  for (const name of ['redesign.md', 'DESIGN.md.bak', 'design.md/README.md', 'design_md'])
    assert.doesNotMatch(name, pattern);
});

test("the recipe's later steps run after lint fails", () => {
  const later = recipe.slice(recipe.indexOf(stepWith(recipe, 'OWNER/designmd')) + 1);
  for (const text of ['GITHUB_STEP_SUMMARY', '--format sarif', 'upload-sarif'])
    stepWith(later, text);
  for (const step of later)
    assert.match(step.if ?? '', /^\$\{\{ !cancelled\(\) /, step.run ?? step.uses);
});

test('the recipe grants what checkout and the upload need', () => {
  assert.deepEqual(
    blocks.flatMap((block) => block.permissions ?? []),
    [{ contents: 'read' }, { actions: 'read', contents: 'read', 'security-events': 'write' }],
  );
});

const clean = '---\ncolors:\n  primary: "#1f5fd1"\n---\n';
const broken = '---\ncolors:\n  primary: "{colors.missing}"\n---\n';
const real = { designmd: `exec '${path.resolve(binary)}' "$@"` };

test('the recipe uploads the SARIF of a failing design, and nothing when lint cannot run', () => {
  const [write, upload] = [stepWith(recipe, '--format sarif'), stepWith(recipe, 'upload-sarif')];
  const cwd = scratch({ 'DESIGN.md': broken });
  assert.equal(run(write, { cwd, stubs: real }).status, 0);
  assert.ok(
    JSON.parse(read(cwd, upload.with.sarif_file)).runs[0].results.some(
      ({ ruleId }) => ruleId === 'broken-ref',
    ),
  );
  assert.notEqual(run(write, { stubs: real }).status, 0);
  assert.ok(upload.if?.includes(`steps.${write.id}.outcome == 'success'`));
});

test('the recipe writes the summary of a pull request that it fails', () => {
  const step = stepWith(recipe, 'GITHUB_STEP_SUMMARY');
  assert.match(step.if ?? '', /github\.event_name == 'pull_request'/);
  const cwd = scratch({ 'DESIGN.md': clean });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
      cwd,
    });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--no-gpg-sign', '--message=base');
  git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  fs.writeFileSync(path.join(cwd, 'DESIGN.md'), broken);
  const env = { GITHUB_BASE_REF: 'main', GITHUB_STEP_SUMMARY: path.join(cwd, 'summary') };
  assert.equal(run(step, { cwd, env, stubs: real }).status, 1);
  assert.match(read(env.GITHUB_STEP_SUMMARY), /primary/);
});

test('no action is of a version that runs on Node 20', () => {
  const firstOnNode24 = {
    'actions/cache/restore': 5,
    'actions/cache/save': 5,
    'actions/checkout': 5,
    'actions/configure-pages': 6,
    'actions/deploy-pages': 5,
    'actions/download-artifact': 7,
    'actions/setup-node': 5,
    'actions/upload-artifact': 6,
    'actions/upload-pages-artifact': 5,
    'github/codeql-action/upload-sarif': 4,
  };
  for (const { uses } of [...action, ...recipe, ...jobs.flatMap((job) => job.steps)]) {
    if (!uses || uses === './' || uses.startsWith('OWNER/')) continue;
    const [name, major] = uses.split('@v');
    assert.ok(Number(major) >= firstOnNode24[name], uses);
  }
});

test('no job is on ubuntu-22.04, and Linux releases are built against the glibc that the manual names', () => {
  assert.doesNotMatch(JSON.stringify(jobs), /ubuntu-22\.04/);
  assert.equal(release.container, '${{ matrix.container }}');
  const [, minor] = read(root, 'docs/install.md').match(/glibc 2\.(\d+)/);
  for (const { target, container } of release.strategy.matrix.include) {
    const expected = target.includes('linux-gnu')
      ? `quay.io/pypa/manylinux_2_${minor}_${target.split('-')[0]}`
      : undefined;
    assert.equal(container, expected);
  }
});

test('a release packs the binary of the dist profile', () => {
  assert.match(stepWith(release.steps, 'cargo +stable build').run, / --profile dist /);
  const cwd = scratch({
    'target/some-target/dist/designmd.exe': '',
    'README.md': '',
    'LICENSE-MIT': '',
  });
  const { status, stderr } = run(stepWith(release.steps, 'tar '), {
    cwd,
    env: { TARGET: 'some-target', SUFFIX: '.exe' },
  });
  assert.equal(status, 0, stderr);
  assert.match(
    execFileSync('tar', ['-tzf', 'designmd-some-target.tar.gz'], { cwd, encoding: 'utf8' }),
    /\/designmd\.exe$/m,
  );
});

test('a release has a binary for each platform of the npm package', () => {
  const targets = release.strategy.matrix.include.map(({ target }) => target);
  assert.deepEqual(
    targets.sort(),
    Object.values(JSON.parse(read(root, 'npm/platforms.json'))).sort(),
  );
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
