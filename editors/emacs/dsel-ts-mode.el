;;; dsel-ts-mode.el --- Major mode for DSEL  -*- lexical-binding: t -*-

;; Package-Requires: ((emacs "29.1"))
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Highlighting by Tree-sitter, indentation, and the language server by Eglot.
;; Load this file where it lies: it finds the grammar, the queries and the
;; server from its own place in the package.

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

(defun dsel-ts-mode--symbol-syntax ()
  "Return the syntax of a plain character, unless the match is in backticks."
  (unless (nth 3 (save-excursion (save-match-data (syntax-ppss (match-beginning 0)))))
    (string-to-syntax "_")))

(defconst dsel-ts-mode--syntax-propertize
  (syntax-propertize-rules
   ;; A Markdown fence opens no label, and a backslash escapes only in backticks.
   ("```+" (0 (dsel-ts-mode--symbol-syntax)))
   ("\\\\" (0 (dsel-ts-mode--symbol-syntax)))
   ;; A semicolon starts a comment only where a token could start.
   (";+" (0 (when (save-excursion
                    (goto-char (match-beginning 0))
                    (save-match-data (looking-back "[^[:blank:]\n\r\f()`]" (1- (point)))))
              (string-to-syntax "_")))))
  "Marks the characters whose meaning depends on where they stand.")

(defun dsel-ts-mode-indent-line ()
  "Indent the line two columns past the line where its list starts.
This goes by parentheses and not by the tree, which has no node
for a list that is still being typed."
  (let* ((state (save-excursion (syntax-ppss (line-beginning-position))))
         (opener (nth 1 state))
         (closes (save-excursion (back-to-indentation) (eq (char-after) ?\))))
         (column (if opener
                     (+ (save-excursion (goto-char opener) (current-indentation)) (if closes 0 2))
                   0)))
    (cond ((nth 3 state) 'noindent)
          ((> (current-column) (current-indentation)) (save-excursion (indent-line-to column)))
          (t (indent-line-to column)))))

;;;###autoload
(define-derived-mode dsel-ts-mode prog-mode "DSEL"
  "Major mode for DSEL."
  (unless (treesit-ready-p 'dsel t)
    (user-error "Run M-x dsel-ts-mode-install-grammar first"))
  (treesit-parser-create 'dsel)
  (setq-local comment-start "; "
              indent-tabs-mode nil
              indent-line-function #'dsel-ts-mode-indent-line
              parse-sexp-ignore-comments t
              syntax-propertize-function dsel-ts-mode--syntax-propertize
              treesit-font-lock-settings (dsel-ts-mode--font-lock-rules)
              treesit-font-lock-feature-list '((dsel)))
  (treesit-major-mode-setup))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.dsel\\'" . dsel-ts-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               (list 'dsel-ts-mode "node" (dsel-ts-mode--package-file "dist/tools/cli/main.js") "lsp")))

(provide 'dsel-ts-mode)

;;; dsel-ts-mode.el ends here
