"""Writing output files, so that a failure leaves no partial file and keeps any earlier one.

`tempfile` is not used here. On Windows it tries 2³¹ names in a folder that cannot be written (cpython
issue 66305), and files made in its folders stay readable by their owner alone (cpython issue 134587).
"""

import errno
import os
import re
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from animator.errors import AnimatorError, InputError, unknown
from animator.inputs import refuse_input
from animator.own_files import remember

WINDOWS = sys.platform == "win32"
_NOT_IN_WINDOWS_NAMES = re.compile(r'[<>:"|?*\x00-\x1f]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com[1-9]|lpt[1-9])(?= *(\.|$))", re.IGNORECASE)
_MAX_PATH = 260
_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_PAUSES = (0.1, 0.3, 0.6)  # Seconds. A virus scanner holds a new file for a moment.
# What `kill`, a job's time limit and a closed terminal send. Windows has no SIGHUP.
_STOP_SIGNALS = tuple(getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))
_unfinished: set[Path] = set()  # The hidden folders that exist now.


def output_path(path: str | os.PathLike[str], extensions: Iterable[str]) -> Path:
    """Return the absolute path of an output file. Refuse it now if it could not be written later."""
    target = Path(path).expanduser()
    if WINDOWS:
        _refuse_windows_name(target)
    target, known = target.absolute(), list(extensions)
    if os.path.isdir(target):
        raise InputError(f"{target} is a folder. Name a file in it, such as {target / ('out' + known[0])}.")
    if target.suffix.lower() not in known:
        raise unknown("output extension", target.suffix, known)
    refuse_input(target)
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "the file is read-only")
        target.parent.mkdir(parents=True, exist_ok=True)
        with _hidden_folder(target.parent) as folder:
            (folder / target.name).touch()
    except OSError as error:
        if error.errno == errno.EINVAL:  # A memory stick follows the naming rules of Windows on any system.
            _refuse_windows_name(target)
        reason = _reason(error)
        raise InputError(f"Cannot write {target}: {reason}. Choose another folder or name.") from error
    _refuse_if_open(target)
    return target


@contextmanager
def staged(target: Path) -> Iterator[Path]:
    """Yield a temporary path for `target` in a hidden folder beside it.

    On success every file in that folder moves next to `target`. On any failure all are removed,
    and earlier files of those names stay as they were. A finished file that cannot replace the earlier
    one is kept under another name, which the error gives.
    """
    _refuse_if_open(target)
    try:
        with _hidden_folder(target.parent) as folder:
            yield folder / target.name
            finished = list(folder.iterdir())
            for file in finished:
                refuse_input(target.parent / file.name)
            remember(finished if (folder / target.name).exists() else ())  # Not thousands of frames.
            _move_out(folder, target)
    except Exception as raised:
        if (error := _write_error(raised)) is None:
            raise
        remedy = "Free some space, or choose" if error.errno in _FULL else "Choose"
        raise AnimatorError(f"Could not write {target}: {_reason(error)}. {remedy} another place.") from error


def _write_error(error: BaseException | None) -> OSError | None:
    """Find the system's error. A library may fail again as it tidies up after a full disk, and hide it."""
    if isinstance(error, OSError | AnimatorError):
        return error if isinstance(error, OSError) else None
    while error is not None:
        if isinstance(error, OSError) and error.errno in _FULL:
            return error
        error = error.__context__
    return None


def stop_signals() -> list[signal.Signals]:
    """List the signals that ask the program to stop. One that is ignored, as under nohup, is left out."""
    return [number for number in _STOP_SIGNALS if signal.getsignal(number) != signal.SIG_IGN]


@contextmanager
def tidy_if_killed() -> Iterator[None]:
    """Remove unfinished files before a signal ends the program. A signal that has a handler keeps it."""

    def end(number: int, _: object) -> None:
        for folder in tuple(_unfinished):
            shutil.rmtree(folder, ignore_errors=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    in_main = threading.current_thread() is threading.main_thread()  # No other thread may set a handler.
    taken = [number for number in _STOP_SIGNALS if in_main and signal.getsignal(number) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, end)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


@contextmanager
def _hidden_folder(parent: Path) -> Iterator[Path]:
    folder = parent / f".animator-{os.urandom(4).hex()}"
    with tidy_if_killed():
        _unfinished.add(folder)
        try:
            folder.mkdir()
            yield folder
        finally:
            _remove(folder)


def _remove(folder: Path) -> None:
    try:
        shutil.rmtree(folder, ignore_errors=True)
    except KeyboardInterrupt:  # Ctrl-C may come just as the folder is being removed.
        shutil.rmtree(folder, ignore_errors=True)
        raise
    finally:
        _unfinished.discard(folder)


def _reason(error: OSError) -> str:
    if isinstance(error, FileExistsError):
        return "part of its path is a file"
    # Windows limits a folder's path to 12 characters less than a file's.
    if WINDOWS and isinstance(error, FileNotFoundError) and len(str(error.filename)) >= _MAX_PATH - 12:
        return f"its path is too near the {_MAX_PATH} characters that Windows allows"
    return error.strerror or str(error)


def _refuse_windows_name(path: Path) -> None:
    for part in path.parts[bool(path.anchor) :]:
        if found := _NOT_IN_WINDOWS_NAMES.search(part):
            raise InputError(f"Cannot write {path}: Windows allows no {found[0]!r} in a name. Leave it out.")
        if found := _WINDOWS_DEVICE.match(part):
            raise InputError(
                f"Cannot write {path}: Windows keeps the name {found[0]!r} for a device. Choose another."
            )


def _refuse_if_open(target: Path) -> None:
    """Windows cannot replace a file that is open. Renaming the file to itself tests for that without harm."""
    if WINDOWS and os.path.isfile(target) and not _moved(target, target):
        raise InputError(
            f"Cannot replace {target}: another program has it open. Close it there, or choose another name."
        )


def _moved(source: Path, place: Path) -> bool:
    for pause in (0, *_PAUSES):
        time.sleep(pause)
        try:
            os.replace(source, place)
        except (PermissionError, IsADirectoryError):
            continue
        return True
    return False


def _move_out(folder: Path, target: Path) -> None:
    """Move the files into place. `target` goes first: if it fails, the old clip keeps its subtitles."""
    waiting = sorted(folder.iterdir(), key=lambda file: (file.name == target.name, file.name))
    while waiting and _moved(waiting[-1], target.parent / waiting[-1].name):
        waiting.pop()
    if not waiting:
        return
    held = waiting[-1]
    if held.name != target.name:
        waiting = [file for file in waiting[:-1] if not _moved(file, target.parent / file.name)] + [held]
    kept = _free_names(waiting, target.parent)
    for file, place in zip(waiting, kept, strict=True):
        if not _moved(file, place):  # A program holds the new file itself.
            shutil.copyfile(file, place)
    written = f"{target} was written. " if held.name != target.name and target.is_file() else ""
    others = f" (and {len(kept) - 1} more likewise)" if len(kept) > 1 else ""
    raise AnimatorError(
        f"{written}Could not replace {target.parent / held.name}, so the new one is kept as "
        f"{kept[-1].name}{others}. Close any program that has the earlier file open, then rename the new one."
    )


def _free_names(files: list[Path], folder: Path) -> list[Path]:
    """Return unused names with the same number in each, so that a player still finds a clip's subtitles."""
    choices = ([folder / f"{file.stem} ({number}){file.suffix}" for file in files] for number in count(2))
    return next(places for places in choices if not any(map(os.path.lexists, places)))
