"""Functions and powers that stand for variables."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement


def is_atom(generator: Any) -> bool:
    """Between `sin(x)` and `cos(x)`, or `sqrt(x)` and `x`, are relations that factoring does not know."""
    return not isinstance(generator, sympy.Symbol | sympy.Indexed | AppliedUndef | MatrixElement)


def aliases(generators: Iterable[Any]) -> dict[Any, Any]:
    """For each call whose arguments are, as rational functions, those of an earlier one: that one."""
    by_head = defaultdict(list)
    for generator in generators:
        if generator.is_Function or generator.is_Pow:
            by_head[generator.func].append(generator)
    found = {}
    for calls in (calls for calls in by_head.values() if len(calls) > 1):
        first: dict[tuple[Any, ...], Any] = {}
        for call in calls:
            same = first.setdefault(tuple(map(_normal_form, call.args)), call)
            if same is not call:
                found[call] = same
    return found


def _normal_form(argument: Any) -> Any:
    return sympy.cancel(argument) if isinstance(argument, sympy.Expr) and not argument.is_Atom else argument
