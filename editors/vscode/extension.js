// Starts `designmd lsp`, and shows `designmd watch` beside a design.
const { spawn } = require('node:child_process');
const path = require('node:path');
const readline = require('node:readline');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { findBinary } = require('./binary.js');

const FILES =
  '**/*.{md,css,pcss,scss,less,html,htm,vue,svelte,astro,js,mjs,cjs,jsx,ts,mts,cts,tsx,' +
  'php,phtml,erb,ejs,eex,leex,heex,hbs,handlebars,mustache,jinja,jinja2,j2,njk,twig,liquid,' +
  'tmpl,gohtml,razor,cshtml}';

/** @type {LanguageClient | undefined} */
let client;

function binary() {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  return findBinary(vscode.workspace.getConfiguration('designmd').get('path', ''), folders);
}

async function restart() {
  await client?.dispose().catch(() => {});
  const command = binary();
  const documentSelector = [{ scheme: 'file', pattern: FILES }];
  client = new LanguageClient(
    'designmd',
    'designmd',
    { command, args: ['lsp'] },
    { documentSelector },
  );
  await client.start().catch(() => void vscode.window.showErrorMessage(cannotRun(command)));
}

/** @param {string} command */
function cannotRun(command) {
  return `Cannot run ${command}. Install designmd, or set designmd.path.`;
}

/**
 * The address that `designmd watch` announces, or its last words if it ends first.
 * @param {import('node:child_process').ChildProcessByStdio<null, null, import('node:stream').Readable>} watch
 * @returns {Promise<string>}
 */
function addressOf(watch) {
  return new Promise((resolve, reject) => {
    let lastLine = 'designmd watch ended';
    watch.on('error', () => reject(new Error(cannotRun(watch.spawnfile))));
    watch.on('close', () => reject(new Error(lastLine)));
    readline.createInterface(watch.stderr).on('line', (line) => {
      const address = /^Serving (http\S+)/.exec((lastLine = line))?.[1];
      if (address) resolve(address);
    });
  });
}

/**
 * Previews the design in the editor, or else the project's.
 * @param {vscode.ExtensionContext} context
 */
async function preview(context, uri = vscode.window.activeTextEditor?.document.uri) {
  const folder =
    (uri && vscode.workspace.getWorkspaceFolder(uri)) ?? vscode.workspace.workspaceFolders?.[0];
  const file = uri?.scheme === 'file' && /\.md$/i.test(uri.fsPath) ? [uri.fsPath] : [];
  const watch = spawn(binary(), ['watch', '--port', '0', ...file], {
    cwd: folder?.uri.fsPath ?? path.dirname(file[0] ?? '.'),
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  context.subscriptions.push({ dispose: () => watch.kill() });
  const address = await vscode.env.asExternalUri(vscode.Uri.parse(await addressOf(watch)));

  const column = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
  const panel = vscode.window.createWebviewPanel('designmd', 'Design preview', column, {
    enableScripts: true,
    retainContextWhenHidden: true,
  });
  panel.onDidDispose(() => watch.kill());
  panel.webview.html = `<!doctype html>
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; frame-src http: https:; style-src 'unsafe-inline'">
    <iframe title="Design preview" src="${encodeURI(address.toString(true))}" allow="clipboard-write"
      style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`;
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand('designmd.preview', (uri) => preview(context, uri)),
    vscode.commands.registerCommand('designmd.restart', restart),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('designmd') && restart(),
    ),
  );
  return restart();
};

exports.deactivate = () => client?.dispose();
