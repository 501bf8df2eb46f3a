// The repository's own workflows.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { root, scratch } from '../support/harness.js';
import { action, jobs, read, recipe, release, run, stepWith } from './support.js';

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

test('Linux releases are built against the glibc that the manual names', () => {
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

test('a release stops unless its tag is the version of the crate and the extension', () => {
  const [, version] = /^version = "(.+)"/m.exec(read(root, 'Cargo.toml'));
  const step = stepWith(release.steps, 'GITHUB_REF_NAME');
  const status = (GITHUB_REF_NAME) => run(step, { cwd: root, env: { GITHUB_REF_NAME } }).status;
  assert.deepEqual([`v${version}`, 'v99.0.0'].map(status), [0, 1]);
});
