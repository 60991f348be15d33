argument_keys <- c(
  outcomes = "outcomes", unit = "data.unit", time = "data.time",
  indicator = "data.exposure.indicator", start = "data.exposure.start",
  history = "data.exposure.history", washout = "data.exposure.washout", event = "data.exposure.event",
  exact = "match.exact", balance = "match.balance", caliper = "match.caliper",
  max_controls = "match.maxControls", reuse = "match.reuse",
  before = "windows.main.before", after = "windows.main.after",
  leads = "windows.main.leads", adjust = "inference.adjust",
  cluster = "inference.cluster", weights = "inference.weights", later_exposed = "inference.laterExposed",
  subgroups = "subgroups.by", discovery = "discovery.covariates", seed = "seed",
  eligible = "eligible", labels = "labels", variants = "variants", later_ended = "inference.laterEnded"
)

riskset <- function(data = NULL, outcomes = NULL, unit = NULL, time = NULL, indicator = NULL, start = NULL,
                    exact = NULL, balance = NULL, caliper = NULL, before = NULL, after = NULL,
                    max_controls = NULL, reuse = NULL, cluster = NULL, weights = NULL, later_exposed = NULL,
                    subgroups = NULL, discovery = NULL, seed = NULL,
                    settings = list(), study = NULL, out = NULL, threads = NULL, memory = NULL,
                    progress = interactive(), adjust = NULL, leads = NULL, negative_controls = NULL,
                    eligible = NULL, labels = NULL, variants = NULL,
                    history = NULL, washout = NULL, event = NULL, later_ended = NULL, plugins = NULL) {
  outcomes <- with_negative_controls(outcomes, negative_controls)
  given <- Filter(Negate(is.null), mget(names(argument_keys)))
  if (!is.null(leads) && is.null(before)) {
    fail("Give `before` and `after` with `leads`.")
  }
  check_arguments(given, data, needs_all = is.null(study) && length(settings) == 0)
  check_values(given, settings, mget(c("study", "out", "plugins", "threads", "memory", "progress")))
  scratch <- open_scratch()
  on.exit(close_scratch(scratch))

  files <- study_files(scratch$path, study, settings)
  if (!is.null(data)) {
    add_key(files, if (is.null(settings[["matched"]])) "data.path" else "matched.path", data, "data")
  }
  for (name in names(given)) {
    value <- if (name %in% c("before", "after")) span(name, given[[name]]) else given[[name]]
    add_key(files, argument_keys[[name]], value, name)
  }

  written <- if (is.null(out)) file.path(scratch$path, "results") else path.expand(out)
  options <- c(out = unname(written), threads = unname(threads), memory = unname(memory))
  options <- c(options, plugins = if (!is.null(plugins)) unname(absolute(plugins)))
  ran <- run_command(c("run", study_arguments(files), paste0("--", names(options), "=", options)), scratch, progress)
  if (ran$code != 0) {
    problem <- if (nzchar(ran$err)) reword(files, ran$err) else paste("The riskset command ended with code", ran$code)
    fail(problem, if (ran$code == 2) "riskset_input_error")
  }
  warn_of_failed_variants(files, ran$err)
  collect(written, files, ran$out)
}

with_negative_controls <- function(outcomes, columns) {
  if (is.null(columns)) {
    return(outcomes)
  }
  if (is.null(outcomes)) {
    fail("Give `outcomes` with `negative_controls`.")
  }
  several <- if (is.null(names(outcomes))) as.list(outcomes) else list(outcomes)
  c(several, lapply(unname(columns), function(column) list(column = column, role = "negative-control")))
}

check_arguments <- function(given, data, needs_all) {
  has <- function(name) name %in% names(given)
  if (all(has(c("indicator", "start")))) {
    fail("Give `indicator` or `start`, not both.")
  }
  if (has("before") != has("after")) {
    fail("Give both `before` and `after`.")
  }
  if (!inherits(data, c("NULL", "data.frame", "character")) || (is.character(data) && length(data) != 1)) {
    fail("`data` must be a data frame or one path.")
  }
  absent <- c(
    "`data`"[is.null(data)],
    sprintf("`%s`", setdiff(c("outcomes", "unit", "time", "before", "after"), names(given))),
    "`indicator` or `start`"[!any(has(c("indicator", "start")))]
  )
  if (needs_all && length(absent) > 0) {
    fail(paste0("These arguments are needed: ", paste(absent, collapse = ", "), "."))
  }
}

# JSON would turn NA into null, which stands for the default.
check_values <- function(given, settings, singles) {
  for (name in names(Filter(holds_na, c(given, singles)))) {
    fail(sprintf("`%s` must not be NA.", name))
  }
  for (name in names(Filter(function(value) length(value) > 1, singles))) {
    fail(sprintf("`%s` must be one value.", name))
  }
  if (length(settings) > 0 && (is.null(names(settings)) || is.data.frame(settings))) {
    fail("`settings` must be a list with names.")
  }
}

holds_na <- function(value) {
  if (is.list(value)) !is.data.frame(value) && any(vapply(value, holds_na, NA)) else anyNA(value)
}

span <- function(argument, offsets) {
  if (!is.numeric(offsets) || length(offsets) == 0 || (length(offsets) > 2 && any(diff(sort(offsets)) != 1))) {
    fail(sprintf("`%s` must be one offset, a first and a last, or a run without gaps.", argument))
  }
  range(offsets)
}

# The reason may name a unit, so it is in no file.
warn_of_failed_variants <- function(files, err) {
  found <- gregexpr("(?ms)^The variant \".*?(?=^The variant \"|\\z)", err, perl = TRUE)
  for (failure in regmatches(err, found)[[1]]) {
    warn(reword(files, trimws(failure)), "variant-failed")
  }
}

# Reads into memory all that the scratch folder holds.
collect <- function(written, files, text) {
  read <- function(name) without_scratch(files, read_text(file.path(written, name)))
  results <- jsonlite::parse_json(read("results.json"))
  columns <- used_columns(files$frames, results$provenance$study)
  Map(warn_of_blanks, columns, names(columns))
  warn_of_numeric_codes(files, results)
  for (one in results$warnings) {
    warn(reword(files, one$message), one$code)
  }
  units <- function(name) read_units(file.path(written, name), columns, results$provenance$study$data)
  structure(
    list(
      results = results,
      matches = units("matches.csv"),
      unmatched = units("unmatched.csv"),
      differences = units("set-differences.csv"),
      levels = lapply(Filter(is.factor, columns), levels),
      text = reword(files, trimws(sub("\nWrote [^\n]*\n?$", "", text))),
      html = read("report.html")
    ),
    class = "riskset"
  )
}

fail <- function(message, class = "riskset_input_error") {
  stop(errorCondition(message, class = c(class, "riskset_error")))
}

warn <- function(message, code) {
  warning(warningCondition(message, code = code, class = "riskset_warning"))
}

# For a method's dots. The arguments are named and never evaluated.
warn_of_unused <- function(...) {
  given <- as.list(substitute(list(...)))[-1]
  if (length(given) > 0) {
    labels <- names(given) %or% character(length(given))
    labels[labels == ""] <- vapply(given[labels == ""], deparse1, "")
    warn(sprintf("These arguments are not used: %s.", paste0("`", labels, "`", collapse = ", ")), "argument-not-used")
  }
}

`%or%` <- function(value, otherwise) if (is.null(value)) otherwise else value
