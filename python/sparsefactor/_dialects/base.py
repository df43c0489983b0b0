"""What every dialect does."""

import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from typing import Any

from .._errors import InputError
from .._fields import characteristic, has_codes
from .._native import Field, Input, Polynomial


class Dialect(ABC):
    """Converts the operands of one question to the library's types, and its answers back."""

    is_equation = False

    def __init__(self, field: Field, names: list[str]) -> None:
        self.field, self.names = field, names

    @abstractmethod
    def read(self, operand: Any) -> Input: ...

    @abstractmethod
    def write(self, f: Polynomial) -> Any: ...

    def labels(self, names: list[str]) -> list[str]:
        """How to print the variables that the library knows by these names."""
        return names

    def atoms(self, f: Input) -> list[str]:
        """The labels of the variables that are functions or powers."""
        return f.atoms

    def constant(self, number: Any) -> Input:
        return self.from_rationals([(0,) * (len(self.names) + len(self.field.generators))], [number])

    def from_integers(
        self,
        monomials: Iterable[tuple[Any, ...]],
        coefficients: Iterable[Any],
        denominator: Any = 1,
        widths: list[int] | None = None,
    ) -> Input:
        """Over GF(p^k) the coefficients are codes."""
        return Input.expanded(
            Polynomial(self.field, self.names, monomials, coefficients, denominator, widths)
        )

    def from_rationals(self, monomials: Iterable[tuple[Any, ...]], coefficients: Collection[Any]) -> Input:
        numerators, denominator = over_common_denominator(coefficients)
        if has_codes(self.field):
            p = characteristic(self.field)
            numerators = [numerator % p for numerator in numerators]
        return self.from_integers(monomials, numerators, denominator)


def over_common_denominator(numbers: Collection[Any]) -> tuple[Iterable[int], int]:
    if set(map(type, numbers)) <= {int}:
        return numbers, 1
    for number in numbers:
        if not hasattr(number, "denominator"):
            raise InputError(f"the coefficient {number!r} is neither an integer nor a fraction")
    fractions = [(operator.index(number.numerator), operator.index(number.denominator)) for number in numbers]
    common = math.lcm(*{below for _, below in fractions})
    return [above * (common // below) for above, below in fractions], common
