import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { binary, root, scratch } from '../support/harness.js';
import { APP, DESIGN } from './support.js';

const settings = /```lua\n(.*?)```/s.exec(
  fs.readFileSync(path.join(root, 'docs/editors.md'), 'utf8'),
)[1];
const STEPS = `
local function await(test) assert(vim.wait(10000, test)) end
local function has(buffer, rule)
  return vim.iter(vim.diagnostic.get(buffer)):any(function(each) return each.code == rule end)
end

vim.cmd.edit('src/card.css')
local stylesheet = vim.api.nvim_get_current_buf()
await(function() return has(stylesheet, 'off-palette') end)

vim.cmd.edit('DESIGN.md')
await(function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
vim.cmd('4s/0b5cad/0b5dae/')
await(function() return not has(stylesheet, 'off-palette') end)

vim.api.nvim_win_set_cursor(0, { 4, 3 })
vim.lsp.buf.rename('brand')
await(function() return vim.fn.getline(4):find('brand') ~= nil end)
vim.cmd.write()
`;

test("Neovim, with the manual's settings, gets findings and renames a token", () => {
  const cwd = scratch({ ...APP, 'init.lua': settings, 'steps.lua': STEPS });
  const { status, stderr, error } = spawnSync(
    process.env.NVIM_BINARY ?? 'nvim',
    ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-l', 'steps.lua'],
    {
      cwd,
      encoding: 'utf8',
      env: {
        ...process.env,
        PATH: path.dirname(binary) + path.delimiter + process.env.PATH,
        XDG_STATE_HOME: scratch(),
      },
    },
  );
  assert.equal(status, 0, error ? 'install Neovim 0.11, or set NVIM_BINARY to its path' : stderr);
  assert.equal(
    fs.readFileSync(path.join(cwd, 'DESIGN.md'), 'utf8'),
    DESIGN.replace('0b5cad', '0b5dae').replace(/(?<!-)primary/g, 'brand'),
  );
});
