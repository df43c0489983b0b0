//! The primes of the transforms, and their roots of unity.

use std::cell::RefCell;
use std::rc::Rc;

use crate::arith::primes::is_prime_word;
use crate::arith::{FiniteField, Ring, WordField};

/// Rising, just below 2^50, and 1 modulo 2^32.
pub(super) const PRIMES: [u64; 4] =
    [0x3_ffc1_0000_0001, 0x3_ffeb_0000_0001, 0x3_ffed_0000_0001, 0x3_fff3_0000_0001];

/// What transforms modulo one prime need.
pub(super) struct Table {
    pub field: WordField,
    /// Roots of unity in bit-reversed order, as doubles of least size. Shorter tables are prefixes.
    pub twiddles: Vec<u64>,
    pub inverse_twiddles: Vec<u64>,
    /// The inverse of the product of the smaller [`PRIMES`].
    pub over_radix: u64,
}

impl Table {
    /// `None` if `p` is not prime.
    pub fn shared(p: u64, len: usize) -> Option<Rc<Self>> {
        const KEPT: usize = 8;
        thread_local!(static TABLES: RefCell<Vec<Rc<Table>>> = const { RefCell::new(Vec::new()) });
        TABLES.with_borrow_mut(|tables| {
            let known = tables.iter().position(|table| table.field.prime() == p);
            let known = known.map(|i| tables.remove(i)).filter(|t| 2 * t.twiddles.len() >= len);
            let table = known.or_else(|| is_prime_word(p).then(|| Rc::new(Self::new(p, len))))?;
            tables.insert(0, table.clone());
            tables.truncate(KEPT);
            Some(table)
        })
    }

    fn new(p: u64, len: usize) -> Self {
        let field = WordField::new(p);
        let non_square = (2..p).find(|a| field.pow(a, p / 2) != 1).unwrap_or(1);
        let [twiddles, inverse_twiddles] = [non_square, field.inv(&non_square)].map(|base| {
            let mut roots = vec![1];
            while 2 * roots.len() < len {
                let known = roots.len();
                roots.extend_from_within(..);
                field.scale(&mut roots[known..], &field.pow(&base, p / (4 * known as u64)));
            }
            roots.into_iter().map(|w| (field.signed(w) as f64).to_bits()).collect()
        });
        let radix = PRIMES.iter().filter(|&&q| q < p).fold(1, |radix, q| field.mul(&radix, q));
        Self { field, twiddles, inverse_twiddles, over_radix: field.inv(&radix) }
    }
}
