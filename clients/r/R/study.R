# A study in a scratch folder, with a CSV file for each of its data frames.
study_files <- function(scratch, base, settings) {
  files <- list2env(list(scratch = scratch, base = base, frames = list(), argument_of = character()))
  files$tree <- if (length(settings) > 0) plain_value(files, settings, "settings") else list()
  files
}

add_key <- function(files, key, value, argument) {
  path <- strsplit(key, ".", fixed = TRUE)[[1]]
  sections <- path[-length(path)]
  name <- path[length(path)]
  holder <- Reduce(function(tree, section) section_of(tree, section, argument), sections, files$tree)
  entry <- plain_entry(files, name, value, argument, argument, holder[["decimal"]])
  if (name %in% names(holder) && as_json(holder[[name]]) != as_json(entry[[name]])) {
    warn(sprintf("`%s` replaces %s of `settings`. Give only one of them.", argument, key), "argument-not-used")
  }
  files$tree <- put_entries(files$tree, sections, entry)
  files$argument_of[[key]] <- argument
}

section_of <- function(tree, section, argument) {
  inner <- tree[[section]] %or% list()
  if (length(inner) > 0 && is.null(names(inner))) {
    fail(sprintf("`%s` adds to `%s` in `settings`, which must therefore have names.", argument, section))
  }
  inner
}

put_entries <- function(tree, path, entries) {
  if (length(path) == 0) {
    tree[names(entries)] <- entries
  } else {
    tree[[path[1]]] <- put_entries(tree[[path[1]]] %or% list(), path[-1], entries)
  }
  tree
}

# As JSON takes it, with each frame written to a file and each path made absolute.
plain_value <- function(files, value, argument) {
  load_methods(value)
  if (is.data.frame(value)) {
    return(plain_entry(files, "path", value, argument, argument))
  }
  if (!is.null(names(value))) {
    return(plain_entries(files, as.list(value), argument))
  }
  if (is.list(value) || length(value) > 1) {
    return(lapply(seq_along(value), function(i) plain_value(files, value[[i]], sprintf("%s[[%d]]", argument, i))))
  }
  if (is.numeric(value) && length(value) == 1) json_number(value) else plain_scalar(value)
}

plain_entries <- function(files, items, argument) {
  if (anyDuplicated(names(items)) || "" %in% names(items)) {
    fail(sprintf("Each entry of `%s` needs a name of its own.", argument))
  }
  plain <- function(key, item) plain_entry(files, key, item, argument, decimal = items[[decimal_key(key)]])
  entries <- do.call(c, unname(Map(plain, names(items), items)))
  # A frame has already brought its decimal mark.
  entries[!duplicated(names(entries))]
}

plain_scalar <- function(value) {
  if (is.object(value)) as_text(value) else value
}

json_number <- function(value) {
  text <- as_text(value)
  if (is.finite(value)) structure(text, class = "json") else text
}

plain_entry <- function(files, key, item, holder, argument = paste0(holder, "$", key), decimal = NULL) {
  if (grepl("(^|\\.)path$", key) && is.data.frame(item)) {
    table <- if (key == "path") holder else sub("\\.path$", "", argument)
    entries <- c(list(add_frame(files, item, table)), decimal_mark(item, decimal, table))
    return(structure(entries, names = c(key, decimal_key(key))[seq_along(entries)]))
  }
  is_path <- is.character(item) && length(item) == 1 && is.null(names(item)) && holds_path(key, argument)
  structure(list(if (is_path) path_or_table(item) else plain_value(files, item, argument)), names = key)
}

decimal_key <- function(path_key) sub("path$", "decimal", path_key)

# A variant's keys have dots, and a label may be that of a column named path.
holds_path <- function(key, argument) {
  is_path <- grepl("^(path|vocabulary)$|\\.path$", key) || grepl("match[$.]from$", argument)
  is_path && !grepl("^(settings\\$)?labels\\b", argument)
}

