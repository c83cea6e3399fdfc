"""A job is called with the shared state. Here that is 600: `abs` is quick, `sleep` hangs, and `_exit` dies."""

import asyncio
import os
import time

import pytest

from grader import limits
from grader.web.pool import Pool


@pytest.fixture
def pool():
    pool = Pool(600, abs, 2)
    pool.start()
    yield pool
    pool.close()


@pytest.mark.parametrize(("clients", "large"), [(("one", "one"), False), (("one", "two"), True)])
def test_heavy_work_does_not_stall_a_small_job(pool, clients, large):
    async def scene():
        heavy = [asyncio.create_task(pool.run(time.sleep, client, large, 600)) for client in clients]
        await asyncio.sleep(0)
        assert await pool.run(abs, "another", False, 60) == 600
        assert not any(task.done() for task in heavy)
        pool.stop_workers()
        assert [refusal.code for refusal in await asyncio.gather(*heavy)] == ["busy", "busy"]

    asyncio.run(scene())


def test_a_worker_that_hangs_or_dies_gives_no_verdict_and_is_replaced(pool):
    async def scene():
        hung, dead = await asyncio.gather(pool.run(time.sleep, "a", False, 0.05), pool.run(os._exit, "b", False, 60))
        assert (hung.code, dead.code) == ("could-not-check", "could-not-check")
        assert "took over" in hung.message
        assert await asyncio.gather(*(pool.run(abs, client, False, 60) for client in "abcd")) == [600] * 4

    asyncio.run(scene())


def test_the_queue_is_bounded_and_one_client_cannot_fill_it(pool, monkeypatch):
    monkeypatch.setattr(limits, "SERVE_QUEUE", 4)

    async def scene():
        results = await asyncio.gather(*(pool.run(abs, client, False, 60) for client in "aaaabcde"))
        assert [getattr(result, "code", result) for result in results] == [600, 600, 600, "busy", 600, 600, 600, "busy"]

    asyncio.run(scene())


def test_a_job_is_dropped_if_its_sender_has_gone_or_its_turn_never_comes(pool, monkeypatch):
    monkeypatch.setattr(limits, "SERVE_WAIT_SECONDS", 0.05)

    async def gone():
        return True

    async def scene():
        assert (await pool.run(os._exit, "a", False, 60, gone)).code == "busy"
        first = asyncio.create_task(pool.run(time.sleep, "a", False, 600))
        await asyncio.sleep(0)
        assert (await pool.run(abs, "a", False, 60)).retry_after
        pool.stop_workers()
        await first

    asyncio.run(scene())
