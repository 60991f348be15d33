riskset_available <- function() {
  !is.null(tryCatch(find_command(), riskset_not_found = function(condition) NULL))
}

# The command under RISKSET_HOME, which may be an installation or a clone, or else on the PATH.
find_command <- function() {
  home <- path.expand(Sys.getenv("RISKSET_HOME"))
  name <- if (.Platform$OS.type == "windows") "riskset.cmd" else "riskset"
  places <- if (nzchar(home)) file.path(home, c(file.path("bin", name), name)) else Sys.which(c(name, "riskset"))
  found <- places[utils::file_test("-f", places)]
  if (length(found) == 0) {
    fail(paste(
      if (nzchar(home)) sprintf("RISKSET_HOME is %s, which holds no bin/%s.", home, name),
      "The riskset command was not found. Unpack Riskset's archive, which needs Java 17 or later. Then set the",
      "environment variable RISKSET_HOME to its folder, or put its bin folder on the PATH."
    ), "riskset_not_found")
  }
  found[[1]]
}

# Gives the exit code, the standard output, and the standard error without its line of progress.
run_command <- function(arguments, scratch, progress) {
  out <- file.path(scratch$path, "stdout")
  err <- file.path(scratch$path, "stderr")
  program <- find_command()
  arguments <- shQuote(c(arguments, "--quiet", if (progress) "--progress"))
  code <- if (.Platform$OS.type == "windows") {
    system2(program, arguments, stdout = out, stderr = err)
  } else {
    watch(paste(c(shQuote(program), arguments, ">", shQuote(out), "2>", shQuote(err)), collapse = " "), scratch, err)
  }
  list(code = code, out = read_text(out), err = trimws(after_last_return(err)))
}

# R cannot take an interrupt while it waits for a process. So the command runs in the background, and R polls.
watch <- function(line, scratch, err) {
  shown <- ""
  on.exit(if (nzchar(shown)) message("\r", strrep(" ", nchar(shown)), "\r", appendLF = FALSE))
  code <- start_in_scratch(scratch, line)
  while (is.na(read_number(code))) {
    Sys.sleep(0.05)
    if (!dir.exists(scratch$path)) {
      fail("The riskset command was stopped from outside R.", NULL)
    }
    stage <- after_last_return(err)
    if (stage != shown && grepl(" s\\) *$", stage)) {
      shown <- stage
      message("\r", stage, appendLF = FALSE)
    }
  }
  read_number(code)
}

read_number <- function(file) {
  as.integer(read_text(file))
}

read_text <- function(file) {
  text <- if (file.exists(file)) rawToChar(readBin(file, "raw", file.size(file))) else ""
  Encoding(text) <- "UTF-8"
  text
}

after_last_return <- function(file) {
  sub(".*\r", "", gsub("\r\n", "\n", read_text(file), fixed = TRUE))
}
