//! Fields from their names, and their moduli as polynomials that users write and read.

use std::str::FromStr;

use super::algebra::Exact;
use super::{Reader, number_field};
use crate::arith::{Field, Integer};
use crate::base::{Context, Error, ErrorKind, Result, limits};
use crate::sparse::Polynomial;
use crate::syntax::integer_value;

impl Field {
    /// The field `name`, such as `GF(2^4)` or `Q(a)`, with a root of `modulus` as its generator. The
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

    /// The minimal polynomial of the generator of GF(p^k) or Q(a), whose variable is the generator's
    /// name. Q, its extensions by radicals and the prime fields have none.
    pub fn defining_polynomial(&self) -> Option<Polynomial> {
        let (ground, name, modulus) = match self.numbers() {
            Some(numbers) => (Self::rationals(), &*numbers.names[0], numbers.modulus()?),
            None => {
                let (name, modulus) = (self.generator()?, self.modulus()?);
                (Self::prime(&self.characteristic()), name, modulus)
            }
        };
        let terms = (0..).map(|exponent| [exponent]).zip(modulus.iter().cloned());
        Polynomial::from_terms(&ground, [name], terms).ok()
    }
}

/// Reads `Q`, `GF(p)`, `GF(p^k)` or `GF(q)` for a prime power `q`, which may be a sum, as in
/// `GF(2^127 - 1)`. It also reads Q with `i` and roots of rational numbers, as in `Q(i, 2^(1/3))`.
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
        let listed = number_field::generators_in(name);
        let order = if listed.is_some() { None } else { order(name, &context)? };
        let Some(modulus) = modulus else {
            return match order {
                Some((p, degree)) => Field::of_order(&p, degree, &context),
                None => number_field::of_radicals(&listed.unwrap_or_default(), &context),
            };
        };
        let ground = order.as_ref().map_or_else(Field::rationals, |(p, _)| Field::prime(p));
        let modulus = Self::new().field(ground).polynomial_in(modulus.as_bytes(), &context)?;
        let [generator] = modulus.variables() else {
            return Err(Error::input("the modulus must have exactly one variable"));
        };
        let Some((p, degree)) = order else {
            if listed.is_some_and(|listed| listed != [generator]) {
                return Err(Error::input(format!(
                    "this modulus defines Q({generator}), not {name}"
                )));
            }
            return number_field::of_modulus(&modulus, &context);
        };
        let poly = modulus.numerator();
        limits::FIELD_DEGREE.check(poly.total_degree())?;
        let found = poly.total_degree() as usize;
        if degree != 1 && degree != found {
            return Err(Error::input(format!(
                "the modulus has degree {found}, but {name} needs {degree}"
            )));
        }
        Field::adjoin(&p, &poly.dense_coefficients(), generator, &context)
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
