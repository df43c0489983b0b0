//! Fields from their names, and the modulus of GF(p^k) as a polynomial that users write and read.

use std::str::FromStr;

use super::Reader;
use super::algebra::Exact;
use crate::arith::{Field, Integer};
use crate::base::{Context, Error, ErrorKind, Result, limits};
use crate::sparse::Polynomial;
use crate::syntax::integer_value;

impl Field {
    /// The field `name`, such as `GF(2^4)`, with a root of `modulus` as its generator. The
    /// variable of the modulus names the generator. `GF(p)` leaves the degree to the modulus.
    ///
    /// ```
    /// let field = sparsefactor::Field::defined_by("GF(9)", "i^2 + 1")?;
    /// assert_eq!(field.defining_polynomial().unwrap().to_string(), "i^2 + 1");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The modulus is not an irreducible polynomial of the field's degree in one variable.
    pub fn defined_by(name: &str, modulus: &str) -> Result<Self> {
        Reader::new().field_named(name, Some(modulus))
    }

    /// The minimal polynomial of the generator of GF(p^k), whose variable is the generator's name.
    /// Q and the prime fields have none.
    pub fn defining_polynomial(&self) -> Option<Polynomial> {
        let terms = (0..).map(|exponent| [exponent]).zip(self.modulus()?.iter().cloned());
        Polynomial::from_terms(&Self::prime(&self.characteristic()), self.generator(), terms).ok()
    }
}

/// Reads `Q`, `GF(p)`, `GF(p^k)` or `GF(q)` for a prime power `q`, which may be a sum, as in
/// `GF(2^127 - 1)`.
///
/// The generator of GF(p^k) is named `a`. It is a root of the first irreducible polynomial when the
/// monic ones of degree k, with coefficients in `0..p`, are ordered by their largest coefficient
/// and then by their value at p. This rule is the same in every release.
///
/// ```
/// use sparsefactor::Field;
/// assert_eq!("GF(16)".parse::<Field>()?.to_string(), "GF(2^4)");
/// assert!("GF(6)".parse::<Field>().is_err());
/// # Ok::<(), sparsefactor::Error>(())
/// ```
impl FromStr for Field {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Reader::new().field_named(name, None)
    }
}

impl Reader {
    /// The field that parsing `name` or [`Field::defined_by`] gives, under this reader's control
    /// and timeout. A large field takes long to make.
    ///
    /// ```
    /// let field = sparsefactor::Reader::new().field_named("GF(2^7 - 1)", None)?;
    /// assert_eq!(field.to_string(), "GF(127)");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is no such field, it passes a limit, or the work is stopped.
    pub fn field_named(&self, name: &str, modulus: Option<&str>) -> Result<Field> {
        let context = self.context();
        let (p, degree, modulus) = match (order(name, &context)?, modulus) {
            (None, None) => return Ok(Field::rationals()),
            (None, Some(_)) => {
                return Err(Error::input("a modulus needs a finite field, such as GF(2^4)"));
            }
            (Some((p, degree)), None) => return Field::of_order(&p, degree, &context),
            (Some((p, degree)), Some(modulus)) => (p, degree, modulus),
        };
        let modulus =
            Self::new().field(Field::prime(&p)).polynomial_in(modulus.as_bytes(), &context)?;
        let [generator] = modulus.variables() else {
            return Err(Error::input("the modulus must have exactly one variable"));
        };
        let poly = modulus.numerator();
        limits::FIELD_DEGREE.check(poly.total_degree())?;
        let found = poly.total_degree() as usize;
        if degree != 1 && degree != found {
            return Err(Error::input(format!(
                "the modulus has degree {found}, but {name} needs {degree}"
            )));
        }
        let mut coefficients = vec![Integer::ZERO; found + 1];
        for (term, coefficient) in poly.coefficients().iter().enumerate() {
            coefficients[poly.exponent(term, 0) as usize] = coefficient.clone();
        }
        Field::adjoin(&p, &coefficients, generator, &context)
    }
}

/// The characteristic and the degree that `name` states; `None` for the rationals.
fn order(name: &str, context: &Context) -> Result<Option<(Integer, usize)>> {
    let parts = name.trim().strip_suffix(')').and_then(|name| name.split_once('('));
    let is_a_power = |order: &str| !order.replace("**", "^").contains(['+', '-', '*', '(']);
    let Some((head, order)) = parts.filter(|(_, order)| !is_a_power(order)) else {
        return Field::parse_order(name);
    };
    match integer_value(order, &Exact, context) {
        Ok(order) => {
            limits::FIELD_BITS.check(order.bits() as u64)?;
            Field::parse_order(&format!("{head}({order})"))
        }
        Err(error) if error.kind() == ErrorKind::Input => Field::parse_order(name),
        Err(error) => Err(error),
    }
}
