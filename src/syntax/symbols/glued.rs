//! Words such as `xy` and Singular's `x2y3`, once the variables are listed.

use super::Symbols;
use crate::base::{Error, Result, limits};
use crate::syntax::build::Power;
use crate::syntax::text::quoted;

/// The search for readings is quadratic in the length of the word.
const LONGEST_WORD: usize = 2000;

impl Symbols {
    /// The one way to read `word` as listed names with exponents; `None` if there is none.
    pub fn split(&self, word: &str) -> Result<Option<Vec<Power>>> {
        if word.len() > LONGEST_WORD {
            return Ok(None);
        }
        let longest = self.symbols.iter().map(|symbol| symbol.key.len()).max().unwrap_or(0);
        // For each offset: in how many ways (up to 2) the rest can be read, and the first step.
        let mut ways = vec![0; word.len() + 1];
        let mut steps = vec![(0, "", 0); word.len()];
        ways[word.len()] = 1;
        for start in (0..word.len()).rev() {
            for end in start + 1..=word.len().min(start + longest) {
                let Some(name) = word.get(start..end) else { continue };
                let Some(number) = self.listed_number(name) else { continue };
                let digits = exponent_after(name, &word[end..]);
                let next = end + digits.len();
                if ways[next] > 0 {
                    ways[start] = 2.min(ways[start] + ways[next]);
                    steps[start] = (number, digits, next);
                }
            }
        }
        if ways[0] > 1 {
            let word = quoted(word);
            return Err(Error::input(format!(
                "{word} splits into variables in two ways; write `*`"
            )));
        }
        let (mut powers, mut at) = (Vec::new(), 0);
        while ways[0] == 1 && at < word.len() {
            let (number, digits, next) = steps[at];
            let exponent = if digits.is_empty() { Ok(1) } else { digits.parse() };
            powers.push((number, exponent.map_err(|_| limits::DEGREE.refusal())?));
            at = next;
        }
        Ok((ways[0] == 1).then_some(powers))
    }
}

/// The digits at the start of `rest`, if they can be an exponent of `name`. Nobody writes `x1` or
/// `x02` for a power, and with `x1` listed, `x12` is a slip and not its square.
fn exponent_after<'a>(name: &str, rest: &'a str) -> &'a str {
    let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
    let plausible =
        name.ends_with(char::is_alphabetic) && digits != "1" && !digits.starts_with('0');
    if plausible { digits } else { "" }
}
