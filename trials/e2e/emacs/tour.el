;;; tour.el --- Mend and extend bin/receipt of the example project  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'flymake)
(require 'xref)

(defun tour-await (what condition)
  "Let the server talk until CONDITION holds; WHAT names it in the error."
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall condition))
      (when (> (float-time) deadline)
        (error "Timed out waiting for %s in:\n%s" what (buffer-string)))
      ;; Batch mode has no command loop, and is never idle.
      (run-hooks 'post-command-hook)
      (mapc #'timer-event-handler (copy-sequence timer-idle-list))
      (accept-process-output nil 0.05))))

(defun tour-find (text)
  "The position of TEXT in the buffer, or nil."
  (save-excursion
    (goto-char (point-min))
    (and (search-forward text nil t) (match-beginning 0))))

(defun tour-diagnostic ()
  "The diagnostic about a name that is not exported, or nil."
  (cl-find "does not export" (flymake-diagnostics)
           :key #'flymake-diagnostic-text :test #'string-match-p))

(defun tour-see-the-typo ()
  (tour-await "a diagnostic" #'tour-diagnostic)
  (cl-assert (= (flymake-diagnostic-beg (tour-diagnostic)) (tour-find "format_prize"))))

(defun tour-apply-the-quick-fix (command)
  (goto-char (tour-find "format_prize"))
  (let ((last-nonmenu-event ?\r)        ; As from the keyboard: no pop-up menu.
        (completing-read-function
         (lambda (_prompt actions &rest _)
           (cl-find "Replace with .format_price" (all-completions "" actions)
                    :test #'string-match-p))))
    (call-interactively command))
  (tour-await "the fix" (lambda () (tour-find "qw(:sums :rates format_price);")))
  (tour-await "the diagnostic to go" (lambda () (not (tour-diagnostic)))))

(defun tour-complete-with-an-import (command)
  (goto-char (point-max))
  (insert "in_sto")
  (tour-await "a completion" (lambda () (funcall command "in_stock") (tour-find "\nin_stock")))
  (tour-await "its import" (lambda () (tour-find "qw(find_book in_stock);"))))

(defun tour-complete-a-method (command)
  (goto-char (point-max))
  (insert ";\nuse Bookshop::Basket;\nmy $basket = Bookshop::Basket->new;\n$basket->net_p")
  (tour-await "a method"
              (lambda () (funcall command "net_price") (tour-find "$basket->net_price"))))

(defun tour-jump-to-the-definition ()
  (goto-char (tour-find "with_vat("))
  (xref-find-definitions (xref-backend-identifier-at-point (xref-find-backend)))
  (cl-assert (equal (buffer-name) "Prices.pm"))
  (cl-assert (equal (thing-at-point 'line t) "sub with_vat {\n")))

(defun tour (fix-command complete-command)
  "Take the tour with a client's FIX-COMMAND and COMPLETE-COMMAND."
  (find-file "bin/receipt")
  (tour-see-the-typo)
  (tour-apply-the-quick-fix fix-command)
  (tour-complete-with-an-import complete-command)
  (tour-complete-a-method complete-command)
  (tour-jump-to-the-definition))

(defun tour-choose-at-point (name)
  "Complete as a user does who picks NAME from the list."
  (let ((completion-in-region-function
         (lambda (start end table &optional predicate)
           (when-let ((choice (car (member name (all-completions "" table predicate)))))
             (delete-region start end)
             (insert choice)
             (funcall (plist-get completion-extra-properties :exit-function) choice 'finished)))))
    (completion-at-point)))

(defun tour-choose-in-company (name)
  "Complete as a user does who picks NAME from Company's menu."
  (when (company-manual-begin)
    (if-let ((choice (cl-find name company-candidates :test #'string-prefix-p)))
        (company-finish choice)
      (company-cancel))))

(defun tour-eglot ()
  (tour #'eglot-code-actions #'tour-choose-at-point))

(defun tour-lsp-mode ()
  ;; A user would be asked for the project's root, and would have yasnippet or be warned.
  (customize-set-variable 'lsp-enable-snippet nil)
  (require 'company)
  (require 'lsp-mode)
  (lsp-workspace-folders-add default-directory)
  (tour #'lsp-execute-code-action #'tour-choose-in-company))
