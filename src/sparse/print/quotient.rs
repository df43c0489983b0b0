//! Products of powers with a denominator, as text.

use super::Format;
use super::printer::{Printer, is_sum};
use crate::arith::Integer;
use crate::sparse::Polynomial;

/// How a quotient is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bar {
    /// `a*b/(c*d)`
    Slash,
    /// FORM's `num(a)*num(b)*den(c)*den(d)`. Where a file declares only one of the two functions,
    /// the other side takes plain brackets.
    Functions { num: bool, den: bool },
    /// FORM's `rat(a*b, c*d)`.
    Rat,
}

/// A number, which is not negative, times powers.
struct Side<'a> {
    number: Integer,
    powers: Vec<(&'a Polynomial, u64)>,
}

impl Side<'_> {
    fn operands(&self) -> usize {
        self.powers.len() + usize::from(!self.number.is_one())
    }
}

impl Printer {
    /// No number stands before a fraction bar of its own, so Python makes no float of it.
    pub fn quotient(&mut self, unit: Option<&Polynomial>, powers: &[(Polynomial, i64)], bar: Bar) {
        let (mut top, mut bottom, mut element) = (Integer::ONE, Integer::ONE, None);
        match unit.map(|unit| (unit, unit.numerator().coefficients())) {
            None => {}
            Some((_, [])) => return self.out.push('0'),
            Some((unit, [code])) if unit.numerator().is_constant() && !holds_generator(unit) => {
                (top, bottom) = (code.clone(), unit.denominator().clone());
            }
            Some((unit, _)) => element = Some((unit, 1)),
        }
        let side = |sign| {
            let chosen =
                powers.iter().filter(move |power| power.1.signum() == sign && !power.0.is_one());
            chosen.map(|(base, exponent)| (base, exponent.unsigned_abs()))
        };
        let above =
            Side { number: top.abs(), powers: element.into_iter().chain(side(1)).collect() };
        let below = Side { number: bottom, powers: side(-1).collect() };
        if top.is_negative() {
            self.out.push('-');
        }
        match bar {
            _ if above.powers.len() + below.powers.len() == 0 && bar != Bar::Rat => {
                self.fraction(&above.number, &below.number);
            }
            Bar::Slash if below.operands() == 0 => self.side(&above, "", !top.is_negative()),
            Bar::Slash if self.format == Format::Latex => {
                self.pair(["\\frac{", "}{", "}"], &above, &below);
            }
            Bar::Rat => self.pair(["rat(", ", ", ")"], &above, &below),
            Bar::Functions { num, den: true } => {
                let (is_empty, rest) =
                    (above.operands() == 0, Side { number: Integer::ONE, powers: below.powers });
                if !is_empty || rest.powers.is_empty() {
                    self.side(&above, if num { "num" } else { "" }, false);
                }
                if !rest.powers.is_empty() {
                    self.out.push_str(if is_empty { "" } else { "*" });
                    self.side(&rest, "den", false);
                }
                self.over(&Side { number: below.number, powers: Vec::new() });
            }
            Bar::Functions { .. } | Bar::Slash => {
                self.side(&above, if bar == Bar::Slash { "" } else { "num" }, false);
                self.over(&below);
            }
        }
    }

    fn pair(&mut self, [before, between, after]: [&str; 3], above: &Side, below: &Side) {
        self.out.push_str(before);
        self.side(above, "", true);
        self.out.push_str(between);
        self.side(below, "", true);
        self.out.push_str(after);
    }

    fn over(&mut self, below: &Side) {
        if below.operands() > 0 {
            let is_product = |&(base, exponent): &(&Polynomial, u64)| {
                let poly = base.numerator();
                let is_power = poly.coefficients() == [Integer::ONE]
                    && poly.exponents(0).filter(|&e| e > 0).count() == 1;
                let is_number = poly.is_constant() && base.field().degree() == 1;
                exponent == 1
                    && !is_sum(base)
                    && !(base.denominator().is_one() && (is_power || is_number))
            };
            let needs_brackets = below.operands() > 1 || below.powers.iter().any(is_product);
            self.out.push('/');
            self.bracketed(needs_brackets, |printer| printer.side(below, "", false));
        }
    }

    /// Each base goes into `function`, if one is named. A sum that `is_alone` needs no brackets.
    fn side(&mut self, side: &Side, function: &str, is_alone: bool) {
        let start = self.out.len();
        if !side.number.is_one() || side.powers.is_empty() {
            self.integer(&side.number);
        }
        for &(base, exponent) in &side.powers {
            let is_first = self.out.len() == start;
            if !is_first {
                self.times();
            }
            let may_be_bare = match is_sum(base) {
                true => is_alone && side.operands() == 1,
                false => {
                    is_first || !base.numerator().coefficients().iter().any(Integer::is_negative)
                }
            };
            if !function.is_empty() {
                self.out.push_str(function);
                self.bracketed(true, |printer| printer.sum(base));
                self.exponent(exponent);
            } else if exponent == 1 && may_be_bare {
                self.sum(base);
            } else {
                self.power(base, exponent);
            }
        }
    }
}

/// Whether a constant lies outside the prime field.
fn holds_generator(unit: &Polynomial) -> bool {
    let field = unit.field();
    field.degree() > 1 && unit.numerator().coefficients()[0] >= field.characteristic()
}
