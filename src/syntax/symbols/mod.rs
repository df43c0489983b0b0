//! What each name stands for: a variable, an atom, the generator of the field, or a definition.

mod doubts;
mod glued;
mod known;
mod notes;
mod order;

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, OnceLock};

pub(super) use doubts::marks_products;
pub(super) use known::KnownNames;
pub(super) use notes::Sightings;
pub(crate) use order::natural_order;

use super::Remarks;
use super::build::{Places, Value};
use super::scan::Scanner;
use super::text::{Document, Text, quoted};
use crate::arith::{Field, Radical};
use crate::base::{Context, Error, Result, StableSort, limits};
use crate::expression::Substitution;

/// A variable, an atom, a generator or a root of a number. Its number is its index in [`Symbols`].
#[derive(Clone)]
pub(super) struct Symbol {
    pub key: String,
    pub shown: String,
    /// An offset in the document.
    first_use: usize,
    /// It is a call or a power that is taken for a variable.
    pub is_atom: bool,
    /// The user listed it, or it is the generator.
    pub is_listed: bool,
    /// It spells a generator of a number field.
    pub is_number: bool,
    pub radical: Option<Radical>,
    /// It occurs right after a number, as in `2xy`.
    pub after_number: bool,
}

#[derive(Clone)]
pub(super) struct Definition {
    pub value: Value,
    pub start: usize,
    pub has_parameters: bool,
    pub used: bool,
}

#[derive(Clone, Default)]
pub(super) struct Symbols {
    symbols: Vec<Symbol>,
    numbers: HashMap<String, u32>,
    key_bytes: u64,
    pub generator: Option<u32>,
    /// The user listed the variables, so no others exist but atoms.
    pub closed: bool,
    pub definitions: HashMap<String, Definition>,
    pub known: KnownNames,
    pub sightings: Sightings,
    /// The names that stand somewhere in the document without arguments.
    bare: Arc<OnceLock<HashSet<String>>>,
}

impl Symbols {
    pub fn number_of(&self, key: &str) -> Option<u32> {
        self.numbers.get(key).copied()
    }

    pub fn listed_number(&self, key: &str) -> Option<u32> {
        self.number_of(key).filter(|&number| self.symbols[number as usize].is_listed)
    }

    pub fn symbol(&mut self, number: u32) -> &mut Symbol {
        &mut self.symbols[number as usize]
    }

    pub fn count(&self) -> usize {
        self.symbols.len()
    }

    pub fn all(&self) -> Vec<u32> {
        (0..self.count() as u32).collect()
    }

    /// A name that is not listed may still stand inside an atom.
    pub fn may_be_variable(&self, number: u32) -> bool {
        let symbol = &self.symbols[number as usize];
        !self.closed || symbol.is_listed || symbol.is_atom || symbol.radical.is_some()
    }

    pub fn has_atoms(&self) -> bool {
        self.symbols.iter().any(|symbol| symbol.is_atom)
    }

    /// The number of `key`. If it is new, it is shown as `shown` gives it, or else as it is.
    pub fn add(
        &mut self,
        key: &str,
        offset: usize,
        shown: &dyn Fn() -> Option<String>,
    ) -> Result<u32> {
        if let Some(number) = self.number_of(key) {
            return Ok(number);
        }
        let number = self.symbols.len() as u32;
        limits::VARIABLES.check(u64::from(number) + u64::from(self.generator.is_none()))?;
        self.key_bytes += key.len() as u64;
        limits::NAME_BYTES.check(self.key_bytes)?;
        self.numbers.insert(key.into(), number);
        self.symbols.push(Symbol {
            key: key.into(),
            shown: shown().unwrap_or_else(|| key.into()),
            first_use: offset,
            is_atom: false,
            is_listed: false,
            is_number: false,
            radical: None,
            after_number: false,
        });
        Ok(number)
    }

    /// Whether `key` is listed, or else stands anywhere in `document` without arguments.
    pub fn is_variable(
        &self,
        key: &str,
        document: &Document<'_>,
        context: &Context,
    ) -> Result<bool> {
        if self.closed {
            return Ok(self.listed_number(key).is_some());
        }
        if self.number_of(key).is_some() {
            return Ok(true);
        }
        if self.bare.get().is_none() {
            let (text, mut bare) = (Text::entry(document, 0..document.text.len()), HashSet::new());
            Scanner::new(&text).visit_names(context, &mut |name, is_called| {
                if !is_called && !name.is_indexed() && !bare.contains(&*name.key) {
                    bare.insert(name.key.into_owned());
                }
            })?;
            self.bare.get_or_init(|| bare);
        }
        Ok(self.bare.get().is_some_and(|bare| bare.contains(key)))
    }

    /// Forgets what was learnt of the document, so that another can be read.
    pub fn leave_document(&mut self) {
        self.bare = Arc::default();
    }

