"""Factors polynomials and rational functions in many variables, expanded or given as black boxes.

>>> import sparsefactor
>>> sparsefactor.factor("x^2*y - y^3")
<Factorization y*(x - y)*(x + y), proved>

A polynomial is a string, a SymPy or python-flint object, a dict from exponents to coefficients, or a
function `values(p, points)`. Answers come in the type that was given, and say how sure they are.
"""

from ._absolute import AbsoluteFactorization, factor_absolute
from ._answers import (
    Answer,
    Bounds,
    Divisors,
    Factorization,
    Gcd,
    Guarantee,
    Lcm,
    PrimitiveDivisors,
    Quotient,
    RationalFunction,
    SquareFree,
    Stats,
)
from ._collections import Matrix
from ._errors import BlackBoxError, Error, InputError, LimitError, TimeLimitError
from ._factor_list import factor_list
from ._native import VERSION as _VERSION
from ._options import Options
from ._questions import (
    bounds,
    cancel,
    divides,
    divisors,
    factor,
    gcd,
    interpolate,
    interpolate_multiples,
    is_power,
    largest_power,
    lcm,
    multiplicity,
    primitive_divisors,
    reconstruct,
    square_free,
)
from ._tables import Table, rewrite

__version__ = _VERSION

__all__ = [
    "AbsoluteFactorization",
    "Answer",
    "BlackBoxError",
    "Bounds",
    "Divisors",
    "Error",
    "Factorization",
    "Gcd",
    "Guarantee",
    "InputError",
    "Lcm",
    "LimitError",
    "Matrix",
    "Options",
    "PrimitiveDivisors",
    "Quotient",
    "RationalFunction",
    "SquareFree",
    "Stats",
    "Table",
    "TimeLimitError",
    "bounds",
    "cancel",
    "divides",
    "divisors",
    "factor",
    "factor_absolute",
    "factor_list",
    "gcd",
    "interpolate",
    "interpolate_multiples",
    "is_power",
    "largest_power",
    "lcm",
    "multiplicity",
    "primitive_divisors",
    "reconstruct",
    "rewrite",
    "square_free",
]
