use std::sync::Arc;

use super::trial::{Extent, Trial, random_point};
use super::{EXPANSION_BUDGET, Source, check, lines};
use crate::arith::{Field, FiniteField, Integer, Ring, WordField, with_field};
use crate::base::{Context, Control, ErrorKind, Rng};
use crate::expression::{Expression, Id, Node};
use crate::sparse::tests::{Shape, random};
use crate::sparse::{Poly, Polynomial};

const FIELDS: [&str; 6] =
    ["Q", "GF(2)", "GF(7)", "GF(9)", "GF(1125899906842597)", "GF(618970019642690137449562111)"];

fn empty(field: &str, variables: usize) -> Expression {
    let variables = (0..variables).map(|i| format!("x{i}")).collect();
    Expression { field: field.parse().unwrap(), variables, nodes: Vec::new() }
}

impl Expression {
    fn push(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.root()
    }

    fn push_poly(&mut self, poly: Poly<Integer>) -> Id {
        self.push(Node::Leaf(self.polynomial(poly, Integer::ONE)))
    }

    fn push_variable(&mut self, variable: usize) -> Id {
        self.push_poly(Poly::variable(&self.field, self.variables.len(), variable))
    }

    fn push_random(&mut self, terms: usize, degree: u64, rng: &mut Rng) -> Id {
        let shape = Shape { variables: self.variables.len(), terms, degree, bits: 4 };
        let denominator = if self.field.finite().is_none() { 1 + rng.below(3) } else { 1 };
        self.push(Node::Leaf(self.polynomial(random(&self.field, shape, rng), denominator.into())))
    }

    fn push_determinant(
        &mut self,
        size: usize,
        mut entry: impl FnMut(&mut Self, usize, usize) -> Id,
    ) -> Id {
        let entries = (0..size * size).map(|i| entry(self, i / size, i % size)).collect();
        self.push(Node::Determinant { size, entries })
    }

    fn expanded(&self) -> Polynomial {
        self.expand(u64::MAX, &Context::default()).unwrap().unwrap()
    }
}

fn toeplitz(field: &str, size: usize) -> Expression {
    let mut expression = empty(field, size);
    expression.push_determinant(size, |e, i, j| e.push_variable(i.abs_diff(j)));
    expression
}

/// A polynomial whose last operation is of the given kind.
fn random_expression(field: &str, kind: usize, rng: &mut Rng) -> Expression {
    let mut e = empty(field, 3);
    let [a, b, c] = [(); 3].map(|()| e.push_random(1 + rng.index(4), 2, rng));
    let product = e.push(Node::Product(vec![a, b]));
    let f = e.push(Node::Sum(vec![(product, false), (c, true)]));
    let (size, variable) = (1 + rng.index(5), rng.index(3));
    match kind {
        0 => e.push(Node::Power(f, rng.below(9))),
        1 => e.push_determinant(size, |e, _, _| e.push_random(rng.index(3), 1, rng)),
        2 => {
            let diagonals: Vec<Id> =
                (0..size).map(|_| e.push_random(rng.index(3), 1, rng)).collect();
            e.push_determinant(size, |_, i, j| diagonals[i.abs_diff(j)])
        }
        3 => e.push(Node::Resultant { f: [a, f][size % 2], g: [f, c][size % 2], variable }),
        4 => e.push(Node::Discriminant { f, variable }),
        _ => {
            // Neither quotient is a polynomial, but their difference is.
            let x = e.push_variable(variable);
            let multiple = e.push(Node::Product(vec![x, f]));
            let sum = e.push(Node::Sum(vec![(multiple, false), (a, false)]));
            let [first, second] = [sum, a].map(|above| e.push(Node::Quotient(above, x)));
            e.push(Node::Sum(vec![(first, false), (second, true)]))
        }
    };
    e
}

/// Small coordinates make pivots and leading coefficients vanish in some lanes.
fn assert_same_values(expression: &Expression, expanded: &Polynomial, rng: &mut Rng) {
    let context = Context::new(Control::new(), None, 2);
    let trial =
        Trial::draw(&expression.field, Extent { degree: 1e6, bits: 0.0 }, rng, &context).unwrap();
    let sources = [Source::from(expression.clone()), Source::Expanded(expanded.clone())];
    with_field!(&trial.field, field => {
        let mut points = random_point(field, 8 * expression.variables.len(), rng);
        points.extend((0..40 * expression.variables.len()).map(|_| field.int(rng.below(3) as i64 - 1)));
        let [found, wanted] = [0, 1].map(|i| {
            trial.bind(&sources[i], field).unwrap().unwrap().values(&points, &context).unwrap()
        });
        assert!(found[..8].iter().all(Option::is_some));
        for (found, wanted) in found.iter().zip(&wanted).filter(|(found, _)| found.is_some()) {
            assert_eq!(found, wanted, "{expression:?}");
        }
    });
}