    /// Whether a name such as `e` or `e1` exists, which a power of ten could be taken for.
    pub fn has_letter(&self, letter: char) -> bool {
        self.symbols.iter().any(|symbol| {
            let stem = symbol.key.trim_end_matches(|c: char| c.is_ascii_digit());
            stem.eq_ignore_ascii_case(letter.encode_utf8(&mut [0; 4]))
        })
    }

    /// `numbers` as variables that are named by their keys, in an order that no text changes.
    pub fn canonical_places(&self, mut numbers: Vec<u32>) -> Places {
        let key = |number: &u32| &self.symbols[*number as usize].key;
        numbers.stable_sort_by(|a, b| natural_order(key(a), key(b)));
        Places::new(numbers.iter().map(key).cloned().collect(), &numbers, None)
    }

    /// The variables in their final order, of which the unlisted are those in `used`, and what is
    /// to be said about them. `is_legacy` if the encoding was a guess.
    pub fn settle(
        &self,
        used: &[u32],
        field: Option<&Field>,
        (document, is_legacy): (&Document<'_>, bool),
        context: &Context,
    ) -> Result<(Places, Remarks)> {
        let numbers = self.ordered(used);
        let mut variables: Vec<&Symbol> =
            numbers.iter().map(|&number| &self.symbols[number as usize]).collect();
        if let Some(&number) = numbers.iter().find(|&&number| !self.may_be_variable(number)) {
            let symbol = &self.symbols[number as usize];
            return Err(document.fault(symbol.first_use, not_listed(&symbol.shown)));
        }
        let shown = |symbol: &&Symbol| symbol.shown.clone();
        let mut places =
            Places::new(variables.iter().map(shown).collect(), &numbers, self.generator);
        let roots =
            || variables.iter().filter_map(|symbol| Some((symbol, symbol.radical.clone()?)));
        let radicals: Vec<_> = roots().map(|(symbol, radical)| (shown(symbol), radical)).collect();
        let located = |error: Error| match roots().next() {
            Some((symbol, _)) => document.locate(symbol.first_use, error),
            None => error,
        };
        places.substitution = Substitution::new(field, &places.variables, &radicals, context)
            .map_err(located)?
            .map(Arc::new);
        variables.retain(|symbol| !symbol.is_number && symbol.radical.is_none());
        let warnings = self.warnings(&variables, document, is_legacy)?;
        let atoms = variables.iter().filter(|symbol| symbol.is_atom).map(shown).collect();
        let respelt = variables.iter().filter(|symbol| symbol.shown != symbol.key);
        let keys = respelt.map(|symbol| (symbol.shown.clone(), symbol.key.clone())).collect();
        Ok((places, Remarks { warnings, atoms, keys, is_equation: false }))
    }

    /// The generators of a number `field`, each as the first of the `used` names spells it.
    pub fn generator_spellings(&self, used: &[u32], field: &Field) -> Vec<String> {
        let spelling = |(name, radical): (String, Radical)| {
            let is_it = |symbol: &&Symbol| {
                symbol.radical.as_ref() == Some(&radical)
                    || symbol.is_number && radical == Radical::unit()
            };
            let found = used.iter().map(|&number| &self.symbols[number as usize]).find(is_it);
            found.map_or(name, |symbol| symbol.shown.clone())
        };
        field.named_radicals().into_iter().map(spelling).collect()
    }

    /// The listed variables, and then the others among `used` in natural order.
    pub fn ordered(&self, used: &[u32]) -> Vec<u32> {
        let symbol = |number: &u32| &self.symbols[*number as usize];
        let mut others: Vec<u32> = used.iter().copied().filter(|n| !symbol(n).is_listed).collect();
        others.stable_sort_by(|a, b| natural_order(&symbol(a).key, &symbol(b).key));
        let is_listed = |number: &u32| symbol(number).is_listed && Some(*number) != self.generator;
        self.all().into_iter().filter(is_listed).chain(others).collect()
    }

    /// Only the symbols with `numbers` and `generator`, numbered in that order. Terms that are
    /// read with the final order need no rearranging.
    pub fn renumbered(&self, numbers: &[u32], generator: Option<u32>) -> Self {
        let numbers = numbers.iter().copied().chain(generator);
        let symbols: Vec<Symbol> =
            numbers.map(|number| self.symbols[number as usize].clone()).collect();
        Self {
            numbers: symbols.iter().map(|symbol| symbol.key.clone()).zip(0..).collect(),
            generator: generator.map(|_| symbols.len() as u32 - 1),
            closed: self.closed,
            bare: self.bare.clone(),
            symbols,
            ..Self::default()
        }
    }
}

pub(super) fn not_listed(name: &str) -> String {
    format!("{} is not among the listed variables", quoted(name))
}
