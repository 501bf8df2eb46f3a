// The cards of the home page: those that it came with, and those that a search loads.
import { nearestSwatch } from './colors.js';
import { failureNotice, tryTwice } from './requests.js';
import { showSelection } from './selection.js';
import { element, loadDesign } from './shared.js';
import { foldLetters } from './words.js';

/** @import { Design } from './shared.js' */
/** @typedef {{ terms: string[], colors: number[][], mode?: string }} Emphasis What was asked for. */

/**
 * Marks where the terms occur in an element that holds only text.
 * @param {Element} target
 * @param {string[]} terms
 */
function markTerms(target, terms) {
  const letters = [...target.textContent];
  const folded = letters.map(foldLetters);
  // Folding can change a letter's length, so map each folded code unit to its letter's index.
  const owners = folded.flatMap((part, index) => Array(part.length).fill(index));
  const text = folded.join('');

  const marked = new Set();
  for (const term of terms) {
    for (let at = text.indexOf(term); at >= 0; at = text.indexOf(term, at + term.length)) {
      owners.slice(at, at + term.length).forEach((index) => marked.add(index));
    }
  }
  if (!marked.size && !target.firstElementChild) return;

  /** @type {(HTMLElement | Text)[]} */
  const runs = [];
  letters.forEach((letter, index) => {
    if (index === 0 || marked.has(index) !== marked.has(index - 1))
      runs.push(marked.has(index) ? document.createElement('mark') : new Text());
    runs[runs.length - 1].textContent += letter;
  });
  target.replaceChildren(...runs);
}

/**
 * Shows a design that is both light and dark in the wanted mode, and makes its link open that theme.
 * @param {Element} card
 * @param {string | undefined} mode
 */
function showCardMode(card, mode) {
  const other = card.querySelector('template');
  if (!other) return;
  const wantsOther = other.dataset.mode === mode;
  if (wantsOther === card.hasAttribute('data-other-mode')) return;

  card.toggleAttribute('data-other-mode', wantsOther);
  const shown = element('.frame', HTMLElement, card);
  shown.replaceWith(element('.frame', HTMLElement, other.content));
  other.content.append(shown);

  const theme = wantsOther && other.dataset.themeName;
  element('h3 a', HTMLAnchorElement, card).search = theme
    ? `${new URLSearchParams({ theme })}`
    : '';
}

/**
 * @param {Element} card
 * @param {string[]} swatches As hex.
 */
function showSwatches(card, swatches) {
  card.querySelector('.matched')?.remove();
  if (!swatches.length) return;

  const row = Object.assign(document.createElement('p'), { className: 'matched' });
  for (const hex of swatches) {
    const chip = document.createElement('i');
    chip.style.background = hex;
    row.append(chip, Object.assign(document.createElement('code'), { textContent: hex }));
  }
  card.append(row);
}

export class CardGrid {
  /** @type {Emphasis} */
  emphasis = { terms: [], colors: [] };
  /** @type {Map<Element, Design>} Of the cards that a search has shown. */
  designs = new Map();

  /** @param {HTMLElement} list */
  constructor(list) {
    this.list = list;
    this.firstCards = [...list.children];
    this.cards = new Map(this.firstCards.map((card) => [card.getAttribute('data-slug'), card]));
    // A card from another page is fetched when its placeholder comes into view.
    this.loader = new IntersectionObserver(
      (entries) => entries.forEach((entry) => entry.isIntersecting && this.load(entry.target)),
      { rootMargin: '400px' },
    );
    list.addEventListener('keydown', (event) => this.followArrow(event));
  }

  /**
   * @param {Design[] | undefined} designs Without any, the cards that the page came with.
   * @param {Emphasis} emphasis
   */
  show(designs, emphasis) {
    this.emphasis = emphasis;
    const shown = designs?.map((design) => this.cardFor(design)) ?? this.firstCards;
    const { children } = this.list;
    if (shown.length !== children.length || shown.some((card, at) => card !== children[at]))
      this.list.replaceChildren(...shown);
    shown.forEach((card) => this.emphasize(card));
  }

  /** @param {number} index */
  focus(index) {
    this.list.children[index]?.querySelector('a')?.focus();
  }

  /** @param {Element} card */
  emphasize(card) {
    const { terms, colors, mode } = this.emphasis;
    if (terms.length || card.querySelector('mark'))
      card.querySelectorAll('h3 a, .summary').forEach((target) => markTerms(target, terms));
    showCardMode(card, mode);

    const design = this.designs.get(card);
    const swatches = design ? colors.map((color) => nearestSwatch(design, color)) : [];
    const near = swatches.filter(({ distance }) => distance < Infinity).map(({ hex }) => hex);
    showSwatches(card, near);
  }

  /** @param {Design} design */
  cardFor(design) {
    const card = this.cards.get(design.slug) ?? this.placeholder(design);
    this.cards.set(design.slug, card);
    this.designs.set(card, design);
    return card;
  }

  /** @param {Design} design */
  placeholder({ slug, title }) {
    const card = Object.assign(document.createElement('li'), { className: 'card loading' });
    card.dataset.slug = slug;
    card.innerHTML =
      '<div class="frame"></div><div class="card-head"><h3><a></a></h3></div><p class="summary"></p>';
    Object.assign(element('a', HTMLAnchorElement, card), {
      href: `designs/${encodeURIComponent(slug)}/index.html`,
      textContent: title,
    });
    this.loader.observe(card);
    return card;
  }

  /** @param {Element} card */
  async load(card) {
    this.loader.unobserve(card);
    const loaded = document.createElement('template');
    try {
      const slug = card.getAttribute('data-slug') ?? '';
      loaded.innerHTML = (await tryTwice(() => loadDesign(slug))).card;
    } catch (error) {
      if (card.querySelector('.failure')) return;
      const notice = failureNotice(/** @type {Error} */ (error), () => this.load(card));
      element('.frame', HTMLElement, card).append(notice);
      return;
    }

    const hadFocus = card.contains(document.activeElement);
    card.replaceChildren(...element('.card', HTMLElement, loaded.content).childNodes);
    card.classList.remove('loading');
    this.emphasize(card);
    showSelection();
    if (hadFocus) card.querySelector('a')?.focus({ preventScroll: true });
  }

  /** @param {KeyboardEvent} event */
  followArrow(event) {
    const card = event.target instanceof Element && event.target.closest('.card');
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
    if (!card || !isPlain) return;

    const row = getComputedStyle(this.list).gridTemplateColumns.split(' ').length;
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }[event.key];
    const index = step ? [...this.list.children].indexOf(card) + step : -1;
    if (!this.list.children[index]) return;
    event.preventDefault();
    this.focus(index);
  }
}
