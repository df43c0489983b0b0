"""SymPy polynomials over algebraic and Gaussian numbers, as dicts with a last exponent for the generator."""

from fractions import Fraction
from typing import Any

import sympy

from .._options import Options

Terms = dict[tuple[int, ...], Fraction]


def is_algebraic(domain: Any) -> bool:
    return (
        bool(domain.is_Algebraic and domain.mod.degree() > 1)
        or domain.is_GaussianRing
        or domain.is_GaussianField
    )


class NumberField:
    def __init__(self, sample: Any) -> None:
        self.gens, domain = sample.gens, sample.domain
        self.domain = domain if domain.is_Algebraic else sympy.QQ_I
        coefficients = reversed(domain.mod.to_list()) if domain.is_Algebraic else [1, 0, 1]
        modulus = " + ".join(f"({c})*a^{k}" for k, c in enumerate(coefficients))
        self.options: Options = {"field": "Q(a)", "modulus": modulus}

    def terms(self, f: Any) -> Terms:
        return {
            (*monomial, k): Fraction(int(c.numerator), int(c.denominator))
            for monomial, element in f.as_dict(native=True).items()
            for k, c in enumerate(
                reversed(element.to_list()) if self.domain.is_Algebraic else (element.x, element.y)
            )
        }

    def poly(self, terms: Terms) -> Any:
        width = self.domain.mod.degree() if self.domain.is_Algebraic else 2
        coordinates: dict[tuple[int, ...], list[Any]] = {}
        for (*monomial, k), c in terms.items():
            coordinates.setdefault(tuple(monomial), [sympy.QQ.zero] * width)[k] = sympy.QQ(
                c.numerator, c.denominator
            )
        elements = {
            m: self.domain(c[::-1]) if self.domain.is_Algebraic else self.domain(*c)
            for m, c in coordinates.items()
        }
        return sympy.Poly.from_dict(elements, *self.gens, domain=self.domain)
