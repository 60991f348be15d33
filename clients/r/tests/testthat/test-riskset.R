skip_if_not(riskset_available(), "The riskset command is not installed")

test_that("a data frame gives the command's numbers on the example", {
  expected <- results_of(example_file("study.yaml"))
  study <- expected$provenance$study
  fit <- quietly(riskset(
    utils::read.csv(example_file("labor-supply.csv")), c("lnhr", "lnwg"),
    unit = "id", time = "year", indicator = "disab", balance = c(age = 2.5, kids = 0.5),
    before = unlist(study$windows[[1]]$before), after = unlist(study$windows[[1]]$after),
    settings = study[c("match", "inference")]
  ))

  expect_same_effects(fit, expected)
  expect_length(left_behind(), 0)
  expect_equal(c(glance(fit)$sets, sum(matched_data(fit)$exposed)), rep(expected$design$sets, 2))
  expect_identical(tidy(fit, "event_time")$conf.low[2], expected$effects[[1]]$eventTime[[2]]$cautious$lower)
  expect_identical(tidy(fit, "event_time")$conf.low[1], NA_real_)
  expect_equal(mean(fit$differences$difference[fit$differences$outcome == "lnhr"]), tidy(fit)$estimate[1])
  expect_output(print(summary(fit)), "Matched")
  expect_match(overview_html(fit), "^<style.*<table id=\"overview\".*lnwg.*</table>$")
  expect_match(readLines(report(fit, tempfile())), "What was found", all = FALSE)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(fit), rbind(tidy(fit, "event_time"), tidy(fit, "leads")))
  for (what in c("balance", "sensitivity")) {
    expect_identical(plot(fit, what), tidy(fit, what))
  }
})

test_that("arguments replace the keys of a study file", {
  frame <- utils::read.csv(example_file("labor-supply.csv"))
  fit <- quietly(riskset(frame, study = example_file("study.yaml"), max_controls = 1, before = -1, after = 0:2))
  expect_setequal(table(matched_data(fit)$set), 2)
  expect_equal(unique(tidy(fit, "event_time")$offset), -1:2)
})

test_that("types survive", {
  skip_if_not_installed("bit64")
  skip_if_not_installed("haven")
  frame <- panel()
  sizes <- c("small", "=m\u00e9dium", "large, or \"huge\"")
  frame$size <- factor(sizes[frame$id %% 3 + 1], sizes, ordered = TRUE)
  frame$x <- (frame$id + 0.1) / 3e7
  frame$flag <- frame$id %% 2 == 0
  frame$code <- haven::labelled(frame$id %% 2 + 1, c(low = 1, high = 2))
  frame$y <- haven::labelled_spss(ifelse(frame$id == 0 & frame$period > 2, 999, frame$y), na_values = 999)
  frame$id <- bit64::as.integer64("4611686018427387904") + frame$id
  # Half past midnight in Auckland is still the month before in UTC.
  frame$period <- as.POSIXct(sprintf("2020-%02d-01 00:30", frame$period), tz = "Pacific/Auckland")
  frame$notes <- as.list(frame$flag)
  fit <- quietly(fit_panel(frame, exact = c("size", "flag", "code"), balance = c(x = 1), subgroups = "size"))

  matches <- matched_data(fit)
  given <- frame[match(as.character(matches$unit), as.character(frame$id)), ]
  expect_gt(nrow(matches), 100)
  expect_identical(matches$unit, given$id)
  for (name in c("size", "x", "flag", "code")) {
    expect_identical(matches[[name]], given[[name]])
  }
  expect_identical(unique(format(matches$time, "%Y-%m %Z")), "2020-03 NZDT")
  expect_identical(tidy(fit, "groups")$level, factor(sizes, sizes))
  expect_identical(as.character(subset(tidy(fit, "balance"), covariate == "size")$level), sizes)
  expect_equal(tidy(fit)$sets, 39)
})

test_that("text ids, dates and a joined frame work", {
  frame <- transform(panel(), id = sprintf("%04d", id), period = as.Date(sprintf("2020-%02d-15", period)))
  events <- data.frame(id = unique(frame$id)[1:40], began = as.Date("2020-03-20"))
  settings <- list(data = list(period = "month", join = list(list(path = events, by = "id"))))
  fit <- quietly(fit_panel(frame, indicator = NULL, start = "began", settings = settings))
  expect_setequal(subset(matched_data(fit), exposed == 1)$unit, events$id)
  expect_s3_class(matched_data(fit)$time, "Date")
  expect_equal(tidy(fit)$estimate, 2, tolerance = 0.05)
  expect_equal(nrow(tidy(fit, "groups")), 0)
})

test_that("numbers cross without loss", {
  numbers <- c(0.1, 1 / 3, 1e-300, -2^53, 1e22, 123456.789, exp(seq(-20, 20, length.out = 500)))
  expect_identical(exact_numbers(number_text(numbers)), numbers)
  expect_identical(number_text(c(0.1, 1e15, 7)), c("0.1", "1000000000000000", "7"))
})

