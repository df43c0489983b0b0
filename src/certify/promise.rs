//! What the user vouches for about an opaque black box.

use std::fmt;
use std::str::FromStr;

use super::Powers;
use crate::base::{Context, Error, Result};
use crate::blackbox::{EXPANSION_BUDGET, Size, Source};
use crate::expression::Expression;
use crate::sparse::Polynomial;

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
    pub(crate) fn size(self, source: &Source) -> Result<Size> {
        let (field, variables) = (source.field(), source.variables().len());
        let bits = self.bits.or(field.finite().map(|_| 0)).ok_or_else(|| {
            Error::input("over Q the promise must also bound the coefficients, with bits=B")
        })?;
        let terms = self.terms as f64;
        let one = Size::within(variables, self.degree, terms, bits as f64 + terms.log2());
        Ok(one.product_of(self.factors))
    }

    /// Fails if no product within the promise has these irreducible factors and this unit.
    pub(super) fn check(
        self,
        candidate: &Powers,
        promised: &Size,
        context: &Context,
    ) -> Result<()> {
        let product = Expression::product(candidate);
        let degree = largest_degree(&product.bounds().numerator);
        self.allows("its degree", degree, largest_degree(promised))?;
        let mut count = 0.0;
        for (g, multiplicity) in candidate {
            let (degree, terms) =
                (largest_degree(&Size::of(g.numerator())), g.numerator().len() as f64);
            self.allows("the degree of a factor", degree, self.degree as f64)?;
            // These factors of a sparse polynomial are no denser than it is.
            if degree <= 1.0 || self.degree <= 2 {
                self.allows("the number of terms of a factor", terms, self.terms as f64)?;
            }
            has_integer_coefficients(g)?;
            count += if terms > 1.0 { *multiplicity as f64 } else { 0.0 };
        }
        let most = self.factors as f64 * self.factors_of_one() as f64;
        self.allows("the number of its factors", count, most)?;
        let expanded = product.expand(EXPANSION_BUDGET / 8, context)?;
        expanded.map_or(Ok(()), |f| self.check_expanded(&f, promised))
    }

    /// Fails if `f` is not within the bounds `promised` for the product.
    pub(super) fn check_expanded(self, f: &Polynomial, promised: &Size) -> Result<()> {
        has_integer_coefficients(f)?;
        self.allows("the number of its terms", f.numerator().len() as f64, promised.terms)?;
        let coefficients =
            f.numerator().coefficients().iter().filter(|_| f.field().finite().is_none());
        let bits = coefficients.map(|c| c.bits()).max().unwrap_or(0);
        self.allows("the number of bits of a coefficient", bits as f64, promised.bits.ceil())
    }

    fn allows(self, what: &str, found: f64, allowed: f64) -> Result<()> {
        if found <= allowed {
            return Ok(());
        }
        Err(broken(&format!("{what} is {found}, and {self} allows {allowed}")))
    }
}

fn largest_degree(size: &Size) -> f64 {
    size.degrees.iter().copied().max().unwrap_or(0) as f64
}

fn has_integer_coefficients(f: &Polynomial) -> Result<()> {
    if f.denominator().is_one() { Ok(()) } else { Err(broken("its coefficients are not integers")) }
}

fn broken(how: &str) -> Error {
    Error::black_box(format!("the black box breaks its promise: {how}"))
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
