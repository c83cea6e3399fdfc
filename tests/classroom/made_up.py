"""A made-up class for the bundled problems 17.1, beam and rc-decay, as Canvas names its files."""

import math
import random
import zipfile
from typing import NamedTuple

PROBLEMS = ("17.1", "beam", "rc-decay")
BROKEN = {
    "empty": ("answers.md", b""),
    "blank": ("answers.txt", b"\r\n \r\n"),
    "pdf": ("answers.pdf", b"%PDF-1.7\n1 0 obj"),
    "photo": ("IMG_0001.jpg", b"\xff\xd8\xff\xe0\0\x10JFIF"),
    "corrupt": ("answers.docx", b"PK\x03\x04" + bytes(range(200))),
    "binary": ("answers.txt", bytes(range(256)) * 3),
}


class Person(NamedTuple):
    id: str
    kind: str
    """`right`, `slip`, or a key of BROKEN."""
    files: dict[str, bytes]


def crack(rng, slip=False):
    fault = rng.choice(("whole", "power", "ten")) if slip else ""
    a_0 = 0.0002 if fault == "whole" else 0.0001
    a_f = round((54 / 180) ** (1 if fault == "power" else 2) / math.pi, 5)
    life = (1 / a_0 - 1 / a_f) / (4e-13 * 180**4 * math.pi**2) * (10 if fault == "ten" else 1)
    return (
        f"The cracks start at\n\n$$a_0 = {a_0} \\text{{ m}}$$\n\nand the part breaks when they reach\n\n"
        f"$$a_f = \\frac{{1}}{{\\pi}}\\left(\\frac{{54}}{{180}}\\right)^2 = {a_f} \\text{{ m}}$$\n\n"
        f"$$N_f = \\frac{{1/{a_0} - 1/{a_f}}}{{4 \\times 10^{{-13}} \\cdot 180^4 \\pi^2}}"
        f" = {life / 1e6:.{rng.choice((3, 4))}g} \\times 10^6 \\text{{ cycles}}$$\n"
    )


def beam(rng, slip=False):
    fault = rng.choice(("moment", "depth")) if slip else ""
    moment = 2500 * 4 ** (1 if fault == "moment" else 2) / 8
    c = 0.2 if fault == "depth" else 0.1
    return (
        f"(a) M = 2500 × 4^2 / 8 = {moment:g} N·m\n\nI = 0.075 × 0.2^3 / 12 = 5e-5 m^4\n\nc = {c} m\n\n"
        f"σ = M c / I = {moment:g} × {c} / 5e-5 = {moment * c / 50:.1f} MPa\n\n"
        f"(b) δ = 5 × 2500 × 4^4 / (384 × 11e9 × 5e-5) = {rng.choice(('15.2 mm', '0.01515 m'))}\n"
    )


def capacitor(rng, slip=False):
    fault = rng.choice(("sign", "log")) if slip else ""
    volts = 320 * math.exp((5 if fault == "sign" else -5) / 10.34)
    time = 10.34 * (math.log10 if fault == "log" else math.log)(320 / 50)
    figures = rng.choice((3, 4))
    return (
        "tau = 22000 * 470e-6 = 10.34 s\n\n"
        f"(a) V = 320 * exp(-5/10.34) = {volts:.{figures}g} V\n\n(b) t = 10.34 * ln(320/50) = {time:.{figures}g} s\n"
    )


WRITERS = dict(zip(PROBLEMS, (crack, beam, capacitor), strict=True))


def people(size, problems=PROBLEMS, seed=1):
    rng = random.Random(seed)
    for number in range(size):
        id = str(1000 + number)
        kind = rng.choices(("right", "slip", rng.choice(list(BROKEN))), (4, 5, 0.6))[0]
        if kind in BROKEN:
            files = dict([BROKEN[kind]])
        else:
            slips = rng.sample(problems, rng.randint(1, len(problems))) if kind == "slip" else ()
            work = {problem: WRITERS[problem](rng, problem in slips) for problem in problems}
            if rng.random() < 0.3:
                files = {f"q{place}.md": text.encode() for place, text in enumerate(work.values(), 1)}
            else:
                whole = "\n".join(f"## Problem {problem}\n\n{text}" for problem, text in work.items())
                files = {"homework.md": f"# Homework of made-up student {id}\n\n{whole}".encode()}
        late = "_LATE" if rng.random() < 0.05 else ""
        named = {f"madeup{id}{late}_{id}_{id}{at}_{name}": data for at, (name, data) in enumerate(files.items())}
        yield Person(id, kind, named)


def write_zip(path, files):
    """`files` holds pairs of a name and its content."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return path


def class_zip(path, persons):
    return write_zip(path, (file for person in persons for file in person.files.items()))
