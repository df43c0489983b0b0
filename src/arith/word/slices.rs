//! The field's methods, which choose between the vector kernels and scalar code.

use std::borrow::Cow;

use super::WordField;
use crate::arith::kernels::{modular, sums};
use crate::arith::montgomery::word_inverse;
use crate::arith::{FiniteField, Integer, ProductCost, Ring, scalar};
use crate::base::Rng;

impl FiniteField for WordField {
    fn characteristic(&self) -> Integer {
        self.p.into()
    }

    fn degree(&self) -> usize {
        1
    }

    fn inv(&self, a: &u64) -> u64 {
        // The cofactors alternate in sign, so their sizes are tracked and the sign is put back.
        let (mut r0, mut r1, mut t0, mut t1, mut negative) = (self.p, *a, 0u64, 1u64, true);
        while r1 != 0 {
            (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
        }
        if negative { self.neg(&t0) } else { t0 }
    }

    #[inline]
    fn encode(&self, a: &u64) -> Integer {
        (*a).into()
    }

    #[inline(always)]
    fn decode(&self, code: &Integer) -> u64 {
        self.reduce(code)
    }

    fn write_coordinates(&self, a: &u64, coordinates: &mut [u64]) {
        coordinates[0] = *a;
    }

    fn read_coordinates(&self, coordinates: &[u64]) -> u64 {
        coordinates[0]
    }

    #[inline]
    fn product_cost(&self) -> ProductCost {
        match self.simd {
            Some(simd) if self.lanes.is_narrow() || simd.has_wide_products() => ProductCost::Lazy,
            Some(_) => ProductCost::Vector,
            None => ProductCost::Scalar,
        }
    }

    fn encode_words<'a>(&self, elements: &'a [u64]) -> Cow<'a, [u64]> {
        Cow::Borrowed(elements)
    }

    fn decode_words(&self, codes: Vec<u64>) -> Vec<u64> {
        codes
    }

    fn order(&self) -> Integer {
        self.p.into()
    }

    fn random(&self, rng: &mut Rng) -> u64 {
        rng.below(self.p)
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match self.simd_for(a.len().min(b.len()) / if self.lanes.is_narrow() { 3 } else { 8 }) {
            Some(simd) => sums::dot(simd, &self.lanes, a, b),
            None => self.sum_products(a.iter().copied().zip(b.iter().copied())),
        }
    }

    fn add_each(&self, out: &mut [u64], row: &[u64]) {
        match self.simd_for(out.len().min(row.len()) / 2) {
            Some(simd) => modular::add_each(simd, self.p, out, row),
            None => scalar::add_each(self, out, row),
        }
    }

    fn sub_each(&self, out: &mut [u64], row: &[u64]) {
        match self.simd_for(out.len().min(row.len()) / 2) {
            Some(simd) => modular::sub_each(simd, self.p, out, row),
            None => scalar::sub_each(self, out, row),
        }
    }

    #[inline]
    fn add_scaled(&self, out: &mut [u64], factor: &u64, row: &[u64]) {
        match self.simd_for(out.len().min(row.len())) {
            Some(simd) => modular::add_scaled(simd, &self.lanes, out, *factor, row),
            None => scalar::add_scaled(self, out, factor, row),
        }
    }

    fn scale(&self, out: &mut [u64], factor: &u64) {
        match self.simd_for(out.len()) {
            Some(simd) => modular::scale(simd, &self.lanes, out, *factor),
            None => scalar::scale(self, out, factor),
        }
    }

    fn add_products(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        match self.simd_for(out.len()) {
            Some(simd) => modular::add_products(simd, &self.lanes, out, a, b),
            None => scalar::add_products(self, out, a, b),
        }
    }

    fn add_rows(&self, out: &mut [u64], factors: &[u64], rows: &[u64], stride: usize) {
        if let Some(simd) = self.simd_for(out.len() * factors.len() / 2) {
            return sums::add_rows(simd, &self.lanes, out, factors, rows, stride);
        }
        for (i, out) in out.iter_mut().enumerate() {
            let products = factors.iter().enumerate().map(|(j, &c)| (c, rows[j * stride + i]));
            *out = self.add(out, &self.sum_products(products));
        }
    }

    fn add_convolution(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if let Some(simd) = self.simd_for(a.len()) {
            return sums::add_convolution(simd, &self.lanes, out, a, b);
        }
        let width = out.len();
        for (i, out) in out.iter_mut().enumerate() {
            let rows = a.chunks_exact(width).zip(b.rchunks_exact(width));
            *out = self.add(out, &self.sum_products(rows.map(|(a, b)| (a[i], b[i]))));
        }
    }

    fn add_power_sums(&self, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
        match self.simd_for(values.len() / 2) {
            Some(simd) => modular::add_power_sums(simd, &self.lanes, sums, values, nodes),
            None if self.p % 2 == 1 && sums.len() * values.len() >= 32 => {
                self.add_power_sums_by_montgomery(sums, values, nodes)
            }
            None => scalar::add_power_sums(self, sums, values, nodes),
        }
    }

    fn horner(&self, coefficients: &[u64], points: &[u64]) -> Vec<u64> {
        let Some(simd) = self.simd_for(points.len()) else {
            return scalar::horner(self, coefficients, points);
        };
        let mut values = vec![0; points.len()];
        modular::horner(simd, &self.lanes, &mut values, coefficients, points);
        values
    }
}

impl WordField {
    /// The scalar power sums. Montgomery's product by a fixed node takes three multiplications,
    /// and the sums need no reduction until the end.
    fn add_power_sums_by_montgomery(&self, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
        const CHAINS: usize = 4;
        let p = self.p;
        let inverse = word_inverse(p);
        let mut totals: Vec<u128> = sums.iter().map(|&sum| sum.into()).collect();
        for (values, nodes) in values.chunks_mut(CHAINS).zip(nodes.chunks(CHAINS)) {
            let mut chains: [u64; CHAINS] = std::array::from_fn(|k| *values.get(k).unwrap_or(&0));
            let nodes: [u64; CHAINS] =
                std::array::from_fn(|k| self.reduce_pair(*nodes.get(k).unwrap_or(&0), 0));
            let twisted = nodes.map(|node| node.wrapping_mul(inverse));
            for total in &mut totals {
                *total += chains.iter().map(|&value| u128::from(value)).sum::<u128>();
                for k in 0..CHAINS {
                    let high = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
                    let multiple = chains[k].wrapping_mul(twisted[k]);
                    chains[k] = self.sub(&high(chains[k], nodes[k]), &high(multiple, p));
                }
            }
            values.iter_mut().zip(chains).for_each(|(value, chain)| *value = chain);
        }
        sums.iter_mut().zip(totals).for_each(|(sum, total)| *sum = self.reduce_wide(total));
    }
}
