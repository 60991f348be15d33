coef.riskset <- function(object, ...) {
  warn_of_unused(...)
  by_effect(object, "estimate")
}

# Effects share their sets, so a covariance that is unknown must not pass for 0.
vcov.riskset <- function(object, ...) {
  warn_of_unused(...)
  errors <- by_effect(object, "std.error")
  variances <- matrix(NA_real_, length(errors), length(errors), dimnames = list(names(errors), names(errors)))
  diag(variances) <- errors^2
  variances
}

confint.riskset <- function(object, parm, level = NULL, ...) {
  warn_of_unused(...)
  check_level(object, level, "level")
  alpha <- object$results$provenance$study$inference$alpha
  ends <- cbind(by_effect(object, "conf.low"), by_effect(object, "conf.high"))
  colnames(ends) <- paste(format(100 * c(alpha / 2, 1 - alpha / 2), trim = TRUE, digits = 3), "%")
  if (missing(parm)) ends else ends[parm, , drop = FALSE]
}

nobs.riskset <- function(object, ...) {
  # R's own functions pass use.fallback.
  if (!identical(names(list(...)), "use.fallback")) warn_of_unused(...)
  object$results$design$sets %or% NA_integer_
}

# Named by outcome or, with several windows, as outcome:window.
by_effect <- function(fit, column) {
  effects <- tidy_table(fit, "effects")
  several <- length(unique(effects$window)) > 1
  stats::setNames(effects[[column]], if (several) paste0(effects$term, ":", effects$window) else effects$term)
}
