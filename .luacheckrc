std = "lua54"
max_line_length = 120
exclude_files = { ".tools", "**/node_modules" }
files["editors/nvim"] = { std = "luajit", globals = { "vim" } }
