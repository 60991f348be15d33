# Writes clean.csv and its SAS and Stata twins: Rscript save.R; python save.py
#
# Unit n of 18 belongs to trio k of 6, whose members are alike in sex and age. The first of each trio is exposed from
# period t0, and gains 10k more in each period from then on. The two others drift apart from their trio's trend evenly.
library(haven)
rows <- expand.grid(t = 0:5, n = 1:18)
month <- function(t) seq(as.Date("2008-10-15"), by = "month", length.out = 6)[t + 1]
panel <- with(rows, {
  k <- (n + 2) %/% 3
  drift <- c(0, 1, -1)[(n - 1) %% 3 + 1]
  t0 <- ifelse(drift == 0, 2 + k %% 2, NA)
  gain <- ifelse(is.na(t0), 0, 10 * k * pmax(0, t - t0 + 1))
  data.frame(
    id = n, month = month(t), start = month(t0), sex = c("féminin", "masculin")[k %% 2 + 1],
    age = 10 * k + 0.5 * drift, pay = 1000 + 100.25 * n + k * t^2 + 3 * drift * t + gain,
    # Read as matched data, the rows are 54 pairs.
    pair = (seq_along(n) + 1) %/% 2, later = t %% 2, n = n, t = t, t0 = t0
  )
})
write.csv(panel, "clean.csv", row.names = FALSE, quote = FALSE, na = "")
panel$t0[is.na(panel$t0)] <- tagged_na("A")
write_sas(panel, "haven.sas7bdat")
panel$t0[is.na(panel$t0)] <- tagged_na("a")
panel$sex <- factor(panel$sex)
panel$hurt <- labelled(as.numeric(!is.na(panel$t0) & panel$t >= panel$t0), c(Injured = 1))
write_dta(panel, "haven-118.dta", version = 14)
