//! Sums of terms as text.

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use super::{Format, names};
use crate::arith::{Field, Integer};
use crate::sparse::Polynomial;

fn is_variable(f: &Polynomial) -> bool {
    let poly = f.numerator();
    let is_monic_term = poly.coefficients() == [Integer::ONE] && f.denominator().is_one();
    is_monic_term && poly.exponents(0).map(u64::from).sum::<u64>() == 1
}

pub(super) fn is_sum(f: &Polynomial) -> bool {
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

/// Writes polynomials one after another, and spells their variables once.
pub(crate) struct Printer {
    pub(super) format: Format,
    /// Whether a power takes `**`.
    stars: bool,
    variables: Arc<[String]>,
    /// The variables as the format spells them, and then the generators.
    names: Vec<String>,
    pub out: String,
}

impl Printer {
    pub fn new(format: Format, field: &Field, variables: &Arc<[String]>) -> Self {
        let given = variables.iter().map(String::as_str).chain(field.generator());
        let (mut names, stars) = (names::respell(format, given.collect()), format == Format::SymPy);
        for (name, (given, radical)) in
            names.iter_mut().rev().zip(field.named_radicals().iter().rev())
        {
            *name = names::radical(format, given, radical);
        }
        Self { format, stars, variables: variables.clone(), names, out: String::new() }
    }

    pub(super) fn of(format: Format, f: &Polynomial) -> Self {
        Self::new(format, f.field(), f.shared_variables())
    }

    /// Writes powers with `**` in the plain format too.
    pub fn with_stars(self, stars: bool) -> Self {
        Self { stars: self.stars || stars && self.format == Format::Plain, ..self }
    }

    /// Spells the radicals of the field so in the plain format.
    pub fn with_radicals(mut self, spellings: &[String]) -> Self {
        if self.format == Format::Plain {
            let first = self.names.len() - spellings.len();
            self.names[first..].clone_from_slice(spellings);
        }
        self
    }

    /// `base^exponent`, as an operand of a product.
    pub(super) fn power(&mut self, base: &Polynomial, exponent: u64) {
        let is_tight = is_variable(base) && (exponent == 1 || !self.is_power(base));
        self.bracketed(!is_tight, |printer| printer.sum(base));
        self.exponent(exponent);
    }

    /// Whether the one variable of `f` is a power itself, such as `2^x`.
    fn is_power(&self, f: &Polynomial) -> bool {
        let mut named = f.numerator().exponents(0).zip(f.shared_variables().iter());
        named.any(|(exponent, name)| exponent > 0 && names::is_power(name))
    }

    pub fn sum(&mut self, f: &Polynomial) {
        if !Arc::ptr_eq(&self.variables, f.shared_variables())
            && self.variables != *f.shared_variables()
        {
            let out = std::mem::take(&mut self.out);
            *self = Self { out, stars: self.stars, ..Self::of(self.format, f) };
        }
        if f.is_zero() {
            self.out.push('0');
        }
        if let Some(numbers) = f.field().numbers() {
            return numbers.runs(f.numerator()).for_each(|run| self.algebraic_term(f, run));
        }
        let (poly, characteristic) = (f.numerator(), f.field().characteristic());
        for (term, coefficient) in poly.coefficients().iter().enumerate() {
            self.sign(term == 0, coefficient.is_negative());
            let powers = poly.layout().powers(poly.monomial(term));
            let powers = powers.map(|(name, exponent)| (name as usize, exponent.into()));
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

    fn sign(&mut self, is_first: bool, is_negative: bool) {
        self.out.push_str(match (is_first, is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        });
    }

    /// The terms of `f` in `run` differ only in the generators of its number field.
    fn algebraic_term(&mut self, f: &Polynomial, run: Range<usize>) {
        let (poly, count) = (f.numerator(), f.variables().len());
        let powers = |term, names: Range<usize>| {
            names.map(move |name| (name, u64::from(poly.exponent(term, name)))).filter(|p| p.1 > 0)
        };
        let is_grouped = run.len() > 1 && powers(run.start, 0..count).next().is_some();
        let (first, shared) = if is_grouped { (run.start, 0) } else { (0, count) };
        if is_grouped {
            self.sign(run.start == 0, false);
        }
        self.bracketed(is_grouped, |printer| {
            for term in run.clone() {
                let coefficient = &poly.coefficients()[term];
                printer.sign(term == first, coefficient.is_negative());
                let all = powers(term, count..poly.variables()).chain(powers(term, 0..shared));
                printer.term(&coefficient.abs(), f.denominator(), all);
            }
        });
        if is_grouped {
            self.times();
            self.term(&Integer::ONE, &Integer::ONE, powers(run.start, 0..count));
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
            let is_raised_twice = exponent > 1 && names::is_power(&self.names[name]);
            self.bracketed(is_raised_twice, |printer| printer.out.push_str(&printer.names[name]));
            self.exponent(exponent);
        }
        if self.out.len() == start {
            self.out.push('1');
        }
    }

    pub(super) fn fraction(&mut self, top: &Integer, bottom: &Integer) {
        if bottom.is_one() {
            return self.integer(top);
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

    pub(super) fn exponent(&mut self, exponent: u64) {
        match self.format {
            _ if exponent == 1 => {}
            Format::Latex => self.write(format_args!("^{{{exponent}}}")),
            _ => {
                self.out.push_str(if self.stars { "**" } else { "^" });
                self.word(exponent);
            }
        }
    }

    pub(super) fn times(&mut self) {
        self.out.push(if self.format == Format::Latex { ' ' } else { '*' });
    }

    pub(super) fn bracketed(&mut self, needed: bool, inside: impl FnOnce(&mut Self)) {
        let (open, close) = match self.format {
            _ if !needed => ("", ""),
            Format::Latex => ("\\left(", "\\right)"),
            _ => ("(", ")"),
        };
        self.out.push_str(open);
        inside(self);
        self.out.push_str(close);
    }

    pub(super) fn integer(&mut self, n: &Integer) {
        match n.to_u64() {
            Some(word) => self.word(word),
            None => self.write(format_args!("{n}")),
        }
    }

    /// Nearly all numbers are short, and the formatting machinery costs more than their digits.
    fn word(&mut self, word: u64) {
        if word >= 10 {
            self.word(word / 10);
        }
        self.out.push(char::from(b'0' + (word % 10) as u8));
    }

    fn write(&mut self, text: std::fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = self.out.write_fmt(text);
    }
}
