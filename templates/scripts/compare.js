// The compare page. Its designs are named in the URL, as `designs=a,b`.
import { distinctTitle } from './labels.js';
import { failureNotice, tryTwice } from './requests.js';
import { MOST_COMPARED, slugsInUrl } from './selection.js';
import { changeUrl, element, loadDesign, loadIndex } from './shared.js';
import { strings } from './strings.js';

/** @import { Design } from './shared.js' */

/** In milliseconds. After this pause, a browser takes the next letter for the start of a new name. */
const TYPE_AHEAD_PAUSE = 1000;

/**
 * Calls `choose` for a choice in a menu. A closed menu changes its value with each key, so a typed
 * name waits for Enter or a pause, and an arrow opens the menu.
 * @param {HTMLSelectElement} menu
 * @param {(value: string) => void} choose
 */
function onChoice(menu, choose) {
  let pause = 0;
  const finish = () => {
    clearTimeout(pause);
    pause = 0;
    if (menu.value) choose(menu.value);
    menu.value = '';
  };

  menu.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key.length === 1 && (event.key !== ' ' || pause)) {
      clearTimeout(pause);
      pause = setTimeout(finish, TYPE_AHEAD_PAUSE);
    } else if (pause && ['Enter', 'Escape'].includes(event.key)) {
      event.preventDefault();
      if (event.key === 'Escape') menu.value = '';
      finish();
    } else if (/^(Arrow|Page|Home|End)/.test(event.key) && 'showPicker' in menu) {
      event.preventDefault();
      clearTimeout(pause);
      pause = 0;
      menu.showPicker();
    }
  });
  menu.addEventListener('change', () => pause || finish());
  menu.addEventListener('blur', finish);
}

/**
 * Stands in for a design that did not load, so that it keeps its place.
 * @param {string} slug
 * @param {HTMLElement} notice
 */
function failedColumn(slug, notice) {
  const column = Object.assign(document.createElement('article'), { className: 'column failed' });
  column.innerHTML = '<div class="card-head"><h2></h2><button class="link"></button></div>';
  element('h2', HTMLElement, column).textContent = slug;
  const remove = element('button', HTMLElement, column);
  remove.textContent = strings.remove;
  remove.dataset.remove = slug;
  column.append(notice);
  return column;
}

/** @param {string} html */
function loadedColumn(html) {
  const template = Object.assign(document.createElement('template'), { innerHTML: html });
  return element('*', HTMLElement, template.content);
}

/**
 * A button for each column, which shows while they do not all fit.
 * @param {HTMLElement} columns
 */
function addColumnLinks(columns) {
  const links = Object.assign(document.createElement('div'), { className: 'column-links' });
  const linkTo = (/** @type {Element} */ column) => {
    const button = Object.assign(document.createElement('button'), {
      className: 'button',
      textContent: column.querySelector('h2')?.firstChild?.textContent,
    });
    button.addEventListener('click', () => {
      columns.scrollLeft += column.getBoundingClientRect().x - columns.getBoundingClientRect().x;
    });
    return button;
  };
  const showIfNeeded = () => {
    const lastEdge = (columns.lastElementChild ?? columns).getBoundingClientRect().right;
    links.hidden = lastEdge + columns.scrollLeft < columns.getBoundingClientRect().right + 1;
  };

  columns.before(links);
  showIfNeeded();
  addEventListener('resize', showIfNeeded);
  new MutationObserver(() => {
    links.replaceChildren(...[...columns.children].map(linkTo));
    showIfNeeded();
  }).observe(columns, { childList: true });
}

function startCompare() {
  const columns = element('#columns', HTMLElement);
  const picker = element('#add', HTMLSelectElement);
  /** @type {Map<string, Design> | undefined} By slug, once the index has loaded. */
  let known;
  /** @type {HTMLElement | undefined} */
  let menuFailure;

  async function fillMenu() {
    try {
      const designs = await tryTwice(loadIndex);
      if (known) return;
      known = new Map(designs.map((design) => [design.slug, design]));
      designs.forEach((design) => picker.add(new Option(distinctTitle(design), design.slug)));
      if (menuFailure) picker.focus();
      menuFailure?.remove();
      showDetails();
    } catch (error) {
      menuFailure ??= failureNotice(/** @type {Error} */ (error), fillMenu);
      if (!menuFailure.isConnected) element('#hint', HTMLElement).before(menuFailure);
    }
  }

  function showDetails() {
    for (const column of columns.children) {
      const slug = column.querySelector('[data-remove]')?.getAttribute('data-remove') ?? '';
      const textContent = known?.get(slug)?.detail;
      if (textContent && !column.querySelector('h2 small'))
        column
          .querySelector('h2')
          ?.append(Object.assign(document.createElement('small'), { textContent }));
    }
  }

  /** @param {string} slug */
  async function columnFor(slug) {
    try {
      return loadedColumn((await tryTwice(() => loadDesign(slug))).column);
    } catch (error) {
      // Only the index can tell a design that does not exist from a request that failed.
      await menuFilled;
      if (known && !known.has(slug)) return undefined;
      return failedColumn(slug, failureNotice(/** @type {Error} */ (error), show));
    }
  }

  async function show() {
    const slugs = slugsInUrl('designs');
    const all = await Promise.all(slugs.map(columnFor));
    if (String(slugs) !== String(slugsInUrl('designs'))) return;
    changeUrl({ designs: slugs.filter((_, index) => all[index]).join(',') }, 'replace');

    const shown = all.filter((column) => column !== undefined);
    const focused = [...columns.children].findIndex((own) => own.contains(document.activeElement));
    const isFull = shown.length >= MOST_COMPARED;
    const losesMenu = isFull && document.activeElement === picker;
    columns.replaceChildren(...shown);
    showDetails();
    element('#hint', HTMLElement).hidden = shown.length >= 2;
    picker.disabled = isFull;

    // The focus goes to the column that is now where it was.
    if (focused < 0 && !losesMenu) return;
    const next = (shown[focused] ?? shown.at(-1))?.querySelector('button') ?? picker;
    next.focus();
  }

  /** @param {string[]} slugs */
  function choose(slugs) {
    changeUrl({ designs: [...new Set(slugs)].join(',') }, 'push');
    show();
  }

  onChoice(picker, (slug) => choose([...slugsInUrl('designs'), slug]));
  columns.addEventListener('click', ({ target }) => {
    const removed =
      target instanceof Element && target.closest('[data-remove]')?.getAttribute('data-remove');
    if (removed) choose(slugsInUrl('designs').filter((slug) => slug !== removed));
  });

  addEventListener('popstate', show);
  addColumnLinks(columns);
  const menuFilled = fillMenu();
  show();
}

if (document.querySelector('#compare')) startCompare();
