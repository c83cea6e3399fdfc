import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import pytest

from grader.documents.load import read_file
from grader.errors import GraderError, InputError
from grader.parallel import ordered_map


@pytest.mark.parametrize(("jobs", "chunk"), [(1, 1), (2, 1), (3, 7), (4, 500)])
def test_order_is_kept_whatever_the_cores(jobs, chunk):
    assert list(ordered_map(hex, range(200), jobs, chunk)) == list(map(hex, range(200)))


def test_no_items():
    assert list(ordered_map(hex, [], 2)) == []


def test_it_reads_only_a_little_ahead_and_leaves_no_process():
    numbers = itertools.count()
    results = ordered_map(hex, numbers, 2)
    assert list(itertools.islice(results, 3)) == ["0x0", "0x1", "0x2"]
    results.close()
    assert next(numbers) < 50
    assert not multiprocessing.active_children()


def test_an_error_is_raised_in_its_turn(tmp_path):
    (tmp_path / "here").write_bytes(b"x")
    results = ordered_map(read_file, [tmp_path / "here", tmp_path / "gone", tmp_path / "here"], 2, 3)
    assert next(results) == b"x"
    with pytest.raises(InputError, match="gone"):
        next(results)


def test_a_worker_that_dies_is_an_error_not_a_hang():
    with pytest.raises(GraderError, match="ended early"):
        list(ordered_map(os._exit, [1, 1], 2))


def test_it_works_beside_a_thread():
    done = threading.Event()
    thread = threading.Thread(target=done.wait)
    thread.start()
    try:
        assert list(ordered_map(abs, [-1, -2, 3], 2)) == [1, 2, 3]
    finally:
        done.set()
        thread.join()


@pytest.mark.skipif(sys.platform == "win32", reason="uses process groups")
def test_ctrl_c_ends_every_worker_quietly():
    script = (
        "import time\nfrom grader.parallel import ordered_map\n"
        "try:\n    for _ in ordered_map(time.sleep, [0.1, 0.1, 600, 600], 2): print(flush=True)\n"
        "except KeyboardInterrupt: print('stopped')"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], text=True, start_new_session=True, **pipes) as child:
        child.stdout.readline(), child.stdout.readline()
        os.killpg(child.pid, signal.SIGINT)
        # The pipes close only when the workers have gone too.
        assert child.communicate(timeout=60) == ("stopped\n", "")
