\name{riskset}
\alias{riskset}
\alias{riskset_available}
\title{Risk-Set Matched Differences in Differences}
\description{
Matches each newly exposed unit to units not yet exposed, and estimates how much more its outcomes changed than theirs.
The work is done by the \command{riskset} command, which is found through the environment variable \env{RISKSET_HOME} or
the \env{PATH}. \code{riskset_available()} says whether it is.
}
\usage{
riskset(data = NULL, outcomes = NULL, unit = NULL, time = NULL,
        indicator = NULL, start = NULL,
        exact = NULL, balance = NULL, caliper = NULL, before = NULL, after = NULL,
        max_controls = NULL, reuse = NULL, cluster = NULL, weights = NULL,
        later_exposed = NULL, subgroups = NULL, discovery = NULL, seed = NULL,
        settings = list(), study = NULL, out = NULL, threads = NULL, memory = NULL,
        progress = interactive(), adjust = NULL, leads = NULL, negative_controls = NULL,
        eligible = NULL, labels = NULL, variants = NULL,
        history = NULL, washout = NULL, event = NULL, later_ended = NULL, plugins = NULL)

riskset_available()
}
\arguments{
\item{data}{A data frame with one row for each unit and period, or the path of a file, glob or folder.}
\item{outcomes}{The columns whose change is studied. \code{list(list(column = "cost", cap = 0.99))} caps one at a
  quantile.}
\item{unit, time}{The column of ids, and that of periods or dates.}
\item{indicator}{The column whose first 1 or \code{TRUE} starts a unit's exposure.}
\item{start}{Or the column with the period in which exposure starts, \code{NA} if never.}
\item{history}{If exposure ends and returns: controls had the same exposure in this many periods before an onset.}
\item{washout}{Or an onset counts after this many periods without exposure, and controls had none either.}
\item{event}{With either, \code{"end"} studies the end of exposure.}
\item{exact}{Columns on which all units of a set agree.}
\item{balance}{For each named column, a bound on the gap from the controls' mean: \code{2.5} in its units, or
  \code{"0.2sd"}.}
\item{caliper}{Likewise, a bound on the gap from each single control.}
\item{before, after}{The offsets that are compared, such as \code{-12:-1} and \code{0:11}. 0 is the period of exposure.
  Two numbers are a first and a last.}
\item{max_controls}{The most controls of a set; 5 unless given.}
\item{reuse}{Whether a control may serve in many sets.}
\item{cluster}{The column of groups that were exposed together, such as counties.}
\item{weights}{The column of survey or population weights. \code{list(column = "w", controls = FALSE)} weights only
  the exposed.}
\item{adjust}{Columns for which the estimate is adjusted by regression.}
\item{leads}{How many periods ahead of \code{before} are read, to see earlier trends.}
\item{negative_controls}{Further outcomes, which should show no effect.}
\item{later_exposed}{\code{"censor"} leaves each control out from its own exposure on.}
\item{later_ended}{\code{"censor"} leaves an exposed unit out once its exposure ends.}
\item{subgroups}{Columns whose levels are groups chosen in advance. \code{list(list(column = "age", cut = "tertiles"))}
  cuts one.}
\item{discovery}{Columns along which the scan and a tree look for groups.}
\item{seed}{The source of all chance. \code{set.seed()} has no effect.}
\item{eligible}{Named conditions at baseline, as in \code{list(Adults = list(age = list(atLeast = 18)))}.}
\item{labels}{A reader's words for columns, as in \code{c(age = "Age, years")}.}
\item{variants}{Named changes to the study's keys, as in \code{list(Pairs = list(match.maxControls = 1))}.}
\item{settings}{Any other keys of a study file, as a nested list. A data frame may stand for any table or its path.}
\item{study}{A study file, whose keys the other arguments replace.}
\item{out}{A folder in which to keep all the command's files.}
\item{plugins}{A folder of further plugins.}
\item{threads}{The number of threads; by default one for each processor.}
\item{memory}{A bound on the command's memory, such as \code{"4g"}.}
\item{progress}{Whether to show the stage of a run that takes over a second.}
}
\details{
Data frames are copied to a private temporary folder, which is removed when the call ends or R is stopped. A wrong study
or wrong data give an error of class \code{riskset_input_error}. Warnings have the class \code{riskset_warning}, and a
\code{code} that Riskset's manual explains.
}
\value{
An object of class \code{riskset}, for \code{\link{tidy.riskset}} and the functions beside it. It also holds
\code{results} (the whole of \file{results.json}), \code{unmatched} (the exposed units without a set, and why) and
\code{differences} (each set's difference in differences).
}
\examples{
df <- expand.grid(year = 1:4, id = 1:120)
df$married <- df$id <= 30 & df$year >= 3
df$school <- 10 + df$id \%\% 5
df$wage <- df$year + 2 * df$married + sin(df$id * df$year)

if (riskset_available()) {
  fit <- riskset(df, outcomes = "wage", unit = "id", time = "year", indicator = "married",
                 balance = c(school = 1), before = -1, after = 0:1, max_controls = 2)
  summary(fit)
}
}
