"""Greatest common divisors, beside FLINT."""

import statistics
from collections.abc import Callable
from functools import partial
from random import Random

from families import Exponents, box, dealt, few, random_poly, ring
from measure import Poly, figure, header, peer_figure, peer_seconds, row, run_command, saved

Pair = tuple[Poly, Poly]
Family = Callable[[Random], Pair]


def planted(
    n: int, shared: int, others: int, exponents: Exponents, *, p: int = 0, bits: int = 16, plus: int = 0
) -> Family:
    """g*a and g*b. Some further terms in the first make them coprime."""

    def build(rng: Random) -> Pair:
        sizes = (shared, others, others, plus)
        g, a, b, extra = (random_poly(ring(n, p), terms, exponents, rng, bits) for terms in sizes)
        return g * a + extra, g * b

    return build


def dense(n: int, degree: int, p: int = 0) -> Family:
    """The GCD and its cofactors are powers of linear forms, plus a constant."""

    def build(rng: Random) -> Pair:
        forms = (1 + sum(rng.randint(1, 9) * x for x in ring(n, p).gens()) for _ in range(3))
        g, a, b = (form**degree + constant for constant, form in enumerate(forms, 1))
        return g * a, g * b

    return build


def with_derivative(rng: Random) -> Pair:
    g, h = (random_poly(ring(8), 50, box(3), rng) for _ in range(2))
    return g * g * h, (g * g * h).derivative(0)


FAMILIES: dict[str, Family] = {
    "gcd-small": planted(6, 40, 40, dealt(20, 30)),
    "gcd-coprime": planted(6, 40, 40, dealt(20, 30), plus=40),
    "gcd-balanced": planted(10, 400, 400, dealt(10, 30)),
    "gcd-long": planted(9, 5000, 20, box(20)),
    "gcd-short": planted(9, 20, 5000, box(20)),
    "gcd-wide-200": planted(200, 100, 100, few(4, 2)),
    "gcd-degree-1000": planted(5, 20, 20, box(1000)),
    "gcd-bits-500": planted(5, 100, 100, box(4), bits=500),
    "gcd-with-derivative": with_derivative,
    "gcd-dense-1": dense(1, 1000),
    "gcd-dense-2-mod-32003": dense(2, 60, 32003),
    "gcd-dense-3": dense(3, 15),
    "gcd-dense-6": dense(6, 6),
    "gcd-mod-32003": planted(10, 200, 200, box(4), p=32003),
    "gcd-mod-7": planted(10, 100, 100, box(4), p=7),
    "gcd-mod-2": planted(10, 100, 100, box(4), p=2),
}


def solve_seconds(f: Poly, g: Poly) -> float:
    """The best of three runs, whose GCD multiplies back and leaves coprime cofactors."""
    over = f.context()
    field = f"GF({over.modulus()})" if hasattr(over, "modulus") else "Q"
    with saved([f]) as first, saved([g]) as second:
        runs = [run_command("gcd", first, second, "--field", field, "--threads", 1) for _ in range(3)]
    answer = runs[0].answers[0]
    divisor, a, b = (type(f)(text, over) for text in [answer["gcd"], *answer["cofactors"]])
    is_right = (divisor * a, divisor * b) == (f, g) and a.gcd(b).is_one()
    if not is_right or answer["guarantee"]["kind"] != "proved":
        raise SystemExit("wrong answer")
    return min(run.solve_seconds for run in runs)


def beside_flint(names: set[str], cap: float, seed: str) -> None:
    chosen = {name: build for name, build in FAMILIES.items() if {"gcds", name} & names}
    if not chosen:
        return
    header("GCDs", "family", "terms", "solve ms", "FLINT ms", "speed-up")
    gains = []
    for name, build in chosen.items():
        f, g = build(Random(f"{name}/{seed}"))
        seconds, peer = solve_seconds(f, g), peer_seconds(partial(f.gcd, g), cap)
        gains.append((peer or cap) / seconds)
        times = figure(seconds * 1e3), peer_figure(peer, cap, 1e3), peer_figure(peer, cap, 1 / seconds)
        row(name, f"{len(f) + len(g):,}", *times)
    row("**geometric mean**", *[""] * 3, f"**{figure(statistics.geometric_mean(gains))}**")
