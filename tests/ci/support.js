// The action, the workflows and the recipes of docs/ci.md, and a way to run a step without GitHub.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { root, scratch } from '../support/harness.js';

export const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
export const action = parse(read(root, 'action.yml')).runs.steps;
const workflows = fs
  .readdirSync(path.join(root, '.github/workflows'))
  .map((name) => parse(read(root, '.github/workflows', name)));
export const jobs = workflows.flatMap((workflow) => Object.values(workflow.jobs));
export const release = workflows.find(({ name }) => name === 'Release').jobs.build;

export const blocks = [...read(root, 'docs/ci.md').matchAll(/^```yaml\n(.*?)^```/gms)].map(
  ([, block]) => parse(block),
);
export const recipe = [
  ...blocks.find((block) => block.jobs).jobs.design.steps,
  ...blocks.filter(Array.isArray).flat(),
];

export const stepWith = (steps, text) =>
  steps.find((step) => (step.run ?? step.uses).includes(text)) ??
  assert.fail(`no step has ${text}`);

/** Runs a step as GitHub does with `shell: bash`. `stubs` are shell scripts that stand in for commands. */
export function run(step, { cwd = scratch(), env = {}, stubs = {} }) {
  const bin = scratch();
  for (const [name, script] of Object.entries(stubs))
    fs.writeFileSync(path.join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const PATH = bin + path.delimiter + process.env.PATH;
  const args = ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run];
  return spawnSync('bash', args, { cwd, env: { ...process.env, PATH, ...env }, encoding: 'utf8' });
}
