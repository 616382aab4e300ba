-- Neovim 0.11 and later. Copy this to ~/.config/nvim/lsp/, and add to init.lua:
--   vim.lsp.enable('perl_customs')
return {
  cmd = { 'perl-customs', 'lsp' },
  filetypes = { 'perl' },
  root_markers = { 'perl-customs.toml', 'cpanfile', 'dist.ini', 'Makefile.PL', 'Build.PL', '.git' },
  settings = { perlCustoms = { includePaths = {} } },
}
