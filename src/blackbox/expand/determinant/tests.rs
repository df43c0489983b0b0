use proptest::prelude::{prop_assert_eq, proptest};

use super::*;
use crate::arith::{Field, Ring};
use crate::base::{Context, Rng};
use crate::blackbox::{EXPANSION_BUDGET, Source};
use crate::expression::{Expression, Node};
use crate::sparse::Polynomial;
use crate::testing::config;

type Matrix = Vec<Vec<P>>;

fn matrix(size: usize, mut entry: impl FnMut(usize, usize) -> P) -> Matrix {
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

fn source(rows: &Matrix) -> Source {
    let field = Field::rationals();
    let variables: std::sync::Arc<[String]> =
        (0..rows[0][0].variables()).map(|v| format!("x{v}")).collect();
    let leaf = |f| Node::Leaf(Polynomial::new(field.clone(), variables.clone(), f, Integer::ONE));
    let mut nodes: Vec<Node> = rows.concat().into_iter().map(leaf).collect();
    nodes.push(Node::Determinant { size: rows.len(), entries: (0..nodes.len()).collect() });
    Expression { field, variables, nodes }.into()
}

fn expanded(rows: &Matrix) -> P {
    match source(rows) {
        Source::Expression(f) => f.expand(EXPANSION_BUDGET, &Context::default()).unwrap().unwrap(),
        Source::Expanded(f) => f,
        Source::Opaque(_) => unreachable!(),
    }
    .numerator()
    .clone()
}

fn by_definition(rows: &[Vec<P>], meter: &Meter) -> P {
    let Some((first, rest)) = rows.split_first() else { return meter.constant(Integer::ONE) };
    let summand = |(j, entry): (usize, &P)| {
        let minor: Matrix = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
        meter.signed(meter.mul(entry, &by_definition(&minor, meter)).unwrap(), j % 2 == 1)
    };
    meter
        .sum(first.iter().enumerate().filter(|(_, f)| !f.is_zero()).map(summand).collect())
        .unwrap()
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn every_method_agrees_with_the_definition(size in 1..11usize, seed: u64) {
        let (field, context, rng) = (&Field::rationals(), &Context::default(), &mut Rng::new(seed));
        let meter = &Meter::new(field, 2, f64::INFINITY, context);
        let (per_row, mut diagonal) = (1 + rng.index(3), Vec::from_iter(0..size));
        rng.shuffle(&mut diagonal);
        let rows = matrix(size, |i, j| {
            let is_present = rng.index(size) < per_row || j == diagonal[i] && rng.below(20) > 0;
            let term = |_| ([rng.below(2) as u32, rng.below(2) as u32], field.int(rng.below(5) as i64 - 2));
            Poly::from_terms(field, 2, (0..2 * usize::from(is_present)).map(term)).unwrap()
        });
        let expected = &by_definition(&rows, meter);
        prop_assert_eq!(&expanded(&rows), expected);
        prop_assert_eq!(&of_polynomials(rows.clone(), meter)?, expected);
        let present = |row: Vec<P>| row.into_iter().enumerate().filter(|f| !f.1.is_zero()).collect();
        let rows: Vec<Row> = rows.into_iter().map(present).collect();
        prop_assert_eq!(&minors::Expansion::new(&rows).unwrap().run(meter)?, expected);
        prop_assert_eq!(&bareiss::determinant(rows, meter)?, expected);
    }
}

#[test]
fn a_triangular_matrix_falls_into_its_diagonal() {
    let (field, size) = (&Field::rationals(), 80);
    let entry = |i, j| if i > j { Poly::zero(size) } else { Poly::variable(field, size, j) };
    let pieces = source(&matrix(size, |i, j| entry(i * 7 % size, j))).pieces().unwrap();
    let is_variable = |f: &Polynomial| f.numerator().total_degree() == 1;
    let variables =
        pieces.iter().filter(|(f, _)| matches!(f, Source::Expanded(f) if is_variable(f)));
    assert_eq!(variables.count(), size);
}

#[test]
fn large_sparse_matrices_are_expanded() {
    let (field, size) = (&Field::rationals(), 100);
    let (x, constant) = (Poly::variable(field, 1, 0), |c| Poly::constant(field, 1, field.int(c)));
    let binomial = |high: u32, low: u32, c| {
        Poly::from_terms(field, 1, [([high], field.one()), ([low], field.int(c))]).unwrap()
    };
    let with_ones = |is_one: &dyn Fn(usize, usize) -> bool| {
        expanded(&matrix(
            size,
            |i, j| if i == j { x.clone() } else { constant(is_one(i, j).into()) },
        ))
    };
    assert_eq!(with_ones(&|i, j| j == (i + 37) % size), binomial(100, 0, -1));
    assert_eq!(with_ones(&|i, j| i == 0 || j == 0), binomial(100, 98, -99));
}
