"""Quotients, functions, collections, tables and common divisors."""

import pickle
from random import Random

import flint
import pytest
import sympy
from samples import random_product
from sympy import Eq, Function, Matrix, exp, sin, sqrt
from sympy.abc import x, y, z

import sparsefactor as sf


@pytest.mark.parametrize("seed", range(10))
def test_a_sum_of_quotients_keeps_its_value(seed):
    rng = Random(seed)
    a, b, c = (random_product(rng, (x, y, z), terms=2, degree=2) for _ in range(3))
    f, point = a / b + c / (a * b), {x: 101, y: -37, z: 53}
    for question in sf.factor, sf.cancel, sf.square_free:
        answer = question(f)
        assert (answer.expression.subs(point), answer.guarantee) == (f.subs(point), "proved")
        assert pickle.loads(pickle.dumps(answer)) == answer
    assert sympy.gcd(sf.cancel(f).numerator, sf.cancel(f).denominator) == 1


def test_the_denominator_has_negative_multiplicities():
    answer = sf.factor(3 / x**2 - 3)
    assert (answer.unit, answer.factors) == (-3, [(x - 1, 1), (x + 1, 1), (x, -2)])
    assert sf.factor("(x^2 + 1)/(x^3 + 1)", field=2).expression == "(x + 1)/(x^2 + x + 1)"


@pytest.mark.parametrize(
    ("f", "expected", "atoms"),
    [
        (sin(x) ** 2 - y**2, -(y - sin(x)) * (y + sin(x)), ["sin(x)"]),
        (exp(2 * x) - 1, (exp(x) - 1) * (exp(x) + 1), ["exp(x)"]),
        (sqrt(x) ** 3 + y * sqrt(x), sqrt(x) * (x + y), ["sqrt(x)"]),
        (y * sin((x + 1) ** 2) - sin(x**2 + 2 * x + 1), (y - 1) * sin((x + 1) ** 2), ["sin((x + 1)**2)"]),
    ],
)
def test_functions_are_atoms_with_a_warning(f, expected, atoms):
    with pytest.warns(UserWarning, match="independent"):
        answer = sf.factor(f)
    assert (answer.expression - expected).expand() == 0
    assert (len(answer.factors), answer.atoms) == (2, atoms)


@pytest.mark.filterwarnings("error")
def test_an_undefined_function_needs_no_warning():
    f = Function("f")
    assert sf.factor(f(x) ** 2 - 1).expression == (f(x) - 1) * (f(x) + 1)


def test_equations():
    assert sf.factor(Eq(x**2, y**2)).expression == Eq((x - y) * (x + y), 0)
    assert sf.factor("x^2 = y^2").expression == "(x - y)*(x + y) = 0"


def test_collections_keep_their_shape():
    (t,) = flint.fmpz_mpoly_ctx.get(["t"]).gens()
    text, (terms, theirs) = sf.factor(["x^2 + x", ({(2,): 1}, t**2 - 1)])
    assert (str(text), terms.factors, theirs.factors) == (
        "x*(x + 1)",
        [({(1,): 1}, 2)],
        [(t - 1, 1), (t + 1, 1)],
    )
    m = Matrix([[(x**2 - 1) / (x + 1), 0], [2, y + 1 / y]])
    assert sf.cancel(m).expression == Matrix([[x - 1, 0], [2, (y**2 + 1) / y]])
    assert type(sf.factor(m.as_immutable()).expression) is sympy.ImmutableMatrix


def test_common_divisors_in_each_type():
    assert sf.gcd(x**2 - y**2, (x + y) ** 100, cofactors=False).gcd == x + y
    assert sf.gcd([{(2,): 2}, {(1,): 4}]).cofactors == [{(1,): 1}, {(0,): 2}]
    f = flint.nmod_poly([1, 1], 2)
    assert sf.lcm(f**2, f**3 + 1).lcm == f**2 * (f**3 + 1)
    with pytest.raises(sf.InputError):
        sf.gcd()


def test_a_failed_entry_is_never_lost():
    text = "{x^2 + x,\n 1/(x - x)}"
    with pytest.raises(sf.InputError, match="line 2"):
        sf.rewrite(text)
    table = sf.rewrite(text.encode("utf-16"), keep_failed=True)
    assert (table.text, table.entries[1]) == ("{x*(x + 1),\n 1/(x - x)}", [])
    assert [error.position[0] for error in table.errors] == [2]


def test_integrals_are_collected():
    (entry,) = sf.rewrite("x*G[1] - G[2] + G[1]/x", "cancel", collect="G").entries
    assert [(times, str(coefficient)) for times, coefficient in entry] == [
        ("G[1]", "(x^2 + 1)/x"),
        ("G[2]", "-1"),
    ]
