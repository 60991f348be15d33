"""Finds the command, runs it, and stops it when Python is interrupted."""

from __future__ import annotations

import importlib
import importlib.util
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from ._conditions import CommandNotFoundError
from ._scratch import Scratch

_HOW_TO_INSTALL = (
    "Unpack Riskset's archive, which needs Java 17 or later. Then set the environment variable RISKSET_HOME to its"
    " folder, or put its bin folder on the PATH."
)
_BUNDLE = "riskset_command"
_POLL_SECONDS = 0.05
_PATIENCE_SECONDS = 10


def find() -> str:
    """The command under RISKSET_HOME, which may be an installation or a clone, or else the wheel's, or on the PATH."""
    home = os.environ.get("RISKSET_HOME")
    if home:
        name = "riskset.cmd" if os.name == "nt" else "riskset"
        for program in (Path(home, "bin", name), Path(home, name)):
            if program.is_file():
                return str(program.absolute())
        raise CommandNotFoundError(f"RISKSET_HOME is {home}, which holds no bin/{name}. {_HOW_TO_INSTALL}")
    if importlib.util.find_spec(_BUNDLE) is not None:
        return str(importlib.import_module(_BUNDLE).program())
    found = shutil.which("riskset")
    if found is None:
        raise CommandNotFoundError(f"The riskset command was not found. {_HOW_TO_INSTALL}")
    return found


def is_watched() -> bool:
    """Whether the standard error is a terminal or a notebook, and not a file or a pipe."""
    return sys.stderr is not None and (sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel"))


def run(arguments: list[str], scratch: Scratch, progress: bool) -> tuple[int, str, str]:
    """Gives the exit code, the standard output, and the standard error without its line of progress."""
    out, err = scratch.path / "stdout", scratch.path / "stderr"
    line = [find(), *arguments, "--quiet", *(["--progress"] if progress else [])]
    with out.open("wb") as to_out, err.open("wb") as to_err:
        process = subprocess.Popen(line, stdin=subprocess.DEVNULL, stdout=to_out, stderr=to_err)
    shown = ""
    try:
        scratch.in_use_by(process.pid)
        while process.poll() is None:
            time.sleep(_POLL_SECONDS)
            stage = _after_last_return(err)
            if progress and stage != shown and stage.rstrip(" ").endswith(" s)"):
                print("\r" + stage, end="", file=sys.stderr, flush=True)
                shown = stage
    finally:
        _stop(process)
        scratch.in_use_by(None)
        if shown:
            print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)
    return process.returncode, out.read_text("utf-8", "replace"), _after_last_return(err).strip()


def _after_last_return(file: Path) -> str:
    return file.read_bytes().decode("utf-8", "replace").replace("\r\n", "\n").rpartition("\r")[2]


def _stop(process: subprocess.Popen[bytes]) -> None:
    # Asked first, so that it can remove its own scratch files.
    process.terminate()
    try:
        process.wait(_PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
