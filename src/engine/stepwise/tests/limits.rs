use super::*;
use crate::base::ErrorKind;

fn at_most(terms: usize) -> Wanted {
    Wanted { max_terms: Some(terms), max_degree: None }
}

/// `x^degree - 1` in one of `variables`.
fn binomial(field: &Field, variables: usize, x: usize, degree: u64) -> Poly<Integer> {
    let power = expand(field, &[(Poly::variable(field, variables, x), degree)]);
    power.sub(field, &Poly::constant(field, variables, Integer::ONE))
}

fn divisors_of(source: &Source, wanted: Wanted) -> Vec<Poly<Integer>> {
    let found = divisors(source, &wanted, &mut Rng::new(0), &Context::default()).unwrap();
    found.divisors.iter().map(|g| g.numerator().clone()).collect()
}

fn by_brute_force(field: &Field, factors: &Factors, wanted: Wanted) -> Vec<Poly<Integer>> {
    let mut all = vec![Poly::constant(field, factors[0].0.variables(), Integer::ONE)];
    for (g, multiplicity) in factors {
        let times = |h: &Poly<Integer>, e| expand(field, &[(h.clone(), 1), (g.clone(), e)]);
        all = all.iter().flat_map(|h| (0..=*multiplicity).map(|e| times(h, e))).collect();
    }
    all.retain(|g| g.len() > 1 && wanted.allows(g));
    all.sort();
    all
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn only_wanted_factors_are_listed(
        field in field_among(&["Q", "GF(2)", "GF(9)", "GF(32003)"]),
        seed: u64,
    ) {
        let rng = &mut Rng::new(seed);
        let factors = small_factors(&field, rng);
        let wanted = [at_most(3), Wanted { max_terms: None, max_degree: Some(1) }][rng.index(2)];
        let found = factor(&expression(&field, &factors), &wanted, rng, &Context::default())?;
        let expected: Factors = factors.iter().filter(|(g, _)| wanted.allows(g)).cloned().collect();
        prop_assert_eq!(found.complete, expected == factors);
        prop_assert_eq!(factors_of(&found), expected);
    }
}

#[test]
fn a_wanted_factor_may_be_sparser_than_its_parts() {
    let (rng, context) = (&mut Rng::new(12), &Context::default());
    let found = factor(&opaque(&norms()), &at_most(2), rng, context).unwrap();
    assert_eq!(factors_of(&found), norms()[..1]);
    // Over the extensions of GF(3) of even degree, x^2 + (y + 1)^6 splits into trinomials,
    // and x^4 + 2 x^2 y^2 + 2 y^4 splits too.
    let field = &"GF(3)".parse().unwrap();
    let quartic = over(field, &written(&[(1, [4, 0]), (2, [2, 2]), (2, [0, 4])]));
    let sextic = over(field, &written(&[(1, [2, 0]), (1, [0, 6]), (2, [0, 3]), (1, [0, 0])]));
    let source = expression(field, &[(quartic.clone(), 1), (sextic, 1)]);
    assert_eq!(factors_of(&factor(&source, &at_most(3), rng, context).unwrap()), [(quartic, 1)]);
}

/// Von zur Gathen and Kaltofen's sparse polynomial with an irreducible factor of `d^n` terms.
fn hidden_dense_factor(field: &Field, n: usize, d: u64) -> Poly<Integer> {
    let product =
        |d| expand(field, &(0..n).map(|x| (binomial(field, n, x, d), 1)).collect::<Vec<_>>());
    product(d).add(field, &product(1).scale(field, &field.int(n as i64)))
}

#[test]
fn a_dense_factor_is_never_built() {
    for name in ["Q", "GF(101)"] {
        let field = &name.parse().unwrap();
        let source = expanded(field, hidden_dense_factor(field, 8, 11));
        let linear = canonical(&(0..8).map(|x| (binomial(field, 8, x, 1), 1)).collect::<Vec<_>>());
        let multilinear = Wanted { max_terms: None, max_degree: Some(1) };
        let found = factor(&source, &multilinear, &mut Rng::new(0), &Context::default()).unwrap();
        assert_eq!(
            (factors_of(&found), found.complete, found.bound),
            (linear.clone(), false, None)
        );
        assert_eq!(divisors_of(&source, at_most(4)), by_brute_force(field, &linear, at_most(4)));
    }
}

#[test]
fn a_sparse_divisor_may_have_a_dense_factor() {
    let field = &Field::rationals();
    let f = hidden_dense_factor(field, 4, 8).normalized(field).1.into_owned();
    let other = written(&[(1, [1, 0, 2, 0]), (1, [0, 1, 0, 0]), (5, [0, 0, 0, 3])]);
    let source = expression(field, &[(f.clone(), 1), (other, 1)]);
    assert!(divisors_of(&source, at_most(f.len())).contains(&f));
}

proptest! {
    #![proptest_config(config(21))]

    #[test]
    fn divisors_match_a_search_of_all_products(
        field in field_among(&["Q", "GF(2)", "GF(5)"]),
        terms in 2..9usize,
        seed: u64,
    ) {
        let rng = &mut Rng::new(seed);
        let mut factors = small_factors(&field, rng);
        let cyclic = binomial(&field, factors[0].0.variables(), 0, 6);
        factors.extend(crate::engine::factor_expanded(&field, &cyclic, rng, &Context::default())?);
        let expected = by_brute_force(&field, &canonical(&factors), at_most(terms));
        for source in [expression(&field, &factors), expanded(&field, expand(&field, &factors))] {
            prop_assert_eq!(&divisors_of(&source, at_most(terms)), &expected);
        }
    }
}

#[test]
fn many_factors_are_pruned_or_refused() {
    let (field, rng, context) = (&Field::rationals(), &mut Rng::new(14), &Context::default());
    let factors: Factors = (0..40).map(|x| (binomial(field, 40, x, 1), 1)).collect();
    assert_eq!(divisors_among(field, &factors, &at_most(4), rng, context).unwrap().len(), 820);
    let error = divisors_among(field, &factors, &at_most(1 << 30), rng, context).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("1099511627775 divisors"), "{error}");
}
