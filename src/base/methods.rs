//! The record of which methods ran.

/// Distinct names in the order of their first use. It is an array because statistics are `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Methods([Option<&'static str>; 20]);

impl Methods {
    pub fn insert(&mut self, name: &'static str) {
        if let Some(slot) = self.0.iter_mut().find(|slot| slot.is_none_or(|other| other == name)) {
            *slot = Some(name);
        }
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.0.into_iter().flatten()
    }
}
