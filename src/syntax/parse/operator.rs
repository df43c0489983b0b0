//! What follows an operand: a power, a product with or without a sign, or the end of the term.

use std::mem::take;

use super::function::{Function, Meaning};
use super::{Base, Parser, Step};
use crate::base::{Result, limits};
use crate::syntax::build::Value;
use crate::syntax::scan::Token;

impl Parser<'_> {
    pub(super) fn operator(&mut self, operand: Value) -> Result<Step> {
        let end = self.scanner.at;
        let mut token = self.scanner.peek()?;
        match token {
            Token::Power | Token::Superscript => return self.start_power(operand, token),
            Token::Method => return self.method(operand),
            Token::DoubleSlash => token = self.double_slash()?,
            _ => {}
        }
        let factor = self.collapse_tower(operand, end)?;
        if token.starts_operand() {
            self.check_juxtaposition(&factor, end, token)?;
        }
        match take(&mut self.level.dividing) {
            true => self.level.product.divide(factor, &mut self.builder)?,
            false => self.level.product.multiply(factor, &mut self.builder)?,
        }
        match token {
            Token::Times => {}
            Token::Divide => self.level.dividing = true,
            _ if token.starts_operand() => return Ok(Step::Operand),
            _ => {
                self.level.sum.add(take(&mut self.level.product), &mut self.builder)?;
                let goes_on = matches!(token, Token::Plus | Token::Minus);
                return Ok(if goes_on { Step::Term } else { Step::Delimiter });
            }
        }
        self.scanner.advance();
        Ok(Step::Operand)
    }

    fn start_power(&mut self, value: Value, token: Token) -> Result<Step> {
        limits::NESTING.check(self.level.tower.len() as u64 + 1)?;
        self.level.tower.push(Base { value, start: self.operand_start, is_negated: false });
        if token == Token::Superscript {
            self.operand_start = self.scanner.at;
            return Ok(Step::Operator(Value::number(self.scanner.superscript()?)));
        }
        self.scanner.advance();
        if matches!(self.scanner.rest().as_bytes(), [b'{', b'(', b'0'..=b'9', b')', b'}', ..]) {
            self.note(
                self.scanner.at,
                "has a raised bracket, which is read as an exponent and not as an index",
            );
        }
        Ok(Step::Operand)
    }

    /// Applies the waiting bases from the right, as `2^3^2` is `2^(3^2)`. The tower ends at `end`.
    fn collapse_tower(&mut self, mut value: Value, end: usize) -> Result<Value> {
        while let Some(Base { value: base, start, is_negated }) = self.level.tower.pop() {
            self.context.check()?;
            let exponent = match value.as_number() {
                _ if !is_negated => value,
                Some(number) => Value::number(-number),
                None => self.builder.negative(value)?,
            };
            value = self.raise(base, exponent, start..end)?;
        }
        Ok(value)
    }

    /// What `//` comes to: Julia's division, or the token after Mathematica's `// Factor`.
    fn double_slash(&mut self) -> Result<Token> {
        let mut ahead = self.scanner.clone();
        ahead.advance();
        let (before, after) = (&ahead.source[..self.scanner.at], ahead.rest());
        let name = (ahead.peek()? == Token::Name).then(|| ahead.name()).transpose()?;
        let is_capital = |stem: &str| stem.starts_with(|c: char| c.is_ascii_uppercase());
        let function =
            name.filter(|name| is_capital(name.stem) && (name.stem.len() > 2 || name.stem == "N"));
        if function.as_ref().and_then(Meaning::of) == Some(Meaning::Carried(Function::Identity)) {
            let next = ahead.peek()?;
            if matches!(next, Token::End | Token::Semicolon | Token::Comma | Token::Close(_)) {
                self.scanner = ahead;
                return Ok(next);
            }
        }
        let is_digit = |c: char| c.is_ascii_digit();
        let is_tight = !before.ends_with(' ') && !after.starts_with(' ')
            || before.trim_end().ends_with(is_digit) && after.trim_start().starts_with(is_digit);
        if is_tight && function.is_none() && !self.level.dividing {
            return Ok(Token::Divide);
        }
        let message = "this `//` could be a division, a call or a comment; write `/`, or `;` before a comment";
        Err(self.scanner.fault(self.scanner.at, message))
    }

    /// `left`, which ends at `end`, is multiplied with the next operand with no sign between them.
    fn check_juxtaposition(&mut self, left: &Value, end: usize, next: Token) -> Result<()> {
        let scanner = self.scanner.clone();
        let (source, at) = (scanner.source, scanner.at);
        let (gap, is_number) = (&source[end..at], left.as_number().is_some());
        let is_new_line = gap.contains('\n');
        let is_digits = is_number && source[..end].ends_with(|c: char| c.is_ascii_digit());
        let is_group = scanner.clone().digits().len() == 3;
        if next == Token::Number && is_digits && (is_new_line || is_group) {
            let message = "these digits could continue the number before them or multiply it; \
                join them, write `*`, or use --lines for one input on each line";
            return Err(scanner.fault(at, message));
        }
        if self.level.dividing
            && (!is_number || source[..self.operand_start].trim_end().ends_with("//"))
        {
            let message = "this could be above or below the fraction bar; write `*` or brackets";
            return Err(scanner.fault(at, message));
        }
        if is_new_line && scanner.text.is_entry && source.contains('*') {
            return Err(scanner.fault(at, "an operator or a separator is missing before this line"));
        }
        let is_numeric_fraction = matches!(
            scanner.rest().strip_prefix("\\frac{").map(str::as_bytes),
            Some([b'0'..=b'9', b'}', ..])
        );
        if is_digits && (next == Token::Number || is_numeric_fraction) {
            self.note(at, "has two numbers side by side, which are multiplied");
        }
        if gap.ends_with('\n') && self.brackets.is_empty() {
            self.note(
                at,
                "is multiplied with the line before; for one input on each line, use --lines",
            );
        }
        Ok(())
    }
}