#[test]
fn values_and_bounds_agree_with_the_expansion() {
    let mut rng = Rng::new(1);
    for (field, round) in
        FIELDS.into_iter().flat_map(|field| (0..60).map(move |round| (field, round)))
    {
        let expression = random_expression(field, round % 6, &mut rng);
        let (expanded, bounds) = (expression.expanded(), expression.bounds());
        assert_same_values(&expression, &expanded, &mut rng);
        let (size, bound) = (super::Size::of(expanded.numerator()), &bounds.numerator);
        assert!(
            size.total <= bound.total
                && size.degrees.iter().zip(&bound.degrees).all(|(a, b)| a <= b)
        );
        if bounds.is_polynomial() {
            assert!(size.terms <= bound.terms, "{expression:?}");
            assert!(field != "Q" || size.bits <= bound.bits + 1.0, "{expression:?}");
        }
    }
}

#[test]
fn a_leaf_has_the_values_of_its_polynomial() {
    let (mut rng, field, context) = (Rng::new(2), WordField::new(1_000_003), Context::default());
    let poly = random(
        &Field::rationals(),
        Shape { variables: 5, terms: 300, degree: 9, bits: 70 },
        &mut rng,
    );
    let source = Source::Expanded(empty("Q", 5).polynomial(poly.clone(), 3.into()));
    let points = random_point(&field, 5 * 300, &mut rng);
    let found =
        source.over(&field, &|c| field.reduce(c)).unwrap().unwrap().values(&points, &context);
    let third = poly.map(&field, |c| field.mul(&field.reduce(c), &field.inv(&3)));
    assert!(
        found.unwrap().into_iter().eq(points.chunks(5).map(|x| Some(third.evaluate(&field, x))))
    );
    let three = WordField::new(3);
    assert!(source.over(&three, &|c| three.reduce(c)).unwrap().is_none());
}

#[test]
fn eliminations_have_their_textbook_values() {
    let poly = |terms: &[([u32; 3], i64)]| {
        Polynomial::from_terms(&Field::rationals(), ["x0", "x1", "x2"], terms.iter().copied())
            .unwrap()
    };
    let mut e = empty("Q", 3);
    let f = e.push(Node::Leaf(poly(&[([3, 0, 0], 1), ([1, 1, 0], 1), ([0, 0, 1], 1)])));
    let g = e.push(Node::Leaf(poly(&[([1, 0, 0], 1), ([0, 0, 0], -2)])));
    e.push(Node::Discriminant { f, variable: 0 });
    assert_eq!(e.expanded(), poly(&[([0, 3, 0], -4), ([0, 0, 2], -27)]));
    e.push(Node::Resultant { f: g, g: f, variable: 0 });
    assert_eq!(e.expanded(), poly(&[([0, 0, 0], 8), ([0, 1, 0], 2), ([0, 0, 1], 1)]));
    e.push(Node::Resultant { f, g, variable: 0 });
    assert_eq!(e.expanded(), poly(&[([0, 0, 0], -8), ([0, 1, 0], -2), ([0, 0, 1], -1)]));
}

#[test]
fn an_operand_too_large_to_expand_is_taken_at_its_true_degree() {
    let mut rng = Rng::new(3);
    for field in ["Q", "GF(7)"] {
        let mut e = toeplitz(field, 13);
        let (large, small, g) =
            (e.root(), e.push_random(4, 2, &mut rng), e.push_random(3, 1, &mut rng));
        let f = e.push(Node::Sum(vec![(large, false), (small, false), (large, true)]));
        e.push(Node::Resultant { f: small, g, variable: 1 });
        let expanded = e.expanded();
        e.push(Node::Resultant { f, g, variable: 1 });
        assert_same_values(&e, &expanded, &mut rng);
    }
}

#[test]
fn a_large_matrix_in_one_variable_expands() {
    let (mut rng, mut e) = (Rng::new(4), empty("Q", 1));
    e.push_determinant(20, |e, i, j| e.push_random((i + j) % 3, 1, &mut rng));
    assert_same_values(
        &e,
        &e.expand(EXPANSION_BUDGET, &Context::default()).unwrap().unwrap(),
        &mut rng,
    );
}

#[test]
fn what_is_too_large_is_not_expanded() {
    let mut rng = Rng::new(5);
    let mut vandermonde = empty("Q", 20);
    vandermonde.push_determinant(20, |e, i, j| {
        let x = e.push_variable(i);
        e.push(Node::Power(x, j as u64))
    });
    assert_eq!(vandermonde.bounds().numerator.total, 190);
    assert_eq!(vandermonde.bounds().numerator.degrees, [19; 20]);
    let mut product = empty("Q", 12);
    let factors = (0..40).map(|_| product.push_random(8, 1, &mut rng)).collect();
    let summands = vec![(product.push(Node::Product(factors)), false), (0, false)];
    product.push(Node::Sum(summands));
    let mut power = empty("Q", 3);
    let base = power.push_random(5, 3, &mut rng);
    power.push(Node::Power(base, 100_000));
    for expression in [toeplitz("Q", 12), toeplitz("Q", 40), vandermonde, product, power] {
        assert_eq!(expression.expand(EXPANSION_BUDGET, &Context::default()).unwrap(), None);
    }
    assert_eq!(toeplitz("Q", 8).expanded().terms().len(), 1628);
}

