from random import Random

import flint
import pytest
from samples import multiplied, random_product, random_terms

import sparsefactor as sf

NAMES = ("x", "y", "z", "w")
CONTEXTS = [
    flint.fmpz_mpoly_ctx.get(NAMES),
    flint.fmpz_mpoly_ctx.get(NAMES, "degrevlex"),
    flint.fmpq_mpoly_ctx.get(NAMES, "deglex"),
    flint.nmod_mpoly_ctx.get(NAMES, modulus=7),
    flint.nmod_mpoly_ctx.get(NAMES, modulus=2**64 - 59),
    flint.fmpz_mod_mpoly_ctx.get(NAMES, modulus=2**127 - 1),
]
LINES = [
    flint.fmpz_poly([0, 1]),
    flint.fmpq_poly([0, 1], 3),
    flint.nmod_poly([0, 1], 5),
    flint.fmpz_mod_poly_ctx(2**89 - 1).gen(),
    flint.fq_default_poly_ctx(flint.fq_default_ctx(3, 4, var="w")).gen(),
    flint.fq_default_poly_ctx(flint.fq_default_ctx(7)).gen(),
]


@pytest.mark.parametrize("context", CONTEXTS)
@pytest.mark.parametrize("seed", range(8))
def test_several_variables(context, seed):
    f = random_product(Random(seed), context.gens(), terms=12)
    f = f / 12 if isinstance(f, flint.fmpq_mpoly) else f
    answer = sf.factor(f)
    assert multiplied(answer) == f
    assert all(g.context() is context for g, _ in answer.factors)
    assert sf.factor(str(f), field=answer.field, variables=NAMES) == answer


@pytest.mark.parametrize("x", LINES, ids=lambda x: type(x).__name__)
@pytest.mark.parametrize("seed", range(5))
def test_one_variable(x, seed):
    shift = x.context().base_field().gen() if isinstance(x, flint.fq_default_poly) else 0
    f = random_product(Random(seed), [x + shift], degree=6)
    answer = sf.factor(f)
    assert multiplied(answer) == f
    assert {type(g) for g, _ in answer.factors} <= {type(f)}
    if f:
        assert sorted((g.degree(), e) for g, e in answer.factors) == sorted(
            (g.degree(), e) for g, e in f.factor()[1]
        )


@pytest.mark.parametrize(("variables", "degree"), [(21, 7), (16, 15), (70, 1), (3, 2**31 - 1), (40, 1000)])
def test_packed_exponents_of_every_width(variables, degree):
    context, rng = flint.fmpz_mpoly_ctx.get(("x", variables + 1)), Random(variables)
    terms = {(0, *m): c for _ in range(200) for m, c in random_terms(rng, variables, degree=degree).items()}
    f = context.from_dict(terms)
    assert sf.interpolate(f).numerator == f


def test_constants():
    for constant in (
        CONTEXTS[0].constant(0),
        CONTEXTS[3].constant(3),
        flint.fmpz_poly([]),
        flint.fmpq_poly([1], 2),
    ):
        answer = sf.factor(constant)
        assert (answer.unit, answer.factors) == (constant, [])


def test_refusals():
    x = CONTEXTS[0].gen(0)
    with pytest.raises(sf.InputError, match="not a prime"):
        sf.factor(flint.nmod_poly([1, 1], 4))
    with pytest.raises(sf.InputError, match="differ"):
        sf.factor(x, field=7)
    with pytest.raises(sf.InputError, match="different rings"):
        sf.divides(x, CONTEXTS[1].gen(0))
    with pytest.raises(sf.InputError, match="context"):
        sf.factor(x, variables="y x z w")
    with pytest.raises(sf.LimitError, match="degree"):
        sf.factor(x ** (2**70) + 1)
    with pytest.raises(TypeError, match="arb_poly"):
        sf.factor(flint.arb_poly([1, 2]))
