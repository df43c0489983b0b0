"""A `Poly` whose dear methods go to the library, and come back normalized as SymPy's would."""

import functools
from collections.abc import Callable
from typing import Any

import sympy

from .. import _questions
from ._algebraic import NumberField, is_algebraic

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
        if is_algebraic(self.domain) and not self.is_ground:
            return self._algebraic_powers(_questions.factor)
        if self.is_ground or not _is_served(self):
            return super().factor_list()  # type: ignore[no-any-return]
        return self._powers(_questions.factor)

    def sqf_list(self, all: bool = False) -> tuple[Any, Powers]:
        if self.domain.is_Algebraic and is_algebraic(self.domain) and not (all or self.is_ground):
            return self._algebraic_powers(_questions.square_free)
        if all or self.is_ground or not _is_served(self) or self.domain.is_PolynomialRing:
            return super().sqf_list(all)  # type: ignore[no-any-return]
        unit, powers = self._powers(_questions.square_free)
        if self.domain.is_Field:
            return self.LC(), [(g.monic(), e) for g, e in powers]
        return unit, powers

    def gcd(self, other: Any) -> Any:
        f, g = self.unify(other)
        if is_algebraic(f.domain) and f.domain.is_Field:
            field = NumberField(f)
            return recast(
                FastPoly,
                field.poly(
                    _questions.gcd(field.terms(f), field.terms(g), cofactors=False, **field.options).gcd
                ),
            )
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

    def _algebraic_powers(self, question: Callable[..., Any]) -> tuple[Any, Powers]:
        """The factors are monic, but primitive over the Gaussian integers."""
        field = NumberField(self)
        powers = [(field.poly(g), e) for g, e in question(field.terms(self), **field.options).factors]
        unit = self.LC()
        if self.domain.is_GaussianRing:
            powers = [(g.clear_denoms(convert=True)[1].primitive()[1], e) for g, e in powers]
            unit = sympy.expand_complex(unit / sympy.Mul(*(g.LC() ** e for g, e in powers)).expand())
        return unit, [(recast(FastPoly, g), e) for g, e in powers]

    def _powers(self, question: Callable[[Any], Any]) -> tuple[Any, Powers]:
        """What has only parameters belongs to the coefficient."""
        answer = question(self)
        constants = [(g, e) for g, e in answer.factors if g.is_ground]
        unit = functools.reduce(lambda unit, power: unit * power[0] ** power[1], constants, answer.unit)
        return unit.as_expr(), [(recast(FastPoly, g), e) for g, e in answer.factors if not g.is_ground]
