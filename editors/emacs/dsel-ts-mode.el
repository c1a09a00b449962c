;;; dsel-ts-mode.el --- Major mode for DSEL  -*- lexical-binding: t -*-

;; Package-Requires: ((emacs "29.1"))
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Highlighting and indentation by Tree-sitter, and the language server by
;; Eglot.  Load this file where it lies: it finds the grammar, the queries and
;; the server from its own place in the package.

;;; Code:

(require 'treesit)

(defvar eglot-server-programs)

(defconst dsel-ts-mode--folder (file-name-directory (or load-file-name buffer-file-name)))

(defun dsel-ts-mode--package-file (name)
  "Return the path of NAME in the package."
  (expand-file-name name (expand-file-name "../.." dsel-ts-mode--folder)))

(defun dsel-ts-mode-install-grammar ()
  "Compile the grammar into the folder where Emacs looks for it."
  (interactive)
  (let* ((folder (expand-file-name "tree-sitter" user-emacs-directory))
         (library (expand-file-name (concat "libtree-sitter-dsel" (car dynamic-library-suffixes)) folder)))
    (make-directory folder t)
    (with-temp-buffer
      (unless (eql 0 (call-process "cc" nil t nil "-shared" "-fPIC" "-O2" "-o" library
                                   "-I" (dsel-ts-mode--package-file "src")
                                   (dsel-ts-mode--package-file "src/parser.c")))
        (error "The DSEL grammar did not compile: %s" (buffer-string))))
    (message "Installed %s" library)))

(defun dsel-ts-mode--highlight-patterns ()
  "Return the patterns of the highlight query, one string each."
  (with-temp-buffer
    (insert-file-contents (expand-file-name "queries/dsel/highlights.scm" dsel-ts-mode--folder))
    (flush-lines "^;")
    (split-string (buffer-string) "\n\n" t "\n+")))

(defun dsel-ts-mode--font-lock-rules ()
  "Return one rule for each pattern, so that a later one wins."
  (apply #'treesit-font-lock-rules
         (mapcan (lambda (pattern) (list :language 'dsel :feature 'dsel :override t pattern))
                 (dsel-ts-mode--highlight-patterns))))

(defvar dsel-ts-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (character (string-to-list "\"'[]{}<>.,:!?#@^~"))
      (modify-syntax-entry character "_" table))
    (modify-syntax-entry ?` "\"" table)
    (modify-syntax-entry ?\; "<" table)
    (modify-syntax-entry ?\n ">" table)
    table))

;;;###autoload
(define-derived-mode dsel-ts-mode prog-mode "DSEL"
  "Major mode for DSEL."
  (unless (treesit-ready-p 'dsel t)
    (user-error "Run M-x dsel-ts-mode-install-grammar first"))
  (treesit-parser-create 'dsel)
  (setq-local comment-start "; "
              indent-tabs-mode nil
              treesit-font-lock-settings (dsel-ts-mode--font-lock-rules)
              treesit-font-lock-feature-list '((dsel))
              treesit-simple-indent-rules
              '((dsel ((parent-is "quoted_label") no-indent 0)
                      ((parent-is "document") column-0 0)
                      ((node-is ")") parent-bol 0)
                      (catch-all parent-bol 2))))
  (treesit-major-mode-setup))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.dsel\\'" . dsel-ts-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               (list 'dsel-ts-mode "node" (dsel-ts-mode--package-file "dist/tools/cli/main.js") "lsp")))

(provide 'dsel-ts-mode)

;;; dsel-ts-mode.el ends here
