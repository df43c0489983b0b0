use super::Poly;
use crate::arith::{Field, Integer, Integers, Ring, WordField};
use crate::base::{Context, Control, ErrorKind, Rng};

/// The shape of a random polynomial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub variables: usize,
    pub terms: usize,
    pub degree: u64,
    pub bits: usize,
}

/// At most `shape.terms` terms, with every exponent uniform.
pub(crate) fn random<R: Ring>(ring: &R, shape: Shape, rng: &mut Rng) -> Poly<R::Elem> {
    let half = &Integer::ONE << shape.bits;
    let term = |_| {
        let exponents: Vec<u32> =
            (0..shape.variables).map(|_| rng.below(shape.degree + 1) as u32).collect();
        (exponents, ring.reduce(&(&Integer::random_below(&(&half << 1), rng) - &half)))
    };
    Poly::from_terms(ring, shape.variables, (0..shape.terms).map(term)).unwrap()
}

fn schoolbook<R: Ring>(ring: &R, a: &Poly<R::Elem>, b: &Poly<R::Elem>) -> Poly<R::Elem> {
    let pairs = (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j)));
    let terms = pairs.map(|(i, j)| {
        let exponents: Vec<u32> = a.exponents(i).zip(b.exponents(j)).map(|(a, b)| a + b).collect();
        (exponents, ring.mul(&a.coefficients()[i], &b.coefficients()[j]))
    });
    Poly::from_terms(ring, a.variables(), terms).unwrap()
}

fn products_divide_back<R: Ring>(ring: &R) {
    let (mut rng, context) = (Rng::new(1), Context::new(Control::new(), None, 2));
    let shapes = [
        (0, 1, 0),
        (1, 9, 12),
        (1, 200, 30_000),
        (3, 300, 20),
        (4, 6, 1),
        (9, 80, 100),
        (40, 60, 2),
        (3, 9, 1 << 29),
    ];
    for (variables, terms, degree) in shapes {
        for bits in [1, 40, 62, 115, 130] {
            let shape = Shape { variables, terms, degree, bits };
            let (u, v) = (random(ring, shape, &mut rng), random(ring, shape, &mut rng));
            // The second pair cancels most of its products.
            for (a, b) in [(u.clone(), v.clone()), (u.add(ring, &v), u.sub(ring, &v))] {
                let product = a.mul(ring, &b, &context).unwrap();
                assert!(product == schoolbook(ring, &a, &b), "{shape:?}");
                assert!(product.is_product(ring, &a, &b, &context).unwrap(), "{shape:?}");
                if a.is_constant() {
                    continue;
                }
                assert!(
                    product.div_exact(ring, &a, &context).unwrap() == Some(b.clone()),
                    "{shape:?}"
                );
                let spoilt =
                    product.add(ring, &random(ring, Shape { terms: 1, ..shape }, &mut rng));
                if spoilt != product && a.len() > 1 {
                    assert!(!spoilt.is_product(ring, &a, &b, &context).unwrap(), "{shape:?}");
                    assert!(degree > 20 || spoilt.div_exact(ring, &a, &context).unwrap().is_none());
                }
            }
        }
    }
}

#[test]
fn products_divide_back_over_the_integers() {
    products_divide_back(&Integers);
}

#[test]
fn products_divide_back_modulo_a_prime() {
    products_divide_back(&WordField::new(3));
}

/// Terms that cancel in the dividend are met out of its order.
#[test]
fn division_is_exact_under_heavy_cancellation() {
    let (rng, context) = (&mut Rng::new(3), &Context::default());
    for round in 0..3000 {
        let (variables, degree) = (2 + round % 3, 1 + round as u64 % 4);
        // Spread exponents take hashed windows, and the widest take keys of several words.
        let stride = [1, 40, 1 << 24][round / 12 % 3];
        let mut draw = |terms| {
            let term = |_| {
                let exponents = (0..variables).map(|_| stride * rng.below(degree + 1) as u32);
                (exponents.collect::<Vec<_>>(), Integer::from(2 * rng.below(2) as i64 - 1))
            };
            Poly::from_terms(&Integers, variables, (0..terms).map(term)).unwrap()
        };
        let [u, v, w, x, spoiler] = [2, 2, 3, 2, 1].map(&mut draw);
        let a = schoolbook(&Integers, &u.add(&Integers, &v), &x);
        let b = schoolbook(&Integers, &u.sub(&Integers, &v), &w);
        if a.len() > 1 {
            let product = schoolbook(&Integers, &a, &b);
            assert_eq!(product.div_exact(&Integers, &a, context).unwrap(), Some(b));
            let spoilt = product.add(&Integers, &spoiler);
            assert_eq!(spoilt.div_exact(&Integers, &a, context).unwrap(), None);
        }
    }
}

