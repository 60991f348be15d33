"""A private folder for one call. However Python ends, the folder goes and the command that works in it stops."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

# Its input ends when Python does, even after SIGKILL. The last line was the id of the running command, if any.
_GUARD = """
trap '' HUP INT TERM
command=
while read -r line; do command=$line; done
rm -rf "$1"
tries=0
while [ -n "$command" ] && kill "$command"; do
  [ $((tries += 1)) -le 100 ] || { kill -KILL "$command"; break; }
  sleep 0.1
done
rm -rf "$1"
"""


class Scratch:
    """The folder, and a shell that outlives Python to clear up."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="riskset-")).absolute()
        self._guard = None if os.name == "nt" else subprocess.Popen(
            ["/bin/sh", "-c", _GUARD, "riskset", self.path], bufsize=0, start_new_session=True,
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def in_use_by(self, process_id: int | None) -> None:
        if self._guard and self._guard.stdin:
            with suppress(BrokenPipeError):
                self._guard.stdin.write(f"{process_id or ''}\n".encode())

    def remove(self) -> None:
        shutil.rmtree(self.path)
        if self._guard:
            with self._guard:
                self._guard.kill()


@contextmanager
def opened() -> Iterator[Scratch]:
    with _unwinding_on_signals():
        scratch = Scratch()
        try:
            yield scratch
        finally:
            scratch.remove()


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """A signal that would end Python at once first runs the ``finally`` blocks. A program's own handlers stay."""
    received: list[int] = []

    def unwind(number: int, _: Any) -> None:
        received.append(number)
        if len(received) == 1:
            raise SystemExit(128 + number)

    can_handle = os.name != "nt" and threading.current_thread() is threading.main_thread()
    ending = [signal.SIGTERM, signal.SIGHUP] if can_handle else []
    taken = [number for number in ending if signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in taken:
            signal.signal(number, unwind)
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
