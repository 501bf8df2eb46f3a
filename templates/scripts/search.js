// Ranks designs for a query. It does not touch the page.
import { MATCHING_DISTANCE, coordinatesOf, nearestSwatch } from './colors.js';
import { filterValues, parseQuery } from './query.js';
import {
  LABEL_PLACE,
  SUMMARY_PLACE,
  optionNamed,
  stemsOf,
  typoScores,
  wordScores,
} from './vocabulary.js';
import { foldLetters, relatedWords } from './words.js';

/** @import { Design } from './shared.js' */

/** On the scale of `POINTS_BY_PLACE`, where a label has 20 and a name 60. */
const POINTS = { wholeTitle: 100, startOfTitle: 20, insideTitle: 6, option: 24, color: 60 };
/** How much a related word counts, as "bank" does for "fintech". */
const RELATED_SHARE = 0.3;
/** Fewer letters than this are inside too many titles. */
const SHORTEST_INSIDE = 3;

export const foldText = foldLetters;

/**
 * What to mark in the results: each word, and its stems.
 * @param {string} query
 */
export function queryTerms(query) {
  return [...new Set(parseQuery(query).words.flatMap((word) => [word, ...stemsOf(word)]))];
}

/** @param {string} text */
const onlyLetters = (text) => foldText(text).replace(/[^\p{L}\p{N}]/gu, '');

/**
 * @param {Float32Array} scores
 * @param {Float32Array} others
 */
const bestOf = (scores, others) => scores.map((score, index) => Math.max(score, others[index]));

export class Searcher {
  /** @param {Design[]} designs */
  constructor(designs) {
    this.designs = designs;
    this.titles = designs.map((design) => onlyLetters(design.title));
    // Now, and not during a keystroke.
    designs.forEach(coordinatesOf);
  }

  /**
   * The designs that match every word and color, the best first.
   * @param {string} query
   */
  find(query) {
    const { words, colors } = parseQuery(query);
    if (!words.length && !colors.length) return query.trim() ? [] : this.designs;

    const whole = onlyLetters(query);
    const totals = this.scoreEach((_, index) => {
      if (!whole || !this.titles[index].startsWith(whole)) return 0;
      return this.titles[index] === whole ? POINTS.wholeTitle : POINTS.startOfTitle;
    });

    let indexes = [...this.designs.keys()];
    for (const scores of [...this.scoreWords(words), ...colors.map((c) => this.scoreColor(c))]) {
      indexes = indexes.filter((index) => scores[index] > 0);
      for (const index of indexes) totals[index] += scores[index];
    }
    return indexes.sort((a, b) => totals[b] - totals[a]).map((index) => this.designs[index]);
  }

  /** @param {(design: Design, index: number) => number} score */
  scoreEach(score) {
    const scores = new Float32Array(this.designs.length);
    for (let index = 0; index < scores.length; index++)
      scores[index] = score(this.designs[index], index);
    return scores;
  }

  /**
   * Two words also match where a document has them as one, such as "realtime".
   * @param {string[]} words
   */
  scoreWords(words) {
    const count = this.designs.length;
    const all = words.map((word) => this.scoreWord(word));
    for (let at = 1; at < words.length; at++) {
      const hasMode = words.slice(at - 1, at + 1).some((w) => optionNamed(w)?.name === 'mode');
      const joined = wordScores(words[at - 1] + words[at], count, {
        isWhole: true,
        lowestPlace: hasMode ? LABEL_PLACE : 0,
      });
      all[at - 1] = bestOf(all[at - 1], joined);
      all[at] = bestOf(all[at], joined);
    }
    return all.map((scores, at) => (scores.some(Boolean) ? scores : typoScores(words[at], count)));
  }

  /** @param {string} word */
  scoreWord(word) {
    // Nearly every text says "dark", "blue" and "rounded", so for these the design must be so.
    const option = optionNamed(word);
    const count = this.designs.length;
    let scores = wordScores(word, count, option && { isWhole: true, lowestPlace: LABEL_PLACE });
    for (const other of relatedWords(word)) {
      const related = wordScores(other, count, { isWhole: true, lowestPlace: SUMMARY_PLACE });
      scores = bestOf(
        scores,
        related.map((score) => score * RELATED_SHARE),
      );
    }

    return this.scoreEach((design, index) => {
      const rank = option ? filterValues(design, option.name).indexOf(option.value) : -1;
      if (rank >= 0) return scores[index] + POINTS.option - rank;
      const isInside = word.length >= SHORTEST_INSIDE && this.titles[index].includes(word);
      return Math.max(scores[index], isInside ? POINTS.insideTitle : 0);
    });
  }

  /** @param {number[]} color */
  scoreColor(color) {
    return this.scoreEach(
      (design) => POINTS.color * (1 - nearestSwatch(design, color).distance / MATCHING_DISTANCE),
    );
  }
}
