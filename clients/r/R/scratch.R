# A private folder for one call. However R ends, the folder goes and the command that works in it stops.

# R cannot catch SIGTERM, so this shell runs the command and clears up. A line of input starts the command. The input
# ends when R closes it or dies.
guard_script <- r"(
exec 2>/dev/null
folder=$1
trap : HUP INT TERM
if read -r start; then
  (
    sh "$folder/run.sh" </dev/null &
    echo $! >"$folder/pid"
    wait $!
    echo $? >"$folder/code"
  ) &
  read -r end
  trap '' HUP INT TERM
  rm -f "$folder"/frame-*
  # It is asked first, so that it can remove its own scratch files.
  tries=0
  while [ ! -s "$folder/code" ] && [ $((tries += 1)) -le 100 ]; do
    [ $tries -lt 100 ] && signal=TERM || signal=KILL
    [ ! -s "$folder/pid" ] || kill -s $signal $(cat "$folder/pid") || break
    sleep 0.1
  done
fi
rm -rf "$folder"
)"

open_scratch <- function() {
  path <- tempfile("riskset-")
  dir.create(path, mode = "0700")
  line <- paste("exec sh -c", shQuote(guard_script), "riskset", shQuote(path), "> /dev/null")
  list(path = path, guard = if (.Platform$OS.type != "windows") pipe(line, "w"))
}

# Gives the file in which the command's exit code will appear.
start_in_scratch <- function(scratch, line) {
  writeLines(paste("exec", line), file.path(scratch$path, "run.sh"), useBytes = TRUE)
  writeLines("start", scratch$guard)
  flush(scratch$guard)
  file.path(scratch$path, "code")
}

# Waits until the command has stopped.
close_scratch <- function(scratch) {
  if (!is.null(scratch$guard)) {
    close(scratch$guard)
  }
  unlink(scratch$path, recursive = TRUE)
}
