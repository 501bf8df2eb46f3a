import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { binary, root, scratch } from '../support/harness.js';
import { APP, DESIGN } from './support.js';

const outside = scratch({ 'DESIGN.md': DESIGN.replace('0b5cad', '5ec4e7'), 'a.css': '' });
const cwd = scratch(APP);
fs.symlinkSync(outside, path.join(cwd, 'linked'));
const client = new Client({ name: 'test', version: '1' });
await client.connect(
  new StdioClientTransport({
    command: binary,
    args: ['mcp', '--gallery', path.join(root, 'gallery')],
    cwd,
  }),
);
after(() => client.close());

async function call(name, args, fails = false) {
  const { content, isError } = await client.callTool({ name, arguments: args });
  assert.equal(isError, fails, content[0].text);
  return content[0].text;
}

/** A server of its own for these files, as a function that gives a tool's answer. */
async function serve(t, files) {
  const own = new Client({ name: 'test', version: '1' });
  await own.connect(
    new StdioClientTransport({ command: binary, args: ['mcp'], cwd: scratch(files) }),
  );
  t.after(() => own.close());
  return async (name, args) => (await own.callTool({ name, arguments: args })).content[0].text;
}

test('every tool is read-only', async () => {
  const { tools } = await client.listTools();
  assert.deepEqual(
    tools.map((tool) => tool.annotations.readOnlyHint),
    Array(9).fill(true),
  );
});

