import itertools
import threading
from random import Random

import flint
import pytest
import sympy
from samples import Product

import sparsefactor as sf
from sparsefactor._extension import Extension


def squares(p, points):
    return [(x * x - y * y) % p for x, y in points]


@pytest.mark.parametrize("field", ["Q", 2, 7, 9, 32003, 2**61 - 1, 2**127 - 1])
@pytest.mark.parametrize("seed", range(2))
def test_a_box_and_its_text_agree(field, seed):
    box = Product(seed)
    answer, expected = (sf.factor(f, variables=box.variables, field=field) for f in (box, box.text()))
    assert (answer.unit, answer.factors) == (expected.unit, expected.factors)
    assert answer.guarantee == "probable" and answer.guarantee.error_bound < 1e-9


def test_the_statistics_count_points_and_calls():
    sizes = []

    def values(p, points):
        sizes.append(len(points))
        return squares(p, points)

    stats = sf.factor(values, variables="x y").stats
    assert (stats.probes, stats.rounds) == (sum(sizes), len(sizes))


def test_symbols_as_variables_give_expressions():
    x, y = sympy.symbols("x y")
    assert sf.factor(squares, variables=[x, y]).factors == [(x - y, 1), (x + y, 1)]
    assert sf.divides(x + y, squares, variables=[x, y])


def test_a_box_beside_other_types():
    x, y = flint.fmpz_mpoly_ctx.get(("x", "y")).gens()
    assert sf.factor(squares, variables=[x, y]).factors == [(x - y, 1), (x + y, 1)]
    assert sf.multiplicity(x - y, squares, variables="x y") == 1
    assert not sf.divides({(1, 0): 1}, squares, variables="x y")


@pytest.mark.parametrize(
    "residue", [flint.nmod, lambda n, p: sympy.GF(p)(n), lambda n, p: sympy.Integer(n - p)]
)
def test_values_may_be_residues(residue):
    answer = sf.factor(lambda p, points: [residue(v, p) for v in squares(p, points)], variables="x y")
    assert str(answer) == "(x - y)*(x + y)"


def test_poles_and_denominators():
    def values(p, points):
        return [(x + 1) * pow(x * y - 1, -3, p) if (x * y - 1) % p else None for x, y in points]

    for field in ("Q", 5):
        answer = sf.interpolate(values, variables="x y", denominators=["x + y", "1 - x*y"], field=field)
        assert (answer.numerator, answer.denominator[0][1]) == ("x + 1", 3)
    with pytest.raises(sf.BlackBoxError, match="left over"):
        sf.interpolate(values, variables="x y", denominators=["x + y"])


def test_the_generator_of_the_field():
    def values(p, points):
        return [(x + x.generator * y) * (x + 1) for x, y in points]

    assert str(sf.factor(values, variables="x y", field=8)) == "(x + a*y)*(x + 1)"


def test_a_promise_gives_a_proof():
    answer = sf.factor(squares, variables="x y", promise={"factors": 2, "terms": 2, "degree": 1, "bits": 1})
    assert answer.guarantee == "proved-given-bounds" and "factors=2" in answer.guarantee.assumption
    with pytest.raises(sf.BlackBoxError, match="promise"):
        sf.factor(squares, variables="x y", promise={"factors": 1, "terms": 2, "degree": 1, "bits": 1})


@pytest.mark.parametrize("error", [ZeroDivisionError("mine"), KeyboardInterrupt(), sf.LimitError("mine")])
@pytest.mark.parametrize("call", [0, 2])
def test_an_exception_reaches_the_caller_unchanged(error, call):
    calls = itertools.count()

    def values(p, points):
        if next(calls) == call:
            raise error
        return squares(p, points)

    with pytest.raises(type(error)) as caught:
        sf.factor(values, variables="x y")
    assert caught.value is error and caught.traceback[-1].name == "values"


def test_a_box_runs_on_the_calling_thread_and_may_ask_questions():
    threads = set()

    def values(p, points):
        threads.add(threading.current_thread())
        assert sf.factor(squares, variables="x y").complete
        return (x for (x,) in points)

    assert str(sf.factor(values, variables=["x"])) == "x"
    assert threads == {threading.current_thread()}


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (lambda p, points: None, "not a list"),
        (lambda p, points: [], "0 values"),
        (lambda p, points: itertools.count(), "too many"),
        (lambda p, points: ["1"] * len(points), "neither an integer"),
        (lambda p, points: [float(x) for (x,) in points], "neither an integer"),
    ],
)
def test_unusable_values(values, words):
    with pytest.raises(sf.BlackBoxError, match=words):
        sf.factor(values, variables=["x"])


@pytest.mark.parametrize(("p", "degree"), [(2, 2), (2, 64), (7, 23), (2**61 - 1, 3)])
def test_extension_elements_compute_as_flint_does(p, degree):
    theirs, rng = flint.fq_default_ctx(p, degree), Random(degree)
    ours = Extension(p, tuple(map(int, theirs.modulus().coeffs())), None)

    def converted(element):
        return theirs(ours.unpack(element.packed))

    def formula(u, v):
        return (3 - u * v) ** 5 / v - 7 * -u + 1 / u - 11

    for _ in range(20):
        u, v = (ours.element(rng.randrange(1, p**degree)) for _ in range(2))
        assert converted(formula(u, v) % p) == formula(converted(u), converted(v))
    with pytest.raises(sf.BlackBoxError, match="modulo"):
        u % (p + 1)
