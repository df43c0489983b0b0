//! Looking ahead without the grammar: where a bracket closes, and which names a text holds.

use super::{Name, Scanner, Token};
use crate::base::{Context, Result};

/// How far a bracket is followed to tell what it is. Without a bound, nested brackets would take
/// quadratic time.
const REACH: usize = 256;

/// The bytes that can be part of a name outside its brackets.
pub(in crate::syntax) const IN_NAME: [bool; 256] = {
    let mut table = [true; 256];
    let mut byte = 0u8;
    while byte < 128 {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'.' | b'\\' | b'\'');
        byte += 1;
    }
    table
};

/// The bytes with the depth of brackets after each.
fn depths(bytes: &[u8]) -> impl Iterator<Item = (u8, i64)> {
    bytes.iter().scan(0, |depth, &byte| {
        *depth += i64::from(matches!(byte, b'(' | b'[' | b'{'));
        *depth -= i64::from(matches!(byte, b')' | b']' | b'}'));
        Some((byte, *depth))
    })
}

/// The length of the bracket that starts `bytes`, if it closes within `reach`.
pub(in crate::syntax) fn bracket_length(bytes: &[u8], reach: usize) -> Option<usize> {
    depths(bytes).take(reach).position(|(_, depth)| depth == 0).map(|last| last + 1)
}

/// The commas of the bracket that is open at the start of `bytes`, and then its closer.
pub(in crate::syntax) fn top_level_commas(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let mut is_open = true;
    let inside =
        depths(bytes).take_while(move |&(_, depth)| std::mem::replace(&mut is_open, depth >= 0));
    inside
        .enumerate()
        .filter(|&(_, (byte, depth))| depth < 0 || depth == 0 && byte == b',')
        .map(|(at, _)| at)
}

/// The length of what could be one name or one short call at the start of `bytes`.
#[inline]
pub(in crate::syntax) fn spelling_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 0;
    loop {
        length += bytes[length..].iter().take_while(|&&byte| IN_NAME[usize::from(byte)]).count();
        if length == 0 || !matches!(bytes.get(length), Some(b'(' | b'[' | b'{')) {
            return (length > 0).then_some(length);
        }
        length += bracket_length(&bytes[length..], REACH.checked_sub(length)?)?;
    }
}

impl<'a> Scanner<'a> {
    /// Whether a bracket follows at once, as it does the name of a function.
    pub fn is_at_arguments(&self) -> bool {
        let rest = self.rest();
        rest.starts_with(['(', '[']) && !rest.starts_with("(*") || rest.starts_with("{\\left(")
    }

    /// Whether the bracket that opens here holds several arguments.
    pub fn is_at_several_arguments(&self) -> bool {
        let inside = &self.rest().as_bytes()[1..];
        let first = top_level_commas(&inside[..inside.len().min(REACH)]).next();
        first.is_some_and(|at| inside[at] == b',')
    }

    /// Shows each name outside comments to `visit`, with whether it is called. What is no token is
    /// passed over.
    pub fn visit_names(
        mut self,
        context: &Context,
        visit: &mut dyn FnMut(Name<'a>, bool),
    ) -> Result<()> {
        loop {
            context.check()?;
            self.eat_while(|c| {
                matches!(c, '0'..='9' | ' ' | '\n' | '+' | '-' | '*' | '^' | ')' | ',')
            });
            let Some(first) = self.rest().chars().next() else { return Ok(()) };
            let start = self.at;
            // Only these start a name or a comment. For the others no error need be built.
            if !first.is_ascii() || first.is_ascii_alphabetic() || "_$\\#(/".contains(first) {
                match self.peek() {
                    Ok(Token::Name) => {
                        if let Ok(name) = self.name() {
                            visit(
                                name,
                                self.is_at_arguments() || self.rest().starts_with("\\left("),
                            );
                        }
                    }
                    Ok(_) if self.at < self.source.len() => self.advance(),
                    // The rest is a comment that is never closed.
                    Err(_) if self.rest().starts_with(['(', '/']) => return Ok(()),
                    _ => {}
                }
            }
            self.at = self.at.max(start + first.len_utf8());
        }
    }
}
