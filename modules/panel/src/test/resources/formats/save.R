# Writes the haven-* files of this folder: Rscript save.R
library(haven)
people <- data.frame(
  id = c("007", "7", "8"),
  city = c("Zürich", "Köln", ""),
  pay = c(1234.5, tagged_na("A"), -12),
  kids = c(2L, NA, 0L),
  day = as.Date(c("2008-01-31", "1959-12-31", NA)),
  seen = as.POSIXct(c("2008-01-31 13:30:00", NA, "2009-02-01 00:00:00"), tz = "UTC")
)
write_sas(people, "haven.sas7bdat")
people$pay[2] <- tagged_na("a")
people$plan <- factor(c("HMO", "PPO", "HMO"))
people$dose <- factor(c(10, 2.5, 10))
people$union <- labelled(c(0, 1, 1), c("Not a member" = 0, Member = 1))
people$month <- structure(c(587, 588, -1), format.stata = "%tm")
people$quarter <- structure(c(195, 196, NA), format.stata = "%tq")
for (version in 13:15) write_dta(people, paste0("haven-", version + 104, ".dta"), version = version)
write_dta(people, "haven-115.dta", version = 12)
