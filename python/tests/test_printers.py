"""Other systems print random rational functions with awkward names, and the command reads them.

A text is read right or refused. Each name stands in a factor of its own, `name + 100 + k` with the
exponent k, so the answer shows what it was read as, however it is spelt.
"""

import json
import os
import random
import re
import shutil
import subprocess
import sysconfig
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
from sympy.printing.mathematica import mathematica_code
from sympy.printing.octave import octave_code

COMMAND = os.environ.get("SPARSEFACTOR") or Path(sysconfig.get_path("scripts"), "sparsefactor")
CASES = 20


def polynomial(rng, names):
    """A sum in the syntax that all the systems read."""

    def term():
        top = rng.choice([1, 1, 2, 12, rng.randrange(1, 10 ** rng.choice([3, 30, 90]))])
        powers = [f"({name})^{rng.randint(1, 3)}" for name in names if rng.random() < 0.6]
        return "*".join([f"({rng.choice([top, -top])}/{rng.choice([1, 1, 2, 35])})", *powers])

    return "+".join([*(term() for _ in range(rng.randint(1, 5))), f"({rng.choice(names)})^4"])


def samples(pool):
    """The names, and the two sides of each function as texts with `{0}`, `{1}`, ... for them."""
    rng = random.Random(str(pool))
    for _ in range(CASES):
        names = rng.sample(pool, rng.randint(1, 3))
        slots = [f"{{{index}}}" for index in range(len(names))]
        marks = [f"({slot}+10{k})^{k}" for k, slot in enumerate(slots, 2)]
        top = "*".join([f"({polynomial(rng, slots)})", *marks])
        yield names, top, polynomial(rng, slots) if rng.random() < 0.6 else "1"


def value(text, values):
    """The value of a text in which `{k}` stands for the k-th of `values`."""
    exact = re.sub(r"(?<![{^\d])\d+", r"F(\g<0>)", text).replace("^", "**")
    return eval(exact.format(*(f"F({v})" for v in values)), {"F": Fraction})


def is_read(text, names, top, bottom):
    """Whether the command takes `text`. If it does, it has read `top / bottom`."""
    command = [COMMAND, "factor", "-", "--json"]
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    if done.returncode == 2 and not done.stdout:
        return False
    assert done.returncode == 0, f"{text}\n{done.stderr}"
    answer = json.loads(done.stdout)
    variables = answer["variables"]
    assert len(variables) == len(names), f"{text}\n{variables}"
    pattern = "|".join(map(re.escape, sorted(variables, key=len, reverse=True)))
    factors = {
        re.sub(pattern, lambda found: f"{{{variables.index(found[0])}}}", item["poly"]): item["multiplicity"]
        for item in answer["factors"]
    }
    given = [10**6 + 3, 10**7 + 19, 10**8 + 7][: len(names)]
    read = [
        v
        for index in range(len(variables))
        for k, v in enumerate(given, 2)
        if factors.get(f"{{{index}}} + 10{k}") == k
    ]
    assert sorted(read) == given, f"{text}\n{factors}"
    product = value(answer["unit"], read)
    for factor, multiplicity in factors.items():
        product *= value(factor, read) ** multiplicity
    assert product == value(top, given) / value(bottom, given), text
    return True


def check(pool, printer):
    read = [is_read(printer(*sample), *sample) for sample in samples(pool)]
    assert sum(read) >= CASES // 2, "most texts should be read, not refused"


NAMES = ["x", "X", "y1", "x_1", "x_12", "x_1_2", "alpha", "Gamma", "gamma", "mu2", "e", "b0", "E1"]
CALLS = ["f(u)", "f(u + 1)", "g(u, -v)", "sin(u)", "log(1 - u)"]


@pytest.mark.parametrize(
    ("printer", "pool"),
    [
        (str, [*NAMES, *CALLS, "a[-1]", "a[1, 2]", "a[k + 1]"]),
        (sympy.latex, [*NAMES, *CALLS, "t_{k-1}", "t_{k+1}"]),
        (mathematica_code, [*NAMES, "sin(u)", "log(1 - u)"]),
        (octave_code, [*NAMES, "sin(u)", "log(1 - u)"]),
    ],
    ids=["str", "latex", "mathematica", "octave"],
)
def test_sympy(printer, pool):
    def atom(name):
        is_call = name.endswith((")", "]"))
        return sympy.sympify(name, {"a": sympy.IndexedBase("a")}) if is_call else sympy.Symbol(name)

    def printed(names, top, bottom):
        slots = [f"v{index}" for index in range(len(names))]
        sides = [sympy.sympify(side.format(*slots)) for side in (top, bottom)]
        f = (sides[0].expand() if len(names) < 3 else sides[0]) / sides[1]
        return printer(f.xreplace({sympy.Symbol(s): atom(n) for s, n in zip(slots, names, strict=True)}))

    check(pool, printed)


def output(command, script, folder=None):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    options = {"capture_output": True, "text": True, "timeout": 120, "cwd": folder}
    return subprocess.run(command, input=script, check=True, **options).stdout


def quotient(names, top, bottom):
    return f"({top.format(*names)})/({bottom.format(*names)})"


@pytest.mark.parametrize("layout", ["Format 60", "Format nospaces", "Format Mathematica", "Format Maple"])
def test_form(layout, tmp_path):
    def printed(names, top, bottom):
        below = "1" if bottom == "1" else f"den({bottom.format(*names)})"
        (tmp_path / "f.frm").write_text(
            "Off statistics;\nSymbols x, X, x1, ep, e, b0, mt2;\nCFunctions den, f;\nVectors p, q;\n"
            f"{layout};\nLocal F = {top.format(*names)}*{below};\nBracket den;\nPrint;\n.end\n"
        )
        return output(["form", "-q", "f.frm"], "", tmp_path)

    check(["x", "X", "x1", "ep", "e", "b0", "mt2", "f(-1)", "f(1,2)", "p.q"], printed)


def test_pari():
    def printed(*sample):
        return output(["gp", "-q", "-f"], f"print({quotient(*sample)})\n")

    check(["x", "X", "y1", "x_1", "e", "E", "b0", "alpha"], printed)


@pytest.mark.parametrize("show", ["grind(ratsimp(%s))$", "display2d: false$ linel: 60$ %s;", "%s;"])
def test_maxima(show):
    pool = ["x", "X", "y1", "x_1", "e", "b0", "a[-1]", "a[k+1]", "f(u)", "log(1-u)", "%pi"]
    cases = list(samples(pool))
    script = "".join(f'{show % quotient(*case)} print("@")$\n' for case in cases)
    texts = output(["maxima", "--very-quiet"], script).split("@")[:-1]
    read = [is_read(text, *case) for text, case in zip(texts, cases, strict=True)]
    # Two-dimensional output is refused wherever it has a fraction.
    assert show == "%s;" or sum(read) >= CASES // 2


@pytest.mark.parametrize("short", [0, 1])
def test_singular(short):
    def printed(names, top, bottom):
        # Only parameters may stand below the bar.
        ring = f"(0,{names[0]}),({','.join(names[1:])})"
        if bottom != "1" or len(names) == 1:
            ring = f"(0,{','.join(names)}),(unused)"
        f = re.sub(r"\((-?\d+)/", r"(number(\1)/", quotient(names, top, bottom))
        return output(["Singular", "-q"], f"ring r = {ring},dp; short = {short}; {f}; quit;\n")

    check(["x", "y", "a", "e", "X", "z(1)", "z(-1)", "w(1)(2)", "mu", "t_1"], printed)
