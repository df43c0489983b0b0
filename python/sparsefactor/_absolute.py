"""Factors over the algebraic closure."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic

from . import _native
from ._dialects import family
from ._inquiry import Inquiry
from ._options import Options, Settings
from ._results import P, Record, Result, Writer

if TYPE_CHECKING:
    from typing_extensions import Unpack

Conjugates = tuple[_native.Polynomial, int, _native.Polynomial | None]


class AbsoluteFactorization(Result, Generic[P]):
    """A `unit`, and `factors`: each a polynomial, its multiplicity and its modulus.

    With a modulus, the polynomial has that one's variable as its last, and stands for its conjugates: the
    product over all roots of the modulus. A factor over the ground field has None.

    >>> factor_absolute("x^3 + x*y^2").factors[0]
    ('x', 1, None)
    """

    def __init__(
        self, record: Record, write: Writer[P], unit: _native.Polynomial | None, factors: list[Conjugates]
    ) -> None:
        super().__init__(record, [g for g, _, _ in factors])
        self.unit = None if unit is None else write(unit)
        self.factors = [
            (write(g), e, None if modulus is None else write(modulus)) for g, e, modulus in factors
        ]

    def __format__(self, syntax: str) -> str:
        if syntax not in ("", "plain"):
            raise ValueError("an absolute factorization is printed in the plain format only")
        parts = [
            f"({g})" + f"^({e})" * (e != 1) + ("" if modulus is None else f" for each root of {modulus}")
            for g, e, modulus in self.factors
        ]
        return " times ".join([str(self.unit), *parts])

    def _repr_latex_(self) -> None:
        return None


def factor_absolute(f: object, **options: Unpack[Options]) -> AbsoluteFactorization[Any]:
    """The factors of a string, a SymPy expression or a dict over the algebraic closure of its field.

    >>> [modulus for _, _, modulus in factor_absolute("x^2 - 2*y^2").factors]
    ['a^2 - 2']
    """
    if family(f) == "flint" or type(f).__name__ == "PolyElement":
        raise TypeError("the ring of this polynomial has no variable for a generator: pass a string")
    inquiry = Inquiry([f], Settings(options))
    record, found = inquiry.receive(inquiry.solver.factor_absolute())
    return AbsoluteFactorization(record, inquiry.write, *found)
