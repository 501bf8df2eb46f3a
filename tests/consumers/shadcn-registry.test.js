import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { root, scratch } from '../support/harness.js';
import { complete, exported, openPage, tailwind4 } from './support.js';

const components = {
  style: 'new-york',
  rsc: false,
  tsx: true,
  tailwind: { config: '', css: 'app.css', baseColor: 'neutral', cssVariables: true },
  aliases: { components: '@/components', utils: '@/lib/utils' },
};

test('`shadcn add` installs the item, over the theme that was there', async (t) => {
  const cwd = scratch({
    'package.json': JSON.stringify({ devDependencies: { tailwindcss: '^4.0.0' } }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } }),
    'components.json': JSON.stringify(components),
    'app.css': '@import "tailwindcss";\n:root { --primary: red; }\n.dark { --primary: blue; }\n',
    'theme.json': exported('complete', 'shadcn-registry'),
  });
  // A local item needs nothing from the registry, and this one stands in for it.
  const registry = http.createServer((_, response) => response.end('[]')).listen(0, '127.0.0.1');
  t.after(() => registry.close());
  await once(registry, 'listening');

  const env = {
    PATH: process.env.PATH,
    REGISTRY_URL: `http://127.0.0.1:${registry.address().port}`,
  };
  const shadcn = path.join(root, 'node_modules/.bin/shadcn');
  await promisify(execFile)(shadcn, ['add', './theme.json', '--yes'], { cwd, env });

  const css = fs.readFileSync(path.join(cwd, 'app.css'), 'utf8');
  assert.doesNotMatch(css, /: (red|blue)/);
  const html = '<p id="light" class="bg-primary"></p><p id="dark" class="dark bg-primary"></p>';
  const built = await tailwind4(css.replace('@import "tailwindcss";', ''), html);
  const view = await openPage(built, html);
  t.after(view.close);
  await view.expect('#light', { backgroundColor: complete.light.primary });
  await view.expect('#dark', { backgroundColor: complete.dark.primary });
});
