"""What the questions return."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from . import _native

# Pickled answers look for `Guarantee` and `Stats` here.
from ._results import Guarantee as Guarantee
from ._results import P, Powers, Record, Result, Writer
from ._results import Stats as Stats

V = TypeVar("V", bound=int)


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
    """A `unit`, and irreducible `factors` with their multiplicities, which are negative in a denominator.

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

    @property
    def expression(self) -> Any:
        """The whole answer as one string or SymPy expression."""
        if not self.complete:
            raise ValueError("the factors beyond the limits were left out")
        return self._expression(self.unit, self.factors)

    def _remarks(self) -> list[str]:
        return ["incomplete"] * (not self.complete) + super()._remarks()

    def __format__(self, syntax: str) -> str:
        return self._product(syntax, self._unit, self._factors) + " = 0" * self._is_equation


class SquareFree(Factorization[P]):
    """A `unit`, and for each multiplicity the product of the `factors` that have it.

    >>> sparsefactor.square_free("2*x^5 - 4*x^3 + 2*x").factors
    [('x', 1), ('x^2 - 1', 2)]
    """


class RationalFunction(Result, Generic[P]):
    """An expanded `numerator` and `denominator` without a common factor.

    >>> answer = sparsefactor.cancel("(x^2 - 1)/(2*x^2 + 2*x)")
    >>> answer.numerator, answer.denominator
    ('x - 1', '2*x')
    """

    def __init__(
        self, record: Record, write: Writer[P], numerator: _native.Polynomial, denominator: _native.Polynomial
    ) -> None:
        super().__init__(record, [numerator, denominator])
        self.numerator, self.denominator = write(numerator), write(denominator)

    @property
    def expression(self) -> Any:
        """The whole answer as one string or SymPy expression."""
        return self._expression(self.numerator, [(self.denominator, -1)])

    def __format__(self, syntax: str) -> str:
        numerator, denominator = self._shown
        powers = [(numerator, 1)] + [(denominator, -1)] * (str(denominator) != "1")
        return self._product(syntax, None, powers) + " = 0" * self._is_equation


class Gcd(Result, Generic[P]):
    """The `gcd`, and `cofactors`: the quotient of each operand by it, or None if they were not asked for.

    >>> answer = sparsefactor.gcd("2*x^2 - 2", "4*x + 4")
    >>> answer.gcd, answer.cofactors
    ('2*x + 2', ['x - 1', '2'])
    """

    def __init__(
        self,
        record: Record,
        write: Writer[P],
        gcd: _native.Polynomial,
        cofactors: list[_native.Polynomial] | None,
    ) -> None:
        super().__init__(record, [gcd])
        self.gcd = write(gcd)
        self.cofactors = None if cofactors is None else list(map(write, cofactors))

    def __format__(self, syntax: str) -> str:
        return self._product(syntax, self._shown[0], [])


class Lcm(Result, Generic[P]):
    """The `lcm`.

    >>> sparsefactor.lcm("x^2 - 1", "x^2 + x").lcm
    'x^3 - x'
    """

    def __init__(self, record: Record, write: Writer[P], lcm: _native.Polynomial) -> None:
        super().__init__(record, [lcm])
        self.lcm = write(lcm)

    def __format__(self, syntax: str) -> str:
        return self._product(syntax, self._shown[0], [])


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
