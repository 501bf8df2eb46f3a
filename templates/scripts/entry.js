// An entry's page. The URL's hash names the open tab or a heading in it, and `?theme=` the theme.
import { changeUrl } from './shared.js';

function targetOfHash() {
  try {
    return document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return null;
  }
}

function showTab() {
  const panels = [...document.querySelectorAll('.panel-page')];
  const open = targetOfHash()?.closest('.panel-page') ?? panels[0];
  panels.forEach((panel) => panel.toggleAttribute('hidden', panel !== open));
  document
    .querySelectorAll('.tabs a')
    .forEach(
      (tab) => (tab.ariaCurrent = tab.getAttribute('href') === `#${open.id}` ? 'page' : null),
    );
  document.documentElement.classList.add('has-tabs');
}

function showDesignTheme() {
  const themes = [...document.querySelectorAll('[data-design-theme]')];
  const wanted = new URLSearchParams(location.search).get('theme');
  const open =
    themes.find((theme) => theme.getAttribute('data-design-theme') === wanted) ?? themes[0];
  themes.forEach((theme) => theme.toggleAttribute('hidden', theme !== open));

  for (const button of document.querySelectorAll('[data-show-theme]')) {
    button.ariaPressed = String(
      button.getAttribute('data-show-theme') === open.getAttribute('data-design-theme'),
    );
  }
}

function startEntry() {
  const show = () => {
    showTab();
    showDesignTheme();
  };

  // The browser cannot scroll to a heading while its tab is hidden.
  const showAndScroll = () => {
    show();
    targetOfHash()?.scrollIntoView();
  };

  addEventListener('hashchange', showAndScroll);
  document.addEventListener('designmd:update', show);
  document.addEventListener('click', ({ target }) => {
    const theme = target instanceof Element && target.getAttribute('data-show-theme');
    if (!theme) return;
    changeUrl({ theme }, 'replace');
    showDesignTheme();
  });

  // A tab is no step in the history, so that Back leaves the entry.
  document.addEventListener('click', (event) => {
    const tab = event.target instanceof Element && event.target.closest('.tabs a');
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!(tab instanceof HTMLAnchorElement) || opensElsewhere) return;
    event.preventDefault();
    history.replaceState(history.state, '', tab.href);
    showAndScroll();
  });

  showAndScroll();
}

if (document.querySelector('.panel-page')) startEntry();
