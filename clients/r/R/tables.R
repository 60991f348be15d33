# Data frames on their way to the command, and their values on the way back.

write_frame <- function(frame, file, argument) {
  if (anyDuplicated(names(frame))) {
    fail(sprintf("`%s` has two columns named \"%s\".", argument, names(frame)[anyDuplicated(names(frame))]))
  }
  lapply(frame, load_methods)
  columns <- Filter(is_writable, as.list(frame))
  connection <- file(file, "wb")
  on.exit(close(connection))
  writeLines(paste(quoted(names(columns)), collapse = ","), connection, useBytes = TRUE)
  # In pieces, as text takes several times the memory of the frame.
  for (rows in split(seq_len(nrow(frame)), seq_len(nrow(frame)) %/% 100000L)) {
    cells <- lapply(unname(columns), function(column) as_cells(column[rows]))
    writeLines(do.call(paste, c(cells, sep = ",")), connection, useBytes = TRUE)
  }
}

# readRDS() loads no package. Without its own, the integer64 100 is 5e-322, and a declared missing value counts.
load_methods <- function(values) {
  packages <- c(integer64 = "bit64", haven_labelled_spss = "haven")
  for (class in intersect(oldClass(values), names(packages))) {
    if (!requireNamespace(packages[[class]], quietly = TRUE)) {
      fail(sprintf("Values of the class %s need the package %s. Install it.", class, packages[[class]]))
    }
  }
}

# Lists and matrices of several columns have no place in a table.
is_writable <- function(column) {
  (is.atomic(column) && NCOL(column) == 1) || inherits(column, "POSIXlt")
}

as_cells <- function(column) {
  values <- column[!duplicated(column)]
  text <- as_text(values)
  cells <- ifelse(is.na(text), "", if (is.numeric(values)) text else quoted(text))
  if (length(values) == length(column)) cells else cells[places_in(column, values)]
}

places_in <- function(column, values) {
  if (inherits(column, c("integer64", "POSIXlt"))) {
    return(match(as_text(column), as_text(values)))
  }
  match(as.vector(unclass(column)), as.vector(unclass(values)))
}

quoted <- function(text) {
  paste0("\"", gsub("\"", "\"\"", enc2utf8(text), fixed = TRUE), "\"")
}

# A labelled column gives its codes, and a time the day of its own zone.
as_text <- function(values) {
  text <- if (inherits(values, c("Date", "POSIXt"))) {
    date_text(as.POSIXlt(values))
  } else if (is.factor(values) || inherits(values, "integer64")) {
    as.character(values)
  } else if (is.double(values)) {
    number_text(as.vector(unclass(values)))
  } else if (is.integer(values)) {
    sprintf("%d", unclass(values))
  } else {
    as.character(unclass(values))
  }
  replace(text, is.na(values), NA)
}

# format() would write the year 1 as "1". An infinite date is blank.
date_text <- function(times) {
  text <- sprintf(
    "%04d-%02d-%02d %02d:%02d:%02.0f",
    times$year + 1900L, times$mon + 1L, times$mday, times$hour, times$min, floor(times$sec)
  )
  replace(sub(" 00:00:00$", "", text), is.na(times$year), NA)
}

# Fifteen digits where they give the number back exactly, and otherwise seventeen.
number_text <- function(numbers) {
  numbers[which(numbers == 0)] <- 0 # Not -0, which would be a level of its own.
  text <- sprintf("%.15g", numbers)
  finite <- which(is.finite(numbers))
  inexact <- finite[exact_numbers(text[finite]) != numbers[finite]]
  text[inexact] <- sprintf("%.17g", numbers[inexact])
  whole <- finite[numbers[finite] == round(numbers[finite]) & abs(numbers[finite]) < 2^64]
  replace(text, whole, sprintf("%.0f", numbers[whole]))
}

# R's own parser can miss by a unit in the last place.
exact_numbers <- function(text) {
  json <- paste0("[", paste(ifelse(is.na(text), "null", text), collapse = ","), "]")
  as.numeric(jsonlite::parse_json(json, simplifyVector = TRUE))
}

# Each value once, of the columns that the study names, under names in small letters. The panel's come first.
used_columns <- function(frames, study) {
  named <- tolower(strings_in(study))
  columns <- do.call(c, lapply(unname(frames[order(names(frames) != "data")]), as.list)) %or% list()
  names(columns) <- tolower(names(columns))
  columns <- Filter(is_writable, columns[names(columns) %in% named & !duplicated(names(columns))])
  lapply(columns, function(column) column[!duplicated(column)])
}

strings_in <- function(part) {
  if (is.list(part)) c(names(part), unlist(lapply(unname(part), strings_in))) else part
}

# An output that names units, with each column in the type that it came in.
read_units <- function(file, columns, data) {
  if (!file.exists(file)) {
    return(NULL)
  }
  table <- utils::read.csv(file, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
  sources <- sub("_baseline$", "", names(table))
  sources[basename(file) != "matches.csv" | seq_along(sources) <= 5] <- ""
  sources[match(c("unit", "time"), names(table))] <- c(data$unit %or% "", data$time %or% "")
  for (i in seq_along(table)) {
    # The apostrophe guards against spreadsheets.
    text <- sub("^'(?='*\\s*[=+@-])", "", table[[i]], perl = TRUE)
    is_name <- sources[i] == "" && names(table)[i] %in% c("outcome", "window")
    table[[i]] <- if (is_name) text else restore(text, if (sources[i] != "") columns[[tolower(sources[i])]])
  }
  table
}

restore <- function(text, like) {
  if (is.null(like)) {
    return(guess_type(text))
  }
  # The command trims spaces, and drops the decimals of a whole number.
  key <- function(written) sub("^(-?[0-9]+)\\.0+$", "\\1", trimws(written))
  known <- key(as_text(like))
  places <- match(key(text), known)
  other <- is.na(places) & !is.na(text)
  places[other] <- match(as_text(guess_type(toupper(text[other]))), known, incomparables = NA)
  if (!anyNA(places[other])) like[places] else restore_period(text, like)
}

# A period is named by its start, which need not be a value of the data.
restore_period <- function(text, like) {
  if (inherits(like, "Date")) {
    as.Date(text)
  } else if (inherits(like, "POSIXt")) {
    as.POSIXct(text, tz = attr(like, "tzone")[1] %or% "")
  } else {
    guess_type(text)
  }
}

# Numbers, unless that would change one: an id such as 007 stays text.
guess_type <- function(text) {
  values <- text[!is.na(text)]
  if (all(grepl("^(0|-?[1-9][0-9]{0,8})$", values))) {
    as.integer(text)
  } else if (all(grepl("^-?((0|[1-9][0-9]{0,14})(\\.[0-9]*[1-9])?|[0-9]\\.[0-9]+E-?[0-9]+)$", values))) {
    exact_numbers(text)
  } else {
    text
  }
}
