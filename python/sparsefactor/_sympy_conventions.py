"""Factorizations as `sympy.factor_list` presents them.

SymPy factors each piece of a product as a `Poly` in the piece's own variables, having pulled the content
and the monomial out of a sum. It sorts the factors by the dense form of those `Poly`s.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from sympy.polys.densebasic import dmp_from_dict

from . import _native
from ._dialects.sympy_types import SympyExpressions
from ._dialects.sympy_walk import generators_in
from ._errors import InputError, warn_if_probable
from ._fields import prime_field
from ._inquiry import Inquiry
from ._options import Options, Settings


@dataclass
class Factor:
    expression: Any
    multiplicity: int
    gens: Sequence[Any]
    """Those of the `Poly` that SymPy would make of it."""
    terms: dict[tuple[int, ...], int]
    """With the exponents of those, and then of any parameters."""

    def size(self) -> tuple[int, int, int]:
        return max(monomial[0] for monomial in self.terms), len(self.gens), self.multiplicity

    def dense(self) -> tuple[int, Any, str]:
        """Variables have equal forms, and keep the order that they have in a product."""
        width = len(next(iter(self.terms)))
        name = str(self.expression) if len(self.terms) == 1 else ""
        return width, dmp_from_dict(self.terms, width - 1, sympy.ZZ), name


def factor_list(
    f: Any, gens: Sequence[Any], modulus: int | None, polys: bool | None
) -> tuple[Any, list[tuple[Any, int]]]:
    f = sympy.sympify(f)
    if not isinstance(f, sympy.Expr | sympy.Poly):
        raise InputError(f"a polynomial is expected, not {f}")
    if len(gens) == 1 and isinstance(gens[0], list | tuple):
        gens = gens[0]
    gens = sympy.sympify(list(gens))
    options: Options = {"field": None if modulus is None else prime_field(modulus).name}
    domain = {} if modulus is None else {"modulus": modulus}
    if isinstance(f, sympy.Poly):
        f = sympy.Poly(f, *gens, **domain)
        gens, domain, polys = f.gens, {"domain": f.domain}, polys is not False
    coefficient, merged = sympy.S.One, dict[Any, Factor]()
    for base, exponent in pieces(f):
        content = sympy.S.One if modulus is None else unreduced_content(base, modulus, is_whole=base is f)
        unit, factors = factor_piece(base if content == 1 else base / content, gens, options)
        coefficient *= (content * unit) ** exponent
        for found in factors:
            times, found.multiplicity = found.multiplicity * exponent, 0
            merged.setdefault(found.expression, found).multiplicity += times
    ordered = in_order(list(merged.values())) if coefficient else []
    return coefficient, [
        (sympy.Poly(g.expression, *g.gens, **domain) if polys else g.expression, g.multiplicity)
        for g in ordered
    ]


def pieces(f: Any) -> Iterator[tuple[Any, int]]:
    for piece in [f] if f.is_Poly else sympy.Mul.make_args(f):
        if piece.is_Pow and piece.exp.is_Integer and piece.exp > 0:
            yield piece.base, int(piece.exp)
        else:
            yield piece, 1


def unreduced_content(piece: Any, p: int, is_whole: bool) -> Any:
    """SymPy takes the content out before it reduces modulo p, but puts it back into a lone sum."""
    if piece.is_Poly:
        return sympy.S.One
    content = piece.primitive()[0]
    if is_whole and piece.is_Add and piece.as_coeff_Add()[0]:
        content /= content.p
    # A zero, or a division by zero, is left for the field to find.
    return content if content.p * content.q % p else sympy.S.One


def factor_piece(piece: Any, gens: Sequence[Any], options: Options) -> tuple[Any, list[Factor]]:
    parameters = [g for g in generators_in([piece], gens) if g not in gens]
    inquiry = Inquiry([piece], Settings({**options, "variables": [*gens, *parameters]}))
    record, (unit, powers) = inquiry.receive(inquiry.solver.factor())
    warn_if_probable(record.guarantee)
    if record.field.generators:
        raise InputError(f"{piece} has irrational coefficients: use sparsefactor.sympy.factor_list")
    if any(multiplicity < 0 for _, multiplicity in powers):
        raise InputError(f"a polynomial is expected, not {piece}")
    dialect = inquiry.dialect
    assert isinstance(dialect, SympyExpressions) and unit is not None
    of_sums = places_used([g for g, _ in powers if len(g) > 1])
    coefficient, factors = dialect.expression(unit), []
    for g, multiplicity in powers:
        if gens and min(places_used([g])) >= len(gens):
            # What has only parameters belongs to the coefficient.
            coefficient *= dialect.expression(g) ** multiplicity
            continue
        used = of_sums if len(g) > 1 else places_used([g])
        places = range(len(dialect.generators)) if gens else used
        monomials = (tuple(monomial[i] for i in places) for monomial in g.monomials())
        terms = dict(zip(monomials, g.coefficients(), strict=True))
        own_gens = gens or [dialect.generators[i] for i in places]
        factors.append(Factor(dialect.expression(g), multiplicity, own_gens, terms))
    return coefficient, factors


def places_used(polynomials: list[_native.Polynomial]) -> list[int]:
    columns = zip(*(monomial for g in polynomials for monomial in g.monomials()), strict=True)
    return [place for place, column in enumerate(columns) if any(column)]


def in_order(factors: list[Factor]) -> list[Factor]:
    """The dense form can be large, so it is built only to break a tie."""
    ties = (list(tie) for _, tie in itertools.groupby(sorted(factors, key=Factor.size), Factor.size))
    return [g for tie in ties for g in (sorted(tie, key=Factor.dense) if len(tie) > 1 else tie)]
