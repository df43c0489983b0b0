//! Monomials as keys that add and compare like them, in one word where they fit.

use std::borrow::Cow;

use crate::base::{Context, Result};
use crate::sparse::{Layout, Poly};

/// Which table suits a product.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::sparse) enum Mode {
    /// Most keys in range are met, so a key is an index.
    Direct,
    OneWord,
    ManyWords,
}

/// The keys of the monomials within given degrees.
pub(in crate::sparse) struct Keys {
    pub layout: Layout,
    /// For keys of one word: where each variable's bits start, and how many it has.
    fields: Option<Vec<(u32, u32)>>,
}

impl Keys {
    pub fn new(degrees: &[u64]) -> Result<Self> {
        let layout = Layout::new(degrees.len(), degrees.iter().copied().max().unwrap_or(0))?;
        let (mut fields, mut used) = (vec![(0, 0); degrees.len()], 0u32);
        for (field, degree) in fields.iter_mut().zip(degrees).rev() {
            *field = (used, 64 - degree.leading_zeros());
            used = used.saturating_add(field.1);
        }
        Ok(Self { layout, fields: (used < 64).then_some(fields) })
    }

    /// The table for about `pairs` products whose keys lie between `top` and `bottom`.
    pub fn mode(&self, top: u64, bottom: u64, pairs: usize) -> Mode {
        match self.fields {
            None => Mode::ManyWords,
            Some(_) if top - bottom <= 2 * pairs as u64 => Mode::Direct,
            Some(_) => Mode::OneWord,
        }
    }

    pub fn of<'a, C: Clone + Sync>(&self, poly: &'a Poly<C>, context: &Context) -> Cow<'a, [u64]> {
        if let Some(fields) = &self.fields {
            let form: Vec<u64> = fields.iter().map(|(start, _)| 1 << start).collect();
            let mut keys = vec![0; poly.len()];
            context.map(
                context.split_slice(&mut keys, 2 * poly.monomials.len()),
                |(terms, keys)| {
                    poly.weigh(terms, &form, keys);
                },
            );
            return Cow::Owned(keys);
        }
        match poly.in_layout(self.layout) {
            Cow::Borrowed(poly) => Cow::Borrowed(&poly.monomials),
            Cow::Owned(poly) => Cow::Owned(poly.monomials),
        }
    }

    /// The packed monomials behind `keys`.
    pub fn monomials(&self, keys: Vec<u64>) -> Vec<u64> {
        let Some(fields) = &self.fields else { return keys };
        let width = self.layout.words();
        let mut monomials = vec![0; keys.len() * width];
        for (keys, monomials) in keys.chunks(256).zip(monomials.chunks_mut(256 * width)) {
            for (variable, &(start, bits)) in fields.iter().enumerate().filter(|(_, f)| f.1 > 0) {
                let ((word, shift), mask) = (self.layout.lane(variable), (1 << bits) - 1);
                for (key, monomial) in keys.iter().zip(monomials.chunks_exact_mut(width)) {
                    monomial[word] |= (key >> start & mask) << shift;
                }
            }
        }
        monomials
    }

    /// A test for keys, possibly spoilt by borrows, whose exponents are all at most `bounds`.
    pub fn within(&self, bounds: &[u32]) -> Within {
        let (mut slack, mut carries) = (Vec::new(), 0);
        if let Some(fields) = &self.fields {
            slack.push(0);
            for (&(start, bits), &bound) in fields.iter().zip(bounds) {
                slack[0] |= ((1 << bits) - 1 - u64::from(bound)) << start;
                carries |= 1 << (start + bits);
            }
        } else {
            self.layout.pack(bounds.iter().map(|b| self.layout.max_exponent() - b), &mut slack);
        }
        Within { slack, carries, guards: self.fields.is_none().then_some(self.layout.guards()) }
    }
}

/// Adding `slack` to a key overflows exactly the fields that pass their bounds.
pub(in crate::sparse) struct Within {
    slack: Vec<u64>,
    carries: u64,
    guards: Option<u64>,
}

impl Within {
    #[inline]
    pub fn holds(&self, key: &[u64]) -> bool {
        let mut words = key.iter().zip(&self.slack).map(|(&k, &s)| (k, s, k.wrapping_add(s)));
        match self.guards {
            Some(guards) => words.all(|(key, _, sum)| (key | sum) & guards == 0),
            None => words.all(|(key, slack, sum)| {
                (key ^ slack ^ sum) & self.carries == 0
                    && key.leading_zeros() > self.carries.leading_zeros().min(63)
            }),
        }
    }
}
