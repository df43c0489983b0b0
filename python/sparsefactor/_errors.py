"""The exceptions, and warnings that point at the caller."""

import os
import sys
import warnings
from typing import Any


class Error(Exception):
    """The base of the package's exceptions.

    >>> issubclass(InputError, Error)
    True
    """

    __module__ = "sparsefactor"


class InputError(Error, ValueError):
    """The input or an option is malformed or ambiguous.

    `position` is the line and column, counted from 1, where a text is at fault.

    >>> try:
    ...     sparsefactor.factor("x + * y")
    ... except InputError as error:
    ...     error.position
    (1, 5)
    """

    __module__ = "sparsefactor"

    def __init__(self, message: str, position: tuple[int, int] | None = None) -> None:
        super().__init__(message)
        self.position = position


class LimitError(Error, OverflowError):
    """The input is valid, but it or the work on it passes a stated limit.

    >>> sparsefactor.factor({(2**40,): 1})
    Traceback (most recent call last):
    sparsefactor.LimitError: past the limit of 2147483647 on the degree in one variable
    """

    __module__ = "sparsefactor"


class TimeLimitError(Error, TimeoutError):
    """The time given as `timeout` ran out.

    >>> sparsefactor.factor("x^2 - 1", timeout=0)
    Traceback (most recent call last):
    sparsefactor.TimeLimitError: the time allowed ran out
    """

    __module__ = "sparsefactor"


class BlackBoxError(Error, RuntimeError):
    """A black box gave unusable values, is no rational function, or broke its promise.

    >>> sparsefactor.factor(lambda p, points: [0.5 for _ in points], variables=["x"])
    Traceback (most recent call last):
    sparsefactor.BlackBoxError: the black box gave 0.5, which is neither an integer nor None
    """

    __module__ = "sparsefactor"


def warn(message: str) -> None:
    package, frame, level = os.path.dirname(__file__) + os.sep, sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def warn_if_probable(guarantee: Any) -> None:
    """For a result that has no place for its guarantee."""
    if guarantee != "proved":
        warn(f"the factorization is probable: the chance of an error is at most {guarantee.error_bound}")
