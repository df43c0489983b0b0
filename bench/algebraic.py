"""Number fields beside Q and beside Singular, if that is installed; and absolute factors."""

import shutil
import subprocess
from random import Random

from families import box, random_poly, ring
from measure import Poly, factor, factor_expanded, figure, header, peer_figure, row, saved

MODULI = ["a^2 + 1", "a^3 - 2", "a^4 - 10*a^2 + 1", "a^8 - 40*a^6 + 352*a^4 - 960*a^2 + 576"]
# Variables, and terms of each factor.
SHAPES = [(4, 10), (8, 40), (16, 200)]


def with_generator(f: Poly, degree: int, rng: Random) -> Poly:
    """Random coefficients on the monomials of `f`, in which each power of `a` below `degree` occurs."""
    over = f.context().append_gens("a")
    return over.from_dict({(*m, k): rng.randint(-99, 99) or 1 for m in f.monoms() for k in range(degree)})


def singular_seconds(f: Poly, modulus: str | None, cap: float) -> float | None:
    """For factoring alone. The terms are added in a tree, since Singular's parser is quadratic."""
    names = ",".join(name for name in f.context().names() if name != "a")
    start = f"ring R = (0,a),({names}),lp; minpoly = {modulus};"
    if modulus is None:
        start = f'LIB "absfact.lib"; ring R = 0,({names}),lp;'
    script = f"""{start} ideal terms = {str(f).replace(" - ", ", -").replace(" + ", ", ")};
        proc total(int low, int high) {{
            if (low == high) {{ return(terms[low]); }}
            return(total(low, (low + high) div 2) + total((low + high) div 2 + 1, high));
        }}
        poly f = total(1, ncols(terms)); system("--ticks-per-sec", 1000000); print("ready"); int t = rtimer;
        def found = {"factorize" if modulus else "absFactorize"}(f); print(rtimer - t); quit;"""
    with saved([script]) as path:
        command = ["stdbuf", "-oL", "Singular", "-q", "-t", path]
        with subprocess.Popen(command, text=True, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as peer:
            next(peer.stdout or iter([""]))
            try:
                return int(peer.communicate(timeout=cap)[0].split()[-1]) / 1e6
            except subprocess.TimeoutExpired:
                peer.kill()
                return None


def beside_singular(f: Poly, modulus: str | None, seconds: float, cap: float) -> list[str]:
    if not shutil.which("Singular"):
        return ["", ""]
    peer = singular_seconds(f, modulus, cap)
    return [peer_figure(peer, cap, 1e3), peer_figure(peer, cap, 1 / seconds)]


def solved(f: Poly, *options: str) -> tuple[float, list[dict[str, str]]]:
    """The best time of three, and the proved factors that are no variables."""
    with saved([f]) as path:
        runs = [factor(path, "--threads", 1, *options) for _ in range(3)]
    (answer,) = runs[0].answers
    if answer["guarantee"]["kind"] != "proved":
        raise SystemExit("wrong answer")
    return min(run.solve_seconds for run in runs), [g for g in answer["factors"] if " " in g["poly"]]


def number_fields(cap: float, seed: str) -> None:
    columns = ["variables", "terms", "solve ms", "over Q ms", "ratio / k", "Singular ms", "speed-up"]
    header("Number fields", "degree k", *columns)
    for modulus in MODULI:
        for variables, terms in SHAPES:
            rng, degree = Random(f"{modulus}/{terms}/{seed}"), int(modulus[2])
            parts = [random_poly(ring(variables), terms, box(3), rng) for _ in range(2)]
            g, h = (with_generator(part, degree, rng) for part in parts)
            f = g * h % type(g)(modulus, g.context())
            seconds, found = solved(f, "--field", "Q(a)", "--modulus", modulus)
            if len(found) != 2:
                raise SystemExit("wrong answer")
            plain = factor_expanded([parts[0] * parts[1]]).solve_seconds
            ours = figure(seconds * 1e3), figure(plain * 1e3), f"{seconds / plain / degree:.1f}"
            peer = beside_singular(f, modulus, seconds, cap) if terms <= 40 else ["", ""]
            row(degree, variables, f"{terms} x {terms}", *ours, *peer)


def absolute(cap: float, seed: str) -> None:
    header("Absolute factors", "norm from", "terms", "solve ms", "over Q ms", "Singular ms", "speed-up")
    for modulus, terms in [("a - 1", 2000), ("a^2 - 7", 30), ("a^3 - a - 1", 12), ("a^5 - a - 1", 6)]:
        rng, degree = Random(f"{modulus}/{seed}"), int(modulus[2]) if "^" in modulus else 1
        g = with_generator(random_poly(ring(6 if terms > 6 else 3), terms, box(3), rng), degree, rng)
        f = g.resultant(type(g)(modulus, g.context()), "a")
        (seconds, [found]), (plain, _) = solved(f, "--absolute"), solved(f)
        if not found.get("modulus", "a^1").startswith(f"a^{degree}"):
            raise SystemExit("wrong answer")
        ours = figure(seconds * 1e3), figure(plain * 1e3)
        row(modulus, f"{len(f):,}", *ours, *beside_singular(f, None, seconds, cap))
