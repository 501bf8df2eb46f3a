// The pre-commit hooks and the recipes of docs/ci.md.
import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { binary, root, scratch } from '../support/harness.js';
import { blocks, read, recipe, run, stepWith } from './support.js';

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
  // An audit needs the build before it to have passed.
  for (const step of later.filter(({ run }) => !run?.includes('designmd audit')))
    assert.match(step.if ?? '', /^\$\{\{ !cancelled\(\) /, step.run ?? step.uses);
});

test('the recipe grants what checkout and the upload need', () => {
  assert.deepEqual(
    blocks.flatMap((block) => block.permissions ?? []),
    [{ contents: 'read' }, { actions: 'read', contents: 'read', 'security-events': 'write' }],
  );
});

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
