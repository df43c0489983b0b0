"""Stand-ins for SymPy's functions, with their arguments and their results. Change one import:

>>> from sparsefactor.sympy import factor
>>> from sympy.abc import x, y
>>> factor(1 / x**2 - 1 / y**2)
-(x - y)*(x + y)/(x**2*y**2)

The results have no place for a guarantee, so an answer that is only probable comes with a warning.
"""

from typing import Any

import sympy

from .. import _factor_list
from . import _plain
from ._front_end import call

__all__ = ["cancel", "factor", "factor_list", "gcd", "lcm", "sqf_list"]


def factor(f: Any, *gens: Any, deep: bool = False, **args: Any) -> Any:
    """As `sympy.factor`.

    >>> from sympy.abc import x, y
    >>> factor(sympy.sin(x**2 - y**2), deep=True)
    sin((x - y)*(x + y))
    """
    return call("factor", f, *gens, deep=deep, **args)


def factor_list(f: Any, *gens: Any, **args: Any) -> Any:
    """As `sympy.factor_list`.

    >>> from sympy.abc import x, y
    >>> factor_list(2 * x**2 + 2 * y**2, modulus=5)
    (2, [(x + 2*y, 1), (x - 2*y, 1)])
    """
    if not gens and not args and _plain.is_expanded(f):
        return _factor_list.factor_list(f)
    return call("factor_list", f, *gens, **args)


def sqf_list(f: Any, *gens: Any, **args: Any) -> Any:
    """As `sympy.sqf_list`.

    >>> from sympy.abc import x
    >>> sqf_list(2 * x**4 - 4 * x**2 + 2)
    (2, [(x**2 - 1, 2)])
    """
    return call("sqf_list", f, *gens, **args)


def gcd(f: Any, g: Any = None, *gens: Any, **args: Any) -> Any:
    """As `sympy.gcd`.

    >>> from sympy.abc import x, y
    >>> gcd(2 * x**2 - 2 * y**2, 4 * x + 4 * y)
    2*x + 2*y
    """
    return call("gcd", f, g, *gens, **args)


def lcm(f: Any, g: Any = None, *gens: Any, **args: Any) -> Any:
    """As `sympy.lcm`.

    >>> from sympy.abc import x
    >>> lcm(x**2 - 1, x + 1)
    x**2 - 1
    """
    return call("lcm", f, g, *gens, **args)


def cancel(f: Any, *gens: Any, **args: Any) -> Any:
    """As `sympy.cancel`.

    >>> from sympy.abc import x, y
    >>> cancel((x**2 - y**2) / (2 * x * y + 2 * y**2))
    (x - y)/(2*y)
    """
    if not gens and not args:
        if isinstance(f, sympy.MatrixBase):
            return sympy.ImmutableMatrix(f).applyfunc(cancel)
        if (found := _plain.cancel(f)) is not None:
            return found
    return sympy.cancel(f, *gens, **args)
