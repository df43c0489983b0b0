//! The subject of a question, in whatever form it was given.

use std::collections::{HashMap, HashSet};
use std::str::FromStr;
use std::sync::Arc;

use super::Reader;
use crate::arith::{Field, NumberField};
use crate::base::{Context, Error, Result, StableSort};
use crate::blackbox::{BlackBox, Source};
use crate::expression::Expression;
use crate::sparse::{Polynomial, variable_list};
use crate::syntax::{Remarks, natural_order};

/// An expanded polynomial, an expression that is kept unexpanded, or a black box.
/// Clones are cheap.
///
/// ```
/// let f: sparsefactor::Input = "(f - g - h)^500".parse()?;
/// assert!(f.as_polynomial().is_none());
/// assert_eq!(sparsefactor::factor(&f)?.factors()[0].1, 500);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) source: Source,
    pub(super) remarks: Remarks,
}

impl Input {
    /// A polynomial over `field` that is known only by its values.
    ///
    /// ```
    /// use sparsefactor::{Field, Input};
    /// let product = |p: u64, x: &[u64]| (x[0] as u128 * x[1] as u128 % p as u128) as u64;
    /// let f = Input::black_box(&Field::rationals(), ["x", "y"], product)?;
    /// assert_eq!(f.variables(), ["x", "y"]);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There are no variables, or a name is empty or repeated.
    pub fn black_box(
        field: &Field,
        variables: impl IntoIterator<Item = impl Into<String>>,
        function: impl BlackBox + 'static,
    ) -> Result<Self> {
        let variables = variable_list(field, variables.into_iter().map(Into::into).collect())?;
        if field.numbers().is_some() {
            return Err(Error::input(format!("a black box cannot be over {field}")));
        }
        if variables.is_empty() {
            return Err(Error::input("a black box needs at least one variable"));
        }
        Ok(Self::new(Source::opaque(field.clone(), variables, Arc::new(function))))
    }

    pub(crate) fn new(source: Source) -> Self {
        Self { source, remarks: Remarks::default() }
    }

    /// Puts `inputs` in one list of variables: that of an input which has them all, or else all
    /// their names in natural order. Those over Q or over roots of numbers move to a number field
    /// that holds the others.
    ///
    /// # Errors
    ///
    /// The fields differ.
    pub fn align(inputs: &mut [Self]) -> Result<()> {
        Self::join_fields(inputs)?;
        let Some(widest) = inputs.iter().rev().max_by_key(|input| input.variables().len()) else {
            return Ok(());
        };
        if let Some(other) = inputs.iter().find(|input| input.field() != widest.field()) {
            let (a, b) = (other.field(), widest.field());
            return Err(Error::input(format!(
                "the operands are over different fields, {a} and {b}"
            )));
        }
        let renamed = Self::common_spellings(inputs, widest)?;
        let names: HashSet<&String> =
            renamed.iter().flat_map(|names| widest.field().without_generators(names)).collect();
        let mut variables = widest.source.variables().clone();
        if names.len() > widest.variables().len() {
            let mut names: Vec<String> = names.into_iter().cloned().collect();
            names.stable_sort_by(|a, b| natural_order(a, b));
            variables = variable_list(widest.field(), names)?;
        }
        for (input, names) in inputs.iter_mut().zip(&renamed) {
            let new: HashMap<&String, &String> =
                input.source.variables().iter().zip(names.iter()).collect();
            let Remarks { atoms, keys, .. } = &mut input.remarks;
            for name in atoms.iter_mut().chain(keys.iter_mut().map(|(name, _)| name)) {
                name.clone_from(new[name]);
            }
            input.source = input.source.in_variables(names, &variables)?;
        }
        Ok(())
    }

