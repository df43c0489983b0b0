//! The calls in an entry of a table that are gathered, and are no variables.

use std::collections::{HashMap, HashSet};

use super::bracket::Role;
use super::{Parser, Step};
use crate::base::Result;
use crate::expression::Id;
use crate::syntax::build::{Power, Value};
use crate::syntax::scan::{Name, bracket_length, plain};

/// The most bytes of arguments that are compared as they are written.
const LONGEST_LABEL: usize = 1 << 10;

#[derive(Default)]
pub(super) struct Integrals<'a> {
    pub heads: Option<&'a HashSet<String>>,
    numbers: HashMap<String, u32>,
    shown: Vec<String>,
}

impl<'a> Parser<'a> {
    /// Reads or opens the call, if `name`, which was just read, starts an integral.
    pub(super) fn integral(&mut self, name: &Name<'a>) -> Result<Option<Step>> {
        if !self.integrals.heads.is_some_and(|heads| heads.contains(name.stem)) {
            return Ok(None);
        }
        let rest = self.scanner.rest();
        if name.spelling == name.stem || rest.starts_with('[') {
            if !self.scanner.is_at_arguments() {
                return Ok(None);
            }
            match bracket_length(rest.as_bytes(), LONGEST_LABEL)
                .filter(|&length| is_label(&rest[..length]))
            {
                Some(length) => self.scanner.at += length,
                None => {
                    return self
                        .open(Role::Integral { head: name.key.to_string() }, name.start)
                        .map(Some);
                }
            }
        }
        let key = plain(&self.scanner.source[name.start..self.scanner.at]).into_owned();
        self.add_integral(key).map(|value| Some(Step::Operator(value)))
    }

    pub(super) fn close_integral(
        &mut self,
        head: String,
        items: Vec<Value>,
        closer: char,
    ) -> Result<Value> {
        let key = head + &self.canonical_list(items, closer)?;
        self.add_integral(key)
    }

    /// The integral starts at the last operand and ends here.
    fn add_integral(&mut self, key: String) -> Result<Value> {
        let Integrals { numbers, shown, .. } = &mut self.integrals;
        let is_local = self.last_local_spelling.is_some_and(|at| at >= self.operand_start);
        let spelling = &self.scanner.source[self.operand_start..self.scanner.at];
        let number = *numbers.entry(key).or_insert_with_key(|key| {
            shown.push(
                self.scanner
                    .text
                    .printable(spelling)
                    .filter(|_| !is_local)
                    .unwrap_or_else(|| key.clone()),
            );
            shown.len() as u32 - 1
        });
        self.builder.integral(number)
    }

    /// The products of integrals in `result`, and their coefficients.
    pub(super) fn summands(&mut self, result: Id) -> Result<(Vec<Option<String>>, Vec<Id>)> {
        if self.integrals.shown.is_empty() {
            return Ok((vec![None], vec![result]));
        }
        let power = |&(number, exponent): &Power| match (
            &self.integrals.shown[number as usize],
            exponent,
        ) {
            (integral, 1) => integral.clone(),
            (integral, _) => format!("{integral}^{exponent}"),
        };
        let product = |powers: &[Power]| {
            powers.iter().map(power).reduce(|product, next| product + "*" + &next)
        };
        Ok(self
            .builder
            .gather(result)?
            .into_iter()
            .map(|(powers, id)| (product(&powers), id))
            .unzip())
    }
}

/// Whether `arguments` hold no arithmetic, so that their spelling tells them apart.
fn is_label(arguments: &str) -> bool {
    let is_sign = |(at, _)| arguments[..at].trim_end().ends_with([',', '(', '[', '{']);
    !arguments.contains(['+', '*', '/', '^']) && arguments.match_indices('-').all(is_sign)
}
