// The recipes of docs/ci.md for a pull request, and the repository's own workflow for one.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { binary, scratch } from '../support/harness.js';
import { jobs, read, recipe, run, stepWith } from './support.js';

const clean = '---\ncolors:\n  primary: "#1f5fd1"\n---\n';
const broken = '---\ncolors:\n  primary: "{colors.missing}"\n---\n';
const designmd = `exec '${path.resolve(binary)}' "$@"`;
const reporting = stepWith(recipe, 'GITHUB_STEP_SUMMARY');

/** A checkout whose base has one clean design and one with an old error. */
function pullRequest(design) {
  const cwd = scratch({ 'DESIGN.md': clean, 'old/DESIGN.md': broken });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd });
  git('init', '--quiet');
  git('add', '.');
  git('commit', '--quiet', '--no-gpg-sign', '--message=base');
  git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  fs.writeFileSync(path.join(cwd, 'DESIGN.md'), design);
  const RUNNER_TEMP = scratch();
  const env = {
    RUNNER_TEMP,
    GITHUB_BASE_REF: 'main',
    GITHUB_REPOSITORY: 'acme/app',
    GITHUB_STEP_SUMMARY: path.join(RUNNER_TEMP, 'summary'),
    NUMBER: '7',
  };
  return { cwd, env, stubs: { designmd } };
}

const own = stepWith(
  jobs.flatMap((job) => job.steps),
  'diff --since',
);
for (const [name, step, status] of [
  ['the recipe', reporting, 1],
  ['our own workflow', own, 0],
]) {
  test(`${name} reports a pull request, and annotates only its new findings`, () => {
    const checkout = pullRequest(broken);
    const result = run(step, checkout);
    assert.equal(result.status, status, result.stderr);
    assert.match(result.stdout, /^::error file=DESIGN\.md,line=3,/m);
    assert.doesNotMatch(result.stdout, /old\/DESIGN\.md/);
    assert.match(read(checkout.env.GITHUB_STEP_SUMMARY), /broken-ref/);
    assert.match(read(checkout.env.RUNNER_TEMP, 'changes.html'), /^<!doctype html>/);

    checkout.env.GITHUB_BASE_REF = 'unknown';
    assert.notEqual(run(step, checkout).status, 0);
  });
}

/** The request that the comment's step sends, when the search for its comment prints `found`. */
function comment(design, found) {
  const checkout = pullRequest(design);
  run(reporting, checkout);
  const gh = `case "$*" in *--paginate*) printf '${found}' ;; *) echo "$4 $5" && cat "\${7#body=@}" ;; esac`;
  const { status, stdout, stderr } = run(stepWith(recipe, 'gh api'), {
    ...checkout,
    stubs: { gh },
  });
  assert.equal(status, 0, stderr);
  return stdout;
}

test('the recipe keeps one comment, and starts none without a change', () => {
  const [, opening] = /startswith\("(.+?)"\)/.exec(stepWith(recipe, 'gh api').run);
  const first = comment(broken, '');
  assert.ok(first.startsWith(`POST repos/acme/app/issues/7/comments\n${opening}\n`), first);
  assert.match(first, /broken-ref/);
  assert.match(comment(clean, '41\\n'), /^PATCH .*\/issues\/comments\/41\n.*No design changed/s);
  assert.equal(comment(clean, ''), '');
});
