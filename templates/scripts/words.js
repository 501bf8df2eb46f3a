// The words of a query, and their forms. `gallery/search/words.rs` splits documents in the same way.

const UNSPACED = '\\u3005\\u3041-\\u9fff\\uac00-\\ud7a3';
const UNSPACED_START = new RegExp(`^[${UNSPACED}]`);
const WORD_PATTERN = new RegExp(
  `[${UNSPACED}]+|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+|\\p{Extended_Pictographic}`,
  'gu',
);

/** Words that end as a plural does, and are none. */
const NOT_PLURAL = /(ss|us|is|^news|^saas)$/;
/** A stem of one short syllable, as in "gaming", has lost an `e`. */
const SHORT_SYLLABLE = /^[^aeiou]+[aeiou][^aeiouwxy]$/;

/** A visitor and an author often have different words for one line of business. */
const RELATED_WORDS = [
  'fintech finance bank',
  'crypto cryptocurrency blockchain web3',
  'ecommerce shop retail storefront',
  'car automotive vehicle',
  'health healthcare medical',
  'news newspaper journalism',
  'kids children',
  'chat messaging messenger',
  'travel airline hotel',
].map((group) => group.split(' '));

/**
 * Lower case, without the accents of Latin letters.
 * @param {string} text
 */
export function foldLetters(text) {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\ufe0f]/g, '')
    .normalize('NFC')
    .toLowerCase();
}

/**
 * Whether it is in Han, kana or Hangul, where spaces do not mark off a word.
 * @param {string} word
 */
export const isUnspaced = (word) => UNSPACED_START.test(word);

/** @param {string} text */
export function splitWords(text) {
  // One letter before a hyphen is no word of its own, as in "e-commerce". Nor is the s of "Levi's".
  const joined = foldLetters(text)
    .replace(/(?<![\p{L}\p{N}])([a-z])[-‐](?=[a-z])/gu, '$1')
    .replace(/(?<=\p{L})['’]s\b|・/gu, ' ');
  return (joined.match(WORD_PATTERN) ?? []).flatMap((run) => {
    // Korean has spaces, if not before its particles.
    if (!isUnspaced(run) || /\p{Script=Hangul}/u.test(run)) return [run];
    const segments = new Intl.Segmenter(undefined, { granularity: 'word' }).segment(run);
    return Array.from(segments, ({ segment }) => segment);
  });
}

/**
 * What the forms of an English word share: "payments" and "payment", or "financial" and "finance".
 * @param {string} word
 */
export function englishStem(word) {
  let stem = word;
  if (stem.length > 3 && !NOT_PLURAL.test(stem))
    stem = stem.replace(/(?<=..)ies$/, 'y').replace(/(?<=ss|x|ch|sh)es$|s$/, '');

  const verb = /^(?=.*[aeiouy].*(?:ing|ed)$)(.{3,})(?:ing|(?<!e)ed)$/.exec(stem)?.[1];
  if (verb) stem = SHORT_SYLLABLE.test(verb) ? `${verb}e` : verb.replace(/([^aeioulsz])\1$/, '$1');

  stem = stem
    .replace(/(?<=.{4})(istic|ism|ist|ity|ly|ful|ness)$/, '')
    .replace(/(?<=.{5})(ious|ial|al|ic|y)$/, '');
  // The `e` tells "stripe" from "strip".
  return SHORT_SYLLABLE.test(stem.slice(0, -1)) ? stem : stem.replace(/(?<=.{4})e$/, '');
}

/**
 * The other words for a word's line of business.
 * @param {string} word
 */
export function relatedWords(word) {
  const isOther = (/** @type {string} */ other) => englishStem(other) !== englishStem(word);
  return RELATED_WORDS.find((group) => !group.every(isOther))?.filter(isOther) ?? [];
}

/**
 * A word without the longest of a language's endings.
 * @param {string} word
 * @param {string[]} endings
 */
export function withoutEnding(word, endings) {
  const shortest = isUnspaced(word) ? 2 : 3;
  const fits = endings.filter((end) => word.endsWith(end) && word.length - end.length >= shortest);
  return word.slice(0, word.length - Math.max(0, ...fits.map((end) => end.length)));
}

/**
 * Whether a letter added, dropped, changed or swapped turns one word into the other.
 * @param {string} a
 * @param {string} b
 */
export function isTypoOf(a, b) {
  if (Math.abs(a.length - b.length) > 1) return false;

  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  return (
    isSwap ||
    a.slice(at + 1) === b.slice(at + 1) ||
    a.slice(at + 1) === b.slice(at) ||
    a.slice(at) === b.slice(at + 1)
  );
}
