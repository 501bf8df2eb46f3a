// Downloads from file://, where a browser ignores `download` on a link to a file and shows it instead.
import { runScript, toast } from './shared.js';

/** @type {Record<string, string>} By file name, with a character for each byte. */
const receivedOriginals = {};

// The generated originals.js calls this.
Object.assign(window, {
  receiveOriginals: (/** @type {object} */ files) => Object.assign(receivedOriginals, files),
});

/**
 * The text of a file that the page shows.
 * @param {string} name
 */
function shownText(name) {
  if (name === 'DESIGN.md') return document.querySelector('#source-text')?.textContent;
  const exports = [...document.querySelectorAll('.export')];
  const shown = exports.find((each) => each.querySelector('h3')?.textContent === name);
  return shown?.querySelector('pre')?.textContent;
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function saveAs(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

/**
 * @param {string} name
 * @param {HTMLAnchorElement} link
 */
async function saveOriginal(name, link) {
  const root = new URL(document.documentElement.dataset.root || '.', location.href);
  const script = new URL('originals.js', link.href).href.slice(root.href.length);
  if (!(name in receivedOriginals)) await runScript(script, name);
  const bytes = Uint8Array.from(receivedOriginals[name], (letter) => letter.charCodeAt(0));
  saveAs(name, bytes);
}

document.addEventListener('click', (event) => {
  const link = event.target instanceof Element && event.target.closest('a[download]');
  if (!(link instanceof HTMLAnchorElement) || link.protocol !== 'file:') return;

  const name = decodeURIComponent(link.pathname.replace(/.*\//, ''));
  const originals = [...document.querySelectorAll('a[data-original]')];
  const isOriginal = originals.some(
    (own) => own.getAttribute('href') === link.getAttribute('href'),
  );
  const text = shownText(name);
  if (isOriginal) saveOriginal(name, link).catch((error) => toast(error.message));
  else if (text) saveAs(name, text);
  else return;
  event.preventDefault();
});
