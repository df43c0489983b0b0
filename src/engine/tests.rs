//! Planted factors come back, whatever the shape, the seed and the number of threads.

use super::plan::PLAN;
use super::problem::Problem;
use super::{Factors, content, factor_expanded};
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Control, Rng, limits};
use crate::sparse::Poly;
use crate::sparse::tests::{Shape, random};

type P = Poly<Integer>;

fn fields() -> Vec<Field> {
    let names = [
        "Q",
        "GF(2147483647)",
        "GF(18446744073709551557)",
        "GF(1000000007^2)",
        "GF(170141183460469231731687303715884105727)",
    ];
    names.iter().map(|name| name.parse().unwrap()).collect()
}

fn product(field: &Field, factors: &[(P, u64)]) -> P {
    Poly::product(field, factors[0].0.variables(), factors, &Context::default()).unwrap()
}

fn sorted_factors(field: &Field, f: &P, seed: u64, threads: usize) -> Factors {
    let context = Context::new(Control::new(), None, threads);
    let mut factors = factor_expanded(field, f, &mut Rng::new(seed), &context).unwrap();
    factors.sort();
    factors
}

/// Factors the product of irreducible polynomials in two ways, and expects them back.
fn assert_recovered(field: &Field, planted: &[(P, u64)]) {
    let normal = |(g, e): &(P, u64)| (g.normalized(field).1.into_owned(), *e);
    let mut expected: Factors = planted.iter().map(normal).collect();
    expected.sort();
    let f = product(field, planted);
    for (seed, threads) in [(0, 1), (7, 2)] {
        let found = sorted_factors(field, &f, seed, threads);
        let shape =
            |factors: &Factors| factors.iter().map(|(g, e)| (g.len(), *e)).collect::<Vec<_>>();
        assert!(found == expected, "{field}: {:?} for {:?}", shape(&found), shape(&expected));
    }
}

/// `x_0 * g + 1` for a random `g` free of `x_0`: linear and primitive, so irreducible.
fn irreducible(field: &Field, shape: Shape, rng: &mut Rng) -> P {
    let (variables, linear) = (shape.variables, rng.index(shape.variables));
    let place = |old: &[u32], new: &mut [u32]| {
        new.copy_from_slice(old);
        new[linear] = 1;
    };
    let g = random(field, shape, rng).map_exponents(field, variables, place).unwrap();
    g.add(field, &Poly::constant(field, variables, 1.into()))
}

fn terms(field: &Field, terms: &[(&[u32], i64)]) -> P {
    Poly::from_terms(field, terms[0].0.len(), terms.iter().map(|&(e, c)| (e, field.int(c))))
        .unwrap()
}

#[test]
fn planted_factors_come_back() {
    let mut rng = Rng::new(1);
    for field in fields() {
        for round in 0..24 {
            let bits = [4, 16, 40, 200][round % 4];
            let shape = Shape { variables: 2 + round % 7, terms: 3 + round % 5, degree: 3, bits };
            let draw = |i| {
                (
                    irreducible(&field, shape, &mut rng),
                    if i == 0 { 1 + round as u64 % 3 } else { 1 },
                )
            };
            let mut planted: Factors = (0..1 + round % 4).map(draw).collect();
            planted.push((Poly::variable(&field, shape.variables, 1), 2));
            assert_recovered(&field, &planted);
        }
    }
}

#[test]
fn large_and_lopsided_products_come_back() {
    let (field, mut rng) = (Field::rationals(), Rng::new(2));
    for (variables, sizes, degree) in
        [(12, [300, 300], 3), (9, [3, 9000], 3), (150, [40, 50], 1), (4, [25, 25], 90)]
    {
        let draw = |terms| {
            (irreducible(&field, Shape { variables, terms, degree, bits: 12 }, &mut rng), 1)
        };
        assert_recovered(&field, &sizes.map(draw));
    }
}

#[test]
fn terms_that_cancel_are_decoded_in_many_variables() {
    let mut rng = Rng::new(3);
    for field in &fields()[..3] {
        let shape = Shape { variables: 60, terms: 25, degree: 2, bits: 8 };
        let [g, h] = [(); 2].map(|()| random(field, shape, &mut rng));
        let g = g.add(field, &Poly::constant(field, 60, 1.into()));
        let f = product(field, &[(g.add(field, &h), 1), (g.sub(field, &h), 1)]);
        let sizes: Vec<_> =
            sorted_factors(field, &f, 0, 1).iter().map(|(g, e)| (g.len(), *e)).collect();
        assert_eq!(sizes, [(51, 1), (51, 1)], "{field}");
    }
}

