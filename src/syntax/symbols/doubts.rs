//! Names that could be products or powers, judged once the whole text is known.

use std::collections::HashMap;

use super::{Symbol, Symbols};
use crate::base::Result;
use crate::sparse::GREEK;
use crate::syntax::text::{Document, quoted};

/// Whether products have a sign, or a space between two names, so that `xy` is one name.
pub(in crate::syntax) fn marks_products(text: &str) -> bool {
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

/// Whether `*` and `^` stand only after a bracket. So Singular prints the short form with
/// parameters, as in `(a2-1)/3*x2`.
fn marks_only_brackets(text: &str) -> bool {
    let mut marks = memchr::memchr2_iter(b'*', b'^', text.as_bytes());
    let follows_bracket = |at: usize| {
        let before = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        text[..at].ends_with(')') || before.ends_with(")/")
    };
    marks.all(follows_bracket) && !text.contains(['²', '³'])
}

enum Doubt {
    /// Either reading is likely.
    Refuse(String),
    /// The plain reading is by far the likelier.
    Warn(String),
}

impl Symbols {
    /// Refuses what is ambiguous, and returns a warning on what only might be.
    pub(super) fn settle_doubts(
        &self,
        names: &[&Symbol],
        document: &Document<'_>,
    ) -> Result<Option<String>> {
        let mut words_with: HashMap<&str, usize> = HashMap::new();
        for symbol in names {
            let mut letters: Vec<&str> = factors(&symbol.key).into_iter().map(letter).collect();
            letters.sort_unstable();
            letters.dedup();
            letters.into_iter().for_each(|letter| *words_with.entry(letter).or_default() += 1);
        }
        let text = document.text;
        let marks_products = marks_products(text);
        let is_short =
            names.iter().all(|symbol| is_short_form(&symbol.key)) && marks_only_brackets(text);
        let is_unmarked = is_short && !marks_products && !text.contains('^');
        let mut mildest = None;
        for symbol in names {
            let doubt = (self.indexed_or_product(symbol))
                .or_else(|| {
                    self.name_or_power(symbol, words_with.len(), is_unmarked).filter(|_| is_short)
                })
                .or_else(|| self.name_or_product(symbol, marks_products, &words_with))
                .or_else(|| Self::glued_to_a_number(symbol).filter(|_| marks_products));
            match doubt {
                Some(Doubt::Refuse(doubt)) => {
                    let message = format!("{doubt}; list the variables, as in --vars x,y");
                    return Err(document.fault(symbol.first_use, message));
                }
                Some(Doubt::Warn(doubt)) => mildest = mildest.or(Some(doubt)),
                None => {}
            }
        }
        Ok(mildest.map(|doubt| format!("{doubt}; --vars lists the variables")))
    }

    /// `x(2)` beside `x`.
    fn indexed_or_product(&self, symbol: &Symbol) -> Option<Doubt> {
        let (stem, index) = symbol.key.split_once('(')?;
        self.number_of(stem).filter(|_| !index.contains(','))?;
        Some(Doubt::Refuse(format!("{} could be one name or a product", quoted(&symbol.key))))
    }

    /// `x2` in a text that could be Singular's short form, with `letters` different letters.
    /// `is_unmarked` if it has no sign at all for a product or a power.
    fn name_or_power(&self, symbol: &Symbol, letters: usize, is_unmarked: bool) -> Option<Doubt> {
        let (stem, name) = (letter(&symbol.key), quoted(&symbol.key));
        // `x2 + x3` is a sum of two variables to nearly everyone; `x2 + x` and `x2 - y2` are not.
        let is_open =
            symbol.after_number || is_unmarked && (letters > 1 || self.number_of(stem).is_some());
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
        let (factors, name) = (factors(&symbol.key), quoted(&symbol.key));
        let word = symbol.key.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        if factors.len() < 2 || GREEK.iter().any(|(_, greek)| word.eq_ignore_ascii_case(greek)) {
            return None;
        }
        let variables = factors.iter().filter(|factor| self.number_of(factor).is_some()).count();
        let is_brief = factors.len() <= 3;
        let shares_a_letter = factors.iter().any(|factor| words_with[letter(factor)] > 1);
        let is_open = match marks_products {
            true => symbol.after_number && variables > 0,
            false => variables > 0 || is_brief && (symbol.after_number || shares_a_letter),
        };
        if is_open {
            return Some(Doubt::Refuse(format!("{name} could be one name or a product")));
        }
        let is_odd = variables == factors.len() || is_brief && !marks_products;
        is_odd.then(|| Doubt::Warn(format!("{name} is read as one name and not as a product")))
    }

    /// `2a3` or Fortran's `2d0`, in a text that marks its other products.
    fn glued_to_a_number(symbol: &Symbol) -> Option<Doubt> {
        let (stem, name) = (letter(&symbol.key), quoted(&symbol.key));
        let digits = &symbol.key[stem.len()..];
        let is_numbered = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        (symbol.after_number && is_numbered).then(|| {
            Doubt::Warn(format!("{name} after a number is read as a name, without an exponent"))
        })
    }
}

/// `word` cut before each letter, as `x_1y2z` into `x_1`, `y2` and `z`. A word that could not be
/// such a product, like `q_max`, stays whole.
fn factors(word: &str) -> Vec<&str> {
    let starts = word.char_indices().filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
    let cuts: Vec<usize> = starts.chain([word.len()]).collect();
    let factors: Vec<&str> = cuts.windows(2).map(|cut| &word[cut[0]..cut[1]]).collect();
    let is_factor = |factor: &&str| !factor.ends_with('_');
    let has_lettered_index = factors.iter().any(|factor| {
        factor.matches(['(', '[', '{']).count() != factor.matches([')', ']', '}']).count()
    });
    let splits = cuts[0] == 0
        && !has_lettered_index
        && !word.starts_with("Subscript")
        && factors.iter().all(is_factor);
    if splits { factors } else { vec![word] }
}

fn letter(factor: &str) -> &str {
    &factor[..factor.chars().next().map_or(0, char::len_utf8)]
}

/// Whether Singular could have printed `word` for a monomial.
fn is_short_form(word: &str) -> bool {
    factors(word).into_iter().all(|factor| {
        let exponent = &factor[letter(factor).len()..];
        let is_number = exponent.bytes().all(|byte| byte.is_ascii_digit());
        is_number && exponent != "1" && !exponent.starts_with('0')
    })
}
