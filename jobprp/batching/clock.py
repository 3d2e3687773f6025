"""How the search shares out its time and its cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from functools import partial
from typing import TypeVar

import numpy as np

from jobprp.batching.base import Stop
from jobprp.compiling import Longs

Result = TypeVar("Result")


class Clock:
    """Real seconds under a time limit. Without one, a count of work, so that runs repeat exactly.

    Work is counted in the seconds that it would take on a typical server core.
    """

    def __init__(self, stop: Stop, allowance: float) -> None:
        """`allowance` is the work to do where there is no time limit."""
        self._stop = stop
        self._worked = 0.0
        self.timed = stop.limit is not None
        self.end = allowance if stop.limit is None else stop.limit
        self.width = stop.threads if self.timed else 1
        """How many runs to plan side by side. Without a limit, the cores must change no plan."""
        # Threads that live on stay on their cores. They end when the clock is dropped.
        self._pool = ThreadPoolExecutor(max(stop.threads - 1, 1))

    @property
    def interrupted(self) -> bool:
        return self._stop.interrupted

    def spend(self, seconds: float) -> None:
        self._worked += seconds

    def now(self) -> float:
        if self.interrupted:
            return self.end
        return self._stop.elapsed() if self.timed else self._worked

    def left(self) -> float:
        return max(0.0, self.end - self.now())

    def soon(self, seconds: float) -> float:
        """The moment so many seconds from now, or the end."""
        return min(self.now() + seconds, self.end)

    def after(self, share: float) -> float:
        """The moment at which this share of the time left is gone."""
        return self.soon(share * self.left())

    def passed(self, moment: float) -> bool:
        return self.now() >= moment

    def until(self, moment: float) -> "Clock":
        """A clock for a part of the search, which ends at this moment. Its work is its own."""
        part = copy(self)
        part.end = min(moment, self.end)
        return part

    def take_round(
        self, tasks: Sequence[Callable[[Longs], Result]], work: int, cores: int
    ) -> list[Result]:
        """Run tasks side by side, each until it has done the work that its array holds.

        Under a limit, the last tasks stop when the first of them ends, so that no core waits.
        """
        shared = min(cores, len(tasks)) if self.timed else 0
        budgets = [np.array([work]) for _ in tasks[shared:]] + [np.array([work])] * shared

        def run(task: Callable[[Longs], Result], budget: Longs) -> Result:
            result = task(budget)
            budget[0] = 0
            return result

        runs = [partial(run, *pair) for pair in zip(tasks, budgets, strict=True)]
        return self.side_by_side(runs, cores if self.timed else None)

    def side_by_side(
        self, tasks: Sequence[Callable[[], Result]], cores: int | None = None
    ) -> list[Result]:
        """Run tasks that change nothing they share, on so many cores or all that are allowed."""
        waiting, results = iter(enumerate(tasks)), {}

        def work() -> None:
            for number, task in waiting:
                results[number] = task()

        threads = min(cores or self._stop.threads, len(tasks))
        others = [self._pool.submit(work) for _ in range(threads - 1)]
        try:
            work()
        finally:
            for other in others:
                if not other.cancel():  # Tasks may call this too, and find no thread free.
                    other.result()
        return [results[number] for number in range(len(tasks))]
