// Runs in the page before its own scripts. The browser's snapshot gives the styles, so this only
// waits for the page, and does what a visitor would.
(() => {
  /** In milliseconds: a timer up to this long may be the app's first render. */
  const LONGEST_DELAY = 1500;
  /** In milliseconds without a change, after which a page counts as rendered. */
  const QUIET = 100;
  const MOST_SCREENS = 24;

  const later = setTimeout.bind(globalThis);
  /** @param {number} time @returns {Promise<void>} */
  const pause = (time) => new Promise((done) => later(done, time));
  /** @returns {Promise<unknown>} */
  const frame = () => Promise.race([new Promise(requestAnimationFrame), pause(QUIET)]);

  /** @type {Set<number>} */
  const timers = new Set();
  const cancel = clearTimeout.bind(globalThis);
  let isInATimer = false;
  Object.assign(globalThis, {
    /** @param {TimerHandler} task @param {number} [delay] @param {unknown[]} rest */
    setTimeout(task, delay, ...rest) {
      if (typeof task !== 'function') return later(task, delay, ...rest);
      const id = later(() => {
        timers.delete(id);
        isInATimer = true;
        try {
          task(...rest);
        } finally {
          isInATimer = false;
        }
      }, delay);
      // A timer that another sets is a loop, and would never be over.
      if (!isInATimer && (delay ?? 0) <= LONGEST_DELAY) timers.add(id);
      return id;
    },
    /** @param {number} id */
    clearTimeout(id) {
      timers.delete(id);
      cancel(id);
    },
  });

  let lastChange = 0;
  const changes = { subtree: true, childList: true };
  new MutationObserver(() => (lastChange = performance.now())).observe(document, changes);

  /** @param {Document | ShadowRoot} root @returns {(Document | ShadowRoot)[]} */
  const roots = (root = document) => [
    root,
    ...[...root.querySelectorAll('*')].flatMap((own) =>
      own.shadowRoot ? roots(own.shadowRoot) : [],
    ),
  ];

  /** A sheet that is made here passes any content security policy. */
  const sheet = new CSSStyleSheet();
  const STILL =
    '*, ::before, ::after { transition: none !important; scroll-behavior: auto !important }';
  const NO_TEXT = '*, ::before, ::after { -webkit-text-fill-color: transparent !important }';

  /** Takes every transition and animation to its end. */
  function freeze() {
    for (const root of roots()) {
      if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets.push(sheet);
      for (const animation of root.getAnimations()) {
        const end = animation.effect?.getComputedTiming().endTime;
        if (end !== Infinity && animation.playbackRate) animation.finish();
        else animation.cancel();
      }
    }
  }
  sheet.replaceSync(STILL);

  /** @param {CSSRuleList} rules @returns {string[]} */
  const selectorsIn = (rules) =>
    [...rules].flatMap((rule) => [
      rule instanceof CSSStyleRule ? rule.selectorText : '',
      ...(rule instanceof CSSGroupingRule || rule instanceof CSSStyleRule
        ? selectorsIn(rule.cssRules)
        : []),
      ...(rule instanceof CSSImportRule && rule.styleSheet ? selectorsOf(rule.styleSheet) : []),
    ]);
  /** @param {CSSStyleSheet} own @returns {string[]} */
  function selectorsOf(own) {
    try {
      return selectorsIn(own.cssRules);
    } catch {
      // Another origin's cannot be read.
      return [];
    }
  }

  /** @param {Element} element @param {string} [pseudo] All that can show focus. */
  function lookOf(element, pseudo) {
    const style = getComputedStyle(element, pseudo);
    if (pseudo && style.content === 'none') return '';
    /** @param {string} css */
    const shows = (css) => !/[,/] 0\)/.test(css);
    const outline =
      style.outlineStyle !== 'none' &&
      style.outlineWidth !== '0px' &&
      shows(style.outlineColor) &&
      (style.outlineStyle === 'auto' ||
        style.outlineOffset.startsWith('-') ||
        style.outlineColor !== backdropOf(element));
    const shadows = style.boxShadow
      .split(/,(?![^(]*\))/)
      .filter((own) => shows(own) && /[1-9]\S*px/.test(own));
    const { color, background, opacity, transform, scale, filter, textDecorationLine, fontWeight } =
      style;
    const border = style.borderWidth === '0px' ? '' : style.borderColor + style.borderWidth;
    return [
      outline && style.outline,
      shadows,
      border,
      color,
      background,
      opacity,
      transform,
      scale,
      filter,
    ]
      .concat([textDecorationLine, fontWeight, style.fill, style.stroke])
      .join();
  }

  /** @param {Element} element @returns {Element[]} Those around it, the nearest first. */
  function ancestorsOf(element) {
    const parent = element.parentElement ?? /** @type {ShadowRoot} */ (element.getRootNode()).host;
    return parent ? [parent, ...ancestorsOf(parent)] : [];
  }

  /** @param {Element} element The color of the nearest opaque fill around it. */
  const backdropOf = (element) =>
    ancestorsOf(element)
      .map((own) => getComputedStyle(own).backgroundColor)
      .find((own) => own.startsWith('rgb('));

  /** @param {Element} element Its own look, and that of what usually shows its focus for it. */
  function lookAround(element) {
    const inside = [...element.querySelectorAll('*')].slice(0, 8);
    const all = [element, ...ancestorsOf(element), element.nextElementSibling, ...inside];
    return all
      .map((own) => own && [lookOf(own), lookOf(own, '::before'), lookOf(own, '::after')])
      .join();
  }

  /** @param {Element} element Whether it scrolls most of the screen, as an app's `<main>` does. */
  const isAPane = (element) =>
    element.clientHeight > innerHeight / 2 &&
    element.scrollHeight > element.clientHeight &&
    ['auto', 'scroll'].includes(getComputedStyle(element).overflowY);

  const api = {
    /** @param {string | null} awaited A selector. Says what the page still waits for, if anything. */
    async pending(awaited) {
      await pause(QUIET / 5);
      if (document.readyState === 'loading') return 'document';
      const isBlank = !document.body?.innerText.trim() && roots().length === 1;
      if (awaited ? !roots().some((root) => root.querySelector(awaited)) : isBlank)
        return 'content';
      if (document.readyState !== 'complete' || document.fonts.status !== 'loaded') return 'files';
      return timers.size || performance.now() - lastChange < QUIET ? 'scripts' : null;
    },

    /** Scrolls to the end and back, for what appears only once it is in view. */
    async reveal() {
      freeze();
      const page = document.scrollingElement ?? document.documentElement;
      for (const pane of new Set([page, ...[...document.querySelectorAll('*')].filter(isAPane)])) {
        const screen = Math.min(innerHeight, pane.clientHeight) || innerHeight;
        const step = Math.max(screen, pane.scrollHeight / MOST_SCREENS);
        for (let top = step; top < pane.scrollHeight; top += step) {
          pane.scrollTo(0, top);
          await frame();
          await frame();
        }
        pane.scrollTo(0, 0);
      }
      await frame();
    },

    /**
     * Turns a theme on as the page's own switch would, by the class or the attribute that its styles have.
     * @param {string} name @param {string[]} others
     */
    switchTheme(name, others) {
      const selectors = [...document.styleSheets].flatMap(selectorsOf).join('\n');
      /** @param {string} theme */
      const pattern = (theme) => theme.replace(/[^\w-]/g, '.');
      /** @param {string} theme */
      const classes = (theme) =>
        selectors.matchAll(
          RegExp(`(body)?\\.((?:theme-)?${pattern(theme)}(?:-theme|-mode)?)(?![\\w\\\\-])`, 'g'),
        );
      /** @param {string} theme */
      const attributes = (theme) =>
        selectors.matchAll(
          RegExp(`(body)?\\[(data-[\\w-]+|theme)="?(${pattern(theme)})"?\\]`, 'g'),
        );
      const { documentElement: root, body } = document;

      for (const element of [root, body]) {
        for (const [, , other] of others.flatMap((own) => [...classes(own)]))
          element.classList.remove(other);
        for (const [, , key, other] of others.flatMap((own) => [...attributes(own)]))
          if (element.getAttribute(key) === other) element.removeAttribute(key);
      }
      const [own, pairs] = [[...classes(name)], [...attributes(name)]];
      for (const [, isOnBody, wanted] of own) (isOnBody ? body : root).classList.add(wanted);
      for (const [, isOnBody, key, value] of pairs)
        (isOnBody ? body : root).setAttribute(key, value);
      return own.length + pairs.length > 0;
    },

    /**
     * Readies the page for a snapshot, and gives what that lacks.
     * @param {string | null} only @param {string[]} excluded
     */
    async prepare(only, excluded) {
      await frame();
      await Promise.race([document.fonts.ready, pause(LONGEST_DELAY)]);
      /** @param {string} selector */
      const all = (selector) => roots().flatMap((root) => [...root.querySelectorAll(selector)]);
      for (const element of excluded.flatMap(all)) element.setAttribute('data-designmd-ignore', '');
      const chosen = only ? all(only) : [document.documentElement];
      for (const element of chosen) element.setAttribute('data-designmd-only', '');
      freeze();

      const probe = document.documentElement.appendChild(document.createElement('designmd-probe'));
      probe.style.cssText = 'display: none; background-color: Canvas';
      const canvas = getComputedStyle(probe).backgroundColor;
      probe.remove();
      const faces = [...document.fonts].map((face) => [
        face.family.replaceAll('"', ''),
        face.status === 'loaded',
      ]);
      return { canvas, faces, chosen: chosen.length };
    },

    /** @param {boolean} isShown */
    showText(isShown) {
      sheet.replaceSync(isShown ? STILL : STILL + NO_TEXT);
    },

    /** @param {HTMLElement[]} elements Says of each whether focus changes how it looks, if it takes focus. */
    async showsFocus(...elements) {
      const answers = [];
      for (const element of elements) {
        /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
        await null;
        const before = lookAround(element);
        element.focus(/** @type {FocusOptions} */ ({ preventScroll: true, focusVisible: true }));
        // A framework sets its class for focus a moment later.
        if (lookAround(element) === before) await pause(0);
        answers.push(element.matches(':focus') ? lookAround(element) !== before : null);
      }
      return answers;
    },
  };
  Object.defineProperty(globalThis, '__designmd', { value: api });
})();
