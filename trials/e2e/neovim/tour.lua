-- Mends and extends bin/receipt of the example project.
local session = require('session')

local function diagnostic(code)
  return vim.tbl_filter(function(found) return found.code == code end, vim.diagnostic.get(0))[1]
end

local function contains(text)
  return function() return session.text():find(text, 1, true) ~= nil end
end

local function sees_the_typo()
  session.await('a diagnostic', function() return diagnostic('unknown-export') ~= nil end)
  local typo = diagnostic('unknown-export')
  assert(vim.fn.getline(typo.lnum + 1):sub(typo.col + 1, typo.end_col) == 'format_prize')
end

local function applies_the_quick_fix()
  vim.ui.select = function(actions, options, choose)
    choose(vim.tbl_filter(function(action)
      return options.format_item(action):find('Replace with .format_price') ~= nil
    end, actions)[1])
  end
  session.go_to('format_prize')
  vim.lsp.buf.code_action()
  session.await('the fix', contains('qw(:sums :rates format_price);'))
  session.await('the diagnostic to go', function() return diagnostic('unknown-export') == nil end)
end

-- The menu needs a screen, so this asks and edits as a completion plug-in does.
local function complete(line, label)
  local client = session.client()
  vim.fn.append('$', line)
  local cursor = {
    textDocument = { uri = vim.uri_from_bufnr(0) },
    position = { line = vim.fn.line('$') - 1, character = #line },
  }
  local item
  session.await('an offer of ' .. label, function()
    local answers = vim.lsp.buf_request_sync(0, 'textDocument/completion', cursor, 60000)
    local items = answers[client.id].result.items
    item = vim.tbl_filter(function(offered) return offered.label == label end, items)[1]
    return item ~= nil
  end)
  local edits = { item.textEdit, unpack(item.additionalTextEdits or {}) }
  vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), client.offset_encoding)
end

local function completes_with_an_import()
  complete('in_st', 'in_stock')
  assert(vim.fn.getline('$') == 'in_stock', session.text())
  assert(contains('qw(find_book in_stock);')(), session.text())
end

local function completes_a_method()
  vim.fn.append('$', { ';', 'use Bookshop::Basket;', 'my $basket = Bookshop::Basket->new;' })
  complete('$basket->net', 'net_price')
  assert(vim.fn.getline('$') == '$basket->net_price', session.text())
end

local function jumps_to_the_definition()
  session.go_to('with_vat(')
  vim.lsp.buf.definition()
  session.await('the definition', function() return vim.fn.getline('.') == 'sub with_vat {' end)
  assert(vim.fn.expand('%:t') == 'Prices.pm')
end

session.run(function()
  vim.cmd('edit bin/receipt')
  sees_the_typo()
  applies_the_quick_fix()
  completes_with_an_import()
  completes_a_method()
  jumps_to_the_definition()
end)
