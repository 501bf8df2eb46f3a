import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rgb } from '../support/colors.js';
import { ownEntries } from './entries.js';
import {
  background,
  build,
  open,
  parameters,
  pick,
  search,
  serve,
  shows,
  showsCards,
  showsColumns,
} from './support.js';

const site = await serve(build(ownEntries));

test('designs are chosen from the cards, across searches', async (t) => {
  const page = await open(t, site);
  await pick(page, 'misregister');
  await search(page, 'frost');
  await showsCards(page, ['Late Frost']);
  await pick(page, 'late-frost');
  await shows(page, '#tray-names', ['Misregister, Late Frost']);
  await page.getByRole('link', { name: 'Compare 2' }).click();
  await showsColumns(page, ['Misregister', 'Late Frost']);
  assert.deepEqual(parameters(page), { designs: 'misregister,late-frost' });
});

test('a fifth card is refused', async (t) => {
  const page = await open(t, site, '?compare=bass-curfew,change-here,late-frost,misregister');
  await pick(page, 'neap-gauge');
  await shows(page, '.toast', ['Four designs is the most']);
  assert.equal(await page.locator('.pick :checked').count(), 4);
  await page.click('#tray-clear');
  await shows(page, '#tray', []);
  assert.equal(await page.locator('.pick :checked').count(), 0);
});

test('the URL names the columns, and each has its own look', async (t) => {
  const page = await open(t, site, 'compare/?designs=pager-green,late-frost');
  await showsColumns(page, ['Pager Green', 'Late Frost']);
  assert.equal(await background(page, '.column:first-child .board'), rgb('#030705'));
  assert.equal(await background(page, '.column:last-child .board'), rgb('#f3e9d2'));
});

test('designs are added and removed, and the back button undoes it', async (t) => {
  const page = await open(t, site, 'compare/?designs=late-frost,misregister,neap-gauge');
  await page.selectOption('#add', 'bass-curfew');
  await showsColumns(page, ['Late Frost', 'Misregister', 'Neap Gauge', 'Bass Curfew']);
  assert.ok(await page.isDisabled('#add'));
  await page.getByRole('button', { name: 'Remove Misregister' }).click();
  await showsColumns(page, ['Late Frost', 'Neap Gauge', 'Bass Curfew']);
  assert.deepEqual(parameters(page), { designs: 'late-frost,neap-gauge,bass-curfew' });
  await page.goBack();
  await showsColumns(page, ['Late Frost', 'Misregister', 'Neap Gauge', 'Bass Curfew']);
});

test('unknown, repeated and malformed slugs are dropped', async (t) => {
  const page = await open(t, site, 'compare/?designs=nothing,late-frost,late-frost,../..');
  await showsColumns(page, ['Late Frost']);
  assert.ok(await page.isVisible('#hint'));
  assert.deepEqual(parameters(page), { designs: 'late-frost' });
});
