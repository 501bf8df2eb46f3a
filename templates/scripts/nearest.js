// The designs that come nearest to a query that none matches.
import { nearestSwatch } from './colors.js';
import { parseQuery } from './query.js';
import { receivedIndex } from './shared.js';
import { startsAWord } from './vocabulary.js';

/** @import { Searcher } from './search.js' */
/** @import { Design } from './shared.js' */

/** Further down, results have little to do with the query. */
const MOST_NEAREST = 12;
/** A shorter start of a word says little about the whole. */
const SHORTEST_START = 5;

/**
 * The matches of a word, or else those of its longest start, as "crypto" is of "cryptography".
 * @param {Searcher} searcher
 * @param {string} word
 */
function findLoosely(searcher, word) {
  const found = searcher.find(word);
  const shortest = Math.max(SHORTEST_START, word.length / 3);
  for (let length = word.length - 1; !found.length && length >= shortest; length--) {
    if (startsAWord(word.slice(0, length))) return searcher.find(word.slice(0, length));
  }
  return found;
}

/**
 * Those that match a part of the query. A part that few designs match counts most.
 * @param {Searcher} searcher
 * @param {string} query
 * @param {(design: Design) => boolean} passes Whether a design passes the filters.
 */
export function nearestDesigns(searcher, query, passes) {
  const { words, colors } = parseQuery(query);
  const byDistance = (/** @type {number[]} */ color) =>
    receivedIndex
      .map((design) => ({ design, distance: nearestSwatch(design, color).distance }))
      .filter(({ distance }) => distance < Infinity)
      .sort((a, b) => a.distance - b.distance)
      .map(({ design }) => design);

  /** @type {Map<Design, number>} */
  const scores = new Map();
  for (const found of [...words.map((w) => findLoosely(searcher, w)), ...colors.map(byDistance)]) {
    const rarity = Math.log(1 + receivedIndex.length / found.length);
    found.forEach((design, rank) => {
      scores.set(design, (scores.get(design) ?? 0) + rarity * (2 - rank / found.length));
    });
  }

  return [...scores]
    .filter(([design]) => passes(design))
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_NEAREST)
    .map(([design]) => design);
}
