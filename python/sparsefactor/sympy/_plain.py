"""Rational functions of symbols over Q. They go to the library whole, since SymPy would take far longer
to bring them over one denominator and to expand them than the library takes to answer."""

from collections.abc import Callable
from typing import Any

import sympy

from .. import _questions
from .._dialects.sympy_walk import expanded_terms
from .._errors import InputError, warn_if_probable


def is_expanded(f: Any) -> bool:
    return isinstance(f, sympy.Add) and bool(f.is_commutative) and expanded_terms(f) is not None


def factor(f: Any) -> Any:
    """None if `f` is not of this kind."""
    return _answer(_questions.factor, f)


def cancel(f: Any) -> Any:
    """None if `f` is not of this kind."""
    return _answer(_questions.cancel, f)


def _answer(question: Callable[[Any], Any], f: Any) -> Any:
    if not isinstance(f, sympy.Expr) or f.is_Atom or not _is_plain(f):
        return None
    try:
        answer = question(f)
    except InputError:
        # SymPy has its own results for a division by zero.
        return None
    warn_if_probable(answer.guarantee)
    return answer.expression


def _is_plain(f: Any) -> bool:
    level, seen = [f], set[int]()
    while level:
        below = []
        for node in level:
            if type(node) is sympy.Mul or type(node) is sympy.Add:
                below += node.args
            elif node.is_Pow and node.exp.is_Integer:
                below.append(node.base)
            elif not (node.is_Rational or isinstance(node, sympy.Symbol)):
                return False
        # Equal parts are mostly one object.
        distinct = dict(zip(map(id, below), below, strict=True))
        level = [distinct[key] for key in distinct.keys() - seen]
        seen.update(distinct)
    return bool(f.is_commutative)
