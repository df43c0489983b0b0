"""What the questions return."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from . import _native

P = TypeVar("P")
V = TypeVar("V", bound=int)
Powers = list[tuple[_native.Polynomial, int]]
Writer = Callable[[_native.Polynomial], P]

# Past this many terms, an answer that a prompt or a notebook displays is only summarized.
_DISPLAYED_TERMS = 200


class Guarantee(str):
    """How sure an answer is: `"proved"`, `"proved-given-bounds"` or `"probable"`.

    >>> guarantee = sparsefactor.factor("x^2 - 1").guarantee
    >>> guarantee == "proved", guarantee.error_bound, guarantee.assumption
    (True, 0.0, None)
    """

    error_bound: float
    """The chance of a wrong answer, over the random choices of the final tests, is at most this."""
    assumption: str | None
    """What the guarantee takes for granted, if anything."""


@dataclass(frozen=True)
class Stats:
    """What it took to find an answer.

    >>> sparsefactor.factor("x^2 - 1").stats.probes
    0
    """

    solve_seconds: float
    """The wall time from the converted input to the verified answer."""
    probes: int
    """The points at which a black box was evaluated."""
    rounds: int
    """The batches of probes, each of which had to wait for the one before."""


@dataclass(frozen=True)
class Record:
    """What every answer holds beside its value."""

    guarantee: Guarantee
    stats: Stats
    field: _native.Field
    variables: list[str]


class Result:
    """The attributes and the printing that all answers share."""

    def __init__(self, record: Record, shown: Sequence[_native.Polynomial]) -> None:
        self.guarantee = record.guarantee
        self.stats = record.stats
        self.field = record.field.name
        self.modulus = None if (modulus := record.field.modulus) is None else str(modulus)
        self.variables = record.variables
        self._shown = shown

    def _product(self, syntax: str, unit: _native.Polynomial | None, powers: Powers) -> str:
        def named(f: _native.Polynomial) -> _native.Polynomial:
            return f if f.variables == self.variables else f.renamed(self.variables)

        named_unit = None if unit is None else named(unit)
        return _native.product_text(syntax, named_unit, [(named(g), e) for g, e in powers])

    def _list(self, syntax: str, polynomials: Sequence[_native.Polynomial]) -> str:
        listed = ", ".join(self._product(syntax, None, [(g, 1)]) for g in polynomials)
        brackets = {"latex": (r"\left[", r"\right]"), "mathematica": ("{", "}")}
        return listed.join(brackets.get(syntax, ("[", "]")))

    def _remarks(self) -> list[str]:
        return [f"over {self.field}"] * (self.field != "Q") + [self.guarantee]

    def __str__(self) -> str:
        return format(self)

    def __repr__(self) -> str:
        terms = sum(map(len, self._shown))
        body = format(self) if terms <= _DISPLAYED_TERMS else f"of {terms} terms"
        return f"<{type(self).__name__} {', '.join([body, *self._remarks()])}>"

    def _repr_latex_(self) -> str | None:
        if not 0 < sum(map(len, self._shown)) <= _DISPLAYED_TERMS:
            return None
        return rf"$\displaystyle {self:latex}$ ({', '.join(self._remarks())})"

    def _key(self) -> object:
        return self.field, self.modulus, self._remarks()[:-1], format(self)

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if type(other) is type(self) else NotImplemented


class Answer(Result, Generic[V]):
    """A truth value or a number, with its guarantee. It tests and compares for equality as its `value`.

    >>> answer = sparsefactor.multiplicity("x - 1", "(x^2 - 1)^3")
    >>> answer, answer.value, answer == 3
    (<Answer 3, proved>, 3, True)
    """

    def __init__(self, record: Record, value: V) -> None:
        super().__init__(record, [])
        self.value = value

    def __bool__(self) -> bool:
        return bool(self.value)

    def __index__(self) -> int:
        return int(self.value)

    def __eq__(self, other: object) -> bool:
        return self.value == other

    def __hash__(self) -> int:
        return hash(self.value)

    def __format__(self, specification: str) -> str:
        return format(self.value, specification)


class Factorization(Result, Generic[P]):
    """A `unit`, and irreducible `factors` with their multiplicities.

    Over Q the factors are primitive integer polynomials with a positive leading coefficient, and over a
    finite field they are monic. If a limit left a factor out, `complete` is false and `unit` is None.

    >>> answer = sparsefactor.factor("x^3/2 - x^2 + x/2")
    >>> answer.unit, answer.factors
    ('1/2', [('x', 1), ('x - 1', 2)])
    >>> f"{answer:sympy}"
    'Rational(1, 2)*x*(x - 1)**2'
    """

    def __init__(
        self, record: Record, write: Writer[P], unit: _native.Polynomial | None, factors: Powers
    ) -> None:
        super().__init__(record, [g for g, _ in factors] + ([] if unit is None else [unit]))
        self._unit, self._factors = unit, factors
        self.unit = None if unit is None else write(unit)
        self.factors = [(write(g), e) for g, e in factors]
        self.complete = unit is not None

    def _remarks(self) -> list[str]:
        return ["incomplete"] * (not self.complete) + super()._remarks()

    def __format__(self, syntax: str) -> str:
        return self._product(syntax, self._unit, self._factors)


class Divisors(Result, Generic[P]):
    """The `divisors` that are not constant and that no variable divides, and the largest `monomial` one.

    >>> answer = sparsefactor.divisors("x^3*y - x*y")
    >>> answer.divisors, answer.monomial
    (['x^2 - 1', 'x - 1', 'x + 1'], 'x*y')
    >>> answer
    <Divisors [x^2 - 1, x - 1, x + 1], monomial x*y, proved>
    """

    def __init__(
        self,
        record: Record,
        write: Writer[P],
        divisors: list[_native.Polynomial],
        monomial: _native.Polynomial,
    ) -> None:
        super().__init__(record, divisors)
        self.divisors = list(map(write, divisors))
        self.monomial = write(monomial)
        self._monomial = monomial

    def _remarks(self) -> list[str]:
        return [f"monomial {self._product('plain', self._monomial, [])}", *super()._remarks()]

    def __format__(self, syntax: str) -> str:
        return self._list(syntax, self._shown)


class PrimitiveDivisors(Result, Generic[P]):
    """Coprime `divisors`, and a row of `exponents` that makes each member of a family, up to a constant.

    >>> answer = sparsefactor.primitive_divisors(["x*y^2", "x^2*y^4*z"])
    >>> answer.divisors, answer.exponents
    (['x*y^2', 'z'], [[1, 0], [2, 1]])
    """

    def __init__(
        self, record: Record, write: Writer[P], divisors: list[_native.Polynomial], exponents: list[list[int]]
    ) -> None:
        super().__init__(record, divisors)
        self.divisors = list(map(write, divisors))
        self.exponents = exponents

    def _key(self) -> object:
        return super()._key(), self.exponents

    def __format__(self, syntax: str) -> str:
        return self._list(syntax, self._shown)


class Quotient(Result, Generic[P]):
    """An expanded `numerator` over a `denominator` of irreducible factors with their multiplicities.

    >>> answer = sparsefactor.interpolate("1/x + 1/x^2")
    >>> answer.numerator, answer.denominator
    ('x + 1', [('x', 2)])
    """

    def __init__(
        self, record: Record, write: Writer[P], numerator: _native.Polynomial, denominator: Powers
    ) -> None:
        super().__init__(record, [numerator, *(g for g, _ in denominator)])
        self._numerator, self._denominator = numerator, denominator
        self.numerator = write(numerator)
        self.denominator = [(write(g), e) for g, e in denominator]

    def __format__(self, syntax: str) -> str:
        above = self._product(syntax, self._numerator, [])
        if not self._denominator:
            return above
        below = self._product(syntax, None, self._denominator)
        return rf"\frac{{{above}}}{{{below}}}" if syntax == "latex" else f"({above})/({below})"


@dataclass(frozen=True)
class Bounds:
    """The bounds of Chuyoon and Shpilka for a product within a promise.

    >>> sparsefactor.bounds({"factors": 1, "terms": 8, "degree": 2}, 4).log2_m["interpolation"]
    12.0
    """

    factors: int
    """The most irreducible factors other than variables, counted with multiplicity."""
    log2_divisors: float
    """The logarithm of a bound on the sparse divisors that no variable divides."""
    log2_m: dict[str, float]
    """For each theorem, the logarithm of the generator's size at which its proof holds."""
