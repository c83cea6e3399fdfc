"""Time and memory of a class run, by its size and the number of processes.

Run from the project's root: python -m tests.benchmarks.large_class [SIZE:JOBS]...
"""

import os
import subprocess
import sys
import tempfile
import time

from tests.classroom.made_up import class_zip, people

PROBLEMS = ("beam", "rc-decay")


def measure(size, jobs):
    """Seconds on the clock, seconds of CPU, and the peak memory of the largest process in MB."""
    with tempfile.TemporaryDirectory() as folder:
        class_zip(f"{folder}/class.zip", people(size, PROBLEMS))
        words = ["grade", ",".join(PROBLEMS), f"{folder}/class.zip", "--out", f"{folder}/out", "--jobs", str(jobs)]
        start = time.perf_counter()
        process = subprocess.Popen([sys.executable, "-m", "grader", *words], stdout=subprocess.DEVNULL)
        _, _, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        assert len(os.listdir(f"{folder}/out/feedback")) == size
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


if __name__ == "__main__":
    for run in sys.argv[1:] or ("1000:1", "1000:2", "10000:2"):
        size, jobs = map(int, run.split(":"))
        seconds, cpu, memory = measure(size, jobs)
        print(
            f"{size:>6,} students  {jobs} processes  {seconds:6.1f} s  {cpu:6.1f} s CPU  {memory:4.0f} MB", flush=True
        )
