"""Fast factorization of sparse multivariate polynomials, expanded or given as black boxes.

>>> import sparsefactor
>>> sparsefactor.factor("x^2*y - y^3")
<Factorization y*(x - y)*(x + y), proved>

A polynomial is a string, a SymPy or python-flint object, a dict from exponents to coefficients, or a
function `values(p, points)`. Answers come in the type that was given, and say how sure they are.
"""

from ._answers import Answer, Bounds, Divisors, Factorization, Guarantee, PrimitiveDivisors, Quotient, Stats
from ._errors import BlackBoxError, Error, InputError, LimitError, TimeLimitError
from ._factor_list import factor_list
from ._native import VERSION as _VERSION
from ._options import Options
from ._questions import (
    bounds,
    divides,
    divisors,
    factor,
    interpolate,
    interpolate_multiples,
    is_power,
    largest_power,
    multiplicity,
    primitive_divisors,
)

__version__ = _VERSION

__all__ = [
    "Answer",
    "BlackBoxError",
    "Bounds",
    "Divisors",
    "Error",
    "Factorization",
    "Guarantee",
    "InputError",
    "LimitError",
    "Options",
    "PrimitiveDivisors",
    "Quotient",
    "Stats",
    "TimeLimitError",
    "bounds",
    "divides",
    "divisors",
    "factor",
    "factor_list",
    "interpolate",
    "interpolate_multiples",
    "is_power",
    "largest_power",
    "multiplicity",
    "primitive_divisors",
]
