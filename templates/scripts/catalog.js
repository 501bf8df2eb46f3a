// The home page. The URL holds the search and the filters, and the page follows the URL.
import { CardGrid } from './cards.js';
import { countLabel } from './labels.js';
import { nearestDesigns } from './nearest.js';
import { rememberPlace, restorePlace } from './places.js';
import { filterValues, parseQuery } from './query.js';
import { failureNotice, tryTwice } from './requests.js';
import { Searcher, queryTerms } from './search.js';
import { showSelection, slugsInUrl, watchSelection } from './selection.js';
import { changeUrl, element, loadIndex } from './shared.js';
import { strings } from './strings.js';
import { optionNamed } from './vocabulary.js';

/** @import { Design } from './shared.js' */

const FILTERS = ['category', 'mode', 'hue', 'type', 'corners', 'aa'];
const RESULTS_PER_BATCH = 36;

/**
 * The designs that match, or else the nearest ones that pass the filters.
 * @param {Searcher} searcher
 * @param {string} query
 * @param {URLSearchParams} wanted
 */
function findResults(searcher, query, wanted) {
  const filters = [...wanted].filter(([name, value]) => value && FILTERS.includes(name));
  const passes = (/** @type {Design} */ design) =>
    filters.every(([name, value]) => filterValues(design, name).includes(value));

  const designs = searcher.find(query).filter(passes);
  if (designs.length) return { designs, isNearest: false };
  const nearest = nearestDesigns(searcher, query, passes);
  return { designs: nearest, isNearest: nearest.length > 0 };
}

/**
 * @param {string} query
 * @param {URLSearchParams} wanted
 */
function emphasisFor(query, wanted) {
  const { words, colors } = parseQuery(query);
  const named = words.map(optionNamed).find((option) => option?.name === 'mode');
  return { terms: queryTerms(query), colors, mode: wanted.get('mode') || named?.value };
}

/** @param {HTMLElement} catalog */
function startCatalog(catalog) {
  const form = element('form', HTMLFormElement, catalog);
  const box = element('[type=search]', HTMLInputElement, form);
  const grid = new CardGrid(element('#cards', HTMLElement));
  const total = Number(catalog.dataset.total);
  // A one-page gallery has no cards to load, so it shows all results at once.
  const batch = total === grid.firstCards.length ? total : RESULTS_PER_BATCH;

  /** @type {Promise<Searcher> | undefined} */
  let searcher;
  /** @type {HTMLElement | undefined} */
  let failure;
  let isTyping = false;

  function prepare() {
    searcher ??= tryTwice(loadIndex).then((designs) => new Searcher(designs));
    searcher.catch(() => (searcher = undefined));
    return searcher;
  }

  const limit = () =>
    Math.max(batch, Number(new URLSearchParams(location.search).get('shown')) || 0);

  /** @param {Error} error */
  function showFailure(error) {
    failure?.remove();
    failure = failureNotice(error, () => {
      box.focus();
      show();
    });
    grid.list.before(failure);
  }

  async function show() {
    const isFiltered = () => {
      const wanted = new URLSearchParams(location.search);
      return ['q', ...FILTERS].some((name) => wanted.get(name)?.trim());
    };
    const ready = isFiltered() && (await prepare().catch(showFailure));
    if (isFiltered() && !ready) return;
    failure?.remove();

    // The URL may have changed while the index was loading.
    const wanted = new URLSearchParams(location.search);
    const query = wanted.get('q')?.trim() ?? '';
    const found = ready && isFiltered() ? findResults(ready, query, wanted) : undefined;
    grid.show(found?.designs.slice(0, limit()), emphasisFor(query, wanted));

    const count = found?.designs.length;
    const status = element('#count', HTMLElement);
    status.textContent = found?.isNearest ? strings.nearest : countLabel(total, count);
    status.classList.toggle('nearest', Boolean(found?.isNearest));
    element('#reset', HTMLElement).hidden = !found;
    element('#empty', HTMLElement).hidden = count !== 0;
    element('#more', HTMLElement).hidden = (count ?? 0) <= limit();
    document.querySelector('#pager')?.toggleAttribute('hidden', Boolean(found));
    showSelection();
  }

  /**
   * @param {(name: string) => string} valueOf
   * @param {'push' | 'replace'} mode
   */
  function startSearch(valueOf, mode) {
    const values = ['q', ...FILTERS].map((name) => [name, valueOf(name)]);
    changeUrl({ ...Object.fromEntries(values), shown: '' }, mode);
  }

  function followUrl() {
    const wanted = new URLSearchParams(location.search);
    box.value = wanted.get('q') ?? '';
    form
      .querySelectorAll('select')
      .forEach((select) => (select.value = wanted.get(select.name) ?? ''));
    element('[name=aa]', HTMLInputElement, form).checked = wanted.has('aa');
    isTyping = false;
    return show();
  }

  form.addEventListener('input', ({ target }) => {
    const data = new FormData(form);
    // Typing a query adds one history entry, not one for each key.
    startSearch(
      (name) => String(data.get(name) ?? ''),
      isTyping && target === box ? 'replace' : 'push',
    );
    isTyping = target === box;
    show();
  });

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    isTyping = false;
  });

  form.addEventListener('focusin', prepare);

  box.addEventListener('keydown', (event) => {
    if (event.key !== 'ArrowDown' || event.isComposing) return;
    event.preventDefault();
    grid.focus(0);
  });

  for (const button of catalog.querySelectorAll('[data-reset]')) {
    button.addEventListener('click', () => {
      startSearch(() => '', 'push');
      followUrl();
      box.focus();
    });
  }

  element('#more', HTMLElement).addEventListener('click', async () => {
    const shown = limit();
    changeUrl({ shown: String(shown + batch) }, 'replace');
    await show();
    grid.focus(shown);
  });

  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.select();
    box.focus();
  });

  addEventListener('popstate', followUrl);
  // A page that the browser has kept in memory is where it was, and has only its note to drop.
  addEventListener('pageshow', ({ persisted }) => persisted && restorePlace(grid.list));
  watchSelection(catalog);
  rememberPlace(grid.list);
  followUrl().then(() => restorePlace(grid.list));
  // The tray takes the titles of other pages' designs from the index, and has their slugs until then.
  if (slugsInUrl('compare').some((slug) => !grid.cards.has(slug)))
    prepare().then(showSelection, () => {});
}

if (document.querySelector('#catalog')) startCatalog(element('#catalog', HTMLElement));
