//! Factorization into irreducible polynomials.

use std::fmt;
use std::slice::from_ref;

use super::{Guarantee, Input, Method, Solver, Stats};
use crate::algebraic::{Algebra, Product};
use crate::arith::{Integer, Ring};
use crate::base::{Context, ErrorKind, Result, Rng, StableSort, limits};
use crate::blackbox::{ErrorBound, Source};
use crate::engine::stepwise::{Found, Wanted};
use crate::expression::{Expression, Node};
use crate::rational::Alphabet;
use crate::sparse::{Format, Poly, Polynomial};

/// A unit and irreducible factors with their multiplicities. It prints as one expression.
///
/// Over Q the factors are primitive integer polynomials with a positive leading coefficient, and
/// over other fields they are monic. Those with fewer terms come first.
///
/// ```
/// let f: sparsefactor::Polynomial = "x^3/2 - x^2 + x/2".parse()?;
/// let answer = sparsefactor::factor(&f)?;
/// assert_eq!(answer.to_string(), "1/2*x*(x - 1)^2");
/// assert_eq!(answer.factors()[1], ("x - 1".parse()?, 2));
///
/// let quotient: sparsefactor::Input = "(x^2 - 1)/(2*x^2 - 2*x)".parse()?;
/// assert_eq!(sparsefactor::factor(quotient)?.to_string(), "(x + 1)/(2*x)");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Factorization {
    pub(super) unit: Option<Polynomial>,
    pub(super) factors: Vec<(Polynomial, u64)>,
    pub(super) denominator: Vec<(Polynomial, u64)>,
    pub(super) guarantee: Guarantee,
    pub(super) stats: Stats,
}

impl Factorization {
    /// The constant that times the factors gives the input; 0 if that is zero. There is none if
    /// factors were left out.
    pub fn unit(&self) -> Option<&Polynomial> {
        self.unit.as_ref()
    }

    /// The distinct irreducible factors of the numerator, each with its multiplicity.
    pub fn factors(&self) -> &[(Polynomial, u64)] {
        &self.factors
    }

    /// Those of the denominator, in lowest terms. A polynomial has none.
    pub fn denominator(&self) -> &[(Polynomial, u64)] {
        &self.denominator
    }

    /// The factors, and then those of the denominator with negative exponents.
    pub fn powers(&self) -> Vec<(Polynomial, i64)> {
        signed(&self.factors, &self.denominator)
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

    pub(super) fn into_parts(self) -> (Option<Polynomial>, Vec<(Polynomial, i64)>, Guarantee) {
        let powers = self.powers();
        (self.unit, powers, self.guarantee)
    }
}

impl fmt::Display for Factorization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Format::Plain.quotient(self.unit(), &self.powers()))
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
/// `f` divides by zero, its black box fails, or the work passes a limit.
pub fn factor(f: impl Into<Input>) -> Result<Factorization> {
    Solver::new().factor(f)
}

impl Solver {
    /// The irreducible factors of `f` over its field; of a quotient, those of both sides in lowest
    /// terms.
    ///
    /// An expression is factored piece by piece. The answer is proved if every piece is expanded
    /// or is cheap to expand, and probable otherwise.
    ///
    /// # Errors
    ///
    /// `f` divides by zero, its black box fails, the work passes a limit, the time runs out,
    /// or the work is cancelled.
    pub fn factor(&self, f: impl Into<Input>) -> Result<Factorization> {
        let source = f.into().source;
        let (found, stats) = self.run(|rng, context| self.factor_source(&source, rng, context))?;
        Ok(Factorization { stats, ..found })
    }

