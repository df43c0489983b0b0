//! What a name before a bracket is: a function that is carried out, an atom, or a factor.

use super::bracket::Role;
use super::function::{Function, Meaning};
use super::{Parser, Step};
use crate::base::{Error, Result};
use crate::syntax::build::Value;
use crate::syntax::scan::{IN_NAME, Name, Scanner, Token, spelling_length};
use crate::syntax::symbols::Sightings;
use crate::syntax::text::quoted;

impl<'a> Parser<'a> {
    /// Passes a name or an atom whose spelling was met before, if nothing around it matters.
    pub(super) fn known_spelling(&mut self) -> Option<u32> {
        let (before, rest) = self.scanner.source.as_bytes().split_at(self.scanner.at);
        let (spelling, after) = rest.split_at(spelling_length(rest)?);
        let is_apart = match after {
            [b'^', b'{', ..] | [b'^', b'0'..=b'9', b'_' | b'0'..=b'9', ..] => false,
            [next, ..] => b" \n+-*/^),;".contains(next),
            [] => true,
        };
        let is_after_number = before.last().is_some_and(u8::is_ascii_digit);
        let number = self.symbols.known.get(spelling).filter(|_| is_apart && !is_after_number)?;
        self.scanner.at += spelling.len();
        Some(number)
    }

    /// Opens the call, if `name`, which was just read, starts one.
    pub(super) fn call(&mut self, name: &Name<'a>) -> Result<Option<Step>> {
        if let Some(step) = self.integral(name)? {
            return Ok(Some(step));
        }
        let is_listed = self.symbols.listed_number(&name.key).is_some();
        if let Some(meaning) = Meaning::of(name).filter(|_| !is_listed)
            && let Some(step) = self.known_function(name, meaning)?
        {
            return Ok(Some(step));
        }
        let mut ahead = self.scanner.clone();
        // SymPy's LaTeX for the square of f(x) is `f^{2}{\left(x \right)}`.
        let raised = raised_head(&mut ahead).filter(|_| ahead.rest().starts_with("{\\left("));
        let exponent = match raised {
            Some(Some(exponent)) if name.exponent == 1 => {
                self.scanner = ahead;
                exponent
            }
            _ if self.is_unknown_function(name, is_listed)? => name.exponent,
            _ => return Ok(None),
        };
        self.open(Role::Atom { head: name.key.to_string(), exponent }, name.start).map(Some)
    }

    /// `x(y + 1)` is a product if `x` is a variable anywhere in the text.
    fn is_unknown_function(&mut self, name: &Name<'a>, is_listed: bool) -> Result<bool> {
        let (rest, document) = (self.scanner.rest(), self.scanner.text.document);
        if rest.starts_with("\\left(")
            && !self.symbols.closed
            && !self.symbols.is_variable(&name.key, document, self.context)?
        {
            self.note(name.start, Sightings::PRODUCT);
        }
        if !self.scanner.is_at_arguments() {
            return Ok(false);
        }
        if rest.starts_with('{') || self.scanner.is_at_several_arguments() {
            return Ok(true);
        }
        if self.symbols.closed {
            return Ok(!is_listed && self.symbols.split(&name.key)?.is_none());
        }
        if rest.starts_with('[') || !self.symbols.is_variable(&name.key, document, self.context)? {
            return Ok(true);
        }
        let holds_one_word =
            rest.bytes().skip(1).find(|&byte| !IN_NAME[usize::from(byte)]) == Some(b')');
        if holds_one_word || name.key.chars().filter(|c| c.is_alphabetic()).count() > 1 {
            self.note(name.start, Sightings::PRODUCT);
        }
        self.symbols.sightings.unmarked_product.get_or_insert(self.scanner.text.offset(name.start));
        Ok(false)
    }

