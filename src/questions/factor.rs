//! Factorization into irreducible polynomials.

use std::fmt;

use super::{Guarantee, Input, Method, Solver, Stats};
use crate::arith::{Integer, Ring};
use crate::base::{Context, Result, Rng, limits};
use crate::blackbox::{ErrorBound, Source};
use crate::engine::stepwise::{Found, Wanted};
use crate::sparse::{Format, Poly, Polynomial};

/// A unit and irreducible factors with their multiplicities. It prints as one expression.
///
/// Over Q the factors are primitive integer polynomials with a positive leading coefficient, and
/// over a finite field they are monic. Those with fewer terms come first.
///
/// ```
/// let f: sparsefactor::Polynomial = "x^3/2 - x^2 + x/2".parse()?;
/// let answer = sparsefactor::factor(&f)?;
/// assert_eq!(answer.to_string(), "1/2*x*(x - 1)^2");
/// assert_eq!(answer.factors()[1], ("x - 1".parse()?, 2));
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Factorization {
    unit: Option<Polynomial>,
    factors: Vec<(Polynomial, u64)>,
    guarantee: Guarantee,
    stats: Stats,
}

impl Factorization {
    /// The constant that times the factors gives the input; 0 if that is zero. There is none if
    /// factors were left out.
    pub fn unit(&self) -> Option<&Polynomial> {
        self.unit.as_ref()
    }

    /// The distinct irreducible factors, each with its multiplicity.
    pub fn factors(&self) -> &[(Polynomial, u64)] {
        &self.factors
    }

    /// False if [`Solver::max_terms`] or [`Solver::max_degree`] left a factor out.
    pub fn is_complete(&self) -> bool {
        self.unit.is_some()
    }

    /// How sure the answer is.
    pub fn guarantee(&self) -> &Guarantee {
        &self.guarantee
    }

    /// What it took.
    pub fn stats(&self) -> Stats {
        self.stats
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Format::Plain.product(self.unit(), self.factors()))
    }
}

/// Factors `f` as [`Solver::factor`] does with the default options.
///
/// ```
/// let f: sparsefactor::Polynomial = "x^2*y - y^3".parse()?;
/// assert_eq!(sparsefactor::factor(&f)?.to_string(), "y*(x - y)*(x + y)");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// `f` is not a polynomial, its black box fails, or the work passes a limit.
pub fn factor(f: impl Into<Input>) -> Result<Factorization> {
    Solver::new().factor(f)
}

impl Solver {
    /// The irreducible factors of `f` over its field.
    ///
    /// An expression is factored piece by piece. The answer is proved if every piece is expanded
    /// or is cheap to expand, and probable otherwise.
    ///
    /// # Errors
    ///
    /// `f` is not a polynomial, its black box fails, the work passes a limit, the time runs out,
    /// or the work is cancelled.
    pub fn factor(&self, f: impl Into<Input>) -> Result<Factorization> {
        let given = [f.into().source];
        let (found, stats) = self.run(|rng, context| {
            let source = &self.prepared(&given, rng, context)?[0];
            let found = factors_of(source, self.wanted, self.method, rng, context)?;
            if !self.certify || found.bound.is_none() {
                return Ok(found);
            }
            // To prove that no wanted factor is missing, the others are built too.
            let mut all = factors_of(source, Wanted::default(), self.method, rng, context)?;
            all.factors.retain(|(g, _)| self.wanted.allows(g.numerator()));
            Ok(Found { unit: all.unit.filter(|_| found.complete), ..all })
        })?;
        let Found { unit, factors, bound, .. } = found;
        Ok(Factorization { unit, factors, guarantee: self.earned(&given, bound)?, stats })
    }
}

pub(super) fn factors_of(
    source: &Source,
    wanted: Wanted,
    method: Method,
    rng: &mut Rng,
    context: &Context,
) -> Result<Found> {
    if !matches!(source, Source::Expression(_)) {
        return method.factor(source, &wanted, rng, context);
    }
    let mut pieces = source.expanded_pieces(context)?;
    // A zero among the pieces spares the work on the others.
    pieces.sort_by_key(|(piece, _)| !matches!(piece, Source::Expanded(f) if f.is_zero()));
    let (mut units, mut factors, mut bound) = (Vec::new(), Vec::new(), None);
    for (piece, power) in pieces {
        let found = method.factor(&piece, &wanted, rng, context)?;
        if found.unit.as_ref().is_some_and(Polynomial::is_zero) {
            return Ok(found);
        }
        units.push(found.unit.map(|unit| (unit, power)));
        factors.extend(found.factors.into_iter().map(|(g, e)| (g, e.saturating_mul(power))));
        bound = bound.into_iter().chain(found.bound).reduce(ErrorBound::and);
    }
    let units: Option<Vec<_>> = units.into_iter().collect();
    let unit = units.map(|units| product_of_units(source, &units)).transpose()?;
    Ok(Found { complete: unit.is_some(), unit, factors: merged(factors)?, bound })
}

/// In canonical order, with the multiplicities of equal factors added.
fn merged(mut factors: Vec<(Polynomial, u64)>) -> Result<Vec<(Polynomial, u64)>> {
    factors.sort_by(|a, b| a.0.numerator().cmp(b.0.numerator()));
    let merge = |equal: &[(Polynomial, u64)]| {
        let total = equal.iter().map(|&(_, e)| e).fold(0, u64::saturating_add);
        limits::MULTIPLICITY.check(total).map(|()| (equal[0].0.clone(), total))
    };
    factors.chunk_by(|a, b| a.0.numerator() == b.0.numerator()).map(merge).collect()
}

/// The product of powers of constants, none of which is zero.
fn product_of_units(source: &Source, units: &[(Polynomial, u64)]) -> Result<Polynomial> {
    let (field, variables) = (source.field(), source.variables());
    let product = |part: fn(&Polynomial) -> &Integer| {
        units.iter().try_fold(Integer::ONE, |product, (unit, power)| {
            if field.finite().is_none() {
                let growth = (part(unit).bits() as u64 - 1).saturating_mul(*power);
                limits::INTEGER_BITS.check(growth.saturating_add(product.bits() as u64))?;
            }
            Ok(field.mul(&product, &field.pow(part(unit), *power)))
        })
    };
    let numerator: Result<Integer> = product(|unit| &unit.numerator().coefficients()[0]);
    let numerator = Poly::constant(field, variables.len(), numerator?);
    Ok(Polynomial::new(
        field.clone(),
        variables.clone(),
        numerator,
        product(Polynomial::denominator)?,
    ))
}
