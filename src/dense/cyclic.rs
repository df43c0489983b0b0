//! Products modulo `x^len - 1` by transforms, over every field through Kronecker's substitution.

use super::crossover::transform_length;
use crate::arith::ntt::{Ntt, Spectrum};
use crate::arith::{FiniteField, WordField};

/// An operand is transformed once, however many products it enters.
pub(super) struct Cyclic<'a, F: FiniteField> {
    field: &'a F,
    ntt: Ntt,
    len: usize,
    /// An element becomes so many words, with room for the product of two.
    slot: usize,
    /// The prime field, if the words are coordinates. Otherwise they are those of a long residue.
    base: Option<WordField>,
}

impl<'a, F: FiniteField> Cyclic<'a, F> {
    /// For the least power of two from `len` on, if transforms pay when the shorter operand has
    /// `short` coefficients.
    pub fn new(field: &'a F, len: usize, short: usize) -> Option<Self> {
        let len = len.next_power_of_two();
        if short < 12 || short < transform_length(field, len)? {
            return None;
        }
        let p = field.characteristic();
        let base = p.to_u64().map(WordField::new);
        let words = if base.is_some() { field.degree() } else { p.bits().div_ceil(64) };
        let slot = if words == 1 { 1 } else { (2 * words).next_power_of_two() };
        let ntt = match base {
            Some(base) => Ntt::modulo(len * slot, base.prime()),
            None => Ntt::exact(len * slot, 64),
        };
        Some(Self { field, ntt: ntt?, len, slot, base })
    }

    /// Half as long, for a length of 32 or more. It also takes the spectra of this one.
    pub fn halved(&self) -> Self {
        Self { ntt: self.ntt.halved(), len: self.len / 2, ..*self }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// `f` modulo `x^len - 1`.
    pub fn fold(&self, f: &[F::Elem]) -> Vec<F::Elem> {
        let mut parts = f.chunks(self.len);
        let mut folded = parts.next().unwrap_or_default().to_vec();
        parts.for_each(|part| self.field.add_each(&mut folded, part));
        folded
    }

    pub fn forward(&self, f: &[F::Elem]) -> Spectrum {
        if f.len() > self.len {
            return self.forward(&self.fold(f));
        }
        if self.slot == 1 {
            return self.ntt.forward(&self.field.encode_words(f));
        }
        let mut words = vec![0; f.len() * self.slot];
        for (slot, c) in words.chunks_mut(self.slot).zip(f) {
            if self.base.is_some() {
                self.field.write_coordinates(c, slot);
            } else {
                self.field.encode(c).with_words(|words| slot[..words.len()].copy_from_slice(words));
            }
        }
        self.ntt.forward(&words)
    }

    /// The first `count <= len` coefficients of a sum of a few products.
    pub fn products(&self, pairs: &[[&Spectrum; 2]], count: usize) -> Vec<F::Elem> {
        let (field, degree) = (self.field, self.field.degree());
        let Some(base) = &self.base else {
            let sums = self.ntt.integers(pairs, count, self.slot);
            return sums.iter().map(|sum| field.reduce(sum)).collect();
        };
        let residues = self.ntt.residues(pairs, count * self.slot, base);
        if degree == 1 {
            return field.decode_words(residues);
        }
        let [mut low, high] = [0, degree].map(|start| {
            let slots = residues.chunks(self.slot);
            slots.map(|slot| field.read_coordinates(&slot[start..][..degree])).collect::<Vec<_>>()
        });
        let overflow = field.pow(&field.decode(&base.characteristic()), degree as u64);
        field.add_scaled(&mut low, &overflow, &high);
        low
    }

    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let first = self.forward(a);
        let second = (!std::ptr::eq(a, b)).then(|| self.forward(b));
        self.products(&[[&first, second.as_ref().unwrap_or(&first)]], count)
    }
}
