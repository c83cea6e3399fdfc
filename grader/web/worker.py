"""One worker process, which can be stopped in mid-job and is then replaced."""

import multiprocessing
import signal
import threading
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

from grader import limits
from grader.web.refusal import Refusal, could_not_check

Job = Callable[[Any], Any]
"""It is called with the worker's copy of the shared state. It and its result must pickle."""


class Worker:
    """Its methods block, so the pool calls them on threads."""

    def __init__(self, state: object, prepare: Job) -> None:
        self._setup = state, prepare
        self._process: Any = None
        self._pipe: Any = None
        self._closed = False
        self._lock = threading.Lock()

    def revive(self) -> bool:
        """Start a process if there is no live one, and wait until it is ready."""
        with self._lock:
            if self._closed:
                return False
            if self._process and self._process.is_alive():
                return True
            # A fork would inherit the server's sockets and threads.
            context = multiprocessing.get_context("spawn")
            try:
                self._pipe, theirs = context.Pipe()
                process = context.Process(target=_work, args=(theirs,), daemon=True)
                process.start()
            except OSError:
                return False
            self._process = process
            theirs.close()
        return not isinstance(self._ask(self._setup, limits.SERVE_START_SECONDS), Refusal)

    def run(self, job: Job, seconds: float) -> Any:
        """The job's result, or a Refusal if it overran or its process died."""
        if not self.revive():
            return _not_running()
        return self._ask(job, seconds)

    def close(self) -> None:
        self._closed = True
        self._kill()

    def _ask(self, message: object, seconds: float) -> Any:
        try:
            self._pipe.send(message)
            if self._pipe.poll(seconds):
                return self._pipe.recv()
            cause = f"it took over {seconds:g} seconds. Try a shorter piece."
        except (EOFError, OSError):
            cause = "the checker stopped part-way."
        self._kill()
        return _not_running() if self._closed else could_not_check(cause)

    def _kill(self) -> None:
        with self._lock:
            if self._process:
                self._process.kill()
                self._process.join()


def _not_running() -> Refusal:
    return Refusal("busy", "The server's checker is not running.", retry_after=5)


def _work(pipe: Connection) -> None:
    # Ctrl-C is the server's to handle. If the server dies, that reads as the end of the pipe.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        state, prepare = pipe.recv()
        prepare(state)
        pipe.send(None)
        while True:
            pipe.send(pipe.recv()(state))
    except (EOFError, ConnectionError):
        return
