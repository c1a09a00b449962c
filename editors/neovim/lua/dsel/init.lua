-- DSEL, tLisp and .llm for Neovim 0.11: highlighting, folds, indentation and the language server.

local M = {}

--- The package's folder. This file is editors/neovim/lua/dsel/init.lua in it.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h")

--- Each name is a file type, an extension and a Tree-sitter language.
local grammars = { dsel = root, tlisp = root .. "/grammars/tlisp", llm = root .. "/grammars/llm" }

local function start_treesitter(language, buffer, problem)
  if problem then
    vim.notify(("dsel: no highlighting for %s. %s"):format(language, problem), vim.log.levels.WARN)
    return
  end
  vim.treesitter.start(buffer, language)
  vim.opt_local.foldexpr = "v:lua.vim.treesitter.foldexpr()"
end

local function set_list_options()
  vim.opt_local.commentstring = "; %s"
  vim.opt_local.comments = ":;"
  vim.opt_local.expandtab = true
  vim.opt_local.shiftwidth = 2
  vim.opt_local.indentexpr = "v:lua.require'dsel.indent'.of_line(v:lnum)"
  vim.opt_local.indentkeys = "0),!^F,o,O"
end

function M.setup()
  local languages = vim.tbl_keys(grammars)
  local problems = {}
  for language, folder in pairs(grammars) do
    vim.filetype.add({ extension = { [language] = language } })
    -- Loaded now, so that code fences in any file can use it. A failure is told when a file of its type is opened.
    local loaded, problem = pcall(require("dsel.parser").load, language, folder)
    problems[language] = not loaded and problem or nil
  end

  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("dsel", {}),
    pattern = languages,
    callback = function(event)
      start_treesitter(event.match, event.buf, problems[event.match])
      if event.match ~= "llm" then
        set_list_options()
      end
    end,
  })

  vim.lsp.config("dsel", { cmd = { "node", root .. "/dist/tools/cli/main.js", "lsp" }, filetypes = languages })
  vim.lsp.enable("dsel")
end

return M
