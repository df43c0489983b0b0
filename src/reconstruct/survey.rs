//! What the lines through one random point, the anchor, tell about the outputs.

use super::fraction::{self, DENOMINATOR, Fraction, NUMERATOR, SIDES};
use super::lines::{self, Samples};
use super::oracle::Oracle;
use crate::arith::FiniteField;
use crate::base::{Error, Rng, StableSort, limits};
use crate::dense;
use crate::engine::stepwise::attempt::{Attempt, require};

/// With more variables the first line goes ahead, as a model for the others.
const FEW_VARIABLES: usize = 5;

/// The total degrees of the two sides of each output.
pub(super) type TotalDegrees = Vec<[u64; 2]>;

pub(super) struct Survey<E> {
    pub anchor: Vec<E>,
    /// The outputs at the anchor.
    pub values: Vec<E>,
    /// For each variable and output: the function of the factor by which that variable is scaled.
    pub axes: Vec<Vec<Fraction<E>>>,
}

impl<E: Clone> Survey<E> {
    pub fn new<F: FiniteField<Elem = E>>(
        oracle: &Oracle<F>,
        names: &[String],
        rng: &mut Rng,
    ) -> Attempt<Self> {
        oracle.context.stage("measuring degrees");
        let (field, anchor) = (oracle.field, oracle.random_point(rng));
        let start = Samples {
            places: vec![field.one()],
            rows: oracle.values(std::slice::from_ref(&anchor))?,
        };
        let mut axes: Vec<Vec<Fraction<E>>> = Vec::new();
        while axes.len() < anchor.len() {
            let first = axes.len();
            let count = if first == 0 && anchor.len() > FEW_VARIABLES { 1 } else { anchor.len() };
            let point = |line: usize, scale: &E| {
                let mut point = anchor.clone();
                point[first + line] = field.mul(&point[first + line], scale);
                point
            };
            let models = axes.first().map_or(&[][..], Vec::as_slice);
            let found = oracle.on_lines(vec![start.clone(); count - first], &point, models, rng)?;
            axes.extend(found.map_err(|line| no_fraction(&names[first + line]))?);
        }
        let values = start.rows.concat();
        for axis in &axes {
            for (fraction, value) in axis.iter().zip(&values) {
                for side in fraction {
                    limits::PROBED_DEGREE.check(fraction::degree(side) as u64)?;
                }
                require(field.is_zero(value) == fraction[NUMERATOR].is_empty())?;
            }
        }
        Ok(Self { anchor, values, axes })
    }

    /// The highest degree of an output's `side` in `variable`.
    pub fn degree(&self, variable: usize, side: usize) -> usize {
        self.axes[variable].iter().map(|f| fraction::degree(&f[side])).max().unwrap_or(0)
    }

    /// The variables that occur. Each costs a probe for each term before it, so the one that
    /// multiplies the terms most comes last.
    pub fn order<F: FiniteField<Elem = E>>(&self, field: &F) -> Vec<usize> {
        let occurs = |&v: &usize| SIDES.iter().any(|&side| self.degree(v, side) > 0);
        let mut order: Vec<usize> = (0..self.axes.len()).filter(occurs).collect();
        order.stable_sort_by_cached_key(|&v| (self.width(field, v), self.degree(v, DENOMINATOR)));
        order
    }

    /// The most powers of `variable` in a numerator.
    pub fn width<F: FiniteField<Elem = E>>(&self, field: &F, variable: usize) -> usize {
        let width = |f: &Fraction<E>| fraction::support(field, &f[NUMERATOR]).len();
        self.axes[variable].iter().map(width).max().unwrap_or(0)
    }

    /// x·∂P/∂x over P at the anchor, where x is `variable` and P is a `side` of an `output`.
    pub fn logarithmic_derivative<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        variable: usize,
        output: usize,
        side: usize,
    ) -> Option<E> {
        let f = &self.axes[variable][output][side];
        fraction::evaluate(field, &[dense::derivative(field, f), f.clone()], &field.one())
    }
}

/// `None` if one is past the limit on the degree.
pub(super) fn total_degrees<F: FiniteField>(
    oracle: &Oracle<F>,
    rng: &mut Rng,
) -> Attempt<Option<TotalDegrees>> {
    let line = lines::through(oracle.field, oracle.random_point(rng), oracle.random_point(rng));
    let degrees = |f: &Fraction<F::Elem>| f.each_ref().map(|side| fraction::degree(side) as u64);
    Ok(oracle.on_line(&line, rng)?.map(|fractions| fractions.iter().map(degrees).collect()))
}

fn no_fraction(variable: &str) -> Error {
    Error::black_box(format!(
        "the black box is no polynomial or rational function of {variable}, or is {}",
        limits::PROBED_DEGREE.refusal()
    ))
}
