\name{coef.riskset}
\alias{coef.riskset}
\alias{vcov.riskset}
\alias{confint.riskset}
\alias{nobs.riskset}
\title{A fit's effects, as those of a model}
\description{Effects are named by outcome or, with several windows, as \code{outcome:window}.}
\usage{
\method{coef}{riskset}(object, \dots)

\method{vcov}{riskset}(object, \dots)

\method{confint}{riskset}(object, parm, level = NULL, \dots)

\method{nobs}{riskset}(object, \dots)
}
\arguments{
\item{object}{A result of \code{\link{riskset}}.}
\item{parm}{The names or positions of some effects; by default all.}
\item{level}{If given, it must be the fit's own level.}
\item{\dots}{Not used.}
}
\value{
\code{coef} gives the estimates. \code{vcov} has their squared standard errors, and \code{NA} for their covariances,
which are not estimated. \code{confint} gives the headlines' intervals, which may be wider than the standard errors imply.
\code{nobs} is the number of matched sets.
}
