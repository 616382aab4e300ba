;;; perl-customs-lsp-mode.el --- perl-customs for lsp-mode  -*- lexical-binding: t -*-

;; Load this from your init file, or paste it there.

(defvar perl-customs-settings '(:includePaths [])
  "The server's settings, as a property list.")

(with-eval-after-load 'lsp-mode
  ;; lsp-mode starts Perl::LanguageServer even if it is missing.  Drop this line if you use it.
  (add-to-list 'lsp-disabled-clients 'perl-language-server)
  (dolist (mode '(perl-mode cperl-mode))
    (add-to-list 'lsp-language-id-configuration (cons mode "perl")))
  (lsp-register-client
   (make-lsp-client
    :server-id 'perl-customs
    :new-connection (lsp-stdio-connection '("perl-customs" "lsp"))
    :major-modes '(perl-mode cperl-mode)
    :initialization-options (lambda () perl-customs-settings)
    ;; Run beside any other Perl server, not instead of it.
    :add-on? t)))

(add-hook 'perl-mode-hook #'lsp)
(add-hook 'cperl-mode-hook #'lsp)
