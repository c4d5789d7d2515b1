"""Turns whatever a damaged PDF makes the parser do, even an endless loop, into one error."""

import ctypes
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from gearaudit.errors import quoted

MOST_SECONDS = 8.0
"""Of processor time, so that a busy machine refuses nothing that an idle one accepts."""
SECONDS_PER_MEGABYTE = 8.0


class Unreadable(Exception):
    """Why the pages cannot be read, as a clause."""


class TooLarge(Unreadable):
    """Past a limit of ours, which a sound file may be too."""


class _Overtime(BaseException):
    """Not an `Exception`, which the parser would catch and carry on from."""


@contextmanager
def guarded(size: int = 0) -> Iterator[None]:
    """Raises `Unreadable` in place of any other exception. `size` is the file's, in bytes."""
    try:
        with _time_limit(MOST_SECONDS + SECONDS_PER_MEGABYTE * size / 1e6):
            yield
    except Unreadable:
        raise
    except _Overtime:
        raise TooLarge("the PDF takes far longer to read than a review does") from None
    except Exception as error:
        detail = quoted(str(error) or type(error).__name__)
        raise Unreadable(f"the PDF is damaged ({detail})") from error


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """An alarm signal would serve neither on Windows nor outside the main thread."""
    worker = ctypes.c_ulong(threading.get_ident())
    deadline = time.process_time() + seconds
    finished = threading.Event()

    def watch() -> None:
        while not finished.wait(0.05):
            if time.process_time() > deadline:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(_Overtime))
                return

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
