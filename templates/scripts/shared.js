// What every page uses.
import { strings } from './strings.js';

/**
 * @typedef {{ modes: string[], hue: string, type: string, corners: string, aa: boolean }} Facets
 * @typedef {{ slug: string, title: string, categories: string[], keywords: string, text: string,
 *   colors: string[], facets: Facets, detail?: string }} Design `detail` tells namesakes apart.
 * @typedef {{ slug: string, card: string, column: string }} Fragments
 */

const siteRoot = document.documentElement.dataset.root ?? '';

/**
 * Like `querySelector`, but throws unless it finds an element of this type.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [parent]
 * @returns {T}
 */
export function element(selector, type, parent = document) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${selector}`);
  return found;
}

/**
 * Replaces each `{name}` in a text with its value.
 * @param {string} text
 * @param {Record<string, string | number>} values
 */
export function fill(text, values) {
  return text.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
}

let toastTimer = 0;

/** @param {string} message */
export function toast(message) {
  const box = element('.toast', HTMLElement);
  box.textContent = message;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => box.replaceChildren(), 2000);
}

/**
 * Sets query parameters, and removes those whose value is empty.
 * @param {Record<string, string>} values
 * @param {'push' | 'replace'} mode
 */
export function changeUrl(values, mode) {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(values)) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  if (url.href !== location.href) history[`${mode}State`](history.state, '', url);
}

/**
 * Data arrives as scripts, because a page opened from file:// cannot fetch.
 * @param {string} path
 * @param {string} name Its name in the error message.
 * @returns {Promise<void>}
 */
export function runScript(path, name) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement('script'), { src: siteRoot + path });
    script.addEventListener('load', () => resolve());
    script.addEventListener('error', () => reject(new Error(fill(strings.load_failed, { name }))));
    document.head.append(script);
  });
}

/**
 * The search index. It is empty until `loadIndex` has finished.
 * @type {Design[]}
 */
export const receivedIndex = [];
/** @type {Map<string, Fragments>} */
const receivedDesigns = new Map();

/** @param {Design[]} designs */
function receiveIndex(designs) {
  receivedIndex.splice(0, Infinity, ...designs);
}

/** @param {Fragments} fragments */
function receiveDesign(fragments) {
  receivedDesigns.set(fragments.slug, fragments);
}

// The generated search-index.js and card.js call these.
Object.assign(window, { receiveIndex, receiveDesign });

export async function loadIndex() {
  await runScript('assets/search-index.js', strings.index);
  return receivedIndex;
}

/** @param {string} slug */
export async function loadDesign(slug) {
  if (!receivedDesigns.has(slug))
    await runScript(`designs/${encodeURIComponent(slug)}/card.js`, slug);
  return /** @type {Fragments} */ (receivedDesigns.get(slug));
}

/** @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    toast(strings.copied);
  } catch {
    // A page served over plain HTTP has no clipboard API.
    const [focused, field] = [document.activeElement, document.createElement('textarea')];
    Object.assign(field, {
      value: text,
      className: 'visually-hidden',
      style: 'position: fixed; top: 0',
    });
    document.body.append(field);
    field.select();
    toast(document.execCommand('copy') ? strings.copied : strings.copy_failed);
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
  }
}

function switchShellTheme() {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const theme = (document.documentElement.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.designmdTheme = theme;
  } catch {
    // Without storage, the choice lasts for this page.
  }
}

document.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element)) return;
  const value = target.closest('[data-copy]')?.getAttribute('data-copy');
  if (value) copy(value);
  if (target.closest('[data-copy-source]')) copy(element('#source-text', HTMLElement).textContent);
  if (target.closest('.theme-toggle')) switchShellTheme();
});
