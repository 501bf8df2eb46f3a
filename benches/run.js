// Measures designmd beside @google/design.md. See docs/performance.md.
//
//   node benches/run.js [FOLDER]
//
// FOLDER is a collection to lint and build. Without one, 74 designs are generated.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { lint } from '@google/design.md/linter';
import { browserOptions, launchBrowser, root, scratch } from '../tests/support/harness.js';
import { keystrokes, saves } from './browser.js';
import {
  design,
  wordyDesign,
  write,
  writeCollection,
  writePages,
  writeProject,
} from './generate.js';
import { INPUTS } from './growth.js';
import { detect, installPeers } from './peers.js';
import { hooks, typing } from './servers.js';

const binary = process.env.DESIGNMD ?? path.join(root, 'target/release/designmd');
const reference = [
  process.execPath,
  path.join(root, 'node_modules/@google/design.md/dist/index.js'),
];
const work = scratch();

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median wall time in milliseconds. A run that fails outright stops the benchmark.
 * @param {number} runs
 * @param {(run: number) => string[]} command
 */
function time(runs, command) {
  return median(
    Array.from({ length: runs }, (_, run) => {
      const [program, ...args] = command(run);
      const start = performance.now();
      const { status, stderr } = spawnSync(program, args, {
        cwd: work,
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      if (status !== 0 && status !== 1) throw new Error(`${program} ${args[0]} failed: ${stderr}`);
      return performance.now() - start;
    }),
  );
}

/**
 * The same, less what Node takes to start an empty process. The two alternate, because machines drift.
 * @param {number} runs
 * @param {string[]} command
 */
const timeBeyondStartUp = (runs, command) =>
  median(Array.from({ length: runs }, () => time(1, () => command) - time(1, () => ['true'])));

/**
 * Peak resident memory, from GNU time.
 * @param {string[]} command
 */
function memory(command) {
  const { stderr } = spawnSync('time', ['-f', '%M', ...command], {
    cwd: work,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const kibibytes = Number(stderr?.trim().split('\n').at(-1));
  return kibibytes ? `${(kibibytes / 1024).toFixed(1)} MiB` : 'memory needs GNU time';
}

/** @param {number} value */
const ms = (value) => `${value.toFixed(value < 10 ? 2 : 0)} ms`;

/**
 * @param {string} name
 * @param {string[]} cells
 */
const row = (name, ...cells) =>
  console.log(`| ${[name, ...cells, '', ''].slice(0, 4).join(' | ')} |`);

/** @param {number[]} times */
const spread = (times) => `${ms(median(times))}, at most ${ms(Math.max(...times))}`;

function oneFile() {
  const file = path.join(work, 'one/DESIGN.md');
  write(file, design(1));
  for (const args of [
    ['lint', file],
    ['export', '--format', 'tailwind', file],
  ]) {
    const [ours, theirs] = [
      timeBeyondStartUp(201, [binary, ...args]),
      timeBeyondStartUp(9, [...reference, ...args]),
    ];
    row(
      `\`${args[0]}\`, one ${Math.round(design(1).length / 1000)} kB file`,
      `${ms(ours)}, ${memory([binary, ...args])}`,
      `${ms(theirs)}, ${memory([...reference, ...args])}`,
      `${Math.round(theirs / ours)}×`,
    );
  }
}

/** @param {string} folder */
function collection(folder) {
  const isDesign = (/** @type {string} */ name) =>
    name.endsWith('.md') && !/^(README|LICENSE|DESIGN-)/.test(path.basename(name));
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter(isDesign)
    .map((name) => path.join(folder, name));
  const texts = files.map((file) => fs.readFileSync(file, 'utf8'));

  // The first pass warms the reference up.
  const [, theirs] = [0, 1].map(() => {
    const start = performance.now();
    texts.forEach((text) => lint(text));
    return performance.now() - start;
  });

  const build = (/** @type {number} */ run) => [
    binary,
    'gallery',
    'build',
    folder,
    '--out',
    `${work}/site-${run}`,
  ];
  const [linting, building] = [time(15, () => [binary, 'lint', ...files]), time(5, build)];

  row(
    `\`lint\`, ${files.length} files`,
    ms(linting),
    `${ms(theirs)} as a warm library`,
    `${Math.round(theirs / linting)}×`,
  );
  row(
    `\`gallery build\`, ${files.length} entries`,
    `${ms(building)}, ${memory(build(5))}`,
    `${ms(theirs)} to lint them`,
    `${Math.round(theirs / building)}×`,
  );
}

/** @param {import('playwright-core').Browser} browser */
async function atScale(browser) {
  for (const count of [1000, 10_000]) {
    const [folder, site] = [
      writeCollection(`${work}/many-${count}`, count, wordyDesign),
      `${work}/many-site`,
    ];
    fs.rmSync(site, { recursive: true, force: true });
    const start = performance.now();
    const peak = memory([binary, 'gallery', 'build', folder, '--out', site]);
    const full = performance.now() - start;
    row(`\`gallery build\`, ${count} generated entries`, `${ms(full)}, ${peak}`);

    const again = time(5, (run) => {
      write(`${folder}/entry-7/DESIGN.md`, design(count + run));
      return [binary, 'gallery', 'build', folder, '--out', site];
    });
    row(
      'The same, after one entry changed',
      ms(again),
      `${ms(full)} in full`,
      `${(full / again).toFixed(1)}×`,
    );
  }

  row(
    'Search, keystroke to results, 10000 entries',
    spread(await keystrokes(browser, `${work}/many-site`)),
  );

  const [one, many] = [`${work}/one/DESIGN.md`, `${work}/many-1000`];
  row(
    '`watch`, save to page, one file',
    spread(await saves(browser, { binary, subject: one, file: one, page: '' })),
  );
  row(
    '`watch`, save to page, 1000 entries',
    spread(
      await saves(browser, {
        binary,
        subject: many,
        file: `${many}/entry-7/DESIGN.md`,
        page: 'designs/entry-7/',
      }),
    ),
  );
}

const ESLINT_CONFIG = `import plugin from 'eslint-plugin-better-tailwindcss';
export default [{
  files: ['**/*.jsx'],
  languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  plugins: { tailwind: plugin },
  settings: { 'better-tailwindcss': { entryPoint: 'app.css' } },
  rules: {
    'tailwind/no-unknown-classes': 'error',
    'tailwind/no-restricted-classes': ['error', { restrict: ['-blue-[0-9]+$'] }],
  },
}];`;

function code() {
  const large = writeProject(`${work}/large`, 10_000);
  const check = [binary, 'check', large];
  row('`check`, 10000 source files', `${ms(time(5, () => check))}, ${memory(check)}`);

  const app = writeProject(`${work}/app`, 2000);
  row(
    '`check`, one of 2000 files',
    ms(time(15, () => [binary, 'check', `${app}/src/1/file-1.jsx`])),
  );

  write(`${app}/eslint.config.js`, ESLINT_CONFIG);
  fs.symlinkSync(path.join(root, 'node_modules'), `${app}/node_modules`);
  const eslint = ['env', '-C', app, path.join(root, 'node_modules/.bin/eslint'), 'src'];
  const [ours, theirs] = [time(9, () => [binary, 'check', app]), time(1, () => eslint)];
  row(
    '`check`, 2000 source files',
    ms(ours),
    `${ms(theirs)} for ESLint`,
    `${Math.round(theirs / ours)}×`,
  );
}

function peers() {
  const app = writeProject(`${work}/peers`, 500);
  for (const [name, command] of installPeers(app)) {
    const [ours, theirs] = [time(15, () => [binary, 'check', app]), time(5, () => command)];
    row(
      '`check`, 500 source files',
      ms(ours),
      `${ms(theirs)} for ${name}`,
      `${(theirs / ours).toFixed(1)}×`,
    );
  }
  pages(app);
}

/** @param {string} app A folder where the peers are installed. */
function pages(app) {
  const site = writePages(`${work}/pages`);
  const audit = (/** @type {string} */ name) => [
    ...['env', '-C', site, `CHROME_PATH=${browserOptions().executablePath}`],
    ...[binary, 'audit', `${site}/${name}`],
  ];
  const ours = time(5, () => audit('small.html'));
  const peer = detect(app, `${pathToFileURL(`${site}/small.html`)}`);
  // It exits 1 where it could not open the page, which `time` would take for findings.
  execFileSync(peer[0], peer.slice(1), { stdio: 'ignore' });
  const theirs = time(5, () => peer);
  row(
    '`audit`, one page in two themes and two widths',
    ms(ours),
    `${ms(theirs)} for \`impeccable detect\`, in one of each`,
    `${(theirs / ours).toFixed(1)}×`,
  );
  row('`audit`, a page of 10000 elements', ms(time(3, () => audit('large.html'))));
}

async function servers() {
  const { times, mebibytes } = await typing(binary, design(1));
  row('`lsp`, change to findings, the same file', `${spread(times)}, ${mebibytes.toFixed(1)} MiB`);
  for (const count of [200, 2000]) {
    const app = writeProject(`${work}/hooked-${count}`, count);
    row(
      `\`hook\`, an edit among ${count} source files`,
      spread(hooks(binary, `${app}/src/1/file-1.jsx`)),
    );
  }
}

function growth() {
  console.log('\n| Input | At that size | At ten times | Growth |\n|---|---|---|---|');
  for (const [index, [name, count, generate]] of INPUTS.entries()) {
    const [small, large] = [count, count * 10].map((size) => {
      const command = [binary, ...generate(`${work}/growth-${index}-${size}`, size)];
      return { took: time(7, () => command), peak: memory(command) };
    });
    row(
      `${count} ${name}`,
      `${ms(small.took)}, ${small.peak}`,
      `${ms(large.took)}, ${large.peak}`,
      `${(large.took / small.took).toFixed(1)}×`,
    );
  }
}

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`,
);
console.log('| Work | designmd | Reference | Ratio |\n|---|---|---|---|');
oneFile();
collection(
  process.argv[2] ? path.resolve(process.argv[2]) : writeCollection(`${work}/collection`, 74),
);
code();
peers();
await servers();
const browser = await launchBrowser();
await atScale(browser).finally(() => browser.close());
growth();
