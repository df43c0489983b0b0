"""The keywords that all questions share."""

import operator
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import Any, Literal, SupportsIndex, TypedDict

from ._deadline import Deadline
from ._errors import InputError
from ._fields import field_named


class Options(TypedDict, total=False):
    """The keywords that every question takes.

    >>> options: Options = {"field": "GF(5)", "threads": 1}
    >>> print(sparsefactor.factor("x^2 + 1", **options))
    (x + 2)*(x + 3)
    """

    field: str | int | None
    """Such as `"Q"`, `"Q(i)"` or `"GF(2^4)"`, or a finite order. By default the operands' own, or Q."""
    modulus: str | None
    """A polynomial such as `"a^2 + a + 1"`, which defines GF(p^k) or Q(a) and names its generator."""
    variables: Iterable[Any] | None
    """The variables in their order, as names or SymPy symbols. A black box needs them."""
    threads: int
    """The most threads to use. The default, 0, means one for each core."""
    seed: int | None
    """Makes a run repeatable. Without it, the tests behind a probable answer draw on the system's entropy."""
    timeout: float | None
    """Seconds after which to give up. Reading and making the field count too."""
    method: Literal["auto", "generator"]
    """The fast engines, or the algorithm of Chuyoon and Shpilka on their generator."""
    generator_size: int | None
    """Runs all curves of their generator at this size, as the paper states it."""
    certify: bool
    """Accept only a proved answer."""
    promise: Mapping[str, int] | None
    """Bounds `factors`, `terms`, `degree` and `bits` on a black box, under which to prove the answer."""
    executor: Executor | None
    """Evaluates the black boxes."""
    tasks: int
    """The most tasks into which one batch of points is cut for the executor; 64 by default."""


class Settings:
    """The options, checked and with their defaults."""

    def __init__(
        self,
        options: Options,
        max_terms: int | None = None,
        max_degree: int | None = None,
        outputs: int | None = None,
    ) -> None:
        for keyword in options.keys() - Options.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {keyword!r}")
        self.deadline = Deadline(options.get("timeout"))
        self.field = field_named(options.get("field"), options.get("modulus"), self.deadline)
        self.variables = variable_list(options.get("variables"))
        self.threads = natural("threads", options.get("threads", 0))
        seed = options.get("seed")
        self.seed = None if seed is None else natural("seed", seed)
        self.method = str(options.get("method", "auto"))
        size = options.get("generator_size")
        self.generator_size = None if size is None else natural("generator_size", size, least=1)
        if size is not None and options.get("method") == "auto":
            raise InputError("generator_size belongs to method='generator'")
        self.certify = bool(options.get("certify"))
        promise = options.get("promise")
        self.promise = None if promise is None else promise_text(promise)
        self.executor = options.get("executor")
        if self.executor is not None and not isinstance(self.executor, Executor):
            raise TypeError("executor must be a concurrent.futures.Executor, as client.get_executor() is")
        self.tasks = natural("tasks", options.get("tasks", 64), least=1)
        self.outputs = None if outputs is None else natural("outputs", outputs, least=1, bits=32)
        self.max_terms = None if max_terms is None else natural("max_terms", max_terms)
        self.max_degree = None if max_degree is None else natural("max_degree", max_degree, bits=32)

    @property
    def timeout(self) -> float | None:
        """What the steps so far have left of it."""
        return self.deadline.remaining()


def natural(keyword: str, value: SupportsIndex, *, least: int = 0, bits: int = 64) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"{keyword} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not least <= number < 1 << bits:
        raise InputError(f"{keyword} must be at least {least} and below 2^{bits}")
    return number


def variable_list(variables: Iterable[Any] | None) -> list[Any] | None:
    if isinstance(variables, str):
        return variables.replace(",", " ").split()
    if isinstance(variables, set | frozenset):
        raise TypeError("variables must have an order, which a set has not")
    return None if variables is None else list(variables)


def promise_text(promise: Mapping[str, int]) -> str:
    if not isinstance(promise, Mapping):
        raise TypeError("promise must be a dict with the keys factors, terms, degree and, over Q, bits")
    return ",".join(f"{key}={natural(key, value)}" for key, value in promise.items())
