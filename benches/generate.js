// Documents and source files for the benchmark. The same arguments always give the same text.
import fs from 'node:fs';
import path from 'node:path';

const WORDS =
  'calm bold warm quiet dense airy sharp soft bright muted paper ink grid rhythm focus detail surface accent'.split(
    ' ',
  );

/** @param {number} seed */
function random(seed) {
  let state = seed * 7919 + 1;
  return (/** @type {number} */ limit) => (state = (state * 48271) % 2147483647) % limit;
}

/**
 * @param {number} count
 * @param {(index: number) => string} make
 */
export const repeat = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

const SYLLABLES = 'ka lo mi nu pe ra si to vu ze ba do fi gu he ja ke li mo ny'.split(' ');

/**
 * Made-up words, about as many distinct ones as a real document has. A few are common, and most rare.
 * @param {number} seed
 */
function vocabulary(seed) {
  const next = random(seed);
  return repeat(1500, () => {
    const rank = Math.floor(100_000 ** (next(10_000) / 10_000));
    const digits = [...rank.toString(SYLLABLES.length)];
    return `${digits.map((digit) => SYLLABLES[parseInt(digit, SYLLABLES.length)]).join('')} `;
  });
}

/**
 * A valid design of about 25 kB, shaped like those of public collections.
 * @param {number} seed
 */
export function design(seed) {
  const next = random(seed);
  const hex = () =>
    `#${next(1 << 24)
      .toString(16)
      .padStart(6, '0')}`;
  const words = (/** @type {number} */ count) =>
    repeat(count, () => `${WORDS[next(WORDS.length)]} `).trim();
  const section = (/** @type {string} */ title) =>
    `## ${title}\n\n${words(90)}.\n\n${repeat(12, () => `- **${words(2)}** (\`{colors.c${next(20)}}\`): ${words(16)}.\n`)}\n`;
  return `---
name: ${words(2)} ${seed}
description: ${words(30)}
colors:
  primary: "${hex()}"
  canvas: "#ffffff"
  ink: "#16181d"
${repeat(20, (index) => `  c${index}: "${hex()}"\n`)}typography:
${repeat(14, (index) => `  t${index}:\n    fontFamily: Inter, sans-serif\n    fontSize: ${64 - 4 * index}px\n    fontWeight: 400\n    lineHeight: 1.3\n`)}rounded:
${repeat(6, (index) => `  r${index}: ${4 * index}px\n`)}spacing:
${repeat(8, (index) => `  s${index}: ${4 << index}px\n`)}components:
${repeat(24, (index) => `  part${index}:\n    backgroundColor: "{colors.${index % 6 ? 'canvas' : `c${next(20)}`}}"\n    textColor: "{colors.ink}"\n    typography: "{typography.t${next(14)}}"\n    rounded: "{rounded.r${next(6)}}"\n    padding: 8px 16px\n`)}---

${['Overview', 'Colors', 'Typography', 'Layout', 'Elevation & Depth', 'Shapes', 'Components', "Do's and Don'ts"].map(section).join('')}`;
}

/**
 * A design of the same size whose last sections have a wide vocabulary, which a search must index.
 * @param {number} seed
 */
export const wordyDesign = (seed) =>
  design(seed).replace(/## Shapes[^]*/, `## Shapes\n\n${vocabulary(seed)}\n`);

/**
 * @param {string} file
 * @param {string} text
 */
export function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/**
 * @param {string} folder
 * @param {number} count
 * @param {(seed: number) => string} [make]
 */
export function writeCollection(folder, count, make = design) {
  for (let index = 0; index < count; index++)
    write(path.join(folder, `entry-${index}/DESIGN.md`), make(index));
  return folder;
}

/**
 * A Tailwind app of stylesheets and components of about 2 kB each, one in ten with stray values.
 * @param {string} folder
 * @param {number} count
 */
export function writeProject(folder, count) {
  const colors = repeat(
    20,
    (index) => `--color-own-${index}: ${design(0).match(/#[0-9a-f]{6}/g)?.[index]};`,
  );
  write(path.join(folder, 'DESIGN.md'), design(0));
  write(path.join(folder, 'package.json'), '{ "type": "module" }');
  write(path.join(folder, 'app.css'), `@import "tailwindcss";\n@theme { ${colors} }`);

  for (let index = 0; index < count; index++) {
    const isStray = (/** @type {number} */ line) => line === 0 && index % 10 === 0;
    const css = repeat(
      20,
      (line) =>
        `.rule-${line} { display: flex; gap: ${line}px; padding: 8px 16px; color: ${isStray(line) ? '#123456' : `var(--color-own-${line})`}; }\n`,
    );
    const jsx = repeat(
      15,
      (line) =>
        `export const Part${line} = ({ on }) => <p className={cn('flex gap-2 p-4 text-sm bg-own-${line}', on && '${isStray(line) ? 'text-blue-700 bg-gone' : 'hover:text-own-1'}')}>Text</p>;\n`,
    );

    write(
      path.join(folder, `src/${index % 100}/file-${index}.${index % 30 ? 'jsx' : 'css'}`),
      index % 30 ? jsx : css,
    );
  }
  return folder;
}

/**
 * A design with two themes, and two pages of cards that follow it: of 200 elements and of 10,000.
 * @param {string} folder
 */
export function writePages(folder) {
  write(
    `${folder}/DESIGN.md`,
    `---
colors: { background: "#ffffff", text: "#1c1c1c", primary: "#0b5cad" }
typography: { body: { fontFamily: sans-serif, fontSize: 16px } }
themes: { dark: { colors: { background: "#141414", text: "#eeeeee", primary: "#8fc0f5" } } }
---
`,
  );
  const head = `<!doctype html><meta charset="utf-8"><title>Cards</title><style>
:root { color-scheme: light dark; background: light-dark(#fff, #141414); color: light-dark(#1c1c1c, #eee) }
body { font: 16px/1.5 sans-serif } a { color: light-dark(#0b5cad, #8fc0f5) } a:hover { color: inherit }
article { margin: 16px; padding: 16px; border: 1px solid }</style>`;
  const card = (/** @type {number} */ index) =>
    `<article><h2>Card ${index}</h2><p>Some <b>text</b>, and <a href="#${index}">a link</a>.</p></article>\n`;
  write(`${folder}/small.html`, head + repeat(40, card));
  write(`${folder}/large.html`, head + repeat(2000, card));
  return folder;
}