    /// `None` where the name of a function serves as that of a variable.
    fn known_function(&mut self, name: &Name<'a>, meaning: Meaning) -> Result<Option<Step>> {
        let mut ahead = self.scanner.clone();
        ahead.at = name.start + name.stem.len();
        let (shown, is_tight) = (quoted(name.stem), ahead.is_at_arguments());
        let mut exponent = 1;
        if meaning == Meaning::Elementary
            && let Some(raised) = raised_head(&mut ahead)
            && ahead.next_token()?.starts_operand()
        {
            exponent = raised.ok_or_else(|| {
                Error::input(format!("this power of {shown} could be its inverse"))
            })?;
        } else {
            ahead.at = name.start + name.stem.len();
        }
        let gap = ahead.at;
        let next = ahead.peek()?;
        let (is_open, is_wrapped) =
            (matches!(next, Token::Open(_)), ahead.source[gap..ahead.at].contains('\n'));
        let role = match meaning {
            _ if !next.starts_operand() => return Ok(None),
            Meaning::Command if !is_tight => return Ok(None),
            Meaning::Command
                if name.stem.len() == 1
                    && ahead.rest().starts_with('(')
                    && !ahead.is_at_several_arguments() =>
            {
                return Ok(None);
            }
            Meaning::Command => return Err(not_carried_out(name.stem)),
            Meaning::Carried(Function::SymPyNumber) if !self.scanner.rest().starts_with('/') => {
                return Ok(None);
            }
            Meaning::Carried(Function::Mod) if !is_open => {
                return Err(Error::input("give the modulus as a field, as in --field 'GF(7)'"));
            }
            Meaning::Carried(function)
                if function.is_a_common_word() && !is_tight && !(is_open && is_wrapped) =>
            {
                let message = format!(
                    "{shown} could be a variable or a function; write `*`, or drop the space"
                );
                return if is_open { Err(Error::input(message)) } else { Ok(None) };
            }
            _ if !is_open => {
                return Err(Error::input(format!("{shown} needs brackets around its arguments")));
            }
            Meaning::Elementary if name.stem.starts_with('\\') && ahead.rest().starts_with('[') => {
                return Err(Error::input("write this root as a power, as in x^{1/3}"));
            }
            Meaning::Carried(function) => Role::Function(function),
            Meaning::Elementary | Meaning::Numeric => {
                Role::Atom { head: name.plain_stem().into(), exponent }
            }
        };
        self.scanner = ahead;
        self.open(role, name.start).map(Some)
    }

    /// Opens `f.expand()` or `m.charpoly(x)`, whose first argument is `receiver`.
    pub(super) fn method(&mut self, receiver: Value) -> Result<Step> {
        let (dot, start) = (self.scanner.at, self.operand_start);
        self.scanner.advance();
        let name = self.scanner.name()?;
        self.scanner.at = name.start + name.stem.len();
        let function = match Meaning::of(&name) {
            _ if !self.scanner.rest().starts_with('(') => {
                return Err(self.scanner.fault(dot, "unexpected `.`; write `*` for a product"));
            }
            Some(Meaning::Carried(function)) => function,
            _ => return Err(self.scanner.text.locate(name.start, not_carried_out(name.stem))),
        };
        if self.scanner.eat("()") {
            return self.apply(function, vec![receiver], false).map(Step::Operator);
        }
        self.open_after(receiver, function, start)
    }
}

pub(super) fn not_carried_out(name: &str) -> Error {
    Error::input(format!("{} is not carried out here; put its result in its place", quoted(name)))
}

/// Passes the power in `sin^2(x)`, and gives its exponent if that is a small positive number.
fn raised_head(ahead: &mut Scanner<'_>) -> Option<Option<u32>> {
    if ahead.rest().starts_with(['²', '³', '⁴', '⁻']) {
        let exponent = ahead.superscript().ok()?.numerator().to_u64();
        return Some(exponent.and_then(|exponent| exponent.try_into().ok()));
    }
    let is_grouped =
        (ahead.eat("^") || ahead.eat("**")).then(|| ahead.eat("{") || ahead.eat("("))?;
    let exponent = ahead.eat_while(|c| c == '-' || c.is_ascii_digit());
    (!exponent.is_empty() && (!is_grouped || ahead.eat("}") || ahead.eat(")")))
        .then(|| exponent.parse().ok())
}
