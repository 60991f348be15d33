print.riskset <- function(x, ...) {
  warn_of_unused(...)
  print(summary(x))
  invisible(x)
}

summary.riskset <- function(object, ...) {
  warn_of_unused(...)
  structure(list(text = object$text, effects = tidy.riskset(object)), class = "summary.riskset")
}

print.summary.riskset <- function(x, ...) {
  warn_of_unused(...)
  writeLines(x$text)
  invisible(x)
}

matched_data <- function(fit) {
  lapply(check_fit(fit)$matches, load_methods)
  fit$matches %or% fail("These data were matched elsewhere, so `fit` holds no sets of its own.")
}

report <- function(fit, file = NULL) {
  path <- file %or% tempfile("riskset-report-", fileext = ".html")
  writeBin(charToRaw(check_fit(fit)$html), path)
  if (is.null(file) && interactive()) {
    utils::browseURL(path)
  }
  invisible(path)
}

check_fit <- function(fit) {
  if (inherits(fit, "riskset")) fit else fail("`fit` must be a result of riskset().")
}

overview_html <- function(obj, ...) {
  warn_of_unused(...)
  pattern <- "(?s)<style id=\"overview-style\">.*?</style>|<table id=\"overview\".*?</table>"
  parts <- regmatches(obj$html, gregexpr(pattern, obj$html, perl = TRUE))[[1]]
  gsub(" href=\"#[^\"]*\"", "", paste(parts, collapse = "\n"))
}

# knitr itself passes `options` and `inline` to every method.
knit_overview <- function(x, ..., options, inline) {
  warn_of_unused(...)
  if (knitr::is_html_output()) knitr::asis_output(knitr::raw_html(overview_html(x))) else print(x)
}
