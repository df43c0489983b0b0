//! Perfect powers.
//!
//! If g is the greatest common divisor of the multiplicities in f, then f is c times a g-th power.
//! So f is an e-th power exactly when e divides g and the constant c is an e-th power.

mod constant;
mod root;
mod sample;

use super::answer::Inquiry;
use super::pieces::{all_expanded, is_constant, is_zero};
use super::{Answer, Input, Method, Solver};
use crate::arith::{Integer, Rational, gcd};
use crate::base::{Context, Error, Result, limits, within_limits};
use crate::blackbox::{Source, lines};
use crate::certify::Promise;
use crate::engine::generator;
use crate::sparse::Polynomial;

impl Solver {
    /// Whether `f`, with its constant factor, is the `exponent`-th power of a polynomial over its field.
    ///
    /// The root of an expanded polynomial is extracted, which proves the answer. A black box is
    /// tested on a few random lines.
    ///
    /// ```
    /// use sparsefactor::{Reader, Solver};
    /// let over = |field: &str| Reader::new().field(field.parse()?).read("2*x^3 + 6*x^2 + 6*x + 2");
    /// assert!(*Solver::new().is_power(over("GF(5)")?, 3)?.value());
    /// assert!(!*Solver::new().is_power(over("GF(7)")?, 3)?.value());
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The exponent is zero, or as for [`factor`](Self::factor).
    pub fn is_power(&self, f: impl Into<Input>, exponent: u64) -> Result<Answer<bool>> {
        let refuted = |sources: &[Source], promise: Promise, context: &Context| {
            let (f, size) = (&sources[0], promise.size(&sources[0])?);
            let has_witness = exponent > 1
                && (generator::refutes_power(f, exponent, &size, context)?
                    || sample::has_a_value_that_is_no_power(f, exponent, context)?);
            Ok(has_witness.then_some(false))
        };
        self.inquire_with_promise(vec![f.into()], &refuted, |sources, inquiry| match exponent {
            0 => Err(Error::input("the exponent must be positive")),
            1 => Ok(true),
            _ => Ok(inquiry.exponent(&sources[0], exponent)? == exponent),
        })
    }

    /// The largest e for which `f` [is an e-th power](Self::is_power); 1 if it is no proper power.
    ///
    /// ```
    /// let f: sparsefactor::Input = "-8*(x^2 + 2*x*y + y^2)^3".parse()?;
    /// assert_eq!(*sparsefactor::Solver::new().largest_power(f)?.value(), 3);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is no largest, because `f` is 0, 1, -1 or a constant of a finite field; or as for
    /// [`factor`](Self::factor).
    pub fn largest_power(&self, f: impl Into<Input>) -> Result<Answer<u64>> {
        let refuted = |sources: &[Source], promise: Promise, context: &Context| {
            let size = promise.size(&sources[0])?;
            Ok(generator::refutes_power(&sources[0], 0, &size, context)?.then_some(1))
        };
        self.inquire_with_promise(vec![f.into()], &refuted, |sources, inquiry| {
            match inquiry.exponent(&sources[0], 0)? {
                0 => Err(Error::input(
                    "this constant is a power with exponents as large as one likes",
                )),
                exponent => Ok(exponent),
            }
        })
    }
}

/// A polynomial as a constant times a power. The exponent of a constant is zero.
struct Split {
    exponent: u64,
    /// It is right up to an `exponent`-th power.
    constant: Rational,
}

impl Inquiry<'_> {
    /// With `wanted` zero, the largest exponent, or zero if there is none. Otherwise `wanted` if
    /// that is an exponent, and less if it is not.
    fn exponent(&mut self, source: &Source, wanted: u64) -> Result<u64> {
        if let Some(mut algebra) = self.algebra(source) {
            return algebra.exponent(source, wanted);
        }
        let mut pieces = source.expanded_pieces(self.context)?;
        if pieces.iter().any(|(piece, _)| is_zero(piece)) {
            return Ok(wanted);
        }
        // What is written as a power of the wanted exponent has no say, unless it is zero.
        pieces.retain(|(piece, power)| {
            wanted == 0 || power % wanted != 0 || !matches!(piece, Source::Expanded(_))
        });
        let mut exponent = wanted;
        let is_product = pieces.iter().filter(|(piece, _)| !is_constant(piece)).count() > 1;
        if is_product {
            // The pieces may share factors.
            match all_expanded(&pieces).then(|| self.modest_factors(source)).transpose()?.flatten()
            {
                Some(factors) => exponent = factors.iter().map(|factor| factor.1).fold(wanted, gcd),
                None => pieces = vec![(source.clone(), 1)],
            }
        }
        let mut constants = Vec::new();
        for (piece, power) in &pieces {
            let split = match piece {
                Source::Expanded(f) if is_product || is_constant(piece) => {
                    Split { exponent: 0, constant: lead(f) }
                }
                _ => match self.split(piece, wanted / gcd(wanted, *power))? {
                    Some(split) => split,
                    None => return Ok(wanted),
                },
            };
            let common = u128::from(split.exponent) * u128::from(*power);
            exponent = match u64::try_from(common) {
                Ok(common) => gcd(exponent, common),
                Err(_) if exponent > 0 => gcd(exponent, (common % u128::from(exponent)) as u64),
                Err(_) => return Err(limits::MULTIPLICITY.refusal()),
            };
            constants.push((split.constant, *power));
        }
        if exponent < wanted {
            return Ok(exponent);
        }
        constant::Constant::new(source.field(), &constants).largest_exponent(exponent, self.context)
    }

    /// The exponent divides `wanted`. `None` for zero.
    fn split(&mut self, piece: &Source, wanted: u64) -> Result<Option<Split>> {
        let context = self.context;
        let found = match self.method {
            Method::Auto => self.multiplicity_gcd(piece, wanted)?,
            Method::Generator => {
                let mut verify = |f: &Source, wanted| self.multiplicity_gcd(f, wanted);
                generator::multiplicity_gcd(piece, wanted, &mut verify, context)?
            }
        };
        let Some(exponent) = found else { return Ok(None) };
        let constant = match piece {
            Source::Expanded(f) => lead(f),
            _ if exponent == 1 || exponent < wanted => Rational::new(Integer::ONE, Integer::ONE),
            _ => sample::constant(piece, exponent, self.rng, self.context)?,
        };
        Ok(Some(Split { exponent, constant }))
    }

    /// As [`lines::multiplicity_gcd`], but exact for an expanded `piece` of modest size.
    fn multiplicity_gcd(&mut self, piece: &Source, wanted: u64) -> Result<Option<u64>> {
        if let Source::Expanded(f) = piece {
            if f.numerator().is_constant() {
                return Ok((!f.is_zero()).then_some(wanted));
            }
            let by_roots =
                within_limits(root::largest_exponent(f, wanted, self.rng, self.context))?;
            if by_roots.is_some() {
                return Ok(by_roots);
            }
            if let Some(factors) = self.modest_factors(piece)? {
                return Ok(Some(factors.iter().map(|factor| factor.1).fold(wanted, gcd)));
            }
        }
        let found = lines::multiplicity_gcd(piece, wanted, self.rng, self.context)?;
        Ok(self.rely_on(found))
    }
}

fn lead(f: &Polynomial) -> Rational {
    Rational::new(f.numerator().coefficients()[0].clone(), f.denominator().clone())
}
