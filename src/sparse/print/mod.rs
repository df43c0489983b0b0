//! Polynomials and their products as text.

mod names;

use std::fmt::Write;

pub(crate) use names::GREEK;

use super::Polynomial;
use crate::arith::Integer;

/// A syntax to print in. Each of them reads back as input.
///
/// ```
/// use sparsefactor::{Field, Format, Polynomial};
/// let f = Polynomial::from_terms(&Field::rationals(), ["x_1"], [([2], 3), ([0], -1)])?;
/// assert_eq!(Format::Plain.polynomial(&f), "3*x_1^2 - 1");
/// assert_eq!(Format::Mathematica.polynomial(&f), "3*x[1]^2 - 1");
/// assert_eq!(Format::SymPy.product(None, &[(f.clone(), 2)]), "(3*x_1**2 - 1)**2");
/// assert_eq!(Format::Latex.polynomial(&f), "3 x_{1}^{2} - 1");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `+ - * / ^` and the names as given. Maple, Magma, Sage, Singular and PARI read it.
    #[default]
    Plain,
    /// Indexed names become `x[1]`, since an underscore would make a pattern.
    Mathematica,
    /// Python source: `**`, exact fractions, and names that are identifiers.
    SymPy,
    /// For a formula in LaTeX.
    Latex,
}

impl Format {
    /// `f` as a sum of terms.
    pub fn polynomial(self, f: &Polynomial) -> String {
        let mut printer = Printer::new(self, f);
        printer.sum(f);
        printer.out
    }

    /// `unit` times the powers of `factors`, as one expression. The empty product is `1`.
    pub fn product(self, unit: Option<&Polynomial>, factors: &[(Polynomial, u64)]) -> String {
        let unit = unit.map(|unit| (unit, self.polynomial(unit))).filter(|(_, text)| text != "1");
        let Some((first, _)) = factors.first() else {
            return unit.map_or_else(|| "1".into(), |(_, text)| text);
        };
        let mut printer = Printer::new(self, first);
        match (unit, factors) {
            (None, [(only, 1)]) => return self.polynomial(only),
            (None, _) => {}
            (Some((_, text)), _) if text == "-1" => printer.out.push('-'),
            (Some((unit, text)), _) => {
                printer.bracketed(is_sum(unit), |printer| printer.out.push_str(&text));
                printer.times();
            }
        }
        for (index, (factor, multiplicity)) in factors.iter().enumerate() {
            if index > 0 {
                printer.times();
            }
            if printer.variables != factor.variables() {
                printer = Printer { out: printer.out, ..Printer::new(self, factor) };
            }
            printer.bracketed(!is_variable(factor), |printer| printer.sum(factor));
            printer.exponent(*multiplicity);
        }
        printer.out
    }
}

fn is_variable(f: &Polynomial) -> bool {
    let poly = f.numerator();
    let is_monic_term = poly.coefficients() == [Integer::ONE] && f.denominator().is_one();
    is_monic_term && poly.exponents(0).map(u64::from).sum::<u64>() == 1
}

fn is_sum(f: &Polynomial) -> bool {
    match f.numerator().coefficients() {
        [code] if f.field().degree() > 1 => digits(code, &f.field().characteristic()).len() > 1,
        coefficients => coefficients.len() > 1,
    }
}

/// The powers of the generator in the element with `code`, and their coefficients, highest first.
fn digits(code: &Integer, characteristic: &Integer) -> Vec<(u64, Integer)> {
    let rests = std::iter::successors(Some(code.clone()), |rest| Some(rest / characteristic));
    let all = rests.take_while(|rest| !rest.is_zero()).map(|rest| &rest % characteristic);
    let mut digits: Vec<_> = (0..).zip(all).filter(|(_, digit)| !digit.is_zero()).collect();
    digits.reverse();
    digits
}

struct Printer<'a> {
    format: Format,
    variables: &'a [String],
    /// The variables as the format spells them, and then the generator if there is one.
    names: Vec<String>,
    out: String,
}

impl<'a> Printer<'a> {
    fn new(format: Format, f: &'a Polynomial) -> Self {
        let given = f.variables().iter().map(String::as_str).chain(f.field().generator());
        let names = names::respell(format, given.collect());
        Self { format, variables: f.variables(), names, out: String::new() }
    }

    fn sum(&mut self, f: &Polynomial) {
        if f.is_zero() {
            self.out.push('0');
        }
        let (poly, characteristic) = (f.numerator(), f.field().characteristic());
        for (term, coefficient) in poly.coefficients().iter().enumerate() {
            self.out.push_str(match (term, coefficient.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            });
            let powers = poly.exponents(term).map(u64::from).enumerate().filter(|(_, e)| *e > 0);
            if f.field().degree() == 1 {
                self.term(&coefficient.abs(), f.denominator(), powers);
                continue;
            }
            let digits = digits(coefficient, &characteristic);
            let mut powers = powers.peekable();
            let has_powers = powers.peek().is_some();
            if !(coefficient.is_one() && has_powers) {
                self.bracketed(digits.len() > 1 && has_powers, |printer| printer.element(&digits));
                if has_powers {
                    self.times();
                }
            }
            if has_powers {
                self.term(&Integer::ONE, &Integer::ONE, powers);
            }
        }
    }

    fn element(&mut self, digits: &[(u64, Integer)]) {
        for (index, (exponent, digit)) in digits.iter().enumerate() {
            self.out.push_str(if index > 0 { " + " } else { "" });
            let power = (*exponent > 0).then_some((self.variables.len(), *exponent));
            self.term(digit, &Integer::ONE, power.into_iter());
        }
    }

    fn term(
        &mut self,
        top: &Integer,
        bottom: &Integer,
        powers: impl Iterator<Item = (usize, u64)>,
    ) {
        let start = self.out.len();
        if top != bottom {
            self.fraction(top, bottom);
        }
        for (name, exponent) in powers {
            if self.out.len() > start {
                self.times();
            }
            self.out.push_str(&self.names[name]);
            self.exponent(exponent);
        }
        if self.out.len() == start {
            self.out.push('1');
        }
    }

    fn fraction(&mut self, top: &Integer, bottom: &Integer) {
        if bottom.is_one() {
            return self.write(format_args!("{top}"));
        }
        let common = top.gcd(bottom);
        let (top, bottom) = (top / &common, bottom / &common);
        match self.format {
            _ if bottom.is_one() => self.write(format_args!("{top}")),
            Format::Latex => self.write(format_args!("\\frac{{{top}}}{{{bottom}}}")),
            // In Python, 1/2 is a float.
            Format::SymPy => self.write(format_args!("Rational({top}, {bottom})")),
            Format::Plain | Format::Mathematica => self.write(format_args!("{top}/{bottom}")),
        }
    }

    fn exponent(&mut self, exponent: u64) {
        match self.format {
            _ if exponent == 1 => {}
            Format::Latex => self.write(format_args!("^{{{exponent}}}")),
            Format::SymPy => self.write(format_args!("**{exponent}")),
            Format::Plain | Format::Mathematica => self.write(format_args!("^{exponent}")),
        }
    }

    fn times(&mut self) {
        self.out.push(if self.format == Format::Latex { ' ' } else { '*' });
    }

    fn bracketed(&mut self, needed: bool, inside: impl FnOnce(&mut Self)) {
        let (open, close) = match self.format {
            _ if !needed => ("", ""),
            Format::Latex => ("\\left(", "\\right)"),
            _ => ("(", ")"),
        };
        self.out.push_str(open);
        inside(self);
        self.out.push_str(close);
    }

    fn write(&mut self, text: std::fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = self.out.write_fmt(text);
    }
}
