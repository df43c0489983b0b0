//! Calls and powers that are taken for variables.
//!
//! An atom's key is its spelling with each argument in lowest terms, over the rationals and in
//! the natural order of its names. So two atoms are one exactly if their arguments are equal.

use std::ops::Range;

use super::bracket::Role;
use super::call::not_carried_out;
use super::function::has_numeric_values;
use super::{Parser, Step};
use crate::arith::{Field, Integer, Radical, Rational};
use crate::base::{Error, Result, limits};
use crate::expression::Node;
use crate::sparse::Polynomial;
use crate::syntax::build::{Product, Value};
use crate::syntax::scan::spelling_length;

/// A rational function in the one spelling that it has in keys.
struct Canonical {
    text: String,
    number: Option<Rational>,
}

impl Canonical {
    fn of(top: Polynomial, bottom: Option<Polynomial>) -> Result<Self> {
        let constant = |f: &Polynomial| {
            let value = f.numerator().coefficients().first().cloned().unwrap_or(Integer::ZERO);
            f.numerator().is_constant().then(|| Rational::new(value, f.denominator().clone()))
        };
        match bottom {
            None => Ok(Self { text: top.to_string(), number: constant(&top) }),
            Some(bottom) => match constant(&bottom) {
                Some(number) => Self::of(top.divided_by(number.numerator().clone())?, None),
                None => Ok(Self { text: format!("({top})/({bottom})"), number: None }),
            },
        }
    }

    /// The text as the base or the exponent of a power.
    fn grouped(&self) -> String {
        let is_word = self.text.chars().all(|c| c.is_alphanumeric() || c == '_');
        if is_word { self.text.clone() } else { format!("({})", self.text) }
    }
}

/// `radical` as the system that wrote `sample` reads it, if that is not the usual way.
fn spelt_like(sample: &str, Radical { base, index }: &Radical) -> Option<String> {
    match index {
        2 if sample.starts_with("Sqrt[") => Some(format!("Sqrt[{base}]")),
        2 if sample.starts_with("sqrt_(") => Some(format!("sqrt_({base})")),
        3.. if sample.contains("**") => Some(format!("{base}**(1/{index})")),
        _ => None,
    }
}

