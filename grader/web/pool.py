"""The workers, and the bounded queue in which clients take turns at them."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from grader import limits
from grader.errors import GraderError
from grader.web.refusal import Refusal
from grader.web.worker import Job, Worker


@dataclass(eq=False, slots=True)
class _Ticket:
    client: Hashable
    large: bool
    turn: asyncio.Future[Worker] = field(default_factory=asyncio.Future)


class Pool:
    """Neither one client nor the large jobs together may hold every worker, so a small job always has one coming."""

    def __init__(self, state: object, prepare: Job, size: int) -> None:
        self._workers = [Worker(state, prepare) for _ in range(size)]
        self._share = max(size - 1, 1)
        self._threads = ThreadPoolExecutor(size)
        self._idle: list[Worker] = []
        self._waiting: list[_Ticket] = []
        self._running: list[_Ticket] = []
        self._tasks: set[asyncio.Task[None]] = set()

    def start(self) -> None:
        if not all(self._threads.map(Worker.revive, self._workers)):
            raise GraderError("the worker processes could not be started. Try a smaller --jobs.")
        self._idle = list(self._workers)

    def stop_workers(self) -> None:
        for worker in self._workers:
            worker.close()

    def close(self) -> None:
        self.stop_workers()
        self._threads.shutdown()

    async def run(
        self, job: Job, client: Hashable, large: bool, seconds: float, gone: Callable[[], Awaitable[bool]] | None = None
    ) -> Any:
        """The job's result, or a Refusal. It is dropped if its sender is `gone` when its turn comes."""
        ticket = _Ticket(client, large)
        if self._is_full(ticket):
            return _busy()
        self._waiting.append(ticket)
        self._deal()
        answer: asyncio.Future[Any] = asyncio.Future()
        # A task of its own, so that the worker is handed back even if the request is cancelled.
        task = asyncio.create_task(self._serve(ticket, job, seconds, gone, answer))
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return await asyncio.shield(answer)

    async def _serve(
        self,
        ticket: _Ticket,
        job: Job,
        seconds: float,
        gone: Callable[[], Awaitable[bool]] | None,
        answer: asyncio.Future[Any],
    ) -> None:
        await asyncio.wait([ticket.turn], timeout=limits.SERVE_WAIT_SECONDS)
        if not ticket.turn.done():
            self._waiting.remove(ticket)
            answer.set_result(_busy())
            return
        worker, loop = ticket.turn.result(), asyncio.get_running_loop()
        try:
            if not (gone and await gone()):
                answer.set_result(await loop.run_in_executor(self._threads, worker.run, job, seconds))
                await loop.run_in_executor(self._threads, worker.revive)
        finally:
            if not answer.done():
                answer.set_result(_busy())
            self._running.remove(ticket)
            self._idle.append(worker)
            self._deal()

    def _is_full(self, ticket: _Ticket) -> bool:
        return (
            len(self._waiting) >= limits.SERVE_QUEUE
            or sum(other.client == ticket.client for other in self._waiting) >= limits.SERVE_QUEUE // 2
            or (ticket.large and sum(other.large for other in self._waiting) >= limits.SERVE_QUEUE_LARGE)
        )

    def _deal(self) -> None:
        """Give each idle worker to the client that holds the fewest, and among equals to the earliest."""
        while self._idle:
            held = Counter(ticket.client for ticket in self._running)
            takes_large = sum(ticket.large for ticket in self._running) < self._share
            ready = [one for one in self._waiting if held[one.client] < self._share and (takes_large or not one.large)]
            if not ready:
                return
            _, index = min((held[one.client], index) for index, one in enumerate(ready))
            self._waiting.remove(ready[index])
            self._running.append(ready[index])
            ready[index].turn.set_result(self._idle.pop())


def _busy() -> Refusal:
    return Refusal("busy", "The server is busy with other work.", retry_after=2)
