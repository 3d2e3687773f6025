"""What the server keeps for a browser tab between its requests."""

import secrets
import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from jobprp.errors import InputError

T = TypeVar("T")


class Shelf(Generic[T]):
    """Things in memory, each under a token that only its tab knows.

    A full shelf drops what has lain unused longest, but nothing used in the last `safe` seconds.
    """

    def __init__(self, places: int, safe: float, discard: Callable[[T], None]) -> None:
        self._places = places
        self._safe = safe
        self._discard = discard
        self._things: dict[str, tuple[T, float]] = {}
        self._lock = threading.Lock()

    def put(self, thing: T) -> str:
        token = secrets.token_urlsafe(24)
        with self._lock:
            if len(self._things) >= self._places:
                oldest = min(self._things, key=lambda token: self._things[token][1])
                if time.monotonic() - self._things[oldest][1] < self._safe:
                    raise InputError("Too many people use this page just now. Try again later.")
                self._discard(self._things.pop(oldest)[0])
            self._things[token] = thing, time.monotonic()
        return token

    def get(self, token: object) -> T | None:
        with self._lock:
            if not isinstance(token, str) or token not in self._things:
                return None
            thing, _ = self._things[token]
            self._things[token] = thing, time.monotonic()
            return thing

    def remove(self, token: object) -> None:
        with self._lock:
            if isinstance(token, str) and token in self._things:
                self._discard(self._things.pop(token)[0])
