/** A hex color as `getComputedStyle` gives it. */
export function rgb(hex) {
  return `rgb(${hex
    .match(/\w\w/g)
    .map((pair) => parseInt(pair, 16))
    .join(', ')})`;
}
