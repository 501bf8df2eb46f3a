// The designs that come nearest to a query that none matches.
import { nearestSwatch } from './colors.js';
import { parseQuery } from './query.js';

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
  let found = searcher.find(word);
  const shortest = Math.max(SHORTEST_START, word.length / 3);
  for (let length = word.length - 1; !found.length && length >= shortest; length--)
    found = searcher.find(word.slice(0, length));
  return found;
}

/**
 * Those that match a part of the query. A part that few designs match counts most.
 * @param {Searcher} searcher
 * @param {string} query
 * @param {Design[]} allowed Those that pass the filters.
 */
export function nearestDesigns(searcher, query, allowed) {
  const { words, colors } = parseQuery(query);
  const byDistance = (/** @type {number[]} */ color) =>
    allowed
      .map((design) => ({ design, distance: nearestSwatch(design, color).distance }))
      .filter(({ distance }) => distance < Infinity)
      .sort((a, b) => a.distance - b.distance)
      .map(({ design }) => design);

  const scores = new Map(allowed.map((design) => [design, 0]));
  for (const found of [...words.map((w) => findLoosely(searcher, w)), ...colors.map(byDistance)]) {
    const rarity = Math.log(1 + allowed.length / found.length);
    found.forEach((design, rank) => {
      const score = scores.get(design);
      if (score !== undefined) scores.set(design, score + rarity * (2 - rank / found.length));
    });
  }

  return [...scores]
    .filter(([, score]) => score > 0)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_NEAREST)
    .map(([design]) => design);
}
