tidy.riskset <- function(x, what = c("effects", "event_time", "groups", "balance", "stress", "cohorts", "sensitivity",
                                     "leads", "trend_bounds", "differences", "profiles", "variants"),
                         conf.int = TRUE, conf.level = NULL, ...) { # nolint: object_name_linter.
  warn_of_unused(...)
  check_level(x, conf.level)
  if (!isTRUE(conf.int) && !isFALSE(conf.int)) {
    fail("`conf.int` must be TRUE or FALSE.")
  }
  table <- tidy_table(x, match.arg(what))
  if (conf.int) table else table[setdiff(names(table), c("conf.low", "conf.high"))]
}

# An interval inverts the study's tests, so another level takes another run.
check_level <- function(fit, level, argument = "conf.level") {
  own <- 1 - fit$results$provenance$study$inference$alpha
  if (!is.null(level) && !isTRUE(all.equal(own, unname(level)))) {
    fail(paste0(
      "This fit has intervals at `", argument, "` ", own, " only. For another level, set alpha when you fit: ",
      "`settings = list(inference = list(alpha = 0.01))` gives 0.99."
    ))
  }
}

tidy_table <- function(x, what) {
  effects <- x$results$effects
  switch(what,
    effects = effect_table(lapply(effects, function(effect) c(effect, term = effect$outcome))),
    event_time = event_time_table(parts_of(effects, function(effect) effect$eventTime)),
    leads = event_time_table(parts_of(effects, function(effect) effect$leads)),
    trend_bounds = trend_table(parts_of(effects, function(effect) {
      bounds <- effect$trendBounds
      lapply(bounds$byM, c, estimate = bounds$estimate, breakdown = bounds$breakdown)
    })),
    variants = variant_table(do.call(c, lapply(x$results$variants %or% list(), effects_of))),
    differences = difference_table(parts_of(effects, differences_of)),
    profiles = profile_table(parts_of(effects, profiles_of)),
    groups = in_level_order(group_table(parts_of(effects, groups_of)), x$levels),
    balance = in_level_order(balance_table(x$results$design$balance), x$levels),
    stress = stress_table(parts_of(effects, function(effect) effect$stress)),
    cohorts = cohort_table(parts_of(effects, function(effect) effect$byCohort)),
    sensitivity = sensitivity_table(parts_of(effects, function(effect) {
      lapply(effect$byGamma, c, estimate = effect$estimate)
    }))
  )
}

glance.riskset <- function(x, ...) {
  warn_of_unused(...)
  design <- x$results$design
  sizes <- vapply(design$setsByControls, function(sets) sets %or% NA_real_, 0)
  differences <- abs(numbers(design$balance, "after", "difference"))
  data.frame(
    exposed = design$exposed %or% NA_integer_,
    sets = design$sets %or% NA_integer_,
    controls = sum(as.numeric(names(sizes)) * sizes),
    max.smd = if (all(is.na(differences))) NA_real_ else max(differences, na.rm = TRUE),
    effects = length(x$results$effects),
    nobs = nobs.riskset(x)
  )
}

effect_table <- function(rows) {
  ends <- intervals(rows)
  cautions <- vapply(rows, function(effect) {
    paste(texts(effect$stress, "test")[texts(effect$stress, "verdict") == "caution"], collapse = ", ")
  }, "")
  data.frame(
    keys(rows), ends["estimate"],
    std.error = numbers(rows, "headline", "standardError"), ends[c("conf.low", "conf.high")],
    p.value = numbers(rows, "headline", "p"), adj.p.value = numbers(rows, "headline", "adjustedP"),
    df = numbers(rows, "headline", "degreesOfFreedom"), gamma = numbers(rows, "headline", "sensitivityValue"),
    sets = numbers(rows, "sets"), cautions = cautions,
    verdict = texts(rows, "verdict"), detectable = numbers(rows, "detectable"), role = texts(rows, "role")
  )
}

# A variant that failed has one row, with the reason.
effects_of <- function(variant) {
  effects <- lapply(variant$effects, function(effect) c(effect, term = effect$outcome))
  lapply(if (is.null(variant$failure)) effects else list(list(failure = variant$failure)), c, variant = variant$name)
}

variant_table <- function(rows) {
  data.frame(variant = texts(rows, "variant"), effect_table(rows), failure = texts(rows, "failure"))
}

event_time_table <- function(rows) {
  data.frame(
    keys(rows), offset = numbers(rows, "offset"), intervals(rows),
    exposed.mean = numbers(rows, "exposedMean"), control.mean = numbers(rows, "controlMean"),
    sets = numbers(rows, "sets"),
    band.low = numbers(rows, "simultaneous", "lower"), band.high = numbers(rows, "simultaneous", "upper"),
    exposed.path = numbers(rows, "exposedPath"), control.path = numbers(rows, "controlPath")
  )
}

trend_table <- function(rows) {
  data.frame(keys(rows), m = numbers(rows, "m"), intervals(rows), breakdown = numbers(rows, "breakdown"))
}

