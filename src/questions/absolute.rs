//! Factorization over the algebraic closure.

use std::fmt;
use std::sync::Arc;

use super::{Answer, Input, Solver};
use crate::algebraic::{Conjugates, conjugates};
use crate::arith::{Field, Integer, NumberField, Radical};
use crate::base::{Context, Error, Result, StableSort, limits};
use crate::sparse::{Format, Poly, Polynomial};

/// A factor that stands for all its conjugates. See [`Solver::factor_absolute`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsoluteFactor {
    polynomial: Polynomial,
    modulus: Option<Polynomial>,
    multiplicity: i64,
    /// The two conjugates over a real or imaginary quadratic field.
    with_roots: Option<[Polynomial; 2]>,
}

impl AbsoluteFactor {
    /// With a [`modulus`](Self::modulus) it is monic, and has that one's variable as its last.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The monic minimal polynomial of the generator of the least field that holds the factor. Each
    /// of its roots gives one conjugate. A factor over the ground field has none.
    pub fn modulus(&self) -> Option<&Polynomial> {
        self.modulus.as_ref()
    }

    /// It is negative for a factor of the denominator.
    pub fn multiplicity(&self) -> i64 {
        self.multiplicity
    }

    /// The product of all conjugates, as operands for [`Format::quotient`].
    fn operands(&self, format: Format) -> Vec<Polynomial> {
        let Some(modulus) = &self.modulus else { return vec![self.polynomial.clone()] };
        if let Some(both) = &self.with_roots {
            return both.to_vec();
        }
        let [m, g] = [modulus, &self.polynomial].map(|f| format.polynomial(f));
        let root =
            format.polynomial(&modulus.with_numerator(Poly::variable(modulus.field(), 1, 0)));
        let call = match format {
            Format::Mathematica => format!("Resultant[{m}, {g}, {root}]"),
            Format::Latex => format!("\\operatorname{{resultant}}({m}, {g}, {root})"),
            _ => format!("resultant({m}, {g}, {root})"),
        };
        let field = Field::rationals();
        let variable = Poly::variable(&field, 1, 0);
        vec![Polynomial::new(field, [call].into(), variable, Integer::ONE)]
    }
}

/// A unit and the absolutely irreducible factors. It prints as one expression, in which the product
/// of g over the roots a of m is `resultant(m, g, a)`. See [`Solver::factor_absolute`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AbsoluteFactorization {
    unit: Option<Polynomial>,
    factors: Vec<AbsoluteFactor>,
}

impl AbsoluteFactorization {
    /// The constant that times all conjugates gives the input. There is none if factors were left
    /// out.
    pub fn unit(&self) -> Option<&Polynomial> {
        self.unit.as_ref()
    }

    /// One for each factor over the ground field, in the same order.
    pub fn factors(&self) -> &[AbsoluteFactor] {
        &self.factors
    }

    /// One expression in the given syntax. Over Q, quadratic factors are written with square roots.
    pub fn to_string_in(&self, format: Format) -> String {
        let powers = self.factors.iter().flat_map(|factor| {
            factor.operands(format).into_iter().map(|base| (base, factor.multiplicity))
        });
        format.quotient(self.unit(), &powers.collect::<Vec<_>>())
    }
}

impl fmt::Display for AbsoluteFactorization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_string_in(Format::Plain))
    }
}

