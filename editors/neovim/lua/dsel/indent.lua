-- Indents as `dsel fmt` does. It looks for parentheses rather than lists, because a list being typed is no node yet.

local M = {}

local function node_at(line, column)
  return vim.treesitter.get_node({ pos = { line - 1, column - 1 }, include_anonymous = true })
end

local function is_inside_token()
  local type = node_at(vim.fn.line("."), vim.fn.col(".")):type()
  return type ~= "(" and type ~= ")"
end

function M.of_line(line)
  local parser = vim.treesitter.get_parser(0, nil, { error = false })
  if not parser then
    return -1
  end
  parser:parse()

  -- White space inside a label or string that spans lines is part of its value.
  local node = node_at(line, 1)
  if node and (node:type() == "quoted_label" or node:type() == "string") and node:start() < line - 1 then
    return -1
  end

  vim.fn.cursor(line, 1)
  local top_level = vim.fn.search("^(", "bnW")
  local opener = vim.fn.searchpair("(", "", ")", "bnW", is_inside_token, top_level)
  if opener <= 0 then
    return 0
  end
  return vim.fn.indent(opener) + (vim.fn.getline(line):match("^%s*%)") and 0 or vim.fn.shiftwidth())
end

return M
