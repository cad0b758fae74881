vim.filetype.add({ extension = { seam = "seam", grift = "grift" } })
