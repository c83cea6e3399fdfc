"""Limits on how often work is asked for, which one student can't use up for a class behind the same address."""

import math
from collections import OrderedDict
from collections.abc import Hashable
from typing import NamedTuple

from grader import limits
from grader.web.refusal import Refusal


class Client(NamedTuple):
    address: str
    token: str
    """What a browser calls itself: random, and no proof of anything. Empty for a request without one."""


class Rates:
    """Each browser has an allowance, and each address a far larger one. Requests with no token share another."""

    def __init__(self) -> None:
        self._browsers = _Buckets(limits.SERVE_CLIENT_RATE, limits.SERVE_CLIENT_BURST)
        self._addresses = _Buckets(limits.SERVE_ADDRESS_RATE, limits.SERVE_ADDRESS_BURST)

    def admit(self, client: Client, now: float) -> None:
        # A request refused for its browser's sake costs its classmates nothing.
        if client.token and (wait := self._browsers.take(client, now)):
            raise Refusal("too-many-requests", "This browser is asking for checks too quickly.", wait)
        if wait := self._addresses.take((client.address, bool(client.token)), now):
            raise Refusal("too-many-requests", "Too many checks are coming from your network at once.", wait)


class _Buckets:
    def __init__(self, rate: float, burst: int) -> None:
        self._rate = rate
        self._burst = burst
        self._levels: OrderedDict[Hashable, tuple[float, float]] = OrderedDict()

    def take(self, key: Hashable, now: float) -> int:
        """Zero if the request may go ahead; else the seconds until one may."""
        level, then = self._levels.pop(key, (self._burst, now))
        level = min(level + (now - then) * self._rate, self._burst)
        self._levels[key] = (level - 1 if level >= 1 else level, now)
        if len(self._levels) > limits.SERVE_CLIENTS:
            self._levels.popitem(last=False)
        return 0 if level >= 1 else math.ceil((1 - level) / self._rate)
