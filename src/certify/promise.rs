//! What the user vouches for about an opaque black box.

use std::fmt;
use std::str::FromStr;

use super::Powers;
use crate::arith::Field;
use crate::base::{Context, Error, Result};
use crate::blackbox::{EXPANSION_BUDGET, Size};
use crate::expression::Expression;

/// The promise that a black box computes a product of a few small polynomials.
///
/// The polynomials need not be irreducible or distinct. Over Q their coefficients are integers.
///
/// ```
/// use sparsefactor::Promise;
/// let promise: Promise = "factors=3,terms=5,degree=2,bits=7".parse()?;
/// assert_eq!(promise, Promise::new(3, 5, 2).with_bits(7));
/// assert_eq!(promise.to_string(), "factors=3,terms=5,degree=2,bits=7");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Promise {
    pub(crate) factors: u64,
    pub(crate) terms: u64,
    pub(crate) degree: u64,
    bits: Option<u64>,
}

impl Promise {
    /// At most `factors` polynomials, each of at most `terms` terms and of at most `degree` in
    /// each variable. A zero counts as one.
    pub fn new(factors: u64, terms: u64, degree: u64) -> Self {
        Self { factors: factors.max(1), terms: terms.max(1), degree: degree.max(1), bits: None }
    }

    /// Their coefficients are less than `2^bits` in absolute value. It is needed over Q only.
    #[must_use]
    pub fn with_bits(self, bits: u64) -> Self {
        Self { bits: Some(bits), ..self }
    }

    /// The most irreducible factors, other than variables, of one polynomial: d log s.
    pub(crate) fn factors_of_one(self) -> u64 {
        self.degree.saturating_mul(self.terms.ilog2().into())
    }

    /// Bounds on the product.
    pub(super) fn size(self, field: &Field, variables: usize) -> Result<Size> {
        let bits = self.bits.or(field.finite().map(|_| 0)).ok_or_else(|| {
            Error::input("over Q the promise must also bound the coefficients, with bits=B")
        })?;
        let terms = self.terms as f64;
        let one = Size::within(variables, self.degree, terms, bits as f64 + terms.log2());
        Ok(one.product_of(self.factors))
    }

    /// Fails if no product within the promise has these irreducible factors and this unit.
    pub(super) fn check(self, candidate: &Powers, context: &Context) -> Result<()> {
        let product = Expression::product(candidate);
        let (field, actual) = (&product.field, product.bounds().numerator);
        let promised = self.size(field, product.variables.len())?;
        let most = |degrees: &[u64]| degrees.iter().copied().max().unwrap_or(0);
        let within = |what: &str, found: f64, allowed: f64| {
            if found <= allowed {
                return Ok(());
            }
            Err(Error::black_box(format!(
                "the black box breaks its promise: {what} is {found}, and {self} allows {allowed}"
            )))
        };
        within("its degree", most(&actual.degrees) as f64, most(&promised.degrees) as f64)?;
        let mut count = 0.0;
        for (g, multiplicity) in candidate {
            let (size, terms) = (Size::of(g.numerator()), g.numerator().len() as f64);
            within("the degree of a factor", most(&size.degrees) as f64, self.degree as f64)?;
            // These factors of a sparse polynomial are no denser than it is.
            if most(&size.degrees) <= 1 || self.degree <= 2 {
                within("the number of terms of a factor", terms, self.terms as f64)?;
            }
            if !g.denominator().is_one() {
                return Err(Error::black_box(
                    "the black box breaks its promise: its coefficients are not integers",
                ));
            }
            count += if terms > 1.0 { *multiplicity as f64 } else { 0.0 };
        }
        within(
            "the number of its factors",
            count,
            self.factors as f64 * self.factors_of_one() as f64,
        )?;
        let Some(f) = product.expand(EXPANSION_BUDGET / 8, context)? else { return Ok(()) };
        within("the number of its terms", f.numerator().len() as f64, promised.terms)?;
        let coefficients = f.numerator().coefficients().iter().filter(|_| field.finite().is_none());
        let bits = coefficients.map(|c| c.bits()).max().unwrap_or(0);
        within("the number of bits of a coefficient", bits as f64, promised.bits.ceil())
    }
}

impl FromStr for Promise {
    type Err = Error;

    /// Reads `factors=L,terms=S,degree=D,bits=B`, in any order. `factors` defaults to 1.
    fn from_str(text: &str) -> Result<Self> {
        const KEYS: [&str; 4] = ["factors", "terms", "degree", "bits"];
        let fault = |what: String| {
            Error::input(format!("{what}; a promise reads factors=L,terms=S,degree=D,bits=B"))
        };
        let mut values = [None; 4];
        for part in text.split(',').map(str::trim) {
            let (key, value) = part.split_once('=').unwrap_or((part, ""));
            let place = KEYS.iter().position(|known| *known == key.trim());
            let place = place.ok_or_else(|| fault(format!("`{key}` is not a bound")))?;
            let value = value.trim().parse().ok().filter(|&value: &u64| value > 0);
            let value = value.ok_or_else(|| fault(format!("`{key}` needs a positive integer")))?;
            if values[place].replace(value).is_some() {
                return Err(fault(format!("`{key}` is given twice")));
            }
        }
        let [factors, Some(terms), Some(degree), bits] = values else {
            return Err(fault("`terms` and `degree` are needed".into()));
        };
        Ok(Self { factors: factors.unwrap_or(1), terms, degree, bits })
    }
}

impl fmt::Display for Promise {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "factors={},terms={},degree={}", self.factors, self.terms, self.degree)?;
        self.bits.iter().try_for_each(|bits| write!(out, ",bits={bits}"))
    }
}
