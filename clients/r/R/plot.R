blue <- "#08519c"
orange <- "#d97706"
most_balance_rows <- 40

plot.riskset <- function(x, what = c("event_time", "balance", "sensitivity", "profiles"), outcome = NULL, window = NULL,
                         ..., covariate = NULL) {
  warn_of_unused(...)
  what <- match.arg(what)
  rows <- rows_to_draw(x, what, covariate)
  if (what != "balance") {
    rows <- rows[is_chosen(rows$term, outcome, "outcome") & is_chosen(rows$window, window, "window"), ]
  } else if (length(c(outcome, window)) > 0) {
    warn("`outcome` and `window` are not used, since all effects share one balance.", "argument-not-used")
  }
  if (nrow(rows) == 0) {
    fail(sprintf("These results have no %s to draw.", sub("_", " ", what)))
  }
  if (what == "balance") plot_balance(rows) else plot_effects(rows, what)
  invisible(rows)
}

rows_to_draw <- function(fit, what, covariate) {
  rows <- tidy_table(fit, what)
  if (what == "profiles") {
    return(if (is.null(covariate)) best_profiles(rows) else rows[is_chosen(rows$covariate, covariate, "covariate"), ])
  }
  if (!is.null(covariate)) {
    warn("`covariate` is used only for profiles.", "argument-not-used")
  }
  if (what == "event_time") rbind(rows, tidy_table(fit, "leads")) else rows
}

# Those of each effect's covariate with the smallest p-value.
best_profiles <- function(rows) {
  effects <- paste(rows$term, rows$window)
  ranked <- order(rows$p.value)
  rows[rows$covariate == rows$covariate[ranked][match(effects, effects[ranked])], ]
}

is_chosen <- function(values, chosen, argument) {
  for (unknown in setdiff(chosen, values)) {
    warn(sprintf("There is nothing to draw for the `%s` \"%s\".", argument, unknown), "argument-not-used")
  }
  values %in% (chosen %or% values)
}

# Up to four effects share a page.
plot_effects <- function(rows, what) {
  titles <- ifelse(is.na(rows$window), rows$term, paste(rows$term, rows$window, sep = ", "))
  panels <- split(rows, factor(titles, unique(titles)))
  if (length(panels) > 1) {
    earlier <- graphics::par(mfrow = c(if (length(panels) > 2) 2 else 1, 2))
    on.exit(graphics::par(earlier))
  }
  if (what == "profiles") {
    Map(plot_profile, panels, names(panels))
  } else {
    Map(plot_intervals, panels, names(panels), what == "event_time")
  }
}

plot_profile <- function(rows, title) {
  rows <- rows[rev(seq_len(nrow(rows))), ]
  graphics::dotchart(
    rows$estimate, rows$group, pch = 19, main = title, xlab = paste("Effect along", toString(unique(rows$covariate))),
    xlim = range(0, rows$conf.low, rows$conf.high, rows$estimate, finite = TRUE)
  )
  graphics::abline(v = 0, col = "grey50")
  edges <- graphics::par("usr")
  places <- seq_len(nrow(rows))
  graphics::segments(pmax(rows$conf.low, edges[1]), places, pmin(rows$conf.high, edges[2]), places, col = blue, lwd = 2)
}

plot_intervals <- function(rows, title, over_time) {
  if (over_time) {
    rows <- rows[order(rows$offset), ]
  }
  x <- if (over_time) rows$offset else rows$gamma
  graphics::plot(
    range(x), range(0, rows$conf.low, rows$conf.high, rows$estimate, finite = TRUE),
    type = "n", main = title, las = 1, xaxt = "n",
    xlab = if (over_time) "Periods since exposure" else expression("Hidden bias" ~ Gamma ~ "(1 is none)"),
    ylab = if (over_time) "Effect" else "Main model's interval"
  )
  graphics::axis(1, at = x)
  graphics::abline(h = 0, col = "grey50")
  # An end without a bound runs to the edge.
  edges <- graphics::par("usr")
  graphics::segments(x, pmax(rows$conf.low, edges[3]), x, pmin(rows$conf.high, edges[4]), col = blue, lwd = 2)
  if (over_time) {
    graphics::abline(v = -0.5, col = "grey50", lty = 2)
    graphics::lines(x, rows$estimate, type = "o", pch = 19, col = blue)
  }
}

plot_balance <- function(rows) {
  size <- pmax(abs(rows$smd.before), abs(rows$smd.after), 0, na.rm = TRUE)
  shown <- rows[rev(sort(utils::head(order(-size), most_balance_rows))), ]
  graphics::dotchart(
    shown$smd.after, ifelse(is.na(shown$level), shown$covariate, paste(shown$covariate, "=", shown$level)),
    pch = 19, xlim = range(-0.12, 0.12, shown$smd.before, shown$smd.after, finite = TRUE),
    xlab = "Standardised difference: squares before matching, dots after",
    main = if (nrow(shown) < nrow(rows)) sprintf("The %d largest of %d", nrow(shown), nrow(rows))
  )
  graphics::points(shown$smd.before, seq_len(nrow(shown)), pch = 0, col = orange)
  graphics::abline(v = c(-0.1, 0, 0.1), col = "grey50", lty = c(2, 1, 2))
}
