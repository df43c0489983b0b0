//! The quick way through an expanded sum, which is nearly all of any large input.
//!
//! It takes only terms whose meaning is beyond doubt, made of integers and of names that the full
//! grammar has already met. At anything else it stops, and the full grammar reads that term.

mod term;

use std::ops::Range;

use super::Parser;
use crate::arith::Integer;
use crate::base::{Context, Result};
use crate::syntax::build::{Builder, Power, Terms};
use crate::syntax::scan::signed_integer;
use crate::syntax::symbols::KnownNames;
use term::{Coefficient, Cursor};

/// Bytes of plain terms that are read before any thread is started.
const TRIAL: usize = 1 << 18;

/// Bytes from one look at the clock to the next.
const CHECKED_BYTES: usize = 1 << 14;

/// A stretch of the text that is read term by term.
struct Stretch {
    /// Where the terms start that are still to be read. A stretch ends at a sign, and is read
    /// past its end only if that sign stands inside a name or an atom.
    left: Range<usize>,
    ends_the_sum: bool,
}

impl Stretch {
    /// Stops before the first term that is not plain or that is at fault.
    fn read(
        &mut self,
        text: &str,
        known: &mut KnownNames,
        powers: &mut Vec<Power>,
        terms: &mut Terms,
        builder: &Builder<'_>,
        context: &Context,
    ) -> Result<()> {
        let mut cursor = Cursor { text, at: self.left.start };
        while !self.left.is_empty() && !self.ends_the_sum {
            let is_plain = terms.push_read(powers, |monomial| {
                let Some(Coefficient { negative, top, bottom }) = cursor.term(known, monomial)
                else {
                    return Ok(None);
                };
                let top = match top.is_empty() {
                    true => Integer::from(if negative { -1 } else { 1 }),
                    false => signed_integer(text, top, negative)?,
                };
                if bottom.is_empty() {
                    return Ok(Some((top, None)));
                }
                let bottom = signed_integer(text, bottom, false)?;
                Ok((!builder.vanishes(&bottom)).then_some((top, Some(bottom))))
            })?;
            if !is_plain {
                break;
            }
            if (self.left.start ^ cursor.at) >= CHECKED_BYTES {
                context.check()?;
            }
            self.left.start = cursor.at;
            self.ends_the_sum = !matches!(cursor.byte(0), b'+' | b'-');
        }
        Ok(())
    }
}

impl Parser<'_> {
    /// Reads plain terms for as long as they come, and says whether they end the sum.
    pub(super) fn plain_terms(&mut self) -> Result<bool> {
        let (text, start, threads) = (self.scanner.source, self.scanner.at, self.context.threads());
        let end = if threads == 1 { text.len() } else { text.len().min(start + TRIAL) };
        let mut last = Stretch { left: start..end, ends_the_sum: false };
        let (known, terms) = (&mut self.symbols.known, &mut self.level.sum.terms);
        let outcome = last.read(text, known, &mut self.powers, terms, &self.builder, self.context);
        (self.scanner.at, self.operand_start) = (last.left.start, last.left.start);
        outcome?;
        while !last.ends_the_sum && last.left.is_empty() && self.scanner.at < text.len() {
            // Threads guess that the sum goes on, so they read ahead only in proportion to it.
            let at = self.scanner.at;
            let count = threads.min((at - start) / TRIAL * 2);
            let reach = (at - start).saturating_mul(8).min(text.len() - at);
            let cut = |share: usize| {
                let near = at + reach / count * share;
                let sign = memchr::memchr2(b'+', b'-', &text.as_bytes()[near..]);
                sign.map_or(text.len(), |ahead| near + ahead)
            };
            let ends = (1..count).map(cut).chain([at + reach]);
            let starts = [at].into_iter().chain(ends.clone());
            let stretches =
                starts.zip(ends).map(|(a, b)| Stretch { left: a..b, ends_the_sum: false });
            last = self.read_stretches(stretches.collect())?;
        }
        Ok(last.ends_the_sum)
    }

    /// Keeps the terms up to the first stretch that was not read to its end, and returns that one
    /// or else the last.
    fn read_stretches(&mut self, mut stretches: Vec<Stretch>) -> Result<Stretch> {
        let (text, builder, context) = (self.scanner.source, &self.builder, self.context);
        let terms = &mut self.level.sum.terms;
        let spare = |_| (self.symbols.known.clone(), terms.emptied());
        let mut spares: Vec<_> = (1..stretches.len()).map(spare).collect();
        let others = spares.iter_mut().map(|(known, terms)| (known, terms));
        let stores = [(&mut self.symbols.known, &mut *terms)].into_iter().chain(others);
        let jobs = stretches.iter_mut().zip(stores).collect();
        let outcomes = context.map(jobs, |(shared, (known, shared_terms))| {
            // On the thread's own stack they share no cache line with another's.
            let mut stretch = Stretch { left: shared.left.clone(), ends_the_sum: false };
            let mut terms = std::mem::take(shared_terms);
            let outcome = stretch.read(text, known, &mut Vec::new(), &mut terms, builder, context);
            (*shared, *shared_terms) = (stretch, terms);
            outcome
        });
        let mut index = 0;
        for outcome in outcomes {
            let Stretch { left, ends_the_sum } = &stretches[index];
            (self.scanner.at, self.operand_start) = (left.start, left.start);
            outcome?;
            if index > 0 {
                terms.append(std::mem::take(&mut spares[index - 1].1), context)?;
            }
            if *ends_the_sum || left.start != left.end || index + 1 == stretches.len() {
                break;
            }
            index += 1;
        }
        Ok(stretches.swap_remove(index))
    }
}
