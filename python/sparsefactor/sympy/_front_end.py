"""SymPy's own handling of expressions and options, run on the fast `Poly`.

What SymPy takes for a generator, how it splits products and how it orders factors follow many rules,
which change between its versions. So its functions are used as they are, but in a private copy of their
module's namespace, in which `Poly` names the fast class. SymPy itself is not changed.
"""

from types import FunctionType
from typing import Any

import sympy
from sympy.polys import polytools

from . import _plain
from ._poly import FastPoly, recast

_namespace: dict[str, Any] = {**vars(polytools), "Poly": FastPoly}
for _name, _function in vars(polytools).items():
    if isinstance(_function, FunctionType) and _function.__globals__ is vars(polytools):
        _copy = FunctionType(
            _function.__code__, _namespace, _name, _function.__defaults__, _function.__closure__
        )
        _copy.__kwdefaults__ = _function.__kwdefaults__
        _namespace[_name] = _copy
_general_factor = _namespace["factor"]


def _factor(f: Any, *gens: Any, deep: bool = False, **args: Any) -> Any:
    """It stands in the namespace, so that `deep` comes back here for each part."""
    found = None if gens or deep or args else _plain.factor(f)
    return _general_factor(f, *gens, deep=deep, **args) if found is None else found


_namespace["factor"] = _factor


def call(name: str, *operands: Any, **args: Any) -> Any:
    """The function of that name in `sympy`."""
    return _with_polys_as(sympy.Poly, _namespace[name](*_with_polys_as(FastPoly, operands), **args))


def _with_polys_as(kind: type, value: Any) -> Any:
    if isinstance(value, sympy.Poly):
        return recast(kind, value)
    if type(value) in (list, tuple):
        return type(value)(_with_polys_as(kind, part) for part in value)
    return value
