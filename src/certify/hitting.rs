//! Sets of points on which no polynomial within given bounds vanishes, unless it is zero.

use std::collections::HashSet;

use crate::arith::primes::primes_from;
use crate::arith::{Field, FiniteField, with_field};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::blackbox::trial::Trial;
use crate::blackbox::{Size, Source};
use crate::dense::Extension;
use crate::engine::generator::{exponents, prime_above};
use crate::interpolation::WORDS_IN_A_BATCH;

/// Over Q each prime is above `2^PRIME_BITS`.
const PRIME_BITS: u32 = 61;

/// The order of an element is checked up to this, in about twice its square root of steps.
const LARGEST_ORDER: u64 = 1 << 42;

/// The points whose coordinates are `w^(j * weight)`, for `j < length`.
#[derive(Clone, Debug)]
struct Progression {
    weights: Vec<(usize, u64)>,
    length: u64,
}

#[derive(Clone, Debug)]
enum Shape {
    /// Each block of variables runs through its own progression, whose weights give distinct
    /// monomials distinct powers of w. A Vandermonde matrix is regular, so as many points as there
    /// are terms leave one coefficient alive for the next block. Blocks of one variable are a grid.
    Blocks(Vec<Progression>),
    /// Klivans and Spielman's curves `x_i = t^(k^i mod q)` for k up to `curves`, with `length`
    /// values of t on each. Two monomials merge on fewer than n curves, so on one curve the first
    /// term merges with no other, and the image is not zero and of degree below `length`.
    Generator { curves: u64, q: u64, length: u64 },
}

#[derive(Clone, Debug)]
pub(super) struct HittingSet {
    shape: Shape,
    /// The element w must have at least this order.
    order: u64,
    /// In each field.
    points: f64,
    /// Over Q, enough that their product exceeds every coefficient.
    primes: u64,
}

impl HittingSet {
    /// Refuses if even the cheapest takes too many probes.
    pub fn cheapest(field: &Field, size: &Size) -> Result<Self> {
        let sets =
            [Self::blocks(size, 0), Self::blocks(size, LARGEST_ORDER), Self::generator(size)];
        let [first, others @ ..] = sets;
        let cheaper = |best: Self, next: Self| if next.points < best.points { next } else { best };
        let mut set = others.into_iter().fold(first, cheaper);
        if field.finite().is_none() {
            set.primes = ((size.bits + 1.0) / f64::from(PRIME_BITS)).ceil() as u64;
        }
        let (probes, limit) = (set.points * set.primes as f64, limits::CERTIFYING_PROBES);
        if probes <= limit.most as f64 && set.order <= LARGEST_ORDER {
            return Ok(set);
        }
        let count = match probes {
            ..1e12 => format!("{probes:.0}"),
            ..1e99 => format!("{probes:.1e}"),
            _ => "more than 1e99".into(),
        };
        Err(Error::limit(format!("a certificate takes {count} probes, {}", limit.refusal())))
    }

    /// A block takes in variables while it has at most `capacity` monomials.
    pub fn blocks(size: &Size, capacity: u64) -> Self {
        let mut blocks: Vec<Progression> = Vec::new();
        for (variable, &degree) in size.degrees.iter().enumerate().filter(|(_, d)| **d > 0) {
            let side = degree.saturating_add(1);
            match blocks.last_mut().filter(|last| last.length.saturating_mul(side) <= capacity) {
                Some(last) => {
                    last.weights.push((variable, last.length));
                    last.length *= side;
                }
                None => blocks.push(Progression { weights: vec![(variable, 1)], length: side }),
            }
        }
        let order = blocks.iter().map(|block| block.length).max().unwrap_or(1);
        for block in &mut blocks {
            block.length = block.length.min(size.terms.ceil().max(1.0) as u64);
        }
        let points = blocks.iter().map(|block| block.length as f64).product();
        Self { shape: Shape::Blocks(blocks), order, points, primes: 1 }
    }

