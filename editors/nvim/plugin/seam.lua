require("seam.commands").define()
