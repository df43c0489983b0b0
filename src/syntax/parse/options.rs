//! The arguments of a call that are no operands: variables, and the field. Each is honoured or
//! refused.

use super::Parser;
use super::function::Function;
use crate::arith::{Field, Integer};
use crate::base::{Context, Error, ErrorKind, Result};
use crate::syntax::Algebra;
use crate::syntax::scan::{Token, plain, spelling_length, top_level_commas};
use crate::syntax::symbols::Symbols;
use crate::syntax::text::{Document, Text, quoted};

impl Parser<'_> {
    /// At a comma in a call of `function`: passes the rest of its arguments, if they are options.
    pub(super) fn skip_options(&mut self, function: Function) -> Result<()> {
        let mut ahead = self.scanner.clone();
        ahead.advance();
        let (mut start, rest) = (ahead.at, ahead.rest());
        let is_keyword = ahead.peek()? == Token::Name && {
            ahead.name()?;
            ahead.skip_space()?;
            ahead.eat("->") || ahead.eat("→") || ahead.eat("=") && !ahead.eat("=")
        };
        if !is_keyword && !matches!(function, Function::Poly | Function::Identity) {
            return Ok(());
        }
        let offset = start;
        for end in top_level_commas(rest.as_bytes()).map(|end| offset + end) {
            let option = self.scanner.source[start..end].trim_start();
            (self.operand_start, self.scanner.at) = (end - option.len(), end);
            self.option(function, option.trim_end())?;
            start = end + 1;
        }
        if !self.scanner.rest().starts_with([')', ']', '}']) {
            self.scanner.at = self.scanner.source.len();
        }
        Ok(())
    }

    fn option(&mut self, function: Function, option: &str) -> Result<()> {
        let tight: String = option.split([' ', '\n', '\t', '\'', '"']).collect();
        let named = ["->", "→", "="].iter().find_map(|sign| tight.split_once(sign));
        let (key, value) = named.unwrap_or(("", &tight));
        let (ring, parameters) = value.split_at(value.find(['[', '(']).unwrap_or(value.len()));
        let is_poly = function == Function::Poly;
        match (key, ring) {
            ("modulus" | "Modulus", _) => match integer_value(value, self.algebra, self.context)? {
                modulus if modulus.is_zero() => Ok(()),
                modulus => self.adopt_characteristic(&modulus),
            },
            ("" | "domain", "GF" | "FF") if parameters.starts_with('(') => {
                let order = top_level_commas(&parameters.as_bytes()[1..]).next().unwrap_or(0);
                self.adopt_characteristic(&integer_value(
                    &parameters[1..=order],
                    self.algebra,
                    self.context,
                )?)
            }
            ("" | "domain", "ZZ" | "QQ") | ("symmetric" | "order" | "method", _) => Ok(()),
            // SymPy prints these domains for decimals and for atoms.
            ("domain", "RR" | "EX") if is_poly => Ok(()),
            ("", _) if self.are_variables(value, is_poly) => Ok(()),
            _ => Err(Error::input(format!("the argument {} is not supported", quoted(option)))),
        }
    }

    /// Whether `list` names variables, which change nothing. In other systems a name that the
    /// polynomial does not hold, such as Maple's `complex`, chooses a larger field.
    fn are_variables(&self, list: &str, may_be_new: bool) -> bool {
        let mut rest = list
            .strip_prefix(['[', '{', '('])
            .and_then(|list| list.strip_suffix([']', '}', ')']))
            .unwrap_or(list);
        while let Some(length) = spelling_length(rest.as_bytes()) {
            let name = &rest[..length];
            let is_ring = matches!(name, "RR" | "CC" | "EX")
                || name.starts_with("ZZ_")
                || name.starts_with("QQ");
            let is_known = name != "I" && self.symbols.number_of(&plain(name)).is_some();
            if is_ring || name.starts_with(|c: char| c.is_ascii_digit()) || !may_be_new && !is_known
            {
                return false;
            }
            rest = rest[length..].strip_prefix(',').unwrap_or(&rest[length..]);
        }
        rest.is_empty()
    }

    pub(super) fn adopt_characteristic(&mut self, modulus: &Integer) -> Result<()> {
        match &self.builder.field {
            Some(field) if field.finite().is_some() && field.characteristic() == *modulus => {}
            Some(field) => {
                let modulus = quoted(&modulus.to_string());
                return Err(Error::input(format!(
                    "the modulus {modulus} does not fit the field {field}"
                )));
            }
            None => match Field::parse_order(&format!("GF({modulus})")) {
                Ok(Some((prime, 1))) => self.builder.field = Some(Field::prime(&prime)),
                _ => {
                    return Err(Error::input(
                        "the modulus is not a prime within the limit on fields",
                    ));
                }
            },
        }
        Ok(())
    }
}

/// The value of a text such as `2^127 - 1`, which holds only integers, signs and brackets.
pub(crate) fn integer_value(
    given: &str,
    algebra: &dyn Algebra,
    context: &Context,
) -> Result<Integer> {
    let not_an_integer = || Error::input(format!("{} is not an integer", quoted(given)));
    if !given.bytes().all(|byte| byte.is_ascii_digit() || b" +-*^()".contains(&byte)) {
        return Err(not_an_integer());
    }
    let (document, mut symbols) = (Document::new(given, 1), Symbols::default());
    let text = Text::whole(&document, true);
    match Parser::new(&text, &mut symbols, None, algebra, context).lone_expression() {
        Ok(value) => value.as_integer().cloned().ok_or_else(not_an_integer),
        Err(error) if error.kind() == ErrorKind::Input => Err(not_an_integer()),
        Err(error) => Err(error),
    }
}
