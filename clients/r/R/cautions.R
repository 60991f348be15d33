# What only a frame's types can show, since the command gets its values as text.

# Text such as "NA" is a value in R, but a blank to the command.
warn_of_blanks <- function(values, name) {
  if (is.character(values) || is.factor(values)) {
    blank <- "^(NA|N/A|n/a|#N/A|<NA>|\\.[a-z]?|NULL|null|#NULL!|NaN|nan|NAN|NaT|\\\\N)$"
    lost <- grep(blank, trimws(as_text(values)), value = TRUE)
    if (length(lost) > 0) {
      message <- "The text \"%s\" in the column \"%s\" is read as a missing value. Recode it if it is not."
      warn(sprintf(message, lost[1], name), "text-read-as-blank")
    }
  }
}

warn_of_numeric_codes <- function(files, results) {
  code <- "codes-stored-as-numbers"
  said <- texts(Filter(function(one) one$code == code, results$warnings), "message")
  data <- results$provenance$study$data
  searched <- searched_columns(results$provenance$study, c(data$path, texts(data$join, "path")), data$records)
  for (argument in names(files$frames)) {
    file <- frame_file(files, argument)
    for (name in numeric_columns(files$frames[[argument]], searched[names(searched) == file])) {
      if (!any(grepl(file, said, fixed = TRUE) & grepl(sprintf("\"%s\"", name), said, fixed = TRUE))) {
        warn(paste0(
          "`", argument, "`, column \"", name, "\" holds its codes as numbers, so any leading zero is lost: ",
          "008.45 has become 8.45. Read the column as text."
        ), code)
      }
    }
  }
}

# The names of those that fit a pattern, in which * stands for any characters.
numeric_columns <- function(frame, patterns) {
  regex <- paste(sprintf("\\Q%s\\E", gsub("*", "\\E.*\\Q", patterns, fixed = TRUE)), collapse = "|")
  fitting <- as.list(frame)[grepl(sprintf("(?i)^(%s)$", regex), names(frame), perl = TRUE)]
  names(Filter(function(column) is.numeric(column) && !all(is.na(column)), fitting))
}

# The columns that hold codes, named by their tables' paths. A definition's conditions are on the record tables that it
# names.
searched_columns <- function(part, paths, records) {
  if (!is.list(part)) {
    return(character())
  }
  words <- unlist(Filter(function(value) is.null(names(value)) && !any(vapply(value, is.list, NA)), part))
  if (any(names(records) %in% words)) {
    paths <- texts(records[names(records) %in% words], "path")
  }
  columns <- names(Filter(function(value) "codes" %in% names(value), part)) %or% character()
  code_list <- if ("path" %in% names(part[["codes"]])) part[["codes"]]
  c(
    structure(rep(columns, each = length(paths)), names = rep(paths, length(columns))),
    if (!is.null(code_list)) structure(code_list[["column"]] %or% "*", names = code_list[["path"]]),
    unlist(lapply(unname(part), searched_columns, paths, records))
  )
}
