// Other tools that check code against a design. They are large, so only the benchmark installs them.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { write } from './generate.js';

const PACKAGES = ['impeccable@4.8.0', '@shadcn/lint@0.2.5', 'oxlint@1.100.0', 'tailwindcss@4.3.5'];
const OXLINT_CONFIG = {
  jsPlugins: ['@shadcn/lint'],
  categories: { correctness: 'off' },
  rules: {
    'shadcn/no-arbitrary-values': 'error',
    'shadcn/no-raw-colors': 'error',
    'shadcn/no-unknown-classes': 'error',
  },
};

/**
 * Installs them in a generated app, and gives each one's name and command.
 * @param {string} app
 * @returns {[string, string[]][]}
 */
export function installPeers(app) {
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', ...PACKAGES], {
    cwd: app,
  });
  write(path.join(app, '.oxlintrc.json'), JSON.stringify(OXLINT_CONFIG));
  return [
    ['`impeccable detect`', detect(app, 'src')],
    ['`@shadcn/lint` under Oxlint', command(app, 'oxlint', 'src')],
  ];
}

/**
 * With `CI`, impeccable starts its browser as root too.
 * @param {string} app
 * @param {string} program
 * @param {string[]} args
 */
const command = (app, program, ...args) => [
  ...['env', '-C', app, 'CI=1', 'DO_NOT_TRACK=1', 'IMPECCABLE_NO_UPDATE_CHECK=1'],
  ...[path.join(app, 'node_modules/.bin', program), ...args],
];

/**
 * @param {string} app
 * @param {string} target A folder, or the address of a page.
 */
export const detect = (app, target) => command(app, 'impeccable', 'detect', target);
