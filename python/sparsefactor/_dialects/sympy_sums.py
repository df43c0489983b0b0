"""Sums of monomials in symbols, built in SymPy's canonical form without its general simplification.

Nothing can combine in them, and simplifying would take far longer than factoring did.
"""

from collections.abc import Mapping, Sequence
from functools import cmp_to_key
from typing import Any

import sympy
from sympy.core.add import _unevaluated_Add


def canonical_sum(terms: Mapping[tuple[int, ...], Any], symbols: Sequence[Any]) -> Any:
    """The `symbols` are distinct and commute, and the coefficients are rational and not zero."""
    present = {power for monomial in terms for power in enumerate(monomial) if power[1]}
    values = {(place, exponent): symbols[place] ** exponent for place, exponent in present}
    order = sorted(values, key=cmp_to_key(lambda a, b: values[a].compare(values[b])))
    ranks = {power: rank for rank, power in enumerate(order)}
    powers = [values[power] for power in order]
    keyed = []
    for monomial, c in terms.items():
        row = sorted(ranks[power] for power in enumerate(monomial) if power[1])
        factors = [powers[rank] for rank in row]
        if c is not sympy.S.One:
            factors.insert(0, c)
        keyed.append(((len(factors), c is sympy.S.One, c.p, c.q, row), sympy.Mul._from_args(factors, True)))
    # This is nearly SymPy's order, so its own slow sort has little left to do.
    keyed.sort(key=lambda pair: pair[0])
    return _unevaluated_Add(*(term for _, term in keyed))
