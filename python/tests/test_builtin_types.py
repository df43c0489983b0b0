import pickle
from fractions import Fraction
from random import Random

import pytest
from samples import multiplied, random_terms, value

import sparsefactor as sf


def test_a_string_gives_strings():
    answer = sf.factor("3*x^3*y - 3*x*y^3")
    assert (answer.unit, answer.complete, answer.guarantee) == ("3", True, "proved")
    assert answer.factors == [("x", 1), ("y", 1), ("x - y", 1), ("x + y", 1)]
    assert (answer.field, answer.modulus, answer.variables) == ("Q", None, ["x", "y"])


@pytest.mark.parametrize("seed", range(30))
def test_a_dict_comes_back_as_dicts_with_the_same_value(seed):
    rng = Random(seed)
    g, h = (random_terms(rng, 3, bits=rng.choice((3, 62, 63, 64, 130))) for _ in range(2))
    f = {}
    for a, c in g.items():
        for b, d in h.items():
            monomial = tuple(map(sum, zip(a, b, strict=True)))
            f[monomial] = f.get(monomial, 0) + Fraction(c * d, 1 + seed % 3)
    answer, point = sf.factor(f), [rng.getrandbits(40) for _ in range(3)]
    answer.unit, answer.factors = value(answer.unit, point), [(value(g, point), e) for g, e in answer.factors]
    assert multiplied(answer) == value(f, point)


@pytest.mark.parametrize("bits", [62, 63, 64, 119, 120, 127, 128, 20000])
def test_integers_cross_unchanged(bits):
    for n in (2**bits - 1, 2**bits, -(2**bits), -(2**bits) - 1):
        assert sf.factor({(1,): 1, (0,): n}).factors == [({(1,): 1, (0,): n}, 1)]


def test_constants():
    assert [sf.factor(f).unit for f in ({}, {(): 5}, {(0, 0): 0}, 0, Fraction(-2, 3))] == [
        {},
        {(): 5},
        {},
        "0",
        "-2/3",
    ]
    assert sf.divides(2, "x") and not sf.divides({(1,): 1}, 2)


def test_fields():
    assert str(sf.factor("x^2 + 1", field=5)) == str(sf.factor("Mod(1, 5)*x^2 + 1")) == "(x + 2)*(x + 3)"
    assert sf.factor({(1,): Fraction(1, 2), (0,): -1}, field=7).factors == [({(1,): 1, (0,): 5}, 1)]
    answer = sf.factor({(2,): 1, (1,): 1, (0,): 1}, field=4, variables="x")
    assert (answer.field, answer.modulus, str(answer)) == ("GF(2^2)", "a^2 + a + 1", "(x + a)*(x + a + 1)")
    assert [g[(0,)] for g, _ in answer.factors] == [2, 3]


def test_limits_on_the_factors():
    answer = sf.factor("x^3 - y^3", max_degree=1)
    assert (answer.unit, answer.factors, answer.complete) == (None, [("x - y", 1)], False)
    assert repr(answer) == "<Factorization x - y, incomplete, proved>"
    assert sf.factor("x^3 - y^3", max_terms=2) == answer != sf.factor("x - y")


def test_printing():
    answer = sf.factor("2*x_1^2 - 4*x_1 + 2")
    assert f"{answer} {answer:sympy} {answer:mathematica}" == "2*(x_1 - 1)^2 2*(x_1 - 1)**2 2*(x[1] - 1)^2"
    assert answer._repr_latex_() == rf"$\displaystyle {answer:latex}$ (proved)"
    assert "x_{1}" in answer._repr_latex_()
    assert f"{sf.interpolate('1/x + 1'):latex}" == r"\frac{x + 1}{x}"
    large = sf.factor(" + ".join(f"x{i}*y{i}" for i in range(300)))
    assert (repr(large), large._repr_latex_()) == ("<Factorization of 301 terms, proved>", None)
    assert str(large).count("+") == 299


def test_answers_and_errors_can_be_pickled():
    answers = [sf.factor("x^2 + x + 1", field=4), sf.interpolate("1/(2*x)"), sf.divides("x", "x^2")]
    for answer in answers:
        copy = pickle.loads(pickle.dumps(answer))
        assert (copy, repr(copy), copy.guarantee.error_bound) == (answer, repr(answer), 0)
    with pytest.raises(sf.InputError) as caught:
        sf.factor("x +\n* y")
    assert pickle.loads(pickle.dumps(caught.value)).position == (2, 1)


def test_doubtful_text_warns_at_the_call():
    with pytest.warns(UserWarning, match="variables=") as caught:
        sf.factor("x*y + xy")
    assert caught[0].filename == __file__


def test_the_generator_method_agrees():
    assert sf.factor("x^2*y - y^3", method="generator") == sf.factor("x^2*y - y^3", seed=5, threads=1)
