"""Grader's speed beside Math-Verify's, on the same files in one run. Needs the `benchmark` extra.

usage: python -m tests.benchmarks.speed FOLDER_OF_MARKDOWN_EXAMPLES
"""

import compileall
import contextlib
import json
import logging
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import grader
from grader.bank.bank import Bank
from grader.documents.load import load_text
from grader.grading.marking import mark
from tests.grading.simulated import is_numeric, students

GRADER = [sys.executable, "-m", "grader"]
CLASS_SIZE = 1000
TRIES = 5


def peer(paths):
    """Math-Verify as a step checker: it works out each side of each equation that has a digit in it."""
    from math_verify import parse

    logging.disable(logging.CRITICAL)
    for path in paths:
        for display, inline in re.findall(r"\$\$(.+?)\$\$|\$([^$\n]+)\$", Path(path).read_text("utf-8"), re.DOTALL):
            sides = re.sub(r"\\(begin|end)\{\w+\}(\{l+\})?|\\\\|&", " ", display or inline).split("=")
            for side in sides if sides[1:] else ():
                if any(map(str.isdigit, side)):
                    with contextlib.suppress(Exception):  # unreadable, or not a number
                        float(parse(f"${side.strip(' .,' + chr(10))}$")[0])


def timed(command, tries=1):
    """The least CPU time and the least clock time, in seconds, of a command with its children."""
    times = []
    for _ in range(tries):
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        done = subprocess.run(command, capture_output=True, check=False)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        assert done.returncode in (0, 1, 2) and b"Traceback" not in done.stderr, done.stderr
        times.append((after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, time.perf_counter() - start))
    return tuple(map(min, zip(*times, strict=True)))


def row(name, ours, theirs, unit="s"):
    print(f"| {name} | {ours:.3g} {unit} | {theirs:.3g} {unit} | {ours / theirs:.3g} |", flush=True)


def audit(*paths, jobs=1):
    return [*GRADER, "audit", *map(str, paths), "--format", "json", "--jobs", str(jobs)]


def marking():
    """A class of different submissions, half of them with a mistake, against the last line of each."""
    from math_verify import parse, verify

    logging.disable(logging.CRITICAL)
    bank = Bank.open(None)
    references = list(filter(is_numeric, map(bank.reference, bank.ids())))
    written, seed = {}, 0
    while len(written) < CLASS_SIZE:
        for reference in references:
            written |= {f"Student {seed}\n\n{text}": reference for text, _, _ in students(reference, seed, 1)}
        seed += 1
    submissions = list(written.items())[:CLASS_SIZE]
    start = time.process_time()
    for text, reference in submissions:
        mark(load_text(text, "submission.md"), reference)
    ours = time.process_time() - start
    answers = {
        r.id: parse(f"${next(q.si for q in r.quantities if q.name == r.asked[-1].quantity):.4g}$") for r in references
    }
    start = time.process_time()
    for text, reference in submissions:
        line = text.splitlines()[-1]
        verify(answers[reference.id], parse(line if "$" in line else f"${line}$"))
    row(
        "Marking one submission, CPU", 1000 * ours / CLASS_SIZE, 1000 * (time.process_time() - start) / CLASS_SIZE, "ms"
    )


def scaling(files, scratch):
    for size in (1, 10):
        examples = [
            f"# Problem {n}\n\n" + path.read_text("utf-8").lstrip("# ") for n, path in enumerate(files[:200] * size, 1)
        ]
        (scratch / f"manual{size}.md").write_text("\n\n".join(examples), "utf-8")
        bank = Bank.open(None)
        for copy in range(size):
            for problem in bank.ids():
                for kind, source in (("problems", bank.spec_path(problem)), ("solutions", bank.solution_path(problem))):
                    target = scratch / f"bank{size}" / kind / f"{problem}-{copy}{source.suffix}"
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_text(source.read_text("utf-8"), "utf-8")
    row("A manual ten times as long, CPU", *(timed(audit(scratch / f"manual{size}.md"), 2)[0] for size in (10, 1)))
    times = []
    for size in (10, 1):
        os.environ["GRADER_CACHE_DIR"] = str(scratch / f"cache{size}")
        times.append(timed([*GRADER, "check", "--bank", str(scratch / f"bank{size}"), "--jobs", "1"])[0])
    row("A bank ten times as large, with no cache, CPU", *times)


def main(folder):
    compileall.compile_dir(Path(grader.__file__).parent, quiet=1)  # as pip does on installing
    files = sorted(Path(folder).rglob("*.md"))
    print(json.dumps({"files": len(files), "cores": os.cpu_count(), "load": os.getloadavg()[0]}))
    print("| what | Grader | beside | ratio |\n|---|--:|--:|--:|")
    theirs = timed([sys.executable, "-m", __spec__.name, "--peer", *map(str, files)])[0]
    row(f"Auditing {len(files)} examples, CPU", timed(audit(*files), 3)[0], theirs)
    importing = timed([sys.executable, "-c", "import math_verify"], TRIES)[1]
    row("A cold audit of one page, clock", timed(audit(files[len(files) // 2]), TRIES)[1], importing)
    marking()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for copy in range(4):
            for number, path in enumerate(files):
                (scratch / "batch").mkdir(exist_ok=True)
                (scratch / "batch" / f"{copy}-{number}.md").write_bytes(path.read_bytes())
        row(
            f"{4 * len(files)} files on one core and on two, clock",
            *(timed(audit(scratch / "batch", jobs=jobs), 2)[1] for jobs in (1, 2)),
        )
        scaling(files, scratch)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--peer"]:
        peer(sys.argv[2:])
    elif len(sys.argv) == 2:
        main(sys.argv[1])
    else:
        sys.exit(__doc__)
