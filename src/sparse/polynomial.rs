//! The polynomial as users hold it: with its field, its variables and a denominator.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::{Format, Poly};
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Error, Result, limits};

/// A polynomial over a [`Field`], in named variables. Clones are cheap.
///
/// Over the rationals its terms have integer coefficients and share one
/// [`denominator`](Self::denominator). Over GF(p) a coefficient lies in `0..p`. Over GF(p^k) it is
/// a *code*: the element `c0 + c1*a + c2*a^2 + ...` has the code `c0 + c1*p + c2*p^2 + ...`.
/// Over a number field, each term has one more exponent for each of the
/// [`generators`](Field::generators), and its coefficient is as over the rationals.
///
/// ```
/// use sparsefactor::{Field, Polynomial};
/// let terms = [([0, 1], -4), ([2, 0], 3)];
/// let f = Polynomial::from_terms(&Field::rationals(), ["x", "y"], terms)?.divided_by(2)?;
/// assert_eq!(f.to_string(), "3/2*x^2 - 2*y");
/// let (exponents, coefficient) = f.terms().next().unwrap();
/// assert_eq!((exponents.collect(), coefficient.to_i64()), (vec![2, 0], Some(3)));
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial {
    field: Field,
    /// The generators of a number field follow the true variables.
    variables: Arc<[String]>,
    numerator: Arc<Poly<Integer>>,
    /// Positive and coprime to the content of the numerator; 1 over a finite field.
    denominator: Integer,
}

impl Polynomial {
    /// `numerator / denominator`, for any denominator that is not zero in `field`.
    pub(crate) fn new(
        field: Field,
        variables: Arc<[String]>,
        mut numerator: Poly<Integer>,
        mut denominator: Integer,
    ) -> Self {
        #[cfg(test)]
        assert_eq!(variables.len(), numerator.variables());
        let common = match field.finite() {
            Some(_) => denominator.clone(),
            None => common_factor(&denominator, numerator.coefficients()),
        };
        if !common.is_one() {
            let divide = |c: &Integer| field.div_exact(c, &common).expect("a common factor");
            numerator.coefficients.iter_mut().for_each(|c| *c = divide(c));
            denominator = divide(&denominator);
        }
        Self { field, variables, numerator: Arc::new(numerator), denominator }
    }

    /// The sum of `terms`, each an exponent for every variable and a coefficient. They may come in
    /// any order and repeat; descending lexicographic order is the quickest.
    ///
    /// # Errors
    ///
    /// A name is empty or repeated, a term has the wrong number of exponents, a code over GF(p^k)
    /// is not in `0..p^k`, or the polynomial passes a limit.
    pub fn from_terms<E: AsRef<[u32]>, C: Into<Integer>>(
        field: &Field,
        variables: impl IntoIterator<Item = impl Into<String>>,
        terms: impl IntoIterator<Item = (E, C)>,
    ) -> Result<Self> {
        let variables = variable_list(field, variables.into_iter().map(Into::into).collect())?;
        let codes = field.finite().filter(|any| any.degree() > 1).map(|any| any.order());
        let check = |index: usize, exponents: E, coefficient: Integer| {
            limits::TERMS.check(index as u64 + 1)?;
            let (given, wanted) = (exponents.as_ref().len(), variables.len());
            if given != wanted {
                let message = format!("a term has {given} exponents for {wanted} variables");
                return Err(Error::input(message));
            }
            match &codes {
                None if field.finite().is_some() => Ok((exponents, field.reduce(&coefficient))),
                Some(order) if coefficient.is_negative() || coefficient >= *order => {
                    Err(Error::input(format!("{coefficient} is no code of an element of {field}")))
                }
                _ => Ok((exponents, coefficient)),
            }
        };
        let mut fault = Ok(());
        let checked = terms.into_iter().enumerate().map_while(|(index, (exponents, c))| {
            check(index, exponents, c.into()).map_err(|error| fault = Err(error)).ok()
        });
        let numerator = Poly::from_terms(field, variables.len(), checked)?;
        fault?;
        let (numerator, denominator) = match field.numbers() {
            Some(numbers) => numbers.reduced(&numerator, &Context::default())?,
            None => (numerator, Integer::ONE),
        };
        Ok(Self::new(field.clone(), variables, numerator, denominator))
    }

    /// This polynomial divided by an integer.
    ///
    /// # Errors
    ///
    /// The integer is zero in the field.
    pub fn divided_by(self, divisor: impl Into<Integer>) -> Result<Self> {
        let denominator = &self.field.reduce(&divisor.into()) * &self.denominator;
        if denominator.is_zero() {
            return Err(Error::input(format!("division by zero in {}", self.field)));
        }
        Ok(Self::new(self.field, self.variables, Arc::unwrap_or_clone(self.numerator), denominator))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The names of the variables, in the order of the exponents. Not all need occur.
    pub fn variables(&self) -> &[String] {
        self.field.without_generators(&self.variables)
    }

    /// The exponents and the coefficient of each term, in descending lexicographic order.
    /// The coefficients are still to be divided by the [`denominator`](Self::denominator).
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (impl ExactSizeIterator<Item = u32>, &Integer)> {
        let coefficients = self.numerator.coefficients().iter().enumerate();
        coefficients.map(|(term, coefficient)| (self.numerator.exponents(term), coefficient))
    }

    /// The least common denominator of the coefficients; 1 over a finite field.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        let is_one = self.numerator.coefficients() == [Integer::ONE] && self.denominator.is_one();
        is_one && self.numerator.is_constant()
    }

    pub(crate) fn numerator(&self) -> &Poly<Integer> {
        &self.numerator
    }

    pub(crate) fn shared_variables(&self) -> &Arc<[String]> {
        &self.variables
    }

    /// The same terms over Q, with the generators of a number field as variables.
    pub(crate) fn over_rationals(&self) -> Self {
        Self { field: Field::rationals(), ..self.clone() }
    }

    /// `numerator` over 1, in the same field and variables.
    pub(crate) fn with_numerator(&self, numerator: Poly<Integer>) -> Self {
        Self::new(self.field.clone(), self.variables.clone(), numerator, Integer::ONE)
    }
}

/// The greatest common divisor of all, with the sign of `denominator`.
fn common_factor(denominator: &Integer, coefficients: &[Integer]) -> Integer {
    let mut common = denominator.abs();
    for coefficient in coefficients {
        if common.is_one() {
            break;
        }
        common = common.gcd(coefficient);
    }
    if denominator.is_negative() { -&common } else { common }
}

/// Checks that `names` can be told apart, from each other and from the generators of `field`.
/// Those of a number field are appended.
pub(crate) fn variable_list(field: &Field, mut names: Vec<String>) -> Result<Arc<[String]>> {
    limits::VARIABLES.check(names.len() as u64)?;
    let mut seen = HashSet::new();
    let spellings = field.numbers().map_or_else(Vec::new, |numbers| numbers.spellings());
    let is_generator = |name: &String| {
        field.generator() == Some(name)
            || field.generators().contains(name)
            || spellings.iter().any(|(spelling, _)| spelling == name)
    };
    for name in &names {
        let fault = if name.is_empty() {
            "is empty"
        } else if is_generator(name) {
            "is also that of the field's generator"
        } else if !seen.insert(name) {
            "is listed twice"
        } else {
            continue;
        };
        return Err(Error::input(format!("the variable name `{name}` {fault}")));
    }
    names.extend_from_slice(field.generators());
    Ok(names.into())
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Format::Plain.polynomial(self))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self} over {}", self.field)
    }
}
