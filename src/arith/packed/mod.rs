//! GF(p^k) with all the coordinates of an element in one word.

mod binary;
mod layout;
mod odd;
mod planes;
mod power_sums;
mod products;
mod tables;

use std::iter::repeat;
use std::sync::Arc;

use super::kernels::Simd;
use super::kernels::carryless::Carryless;
use super::quotient::Quotient;
use super::{FiniteField, Integer, Ring, WordField};
use crate::base::Rng;
use binary::Binary;
use layout::Layout;
use odd::Odd;
use planes::Planes;
use products::Products;
use tables::LazyTables;

#[derive(Clone, Debug)]
pub(crate) struct PackedField {
    layout: Layout,
    shared: Arc<Shared>,
}

#[derive(Debug)]
struct Shared {
    base: WordField,
    way: Way,
    tables: LazyTables,
}

/// How to multiply without tables.
#[derive(Debug)]
enum Way {
    Binary(Binary),
    Odd(Planes),
}

/// Evaluates with the fastest [`Products`] at hand, for a job of `$count` products.
macro_rules! with_products {
    ($field:ident, $count:expr, $products:ident => $body:expr) => {
        match $field.shared.tables.get() {
            Some($products) => $body,
            None => with_products!(@ways $field, $count, $products => $body, 2 3 8 32),
        }
    };
    (@ways $field:ident, $count:expr, $products:ident => $body:expr, $($most:literal)*) => {
        out_of_line(|| match &$field.shared.way {
            Way::Binary($products) => {
                $field.shared.tables.count($count, $products);
                $body
            }
            $(Way::Odd(planes) if $field.layout.degree <= $most => {
                let $products = &Odd::<$most>(planes);
                $field.shared.tables.count($count, $products);
                $body
            })*
            Way::Odd(_) => unreachable!("an odd coordinate takes two bits or more"),
        })
    };
}

/// Keeps the callers of a product small enough to inline the table look-up.
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl PackedField {
    /// `None` if the coordinates do not fit. `modulus` must be reduced, monic and irreducible.
    pub fn new(p: &Integer, modulus: &[Integer]) -> Option<Self> {
        Self::with_kernels(p, modulus, Simd::chosen())
    }

    pub(super) fn with_kernels(
        p: &Integer,
        modulus: &[Integer],
        simd: Option<Simd>,
    ) -> Option<Self> {
        let layout = Layout::new(p.to_u64()?, modulus.len() - 1)?;
        let base = WordField::with_kernels(layout.p, simd);
        let way = if layout.p == 2 {
            let modulus = Integer::from_digits(modulus, p).to_u64()?;
            Way::Binary(Binary::new(layout, modulus, Carryless::new(simd)))
        } else {
            Way::Odd(Planes::new(layout, Quotient::new(base, modulus), simd))
        };
        Some(Self {
            layout,
            shared: Arc::new(Shared { base, way, tables: LazyTables::new(&layout) }),
        })
    }
}

impl Ring for PackedField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.layout.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.layout.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        with_products!(self, 1, products => products.mul(*a, *b))
    }

    fn mul_each(&self, out: &mut [u64], row: &[u64]) {
        with_products!(self, out.len(), products => products.mul_each(out, row.iter().copied()));
    }

    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        (*b != 0).then(|| self.mul(a, &self.inv(b)))
    }

    #[inline]
    fn reduce(&self, n: &Integer) -> u64 {
        self.shared.base.reduce(n)
    }
}

impl FiniteField for PackedField {
    #[inline]
    fn characteristic(&self) -> Integer {
        self.layout.p.into()
    }

    #[inline]
    fn degree(&self) -> usize {
        self.layout.degree
    }

    fn order(&self) -> Integer {
        self.layout.order().into()
    }

    fn inv(&self, a: &u64) -> u64 {
        with_products!(self, 10, products => products.inv(*a))
    }

    #[inline]
    fn encode(&self, a: &u64) -> Integer {
        self.layout.encode(*a).into()
    }

    #[inline]
    fn decode(&self, code: &Integer) -> u64 {
        self.layout.decode(code.with_words(|words| words[0]))
    }

    fn write_coordinates(&self, a: &u64, coordinates: &mut [u64]) {
        (0..self.layout.degree).for_each(|i| coordinates[i] = self.layout.coordinate(*a, i));
    }

    fn read_coordinates(&self, coordinates: &[u64]) -> u64 {
        self.layout.pack(coordinates)
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        self.layout.decode(rng.below(self.layout.order()))
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match &self.shared.way {
            Way::Binary(binary) if a.len().min(b.len()) >= 16 => binary.dot(a, b),
            _ => with_products!(self, a.len().min(b.len()), products => products.dot(a, b)),
        }
    }

    fn add_scaled(&self, out: &mut [u64], factor: &u64, row: &[u64]) {
        let (len, factor) = (out.len().min(row.len()), *factor);
        let pairs = row.iter().map(|&a| (a, factor));
        with_products!(self, len, products => products.add_products(&mut out[..len], pairs));
    }

    fn scale(&self, out: &mut [u64], factor: &u64) {
        with_products!(self, out.len(), products => products.mul_each(out, repeat(*factor)));
    }

    fn add_products(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let pairs = a.iter().copied().zip(b.iter().copied());
        with_products!(self, out.len(), products => products.add_products(out, pairs));
    }

    fn add_rows(&self, out: &mut [u64], factors: &[u64], rows: &[u64], stride: usize) {
        let column = |i| factors.iter().enumerate().map(move |(j, &a)| (a, rows[j * stride + i]));
        with_products!(self, out.len() * factors.len(), products => products.add_sums(out, column));
    }

    fn add_convolution(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let width = out.len().max(1);
        let count = a.len() / width;
        let column =
            |i| (0..count).map(move |j| (a[j * width + i], b[(count - 1 - j) * width + i]));
        with_products!(self, a.len(), products => products.add_sums(out, column));
    }

    fn add_power_sums(&self, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
        let len = values.len().min(nodes.len());
        power_sums::add_power_sums(self, sums, &mut values[..len], &nodes[..len]);
    }

    fn horner(&self, coefficients: &[u64], points: &[u64]) -> Vec<u64> {
        let mut values = vec![0; points.len()];
        for coefficient in coefficients.iter().rev() {
            self.mul_each(&mut values, points);
            values.iter_mut().for_each(|value| *value = self.add(value, coefficient));
        }
        values
    }
}
