//! Integers, exact decimals and superscripts.

use super::Scanner;
use crate::arith::{Integer, Rational};
use crate::base::{Result, limits};

/// A number as it was written.
pub(in crate::syntax) struct Number {
    pub value: Rational,
    /// Where an `e` follows the digits that could be a power of ten or a variable.
    pub mark: Option<usize>,
}

/// The value of ASCII digits, of which there is at least one.
#[inline]
pub(in crate::syntax) fn integer(digits: &str) -> Result<Integer> {
    let word = |digits: &str| digits.bytes().fold(0, |n, b| n * 10 + u64::from(b - b'0'));
    match digits.len() {
        ..=19 => Ok(word(digits).into()),
        20..=38 => {
            let (high, low) = digits.split_at(digits.len() - 19);
            Ok((u128::from(word(high)) * 10u128.pow(19) + u128::from(word(low))).into())
        }
        length => check_digits(length as u64).and_then(|()| digits.parse()),
    }
}

fn check_digits(count: u64) -> Result<()> {
    limits::INTEGER_BITS.check(count.saturating_mul(3322) / 1000)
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

    /// Whether the number that comes next runs into an `e`.
    pub fn e_follows(&self) -> bool {
        self.rest()
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == '.')
            .starts_with(['e', 'E'])
    }

    /// `e_is_variable` says whether `2e+1` is a sum or 20, if the variables are known.
    pub fn number(&mut self, e_is_variable: Option<bool>) -> Result<Number> {
        let start = self.at;
        if let Some(value) = self.rest().chars().next().and_then(vulgar_fraction) {
            self.advance();
            return Ok(Number { value, mark: None });
        }
        let whole = self.digits();
        let fraction = (!self.rest().starts_with("..") && self.eat(".")).then(|| self.digits());
        let end = self.at;
        let is_e = self.rest().starts_with(['e', 'E']);
        let exponent = if is_e && e_is_variable == Some(true) { 0 } else { self.power_of_ten()? };
        let mark = (is_e && self.at > end && e_is_variable.is_none()).then_some(end);
        // `1e-5` and `2.5e3` are numbers to everyone; `3e1 + 2e2` may have two variables.
        if mark.is_some() && fraction.is_none() && whole != "1" && !self.rest().starts_with('*') {
            let message = "this `e` could be a variable or a power of ten; write `*` before a \
                variable, or a decimal point in a number";
            return Err(self.fault(end, message));
        }
        let fault = match self.rest().as_bytes() {
            [b'.', b'0'..=b'9', ..] => "a number with two decimal points",
            [b'_', ..] => "write the number without `_`",
            [b'x' | b'X', next, ..]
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

    /// Passes `e-3` or Mathematica's `*^-3`, if that comes next.
    fn power_of_ten(&mut self) -> Result<i64> {
        let mut ahead = self.clone();
        if !["e", "E", "*^"].iter().any(|mark| ahead.eat(mark)) {
            return Ok(0);
        }
        let negative = !ahead.eat("+") && ahead.eat("-");
        let digits = ahead.digits();
        if digits.is_empty() {
            return Ok(0);
        }
        *self = ahead;
        let size = digits.parse::<u32>().map_err(|_| limits::INTEGER_BITS.refusal())?;
        Ok(if negative { -i64::from(size) } else { size.into() })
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
