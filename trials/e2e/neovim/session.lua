-- What the Neovim tests share. It works on 0.7 as on 0.11.
local session = {}

function session.await(what, condition)
  assert(vim.wait(60000, condition, 20), 'timed out waiting for ' .. what)
end

function session.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
end

function session.go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text) > 0, 'not in the buffer: ' .. text)
end

function session.client()
  local client
  session.await('the server', function()
    client = select(2, next((vim.lsp.get_clients or vim.lsp.get_active_clients)()))
    return client ~= nil and client.initialized == true
  end)
  return client
end

-- An uncaught error would leave Neovim running, or let it exit with 0.
function session.run(test)
  local passed, failure = xpcall(test, debug.traceback)
  if not passed then io.stderr:write('\n', failure, '\n') end
  vim.cmd(passed and 'qall!' or 'cquit')
end

return session
