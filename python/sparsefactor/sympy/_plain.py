"""Rational functions of symbols over Q. They go to the library whole, since SymPy would take far longer
to bring them over one denominator and to expand them than the library takes to answer."""

from collections.abc import Callable
from typing import Any

import sympy

from .. import _questions
from .._dialects.sympy_walk import expanded_terms
from .._errors import InputError, warn_if_probable


def is_expanded(f: Any) -> bool:
    return isinstance(f, sympy.Add) and _is_plain(f) and expanded_terms(f) is not None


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
    pending, seen = [f], set()
    while pending:
        node = pending.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if type(node) in (sympy.Add, sympy.Mul):
            pending.extend(node.args)
        elif node.is_Pow and node.exp.is_Integer:
            pending.append(node.base)
        elif not (node.is_Rational or isinstance(node, sympy.Symbol)):
            return False
    return bool(f.is_commutative)
