// Every word of the gallery, with the designs that have it. `gallery/search/` writes the data.
import {
  englishStem,
  foldLetters,
  isTypoOf,
  isUnspaced,
  splitWords,
  withoutEnding,
} from './words.js';

/** By a word's place: in the text once, a few times or often, in the summary, a label or the name. */
const POINTS_BY_PLACE = [1, 2, 4, 8, 20, 60];
export const SUMMARY_PLACE = 3;
export const LABEL_PLACE = 4;
/** How much another form of a word counts, and a longer word that starts with it. */
const OTHER_FORM_SHARE = 0.9;
const PREFIX_SHARE = 0.6;
/** A shorter word is one typo away from too many others. */
const SHORTEST_TYPO = 4;

/** Grammar, and what any design is. Most documents are in English, whatever the site's language. */
const ENGLISH_IGNORED = `a an and any are as at be but by for from has have i in is it like looking me
  my of on or show some something that the to very want with color colors colour colours design designs
  font fonts look md mode site sites style styles system theme themed themes ui website websites`;

/** @typedef {{ name: string, value: string }} FilterOption */

const vocabulary = {
  /** @type {{ word: string, postings: number[] }[]} In order of word. */
  entries: [],
  /** The `letterBits` of each entry's start. */
  starts: new Int32Array(),
  /** @type {Set<string>} */
  ignored: new Set(),
  /** @type {string[]} */
  endings: [],
  /** @type {Map<string, FilterOption>} By each word for it, without its ending. */
  options: new Map(),
};

/**
 * A bit for each of a word's first letters.
 * @param {string} word
 * @param {number} count
 */
function letterBits(word, count) {
  let bits = 0;
  for (let at = 0; at < Math.min(count, word.length); at++) bits |= 1 << (word.charCodeAt(at) % 32);
  return bits;
}

/**
 * @param {Record<string, number[]>} postings
 * @param {Record<string, string>} language The `[search]` table of strings.toml.
 * @param {Record<string, { options: Record<string, string> }>} filters Its `[filters]` table.
 */
function receiveWords(postings, language, filters) {
  const listOf = (text = '') => foldLetters(text).split(/\s+/).filter(Boolean);
  vocabulary.entries = Object.entries(postings)
    .map(([word, postings]) => ({ word: foldLetters(word), postings }))
    .sort((a, b) => (a.word < b.word ? -1 : Number(a.word > b.word)));
  vocabulary.starts = Int32Array.from(vocabulary.entries, ({ word }) =>
    letterBits(word, SHORTEST_TYPO + 1),
  );
  vocabulary.ignored = new Set(listOf(`${ENGLISH_IGNORED} ${language.ignored}`));
  vocabulary.endings = listOf(language.endings);

  vocabulary.options.set(withoutEnding('sansserif', vocabulary.endings), {
    name: 'type',
    value: 'sans',
  });
  for (const [name, { options }] of Object.entries(filters)) {
    for (const [value, label] of Object.entries(options)) {
      for (const word of [value, splitWords(label).join(''), ...listOf(language[value])])
        vocabulary.options.set(withoutEnding(word, vocabulary.endings), { name, value });
    }
  }
}

// The generated search-index.js calls this.
Object.assign(window, { receiveWords });

/** @param {string} word */
export const isIgnoredWord = (word) => vocabulary.ignored.has(word);

/**
 * The option of a filter that a word names, in English or in the site's language.
 * @param {string} word
 */
export const optionNamed = (word) =>
  vocabulary.options.get(withoutEnding(word, vocabulary.endings));

/**
 * A word's stem in English, and in the site's language.
 * @param {string} word
 */
export const stemsOf = (word) => [englishStem(word), withoutEnding(word, vocabulary.endings)];

/** @param {string} prefix */
function entriesFrom(prefix) {
  const { entries } = vocabulary;
  let [start, end] = [0, entries.length];
  while (start < end) {
    const middle = (start + end) >> 1;
    if (entries[middle].word < prefix) start = middle + 1;
    else end = middle;
  }
  while (entries[end]?.word.startsWith(prefix)) end++;
  return entries.slice(start, end);
}

/** @param {string} text */
export const startsAWord = (text) => entriesFrom(text).length > 0;

/**
 * Raises the score of each design that has a word, in a place from `lowestPlace` up.
 * @param {Float32Array} scores By the design's index.
 * @param {number[]} postings Each is a step to the next design's index, and a place.
 * @param {number} share
 * @param {number} lowestPlace
 */
function addPostings(scores, postings, share, lowestPlace) {
  let index = 0;
  for (const posting of postings) {
    const place = posting % POINTS_BY_PLACE.length;
    index += (posting - place) / POINTS_BY_PLACE.length;
    if (place >= lowestPlace)
      scores[index] = Math.max(scores[index], POINTS_BY_PLACE[place] * share);
  }
}

/**
 * Each design's score for a word in any of its forms.
 * @param {string} word
 * @param {number} count How many designs there are.
 * @param {{ isWhole?: boolean, lowestPlace?: number }} [only] `isWhole` leaves out longer words.
 * @returns {Float32Array}
 */
export function wordScores(word, count, { isWhole = false, lowestPlace = 0 } = {}) {
  const [english, local] = stemsOf(word);
  if (isUnspaced(word) && local.length > 2) {
    const pairs = Array.from(local.slice(1), (second, at) => local[at] + second);
    return pairs
      .map((pair) => wordScores(pair, count, { lowestPlace }))
      .reduce((all, own) => all.map((score, index) => Math.min(score, own[index])));
  }

  const related = entriesFrom(local.slice(0, 3));
  const isForm = (/** @type {string} */ other) =>
    englishStem(other) === english || withoutEnding(other, vocabulary.endings) === local;
  const forms = new Set(related.filter((entry) => isForm(entry.word)));
  // "car" is a word, so it is not taken for the start of each text's "card".
  const lowestForPrefix = forms.size && !isUnspaced(word) ? LABEL_PLACE : lowestPlace;

  const scores = new Float32Array(count);
  for (const entry of related) {
    if (forms.has(entry))
      addPostings(scores, entry.postings, entry.word === word ? 1 : OTHER_FORM_SHARE, lowestPlace);
    else if (!isWhole && entry.word.startsWith(word))
      addPostings(scores, entry.postings, PREFIX_SHARE, lowestForPrefix);
  }
  return scores;
}

/**
 * Each design's score for the words that are one typo from this one, and for labels that start so.
 * @param {string} typed
 * @param {number} count
 */
export function typoScores(typed, count) {
  const scores = new Float32Array(count);
  if (typed.length < SHORTEST_TYPO) return scores;

  const start = letterBits(typed, SHORTEST_TYPO);
  for (let index = 0; index < vocabulary.starts.length; index++) {
    // A quick test: one typo accounts for at most one letter that the word lacks.
    const lacking = start & ~vocabulary.starts[index];
    if (lacking & (lacking - 1)) continue;

    const { word, postings } = vocabulary.entries[index];
    if (isTypoOf(typed, word)) addPostings(scores, postings, 1, 0);
    else if (isTypoOf(typed, word.slice(0, typed.length)))
      addPostings(scores, postings, PREFIX_SHARE, LABEL_PLACE);
  }
  return scores;
}
