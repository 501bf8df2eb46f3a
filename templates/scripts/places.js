// The way back to the results. A link that leaves them carries their address as `from`, and the next
// page moves that into its history entry. Storage would not do: a new tab lacks it, and so does
// each file:// page in Firefox.
import { changeUrl } from './shared.js';

const RESULTS_ADDRESS = /^(index|page-\d+)\.html(\?[^#]*)?$/;

/** @param {Record<string, string | undefined>} values */
const keepInHistory = (values) => history.replaceState({ ...history.state, ...values }, '');

/**
 * Calls `visit` with a link of this site, just before it is followed or its menu opens.
 * @param {(link: HTMLAnchorElement) => void} visit
 */
function beforeFollowing(visit) {
  for (const type of ['click', 'auxclick', 'contextmenu']) {
    document.addEventListener(type, ({ target }) => {
      const link = target instanceof Element && target.closest('a[href]');
      if (link instanceof HTMLAnchorElement && link.host === location.host) visit(link);
    });
  }
}

/**
 * @param {HTMLAnchorElement} link
 * @param {string} from
 */
function addWayBack(link, from) {
  const leadsOn = /(^|\/)(designs\/[^/]+|compare)\/index\.html$/.test(link.pathname);
  if (!leadsOn || link.pathname === location.pathname) return;
  const query = new URLSearchParams(link.search);
  query.set('from', from);
  link.search = String(query);
}

/**
 * On the results: makes each link out remember a card, and how far down the window it is.
 * @param {HTMLElement} grid
 */
export function rememberPlace(grid) {
  beforeFollowing((link) => {
    const inView = (/** @type {Element} */ card) => card.getBoundingClientRect().bottom > 0;
    const card = link.closest('.card') ?? [...grid.children].find(inView);
    const top = Math.round(card?.getBoundingClientRect().top ?? 0);
    const place = card ? `${card.getAttribute('data-slug')}_${top}` : '';
    keepInHistory({ place });

    const query = new URLSearchParams(location.search);
    query.set('place', place);
    const page = /page-\d+\.html$/.exec(location.pathname)?.[0] ?? 'index.html';
    addWayBack(link, `${page}?${query}`);
  });
}

/**
 * On the results, once they show: scrolls to the remembered card, and gives it the focus.
 * @param {HTMLElement} grid
 */
export function restorePlace(grid) {
  const place = new URLSearchParams(location.search).get('place') ?? history.state?.place ?? '';
  changeUrl({ place: '' }, 'replace');
  keepInHistory({ place: undefined });

  const [slug, top] = place.split('_');
  const card = [...grid.children].find((card) => card.getAttribute('data-slug') === slug);
  if (!card) return;
  card.querySelector('a')?.focus({ preventScroll: true });
  scrollBy(0, card.getBoundingClientRect().top - Number(top));
}

/** On any other page: points the link back at the results, and passes their address on. */
function keepWayBack() {
  const from = new URLSearchParams(location.search).get('from') ?? history.state?.from;
  changeUrl({ from: '' }, 'replace');
  if (!RESULTS_ADDRESS.test(from)) return;

  const keep = () => {
    keepInHistory({ from });
    const root = document.documentElement.dataset.root ?? '';
    document.querySelector('a.back')?.setAttribute('href', root + from);
  };
  keep();
  addEventListener('hashchange', keep);
  document.addEventListener('designmd:update', keep);
  beforeFollowing((link) => addWayBack(link, from));
}

if (!document.querySelector('#catalog')) keepWayBack();
