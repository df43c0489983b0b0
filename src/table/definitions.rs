//! Which definitions are results, and which serve the entries after them.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use super::Span;
use crate::base::{Context, Result};
use crate::syntax;

/// A statement `name = value`.
pub(super) struct Definition {
    pub name: Range<usize>,
    pub whole: Range<usize>,
    /// The entries that its value holds.
    pub entries: Range<usize>,
    /// Whether its value could only stand in a table.
    pub is_table: bool,
}

/// The definitions that something later uses.
#[derive(Debug, Default)]
pub(super) struct Definitions {
    /// For each name, its definitions in order.
    by_name: HashMap<String, Vec<usize>>,
    wholes: Vec<Range<usize>>,
    /// For each definition, those that its value uses.
    needs: Vec<Vec<usize>>,
}

impl Definitions {
    /// Takes the values of the definitions that are used out of `entries`. Also tells whether one
    /// of the others could only stand in a table.
    pub fn resolve(
        text: &str,
        all: Vec<Definition>,
        entries: &mut Vec<Span>,
        context: &Context,
    ) -> Result<(Self, bool)> {
        let mut known =
            Self { wholes: all.iter().map(|one| one.whole.clone()).collect(), ..Self::default() };
        for (index, definition) in all.iter().enumerate() {
            let name = syntax::names(&text[definition.name.clone()]).into_iter().next();
            name.into_iter().for_each(|name| known.by_name.entry(name).or_default().push(index));
        }
        let later = &entries[all.first().map_or(entries.len(), |first| first.entries.end)..];
        let bytes = later.first().map_or(0, |first| text.len() - first.range().start);
        let uses = context.map(context.split(later.len(), 4 * bytes), |share| {
            let mut used = BTreeSet::new();
            for entry in &later[share] {
                context.check()?;
                used.extend(known.used_by(text, entry.range()));
            }
            Ok(used)
        });
        let used: BTreeSet<usize> =
            uses.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
        let is_table =
            all.iter().enumerate().any(|(index, one)| one.is_table && !used.contains(&index));
        if used.is_empty() {
            return Ok((Self::default(), is_table));
        }
        known.needs = vec![Vec::new(); all.len()];
        for &index in &used {
            known.needs[index] = known.used_by(text, all[index].name.end..all[index].whole.end);
        }
        let (mut dropped, mut index) =
            (used.iter().flat_map(|&one| all[one].entries.clone()).peekable(), 0);
        entries.retain(|_| {
            index += 1;
            dropped.next_if_eq(&(index - 1)).is_none()
        });
        Ok((known, is_table))
    }

    /// The latest definitions, before `range`, of the names within it.
    fn used_by(&self, text: &str, range: Range<usize>) -> Vec<usize> {
        let latest = |name: String| {
            let all = self.by_name.get(&name)?;
            all[..all.partition_point(|&index| self.wholes[index].end <= range.start)]
                .last()
                .copied()
        };
        syntax::names(&text[range.clone()]).into_iter().filter_map(latest).collect()
    }

    /// All the definitions on which the entry in `range` rests, in order.
    pub fn behind(&self, text: &str, range: Range<usize>) -> Vec<Range<usize>> {
        if self.needs.is_empty() {
            return Vec::new();
        }
        let (mut pending, mut found) = (BTreeSet::from_iter(self.used_by(text, range)), Vec::new());
        while let Some(index) = pending.pop_last() {
            pending.extend(&self.needs[index]);
            found.push(self.wholes[index].clone());
        }
        found.reverse();
        found
    }
}