#[test]
fn factors_that_split_modulo_every_prime_stay_whole() {
    let field = Field::rationals();
    // The norm of x + y sqrt(2) + z sqrt(3), and x^4 + y^4.
    let norm = [
        (&[4, 0, 0][..], 1),
        (&[0, 4, 0], 4),
        (&[0, 0, 4], 9),
        (&[2, 2, 0], -4),
        (&[2, 0, 2], -6),
        (&[0, 2, 2], -12),
    ];
    let quartic = terms(&field, &[(&[4, 0, 0], 1), (&[0, 4, 0], 1)]);
    let linear = terms(&field, &[(&[1, 0, 1], 5), (&[0, 1, 0], -3), (&[0, 0, 0], 1)]);
    assert_recovered(&field, &[(terms(&field, &norm), 1), (quartic, 2), (linear, 1)]);
}

#[test]
fn the_differences_of_a_vandermonde_determinant_come_back() {
    for field in &fields()[..2] {
        let x = |variable| Poly::variable(field, 6, variable);
        let pairs = (0..6).flat_map(|i| (0..i).map(move |j| (i, j)));
        assert_recovered(
            field,
            &pairs.map(|(i, j)| (x(i).sub(field, &x(j)), 1)).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn factors_that_lack_variables_come_from_a_coefficient() {
    let mut rng = Rng::new(4);
    for name in ["Q", "GF(2)", "GF(101)", "GF(9)", "GF(2147483647)"] {
        let field: Field = name.parse().unwrap();
        let planted = (0..6).map(|first| {
            let shape = Shape { variables: 3, terms: 2, degree: 4, bits: 5 };
            let mut g = irreducible(&field, shape, &mut rng);
            while g.len() < 3 {
                g = irreducible(&field, shape, &mut rng);
            }
            let place = |old: &[u32], new: &mut [u32]| new[first..first + 3].copy_from_slice(old);
            (g.map_exponents(&field, 8, place).unwrap(), 1 + u64::from(first == 2))
        });
        assert_recovered(&field, &planted.collect::<Vec<_>>());
    }
}

#[test]
fn a_vast_factor_of_a_coefficient_is_never_built() {
    // The free term in the first variable has an irreducible factor of 10^8 terms.
    let field = &"GF(2147483647)".parse().unwrap();
    let [x, one] = [Poly::variable(field, 9, 0), Poly::constant(field, 9, 1.into())];
    let binomials = |power| {
        let binomial =
            |v| (product(field, &[(Poly::variable(field, 9, v), power)]).sub(field, &one), 1);
        product(field, &(1..9).map(binomial).collect::<Vec<_>>())
    };
    let free = binomials(10).add(field, &binomials(1).scale(field, &8.into()));
    let longer = binomials(2).add(field, &binomials(3)).add(field, &binomials(4)).add(field, &one);
    let g = free.add(field, &product(field, &[(x, 1), (longer, 1)]));
    let h = Poly::variable(field, 9, 1).add(field, &one);
    let f = product(field, &[(g, 1), (h, 1)]);
    let (low, high) = f.degree_ranges();
    let problem = Problem {
        field,
        f: &f,
        low: &low,
        high: &high,
        limit: limits::TERMS,
        plan: PLAN,
        is_inflated: false,
    };
    assert!(content::factor(&problem, 0, &mut Rng::new(0), &Context::default()).unwrap().is_none());
    assert_eq!(sorted_factors(field, &f, 0, 1).len(), 2);
}

#[test]
fn factors_of_a_deflated_input_split_again() {
    for name in ["Q", "GF(7)"] {
        let field: Field = name.parse().unwrap();
        let g = |sign| terms(&field, &[(&[15, 1, 0], 1), (&[0, 0, 16], sign)]);
        let h = terms(&field, &[(&[60, 2, 0], 1), (&[0, 0, 32], 1), (&[0, 1, 0], 1)]);
        assert_recovered(&field, &[(g(1), 2), (g(-1), 2), (h, 1)]);
    }
}

#[test]
fn few_terms_of_vast_degree_are_proved_irreducible() {
    for name in ["Q", "GF(3)"] {
        let field: Field = name.parse().unwrap();
        let fermat = terms(&field, &[(&[1000, 0, 0], 1), (&[0, 1000, 0], 1), (&[0, 0, 1000], 1)]);
        assert_recovered(&field, &[(fermat, 1)]);
        let four = [(&[500_000, 3][..], 1), (&[7, 500_001], 1), (&[13, 0], 1), (&[0, 0], 1)];
        assert_recovered(&field, &[(terms(&field, &four), 1)]);
    }
}

#[test]
fn a_line_of_exponents_is_one_variable() {
    let field = Field::rationals();
    let binomial = |sign| (terms(&field, &[(&[500_000, 0, 1], 1), (&[0, 3, 0], sign)]), 1);
    assert_recovered(&field, &[binomial(2), binomial(-2)]);
    let field: Field = "GF(2)".parse().unwrap();
    assert_recovered(&field, &[(terms(&field, &[(&[1, 0], 1), (&[0, 1], 1)]), 1 << 24)]);
}
