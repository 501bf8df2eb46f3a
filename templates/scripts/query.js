// What a query asks for.
import { extractColors } from './colors.js';
import { isIgnoredWord, optionNamed } from './vocabulary.js';
import { splitWords } from './words.js';

/** @import { Design } from './shared.js' */

/** The most words in the label of a filter's option, such as "sans serif". */
const LONGEST_OPTION = 3;

/**
 * Its colors, and the words that tell designs apart.
 * @param {string} query
 */
export function parseQuery(query) {
  const { colors, rest } = extractColors(query);
  const all = splitWords(rest);

  const words = [];
  while (all.length) {
    let length = Math.min(LONGEST_OPTION, all.length);
    while (length > 1 && !optionNamed(all.slice(0, length).join(''))) length--;
    words.push(all.splice(0, length).join(''));
  }

  const telling = words.filter((word) => optionNamed(word) || !isIgnoredWord(word));
  return { colors, words: telling.length || colors.length ? telling : words };
}

/**
 * A design's values for one of the filters.
 * @param {Design} design
 * @param {string} filter
 * @returns {string[]}
 */
export function filterValues({ categories, facets }, filter) {
  if (filter === 'category') return categories;
  if (filter === 'mode') return facets.modes;
  if (filter === 'aa') return facets.aa ? ['1'] : [];
  return [facets[/** @type {'hue' | 'type' | 'corners'} */ (filter)]];
}