test_that("errors name the argument", {
  expect_error(
    fit_panel(panel(), exact = "perod"), "^`exact`: `data` has no column \"perod\". Did you mean \"period\"",
    class = "riskset_input_error"
  )
  expect_error(fit_panel(transform(panel(), y = replace(y, 6, "many"))), "`data`, row 6, column \"y\"")
  expect_error(fit_panel(panel(), after = c(0, 1, 3)), "`after` must be")
  expect_error(riskset(panel(), "y"), "needed: `unit`, `time`")
  expect_length(left_behind(), 0)
})

test_that("warnings are R's own", {
  frame <- transform(panel(), treated = treated & period == 3, country = c("NA", "ZA"))
  codes <- character()
  withCallingHandlers(fit_panel(frame, subgroups = "country"), riskset_warning = function(caught) {
    codes <<- c(codes, caught$code)
    invokeRestart("muffleWarning")
  })
  expect_true(all(c("indicator-reversed", "text-read-as-blank") %in% codes))
})

test_that("progress shows, and an interrupt stops the command", {
  skip_on_os("windows")
  home <- Sys.getenv("RISKSET_HOME")
  on.exit(Sys.setenv(RISKSET_HOME = home))
  slow <- tempfile()
  dir.create(slow)
  Sys.setenv(RISKSET_HOME = slow)
  expect_error(fit_panel(panel()), "environment variable RISKSET_HOME", class = "riskset_not_found")

  pid <- file.path(slow, "pid")
  script <- c("#!/bin/sh", paste("echo $$ >", shQuote(pid)), "printf '\\rmatching (1 s)' >&2", "exec sleep 60")
  writeLines(script, file.path(slow, "riskset"))
  Sys.chmod(file.path(slow, "riskset"))
  interrupt_at_progress <- function(shown) {
    if (grepl("matching (1 s)", conditionMessage(shown), fixed = TRUE)) tools::pskill(Sys.getpid(), tools::SIGINT)
    invokeRestart("muffleMessage")
  }
  ending <- tryCatch(
    withCallingHandlers(fit_panel(panel(), progress = TRUE), message = interrupt_at_progress),
    interrupt = function(condition) "interrupted"
  )
  expect_identical(ending, "interrupted")
  expect_false(tools::pskill(as.integer(readLines(pid)), 0L))
  expect_length(left_behind(), 0)
})

test_that("the examples in the manual run", {
  earlier <- setwd(example_file("../.."))
  grDevices::pdf(NULL)
  on.exit({
    grDevices::dev.off()
    setwd(earlier)
  })
  run <- function(file) {
    page <- read_text(file)
    code <- regmatches(page, gregexpr("(?s)(?<=```r\n).*?(?=```)", page, perl = TRUE))[[1]]
    quietly(eval(parse(text = code), made))
  }
  made <- new.env()
  run("docs/r.md")
  expect_setequal(tidy(made$fit, "groups")$group, c("odd=0", "odd=1"))

  # Callaway and Sant'Anna's estimate in the period of exposure, with weights on both sides.
  df <- made$df[order(made$df$id, made$df$year), ]
  df$change <- stats::ave(df$lnhr, df$id, FUN = function(y) c(NA, diff(y)))
  df$start <- stats::ave(ifelse(df$disab == 1, df$year, Inf), df$id, FUN = min)
  exposed <- subset(df, year == start & id %in% subset(matched_data(made$like_did), exposed == 1)$unit)
  trend <- vapply(exposed$year, function(now) with(subset(df, year == now & start > now), weighted.mean(change, w)), 0)
  expect_gt(nrow(exposed), 50)
  expect_equal(
    subset(tidy(made$like_did, "event_time"), offset == 0)$estimate, weighted.mean(exposed$change - trend, exposed$w)
  )

  expect_identical(run("README.md")$estimate, results_of(example_file("study.yaml"))$effects[[1]]$estimate)
})

test_that("verdicts, leads, bounds and differences are the command's", {
  # The first 200 of 600 units are exposed in period 6 of 7. They gain 2, or 5 from age 50 on.
  set.seed(1)
  frame <- transform(
    expand.grid(period = 1:7, id = 0:599),
    treated = id < 200 & period >= 6, age = 20 + id %% 50, sex = id %/% 50 %% 2, w = 1 + id %% 3, z = rnorm(4200)
  )
  frame$y <- frame$treated * ifelse(frame$age >= 50, 5, 2) + rnorm(4200)
  fit <- quietly(fit_panel(
    frame, adjust = "age", leads = 2, negative_controls = "z", discovery = c("sex", "age"),
    weights = list(column = "w", controls = FALSE), subgroups = list(list(column = "age", cut = "halves"))
  ))
  effect <- fit$results$effects[[1]]
  of_y <- function(what) subset(tidy(fit, what), term == "y")

  expect_identical(effect[c("adjustedFor", "unequalWeights")], list(adjustedFor = list("age"), unequalWeights = FALSE))
  expect_identical(tidy(fit)$verdict, c(effect$verdict, "inconclusive"))
  expect_identical(tidy(fit)$role[2], "negative-control")
  expect_equal(of_y("leads")$offset, -4:-3)
  expect_identical(of_y("leads")$band.low[1], effect$leads[[1]]$simultaneous$lower)
  expect_identical(of_y("trend_bounds")$conf.high[2], effect$trendBounds$byM[[2]]$upper)
  expect_identical(of_y("differences")$source, c("subgroups", "subgroups", "discovery"))
  split <- of_y("differences")[3, ]
  expect_identical(c(split$group, split$verdict), c("age >= 50", effect$modifiers$splits[[1]]$verdict))
  expect_true(split$conf.low < 3 && 3 < split$conf.high)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  drawn <- plot(fit, "profiles", outcome = "y")
  expect_identical(unique(drawn$covariate), "age")
  expect_lt(max(abs(drawn$estimate - c(2, 2, 2, 5, 5))), 0.7)
  expect_identical(unique(plot(fit, "profiles", covariate = "sex")$covariate), "sex")
})

