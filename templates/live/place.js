// Where the reader is on a page, in a form that outlives its elements.

/**
 * @typedef {[selector: string, index: number]} Address
 * @typedef {{ open: Address[], scrolled: [Address, number, number][], focus: Address | null,
 *   selection: [number, number] | null }} Place
 */

const PLACE_KEY = 'designmd-place';

/**
 * Names an element by what it is and not by its position, which a save may change.
 * @param {Element} element
 * @returns {Address}
 */
function addressOf(element) {
  /** @param {Element} node */
  const selectorOf = (node) =>
    ['id', 'data-live', 'data-design-theme', 'data-slug', 'href', 'name'].reduce(
      (selector, name) => {
        const value = node.getAttribute(name);
        return value ? `${selector}[${name}="${CSS.escape(value)}"]` : selector;
      },
      CSS.escape(node.localName),
    );
  const scope = element.parentElement?.closest(
    '[id], [data-live], [data-design-theme], [data-slug]',
  );
  const selector = `${scope ? selectorOf(scope) : ''} ${selectorOf(element)}`;
  return [selector, [...document.querySelectorAll(selector)].indexOf(element)];
}

/** @param {Address} address */
function elementAt([selector, index]) {
  return /** @type {HTMLElement | undefined} */ (document.querySelectorAll(selector)[index]);
}

/** @returns {Place} */
export function placeOfReader() {
  const focus = document.activeElement;
  const scrolled = [...document.querySelectorAll('*')].filter(
    (element) => element.scrollTop || element.scrollLeft,
  );
  return {
    open: [...document.querySelectorAll('details[open]:not(.has-errors)')].map(addressOf),
    scrolled: scrolled.map((element) => [
      addressOf(element),
      element.scrollLeft,
      element.scrollTop,
    ]),
    focus: focus && focus !== document.body ? addressOf(focus) : null,
    selection:
      focus instanceof HTMLInputElement && focus.selectionStart !== null
        ? [focus.selectionStart, focus.selectionEnd ?? focus.selectionStart]
        : null,
  };
}

/** @param {Place} place */
export function returnTo({ open, scrolled, focus, selection }) {
  open.forEach((address) => elementAt(address)?.setAttribute('open', ''));
  const focused = focus && elementAt(focus);
  focused?.focus({ preventScroll: true });
  if (selection && focused instanceof HTMLInputElement) focused.setSelectionRange(...selection);
  for (const [address, left, top] of scrolled) {
    elementAt(address)?.scrollTo({ left, top, behavior: 'instant' });
  }
}

export function reloadInPlace() {
  try {
    sessionStorage.setItem(PLACE_KEY, JSON.stringify(placeOfReader()));
  } finally {
    location.reload();
  }
}

/** @returns {Place | null} */
export function placeBeforeReload() {
  try {
    const place = sessionStorage.getItem(PLACE_KEY);
    sessionStorage.removeItem(PLACE_KEY);
    return JSON.parse(place ?? 'null');
  } catch {
    // The browser may be set to refuse storage.
    return null;
  }
}
