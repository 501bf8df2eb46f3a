// Times the language server and the hook.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { editor } from '../tests/support/editor.js';

/**
 * The milliseconds from each change to its findings, and the server's peak memory in MiB on Linux.
 * @param {string} binary
 * @param {string} text
 */
export async function typing(binary, text) {
  const client = await editor({ 'DESIGN.md': text }, binary);
  await Promise.all([client.nextFindings(), client.open('DESIGN.md')]);
  const times = [];
  for (let typed = 1; typed <= 200; typed++) {
    const start = performance.now();
    await Promise.all([
      client.nextFindings(),
      client.change('DESIGN.md', text + 'a'.repeat(typed)),
    ]);
    times.push(performance.now() - start);
  }

  const status = `/proc/${client.server.pid}/status`;
  const peak = fs.existsSync(status) && /VmHWM:\s+(\d+)/.exec(fs.readFileSync(status, 'utf8'))?.[1];
  await client.leave();
  return { times, mebibytes: Number(peak) / 1024 };
}

/**
 * The milliseconds that each run of the hook takes, for an edit that adds a stray color to `file`.
 * @param {string} binary
 * @param {string} file
 */
export function hooks(binary, file) {
  const line = 'export const Stray = () => <a className="bg-[#ff00aa]" />;';
  fs.appendFileSync(file, `${line}\n`);
  const input = JSON.stringify({
    tool_input: { file_path: file, old_string: '', new_string: line },
  });
  return Array.from({ length: 21 }, () => {
    const start = performance.now();
    const { stdout } = spawnSync(binary, ['hook'], { input, encoding: 'utf8' });
    if (!stdout.includes('#ff00aa')) throw new Error('the hook missed the edit');
    return performance.now() - start;
  });
}