test_that("a protocol with variants gives a model's usual parts", {
  frame <- transform(panel(), age = id %% 40, z = y / 2)
  earlier <- setwd(tempdir())
  on.exit(setwd(earlier))
  utils::write.csv(transform(frame, y = 3 * y), "tripled.csv")
  said <- capture_warnings(fit <- fit_panel(
    frame, outcomes = c("y", "z"), eligible = list(Adults = list(age = list(atLeast = 18))), labels = c(y = "Spending"),
    variants = list(
      Older = list(eligible.Adults.age = list(atLeast = 20)), Tripled = list(data.path = "tripled.csv"),
      Bad = list(outcomes = "absent"), All = list(eligible = NULL),
      Halved = list(data.path = transform(frame, y = y / 2, unused = NA))
    )
  ))
  headline <- fit$results$effects[[2]]$headline

  expect_identical(c(nobs(fit), glance(fit)$nobs), c(22L, 22L))
  expect_match(summary(fit)$text, "Spending")
  expect_match(said, "variant \"Bad\" failed: .*no column \"absent\"", all = FALSE)
  expect_equal(coef(fit), c(y = 2, z = 1), tolerance = 0.05)
  expect_identical(confint(fit, "z", 0.95)[1, ], c("2.5 %" = headline$lower, "97.5 %" = headline$upper))
  expect_identical(vcov(fit)["z", ], c(y = NA, z = headline$standardError^2))
  expect_error(confint(fit, level = 0.99), "`level` 0.95 only")
  variants <- tidy(fit, "variants")
  expect_equal(variants$sets[1], 20)
  expect_equal(variants$sets[6], 40)
  expect_equal(variants$estimate[c(3, 8)], c(3, 0.5) * coef(fit)[["y"]])
  expect_identical(variants$variant[!is.na(variants$failure)], "Bad")
  expect_error(
    fit_panel("cdm:person", settings = list(databases = list(cdm = list(path = "absent.db")))),
    "databases.cdm.path: there is no file"
  )
})

test_that("episodes and a cap reach the study", {
  frame <- expand.grid(period = 1:12, id = 0:79)
  frame$treated <- frame$id < 20 & frame$period %in% c(4, 9)
  frame$y <- 1 + 2 * frame$treated
  study <- tempfile(fileext = ".yaml")
  writeLines(c(
    "data: {unit: id, time: period, exposure: {indicator: treated}}", "outcomes: [y]",
    "eligible: {Few: {period: {atMost: 2}}}", "windows: {main: {before: [-1, -1], after: [0, 1]}}"
  ), study)

  everyone <- list("Period >= 1" = list(period = list(atLeast = 1)))
  fit <- quietly(riskset(frame, study = study, washout = 2, eligible = everyone))
  expect_equal(c(nobs(fit), coef(fit)), c(40, y = 1))
  expect_setequal(matched_data(fit)$time, c(4, 9))

  ended <- quietly(fit_panel(
    transform(frame, treated = !treated, z = y), outcomes = list("y", list(column = "z", cap = 0.6)),
    history = 2, event = "end", later_ended = "censor", before = -1
  ))
  expect_equal(coef(ended), c(y = 2, z = 0))
})

test_that("raw claims give the command's numbers, as paths and as frames", {
  claims <- tempfile()
  command("simulate", "claims", "--raw", "--people=4000", "--years=3", "--format=csv", "--out", claims)
  study <- file.path(claims, "study.yaml")
  expected <- results_of(study)
  expect_same_effects(quietly(riskset(study = study)), expected)

  read <- function(table, ...) utils::read.csv(file.path(claims, table, "part-00000.csv"), colClasses = c(...))
  records <- list(
    medical = list(path = read("medical", service_date = "Date", dx1 = "character", dx2 = "character")),
    drugs = list(path = read("drugs", fill_date = "Date", ndc = "character"))
  )
  spells <- read("enrolment", start_date = "Date", birth_date = "Date")
  fit <- quietly(riskset(spells, study = study, settings = list(data = list(records = records))))
  expect_same_effects(fit, expected)
  expect_equal(nrow(tidy(fit)), 14)
})
