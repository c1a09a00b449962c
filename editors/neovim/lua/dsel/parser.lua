local M = {}

--- Named by the hash of its sources, so that a new version of the package gets a new build.
local function library_for(language, sources)
  local lines = {}
  for _, source in ipairs(sources) do
    vim.list_extend(lines, vim.fn.readfile(source))
  end
  local hash = vim.fn.sha256(table.concat(lines, "\n")):sub(1, 16)
  return ("%s/dsel/%s-%s.so"):format(vim.fn.stdpath("cache"), language, hash)
end

local function compile(sources, headers, library)
  local compiler = vim.split(vim.env.CC or "cc", "%s+", { trimempty = true })
  if vim.fn.executable(compiler[1] or "") == 0 then
    error("Its parser needs a C compiler: install cc, or name one in $CC.", 0)
  end
  vim.fn.mkdir(vim.fs.dirname(library), "p")
  -- Built aside and then renamed, or a second Neovim could load half a file.
  local unfinished = ("%s.%d"):format(library, vim.fn.getpid())
  local flags = { "-shared", "-fPIC", "-O2", "-I", headers, "-o", unfinished }
  local result = vim.system(vim.iter({ compiler, flags, sources }):flatten():totable()):wait()
  if result.code ~= 0 then
    error("Its parser did not compile:\n" .. result.stderr, 0)
  end
  assert(vim.uv.fs_rename(unfinished, library))
end

--- Loads the parser of the grammar in `folder`, compiling it first if need be. Throws if that fails.
function M.load(language, folder)
  local src = folder .. "/src"
  local sources = vim.tbl_filter(vim.uv.fs_stat, { src .. "/parser.c", src .. "/scanner.c" })
  local library = library_for(language, sources)
  if not vim.uv.fs_stat(library) then
    compile(sources, src, library)
  end
  assert(vim.treesitter.language.add(language, { path = library }))
end

return M
