use super::*;
use crate::base::ErrorKind;
use crate::interpolation;

/// Gives the number of probes.
fn assert_found(source: &Source, planted: &[(Poly<Integer>, u64)], rng: &mut Rng) -> u64 {
    let context = Context::new(Control::new(), None, 2);
    let found = factor(source, &Wanted::default(), rng, &context).unwrap();
    assert_eq!(factors_of(&found), canonical(planted), "over {}", source.field());
    assert!(found.complete && found.bound.is_some());
    assert!(found.unit.is_some_and(|unit| unit.numerator().coefficients() == [Integer::ONE]));
    context.probes()
}

fn planted(count: usize, shape: Shape, rng: &mut Rng) -> Factors {
    (0..count).map(|_| (irreducible(&Field::rationals(), shape, 1, rng), 1)).collect()
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn a_black_box_and_its_expansion_agree(field in field_among(&FIELDS), seed: u64) {
        let rng = &mut Rng::new(seed);
        let mut factors = small_factors(&field, rng);
        factors.push((Poly::variable(&field, factors[0].0.variables(), 1), 1 + rng.below(3)));
        let f = expand(&field, &factors);
        let expected = crate::engine::factor_expanded(&field, &f, rng, &Context::default());
        assert_found(&expression(&field, &factors), &expected.unwrap(), rng);
    }
}

#[test]
fn thin_slices_take_few_images() {
    let rng = &mut Rng::new(6);
    let factors = planted(5, Shape { variables: 14, terms: 20, degree: 2, bits: 16 }, rng);
    // Plain steps would take about ten images of 11 by 11 probes for each variable.
    assert!(assert_found(&opaque(&factors), &factors, rng) < 4 * 14 * 121);
}

#[test]
fn thick_slices_are_paid_for_once() {
    let rng = &mut Rng::new(7);
    let factors = planted(2, Shape { variables: 11, terms: 200, degree: 3, bits: 16 }, rng);
    // Plain steps would take about fifty images of 7 by 7 probes for each of eight variables.
    assert!(assert_found(&opaque(&factors), &factors, rng) < 50 * 49 * 8 / 2);
    let field = &"GF(2)".parse().unwrap();
    let shape = Shape { variables: 16, terms: 100, degree: 2, bits: 0 };
    let factors = [(irreducible(field, shape, 1, rng), 1), (irreducible(field, shape, 1, rng), 2)];
    assert_found(&expression(field, &factors), &factors, rng);
}

#[test]
fn rare_variables_take_few_images() {
    let (field, rng) = (&Field::rationals(), &mut Rng::new(15));
    let mut wide = || {
        let term = |index: usize| {
            let mut exponents = [0; 60];
            (0..3).for_each(|_| exponents[2 + rng.index(58)] = u32::from(index > 1));
            exponents[0] = u32::from(index == 1);
            (exponents, coefficient(field, 10, rng))
        };
        (over(field, &Poly::from_terms(field, 60, (0..100).map(term)).unwrap()), 1)
    };
    let factors = [wide(), wide()];
    // Plain steps would take some sixty images of 3 by 3 probes for each variable.
    assert!(assert_found(&opaque(&factors), &factors, rng) < 60 * 9 * 60 / 2);
}

#[test]
fn large_coefficients_and_norms_take_more_primes() {
    let rng = &mut Rng::new(8);
    let mut factors = planted(2, Shape { variables: 3, terms: 12, degree: 3, bits: 400 }, rng);
    factors.extend(norms());
    assert_found(&opaque(&factors), &factors, rng);
}

#[test]
fn homogeneous_factors_come_back() {
    let rng = &mut Rng::new(9);
    let homogenize = |(g, e): (Poly<Integer>, u64)| {
        let degree = g.total_degree() as u32;
        let g = g.map_exponents(&Integers, 6, |old, new| {
            new[..5].copy_from_slice(old);
            new[5] = degree - old.iter().sum::<u32>();
        });
        (g.unwrap(), e)
    };
    let factors = planted(3, Shape { variables: 5, terms: 9, degree: 2, bits: 5 }, rng);
    let factors: Factors = factors.into_iter().map(homogenize).collect();
    assert_found(&opaque(&factors), &factors, rng);
}

fn closure(value: fn(&WordField, u64, u64) -> Option<u64>) -> Source {
    let value = move |p: u64, point: &[u64]| value(&WordField::new(p), point[0], point[1]);
    Source::opaque(Field::rationals(), names(2), Arc::new(value))
}

#[test]
fn constants_and_zero_have_no_factors() {
    let unit = |source: Source| {
        let found = factor(&source, &Wanted::default(), &mut Rng::new(0), &Context::default());
        let Found { unit: Some(unit), factors, .. } = found.unwrap() else { panic!("no unit") };
        assert!(factors.is_empty());
        (unit.numerator().coefficients().to_vec(), unit.denominator().clone())
    };
    assert_eq!(unit(closure(|_, _, _| Some(0))), (vec![], 1.into()));
    let fraction = closure(|field, _, _| field.div_exact(&field.int(-3), &7));
    assert_eq!(unit(fraction), (vec![(-3).into()], 7.into()));
}

#[test]
fn what_is_no_polynomial_is_refused() {
    type Function = fn(&WordField, u64, u64) -> Option<u64>;
    let functions: [Function; 4] = [
        |_, _, _| None,
        |field, x, y| field.div_exact(&y, &x),
        |field, x, y| field.div_exact(&1, &field.add(&x, &y)),
        |field, x, y| Some((x ^ y) % field.prime()),
    ];
    for source in functions.map(closure) {
        let found = factor(&source, &Wanted::default(), &mut Rng::new(0), &Context::default());
        let error = found.err().unwrap();
        assert_eq!(error.kind(), ErrorKind::BlackBox);
        assert!(error.to_string().contains("not a polynomial"), "{error}");
    }
}

#[test]
fn one_sparse_polynomial_is_interpolated() {
    let rng = &mut Rng::new(10);
    for name in FIELDS {
        let field: Field = name.parse().unwrap();
        for (variables, terms, degree) in [(1, 2, 5), (3, 15, 4), (40, 12, 2), (3, 5, 3_000_000)] {
            let f = irreducible(&field, Shape { variables, terms, degree, bits: 130 }, 1, rng);
            let source = expression(&field, &[(f.clone(), 1)]);
            let found = interpolation::sparse(&source, rng, &Context::default()).unwrap();
            assert_eq!(found, (f, Integer::ONE), "over {field}");
        }
    }
}