    fn join_fields(inputs: &mut [Self]) -> Result<()> {
        let mut larger = inputs.iter().map(Self::field).filter(|field| field.numbers().is_some());
        let Some(mut field) = larger.next().cloned() else { return Ok(()) };
        let context = &Context::default();
        if larger.any(|other| *other != field) {
            if !inputs.iter().all(|input| input.field().is_radical()) {
                return Ok(());
            }
            let radicals: Vec<_> = inputs.iter().flat_map(|f| f.field().named_radicals()).collect();
            field = Field::of_numbers(NumberField::of_radicals(&radicals, context)?.0);
        }
        for input in inputs.iter_mut().filter(|f| *f.field() != field && f.field().is_radical()) {
            variable_list(&field, input.variables().to_vec())?;
            input.source = match &input.source {
                Source::Expanded(f) => Expression::leaf(f.clone()).within(&field, context)?.into(),
                Source::Expression(f) => f.within(&field, context)?.into(),
                Source::Opaque(_) => continue,
            };
        }
        Ok(())
    }

    /// The variables of each input, with one spelling for `f(x + y)` and `f(y+x)`: that of
    /// `preferred`, or else the first.
    fn common_spellings(inputs: &[Self], preferred: &Self) -> Result<Vec<Arc<[String]>>> {
        let mut spellings: HashMap<String, String> = HashMap::new();
        let mut respelt = |input: &Self| {
            let keys: HashMap<_, _> =
                input.remarks.keys.iter().map(|(name, key)| (name, key)).collect();
            let spelling = |name: &String| {
                let key = keys.get(name).copied().unwrap_or(name);
                spellings.entry(key.clone()).or_insert_with(|| name.clone()).clone()
            };
            variable_list(input.field(), input.variables().iter().map(spelling).collect())
        };
        respelt(preferred)?;
        inputs.iter().map(respelt).collect()
    }

    /// The quotient by `divisor`, in the variables of both. Nothing is computed yet.
    ///
    /// ```
    /// let (f, g): (sparsefactor::Input, sparsefactor::Input) = ("x^2 - 1".parse()?, "x*y - y".parse()?);
    /// assert_eq!(sparsefactor::factor(f.divided_by(g)?)?.to_string(), "(x + 1)/y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The fields differ.
    pub fn divided_by(self, divisor: impl Into<Self>) -> Result<Self> {
        let mut both = [self, divisor.into()];
        Self::align(&mut both)?;
        let [dividend, divisor] = both;
        Ok(Self { source: dividend.source.times(&[], &[(divisor.source, 1)]), ..dividend })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.source.field()
    }

    /// The names of the variables, in order.
    pub fn variables(&self) -> &[String] {
        self.field().without_generators(self.source.variables())
    }

    /// The polynomial, if it was given expanded.
    pub fn as_polynomial(&self) -> Option<&Polynomial> {
        match &self.source {
            Source::Expanded(polynomial) => Some(polynomial),
            _ => None,
        }
    }

    /// Messages for the user, where the text was read by the rules but may have meant something else.
    pub fn warnings(&self) -> &[String] {
        &self.remarks.warnings
    }

    /// The variables that are calls or powers, such as `sin(x)` and `2^x`. A factor is irreducible
    /// only if all variables are independent, which nothing checks.
    ///
    /// ```
    /// let f: sparsefactor::Input = "y*f(x + 1) - f(1 + x)".parse()?;
    /// assert_eq!(f.variables(), ["f(x + 1)", "y"]);
    /// assert_eq!(f.atoms(), ["f(x + 1)"]);
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn atoms(&self) -> &[String] {
        &self.remarks.atoms
    }

    /// Whether the text was an equation. The input is then its left side minus its right side.
    ///
    /// ```
    /// assert!("x^2 = y^2".parse::<sparsefactor::Input>()?.is_equation());
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    pub fn is_equation(&self) -> bool {
        self.remarks.is_equation
    }
}

impl From<Polynomial> for Input {
    fn from(polynomial: Polynomial) -> Self {
        Self::new(Source::Expanded(polynomial))
    }
}

impl From<&Polynomial> for Input {
    fn from(polynomial: &Polynomial) -> Self {
        polynomial.clone().into()
    }
}

impl From<&Input> for Input {
    fn from(input: &Input) -> Self {
        input.clone()
    }
}

/// Reads as [`Reader::read`] does.
impl FromStr for Input {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::new().read(text)
    }
}

/// Reads and expands, as [`Reader::polynomial`] does.
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::new().polynomial(text)
    }
}
