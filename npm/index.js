// The binary's lint and export as functions. `index.d.ts` has their types.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { binaryPath } from './binary.cjs';

const DEFAULTS = fileURLToPath(new URL('defaults.toml', import.meta.url));

export { binaryPath };

/**
 * @param {string[]} args
 * @param {string} text
 */
function run(args, text) {
  if (typeof text !== 'string') throw new TypeError('the text of a DESIGN.md must be a string');
  const { status, stdout, stderr, error } = spawnSync(
    binaryPath(),
    [...args, '--config', DEFAULTS, '-'],
    {
      input: text,
      encoding: 'utf8',
      maxBuffer: Infinity,
      env: { ...process.env, NO_COLOR: '1' },
    },
  );
  // A binary that refuses its input closes the pipe, and then has the better message.
  if (error && !stderr) throw error;
  return { status, stdout, problem: /^error: (.*)/m.exec(stderr)?.[1] ?? stderr.trim() };
}

/** @type {typeof import('./index.d.ts').lint} */
export function lint(text) {
  const { status, stdout, problem } = run(['lint', '--format=json'], text);
  if (status !== 0 && status !== 1) throw new Error(problem);
  const { findings, summary } = JSON.parse(stdout);

  const tailwind = run(['export', '--format=tailwind'], text);
  return {
    findings,
    summary,
    tailwindConfig:
      tailwind.status === 0
        ? { success: true, data: JSON.parse(tailwind.stdout) }
        : { success: false, error: { code: 'EXPORT_FAILED', message: tailwind.problem } },
  };
}

/** @type {typeof import('./index.d.ts').exportTokens} */
export function exportTokens(text, format) {
  const { status, stdout, problem } = run(['export', `--format=${format}`], text);
  if (status !== 0) throw new Error(problem);
  return stdout;
}