test('edit answers with a patch, and writes nothing', async () => {
  const patch = await call('edit', { action: 'set', token: 'colors.primary', value: '#15703a' });
  assert.match(patch, /^\+ +primary: .#15703a./m);
  assert.equal(fs.readFileSync(path.join(cwd, 'DESIGN.md'), 'utf8'), DESIGN);
  const bad = { action: 'set', token: 'colors.primary', value: 'blurple', shades: true };
  assert.match(await call('edit', bad, true), /nothing was changed/);
});

test('get_design gives the brief with its components, or a section', async () => {
  assert.match(
    await call('get_design', {}),
    /button-primary: backgroundColor primary, textColor on-primary/,
  );
  const section = await call('get_design', { section: 'colors' });
  assert.match(section, /^## Colors\n\nUse .*- colors\.error: #b3261e/s);
  assert.match(await call('get_design', { section: 'Motion' }, true), /Overview; Colors/);
});

test('explain gives each role with its reason', async () => {
  assert.match(await call('explain', {}), /accent +primary +#\w+ +line \d+ +its name says so/);
});

test('get_design says how many components it left out', async (t) => {
  const tags = Array.from({ length: 18 }, (_, index) => `  tag-${index}: { padding: 2px }\n`);
  const design = DESIGN.replace('components:\n', `components:\n${tags.join('')}`);
  const ask = await serve(t, { 'DESIGN.md': design });
  assert.match(await ask('get_design', {}), /^- tag-15: .*\n- and 3 more,/m);
});

test('find_token takes a value, a name or a purpose', async () => {
  const first = async (query) => (await call('find_token', { query })).split('\n')[0];
  assert.match(await first('#0b5dae'), /colors\.primary.*near.*bg-primary.*var\(--color-primary\)/);
  assert.match(await first('0.5rem'), /rounded\.md.*not in the code yet/);
  assert.match(await first('on-primary'), /colors\.on-primary/);
  assert.match(await first('a color for destructive actions'), /colors\.error/);
  assert.match(await first('#00ff00'), /^No token/);
});

test('find_token knows a use and another name, and says what it could not answer', async () => {
  fs.writeFileSync(path.join(cwd, 'src/old.css'), ':root { --snow: #fff; }');
  assert.match(
    await call('find_token', { query: 'button text' }),
    /^- colors\.on-primary: #ffffff.*the code has this value as var\(--snow\)/,
  );
  assert.match(await call('find_token', { query: 'success color' }), /no token is for `success`/);
  assert.match(await call('find_token', { query: 'error color' }), /^- colors\.error: /);
  assert.doesNotMatch(await call('find_token', { query: 'error color' }), /no token/);
  assert.match(await call('find_token', { query: 'body' }), /body-font-size/);
});

test('a design without tokens still offers its sections', async () => {
  fs.writeFileSync(path.join(cwd, 'voice.md'), '# Voice\n\n## Tone\n\nBe brief.\n');
  assert.match(await call('get_design', { path: 'voice.md' }), /no tokens.*Sections: Tone/s);
});

test('lint and check take paths or text, and read files afresh', async () => {
  assert.match(
    await call('lint', { text: DESIGN.replace('8px', 'wide') }),
    /DESIGN\.md:11:7 error invalid-dimension/,
  );
  assert.match(
    await call('check', {
      text: 'export default <a className="bg-[#b3261e]" />',
      filename: 'src/new/A.jsx',
    }),
    /bg-error/,
  );
  assert.match(await call('check', { paths: ['src/card.css'] }), /off-palette.*primary/);
  fs.writeFileSync(path.join(cwd, 'src/card.css'), '');
  assert.match(await call('check', { paths: ['src/card.css'] }), /^No findings/);
});

test("the gallery's designs can be found, read and exported", async () => {
  assert.match(await call('search_designs', { query: 'frost' }), /^- late-frost: Late Frost/);
  assert.match(
    await call('export', { format: 'css-vars', slug: 'late-frost' }),
    /--color-sorrel: #46602c/,
  );
  assert.match(await call('get_design', { slug: 'late-forst' }, true), /did you mean `late-frost`/);
});

test('nothing outside the project is read', async () => {
  for (const [name, args] of [
    ['lint', { path: path.join(outside, 'DESIGN.md') }],
    ['get_design', { path: 'linked' }],
    ['check', { paths: ['linked/a.css'] }],
    ['check', { text: '', filename: 'linked/b.css' }],
    ['check', { text: '', filename: 'no/../../b.css' }],
  ])
    assert.match(await call(name, args, true), /in the project/);
  assert.match(
    await call('lint', { text: '---\nextends: linked/DESIGN.md\n---\n' }),
    /broken-extends/,
  );
});

test('an empty argument is no argument', async (t) => {
  const ask = await serve(t, { ...APP, 'DESIGN.md': DESIGN.replace('8px', 'wide') });
  for (const text of ['', ' \n']) {
    assert.match(await ask('lint', { path: '', text }), /invalid-dimension/);
    for (const more of [
      { paths: ['src/card.css'], filename: '' },
      { paths: [''], filename: 'src/card.css' },
    ])
      assert.match(await ask('check', { text, ...more }), /off-palette/);
  }
});

test("find_token gives the names of the project's own exports", async (t) => {
  for (const [target, query, names] of [
    ['format = "css-vars"\nprefix = "my-app"', '#0b5cad', 'var(--my-app-color-primary)'],
    ['format = "css"\nprefix = "ds"', 'button-primary', '.ds-button-primary'],
    ['format = "scss"\nprefix = "3d"', '8px', '$ds3d-rounded-md'],
    ['format = "css-tailwind"', '8px', 'rounded-md, var(--radius-md)'],
    ['format = "tailwind"', 'body', 'text-body, font-body'],
    ['format = "shadcn-hsl"', '#b3261e', 'hsl(var(--destructive)), hsl(var(--chart-2))'],
    ['format = "typescript"', '8px', 'tokens.rounded["md"]'],
  ]) {
    const config = `[[export]]\n${target}\nout = "dist/tokens"\n`;
    const ask = await serve(t, { 'DESIGN.md': DESIGN, 'designmd.toml': config });
    const answer = await ask('find_token', { query });
    assert.equal(answer.split('\n')[0].split('; use ')[1], names, answer);
    assert.match(answer, /dist\/tokens is not current/);
  }
});

test("find_token reads a template's output, and passes over another design's export", async (t) => {
  const ask = await serve(t, {
    'DESIGN.md': DESIGN,
    'shop/DESIGN.md': DESIGN,
    'theme.jinja': '',
    'dist/theme.css': ':root { --brand-color-primary: #0b5cad; }',
    'designmd.toml': `[[export]]\ntemplate = "theme.jinja"\nout = "dist/theme.css"
      [[export]]\nformat = "scss"\ndesign = "shop"\nout = "shop/theme.scss"`,
  });
  assert.match(
    await ask('find_token', { query: '#0b5cad' }),
    /; use var\(--brand-color-primary\)\n/,
  );
});

test("an export's notes come apart from its text", async () => {
  const { content } = await client.callTool({ name: 'export', arguments: { format: 'tailwind' } });
  assert.ok(JSON.parse(content[0].text).theme);
  assert.match(content[1].text, /^note: .*button-primary/m);
});

test('a bad argument is a tool error that says what to send', async () => {
  assert.match(await call('check', { paths: 'a.css' }, true), /paths, a list of strings/);
  assert.match(await call('find_token', {}, true), /`query` is missing/);
  assert.match(await call('lint', { file: 'a' }, true), /no argument `file`.*path/s);
  assert.match(await call('export', { format: 'tailwnd' }, true), /did you mean `tailwind`/);
});