# A database's table, such as cdm:person, stays as it is.
path_or_table <- function(path) {
  if (grepl("^[[:alnum:]_-]{2,}:[^/\\\\]", path) && !file.exists(path)) path else absolute(path)
}

decimal_mark <- function(frame, chosen, argument) {
  has_fractions <- function(column) is.numeric(column) && any(grepl(".", as_text(unique(column)), fixed = TRUE))
  if (identical(chosen, "comma") && any(vapply(frame, has_fractions, NA))) {
    fail(paste0(
      "`", argument, "` stores fractions as numbers, which `decimal: comma` would misread. ",
      "Turn its text into numbers too, and leave `decimal` out."
    ))
  }
  chosen %or% if (!grepl("[$.]codes$", argument)) "point"
}

absolute <- function(path) {
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:)", path)) path else file.path(getwd(), path)
}

add_frame <- function(files, frame, argument) {
  files$frames[[argument]] <- frame
  name <- frame_file(files, argument)
  write_frame(frame, file.path(files$scratch, name), argument)
  if (is.null(files$base)) name else file.path(files$scratch, name)
}

frame_file <- function(files, argument) {
  sprintf("frame-%d.csv", match(argument, names(files$frames)))
}

# What names this study on the command line.
study_arguments <- function(files) {
  if (is.null(files$base)) {
    file <- file.path(files$scratch, "study.json")
    writeLines(enc2utf8(as_json(files$tree)), file, useBytes = TRUE)
    return(file)
  }
  c(absolute(files$base), overrides(files$tree, ""))
}

# A study file's sections and record tables keep their other keys. Anything else is replaced whole.
overrides <- function(tree, prefix) {
  unlist(lapply(names(tree), function(name) {
    key <- paste0(prefix, name)
    inner <- names(tree[[name]])
    if (merges(key, inner) && length(inner) > 0 && !any(grepl(".", inner, fixed = TRUE))) {
      overrides(tree[[name]], paste0(key, "."))
    } else {
      paste0("--set=", key, "=", as_json(tree[[name]]))
    }
  }))
}

merges <- function(key, inner) {
  if (key == "data.exposure") {
    return(!any(c("indicator", "start", "first") %in% inner))
  }
  !key %in% c("windows", "eligible", "variants") && grepl("^([^.]+|data\\.records(\\.[^.]+)?)$", key)
}

as_json <- function(value) {
  if (inherits(value, "json")) {
    return(unclass(value))
  }
  as.character(jsonlite::toJSON(value, auto_unbox = TRUE, json_verbatim = TRUE, null = "null"))
}

without_scratch <- function(files, text) {
  gsub(paste0(files$scratch, "/"), "", text, fixed = TRUE)
}

# Names arguments in place of keys and temporary files, and counts a frame's rows without the header.
reword <- function(files, message) {
  text <- gsub("(?m)^(study\\.json(:\\d+)?|--set)[: ]+", "", without_scratch(files, message), perl = TRUE)
  rows <- gregexpr("(?<=\\.csv, row )\\d+", text, perl = TRUE)
  if (grepl("frame-\\d+\\.csv, row ", text)) {
    regmatches(text, rows) <- lapply(regmatches(text, rows), function(row) sprintf("%.0f", as.numeric(row) - 1))
  }
  for (argument in names(files$frames)) {
    text <- gsub(sprintf("\"?%s\"?", frame_file(files, argument)), sprintf("`%s`", argument), text)
  }
  dotted <- argument_keys[grepl(".", argument_keys, fixed = TRUE)]
  for (argument in names(dotted)[is.null(files$base) | dotted %in% names(files$argument_of)]) {
    key <- sprintf("(?<![\\w.`])\\Q%s\\E(?!\\w)", dotted[[argument]])
    text <- gsub(key, sprintf("`%s`", argument), text, perl = TRUE)
  }
  for (key in names(files$argument_of)) {
    text <- gsub(sprintf("(?m)^\\Q%s\\E(?!\\w)", key), sprintf("`%s`", files$argument_of[[key]]), text, perl = TRUE)
  }
  text
}
