import { after, test } from 'node:test';
import { designmd, scratch } from '../support/harness.js';
import { rgb } from '../support/colors.js';
import { complete, exported, openPage } from './support.js';

const probe = '<style>p { color: var(--color-primary) }</style>';
const views = [];
after(() => Promise.all(views.map((view) => view.close())));

async function open(css, html) {
  views.push(await openPage(css, probe + html));
  return views.at(-1);
}

test('a theme selector replaces the attribute and the media query', async () => {
  const css = exported('complete', 'css-vars', '--theme-selector', '.{theme}');
  const view = await open(css, '<p id="page"></p><div class="dark"><p id="island"></p></div>');
  await view.load({ theme: 'dark', system: 'dark' });
  await view.expect('#page', { color: complete.light.primary, colorScheme: 'light' });
  await view.expect('#island', { color: complete.dark.primary, colorScheme: 'dark' });
});

test('a selector keeps the tokens inside one part of the page', async () => {
  const css = exported('complete', 'css-vars', '--selector', '#app');
  const view = await open(css, '<p id="outside"></p><div id="app"><p id="inside"></p></div>');
  await view.expect('#outside', { color: rgb('#000000') });
  await view.expect('#inside', { color: complete.light.primary });
  await view.load({ system: 'dark' });
  await view.expect('#outside', { color: rgb('#000000') });
  await view.expect('#inside', { color: complete.dark.primary });
});

test('`:host` themes a web component by its own attribute', async () => {
  const css = exported('complete', 'css-vars', '--selector', ':host');
  const inner = `<template shadowrootmode="open"><style>${css}</style>${probe}<p id="in"></p></template>`;
  const view = await open('', `<div data-theme="dark">${inner}</div>`);
  await view.expect('#in', { color: complete.dark.primary });
});

test('a dark-first design follows a light system', async () => {
  const cwd = scratch({
    'DESIGN.md': `---
colors: { background: "#101010", primary: "#ffcc00" }
themes: { light: { colors: { background: "#ffffff", primary: "#664400" } } }
---`,
  });
  const view = await open(designmd(['export', '--format', 'css-vars'], { cwd }).stdout, '<p></p>');
  await view.expect('p', { color: rgb('#664400'), colorScheme: 'light' });
  await view.load({ system: 'dark' });
  await view.expect('p', { color: rgb('#ffcc00'), colorScheme: 'dark' });
});
