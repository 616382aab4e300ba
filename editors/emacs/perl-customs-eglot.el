;;; perl-customs-eglot.el --- perl-customs for Eglot  -*- lexical-binding: t -*-

;; Load this from your init file, or paste it there.

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               '((perl-mode cperl-mode) "perl-customs" "lsp")))

(add-hook 'perl-mode-hook #'eglot-ensure)
(add-hook 'cperl-mode-hook #'eglot-ensure)
