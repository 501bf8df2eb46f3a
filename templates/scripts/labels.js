// The text that names and counts designs.
import { fill } from './shared.js';
import { strings } from './strings.js';

/** @import { Design } from './shared.js' */

/**
 * A design's title, with what tells it from others of that title.
 * @param {Design} design
 */
export const distinctTitle = ({ title, detail }) => (detail ? `${title} (${detail})` : title);

/**
 * "9 designs" or "3 of 9 designs", in the plural form that the language has for the total.
 * @param {number} total
 * @param {number} [matches]
 */
export function countLabel(total, matches) {
  let form = 'other';
  try {
    form = new Intl.PluralRules(document.documentElement.lang).select(total);
  } catch {
    // A site's own strings may give a language that is no valid tag.
  }

  const designs =
    total === 1 ? strings.one_design : (strings[`designs_${form}`] ?? strings.designs);
  if (matches === undefined) return fill(designs, { count: total });
  const ofDesigns = fill(strings[`of_designs_${form}`] ?? designs, { count: total });
  return fill(strings.matches, { count: matches, total: ofDesigns });
}