#[test]
fn deep_expressions_need_no_stack() {
    let mut e = empty("Q", 1);
    let x = e.push_variable(0);
    (0..100_000).fold(x, |sum, _| e.push(Node::Sum(vec![(sum, false), (x, false)])));
    let expanded = e.expand(0, &Context::default()).unwrap().unwrap();
    assert_eq!(expanded.to_string(), "100001*x0");
    assert_same_values(&e, &expanded, &mut Rng::new(6));
}

#[test]
fn pieces_multiply_to_the_whole() {
    let (mut rng, mut e) = (Rng::new(7), empty("Q", 2));
    let [a, b, c] =
        [(3, 2), (2, 2), (1, 0)].map(|(terms, degree)| e.push_random(terms, degree, &mut rng));
    let (square, negated) = (e.push(Node::Power(a, 2)), e.push(Node::Sum(vec![(b, true)])));
    let product = e.push(Node::Product(vec![square, negated, a]));
    let quotient = e.push(Node::Quotient(product, c));
    e.push(Node::Power(quotient, 3));
    let pieces = e.pieces().unwrap();
    assert_eq!(pieces.iter().map(|piece| piece.1).collect::<Vec<_>>(), [9, 3, 1, 3]);
    let pieces: Vec<_> = pieces.iter().map(|(piece, power)| (piece.expanded(), *power)).collect();
    assert!(
        check::agrees(&e.clone().into(), &pieces, &[], &mut rng, &Context::default())
            .unwrap()
            .is_some()
    );
    e.push(Node::Quotient(product, b));
    assert_eq!(e.pieces().unwrap().len(), 1);
}

#[test]
fn bad_divisions_are_errors() {
    let mut e = empty("Q", 2);
    let (x, y) = (e.push_variable(0), e.push_variable(1));
    let zero = e.push(Node::Sum(vec![(x, false), (x, true)]));
    let quotient = e.push(Node::Quotient(y, x));
    let last = [
        Node::Power(quotient, 1),
        Node::Quotient(y, zero),
        Node::Discriminant { f: quotient, variable: 0 },
    ];
    for (node, words) in last.into_iter().zip(["not exact", "by zero", "not a polynomial in x0"]) {
        e.push(node);
        let error = e.expand(EXPANSION_BUDGET, &Context::default()).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_final_tests_accept_only_the_truth() {
    let (mut rng, context) = (Rng::new(8), Context::default());
    for field in FIELDS {
        let expression = toeplitz(field, 4);
        let (truth, source) = (expression.expanded(), Source::from(expression));
        // Over GF(2) and GF(7), the change vanishes at every point of the field itself.
        let change =
            [([7, 0, 0, 0], 1), ([1, 0, 0, 0], -1)].map(|(e, c)| (e, truth.field().int(c)));
        let change = Poly::from_terms(truth.field(), 4, change).unwrap();
        let wrong = truth.with_numerator(truth.numerator().add(truth.field(), &change));
        for (claim, holds) in [(&truth, true), (&wrong, false)] {
            let (once, twice) = ([(claim.clone(), 1)], [(claim.clone(), 2)]);
            let verdicts = [
                check::agrees(&source, &twice, &once, &mut rng, &context),
                check::divides(&source, &once, &mut rng, &context),
            ];
            assert!(
                verdicts.into_iter().all(|verdict| verdict.unwrap().is_some() == holds),
                "{field}"
            );
        }
    }
}

#[test]
fn an_opaque_box_is_checked_with_few_probes_and_a_stated_assumption() {
    let (mut rng, context, mut e) = (Rng::new(9), Context::default(), empty("Q", 2));
    e.push_variable(1);
    let source =
        Source::opaque(e.field.clone(), e.variables.clone(), Arc::new(|_, x: &[u64]| x[1]));
    let bound =
        check::agrees(&source, &[(e.expanded(), 1)], &[], &mut rng, &context).unwrap().unwrap();
    assert!(bound.probability() <= 2f64.powi(-64) && bound.assumption().unwrap().contains("2^20"));
    assert!(context.probes() <= 4, "{}", context.probes());
    let cube = source.times(&[(source.clone(), 4)], &[(Source::from(e), 2)]);
    assert_eq!(lines::multiplicity_gcd(&cube, 0, &mut rng, &context).unwrap().0, Some(3));
}
