"""Calling a user's function on batches of points, here or through an executor."""

import contextlib
import functools
import math
import operator
import time
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_EXCEPTION, Executor, Future, wait
from numbers import Number
from typing import Any

from ._errors import BlackBoxError, TimeLimitError
from ._extension import Element, Extension
from ._options import Settings

Points = list[tuple[Any, ...]]
Codes = list[int | None]
Values = Callable[[int, Points], Iterable[Any]]

_POLL_SECONDS = 0.05
_extension = functools.lru_cache(maxsize=8)(Extension)


class BlackBox:
    """Takes points as the solver codes them, and gives the values in that code."""

    def __init__(self, values: Values, settings: Settings) -> None:
        self.values, self.executor, self.tasks = values, settings.executor, settings.tasks
        self.deadline = math.inf if settings.timeout is None else time.monotonic() + settings.timeout

    def __call__(self, p: int, modulus: tuple[int, ...], generator: int | None, points: Points) -> Codes:
        if len(modulus) == 2:
            return list(map(_integer, self.evaluate(p, points)))
        field = _extension(p, modulus, generator)
        values = self.evaluate(p, [tuple(map(field.element, point)) for point in points])
        return [field.code(v if isinstance(v, Element) else _integer(v)) for v in values]

    def evaluate(self, p: int, points: Points) -> list[Any]:
        if self.executor is not None:
            return self.spread(self.executor, p, points)
        count = len(points)
        return _counted(self.values(p, points), count)

    def spread(self, executor: Executor, p: int, points: Points) -> list[Any]:
        tasks = min(self.tasks, len(points))
        parts = [points[len(points) * i // tasks : len(points) * (i + 1) // tasks] for i in range(tasks)]
        counts, futures = list(map(len, parts)), []
        try:
            for part in parts:
                futures.append(executor.submit(_task(self.values, p, part)))
            self.await_all(futures)
            return [v for f, count in zip(futures, counts, strict=True) for v in _counted(f.result(), count)]
        finally:
            for future in futures:
                future.cancel()

    def await_all(self, futures: list[Future[Any]]) -> None:
        """Raises as soon as any task has. Short waits let in Ctrl-C, the deadline and cancellations."""
        pending = set(futures)
        while pending:
            if time.monotonic() >= self.deadline:
                raise TimeLimitError("the time allowed ran out")
            wait(pending, _POLL_SECONDS, FIRST_EXCEPTION)
            for future in [future for future in pending if future.done()]:
                future.result()
                pending.remove(future)


def _task(values: Values, p: int, points: Points) -> Callable[[], Iterable[Any]]:
    """Nothing of this package is in it, so a worker need not have the package.

    With the points bound, Dask does not search them for futures.
    """
    return functools.partial(values, p, points)


def _integer(value: Any) -> int | None:
    if value is None:
        return None
    if hasattr(value, "__index__"):
        return operator.index(value)
    # The residues of python-flint and SymPy convert only through `int`, which would also round a float.
    if hasattr(value, "__int__") and not isinstance(value, Number):
        with contextlib.suppress(TypeError):
            if value == int(value):
                return int(value)
    raise BlackBoxError(f"the black box gave {value!r}, which is neither an integer nor None")


def _counted(values: Iterable[Any], points: int) -> list[Any]:
    """Each part is counted, since a surplus in one could hide a lack in another."""
    if not isinstance(values, Iterable):
        raise BlackBoxError(f"the black box gave {values!r}, and not a list with a value for each point")
    # An endless iterator is cut off.
    listed = [value for _, value in zip(range(points + 1), values, strict=False)]
    if len(listed) != points:
        given = "too many" if len(listed) > points else len(listed)
        raise BlackBoxError(f"the black box gave {given} values for {points} points")
    return listed
