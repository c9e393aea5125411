"""Signs of life during a long integration."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0


class _Counter:
    """Rewrites one line on a terminal. A log gets a line for each tenth."""

    def __init__(self) -> None:
        self._began: float | None = None
        self._shown: int | None = None
        self._in_place = sys.stderr.isatty()

    def update(self, fraction: float) -> None:
        if self._began is None:
            self._began = time.monotonic()
        percent, step = int(100 * fraction), 1 if self._in_place else 10
        if time.monotonic() - self._began >= QUIET_SECONDS and percent // step != self._shown:
            self._shown = percent // step
            text = f"Computing the motion: {percent}%"
            print(f"\r{text}" if self._in_place else f"{text}\n", end="", file=sys.stderr, flush=True)
        if fraction == 1:
            self.finish()

    def finish(self) -> None:
        if self._in_place and self._shown is not None:
            print(file=sys.stderr)
        self._began = self._shown = None


@contextmanager
def showing_integration() -> Iterator[None]:
    """Show on stderr how far each integration has come, once it has taken a while."""
    from animator.physics import progress

    counter = _Counter()
    token = progress.set(counter.update)
    try:
        yield
    finally:
        progress.reset(token)
        counter.finish()
