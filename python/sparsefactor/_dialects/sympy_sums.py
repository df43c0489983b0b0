"""Sums of monomials in symbols, built in SymPy's canonical form without its general simplification.

Nothing can combine in them, and SymPy's sorting alone would take far longer than factoring did. It orders
expressions by their class, then by the number of their arguments, and then by the arguments in turn.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cmp_to_key, lru_cache
from itertools import compress
from operator import itemgetter
from typing import Any

import sympy


def _ranks(samples: Iterable[Any]) -> dict[Any, int]:
    return {sample: rank for rank, sample in enumerate(sorted(samples, key=cmp_to_key(sympy.Basic.compare)))}


_x = sympy.Symbol("x")
_SAMPLES = [*map(sympy.Rational, ("1", "-1", "2", "1/2", "1/3")), _x, _x**2, 2 * _x]
_CLASS_RANKS = {type(sample): rank for sample, rank in _ranks(_SAMPLES).items()}


@lru_cache(maxsize=64)
def _symbol_ranks(symbols: tuple[Any, ...]) -> list[int]:
    ranks = _ranks(symbols)
    return [ranks[symbol] for symbol in symbols]


def _number_key(number: Any) -> tuple[int, int, int]:
    return _CLASS_RANKS[type(number)], number.p, number.q


def canonical_sum(terms: Mapping[tuple[int, ...], Any], symbols: Sequence[Any]) -> Any:
    """The `symbols` are distinct and commute, and the coefficients are rational and not zero."""
    ranks, product_rank = _symbol_ranks(tuple(symbols)), _CLASS_RANKS[sympy.Mul]
    # For each variable and exponent, the key and the power.
    columns: list[dict[int, tuple[Any, Any]]] = []
    for symbol, rank, exponents in zip(symbols, ranks, zip(*terms, strict=True), strict=False):
        powers = {e: symbol**e for e in set(exponents) if e}
        columns.append({e: ((_CLASS_RANKS[type(power)], rank, e), power) for e, power in powers.items()})
    keyed, constant = [], []
    for monomial, c in terms.items():
        row = sorted(map(dict.__getitem__, compress(columns, monomial), filter(None, monomial)))
        if not row:
            constant.append(c)
            continue
        if c is not sympy.S.One:
            row.insert(0, (_number_key(c), c))
        keys, factors = zip(*row, strict=True)
        if len(row) == 1:
            keyed.append(row[0])
        else:
            keyed.append(((product_rank, len(row), keys), sympy.Mul._from_args(factors, True)))
    keyed.sort(key=itemgetter(0))
    return sympy.Add._from_args([*constant, *map(itemgetter(1), keyed)], True)
