import http.client
import json
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import pytest

from grader.bank.bank import Bank
from grader.web.site import open_site

ROOT = Path(__file__).parents[2]


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    text: str

    @property
    def json(self):
        return json.loads(self.text)

    @property
    def code(self):
        return self.status, self.json["error"]["code"]


class Server:
    """The real command, on a free port of loopback."""

    def __init__(self, process):
        self.process = process
        first = process.stdout.readline()
        assert first.startswith("Serving"), process.communicate(timeout=30)
        self.url, self.port = re.search(r"(http://127\.0\.0\.1:(\d+))/", first).groups()

    def ask(self, path, body=None, headers=None):
        sent = {}
        if isinstance(body, dict):
            body, sent = json.dumps(body), {"Content-Type": "application/json"}
        elif body is not None:
            sent = {"Content-Type": "application/octet-stream"}
        connection = http.client.HTTPConnection("127.0.0.1", int(self.port), timeout=60)
        try:
            connection.request("GET" if body is None else "POST", path, body, sent | (headers or {}))
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read().decode())
        finally:
            connection.close()

    def check(self, text, **fields):
        return self.ask("/api/problems/17.2/check", {"text": text, **fields})


@contextmanager
def _serving(*options, cwd=ROOT):
    command = [sys.executable, "-m", "grader", "serve", "--port", "0", "--jobs", "2", *options]
    with subprocess.Popen(
        command, cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            yield Server(process)
        finally:
            process.terminate()


@pytest.fixture(scope="session")
def serving():
    return _serving


@pytest.fixture(scope="session")
def server(_own_cache):
    """With all the help that there is."""
    with _serving("--only", "17.2", "--only", "9.44") as server:
        yield server


@pytest.fixture(scope="session")
def strict(_own_cache):
    """Help stops at the kind of mistake."""
    with _serving("--only", "17.2", "--top-rung", "kind") as server:
        yield server


@pytest.fixture(scope="session")
def site(_own_cache):
    return open_site(Bank(ROOT), ["17.2"])[0]


class Working:
    """Problem 17.2, whose answer is 5.128e8 cycles."""

    right = (
        "a = ln(280/200) / ln(1e7/1e5) = 0.07306\nC = 280 * (1e5)^a = 649.3 MPa\nN_f = (C/150)^(1/a) = 5.13e8 cycles"
    )
    wrong = right.replace("(C/150)^(1/a) = 5.13e8", "ln(C/150)/a = 20.06")
    answer = re.compile(r"(?<![\d.])(?:5\.1[23]|5\.1e|51[23][\d,.]{2})")


@pytest.fixture
def working():
    return Working