    pub fn generator(size: &Size) -> Self {
        let curves = size.degrees.len() as f64 * size.terms.ceil() + 1.0;
        let least = curves.max(size.degrees.iter().copied().max().unwrap_or(0) as f64);
        let q = prime_above((least as u64).min(LARGEST_ORDER));
        let length = (size.total as f64 * (q as f64 - 1.0).max(least)) + 1.0;
        let shape = Shape::Generator { curves: curves as u64, q, length: length as u64 };
        Self { shape, order: length as u64, points: curves * length, primes: 1 }
    }

    /// Whether two polynomials, whose difference is within the bounds, are equal.
    pub fn agree(&self, sides: [&Source; 2], context: &Context) -> Result<bool> {
        let base = sides[0].field();
        let mut primes = primes_from(1 << PRIME_BITS);
        for _ in 0..self.primes {
            let trial = match base.finite() {
                // Four times the order leaves many elements that reach it.
                Some(_) => {
                    Trial::within(Extension::new(base, self.order.ilog2() as usize + 3, context)?)
                }
                None => Trial::fixed(&primes.next().ok_or_else(pole)?.characteristic()),
            };
            if !with_field!(&trial.field, field => self.agree_in(field, &trial, sides, context))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn agree_in<F: FiniteField>(
        &self,
        field: &F,
        trial: &Trial,
        sides: [&Source; 2],
        context: &Context,
    ) -> Result<bool> {
        let variables = sides[0].variables().len();
        let [left, right] = sides.map(|side| trial.bind(side, field)?.ok_or_else(pole));
        let (left, right, mut batch) = (left?, right?, Vec::new());
        let mut points =
            self.points(field, variables, element_of_order(field, self.order, context)?);
        loop {
            context.check()?;
            batch.clear();
            let rows = points.by_ref().take((WORDS_IN_A_BATCH / 8 / variables.max(1)).max(1));
            if rows.map(|point| batch.extend(point)).count() == 0 {
                return Ok(true);
            }
            let values = left.values(&batch, context)?;
            if values.contains(&None) {
                return Err(pole());
            }
            if values != right.values(&batch, context)? {
                return Ok(false);
            }
        }
    }

    fn points<'a, F: FiniteField>(
        &'a self,
        field: &'a F,
        variables: usize,
        w: F::Elem,
    ) -> Box<dyn Iterator<Item = Vec<F::Elem>> + 'a> {
        let ones = vec![field.one(); variables];
        let along = move |start: Vec<F::Elem>, ratios: Vec<F::Elem>, length: u64| {
            let next = move |point: &Vec<F::Elem>| {
                let mut next = point.clone();
                field.mul_each(&mut next, &ratios);
                Some(next)
            };
            std::iter::successors(Some(start), next).take(length as usize)
        };
        match self.shape {
            Shape::Generator { curves, q, length } => Box::new((1..=curves).flat_map(move |k| {
                let ratios = exponents(k, q).take(variables).map(|weight| field.pow(&w, weight));
                along(ones.clone(), ratios.collect(), length)
            })),
            Shape::Blocks(ref blocks) => {
                let origin: Box<dyn Iterator<Item = _>> = Box::new(std::iter::once(ones.clone()));
                blocks.iter().fold(origin, |starts, block| {
                    let mut ratios = ones.clone();
                    block.weights.iter().for_each(|&(i, weight)| ratios[i] = field.pow(&w, weight));
                    Box::new(
                        starts.flat_map(move |start| along(start, ratios.clone(), block.length)),
                    )
                })
            }
        }
    }
}

fn pole() -> Error {
    Error::limit("a point of the certificate is a pole of the input")
}

/// An element whose first `order` powers are distinct, proved so by baby steps and giant steps.
pub(super) fn element_of_order<F: FiniteField>(
    field: &F,
    order: u64,
    context: &Context,
) -> Result<F::Elem> {
    let (stride, mut sequence) = (order.isqrt() as usize + 1, Rng::new(order));
    loop {
        context.check()?;
        let w = field.random_unit(&mut sequence);
        let small: HashSet<F::Elem> = field.powers(&w, stride).into_iter().collect();
        // w^(j * stride) = w^i would show an order that divides j * stride - i.
        let giants = field.powers(&field.pow(&w, stride as u64), stride + 1);
        if small.len() == stride && giants[1..].iter().all(|giant| !small.contains(giant)) {
            return Ok(w);
        }
    }
}
