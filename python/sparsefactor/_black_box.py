"""Calling a user's function on batches of points, here or through an executor."""

import contextlib
import functools
import operator
import types
import uuid
from collections.abc import Callable, Collection, Iterable
from concurrent.futures import FIRST_EXCEPTION, Executor, Future, wait
from numbers import Number
from typing import Any

from ._errors import BlackBoxError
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
        self.deadline, self.outputs = settings.deadline, settings.outputs

    def __call__(self, p: int, modulus: tuple[int, ...], generator: int | None, points: Points) -> Codes:
        if len(modulus) == 2:
            return list(map(_integer, self.evaluate(p, points)))
        field = _extension(p, modulus, generator)
        values = self.evaluate(p, [tuple(map(field.element, point)) for point in points])
        return [field.code(v if isinstance(v, Element) else _integer(v)) for v in values]

    def evaluate(self, p: int, points: Points) -> list[Any]:
        """With several outputs, the rows stand one after another."""
        count = len(points)
        found = (
            _counted(self.values(p, points), count)
            if self.executor is None
            else self.spread(self.executor, p, points)
        )
        return (
            found if self.outputs is None else [value for row in found for value in _row(row, self.outputs)]
        )

    def spread(self, executor: Executor, p: int, points: Points) -> list[Any]:
        tasks = min(self.tasks, len(points))
        parts = [points[len(points) * i // tasks : len(points) * (i + 1) // tasks] for i in range(tasks)]
        counts, futures = list(map(len, parts)), []
        try:
            for part in parts:
                futures.append(executor.submit(_task(executor, self.values, p, part)))
            self.await_all(futures)
            return [v for f, count in zip(futures, counts, strict=True) for v in _counted(f.result(), count)]
        finally:
            for future in futures:
                future.cancel()

    def await_all(self, futures: list[Future[Any]]) -> None:
        """Raises as soon as any task has. Short waits let in Ctrl-C, the deadline and cancellations."""
        pending = set(futures)
        while pending:
            self.deadline.remaining()
            wait(pending, _POLL_SECONDS, FIRST_EXCEPTION)
            for future in [future for future in pending if future.done()]:
                future.result()
                pending.remove(future)


def _task(executor: Executor, values: Values, p: int, points: Points) -> Callable[[], Iterable[Any]]:
    """Dask takes equal tasks for one, and would answer with an old result or exception. So each is unique.

    With the points bound, Dask does not search them for futures.
    """
    is_dask = type(executor).__module__.startswith("distributed.")
    return functools.partial(_unnamed_call if is_dask else _call, values, p, points, uuid.uuid4().hex)


def _call(values: Values, p: int, points: Points, _identity: str) -> Iterable[Any]:
    """An iterator cannot be sent back, and would do its work on the caller's thread. It uses no globals."""
    found, most = values(p, points), len(points) + 1
    return [v for _, v in zip(range(most), found, strict=False)] if hasattr(found, "__next__") else found


# Dask sends the code of a function that it cannot import, so its workers need not have this package.
_unnamed_call = types.FunctionType(_call.__code__, {"__name__": "__main__"})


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


def _row(row: Any, outputs: int) -> Iterable[Any]:
    """A lone None is a pole of all outputs."""
    if row is None:
        return [None] * outputs
    if not isinstance(row, Collection) or len(row) != outputs:
        given = f"a row of {len(row)} values" if isinstance(row, Collection) else repr(row)
        raise BlackBoxError(f"the black box gave {given} for a point, and not a row of {outputs}")
    return row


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
