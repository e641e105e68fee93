-- Lets a test drive a headless Neovim: each line of input is Lua, and each line of output is its result.
local unfinished = ''
vim.fn.stdioopen({
  on_stdin = function(channel, lines)
    lines[1] = unfinished .. lines[1]
    unfinished = table.remove(lines)
    for _, line in ipairs(lines) do
      vim.schedule(function()
        local ok, result = pcall(function() return assert(loadstring(vim.fn.json_decode(line)))() end)
        vim.fn.chansend(channel, vim.fn.json_encode({ ok = ok, result = result }) .. '\n')
      end)
    end
  end,
})

-- What a user would be shown, or would choose.
Shown = {}
vim.notify = function(message) table.insert(Shown, message) end
vim.ui.select = function(items, options, choose)
  for _, item in ipairs(items) do
    if options.format_item(item):find(Choice, 1, true) then return choose(item) end
  end
end
Progress = {}
vim.lsp.handlers['$/progress'] = function(_, report) table.insert(Progress, report.value) end
