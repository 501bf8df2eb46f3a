// Inputs of each kind at any size, to see that time and memory grow in step with them.
import path from 'node:path';
import { repeat, write, writeProject } from './generate.js';

/** @param {number} index */
const hex = (index) => `#${((index * 2654435761) % (1 << 24)).toString(16).padStart(6, '0')}`;

/**
 * Writes an input of `count` parts into `folder`, and returns the arguments that read it.
 * @typedef {(folder: string, count: number) => string[]} Generator
 */

/** @type {Generator} */
function prose(folder, count) {
  const colors = repeat(count, (index) => `- **Tone ${index}** (\`${hex(index)}\`): Panels.\n`);
  const parts = repeat(
    count,
    (index) =>
      `### Button ${index}\n\n- Background: Tone ${index}\n- Text: #ffffff\n- Radius: 8px\n\n` +
      `White text on ${hex(index)} marks the main action.\n\n`,
  );
  write(`${folder}/DESIGN.md`, `# Tones\n\n## Colors\n\n${colors}\n## Components\n\n${parts}`);
  return ['lint', `${folder}/DESIGN.md`];
}

/** @type {Generator} */
function chain(folder, count) {
  for (let level = 0; level <= count; level++) {
    const parent = level ? `extends: ${level - 1}.md\n` : '';
    const colors = repeat(500, (index) => `  l${level}-${index}: "${hex(level * 500 + index)}"\n`);
    write(`${folder}/${level}.md`, `---\n${parent}colors:\n${colors}---\n`);
  }
  return ['lint', `${folder}/${count}.md`];
}

/** @type {Generator} */
function tokenFile(folder, count) {
  const tokens = Array.from({ length: count }, (_, index) => [
    `c${index}`,
    { $type: 'color', $value: index % 2 ? `{color.c${index - 1}}` : hex(index) },
  ]);
  write(`${folder}/tokens.json`, JSON.stringify({ color: Object.fromEntries(tokens) }));
  return ['import', `${folder}/tokens.json`];
}

/** @type {Generator} */
function longSourceFile(folder, count) {
  writeProject(folder, 0);
  const line = (/** @type {number} */ index) =>
    `export const P${index} = <p className="p-4 text-[13px] bg-[${hex(index)}]">Text</p>;\n`;
  write(path.join(folder, 'long.jsx'), repeat(count, line));
  return ['check', folder];
}

/**
 * Each with its unit, a large usual size, and its generator.
 * @type {[string, number, Generator][]}
 */
export const INPUTS = [
  ['colors and components in prose', 200, prose],
  ['extended file of 500 colors', 1, chain],
  ['tokens to import', 2000, tokenFile],
  ['source files', 1000, (folder, count) => ['check', writeProject(folder, count)]],
  ['elements in one source file', 1000, longSourceFile],
];
