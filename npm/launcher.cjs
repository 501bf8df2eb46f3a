#!/usr/bin/env node
// Runs the binary on this terminal, and ends as it ends.
const { spawn } = require('node:child_process');
const { signals } = require('node:os').constants;
const { binaryPathOrExit, fail } = require('./binary.cjs');

/** @type {NodeJS.Signals[]} */
const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'];
if (process.platform !== 'win32') FORWARDED.push('SIGQUIT', 'SIGUSR2');

const binary = binaryPathOrExit();
const child = spawn(binary, process.argv.slice(2), { stdio: 'inherit' });
for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));

child.on('error', (error) => fail(`cannot run ${binary}: ${error.message}`));
child.on('exit', (code, signal) => {
  // A shell's code for a signal, in case that it is one that Node ignores.
  process.exitCode = signal ? 128 + signals[signal] : (code ?? 1);
  if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
});
