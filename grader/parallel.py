"""A map over all cores that keeps its order, streams its results and holds few of them at once."""

import os
import signal
import sys
from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from grader.errors import GraderError

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

T = TypeVar("T")
R = TypeVar("R")

# How many chunks a core may run ahead of the slowest one. It bounds the results that wait for their turn.
_LEAD = 16


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def ordered_map(
    function: Callable[[T], R], items: Iterable[T], jobs: int | None = None, chunk: int = 1
) -> Generator[R, None, None]:
    """Like `map`, in `jobs` processes (None for one a core), which take `chunk` items at a time.

    `function` goes to each process once, so it may be a `partial` with large arguments; it, the items and the results
    must pickle. A GraderError that it raises is raised here, in its turn. Closing it, or Ctrl-C, ends the workers.
    """
    jobs = cores() if jobs is None else jobs
    if jobs <= 1:
        yield from map(function, items)
        return
    remaining = iter(items)
    chunks = iter(lambda: list(islice(remaining, chunk)), [])
    workers = _Workers(function, jobs)
    try:
        for results, error in workers.run(chunks):
            yield from results
            if error:
                raise error
    finally:
        workers.stop()


_Done = tuple[list[Any], GraderError | None]


class _Workers:
    """Processes on pipes of their own. The standard pools can hang when one is killed, and can't be stopped at once."""

    def __init__(self, function: Callable[[Any], Any], most: int) -> None:
        import multiprocessing
        import threading

        # Forking saves each worker its imports, but is safe only on Linux and with no other thread.
        self._forks = sys.platform == "linux" and threading.active_count() == 1
        self._context: Any = multiprocessing.get_context("fork" if self._forks else "spawn")
        self._function = function
        self._most = most
        self._processes: dict[Connection, Any] = {}

    def run(self, chunks: Iterator[list[Any]]) -> Iterator[_Done]:
        from multiprocessing.connection import wait

        busy: dict[Connection, int] = {}
        done: dict[int, _Done] = {}
        sent = turn = 0
        while True:
            while len(busy) < self._most and sent - turn < _LEAD * self._most and (chunk := next(chunks, None)):
                pipe = next((pipe for pipe in self._processes if pipe not in busy), None) or self._start()
                _talk(pipe.send, chunk)
                busy[pipe] = sent
                sent += 1
            if turn == sent:
                return
            ready = wait(list(busy), timeout=0 if turn in done else None)
            for pipe in [pipe for pipe in busy if pipe in ready]:
                done[busy.pop(pipe)] = _talk(pipe.recv)
            if not ready:
                yield done.pop(turn)
                turn += 1

    def stop(self) -> None:
        for process in self._processes.values():
            process.terminate()
        for pipe, process in self._processes.items():
            process.join()
            pipe.close()

    def _start(self) -> "Connection":
        ours: Connection
        ours, theirs = self._context.Pipe()
        inherited = [ours, *self._processes] if self._forks else []
        process = self._context.Process(target=_work, args=(self._function, theirs, inherited), daemon=True)
        process.start()
        self._processes[ours] = process
        theirs.close()
        return ours


def _talk(action: Callable[..., Any], *arguments: object) -> Any:
    try:
        return action(*arguments)
    except (EOFError, OSError) as error:
        raise GraderError("a worker process ended early, perhaps for lack of memory. Try --jobs 1.") from error


def _work(function: Callable[[Any], Any], pipe: "Connection", inherited: "list[Connection]") -> None:
    # Ctrl-C is the parent's to handle. SIGTERM unwinds, so that a file being written is cleared away.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    # With the parent's ends closed here, its death reads as the end of the pipe.
    for end in inherited:
        end.close()
    try:
        while True:
            pipe.send(_apply(function, pipe.recv()))
    except (EOFError, ConnectionError):
        return


def _apply(function: Callable[[Any], Any], chunk: list[Any]) -> _Done:
    results: list[Any] = []
    try:
        for item in chunk:
            results.append(function(item))
    except GraderError as error:
        return results, error
    return results, None
