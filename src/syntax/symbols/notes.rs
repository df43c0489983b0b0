//! The notes on a text that was read by the rules, but may have meant something else.

use super::{Symbol, Symbols, marks_products};
use crate::base::Result;
use crate::syntax::text::{Document, quoted};

/// Offsets in the document that the parser marks for a second look.
#[derive(Clone, Default)]
pub(in crate::syntax) struct Sightings {
    /// The first use of each letter as a power of ten.
    powers_of_ten: Vec<(usize, char)>,
    /// The first place for each note.
    notes: Vec<(usize, &'static str)>,
    /// The first `x(y + 1)` that was read as a product.
    pub unmarked_product: Option<usize>,
}

impl Sightings {
    pub const PRODUCT: &str =
        "has a name before a bracket, which is read as a product and not as a call";

    /// `note` continues the words "line 5".
    pub fn note(&mut self, offset: usize, note: &'static str) {
        if self.notes.iter().all(|&(_, other)| other != note) {
            self.notes.push((offset, note));
        }
    }

    pub fn power_of_ten(&mut self, offset: usize, letter: char) {
        if self.powers_of_ten.iter().all(|&(_, other)| other != letter) {
            self.powers_of_ten.push((offset, letter));
        }
        if !matches!(letter, 'e' | 'E') {
            self.note(
                offset,
                "has a number such as `1.5b0`, whose letter is read as a power of ten",
            );
        }
    }
}

#[rustfmt::skip]
const CONSTANTS: [&str; 24] = [
    "pi", "Pi", "PI", "π", "ⅇ", "EulerGamma", "Euler", "Catalan", "GoldenRatio", "Degree", "Glaisher",
    "Khinchin", "TribonacciConstant", "True", "False", "true", "false", "None", "Null", "NULL",
    "FAIL", "Failed", "Aborted", "undefined",
];

#[rustfmt::skip]
const NOT_FINITE: [&str; 11] = [
    "oo", "zoo", "inf", "Inf", "minf", "infinity", "Infinity", "ComplexInfinity", "Indeterminate", "nan", "NaN",
];

impl Symbols {
    /// Refuses what is ambiguous, and returns warnings on what only might be.
    pub(super) fn warnings(
        &self,
        variables: &[&Symbol],
        document: &Document<'_>,
        is_legacy: bool,
    ) -> Result<Vec<String>> {
        let mut sightings = self.sightings.clone();
        if let Some(&(offset, letter)) =
            sightings.powers_of_ten.iter().find(|(_, letter)| self.has_letter(*letter))
        {
            let message = format!(
                "this `{letter}` could be a variable or a power of ten; list the variables with --vars"
            );
            return Err(document.fault(offset, message));
        }
        if let Some(offset) = sightings.unmarked_product.filter(|_| marks_products(document.text)) {
            sightings.note(offset, Sightings::PRODUCT);
        }
        let placed = |&(offset, note): &(usize, &str)| {
            format!("line {} {note}", document.position(offset).0)
        };
        let mut warnings: Vec<String> = sightings.notes.iter().map(placed).collect();
        let (atoms, names): (Vec<&Symbol>, Vec<&Symbol>) =
            variables.iter().partition(|symbol| symbol.is_atom);
        if !self.closed {
            warnings.extend(self.settle_doubts(&names, document)?);
            warnings.extend(self.constants(&names));
        }
        warnings.extend(independence(&atoms));
        if let Some(symbol) = variables.iter().find(|symbol| is_legacy && !symbol.shown.is_ascii())
        {
            let name = quoted(&symbol.shown);
            warnings.push(format!("the input is not UTF-8; {name} was read as Windows-1252"));
        }
        Ok(warnings)
    }

    /// The names that other systems give a value.
    fn constants(&self, names: &[&Symbol]) -> impl Iterator<Item = String> {
        // In a run of letters such as H, I, J, none is special.
        let is_alone =
            |neighbours: [&str; 2]| neighbours.iter().all(|key| self.number_of(key).is_none());
        let is_unit = |symbol: &Symbol| match &*symbol.key {
            "I" => is_alone(["H", "J"]),
            "i" | "j" | "im" => symbol.after_number,
            key => matches!(key, "%i" | "i_") || key.contains(['ⅈ', 'ⅉ']),
        };
        let is_constant = |symbol: &Symbol| match &*symbol.key {
            "E" => is_alone(["D", "F"]),
            key => CONSTANTS.contains(&key) || key.starts_with('%') || key.ends_with('_'),
        };
        type Test<'a> = &'a dyn Fn(&Symbol) -> bool;
        let kinds: [(Test, &str); 3] = [
            (&is_unit, "a square root of -1"),
            (&|symbol| is_constant(symbol) && !is_unit(symbol), "a constant"),
            (&|symbol| NOT_FINITE.contains(&&*symbol.key), "an infinite or undefined value"),
        ];
        let notes = kinds.map(|(is_such, meaning)| {
            let found: Vec<&Symbol> =
                names.iter().copied().filter(|symbol| is_such(symbol)).collect();
            Some(format!("{} and not as {meaning}", read_as_variables(&found)?))
        });
        notes.into_iter().flatten()
    }
}

fn independence(atoms: &[&Symbol]) -> Option<String> {
    let could_be_product = |atom: &&Symbol| {
        let (head, arguments) = atom.key.split_once('(').unwrap_or_default();
        (1..=2).contains(&head.chars().count())
            && head != "ln"
            && !head.ends_with('^')
            && !arguments.contains(',')
    };
    let hint = if atoms.iter().any(could_be_product) { "; a product needs `*`" } else { "" };
    Some(format!(
        "{}, so a factor is irreducible only if the variables are independent{hint}",
        read_as_variables(atoms)?
    ))
}

/// `None` if there are no `symbols`.
fn read_as_variables(symbols: &[&Symbol]) -> Option<String> {
    let name = |index: usize| quoted(&symbols[index].shown);
    Some(match symbols.len() {
        0 => return None,
        1 => format!("{} is read as a variable", name(0)),
        2 => format!("{} and {} are read as variables", name(0), name(1)),
        count => format!("{}, {} and {} more are read as variables", name(0), name(1), count - 2),
    })
}
