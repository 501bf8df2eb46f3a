import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { design } from './entries.js';
import { build, open } from './support.js';

const folder = build({
  'plain/DESIGN.md': design({ name: 'Café' }).replaceAll('\n', '\r\n'),
  'wide/DESIGN.md': Buffer.from(`\ufeff${design({ name: 'Wide é' })}`, 'utf16le'),
  'wide/DESIGN-swiftui.md': '# In SwiftUI — 色\n',
});

for (const slug of ['plain', 'wide']) {
  test(`each download of ${slug} is saved byte for byte from file://`, async (t) => {
    const page = await open(t, `${pathToFileURL(folder)}/`, `designs/${slug}/index.html#exports`);
    const links = await page.locator('a[download]').all();
    assert.ok(links.length > 2);
    for (const link of links) {
      const [saved] = await Promise.all([page.waitForEvent('download'), link.click()]);
      const name = await link.getAttribute('href');
      assert.equal(saved.suggestedFilename(), name);
      const published = fs.readFileSync(`${folder}/designs/${slug}/${name}`);
      assert.ok(fs.readFileSync(await saved.path()).equals(published), name);
    }
  });
}
