// The designs that are ticked for comparing. They are kept in the URL, as `compare=a,b`.
import { changeUrl, element, fill, receivedIndex, toast } from './shared.js';
import { distinctTitle } from './labels.js';
import { strings } from './strings.js';

export const MOST_COMPARED = 4;

/** @param {string} parameter */
export function slugsInUrl(parameter) {
  const slugs = (new URLSearchParams(location.search).get(parameter) ?? '').split(',');
  return [...new Set(slugs.filter((slug) => /^[\p{L}\p{N}\p{M}-]+$/u.test(slug)))].slice(
    0,
    MOST_COMPARED,
  );
}

/** Titles by slug, for selected designs whose cards a search has removed from the page. */
const selectedTitles = new Map();
/** A copy of the tray's link, one Tab after the box that the keyboard last ticked. */
const nearbyLink = Object.assign(document.createElement('a'), {
  className: 'button pick-open',
});

export function showSelection() {
  const slugs = slugsInUrl('compare');
  for (const box of document.querySelectorAll('#cards .pick input')) {
    if (!(box instanceof HTMLInputElement)) continue;
    box.checked = slugs.includes(box.value);
    if (box.checked)
      selectedTitles.set(box.value, box.closest('.card')?.querySelector('h3')?.textContent);
  }

  element('#tray', HTMLElement).hidden = slugs.length === 0;
  element('#tray-names', HTMLElement).textContent = slugs
    .map((slug) => {
      const design = receivedIndex.find((design) => design.slug === slug);
      return design ? distinctTitle(design) : (selectedTitles.get(slug) ?? slug);
    })
    .join(', ');

  const link = element('#tray-open', HTMLAnchorElement);
  link.href = `compare/index.html?designs=${slugs.map(encodeURIComponent).join(',')}`;
  link.textContent =
    slugs.length < 2 ? strings.pick_another : fill(strings.compare, { count: slugs.length });
  Object.assign(nearbyLink, { href: link.href, textContent: link.textContent });
  if (slugs.length < 2) nearbyLink.remove();

  for (const page of document.querySelectorAll('#pager a')) {
    if (page instanceof HTMLAnchorElement)
      page.search = slugs.length ? `compare=${slugs.map(encodeURIComponent).join(',')}` : '';
  }
}

/** @param {HTMLElement} catalog */
export function watchSelection(catalog) {
  const select = (/** @type {string[]} */ slugs) => {
    changeUrl({ compare: slugs.join(',') }, 'replace');
    showSelection();
  };

  catalog.addEventListener('change', ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.closest('.pick')) return;
    const others = slugsInUrl('compare').filter((slug) => slug !== target.value);
    const hasRoom = others.length < MOST_COMPARED;
    if (!hasRoom) toast(strings.selection_full);
    if (target.matches(':focus-visible')) target.closest('.pick')?.after(nearbyLink);
    else nearbyLink.remove();
    select(target.checked && hasRoom ? [...others, target.value] : others);
  });

  element('#tray-clear', HTMLElement).addEventListener('click', () => {
    select([]);
    // The button goes with the tray, so the focus moves to the first card in view.
    const links = [...catalog.querySelectorAll('#cards h3 a')];
    const inView = links.find((link) => link.getBoundingClientRect().top > 0);
    if (inView instanceof HTMLElement) inView.focus({ preventScroll: true });
  });
}
