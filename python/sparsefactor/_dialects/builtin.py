"""Strings and dicts."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from .._errors import InputError, warn
from .._fields import common_field, has_codes
from .._native import Input, Polynomial, Reader
from .._options import Settings
from .base import Dialect


class Texts(Dialect):
    def __init__(self, settings: Settings) -> None:
        super().__init__(common_field([settings.field]), list(map(str, settings.variables or [])))
        self.settings = settings

    def reader(self) -> Reader:
        """What the options leave open, the text decides."""
        names = None if self.settings.variables is None else self.names
        return Reader(self.settings.field, names, self.settings.threads, self.settings.timeout)

    def read(self, operand: str) -> Input:
        f = self.reader().read(operand)
        for message in f.warnings:
            warn(message)
        return f

    def write(self, f: Polynomial) -> str:
        return str(f)


class Dicts(Dialect):
    def __init__(self, operands: Sequence[Mapping[Any, Any]], settings: Settings) -> None:
        field = common_field([settings.field])
        if settings.variables is None:
            first = next((monomial for operand in operands for monomial in operand), ())
            if not isinstance(first, tuple):
                raise InputError(f"the key {first!r} is not a tuple of exponents")
            names = [f"x{i + 1}" for i in range(len(first) - len(field.generators))]
        else:
            names = list(map(str, settings.variables))
        super().__init__(field, names)

    def read(self, operand: Mapping[Any, Any]) -> Input:
        if not has_codes(self.field):
            return self.from_rationals(operand.keys(), operand.values())
        if not all(hasattr(code, "__index__") for code in operand.values()):
            raise InputError(f"over {self.field.name} a coefficient is the integer that codes an element")
        return self.from_integers(operand.keys(), operand.values())

    def write(self, f: Polynomial) -> dict[tuple[int, ...], int | Fraction]:
        denominator = f.denominator
        terms = zip(f.monomials(), f.coefficients(), strict=True)
        return {monomial: c if denominator == 1 else Fraction(c, denominator) for monomial, c in terms}
