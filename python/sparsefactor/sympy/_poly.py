"""A `Poly` whose dear methods go to the library, and come back normalized as SymPy's would."""

import functools
from collections.abc import Callable
from typing import Any

import sympy

from .. import _questions

Powers = list[tuple[Any, int]]


def recast(kind: Any, f: Any) -> Any:
    return kind.new(f.rep, *f.gens)


def _is_served(f: Any) -> bool:
    """Floats, quotients of parameters and general expressions are left to SymPy."""
    domain = f.domain.domain if f.domain.is_PolynomialRing else f.domain
    if domain.is_FiniteField:
        return bool(domain.is_Field)
    return bool(domain.is_ZZ or domain.is_QQ)


class FastPoly(sympy.Poly):  # type: ignore[misc]
    __slots__ = ()

    def factor_list(self) -> tuple[Any, Powers]:
        if self.is_ground or not _is_served(self):
            return super().factor_list()  # type: ignore[no-any-return]
        return self._powers(_questions.factor)

    def sqf_list(self, all: bool = False) -> tuple[Any, Powers]:
        if all or self.is_ground or not _is_served(self) or self.domain.is_PolynomialRing:
            return super().sqf_list(all)  # type: ignore[no-any-return]
        unit, powers = self._powers(_questions.square_free)
        if self.domain.is_Field:
            return self.LC(), [(g.monic(), e) for g, e in powers]
        return unit, powers

    def gcd(self, other: Any) -> Any:
        f, g = self.unify(other)
        if f.is_zero or g.is_zero or not _is_served(f) or f.domain.is_PolynomialRing:
            return super().gcd(other)
        found = recast(FastPoly, _questions.gcd(f, g, cofactors=False).gcd)
        return found.monic() if f.domain.is_Field else found

    def lcm(self, other: Any) -> Any:
        f, g = self.unify(other)
        if f.is_zero or g.is_zero or not _is_served(f) or f.domain.is_PolynomialRing:
            return super().lcm(other)
        found = recast(FastPoly, _questions.lcm(f, g).lcm)
        if f.domain.is_Field:
            return found.monic()
        # In several variables, SymPy keeps the sign of the product.
        return -found if len(f.gens) > 1 and f.LC() * g.LC() < 0 else found

    def _powers(self, question: Callable[[Any], Any]) -> tuple[Any, Powers]:
        """What has only parameters belongs to the coefficient."""
        answer = question(self)
        constants = [(g, e) for g, e in answer.factors if g.is_ground]
        unit = functools.reduce(lambda unit, power: unit * power[0] ** power[1], constants, answer.unit)
        return unit.as_expr(), [(recast(FastPoly, g), e) for g, e in answer.factors if not g.is_ground]