impl Parser<'_> {
    fn canonical(&mut self, value: Value) -> Result<Canonical> {
        if let Some(number) = value.as_number() {
            return Ok(Canonical { text: number.to_string(), number: Some(number.clone()) });
        }
        if let Some(name) = value.as_name() {
            return Ok(Canonical {
                text: self.symbols.symbol(name as u32).key.clone(),
                number: None,
            });
        }
        let id = self.builder.id(value)?;
        let program = self.builder.copy(id);
        let places = self.symbols.canonical_places(program.names());
        let f = program
            .finish(&Field::rationals(), &places, self.algebra, self.context)?
            .swap_remove(0);
        let (top, bottom) = match &f.nodes[..] {
            [Node::Leaf(polynomial)] => (polynomial.clone(), None),
            _ => self
                .algebra
                .lowest_terms(&f, self.context)
                .map(|(top, bottom)| (top, Some(bottom)))?,
        };
        // Each term may repeat each name, so the length is bounded before anything is printed.
        let longest = |f: &Polynomial| {
            let lengths: Vec<u64> = f.variables().iter().map(|name| name.len() as u64).collect();
            let length = |term| {
                f.numerator()
                    .exponents(term)
                    .zip(&lengths)
                    .filter(|(e, _)| *e > 0)
                    .map(|(_, length)| length)
                    .sum::<u64>()
            };
            (0..f.numerator().len()).map(length).sum::<u64>()
        };
        limits::NAME_BYTES.check(longest(&top) + bottom.as_ref().map_or(0, longest))?;
        Canonical::of(top, bottom)
    }

    /// The canonical spelling of `items` in the brackets that end with `closer`.
    pub(super) fn canonical_list(&mut self, items: Vec<Value>, closer: char) -> Result<String> {
        let mut list = String::from(match closer {
            ')' => "(",
            ']' => "[",
            _ => "{",
        });
        for (index, item) in items.into_iter().enumerate() {
            list.push_str(if index > 0 { "," } else { "" });
            list.push_str(&if let Value::Tuple(text) = item {
                text
            } else {
                self.canonical(item)?.text
            });
            limits::NAME_BYTES.check(list.len() as u64)?;
        }
        self.builder.charge(list.len() as u64)?;
        Ok(format!("{list}{closer}"))
    }

    /// The call starts at the last operand and has just been closed.
    pub(super) fn close_atom(
        &mut self,
        head: String,
        exponent: u32,
        mut items: Vec<Value>,
        closer: char,
    ) -> Result<Step> {
        let span = self.operand_start..self.scanner.at;
        if exponent != 1 {
            self.last_local_spelling = Some(span.start);
        }
        let is_numeric = |value: &Value| value.as_number().is_some();
        if has_numeric_values(&head)
            && is_numeric(&items[0])
            && (!head.eq_ignore_ascii_case("binomial") || items.iter().all(is_numeric))
        {
            return Err(not_carried_out(&head));
        }
        let degree = match head.trim_end_matches('_').to_ascii_lowercase().as_str() {
            "sqrt" => Some(2),
            "cbrt" => Some(3),
            _ => None,
        };
        if let (Some(degree), 1) = (degree, items.len()) {
            let root = Value::number(Rational::new(Integer::ONE, degree.into()));
            let root = self.raise(items.remove(0), root, span)?;
            return self.raised(root, exponent).map(Step::Operator);
        }
        // LaTeX's braces around the arguments are not part of the call.
        let key = head
            + &match (closer, &items[..]) {
                ('}', [Value::Tuple(list)]) if list.starts_with('(') => list.clone(),
                _ => self.canonical_list(items, if closer == '}' { ')' } else { closer })?,
            };
        if closer == ']' && self.scanner.rest().starts_with('[') {
            self.builder.charge(key.len() as u64)?;
            return self.open(Role::Atom { head: key, exponent }, span.start);
        }
        let atom = self.atom(&key, span)?;
        self.raised(atom, exponent).map(Step::Operator)
    }

    pub(super) fn raised(&mut self, value: Value, exponent: u32) -> Result<Value> {
        if exponent == 1 {
            Ok(value)
        } else {
            self.builder.power(value, &u64::from(exponent).into())
        }
    }

    /// Any power, which is written at `span`.
    pub(super) fn raise(
        &mut self,
        base: Value,
        exponent: Value,
        span: Range<usize>,
    ) -> Result<Value> {
        if let Some(exponent) = exponent.as_integer() {
            return self.builder.power(base, exponent);
        }
        let exponent = self.canonical(exponent)?;
        if let Some(integer) =
            exponent.number.as_ref().filter(|number| number.denominator().is_one())
        {
            return self.builder.power(base, integer.numerator());
        }
        let base = self.canonical(base)?;
        if let (Some(base), Some(exponent)) = (&base.number, &exponent.number) {
            self.operand_start = span.start;
            return self.root_of_number(base, exponent, span);
        }
        if self.scanner.source[span.clone()].contains("^{") {
            self.last_local_spelling = Some(span.start);
        }
        self.atom(&format!("{}^{}", base.grouped(), exponent.grouped()), span)
    }

    /// Every root of a number comes here. It is no atom, since it is not independent of 1.
    fn root_of_number(
        &mut self,
        base: &Rational,
        exponent: &Rational,
        span: Range<usize>,
    ) -> Result<Value> {
        let degree = exponent.denominator().to_u64().and_then(|degree| u32::try_from(degree).ok());
        let root = |part: &Integer| {
            part.exact_root(
                degree.filter(|&degree| degree < 1 << 16 && !part.is_negative())? as usize
            )
        };
        match (root(base.numerator()), root(base.denominator())) {
            (Some(top), Some(bottom)) => {
                self.builder.power(Value::number(Rational::new(top, bottom)), exponent.numerator())
            }
            _ if base.numerator().is_negative() && degree != Some(2) => Err(Error::input(
                "systems differ on this root of a negative number; write it with a positive one",
            )),
            _ => self.radical(base, exponent, span),
        }
    }

    /// An irrational power of a number, as a rational multiple of a power of a [`Radical`].
    fn radical(
        &mut self,
        base: &Rational,
        exponent: &Rational,
        span: Range<usize>,
    ) -> Result<Value> {
        let (multiple, radical) = Radical::of(base, exponent.denominator())?;
        let rest = exponent.numerator().modulo(exponent.denominator());
        let whole = &(exponent.numerator() - &rest) / exponent.denominator();
        let rest = rest.to_u64().unwrap_or(0) as u32;
        let whole = self.builder.power(Value::number(base.clone()), &whole)?;
        let shown = spelt_like(&self.scanner.source[span.clone()], &radical);
        let offset = self.scanner.text.offset(span.start);
        let number = self.symbols.add(&radical.to_string(), offset, &|| shown.clone())?;
        self.symbols.symbol(number).radical = Some(radical);
        let mut product = Product::default();
        let power = Value::monomial(vec![(number, rest)]);
        for factor in [whole, Value::number(multiple.pow(rest as usize)), power] {
            product.multiply(factor, &mut self.builder)?;
        }
        product.into_value(&mut self.builder)
    }

    fn atom(&mut self, key: &str, span: Range<usize>) -> Result<Value> {
        let (text, spelling) = (self.scanner.text, &self.scanner.source[span.clone()]);
        let is_local = self.last_local_spelling.is_some_and(|at| at >= span.start);
        let shown = || if is_local { None } else { text.printable(spelling) };
        let number = self.symbols.add(key, text.offset(span.start), &shown)?;
        self.symbols.symbol(number).is_atom = true;
        if !is_local && spelling_length(spelling.as_bytes()) == Some(spelling.len()) {
            self.symbols.known.insert(spelling, number);
        }
        Ok(Value::monomial(vec![(number, 1)]))
    }
}
