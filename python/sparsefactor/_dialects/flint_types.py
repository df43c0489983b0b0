"""The polynomials of python-flint over Z, Q and finite fields."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import flint

from .._errors import InputError
from .._fields import characteristic, common_field, digits, field_named, from_digits, prime_field, rationals
from .._native import Field, Input, Polynomial
from .._options import Settings
from .base import Dialect

_MULTIVARIATE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
_UNIVARIATE = (flint.fmpz_poly, flint.fmpq_poly, flint.nmod_poly, flint.fmpz_mod_poly, flint.fq_default_poly)
# With fewer exponents than this, packing them costs more than it saves.
_WORTH_PACKING = 400


def flint_dialect(operands: Sequence[Any], settings: Settings) -> Dialect:
    first = operands[0]
    for operand in operands:
        if not isinstance(operand, _MULTIVARIATE + _UNIVARIATE):
            raise TypeError(f"{type(operand).__name__} is not a polynomial with exact coefficients")
        if type(operand) is not type(first) or ring_of(operand) != ring_of(first):
            raise InputError("the operands belong to different rings")
    field = common_field([field_of(first), settings.field])
    given = None if settings.variables is None else list(map(str, settings.variables))
    if isinstance(first, _UNIVARIATE):
        if given is not None and len(given) != 1:
            raise InputError(f"{type(first).__name__} has one variable, not {len(given)}")
        return Univariate(first, field, given or ["x"])
    names = list(first.context().names())
    if given not in (None, names):
        raise InputError(f"the variables must be those of the context, {names}")
    return Multivariate(first.context(), field, names)


def ring_of(f: Any) -> Any:
    """Its context, or what stands for that in the types without one."""
    if isinstance(f, flint.nmod_poly):
        return f.modulus()
    return f.context() if hasattr(f, "context") else None


def field_of(f: Any) -> Field | None:
    if isinstance(f, flint.fq_default_poly):
        base = f.context().base_field()
        if base.degree() == 1:
            return prime_field(base.prime())
        # The generator prints under its name.
        terms = (f"{c}*{base.gen()}^{i}" for i, c in enumerate(base.modulus().coeffs()))
        return field_named(int(base.order()), " + ".join(terms))
    if isinstance(f, flint.nmod_poly):
        return prime_field(f.modulus())
    return prime_field(ring_of(f).modulus()) if hasattr(ring_of(f), "modulus") else rationals()


class Multivariate(Dialect):
    def __init__(self, context: Any, field: Field, names: list[str]) -> None:
        super().__init__(field, names)
        self.context = context

    def read(self, operand: Any) -> Input:
        f, widths = operand, None
        if len(f) * len(self.names) >= _WORTH_PACKING:
            f, widths = self.packed(f)
        coefficients, denominator = f.coeffs(), 1
        if isinstance(f, flint.fmpq_mpoly):
            denominator = math.lcm(*{c.q for c in coefficients})
            coefficients = [c.p for c in (coefficients if denominator == 1 else (f * denominator).coeffs())]
        return self.from_integers(f.monoms(), coefficients, denominator, widths)

    def packed(self, f: Any) -> tuple[Any, list[int] | None]:
        """Kronecker's substitution. python-flint makes an object of each exponent that it exports, so one
        long exponent for each term leaves several times faster than many short ones."""
        widths = [degree.bit_length() for degree in f.degrees()]
        if max(widths) > 32:
            return f, None
        line = type(self.context).from_context(self.context, names=("t",), ordering="lex")
        total = sum(widths)
        powers = [line.term(exp_vec=(1 << total - end,)) for end in itertools.accumulate(widths)]
        return f.compose(*powers, ctx=line), widths

    def write(self, f: Polynomial) -> Any:
        terms = dict(zip(f.monomials(), f.coefficients(), strict=True))
        if f.denominator == 1:
            return self.context.from_dict(terms)
        return flint.fmpq_mpoly_ctx.get(self.names, self.context.ordering()).from_dict(terms) / f.denominator


class Univariate(Dialect):
    def __init__(self, sample: Any, field: Field, names: list[str]) -> None:
        super().__init__(field, names)
        self.sample, self.p = sample, characteristic(field)

    def read(self, operand: Any) -> Input:
        denominator = 1
        if isinstance(operand, flint.fmpq_poly):
            operand, denominator = operand.numer(), operand.denom()
        codes = [self.code(c) for c in operand.coeffs()]
        degrees = [degree for degree in reversed(range(len(codes))) if codes[degree]]
        return self.from_integers(zip(degrees), (codes[degree] for degree in degrees), denominator)

    def code(self, c: Any) -> int:
        return from_digits(map(int, c.to_list()), self.p) if isinstance(c, flint.fq_default) else int(c)

    def write(self, f: Polynomial) -> Any:
        terms = {degree: c for (degree,), c in zip(f.monomials(), f.coefficients(), strict=True)}
        codes = [terms.get(degree, 0) for degree in range(max(terms, default=-1) + 1)]
        sample, ring = self.sample, ring_of(self.sample)
        if isinstance(sample, flint.fq_default_poly):
            base = ring.base_field()
            return ring([base(digits(code, self.p) if code >= self.p else code) for code in codes])
        if isinstance(sample, flint.nmod_poly):
            return flint.nmod_poly(codes, self.p)
        if ring is not None:
            return ring(codes)
        return type(sample)(codes) if f.denominator == 1 else flint.fmpq_poly(codes, f.denominator)
