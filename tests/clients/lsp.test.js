import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/waiting.js';
import { APP, DESIGN, applyEdits, editor } from './support.js';

async function start(t, files = APP) {
  const client = await editor(files);
  t.after(async () => assert.equal(await client.leave(), 0));
  return client;
}

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };

/** A file's text after the action whose title matches. */
async function act(client, name, text, title) {
  const actions = await client.ask('codeAction', name, {
    range: WHOLE,
    context: { diagnostics: [] },
  });
  const action = actions.find((each) => title.test(each.title));
  assert.ok(action, `${title} is not among ${actions.map((each) => each.title)}`);
  return applyEdits(text, action.edit.changes[client.uri(name)]);
}

test('contrast is fixed, and a dark theme is added, by an action', async (t) => {
  const client = await start(t);
  const text = '---\ncolors:\n  background: "#ffffff"\n  text: "#999999"\n---\n';
  await client.open('DESIGN.md', text);
  assert.equal(await act(client, 'DESIGN.md', text, /contrast$/), text.replace('999999', '767676'));

  const place = { line: 1, character: 0 };
  const [action] = await client.ask('codeAction', 'DESIGN.md', {
    range: { start: place, end: place },
    context: { diagnostics: [], only: ['refactor'] },
  });
  assert.match(
    applyEdits(text, action.edit.changes[client.uri('DESIGN.md')]),
    /themes:\n {2}dark:/,
  );
});

test('a design gets findings as it is typed, and loses them when it is closed', async (t) => {
  const client = await start(t);
  await client.open('DESIGN.md');
  await eventually(() => client.problems('DESIGN.md').includes('broken-ref'), false);
  await client.change(
    'DESIGN.md',
    DESIGN.replace('link: "{colors.primary}"', 'link: "{colors.primry}"'),
  );
  await eventually(() => client.problems('DESIGN.md').includes('broken-ref'), true);
  await client.close('DESIGN.md');
  await eventually(() => client.diagnostics('DESIGN.md'), []);
});

test('a quick fix and fix-all repair a design', async (t) => {
  const client = await start(t);
  const broken = DESIGN.replace('"#b3261e"', '#b3261e').replaceAll('\n', '\r\n');
  await client.open('DESIGN.md', broken);
  for (const title of [/"#b3261e"|quot/i, /^Fix all/])
    assert.equal(await act(client, 'DESIGN.md', broken, title), DESIGN.replaceAll('\n', '\r\n'));
});

test('"ignore here" writes the comment that suits the place', async (t) => {
  const client = await start(t);
  for (const [text, rule, comment] of [
    [
      DESIGN.replace('link: "{colors.primary}"', 'link: "{colors.no}"'),
      'broken-ref',
      '  # designmd-ignore: broken-ref\n  link:',
    ],
    [
      `${DESIGN}\n- One\n- {colors.no}\n- Three\n`,
      'prose-ref',
      '{colors.no} <!-- designmd-ignore: prose-ref -->\n',
    ],
  ]) {
    await client.open('DESIGN.md', text);
    assert.ok(
      (await act(client, 'DESIGN.md', text, new RegExp(`Ignore ${rule}`))).includes(comment),
    );
  }
});

test('completion quotes a reference where YAML needs it, and knows the keys', async (t) => {
  const client = await start(t);
  const line = '    textColor: "{colors.on-primary}"\n';
  for (const [typed, label, result] of [
    ['    rounded: {', 'rounded.md', '    rounded: "{rounded.md}"'],
    ['    rounded: "{rou', 'rounded.md', '    rounded: "{rounded.md}'],
    ['    back', 'backgroundColor', '    backgroundColor: '],
  ]) {
    const text = DESIGN.replace(line, `${line}${typed}\n`);
    await client.open('DESIGN.md', text);
    const [first] = await client.askAt('completion', 'DESIGN.md', `${typed}\n`, typed.length);
    assert.equal(first.label, label);
    assert.equal(applyEdits(text, [first.textEdit]), DESIGN.replace(line, `${line}${result}\n`));
  }
});

