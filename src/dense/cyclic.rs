//! Products modulo `x^len - 1` by transforms, over every field through Kronecker's substitution.

use super::arithmetic::add_to;
use super::multiply::is_vectorised;
use crate::arith::ntt::{Ntt, Spectrum};
use crate::arith::{FiniteField, Integer};

/// An operand is transformed once, however many products it enters.
pub(super) struct Cyclic<'a, F: FiniteField> {
    field: &'a F,
    ntt: Ntt,
    len: usize,
    packing: Packing,
}

/// How an element becomes words, in a slot wide enough for the product of two.
#[derive(Clone, Copy)]
enum Packing {
    Residue {
        p: u64,
    },
    Coordinates {
        p: u64,
        degree: usize,
    },
    /// The words of a residue modulo a large prime.
    Limbs {
        count: usize,
    },
}

impl<'a, F: FiniteField> Cyclic<'a, F> {
    /// For the least power of two from `len` on, if transforms pay when the shorter operand has
    /// `short` coefficients.
    pub fn new(field: &'a F, len: usize, short: usize) -> Option<Self> {
        if short < 12 {
            return None;
        }
        let (p, len) = (field.characteristic(), len.next_power_of_two());
        let (packing, least) = match (p.to_u64(), field.degree()) {
            // These take one, two and three transforms for each operand.
            (Some(p), 1) if is_vectorised(field) => {
                let is_single = p < 1 << 18 || (p - 1) % len as u64 == 0;
                (
                    Packing::Residue { p },
                    if is_single {
                        192
                    } else if p < 1 << 42 {
                        448
                    } else {
                        768
                    },
                )
            }
            (Some(p), 1) => (Packing::Residue { p }, 112),
            (Some(2), degree) if degree < 64 => (Packing::Coordinates { p: 2, degree }, 4096),
            (Some(p), degree) => (
                Packing::Coordinates { p, degree },
                if size_of::<F::Elem>() == 8 { 32 } else { 12 },
            ),
            (None, 1) => (Packing::Limbs { count: p.bits().div_ceil(64) }, 16),
            (None, _) => return None,
        };
        let ntt = match packing {
            _ if short < least => None,
            Packing::Limbs { .. } => Ntt::exact(len * packing.slot(), 64),
            Packing::Residue { p } | Packing::Coordinates { p, .. } => {
                Ntt::modulo(len * packing.slot(), p)
            }
        };
        Some(Self { field, ntt: ntt?, len, packing })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// `f` modulo `x^len - 1`.
    pub fn fold(&self, f: &[F::Elem]) -> Vec<F::Elem> {
        let mut parts = f.chunks(self.len);
        let mut folded = parts.next().unwrap_or_default().to_vec();
        parts.for_each(|part| add_to(self.field, &mut folded, part));
        folded
    }

    pub fn forward(&self, f: &[F::Elem]) -> Spectrum {
        if f.len() > self.len {
            return self.forward(&self.fold(f));
        }
        if let Packing::Residue { .. } = self.packing {
            return self.ntt.forward(&self.field.encode_words(f));
        }
        let mut words = vec![0; f.len() * self.packing.slot()];
        for (slot, c) in words.chunks_mut(self.packing.slot()).zip(f) {
            self.packing.spread(self.field.encode(c), slot);
        }
        self.ntt.forward(&words)
    }

    /// The first `count <= len` coefficients of a sum of a few products.
    pub fn products(&self, pairs: &[[&Spectrum; 2]], count: usize) -> Vec<F::Elem> {
        let (field, slot) = (self.field, self.packing.slot());
        match self.packing {
            Packing::Residue { p } => field.decode_words(self.ntt.residues(pairs, count, p)),
            Packing::Coordinates { p, degree } => {
                let overflow = field.pow(&field.decode(&p.into()), degree as u64);
                let element = |digits: &[u64]| {
                    let [low, high] =
                        [0, degree].map(|i| field.decode(&code(&digits[i..][..degree], p)));
                    field.add(&low, &field.mul(&high, &overflow))
                };
                self.ntt.residues(pairs, count * slot, p).chunks(slot).map(element).collect()
            }
            Packing::Limbs { .. } => {
                let mut sums = vec![Integer::ZERO; count];
                for (radix, digits) in self.ntt.digits(pairs, count * slot) {
                    for (sum, digits) in sums.iter_mut().zip(digits.chunks(slot)) {
                        *sum += &(&radix * &Integer::from_words(digits));
                    }
                }
                sums.iter().map(|sum| field.reduce(sum)).collect()
            }
        }
    }

    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let first = self.forward(a);
        let second = (!std::ptr::eq(a, b)).then(|| self.forward(b));
        self.products(&[[&first, second.as_ref().unwrap_or(&first)]], count)
    }
}

impl Packing {
    fn slot(self) -> usize {
        match self {
            Self::Residue { .. } => 1,
            Self::Coordinates { degree: count, .. } | Self::Limbs { count } => {
                (2 * count).next_power_of_two()
            }
        }
    }

    fn spread(self, mut code: Integer, slot: &mut [u64]) {
        let Self::Coordinates { p, degree } = self else {
            return code.with_words(|words| slot[..words.len()].copy_from_slice(words));
        };
        // Long divisions take off as many digits at once as a word holds.
        let per_word = u64::MAX.ilog(p);
        let radix = Integer::from(p.pow(per_word));
        for digits in slot[..degree].chunks_mut(per_word as usize) {
            let mut word = (&code % &radix).to_u64().unwrap_or(0);
            digits.iter_mut().for_each(|digit| (*digit, word) = (word % p, word / p));
            code = &code / &radix;
        }
    }
}

/// The number with these digits in base `p`.
fn code(digits: &[u64], p: u64) -> Integer {
    let per_word = u64::MAX.ilog(p);
    digits.chunks(per_word as usize).rfold(Integer::ZERO, |above, digits| {
        let word = digits.iter().rfold(0, |word, digit| word * p + digit);
        &(&above * &p.pow(per_word).into()) + &word.into()
    })
}
