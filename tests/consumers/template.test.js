import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { designmd, root, scratch } from '../support/harness.js';
import { fixture, openPage } from './support.js';

const manual = fs.readFileSync(path.join(root, 'docs/export.md'), 'utf8');
const fromTemplates = manual.slice(manual.indexOf('## Templates'));
const example = (language) =>
  fromTemplates.match(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms'))[1];
const template = fixture('android.xml.jinja');
const render = (design, ...options) =>
  designmd(['export', fixture(design), '--template', template, ...options]).stdout;

test("the manual's template is the fixture", () => {
  assert.equal(example('jinja'), fs.readFileSync(template, 'utf8'));
});

test("the manual's design renders as the manual shows", () => {
  const input = example('yaml');
  assert.equal(designmd(['export', '-', '--template', template], { input }).stdout, example('xml'));
});

test('the resources are well-formed XML with the right values', async (t) => {
  const { page, close } = await openPage('', '');
  t.after(close);

  const resources = (xml) =>
    page.evaluate((text) => {
      const document = new DOMParser().parseFromString(text, 'text/xml');
      if (document.querySelector('parsererror')) throw new Error('not well-formed');
      return Object.fromEntries(
        [...document.documentElement.children].map((each) => [
          each.getAttribute('name'),
          each.textContent,
        ]),
      );
    }, xml);

  const { focus, scrim, kelp, spacing_0_5, text_body } = await resources(
    render('complete.md', '--theme', 'dark'),
  );
  assert.deepEqual(
    [focus, scrim, kelp, spacing_0_5, text_body],
    ['#7ab8f5', '#66000000', '#439458', '3dp', '16sp'],
  );
  assert.equal((await resources(render('awkward.md'))).style_p_id_leak, '#000007');
});

test("the manual's targets are written, and --check sees a stale one", () => {
  const design = fs.readFileSync(fixture('complete.md'), 'utf8');
  const cwd = scratch({
    'DESIGN.md': design,
    'designmd.toml': example('toml'),
    'android.xml.jinja': example('jinja'),
  });

  assert.throws(
    () => designmd(['export', '--check'], { cwd }),
    /exited 1: .*src\/theme\.css is missing/,
  );

  designmd(['export'], { cwd });
  designmd(['export', '--check'], { cwd });
  const night = fs.readFileSync(path.join(cwd, 'res/values-night/tokens.xml'), 'utf8');
  assert.equal(night, render('complete.md', '--theme', 'dark'));

  fs.writeFileSync(path.join(cwd, 'DESIGN.md'), design.replace('md: 18px', 'md: 20px'));
  assert.throws(
    () => designmd(['export', '--check'], { cwd }),
    /exited 1: .*src\/theme\.css is stale/,
  );
});
