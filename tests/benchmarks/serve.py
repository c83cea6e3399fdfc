"""A class typing at once, against a server that this script starts on loopback.

python tests/benchmarks/serve.py [--students 50] [--seconds 20]

It exits 1 if any request fails. docs/serving.md gives the method.
"""

import argparse
import http.client
import json
import os
import platform
import random
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[2]
MOST_REQUESTS = 500  # for each student, in each scene
HEAVY = "\n".join(f"x_{n} = ({n}.1*3.2 + 4.5/6.7)^2 * sqrt(8.9 + {n}) = 1{n}.77" for n in range(240))
# The mean pause between a student's checks, in seconds, and whether someone also sends the heavy text without rest.
SCENES = {
    "Typing": (2.0, False),
    "Typing, beside a heavy submission": (2.0, True),
    "As fast as the page can send": (0.25, False),
}


def check(connection, name, problem, text, rung):
    """The seconds that it took, and whether it gave a result."""
    headers = {"Content-Type": "application/json", "Grader-Client": name}
    start = time.perf_counter()
    try:
        connection.request("POST", f"/api/problems/{problem}/check", json.dumps({"text": text, "help": rung}), headers)
        response = connection.getresponse()
        passed = "score" in json.loads(response.read()) and response.status == 200
    except (OSError, http.client.HTTPException, ValueError):
        connection.close()
        passed = False
    return time.perf_counter() - start, passed


def student(port, number, pause, gate, seconds):
    """Sends ever more of a worked solution, cut off in mid-line as typing is. All send their first at one instant."""
    solutions = sorted((ROOT / "solutions").glob("*.md"))
    solution = solutions[number % len(solutions)]
    text, chance = solution.read_text(encoding="utf-8"), random.Random(number)
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    results, typed = [], chance.randrange(len(text))
    gate.wait()
    end = time.monotonic() + seconds
    while time.monotonic() < end and len(results) < MOST_REQUESTS:
        typed = (typed + chance.randint(20, 120)) % len(text)
        rung = chance.choice(["none", "none", "line", "kind", "repair"])
        results.append(check(connection, f"student-{number}", solution.stem, text[:typed], rung))
        time.sleep(pause * chance.uniform(0.8, 1.2) if pause < 1 else chance.uniform(0.25, 2 * pause - 0.25))
    connection.close()
    return results


def heavy_sender(port, seconds):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    results, end = [], time.monotonic() + seconds
    while time.monotonic() < end and len(results) < MOST_REQUESTS:
        results.append(check(connection, "heavy", "17.2", HEAVY, "repair"))
    connection.close()
    return results


def scene(port, students, seconds, pause, with_heavy):
    gate = threading.Barrier(students)
    with ThreadPoolExecutor(students + 1) as threads:
        heavy = threads.submit(heavy_sender, port, seconds if with_heavy else 0)
        typing = [threads.submit(student, port, number, pause, gate, seconds) for number in range(students)]
        return [result for future in typing for result in future.result()], heavy.result()


def row(name, results):
    times = sorted(seconds for seconds, _ in results)
    failed = sum(not passed for _, passed in results)
    cuts = (f"{1000 * times[round(share * (len(times) - 1))]:,.0f}" for share in (0.5, 0.95, 0.99, 1))
    print(f"| {name} | {len(times):,} | {failed} | {' | '.join(cuts)} |", flush=True)
    return failed


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--students", type=int, default=50, choices=range(1, 301), metavar="1..300")
    parser.add_argument("--seconds", type=int, default=20, choices=range(1, 121), metavar="1..120")
    options = parser.parse_args()
    load = f", load average {os.getloadavg()[0]:.1f} at the start" if hasattr(os, "getloadavg") else ""
    print(f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}, Python {platform.python_version()}{load}")
    failed = 0
    command = [sys.executable, "-m", "grader", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
            print("\n| Scene | Requests | Failed | Median (ms) | 95 % | 99 % | Slowest |\n|---" + "|--:" * 6 + "|")
            for name, (pause, with_heavy) in SCENES.items():
                typed, heavy = scene(port, options.students, options.seconds, pause, with_heavy)
                failed += row(name, typed) + (row("The heavy submission itself", heavy) if heavy else 0)
        finally:
            server.terminate()
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
