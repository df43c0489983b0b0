use super::*;

fn assert_recovered(field: &Field, planted: &[(Poly<Integer>, u64)], rng: &mut Rng) {
    let found = stepwise(field, &expand(field, planted), rng);
    assert_eq!(found.len(), canonical(planted).len(), "over {field}: {planted:?}");
    assert_eq!(canonical(&found), canonical(planted), "over {field}");
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn small_planted_factors_come_back(field in field_among(&FIELDS), seed: u64) {
        let rng = &mut Rng::new(seed);
        assert_recovered(&field, &small_factors(&field, rng), rng);
    }
}

#[test]
fn large_planted_factors_come_back() {
    let rng = &mut Rng::new(2);
    for name in ["Q", "GF(2)", "GF(7)", "GF(32003)"] {
        let field: Field = name.parse().unwrap();
        for sizes in [[120, 120], [4, 900]] {
            let shape = |terms| Shape { variables: 9, terms, degree: 3, bits: 12 };
            let planted = sizes.map(|terms| (irreducible(&field, shape(terms), 1, rng), 1));
            assert_recovered(&field, &planted, rng);
        }
    }
}

#[test]
fn factors_that_split_in_a_larger_field_stay_whole() {
    let rng = &mut Rng::new(3);
    assert_recovered(&Field::rationals(), &norms(), rng);
    // The norms from GF(4) and from GF(8) of x + y t + z t^2.
    let quadratic = written(&[(1, [2, 0, 0]), (1, [1, 1, 0]), (1, [0, 2, 0])]);
    let cubic = [[3, 0, 0], [0, 3, 0], [0, 0, 3], [1, 2, 0], [1, 0, 2], [0, 1, 2], [1, 1, 1]];
    let planted = [(quadratic, 2), (written(&cubic.map(|m| (1, m))), 1)];
    (0..10).for_each(|_| assert_recovered(&"GF(2)".parse().unwrap(), &planted, rng));
}

#[test]
fn few_terms_of_high_degree_with_zero_derivatives() {
    let (field, rng) = (&"GF(2)".parse().unwrap(), &mut Rng::new(16));
    // Each has an edge without lattice points that spans its degree in one variable.
    let binomials = [[(1, [127, 0]), (1, [0, 48])], [(1, [40, 0]), (1, [0, 71])]];
    assert_recovered(field, &binomials.map(|terms| (written(&terms), 1)), rng);
    let trinomial = written(&[(1, [15, 0]), (1, [3, 8]), (1, [0, 16])]);
    assert_recovered(field, &[(trinomial, 1), (written(&binomials[0]), 1)], rng);
}

#[test]
fn a_large_factor_beside_content_is_left_to_division() {
    let (field, rng) = (&"GF(7)".parse().unwrap(), &mut Rng::new(4));
    let large = irreducible(field, Shape { variables: 6, terms: 700, degree: 4, bits: 0 }, 1, rng);
    for variable in 0..6 {
        let shifted =
            Poly::variable(field, 6, variable).add(field, &Poly::constant(field, 6, 3.into()));
        assert_recovered(field, &[(large.clone(), 1), (shifted, 2)], rng);
    }
}
