-- Neovim 0.7 to 0.10. Copy this to ~/.config/nvim/plugin/.
local settings = { perlCustoms = { includePaths = {} } }
local markers = { 'perl-customs.toml', 'cpanfile', 'dist.ini', 'Makefile.PL', 'Build.PL', '.git' }

local function project_root(path)
  local folder = vim.fn.fnamemodify(path, ':h')
  for _, marker in ipairs(markers) do
    if vim.loop.fs_stat(folder .. '/' .. marker) then return folder end
  end
  if folder ~= path then return project_root(folder) end
end

local client_by_root = {}

vim.api.nvim_create_autocmd('FileType', {
  pattern = 'perl',
  callback = function(event)
    local root = project_root(vim.api.nvim_buf_get_name(event.buf))
    local key = root or ''
    client_by_root[key] = client_by_root[key] or vim.lsp.start_client({
      name = 'perl_customs',
      cmd = { 'perl-customs', 'lsp' },
      root_dir = root,
      settings = settings,
      on_exit = function() client_by_root[key] = nil end,
    })
    if not client_by_root[key] then return end
    vim.lsp.buf_attach_client(event.buf, client_by_root[key])
    vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
    vim.bo[event.buf].tagfunc = 'v:lua.vim.lsp.tagfunc'
  end,
})
