-- Runs after the manual's configuration. A failure ends the script, and then Neovim exits with 1.

local function same(got, wanted)
  assert(vim.deep_equal(got, wanted), vim.inspect(got) .. " is not " .. vim.inspect(wanted))
end

local function diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)
end

local function ask(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(reply.result, vim.inspect(reply))
end

vim.cmd("edit neovim.graphql")
local first = diagnostics(1)[1]
same({ first.lnum, first.col, first.end_col }, { 1, 7, 13 })
vim.api.nvim_buf_set_text(0, 1, 6, 1, 6, { ":" })
diagnostics(0)

-- Neovim counts bytes, so these places after the emoji go through both conversions.
vim.api.nvim_buf_set_text(0, 0, 16, 0, 16, { "imp Named " })
same(diagnostics(1)[1].lnum, 0)
vim.api.nvim_win_set_cursor(0, { 1, 18 })
local offered = ask("completion", vim.lsp.util.make_position_params(0, "utf-16"))
local item = vim.tbl_filter(function(item) return item.label == "implements" end, offered)[1]
vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
same(vim.fn.getline(1), '"😀" type Pet implements Named {')
diagnostics(0)

local symbols = vim.lsp.util.symbols_to_items(ask("documentSymbol", {}), 0, "utf-16")
same(vim.tbl_map(function(symbol) return symbol.text end, symbols), { "[Class] Pet", "[Field] name" })
same(ask("foldingRange", {}), { { startLine = 0, endLine = 2 } })
local selection = ask("selectionRange", { positions = { { line = 1, character = 3 } } })[1]
same(selection.parent.range["end"], { line = 1, character = 14 })
same(vim.list_slice(ask("semanticTokens/full", {}).data, 1, 3), { 0, 0, 4 })

io.stdout:write("done")
vim.cmd("qall!")