    pub(super) fn factor_source(
        &self,
        source: &Source,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Factorization> {
        if let Some(mut algebra) = Algebra::of(source, rng, context) {
            let f = algebra.evaluate(source)?;
            return self.factor_algebraic(&f, &mut algebra);
        }
        match source {
            Source::Expression(f) if divides(f) => {
                self.factor_quotient(f, &mut Alphabet::new(&f.field, &f.variables), rng, context)
            }
            Source::Opaque(_) => self.factor_probed(source, rng, context),
            _ => self.factor_polynomial(source, rng, context),
        }
    }

    pub(super) fn factor_algebraic(
        &self,
        f: &Product,
        algebra: &mut Algebra,
    ) -> Result<Factorization> {
        self.check_method(algebra.field)?;
        let mut found = algebra.factor(f)?;
        let count = found.powers.len();
        found.powers.retain(|(g, _)| algebra.allows(self.wanted, g));
        Ok(Factorization {
            unit: (found.powers.len() == count).then(|| algebra.constant(&found.unit)),
            factors: algebra.monic_side(&found, 1)?,
            denominator: algebra.monic_side(&found, -1)?,
            guarantee: Guarantee::Proved,
            stats: Stats::default(),
        })
    }

    /// By exact arithmetic, or else from values.
    pub(super) fn factor_quotient(
        &self,
        f: &Expression,
        alphabet: &mut Alphabet,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Factorization> {
        let refusal = match self.factor_exactly(f, alphabet, rng, context) {
            Err(error) if error.kind() == ErrorKind::Limit => error,
            found => return found,
        };
        match self.factor_probed(&f.clone().into(), rng, context) {
            // Its values were of no use either, so the limit is what stands in the way.
            Err(error) if matches!(error.kind(), ErrorKind::Input | ErrorKind::BlackBox) => {
                Err(refusal)
            }
            found => found,
        }
    }

    fn factor_exactly(
        &self,
        f: &Expression,
        alphabet: &mut Alphabet,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Factorization> {
        let (guarantee, stats) = (Guarantee::Proved, Stats::default());
        if self.method == Method::Auto && !self.wanted.is_limited() {
            let found = alphabet.factor(f, rng, context)?;
            let (factors, denominator) = (found.side(1), found.side(-1));
            return Ok(Factorization {
                unit: Some(found.unit),
                factors,
                denominator,
                guarantee,
                stats,
            });
        }
        // The sides have no factor in common, so each is factored by itself.
        let lowest = alphabet.cancel(f, rng, context)?;
        let mut side = |constant: &Polynomial, sign| {
            let powers = [vec![(constant.clone(), 1)], lowest.side(sign)].concat();
            self.find(&Expression::product(&powers).into(), rng, context)
        };
        let (above, below) = (side(&lowest.unit, 1)?, side(&alphabet.one(), -1)?);
        // The bases are normalized, so the denominator has the unit 1.
        let unit = above.unit.filter(|_| below.complete);
        let bound = above.bound.into_iter().chain(below.bound).reduce(ErrorBound::and);
        let (factors, denominator, guarantee) =
            (above.factors, below.factors, self.earned(&[], bound)?);
        Ok(Factorization { unit, factors, denominator, guarantee, stats })
    }

    fn factor_probed(
        &self,
        source: &Source,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Factorization> {
        match self.factor_by_values(source, rng, context)? {
            Some(quotient) => Ok(quotient),
            None => self.factor_polynomial(source, rng, context),
        }
    }

    fn factor_polynomial(
        &self,
        source: &Source,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Factorization> {
        let Found { unit, factors, bound, .. } = self.find(source, rng, context)?;
        let (guarantee, stats) = (self.earned(from_ref(source), bound)?, Stats::default());
        Ok(Factorization { unit, factors, denominator: Vec::new(), guarantee, stats })
    }

    fn find(&self, source: &Source, rng: &mut Rng, context: &Context) -> Result<Found> {
        let source = &self.prepared(from_ref(source), rng, context)?[0];
        let found = factors_of(source, self.wanted, self.method, rng, context)?;
        if !self.certify || found.bound.is_none() {
            return Ok(found);
        }
        // To prove that no wanted factor is missing, the others are built too.
        let mut all = factors_of(source, Wanted::default(), self.method, rng, context)?;
        let count = all.factors.len();
        all.factors.retain(|(g, _)| self.wanted.allows(g.numerator()));
        let complete = all.factors.len() == count;
        Ok(Found { unit: all.unit.filter(|_| complete), complete, ..all })
    }
}

/// One list, in which the powers from `below` have negative exponents.
pub(super) fn signed(
    above: &[(Polynomial, u64)],
    below: &[(Polynomial, u64)],
) -> Vec<(Polynomial, i64)> {
    let above = above.iter().map(|(base, exponent)| (base.clone(), *exponent as i64));
    above.chain(below.iter().map(|(base, exponent)| (base.clone(), -(*exponent as i64)))).collect()
}

/// Whether `f` divides by anything but a plain number.
pub(super) fn divides(f: &Expression) -> bool {
    let is_number =
        |id: usize| matches!(&f.nodes[id], Node::Leaf(leaf) if leaf.numerator().is_constant());
    f.nodes.iter().any(|node| matches!(node, Node::Quotient(_, divisor) if !is_number(*divisor)))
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
    pieces.stable_sort_by_key(|(piece, _)| !matches!(piece, Source::Expanded(f) if f.is_zero()));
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
    factors.stable_sort_by(|a, b| a.0.numerator().cmp(b.0.numerator()));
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