test('hover gives each theme and the contrast of a pair', async (t) => {
  const client = await start(t);
  await client.open('DESIGN.md');
  const hover = async (needle) =>
    (await client.askAt('hover', 'DESIGN.md', needle, 2)).contents.value;
  assert.match(await hover('{colors.primary} for'), /light: #0b5cad \| dark: #1f6fc0/);
  assert.match(await hover('{colors.primary} for'), /role accent: its name says so/);
  assert.match(
    await hover('button-primary'),
    /\n {2}backgroundColor: light: #0b5cad \| dark: #1f6fc0\n {2}textColor: #ffffff\n/,
  );
  assert.match(await hover('button-primary'), /#ffffff on #0b5cad in light: 6\.\d+:1, passes AA/);
});

const FAMILY = {
  '.git/HEAD': '',
  'DESIGN.md': DESIGN,
  'shop/DESIGN.md': '---\nextends: ../DESIGN.md\ncolors:\n  sale: "{colors.primary}"\n---\n',
  'blog/DESIGN.md':
    '---\nextends: ../DESIGN.md\nthemes:\n  dark:\n    colors:\n      primary: "#88bbff"\n---\n',
  'other/DESIGN.md': DESIGN,
};

test('definition, references and rename go through extends', async (t) => {
  const client = await start(t, FAMILY);
  await client.open('shop/DESIGN.md');
  const ask = (method, more) => client.askAt(method, 'shop/DESIGN.md', 'primary', 0, more);
  const { uri, range } = await ask('definition');
  assert.deepEqual([uri, range.start.line], [client.uri('DESIGN.md'), 3]);
  assert.equal((await ask('references', { context: { includeDeclaration: false } })).length, 4);

  const { changes } = await ask('rename', { newName: 'brand' });
  assert.equal(Object.keys(changes).length, 3);
  for (const name of ['DESIGN.md', 'shop/DESIGN.md', 'blog/DESIGN.md'])
    assert.equal(
      applyEdits(FAMILY[name], changes[client.uri(name)]),
      FAMILY[name].replace(/(?<!-)primary/g, 'brand'),
    );
  await assert.rejects(ask('rename', { newName: 'sale' }), /colors\.sale.*already/);
  await assert.rejects(ask('rename', { newName: 'a: b' }), /no name/);
});

test('renaming a nested token keeps the keys above it, and a reference to a property its property', async (t) => {
  const text =
    '---\ncolors:\n  blue:\n    "500": "#00f"\n  a: "{colors.blue.500}"\ntypography:\n  body: {fontSize: 16px}\n---\n{colors.blue-500}, {typography.body.fontSize}\n';
  const client = await start(t, { 'DESIGN.md': text });
  await client.open('DESIGN.md');
  for (const [old, newName] of [
    ['500', 'mid'],
    ['body', 'text'],
  ]) {
    const { changes } = await client.askAt('rename', 'DESIGN.md', old, 1, { newName });
    assert.equal(applyEdits(text, changes[client.uri('DESIGN.md')]), text.replaceAll(old, newName));
  }
});

test('a design has swatches, a picker and an outline', async (t) => {
  const client = await start(t);
  await client.open('DESIGN.md');
  const swatches = await client.ask('documentColor', 'DESIGN.md');
  assert.equal(swatches.length, 4);
  assert.equal(
    (await client.ask('colorPresentation', 'DESIGN.md', swatches[0]))[0].label,
    '#0b5cad',
  );
  const outline = await client.ask('documentSymbol', 'DESIGN.md');
  assert.deepEqual(
    outline.slice(-3).map(({ name }) => name),
    ['themes', 'Overview', 'Colors'],
  );
  assert.deepEqual(outline[1].children[0].detail, '#0b5cad');
});

test('a class leads to its token, and a literal has a fix', async (t) => {
  const client = await start(t);
  const name = 'src/Card.jsx';
  await client.open(name);
  assert.match(
    (await client.askAt('hover', name, 'bg-primary', 4)).contents.value,
    /colors\.primary/,
  );
  assert.equal(
    (await client.askAt('definition', name, 'bg-primary', 4)).uri,
    client.uri('DESIGN.md'),
  );
  assert.match(await act(client, name, APP[name], /^Fix all/), /"bg-primary text-error"/);

  await client.open('src/new.css', 'a { color: var(--color-error); }');
  assert.match((await client.askAt('hover', 'src/new.css', 'error', 0)).contents.value, /#b3261e/);
});

test('source files follow an unsaved design, and what changes on disk', async (t) => {
  const client = await start(t);
  const has = (rules) => eventually(() => client.problems('src/card.css'), rules);
  await client.open('src/card.css');
  await has(['off-palette']);
  await client.open('DESIGN.md', DESIGN.replace('#0b5cad', '#0b5dae'));
  await has([]);
  await client.close('DESIGN.md');
  await has(['off-palette']);

  client.save('designmd.toml', '[lint.rules]\noff-palette = "off"\n');
  await has([]);
  client.save('designmd.toml', 'nonsense');
  await has(['off-palette']);
  assert.match(client.warnings[0], /designmd\.toml:1/);
  const files = { 'src/card.css': { 'off-palette': { '#0b5dae': 1 } } };
  client.save('designmd-baseline.json', JSON.stringify({ version: 1, files }));
  await has([]);
});

test('other Markdown and files that check leaves out get nothing', async (t) => {
  const drift = APP['src/card.css'];
  const quiet = {
    'README.md': DESIGN.replace('8px', 'wide'),
    'notes/design.md': '# Queues\n',
    'node_modules/a/a.css': drift,
    'old/a.css': drift,
    'built/a.css': drift,
  };
  const client = await start(t, {
    ...APP,
    ...quiet,
    '.gitignore': 'built\n',
    'designmd.toml': '[check]\nexclude = ["old/"]\n',
  });
  for (const name of Object.keys(quiet)) {
    await client.open(name);
    await eventually(() => [name, client.diagnostics(name)], [name, []]);
  }
});

test('it outlives bad messages and every half-typed state', async (t) => {
  const client = await start(t);
  client.server.stdin.write('Content-Length: 5\r\n\r\n{nope');
  await assert.rejects(client.ask('hover', 'DESIGN.md'), /position/);
  await assert.rejects(client.ask('unheardOf', 'DESIGN.md'), /does not answer/);
  await client.open('DESIGN.md', '');
  for (let length = 1; length < DESIGN.length; length += 3) {
    const text = `${DESIGN.slice(0, length)}🍵`;
    await client.change('DESIGN.md', text);
    for (const method of ['completion', 'hover', 'documentSymbol'])
      await client.askAt(method, 'DESIGN.md', '🍵', length % 2);
    await client.ask('codeAction', 'DESIGN.md', { range: WHOLE, context: { diagnostics: [] } });
  }
  assert.deepEqual(client.warnings, []);
});
