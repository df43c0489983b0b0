"""`sparsefactor.sympy` gives what SymPy gives."""

from random import Random

import pytest
import sympy
from samples import random_product
from sympy import Eq, I, Matrix, Poly, Rational, cos, exp, sin, sqrt
from sympy.abc import a, x, y

import sparsefactor.sympy as ours

pytestmark = pytest.mark.filterwarnings("error")


def assert_same(name, *operands, **options):
    found, expected = getattr(ours, name)(*operands, **options), getattr(sympy, name)(*operands, **options)
    assert (found, sympy.srepr(sympy.sympify(found))) == (expected, sympy.srepr(sympy.sympify(expected)))


def products(seed, gens, count):
    rng = Random(seed)
    return [random_product(rng, gens, terms=3, degree=1) / rng.choice((1, 1, 6)) for _ in range(count)]


@pytest.mark.parametrize("gens", [(x, y, a), (x,), (sin(x), exp(y), y)], ids=str)
@pytest.mark.parametrize("seed", range(5))
def test_polynomials(seed, gens):
    f, g, h = products(seed, gens, 3)
    for name in "factor", "factor_list", "sqf_list":
        assert_same(name, f)
        assert_same(name, f.expand())
    for name in "gcd", "lcm":
        assert_same(name, (f * h).expand(), g * h)


@pytest.mark.parametrize("gens", [(x, y), (x, cos(x))], ids=str)
@pytest.mark.parametrize("seed", range(5))
def test_quotients(seed, gens):
    f, g, h = products(seed, gens, 3)
    for name in "factor", "cancel":
        assert_same(name, f / g + 1 / h)
        assert_same(name, (f * h).expand() / (g * h).expand())
    assert_same("factor_list", f / g, frac=True)


@pytest.mark.parametrize("seed", range(6))
def test_polys_parameters_and_moduli(seed):
    f, g = (f.as_numer_denom()[0].expand() for f in products(seed, (x, a), 2))
    for name in "factor_list", "sqf_list":
        assert_same(name, Poly(f, x, a))
        assert_same(name, f, x, polys=True)
        assert_same(name, f.subs(a, 3) * x, modulus=7)
    assert_same("factor", f.subs(a, 3) * x, modulus=5)
    assert_same("gcd", [f * g * x, g**2 * x, g * x])
    assert_same("gcd", Poly(f * g, x, a), Poly(g**2, x, a))
    assert_same("lcm", f * x, g, modulus=11)


@pytest.mark.parametrize("name", ["factor", "cancel"])
@pytest.mark.parametrize(
    "f",
    [
        0,
        Rational(2, 3),
        "x**2 - 1",
        2 * x + 2,
        -x - y,
        1 - x**2 * y + x * y - 3 * y**3,
        0.5 * x**2 - 0.5,
        x**2 - 2 * sqrt(2) * x + 2,
        x**2 + 2 * I * x - 1,
        sqrt(x**2 - 1),
        Eq(x**2 - 1, x * y + x),
        Matrix([[x**2 - 1, 1 / x + 1]]),
        Poly(x**2 - 1),
        (x**2 - 1, x + 1),
    ],
    ids=str,
)
def test_other_shapes(name, f):
    assert_same(name, f)


@pytest.mark.parametrize(
    ("root", "options"),
    [
        (sqrt(2), {"extension": sqrt(2)}),
        (I, {"gaussian": True}),
        (I, {}),
    ],
    ids=str,
)
@pytest.mark.parametrize("seed", range(3))
def test_number_fields(seed, root, options):
    a, b, c = Random(seed).sample(range(1, 7), 3)
    g = a * x + root * y
    f = (g * (b * root * x + c) * (b * x + c * root + 1)).expand()
    assert_same("factor", f, **options)
    assert_same("factor_list", f, **options)
    assert_same("sqf_list", (g**2 * x).expand(), **options)
    assert_same("gcd", f, (g * y).expand(), **options)


def test_a_field_with_two_generators():
    assert_same("factor_list", x**4 - x**2 + 1, extension=[I, sqrt(3)])


def test_deep():
    assert_same("factor", 2 ** (x**2 + 2 * x + 1) + sin(1 / x - x) * (y**2 - 1), deep=True)


def test_what_sympy_cannot_do():
    assert ours.factor(x**3 + y**3, modulus=3) == (x + y) ** 3


def test_the_work_is_not_left_to_sympy(monkeypatch):
    for method in "factor_list", "sqf_list", "gcd", "lcm":
        monkeypatch.delattr(Poly, method)
    f = sin(x) ** 2 - y**2
    assert len(ours.factor(f).args) == 3 and len(ours.sqf_list(f)[1]) == 1
    assert ours.gcd(f, sin(x) + y) == sin(x) + y and ours.lcm(f, y) == (f * y).expand()
