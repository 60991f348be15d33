skip_if_not(riskset_available(), "The riskset command is not installed")

# In an R of its own, which has loaded nothing.
start_r <- function(code, ...) {
  system2(file.path(R.home("bin"), "Rscript"), c("-e", shQuote(code)), ...)
}

warnings_of <- function(call, code) {
  messages <- character()
  withCallingHandlers(call, riskset_warning = function(caught) {
    messages <<- c(messages, conditionMessage(caught)[caught$code == code])
    invokeRestart("muffleWarning")
  })
  messages
}

test_that("each type is spelt as it shows", {
  expect_identical(as_cells(c(-0, 0, round(-0.2), NA)), c("0", "0", "0", ""))
  expect_identical(as_text(c(100000L, NA)), c("100000", NA))
  days <- c("0001-01-01", "0999-12-31", "9999-12-31", NA)
  expect_identical(as_text(c(as.Date(days), .Date(Inf))), c(days, NA))
  expect_identical(as_text(as.POSIXct("0001-01-01 08:00:59.9", tz = "UTC")), "0001-01-01 08:00:59")
})

test_that("a frame that was read back is written whole, though its packages are not loaded", {
  skip_if_not_installed("bit64")
  skip_if_not_installed("haven")
  files <- c(tempfile(), tempfile())
  saveRDS(data.frame(
    id = bit64::as.integer64(c("100", "-1", NA)), y = haven::labelled_spss(c(1, 999, 2), na_values = 999)
  ), files[1])
  start_r(sprintf("riskset:::write_frame(readRDS('%s'), '%s', 'data')", files[1], files[2]))
  expect_identical(readLines(files[2]), c("\"id\",\"y\"", "100,1", "-1,", ",2"))
})

test_that("numbers as codes are warned of, and the year 1 is before any other", {
  claims <- data.frame(id = 0:39, period = "2003-06-01", dx1 = "250", dx2 = c(4019, NA), dx3 = NA_real_)
  codes <- data.frame(c = 250, name = "diabetes")
  settings <- list(
    data = list(where = list(born = list(below = "1900-01-01")), records = list(
      claims = list(path = claims, time = "period"), other = list(path = transform(claims, dx1 = 250), time = "period")
    )),
    columns = list(
      hit = list(any = "claims", where = list(`dx*` = list(codes = list(path = codes, column = "c")))),
      total = list(count = "other")
    )
  )
  frame <- transform(panel(), born = as.Date(ifelse(id %% 2 == 0, "0001-01-01", "1990-01-01")))
  frame$period <- 2000 + frame$period
  said <- warnings_of(fit <- fit_panel(frame, indicator = "hit", settings = settings), "codes-stored-as-numbers")
  expect_identical(
    sub(" holds.*", "", said),
    c("`settings$data$records$claims`, column \"dx2\"", "`settings$columns$hit$where$dx*$codes`, column \"c\"")
  )
  expect_equal(glance(fit)$exposed, 20)
})

test_that("no argument is swallowed", {
  unused <- function(call) warnings_of(call, "argument-not-used")
  settings <- list(match = list(maxControls = 1), inference = list(alpha = 0.1))
  expect_match(
    unused(fit <- fit_panel(panel(), balance = c(id = 999), settings = settings)),
    "`max_controls` replaces match.maxControls"
  )
  expect_error(tidy(fit, conf.level = 0.95), "`conf.level` 0.9 only", class = "riskset_input_error")
  expect_identical(tidy(fit, conf.int = TRUE, conf.level = 0.9), tidy(fit))
  expect_identical(setdiff(names(tidy(fit)), names(tidy(fit, conf.int = FALSE))), c("conf.low", "conf.high"))

  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  methods <- getNamespaceInfo("riskset", "S3methods")[, 3]
  expect_length(methods, 12)
  for (method in setdiff(methods, "knit_overview")) {
    object <- if (method == "print.summary.riskset") summary(fit) else fit
    utils::capture.output(said <- unused(get(method)(object, exponentiate = TRUE)))
    expect_identical(said, "These arguments are not used: `exponentiate`.", label = method)
  }
  expect_match(unused(glance(fit, 1 + 2)), "`1 + 2`", fixed = TRUE)
  expect_match(unused(plot(fit, "balance", outcome = "y")), "`outcome` and `window` are not used")
  expect_match(unused(plot(fit, outcome = c("y", "z"))), "`outcome` \"z\"")

  expect_error(fit_panel(panel(), balance = c(y = 1, y = 2)), "Each entry of `balance` needs a name of its own")
  expect_error(fit_panel(panel(), reuse = NA), "`reuse` must not be NA")
  expect_error(fit_panel(panel(), plugins = "absent-plugins"), "absent-plugins", class = "riskset_input_error")
  expect_error(fit_panel(panel(), threads = 1:2), "`threads` must be one value")
  expect_error(fit_panel(panel(), settings = list("seed")), "`settings` must be a list with names")
  expect_error(fit_panel(panel(), settings = list(match = 1)), "`match` in `settings`")
  expect_error(fit_panel(panel(), settings = list(data = list(decimal = "comma"))), "stores fractions as numbers")
})

test_that("when R is ended, the command stops and the frames go", {
  skip_on_os("windows")
  for (signal in c("TERM", "KILL")) {
    home <- tempfile()
    dir.create(home)
    # The stand-in ends R, and then says what it saw before and when it was asked to stop.
    writeLines(c(
      "#!/bin/sh", "trap 'echo stopped >> \"$RISKSET_HOME/log\"; exit' TERM",
      "ls \"$(dirname \"$2\")\" | grep frame > \"$RISKSET_HOME/log\"", paste("kill -s", signal, "$R_PROCESS"),
      "for tenth in $(seq 600); do sleep 0.1; done"
    ), file.path(home, "riskset"))
    Sys.chmod(file.path(home, "riskset"))
    start_r(
      "Sys.setenv(R_PROCESS = Sys.getpid()); riskset::riskset(data.frame(id = 1), settings = list(seed = 1))",
      env = paste0(c("RISKSET_HOME=", "TMPDIR="), shQuote(home)), stderr = FALSE
    )
    for (tenth in 1:600) {
      if (length(Sys.glob(file.path(home, "*", "riskset-*"))) == 0) break
      Sys.sleep(0.1)
    }
    expect_length(Sys.glob(file.path(home, "*", "riskset-*")), 0)
    expect_identical(unique(readLines(file.path(home, "log"))), c("frame-1.csv", "stopped"))
  }
})
