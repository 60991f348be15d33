"""The riskset command, with a Java runtime of its own."""

import os
import subprocess
import sys
from pathlib import Path


def program() -> Path:
    return Path(__file__).resolve().parent / "home" / "bin" / ("riskset.cmd" if os.name == "nt" else "riskset")


def main() -> None:
    line = [str(program()), *sys.argv[1:]]
    if os.name == "nt":
        sys.exit(subprocess.call(line))
    os.execv(line[0], line)
