// What the tests of the language server, the MCP server and the hook share.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import rpc from 'vscode-jsonrpc/node.js';
import { binary, scratch } from '../support/harness.js';

export const DESIGN = `---
name: Harbor
colors:
  primary: "#0b5cad"
  on-primary: "#ffffff"
  error: "#b3261e"
  link: "{colors.primary}"
typography:
  body: { fontFamily: Inter, fontSize: 16px }
rounded:
  md: 8px
spacing:
  md: 16px
components:
  button-primary:
    backgroundColor: "{colors.primary}"
    textColor: "{colors.on-primary}"
themes:
  dark:
    colors:
      primary: "#1f6fc0"
---

## Overview

Calm water.

## Colors

Use {colors.primary} for links.
`;

export const APP = {
  'DESIGN.md': DESIGN,
  'package.json': '{"dependencies": {"tailwindcss": "4.1.0"}}',
  'app.css':
    '@import "tailwindcss";\n@theme {\n  --color-primary: #0b5cad;\n  --color-error: #b3261e;\n}\n',
  'src/card.css': 'a { color: #0b5dae; }\n',
  'src/Card.jsx': 'export default <a className="bg-primary text-[#b3261e]">Go</a>;\n',
};

/** The position of the first `needle` in `text`, `skip` characters on. */
export function positionOf(text, needle, skip = 0) {
  const lines = text.slice(0, text.indexOf(needle) + skip).split('\n');
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export function applyEdits(text, edits) {
  const offset = ({ line, character }) =>
    text
      .split('\n')
      .slice(0, line)
      .reduce((sum, each) => sum + each.length + 1, character);
  const spans = edits.map(({ range, newText }) => [
    offset(range.start),
    offset(range.end),
    newText,
  ]);
  return spans
    .sort((a, b) => b[0] - a[0])
    .reduce(
      (result, [start, end, newText]) => result.slice(0, start) + newText + result.slice(end),
      text,
    );
}

/** Runs `designmd lsp` in a folder of these files, behind the protocol library that VS Code uses. */
export async function editor(files, program = binary) {
  const folder = scratch(files);
  const server = spawn(program, ['lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  const uri = (name) => pathToFileURL(path.join(folder, name)).href;
  const [published, warnings, texts] = [new Map(), [], new Map()];
  let onPublished = () => {};
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params.diagnostics);
    onPublished();
  });
  connection.onNotification('window/showMessage', ({ message }) => warnings.push(message));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: uri(''),
    capabilities: {},
  });

  let version = 0;
  const tell = (method, name, item, more) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uri(name), version: ++version, ...item },
      ...more,
    });
  const ask = (method, name, more) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...more });
  return {
    server,
    warnings,
    uri,
    ask,
    askAt: (method, name, needle, skip, more) =>
      ask(method, name, { position: positionOf(texts.get(name), needle, skip), ...more }),
    open(name, text = files[name]) {
      texts.set(name, text);
      return tell('didOpen', name, { languageId: 'plaintext', text });
    },
    change(name, text) {
      texts.set(name, text);
      return tell('didChange', name, {}, { contentChanges: [{ text }] });
    },
    close: (name) => tell('didClose', name),
    save: (name, text) => fs.writeFileSync(path.join(folder, name), text),
    diagnostics: (name) => published.get(uri(name)),
    /** The rules of a file's errors and warnings. */
    problems: (name) =>
      published
        .get(uri(name))
        ?.filter(({ severity }) => severity <= 2)
        .map(({ code }) => code),
    nextFindings: () => new Promise((resolve) => (onPublished = resolve)),
    async leave() {
      await connection.sendRequest('shutdown');
      connection.sendNotification('exit');
      return (await once(server, 'exit'))[0];
    },
  };
}
