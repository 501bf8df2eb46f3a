// The page of `diff --format html`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { after, test } from 'node:test';
import { binary, launchBrowser, scratch } from '../support/harness.js';

const browser = await launchBrowser();
after(() => browser.close());

async function open(before, later, width = 1440) {
  const cwd = scratch({ 'old.md': before, 'new.md': later });
  const args = ['diff', 'old.md', 'new.md', '--format', 'html'];
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  await page.setContent(spawnSync(binary, args, { cwd, encoding: 'utf8' }).stdout);
  return page;
}

const design = (light, dark) => `---
name: Tide
themes: [light, dark]
colors:
  primary: { light: "${light}", dark: "${dark}" }
  background: { light: "#ffffff", dark: "#101014" }
  text: { light: "#111111", dark: "#eeeeee" }
---
`;

test('each version is painted in its own colors, and a theme that is the same is folded', async () => {
  for (const width of [1440, 390]) {
    const page = await open(design('#1f5fd1', '#99bbff'), design('#15703a', '#99bbff'), width);
    const figures = await page.locator('details[open] figure').evaluateAll((all) =>
      all.map((figure) => ({
        fill: getComputedStyle(figure.querySelector('.d-button')).backgroundColor,
        top: figure.offsetTop,
      })),
    );
    assert.deepEqual(
      figures.map(({ fill }) => fill),
      ['rgb(31, 95, 209)', 'rgb(21, 112, 58)'],
    );
    assert.equal(figures[0].top === figures[1].top, width === 1440);
    assert.match(await page.locator('details:not([open])').innerText(), /Preview in dark/);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
  }
});

test("a design's text stays text, and the page needs no other file", async () => {
  const markup = '</style><img src=x>';
  const page = await open(
    design('#1f5fd1', '#99bbff'),
    `---
name: "${markup}"
colors: { primary: red, "${markup}": blue, bad: "${markup}" }
typography: { body: { fontFamily: '"${markup}' } }
---

## Don'ts

- Never write \\</style\\>\\<img src=x\\>
`,
  );
  assert.equal(await page.locator('img, script, link, [src]').count(), 0);
  assert.ok((await page.innerText('main')).includes(`Never write ${markup}`));
});
