// Keeps a page of `designmd watch` current, and shows the findings over it.

/**
 * @typedef {{ file: string, is_listed: boolean, severity: string, rule: string | null,
 *   line: number | null, message: string, help: string | null }} Problem
 * @typedef {{ version: number, shell_version: number, problems: Problem[],
 *   explanation: string | null }} LiveState
 */

(function keepCurrent() {
  const RETRY_MILLISECONDS = 1000;
  // More would only hide the page.
  const MAX_SHOWN = 50;
  const { version, shellVersion, strings } = /** @type {HTMLElement} */ (document.currentScript)
    .dataset;
  /** @type {Record<string, string>} */
  const words = JSON.parse(strings ?? '{}');
  let shownVersion = Number(version);
  const places = import('./place.js');

  /**
   * @template {keyof HTMLElementTagNameMap} T
   * @param {T} tag
   * @param {string} className
   * @param {(Node | string)[]} children
   */
  function make(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  /** @param {string} text */
  const withCode = (text) =>
    text.split('`').map((part, index) => (index % 2 ? make('code', '', part) : part));

  /**
   * The markup around the `data-live` elements, which only a reload can change.
   * @param {Document} page
   */
  function frameOf(page) {
    const body = /** @type {HTMLElement} */ (page.body.cloneNode(true));
    body.querySelectorAll('script').forEach((script) => script.remove());
    for (const part of body.querySelectorAll('[data-live]')) {
      part.replaceWith(`[${part.getAttribute('data-live')}]`);
    }
    return body.innerHTML.trim();
  }

  // The page's own scripts are deferred, so this is still as it was served.
  const frame = frameOf(document);

  const [heading, list] = [make('summary', ''), make('ul', '')];
  const dock = make('details', 'live-findings', heading, list);
  const stopped = Object.assign(make('p', 'live-stopped'), { role: 'status' });
  dock.hidden = true;
  const explanation = Object.assign(make('pre', ''), { tabIndex: 0 });
  const explained = make(
    'details',
    'live-explanation',
    make('summary', '', 'designmd explain'),
    explanation,
  );
  explained.hidden = true;
  document.head.append(
    Object.assign(document.createElement('link'), { rel: 'stylesheet', href: '/_live/live.css' }),
  );
  document.body.append(
    Object.assign(make('aside', '', stopped, explained, dock), {
      id: 'live',
      ariaLabel: words.findings,
    }),
  );

  /** @param {Problem[]} problems */
  const itemsOf = (problems) =>
    problems
      .slice(0, MAX_SHOWN)
      .map(({ file, severity, rule, line, message, help }) =>
        make(
          'li',
          '',
          make('div', severity, rule ? `${rule} · ${file}:${line}` : words[severity]),
          make('div', '', ...withCode(message)),
          make('div', 'muted', ...withCode(help ?? '')),
        ),
      );

  /** @param {Problem[]} problems */
  function showProblems(problems) {
    const errors = problems.filter((problem) => problem.severity === 'error').length;
    const counts = Object.entries({ error: errors, warning: problems.length - errors }).filter(
      ([, count]) => count,
    );
    const title = counts
      .map(([noun, count]) =>
        words[count === 1 ? `one_${noun}` : `${noun}s`].replace('{count}', String(count)),
      )
      .join(', ');

    // The panel opens on errors and closes once they are fixed. Otherwise the user decides.
    if (errors || dock.classList.contains('has-errors')) dock.open = errors > 0;
    dock.classList.toggle('has-errors', errors > 0);
    dock.hidden = problems.length === 0;
    heading.textContent = errors ? words.waiting.replace('{findings}', title) : title;
    list.replaceChildren(...itemsOf(problems));
    completeTab(problems, errors);
  }

  /**
   * Adds to the Findings tab what a built page never has, such as the errors of a parent.
   * @param {Problem[]} problems
   * @param {number} errors
   */
  function completeTab(problems, errors) {
    const [panel, tab] = ['#findings', '.tabs a[href="#findings"]'].map((selector) =>
      document.querySelector(selector),
    );
    const unlisted = problems.filter((problem) => !problem.is_listed);
    if (!panel || !tab || !unlisted.length) return;

    // The paragraph is the one that says that there are no findings.
    panel.querySelectorAll(':scope > p, .live-unlisted').forEach((old) => old.remove());
    panel.prepend(make('ul', 'live-unlisted', ...itemsOf(unlisted)));
    tab.querySelector('.count')?.remove();
    tab.append(make('span', errors ? 'count error' : 'count', String(errors || problems.length)));
  }

  /** Replaces the `data-live` elements with fresh ones. Returns false if a reload is needed. */
  async function swapParts() {
    const response = await fetch(location.pathname);
    if (response.redirected) return false;
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    const [oldParts, newParts] = [document, fresh].map((page) => [
      ...page.querySelectorAll('[data-live]'),
    ]);
    if (!oldParts.length || oldParts.length !== newParts.length || frameOf(fresh) !== frame) {
      return false;
    }

    const { placeOfReader, returnTo } = await places;
    const place = placeOfReader();
    oldParts.forEach((part, index) => part.replaceWith(newParts[index]));
    document.title = fresh.title;
    document.dispatchEvent(new Event('designmd:update'));
    returnTo(place);
    return true;
  }

  /**
   * @param {number | null} after The version to wait for a change of.
   * @param {boolean} isRetry
   */
  async function follow(after, isRetry = false) {
    try {
      const query = `page=${location.pathname}${after ? `&after=${after}` : ''}`;
      /** @type {LiveState} */
      const state = await (await fetch(`/_live/state.json?${query}`)).json();
      stopped.textContent = '';
      const needsReload =
        state.shell_version !== Number(shellVersion) ||
        (state.version !== shownVersion && !(await swapParts()));
      if (needsReload) return (await places).reloadInPlace();

      shownVersion = state.version;
      showProblems(state.problems);
      if (explanation.textContent !== state.explanation)
        explanation.textContent = state.explanation;
      explained.hidden = !state.explanation;

      // A hidden tab stops polling, because a browser allows only six connections to a server.
      if (document.hidden)
        document.addEventListener('visibilitychange', () => follow(null), { once: true });
      else follow(shownVersion);
    } catch {
      // One request also fails when the reader leaves the page.
      if (isRetry && !stopped.textContent) stopped.textContent = words.stopped;
      setTimeout(follow, isRetry ? RETRY_MILLISECONDS : RETRY_MILLISECONDS / 4, null, true);
    }
  }

  // A swap needs the page's scripts, and the reader's place may be in the overlay.
  const isLoaded = new Promise((resolve) => addEventListener('load', resolve));
  addEventListener('DOMContentLoaded', async () => {
    const { placeBeforeReload, returnTo } = await places;
    const place = placeBeforeReload();
    await Promise.all([follow(null), isLoaded]);
    if (place) returnTo(place);
  });
})();