differences_of <- function(effect) {
  named <- Filter(Negate(is.null), lapply(effect$subgroups$groups, function(group) group[["difference"]]))
  c(lapply(named, c, source = "subgroups"), lapply(effect$modifiers$splits, c, source = "discovery"))
}

difference_table <- function(rows) {
  data.frame(
    keys(rows), source = texts(rows, "source"), covariate = texts(rows, "column"), parent = texts(rows, "parent"),
    group = texts(rows, "inside", "label"), others = texts(rows, "outside", "label"), intervals(rows),
    p.value = numbers(rows, "p"), adj.p.value = numbers(rows, "adjustedP"), verdict = texts(rows, "verdict"),
    group.estimate = numbers(rows, "inside", "estimate"), others.estimate = numbers(rows, "outside", "estimate"),
    sets = numbers(rows, "inside", "sets")
  )
}

profiles_of <- function(effect) {
  do.call(c, lapply(effect$modifiers$columns %or% list(), function(column) {
    lapply(column$profile, c, column[c("column", "p", "adjustedP")])
  }))
}

profile_table <- function(rows) {
  data.frame(
    keys(rows), covariate = texts(rows, "column"), group = texts(rows, "label"), intervals(rows),
    sets = numbers(rows, "sets"), p.value = numbers(rows, "p"), adj.p.value = numbers(rows, "adjustedP")
  )
}

groups_of <- function(effect) {
  named <- lapply(effect$subgroups$groups, function(group) {
    c(group, source = "subgroups", level = substring(group$label, nchar(group$covariate) + 2))
  })
  nodes <- lapply(effect$discovery, function(tree) lapply(tree$groups, c, source = "discovery", within = tree$within))
  c(named, do.call(c, nodes))
}

group_table <- function(rows) {
  data.frame(
    keys(rows), source = texts(rows, "source"), within = texts(rows, "within"), group = texts(rows, "label"),
    covariate = texts(rows, "covariate"), level = texts(rows, "level"), intervals(rows),
    gamma = numbers(rows, "sensitivityValue"), sets = numbers(rows, "sets"), confirmed = field(rows, "confirmed", NA)
  )
}

balance_table <- function(rows) {
  data.frame(
    covariate = texts(rows, "covariate"), level = texts(rows, "level"),
    exposed.mean = numbers(rows, "after", "exposedMean"), control.mean = numbers(rows, "after", "controlMean"),
    smd.before = numbers(rows, "before", "difference"), smd.after = numbers(rows, "after", "difference"),
    unmatched.mean = numbers(rows, "unmatched", "mean")
  )
}

stress_table <- function(rows) {
  data.frame(
    keys(rows), test = texts(rows, "test"), verdict = texts(rows, "verdict"), intervals(rows),
    note = texts(rows, "note")
  )
}

cohort_table <- function(rows) {
  data.frame(
    keys(rows), from = texts(rows, "from"), to = texts(rows, "to"), intervals(rows), sets = numbers(rows, "sets")
  )
}

sensitivity_table <- function(rows) {
  data.frame(keys(rows), gamma = numbers(rows, "gamma"), intervals(rows)[-1], p.value = numbers(rows, "p"))
}

# The headline's interval or the cautious one, as in the report. An end without a bound is infinite.
intervals <- function(rows) {
  ends <- lapply(rows, function(row) row[["headline"]] %or% row[["cautious"]] %or% row)
  table <- data.frame(
    estimate = numbers(rows, "estimate"), conf.low = numbers(ends, "lower"), conf.high = numbers(ends, "upper")
  )
  # A cautious interval always has bounds, so one without ends does not exist: as at the offset that is all of before.
  cautious <- vapply(rows, function(row) is.null(row[["headline"]]) && !is.null(row[["cautious"]]), NA)
  exists <- rowSums(!is.na(table)) > 0 & !cautious
  table$conf.low[exists & is.na(table$conf.low)] <- -Inf
  table$conf.high[exists & is.na(table$conf.high)] <- Inf
  table
}

# Within each column's rows, the levels of a factor take their own order.
in_level_order <- function(table, levels) {
  columns <- do.call(paste, table[intersect(c("term", "window", "source", "covariate"), names(table))])
  places <- seq_len(nrow(table))
  for (rows in split(places, columns)) {
    places[rows] <- rows[order(match(table$level[rows], levels[[tolower(table$covariate[rows[1]])]]))]
  }
  table <- table[places, ]
  table$level <- factor(table$level, unique(table$level))
  rownames(table) <- NULL
  table
}

parts_of <- function(effects, parts) {
  do.call(c, lapply(effects, function(effect) lapply(parts(effect), c, term = effect$outcome, window = effect$window)))
}

keys <- function(rows) {
  data.frame(term = texts(rows, "term"), window = texts(rows, "window"))
}

numbers <- function(rows, ...) field(rows, c(...), NA_real_)

texts <- function(rows, ...) field(rows, c(...), NA_character_)

field <- function(rows, path, absent) {
  vapply(rows, function(row) Reduce(function(part, name) part[[name]], path, row) %or% absent, absent)
}
