//! Names that could mean something else, judged once the whole text is known.

use std::collections::HashMap;

use super::{Symbol, Symbols};
use crate::base::Result;
use crate::sparse::GREEK;
use crate::syntax::scan::Scanner;
use crate::syntax::text::quoted;

/// Places that the parser notes for a second look.
#[derive(Default)]
pub(in crate::syntax) struct Sightings {
    /// The first `e` that was read as a power of ten.
    pub scientific: Option<usize>,
    /// The first line that is multiplied with the one before only because a newline is a space.
    pub joined_line: Option<usize>,
}

/// Whether products have a sign, or a space between two names, so that `xy` is one name.
fn marks_products(text: &str) -> bool {
    let is_mark = |(at, c): (usize, char)| match c {
        '*' => !text[..at].ends_with('*') && !text[at + 1..].starts_with('*'),
        ' ' => {
            text[..at].ends_with(char::is_alphabetic)
                && text[at + 1..].starts_with(char::is_alphabetic)
        }
        _ => matches!(c, '·' | '×' | '⋅'),
    };
    text.char_indices().any(is_mark)
}

enum Doubt {
    /// Either reading is likely.
    Refuse(String),
    /// The plain reading is by far the likelier.
    Warn(String),
}

impl Symbols {
    /// Refuses what is ambiguous, and returns warnings on what only might be.
    pub fn settle_doubts(
        &self,
        sightings: &Sightings,
        scanner: &Scanner<'_>,
    ) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        if let Some(at) = sightings.joined_line {
            warnings.push(format!(
                "line {} is multiplied with the line before; for one input on each line, use --lines",
                scanner.text.line_of(at)
            ));
        }
        if self.closed {
            return Ok(warnings);
        }
        if let Some(at) = sightings.scientific.filter(|_| self.has_e()) {
            let message =
                "this `e` could be a variable or a power of ten; list the variables with --vars";
            return Err(scanner.fault(at, message));
        }
        let mut words_with: HashMap<&str, usize> = HashMap::new();
        for symbol in &self.symbols {
            let mut letters: Vec<&str> = atoms(&symbol.key).into_iter().map(letter).collect();
            letters.sort_unstable();
            letters.dedup();
            letters.into_iter().for_each(|letter| *words_with.entry(letter).or_default() += 1);
        }
        let marks_products = marks_products(scanner.source);
        let short = !marks_products
            && !scanner.source.contains(['^', '*', '²', '³'])
            && self.symbols.iter().all(|symbol| is_short_form(&symbol.key));
        let mut mildest = None;
        for (number, symbol) in (0..).zip(&self.symbols) {
            if Some(number) == self.generator {
                continue;
            }
            if let Some(at) = symbol.called.filter(|_| !symbol.bare) {
                let name = quoted(&symbol.key);
                let message =
                    format!("unknown function {name}; if it is a variable, write `*` after it");
                return Err(scanner.fault(at, message));
            }
            let doubt = (self.indexed_or_product(symbol))
                .or_else(|| self.name_or_power(symbol, words_with.len()).filter(|_| short))
                .or_else(|| self.name_or_product(symbol, marks_products, &words_with))
                .or_else(|| self.imaginary_unit(symbol));
            match doubt {
                Some(Doubt::Refuse(doubt)) => {
                    let message = format!("{doubt}; list the variables, as in --vars x,y");
                    return Err(scanner.fault(symbol.first_use, message));
                }
                Some(Doubt::Warn(doubt)) => mildest = mildest.or(Some(doubt)),
                None => {}
            }
        }
        warnings.extend(mildest.map(|doubt| format!("{doubt}; --vars lists the variables")));
        Ok(warnings)
    }

    /// `x(2)` beside `x`.
    fn indexed_or_product(&self, symbol: &Symbol) -> Option<Doubt> {
        let (stem, index) = symbol.key.split_once('(')?;
        self.number_of(stem).filter(|_| !index.contains(','))?;
        Some(Doubt::Refuse(format!("{} could be one name or a product", quoted(&symbol.key))))
    }

    /// `x2` in a text that could be Singular's short form, with `letters` different letters.
    fn name_or_power(&self, symbol: &Symbol, letters: usize) -> Option<Doubt> {
        let (stem, name) = (letter(&symbol.key), quoted(&symbol.key));
        // `x2 + x3` is a sum of two variables to nearly everyone; `x2 + x` and `x2 - y2` are not.
        let is_open = letters > 1 || symbol.after_number || self.number_of(stem).is_some();
        symbol.key.contains(|c: char| c.is_ascii_digit()).then(|| match is_open {
            true => Doubt::Refuse(format!("{name} could be a name or have an exponent in it")),
            false => Doubt::Warn(format!("{name} is read as a name and not as a power")),
        })
    }

    /// `xy`, where `words_with` counts the names that hold each letter.
    fn name_or_product(
        &self,
        symbol: &Symbol,
        marks_products: bool,
        words_with: &HashMap<&str, usize>,
    ) -> Option<Doubt> {
        let (atoms, name) = (atoms(&symbol.key), quoted(&symbol.key));
        let word = symbol.key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if atoms.len() < 2 || GREEK.iter().any(|(_, greek)| word.eq_ignore_ascii_case(greek)) {
            return None;
        }
        let variables = atoms.iter().filter(|atom| self.number_of(atom).is_some()).count();
        let is_brief = atoms.len() <= 3;
        let shares_a_letter = atoms.iter().any(|atom| words_with[letter(atom)] > 1);
        let is_open = match marks_products {
            true => symbol.after_number && variables > 0,
            false => variables > 0 || is_brief && (symbol.after_number || shares_a_letter),
        };
        if is_open {
            return Some(Doubt::Refuse(format!("{name} could be one name or a product")));
        }
        let is_odd = variables == atoms.len() || is_brief && !marks_products;
        is_odd.then(|| Doubt::Warn(format!("{name} is read as one name and not as a product")))
    }

    fn imaginary_unit(&self, symbol: &Symbol) -> Option<Doubt> {
        let is_alone = symbol.key == "I" && self.number_of("H").or(self.number_of("J")).is_none();
        is_alone
            .then(|| Doubt::Warn("`I` is read as a variable and not as a square root of -1".into()))
    }
}

/// `word` cut before each letter, as `x_1y2z` into `x_1`, `y2` and `z`. A word that could not be
/// such a product, like `q_max`, stays whole.
fn atoms(word: &str) -> Vec<&str> {
    let starts = word.char_indices().filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
    let cuts: Vec<usize> = starts.chain([word.len()]).collect();
    let atoms: Vec<&str> = cuts.windows(2).map(|cut| &word[cut[0]..cut[1]]).collect();
    let is_atom = |atom: &&str| !atom.ends_with(['_', '(', '[', '{', ',']);
    let splits = cuts[0] == 0 && !word.starts_with("Subscript") && atoms.iter().all(is_atom);
    if splits { atoms } else { vec![word] }
}

fn letter(atom: &str) -> &str {
    &atom[..atom.chars().next().map_or(0, char::len_utf8)]
}

/// Whether Singular could have printed `word` for a monomial.
fn is_short_form(word: &str) -> bool {
    atoms(word).into_iter().all(|atom| {
        let exponent = &atom[letter(atom).len()..];
        let is_number = exponent.bytes().all(|byte| byte.is_ascii_digit());
        is_number && exponent != "1" && !exponent.starts_with('0')
    })
}
