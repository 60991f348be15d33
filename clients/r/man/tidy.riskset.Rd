\name{tidy.riskset}
\alias{tidy.riskset}
\alias{glance.riskset}
\alias{plot.riskset}
\alias{summary.riskset}
\alias{matched_data}
\alias{report}
\alias{tidy}
\alias{glance}
\title{Tables, Plots and the Report of a Study}
\description{The results of \code{\link{riskset}}. None of these runs the command again.}
\usage{
\method{tidy}{riskset}(x, what = c("effects", "event_time", "groups", "balance",
                 "stress", "cohorts", "sensitivity",
                 "leads", "trend_bounds", "differences", "profiles", "variants"),
     conf.int = TRUE, conf.level = NULL, \dots)

\method{glance}{riskset}(x, \dots)

\method{plot}{riskset}(x, what = c("event_time", "balance", "sensitivity", "profiles"),
     outcome = NULL, window = NULL, \dots, covariate = NULL)

\method{summary}{riskset}(object, \dots)

matched_data(fit)

report(fit, file = NULL)
}
\arguments{
\item{x, object, fit}{A result of \code{\link{riskset}}.}
\item{what}{The part of the results.}
\item{outcome, window}{The effects to draw; by default all.}
\item{covariate}{For profiles, the column along which to draw; by default the one with the smallest p-value.}
\item{file}{Where to save the report. Without it, a temporary file opens in the browser.}
\item{conf.int}{Whether to give the intervals.}
\item{conf.level}{If given, it must be the fit's own level, which is 1 less the study's \code{inference.alpha}.}
\item{\dots}{Not used. Any argument here gives a warning.}
}
\value{
\code{tidy} gives a data frame. For effects it holds the headline: \code{term} (the outcome), \code{window},
\code{estimate}, \code{std.error}, \code{conf.low}, \code{conf.high}, \code{p.value}, Holm's \code{adj.p.value},
\code{df}, \code{gamma} (the hidden bias that would overturn it), \code{sets}, \code{cautions} (the stress tests that
it failed), the command's \code{verdict}, \code{detectable} (what an inconclusive study could have seen) and \code{role}.
An end of an interval that has no bound is infinite.

\code{glance} gives the design in one row. \code{matched_data} gives a row for each unit of each set, with \code{set},
\code{unit}, \code{exposed}, \code{time}, \code{weight} and the match columns at baseline, each in its own type.
\code{plot} gives the rows that it drew and \code{report} the file's path, both invisibly.
}
\examples{
df <- expand.grid(year = 1:4, id = 1:120)
df$began <- ifelse(df$id <= 30, 3, NA)
df$sex <- factor(df$id \%\% 2, labels = c("male", "female"))
df$wage <- df$year + 2 * (df$id <= 30 & df$year >= 3) + sin(df$id * df$year)

if (riskset_available()) {
  fit <- riskset(df, "wage", unit = "id", time = "year", start = "began", exact = "sex",
                 before = -2:-1, after = 0:1, max_controls = 2)
  print(tidy(fit))
  print(tidy(fit, "stress"))
  print(glance(fit))
  print(head(matched_data(fit)))
  plot(fit)
  report(fit, tempfile(fileext = ".html"))
}
}
