# Writes labor-supply.csv from the R package plm (Debian: r-cran-plm).
data("LaborSupply", package = "plm")
write.csv(LaborSupply[c("id", "year", "disab", "age", "kids", "lnhr", "lnwg")], "labor-supply.csv",
          row.names = FALSE, quote = FALSE)
