//! Integers, exact decimals and superscripts.

use super::Scanner;
use super::digits::{check_digits, integer};
use crate::arith::{Integer, Rational};
use crate::base::{Result, limits};

/// A number as it was written.
pub(in crate::syntax) struct Number {
    pub value: Rational,
    /// The place of a letter that was read as a power of ten, but could be a variable.
    pub mark: Option<(usize, char)>,
}

pub(super) fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

pub(super) fn vulgar_fraction(c: char) -> Option<Rational> {
    let values = [(1, 2), (1, 3), (2, 3), (1, 4), (3, 4), (1, 5), (1, 6), (1, 8)];
    let (_, (top, bottom)) = "½⅓⅔¼¾⅕⅙⅛".chars().zip(values).find(|(sign, _)| *sign == c)?;
    Some(Rational::new(top.into(), bottom.into()))
}

impl<'a> Scanner<'a> {
    pub fn digits(&mut self) -> &'a str {
        self.eat_while(|c| c.is_ascii_digit())
    }

    /// `is_variable` says whether a letter starts a name, if the variables are known. That decides
    /// whether `2e+1` is a sum or 20.
    pub fn number(&mut self, is_variable: &dyn Fn(char) -> Option<bool>) -> Result<Number> {
        let start = self.at;
        if let Some(value) = self.rest().chars().next().and_then(vulgar_fraction) {
            self.advance();
            return Ok(Number { value, mark: None });
        }
        let whole = self.digits();
        let fraction = (!self.rest().starts_with("..") && self.eat(".")).then(|| self.digits());
        if fraction.is_some() && self.eat("`") {
            // Mathematica's precision.
            self.eat_while(|c| c.is_ascii_digit() || matches!(c, '`' | '.'));
        }
        let (exponent, mark) = match self.eat_power_of_ten("*^")? {
            Some(exponent) => (exponent, None),
            None => self.lettered_exponent(fraction.is_some(), whole == "1", is_variable)?,
        };
        let fault = match self.rest().as_bytes() {
            [b'.', b'0'..=b'9', ..] => "a number with two decimal points",
            [b'_', ..] => "write the number without `_`",
            [b'x' | b'X' | b'b' | b'o', next, ..]
                if whole == "0" && fraction.is_none() && next.is_ascii_hexdigit() =>
            {
                "write the number in decimal"
            }
            _ if self.rest().chars().next().and_then(vulgar_fraction).is_some() => {
                "a mixed number could be a sum or a product; write a plain fraction"
            }
            _ => {
                return Ok(Number {
                    value: decimal(whole, fraction.unwrap_or(""), exponent)?,
                    mark,
                });
            }
        };
        Err(self.fault(start, fault))
    }

    /// Passes the end of `2.5e-3`, PARI's `2.5 E-3`, Maxima's `2.5b-3`, Fortran's `2.5d-3` or
    /// Julia's `2.5f-3`.
    fn lettered_exponent(
        &mut self,
        has_point: bool,
        is_one: bool,
        is_variable: &dyn Fn(char) -> Option<bool>,
    ) -> Result<(i64, Option<(usize, char)>)> {
        // `1e-5` and `2.5e3` are numbers to everyone; `3e1 + 2e2` may have two variables.
        let (at, is_usual) = (self.at, has_point || is_one);
        let (length, letter) = match *self.rest().as_bytes() {
            [letter @ (b'e' | b'E'), ..] => (1, letter.into()),
            [b' ', letter @ (b'e' | b'E'), ..] if has_point => (2, letter.into()),
            [letter @ (b'b' | b'B' | b'd' | b'D' | b'f'), ..] if is_usual => (1, letter.into()),
            _ => return Ok((0, None)),
        };
        let known = is_variable(letter);
        if known == Some(true) {
            return Ok((0, None));
        }
        let Some(exponent) = self.eat_power_of_ten(&self.rest()[..length])? else {
            return Ok((0, None));
        };
        let is_clear = match letter {
            'e' | 'E' => is_usual || self.rest().starts_with('*'),
            _ => self.source.contains('*'),
        };
        if known.is_none() && !is_clear {
            let message = format!(
                "this `{letter}` could be a variable or a power of ten; write `*` before a \
                variable, and a number as in 2.0e3"
            );
            return Err(self.fault(at, message));
        }
        Ok((exponent, known.is_none().then_some((at, letter))))
    }

    /// Passes `mark` and an integer, if they come next.
    fn eat_power_of_ten(&mut self, mark: &str) -> Result<Option<i64>> {
        let mut ahead = self.clone();
        if !ahead.eat(mark) {
            return Ok(None);
        }
        let negative = !ahead.eat("+") && (ahead.eat("-") || ahead.eat("−"));
        let digits = ahead.digits();
        if digits.is_empty() {
            return Ok(None);
        }
        *self = ahead;
        let size = digits.parse::<u32>().map_err(|_| limits::INTEGER_BITS.refusal())?;
        Ok(Some(if negative { -i64::from(size) } else { size.into() }))
    }

    pub fn superscript(&mut self) -> Result<Rational> {
        let start = self.at;
        let negative = self.eat("⁻");
        let raised = self.eat_while(|c| superscript_digit(c).is_some());
        if raised.is_empty() {
            return Err(self.fault(start, "an exponent is missing after this sign"));
        }
        let size = integer(&raised.chars().filter_map(superscript_digit).collect::<String>())?;
        Ok(if negative { -&size } else { size }.into())
    }
}

fn decimal(whole: &str, fraction: &str, exponent: i64) -> Result<Rational> {
    if fraction.is_empty() && exponent == 0 {
        return Ok(integer(whole)?.into());
    }
    let digits = integer(&[whole, fraction].concat())?;
    let shift = exponent - fraction.len() as i64;
    check_digits(shift.unsigned_abs())?;
    let scale = Integer::from(10).pow(shift.unsigned_abs() as usize);
    Ok(if shift < 0 { Rational::new(digits, scale) } else { (&digits * &scale).into() })
}
