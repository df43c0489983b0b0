//! The functions that input may use, under the names that other systems give them.

use super::{Parser, Step};
use crate::arith::{Field, Integer};
use crate::base::{Error, Result};
use crate::expression::Node;
use crate::syntax::draft::Value;
use crate::syntax::scan::{Name, Token};
use crate::syntax::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Determinant,
    Resultant,
    Discriminant,
    Matrix,
    Fraction,
    /// PARI's residue, which names the field.
    Mod,
    /// SymPy's wrapper, whose options may name the field.
    Poly,
    /// It changes the form and not the value.
    Identity,
}

/// Without this list, `sqrt(2)` would be a name like `x(2)`, and `sin x` a product.
#[rustfmt::skip]
const NOT_POLYNOMIAL: [&str; 24] = [
    "sqrt", "cbrt", "surd", "root", "rootof", "exp", "log", "ln", "log2", "log10", "sin", "cos",
    "tan", "cot", "sinh", "cosh", "tanh", "asin", "acos", "atan", "arctan", "abs", "binomial",
    "factorial",
];

impl Function {
    fn named(lowercase: &str) -> Option<Self> {
        Some(match lowercase {
            "det" | "determinant" | "matdet" => Self::Determinant,
            "resultant" | "polresultant" => Self::Resultant,
            "discriminant" | "discrim" | "poldisc" => Self::Discriminant,
            "matrix" => Self::Matrix,
            "rational" | "fraction" | "rat" => Self::Fraction,
            "mod" => Self::Mod,
            "poly" => Self::Poly,
            "expand" | "factor" | "integer" => Self::Identity,
            _ => return None,
        })
    }

    fn usage(self) -> &'static str {
        match self {
            Self::Determinant => "write a square matrix, as in det([[a, b], [c, d]])",
            Self::Resultant => "write two polynomials and a variable, as in resultant(f, g, x)",
            Self::Discriminant => "write a polynomial and a variable, as in discriminant(f, x)",
            Self::Fraction => "a fraction takes a numerator and a denominator",
            Self::Mod => "Mod takes a value and a prime; for GF(p^k), lift it and use --modulus",
            Self::Matrix | Self::Poly | Self::Identity => "this function takes one argument",
        }
    }
}

impl<'a> Parser<'a> {
    /// Opens the call, if `name`, which was just read, starts one. A function's name with no
    /// operand after it is a variable.
    pub(super) fn function_call(&mut self, name: &Name<'a>) -> Result<Option<Step>> {
        if !(2..=12).contains(&name.stem.len()) {
            return Ok(None);
        }
        let lowercase = name.stem.to_ascii_lowercase();
        let function = Function::named(&lowercase);
        if function.is_none() && !NOT_POLYNOMIAL.contains(&&*lowercase) {
            return Ok(None);
        }
        let mut ahead = self.scanner.clone();
        ahead.at = name.start + name.stem.len();
        let (next, shown) = (ahead.peek()?, quoted(name.stem));
        let message = match function {
            _ if !next.starts_operand() => return Ok(None),
            Some(function) if matches!(next, Token::Open(_)) => {
                self.scanner = ahead;
                return self.open(Some(function), name.start).map(Some);
            }
            Some(Function::Mod) => "give the modulus as a field, as in --field 'GF(7)'".into(),
            Some(_) => format!("{shown} needs brackets around its arguments"),
            None => format!("{shown} has no place in a polynomial; replace the call by a variable"),
        };
        Err(Error::input(message))
    }

    pub(super) fn apply(&mut self, function: Function, mut items: Vec<Value>) -> Result<Value> {
        let misuse = || Error::input(function.usage());
        match (function, &items[..]) {
            // Maple gives the size first.
            (Function::Matrix, [_, _, Value::Matrix(_)]) => return Ok(items.remove(2)),
            (Function::Matrix, _) => return self.list(items),
            _ => {}
        }
        let mut items = items.into_iter();
        let node = match (function, items.next(), items.next(), items.next(), items.next()) {
            (Function::Determinant, Some(Value::Matrix(rows)), None, ..)
                if rows.len() == rows[0].len() =>
            {
                Node::Determinant { size: rows.len(), entries: rows.concat() }
            }
            (Function::Determinant, Some(Value::Matrix(_) | Value::List(_)), ..) => {
                return Err(misuse());
            }
            (Function::Determinant | Function::Poly | Function::Identity, Some(only), None, ..) => {
                return Ok(only);
            }
            (Function::Resultant, Some(f), Some(g), Some(variable), None) => {
                let variable = variable.as_name().ok_or_else(misuse)?;
                Node::Resultant { f: self.draft.id(f)?, g: self.draft.id(g)?, variable }
            }
            (Function::Discriminant, Some(f), Some(variable), None, _) => {
                let variable = variable.as_name().ok_or_else(misuse)?;
                Node::Discriminant { f: self.draft.id(f)?, variable }
            }
            (Function::Fraction, Some(top), Some(bottom), None, _) => {
                return self.draft.quotient(top, bottom);
            }
            (Function::Mod, Some(value), Some(modulus), None, _) => {
                self.adopt_characteristic(modulus.as_integer().ok_or_else(misuse)?)?;
                return Ok(value);
            }
            _ => return Err(misuse()),
        };
        self.draft.push(node)
    }

    fn adopt_characteristic(&mut self, modulus: &Integer) -> Result<()> {
        match &self.draft.field {
            Some(field) if field.finite().is_some() && field.characteristic() == *modulus => {}
            Some(field) => {
                let modulus = quoted(&modulus.to_string());
                return Err(Error::input(format!(
                    "the modulus {modulus} does not fit the field {field}"
                )));
            }
            None => match Field::parse_order(&format!("GF({modulus})")) {
                Ok(Some((prime, 1))) => self.draft.field = Some(Field::prime(&prime)),
                _ => {
                    return Err(Error::input(
                        "the modulus is not a prime within the limit on fields",
                    ));
                }
            },
        }
        Ok(())
    }

    /// Passes the rest of `Poly(f, x, y, domain='ZZ')`, up to its closing bracket.
    pub(super) fn poly_options(&mut self) -> Result<()> {
        self.operand_start = self.scanner.at;
        let (rest, mut depth) = (self.scanner.rest(), 0);
        let end = rest.find(|c| {
            depth += i64::from(c == '(') - i64::from(c == ')');
            depth < 0
        });
        let options = &rest[..end.unwrap_or(rest.len())];
        self.scanner.at += options.len();
        let options: String = options.split([' ', '\n', '\'', '"']).collect();
        for (key, value) in options.split(',').filter_map(|option| option.split_once('=')) {
            let ring = value.split(['[', '(', ')']).collect::<Vec<_>>();
            match (key, &ring[..]) {
                ("modulus", [prime]) | ("domain", ["GF" | "FF", prime, ..]) => {
                    self.adopt_characteristic(&prime.parse()?)?;
                }
                ("domain", ["ZZ" | "QQ" | "RR" | "EX", ..]) | ("symmetric", _) => {}
                _ => return Err(Error::input(format!("{} is not supported", quoted(value)))),
            }
        }
        Ok(())
    }
}