#[test]
fn sums_of_residues_survive_wrapping_around() {
    let (rng, context) = (&mut Rng::new(5), &Context::default());
    for name in ["GF(7)", "GF(18446744073709551557)"] {
        let field = &name.parse::<Field>().unwrap();
        let shape = Shape { variables: 2, terms: 40, degree: 6, bits: 70 };
        let [a, b] = [(); 2].map(|()| random(field, shape, rng));
        let product = a.mul(field, &b, context).unwrap();
        assert!(product == schoolbook(field, &a, &b), "{name}");
        assert!(product.is_product(field, &a, &b, context).unwrap(), "{name}");
        assert!(product.div_exact(field, &a, context).unwrap() == Some(b), "{name}");
    }
}

#[test]
fn dense_polynomials_divide_in_one_variable() {
    let (rng, context) = (&mut Rng::new(4), &Context::default());
    for (name, bits) in [("Q", 10), ("Q", 30), ("GF(32003)", 20)] {
        let field = &name.parse::<Field>().unwrap();
        let shape = Shape { variables: 2, terms: 3000, degree: 32, bits };
        let [g, h] = [(); 2].map(|()| random(field, shape, rng));
        let f = g.mul(field, &h, context).unwrap();
        assert!(f.div_exact(field, &g, context).unwrap() == Some(h), "{name}");
        let spoilt = f.add(field, &Poly::variable(field, 2, 1));
        assert!(spoilt.div_exact(field, &g, context).unwrap().is_none(), "{name}");
        let by_multiple = f.div_exact(field, &g.scale(field, &1009.into()), context).unwrap();
        assert_eq!(by_multiple.is_some(), name != "Q");
    }
}

#[test]
fn a_borrow_between_variables_is_not_a_quotient() {
    let poly = |terms: &[([u32; 2], i64)]| {
        Poly::from_terms(&Integers, 2, terms.iter().map(|&(e, c)| (e, c.into()))).unwrap()
    };
    // As keys, x^2 + x*y is (y + 1) * (x*y).
    let (f, g) = (poly(&[([2, 0], 1), ([1, 1], 1)]), poly(&[([0, 1], 1), ([0, 0], 1)]));
    assert_eq!(f.div_exact(&Integers, &g, &Context::default()).unwrap(), None);
}

#[test]
fn values_respect_powers_and_derivatives() {
    let (field, mut rng, context) =
        (WordField::new((1 << 61) - 1), Rng::new(2), Context::default());
    for degree in [2, 100_000] {
        let f = random(&field, Shape { variables: 11, terms: 7, degree, bits: 60 }, &mut rng);
        let point: Vec<u64> = (0..11).map(|_| rng.below(1 << 60)).collect();
        let (power, value) = (f.pow(&field, 5, &context).unwrap(), f.evaluate(&field, &point));
        assert_eq!(power.evaluate(&field, &point), field.pow(&value, 5));
        let slope = |f: &Poly<u64>| f.derivative(&field, 9).evaluate(&field, &point);
        assert_eq!(slope(&power), field.mul(&field.mul(&5, &field.pow(&value, 4)), &slope(&f)));
        let column = |v| (0..power.len()).map(|term| power.exponent(term, v)).collect::<Vec<_>>();
        let (lowest, highest) = power.degree_ranges();
        assert!((0..11).all(|v| column(v).iter().min() == Some(&lowest[v])));
        assert!((0..11).all(|v| column(v).iter().max() == Some(&highest[v])));
    }
}

#[test]
fn tables_give_the_values_of_monomials() {
    let (field, rng) = (&WordField::new(32003), &mut Rng::new(1));
    for (variables, terms, degree) in
        [(3, 5, 2), (7, 3000, 5), (70, 1100, 3), (4, 50, 9000), (5, 50, 60)]
    {
        let mut f = random(field, Shape { variables, terms, degree, bits: 9 }, rng);
        if variables == 5 {
            let scatter = |old: &[u32], new: &mut [u32]| (0..5).for_each(|v| new[v * 37] = old[v]);
            f = f.map_exponents(field, 150, scatter).unwrap();
        }
        let mut point: Vec<u64> = (0..f.variables()).map(|_| rng.below(32003)).collect();
        (point[0], point[2]) = (1, 0);
        for (term, value) in f.monomial_values(field, &point).into_iter().enumerate() {
            let powers = f.exponents(term).zip(&point).map(|(e, x)| field.pow(x, e.into()));
            assert_eq!(value, powers.fold(1, |product, power| field.mul(&product, &power)));
        }
    }
}

#[test]
fn huge_powers_are_refused() {
    let context = Context::default();
    for base in [Poly::variable(&Integers, 1, 0), Poly::constant(&Integers, 1, 9.into())] {
        assert_eq!(base.pow(&Integers, 1 << 40, &context).unwrap_err().kind(), ErrorKind::Limit);
    }
}
