-- Renames the sub $OLD of the file $MODULE to $NEW, and saves all that changed.
local session = require('session')

session.run(function()
  vim.cmd('edit ' .. vim.fn.fnameescape(vim.env.MODULE))
  session.client()
  session.go_to('sub \\zs' .. vim.env.OLD .. '\\>')
  vim.lsp.buf.rename(vim.env.NEW)
  session.await('the rename', function() return vim.bo.modified end)
  vim.cmd('wall')
end)