impl Solver {
    /// The factors of `f` over the algebraic closure of Q or of its finite field. The answer is as
    /// sure as that of [`factor`](Self::factor), and limits on size apply to the factors of that.
    ///
    /// ```
    /// let f: sparsefactor::Input = "(x^2 - 8*y^2)*(x^3 - 2)".parse()?;
    /// let found = sparsefactor::Solver::new().factor_absolute(f)?.into_value();
    /// assert_eq!(found.factors()[0].polynomial().to_string(), "x - a");
    /// assert_eq!(found.factors()[0].modulus().unwrap().to_string(), "a^3 - 2");
    /// assert_eq!(
    ///     found.to_string(),
    ///     "resultant(a^3 - 2, x - a, a)*(x - 2*sqrt(2)*y)*(x + 2*sqrt(2)*y)"
    /// );
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `f` is over a number field, or as for [`factor`](Self::factor).
    pub fn factor_absolute(&self, f: impl Into<Input>) -> Result<Answer<AbsoluteFactorization>> {
        let source = f.into().source;
        let field = source.field();
        if field.numbers().is_some() {
            return Err(Error::input(format!(
                "absolute factors are found over Q and finite fields, not over {field}"
            )));
        }
        let is_free =
            |name: &String| !source.variables().contains(name) && field.generator() != Some(name);
        let letters = "abc".chars().map(String::from).chain((1..).map(|n| format!("a{n}")));
        let name = letters.into_iter().find(is_free).unwrap_or_default();
        let ((value, guarantee), stats) = self.run(|rng, context| {
            let (mut unit, powers, guarantee) =
                self.factor_source(&source, rng, context)?.into_parts();
            let mut factors = Vec::new();
            for (polynomial, multiplicity) in powers {
                factors.push(match conjugates(field, polynomial.numerator(), rng, context)? {
                    None => {
                        AbsoluteFactor { polynomial, modulus: None, multiplicity, with_roots: None }
                    }
                    Some(found) => {
                        unit = unit
                            .map(|unit| times_lead(&unit, &polynomial, multiplicity))
                            .transpose()?;
                        named(found, &polynomial, &name, multiplicity, context)?
                    }
                });
            }
            Ok((AbsoluteFactorization { unit, factors }, guarantee))
        })?;
        Ok(Answer { value, guarantee, stats })
    }
}

/// `unit` times a power of the leading coefficient of `f`, which is 1 over a finite field.
fn times_lead(unit: &Polynomial, f: &Polynomial, exponent: i64) -> Result<Polynomial> {
    let lead = &f.numerator().coefficients()[0];
    if lead.is_one() {
        return Ok(unit.clone());
    }
    limits::INTEGER_BITS.check((lead.bits() as u64).saturating_mul(exponent.unsigned_abs()))?;
    let power = lead.pow(exponent.unsigned_abs() as usize);
    if exponent < 0 {
        return unit.clone().divided_by(power);
    }
    let scaled = unit.with_numerator(unit.numerator().scale(unit.field(), &power));
    scaled.divided_by(unit.denominator().clone())
}

/// The factor of `f` that was `found`, with `name` for its generator.
fn named(
    found: Conjugates,
    f: &Polynomial,
    name: &str,
    multiplicity: i64,
    context: &Context,
) -> Result<AbsoluteFactor> {
    let monic = |variables: &[String], poly: Poly<Integer>| {
        let (names, lead) = ([variables, &[name.into()]].concat(), poly.coefficients()[0].clone());
        Polynomial::new(f.field().clone(), names.into(), poly, lead)
    };
    let (polynomial, modulus) = (monic(f.variables(), found.factor), monic(&[], found.modulus));
    let with_roots = match modulus.numerator().coefficients() {
        [_, constant]
            if modulus.numerator().total_degree() == 2 && f.field().finite().is_none() =>
        {
            Some(with_square_roots(&polynomial, -constant, context)?)
        }
        _ => None,
    };
    Ok(AbsoluteFactor { polynomial, modulus: Some(modulus), multiplicity, with_roots })
}

/// `g` with each square root of `square` for its last variable.
fn with_square_roots(
    g: &Polynomial,
    square: Integer,
    context: &Context,
) -> Result<[Polynomial; 2]> {
    let radical = Radical { base: square, index: 2 };
    let named = [(radical.to_string(), radical)];
    let field = Field::of_numbers(NumberField::of_radicals(&named, context)?.0);
    let (poly, last) = (g.numerator(), g.variables().len() - 1);
    let names: Arc<[String]> = [&g.variables()[..last], field.generators()].concat().into();
    let mut terms = 0..poly.len();
    let conjugate =
        poly.map(&field, |c| match terms.next().map(|term| poly.exponent(term, last)) {
            Some(1) => -c,
            _ => c.clone(),
        });
    let mut both = [poly.clone(), conjugate];
    both.stable_sort();
    Ok(both
        .map(|poly| Polynomial::new(field.clone(), names.clone(), poly, g.denominator().clone())))
}
