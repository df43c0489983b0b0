//! The modulus of GF(p^k) as a polynomial that users write and read.

use super::Reader;
use crate::arith::{Field, Integer};
use crate::base::{Error, Result, limits};
use crate::sparse::Polynomial;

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
        let Some((p, degree)) = Self::parse_order(name)? else {
            return Err(Error::input("a modulus needs a finite field, such as GF(2^4)"));
        };
        let modulus = Reader::new().field(Self::prime(&p)).polynomial(modulus)?;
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
        Self::with_modulus(&p, &coefficients, generator)
    }

    /// The minimal polynomial of the generator of GF(p^k), whose variable is the generator's name.
    /// Q and the prime fields have none.
    pub fn defining_polynomial(&self) -> Option<Polynomial> {
        let terms = (0..).map(|exponent| [exponent]).zip(self.modulus()?.iter().cloned());
        Polynomial::from_terms(&Self::prime(&self.characteristic()), self.generator(), terms).ok()
    }
}
