// What a person waits for in the browser: a keystroke's results, and a save's.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

/** @typedef {import('playwright-core').Browser} Browser */

/**
 * Milliseconds from each keystroke to the frame after its results, once the index has loaded.
 * @param {Browser} browser
 * @param {string} site
 */
export async function keystrokes(browser, site) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${pathToFileURL(`${site}/index.html`)}?q=calm`);
  await page.waitForFunction(() => document.querySelector('#count')?.textContent.includes(' of '));

  const times = [];
  for (const query of [
    'q',
    'qu',
    'qui',
    'quie',
    'quiet',
    'quiet r',
    'quiet rh',
    'quiet rhtyhm',
    'surfcae',
    '#533afd',
    '77',
    'a dark rounded design for payments',
    'rgb(99, 91, 255)',
    'calm oklch(0.6 0.2 30)',
    'quiet unheardofword',
    'k',
    'kalo',
  ]) {
    await page.waitForTimeout(400);
    times.push(
      await page.evaluate(async (text) => {
        const box = /** @type {HTMLInputElement} */ (document.querySelector('[type=search]'));
        const start = performance.now();
        box.value = text;
        box.dispatchEvent(new Event('input', { bubbles: true }));
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        return performance.now() - start;
      }, query),
    );
  }

  await page.close();
  return times;
}

/**
 * Milliseconds from each save of `file` to the frame after the open page has its new name.
 * @param {Browser} browser
 * @param {{ binary: string, subject: string, file: string, page: string }} setup
 */
export async function saves(browser, { binary, subject, file, page: pagePath }) {
  const watch = spawn(binary, ['watch', subject, '--port', '0'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  try {
    const url = await new Promise((found) =>
      watch.stderr.on('data', (data) =>
        String(data).replace(/http:\S+/, (address) => (found(address), '')),
      ),
    );
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url + pagePath);
    const original = fs.readFileSync(file, 'utf8');
    const times = [];
    for (let round = 0; round < 15; round++) {
      const shown = page.evaluate(
        (name) =>
          new Promise((done) => {
            const check = () =>
              document.title.startsWith(name) &&
              requestAnimationFrame(() => setTimeout(() => done(Date.now())));
            document.addEventListener('designmd:update', check);
          }),
        `Round ${round} `,
      );
      await page.waitForTimeout(400);
      const start = Date.now();
      fs.writeFileSync(
        file,
        original
          .replace(/^name: .*/m, `name: Round ${round}`)
          .replace('#16181d', `#1618${10 + round}`),
      );
      times.push(Number(await shown) - start);
    }
    await page.close();
    return times;
  } finally {
    watch.kill();
  }
}
