"""`sparsefactor.sympy.factor` beside `sympy.factor`, on SymPy's expressions."""

import statistics
from functools import partial
from random import Random

from families import GROUPS
from measure import figure, header, peer_figure, peer_seconds, row

# About so many in all inputs of a family.
TERMS = 400


def run(cap: float, seed: str) -> None:
    import sympy

    import sparsefactor.sympy

    header("Beside SymPy", "input", "terms", "ours ms", "SymPy ms", "speed-up")
    gains = []
    for name, build in GROUPS["everyday"].items():
        polys = build(Random(f"{name}/{seed}"))
        polys = polys[: max(1, TERMS // len(polys[0]))]
        if hasattr(polys[0].context(), "modulus"):
            continue
        symbols = sympy.symbols(polys[0].context().names())
        given = [
            sympy.polys.polyutils.expr_from_dict({tuple(map(int, m)): int(c) for m, c in f.terms()}, *symbols)
            for f in polys
        ]
        # Each run is in a child process, so none finds its results in SymPy's cache.
        ours = peer_seconds(partial(list, map(sparsefactor.sympy.factor, given)), cap) or cap
        peer = peer_seconds(partial(list, map(sympy.factor, given)), cap)
        point = {symbol: 3 + 7 * place for place, symbol in enumerate(symbols)}
        if any(sparsefactor.sympy.factor(f).xreplace(point) != f.xreplace(point) for f in given):
            raise SystemExit(f"wrong answer for {name}")
        gains.append((peer or cap) / ours)
        scale = 1e3 / len(polys)
        times = figure(ours * scale), peer_figure(peer, cap, scale), peer_figure(peer, cap, 1 / ours)
        row(name, f"{sum(map(len, polys)) // len(polys):,}", *times)
    row("**geometric mean**", *[""] * 3, f"**{figure(statistics.geometric_mean(gains))}**")
