//! The slice methods of GF(p), for p < 2^50. All inputs and outputs are residues in `0..p`.

use super::dispatch;
use super::lanes::{Lanes, Modulus, Prime, ROUNDER, for_vectors};

dispatch! {
    pub fn add_each(p: u64, out: &mut [u64], row: &[u64]) = add_each_in;
    pub fn sub_each(p: u64, out: &mut [u64], row: &[u64]) = sub_each_in;
    pub fn scale(prime: &Prime, out: &mut [u64], factor: u64) = scale_in;
    pub fn add_scaled(prime: &Prime, out: &mut [u64], factor: u64, row: &[u64]) = add_scaled_in;
    pub fn mul_each(prime: &Prime, out: &mut [u64], row: &[u64]) = mul_each_in;
    pub fn add_products(prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) = add_products_in;
    pub fn add_power_sums(prime: &Prime, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) = add_power_sums_in;
    pub fn horner(prime: &Prime, out: &mut [u64], coefficients: &[u64], points: &[u64]) = horner_in;
}

/// Chains of dependent products that run side by side, to hide their latency.
const CHAINS: usize = 8;

/// What is left of `words` from vector `index` on.
#[inline(always)]
fn from_vector<V: Lanes>(words: &[u64], index: usize) -> &[u64] {
    &words[words.len().min(index * V::WIDTH)..]
}

/// The compiler vectorises these two.
#[inline(always)]
fn add_each_in<V: Lanes>(p: u64, out: &mut [u64], row: &[u64]) {
    for i in 0..out.len().min(row.len()) {
        out[i] = residue(p, (out[i] + row[i]).wrapping_sub(p));
    }
}

#[inline(always)]
fn sub_each_in<V: Lanes>(p: u64, out: &mut [u64], row: &[u64]) {
    for i in 0..out.len().min(row.len()) {
        out[i] = residue(p, out[i].wrapping_sub(row[i]));
    }
}

#[inline(always)]
fn residue(p: u64, signed: u64) -> u64 {
    signed.wrapping_add(if (signed as i64) < 0 { p } else { 0 })
}

#[inline(always)]
fn scale_in<V: Lanes>(prime: &Prime, out: &mut [u64], factor: u64) {
    let (modulus, factor) = (Modulus::<V>::new(prime), V::splat(factor as i64 as f64));
    for_vectors!(at in out.len() => {
        modulus.store(modulus.mul(V::load(&out[at()]), factor), &mut out[at()])
    });
}

#[inline(always)]
fn add_scaled_in<V: Lanes>(prime: &Prime, out: &mut [u64], factor: u64, row: &[u64]) {
    let (modulus, factor) = (Modulus::<V>::new(prime), V::splat(factor as i64 as f64));
    for_vectors!(at in out.len().min(row.len()) => {
        let product = modulus.mul(V::load(&row[at()]), factor);
        modulus.store(product.add(V::load(&out[at()])), &mut out[at()])
    });
}

#[inline(always)]
fn mul_each_in<V: Lanes>(prime: &Prime, out: &mut [u64], row: &[u64]) {
    let modulus = Modulus::<V>::new(prime);
    for_vectors!(at in out.len().min(row.len()) => {
        modulus.store(modulus.mul(V::load(&out[at()]), V::load(&row[at()])), &mut out[at()])
    });
}

#[inline(always)]
fn add_products_in<V: Lanes>(prime: &Prime, out: &mut [u64], a: &[u64], b: &[u64]) {
    let modulus = Modulus::<V>::new(prime);
    for_vectors!(at in out.len().min(a.len()).min(b.len()) => {
        let product = modulus.mul(V::load(&a[at()]), V::load(&b[at()]));
        modulus.store(product.add(V::load(&out[at()])), &mut out[at()])
    });
}

#[inline(always)]
fn load_chains<V: Lanes>(modulus: &Modulus<V>, words: &[u64]) -> [V; CHAINS] {
    let mut chains = [V::splat(0.0); CHAINS];
    for (k, chain) in chains.iter_mut().enumerate() {
        *chain = modulus.reduce(V::load(from_vector::<V>(words, k)));
    }
    chains
}

#[inline(always)]
fn store_chains<V: Lanes>(modulus: &Modulus<V>, chains: [V; CHAINS], words: &mut [u64]) {
    for (k, chain) in chains.into_iter().enumerate() {
        let start = words.len().min(k * V::WIDTH);
        modulus.store(chain, &mut words[start..]);
    }
}

/// Nodes are at most `p/2 + 1` in size, so values stay below `0.7p` and eight of them, with the
/// running total, below `8p`.
#[inline(always)]
fn add_power_sums_in<V: Lanes>(prime: &Prime, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
    const ORDERS: usize = 64;
    if !V::FUSED {
        return add_power_sums_on_words(prime, sums, values, nodes);
    }
    let (modulus, block) = (Modulus::<V>::new(prime), CHAINS * V::WIDTH);
    for sums in sums.chunks_mut(ORDERS) {
        let mut totals = [V::splat(0.0); ORDERS];
        let totals = &mut totals[..sums.len()];
        for (total, sum) in totals.iter_mut().zip(sums.chunks(1)) {
            *total = V::load(sum);
        }
        for (values, nodes) in values.chunks_mut(block).zip(nodes.chunks(block)) {
            let (mut v, nodes) = (load_chains(&modulus, values), load_chains(&modulus, nodes));
            for total in totals.iter_mut() {
                let sum =
                    v[0].add(v[1]).add(v[2].add(v[3])).add(v[4].add(v[5]).add(v[6].add(v[7])));
                *total = modulus.reduce(total.add(sum));
                for k in 0..CHAINS {
                    v[k] = modulus.mul(v[k], nodes[k]);
                }
            }
            store_chains(&modulus, v, values);
        }
        for (sum, total) in sums.iter_mut().zip(totals) {
            *sum = modulus.total(*total);
        }
    }
}

/// The same at twice the speed where no operation is fused. A value `v` is kept as the bits of
/// `v + ROUNDER`, which serve both as a double, for the quotient, and as a word, for the remainder.
/// The quotient is off by 1/2 and three roundings below 2^50, so values stay below `7p/8` in size.
#[inline(always)]
fn add_power_sums_on_words(prime: &Prime, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
    const BLOCK: usize = 128;
    let (p, bias) = (prime.value as u64, ROUNDER.to_bits());
    let (mut ratios, mut offsets) = ([0.0; BLOCK], [0; BLOCK]);
    for (values, nodes) in values.chunks_mut(BLOCK).zip(nodes.chunks(BLOCK)) {
        let len = values.len().min(nodes.len());
        for k in 0..len {
            values[k] += bias;
            ratios[k] = nodes[k] as f64 * prime.inverse;
            offsets[k] = bias.wrapping_mul(p - nodes[k] + 1);
        }
        for sum in sums.iter_mut() {
            let mut total = sum.wrapping_sub(bias.wrapping_mul(len as u64));
            for k in 0..len {
                total = total.wrapping_add(values[k]);
                let quotient = (f64::from_bits(values[k]) - ROUNDER) * ratios[k] + ROUNDER;
                let product = values[k].wrapping_mul(nodes[k]).wrapping_add(offsets[k]);
                values[k] = product.wrapping_sub(quotient.to_bits().wrapping_mul(p));
            }
            *sum = (total as i64).rem_euclid(p as i64) as u64;
        }
        for value in &mut values[..len] {
            *value = if *value < bias { *value + p } else { *value } - bias;
        }
    }
}

/// Points are at most `p/2 + 1` in size, so a value below `1.9p` gives another.
#[inline(always)]
fn horner_in<V: Lanes>(prime: &Prime, out: &mut [u64], coefficients: &[u64], points: &[u64]) {
    let (modulus, block) = (Modulus::<V>::new(prime), CHAINS * V::WIDTH);
    for (out, points) in out.chunks_mut(block).zip(points.chunks(block)) {
        let (mut values, points) = ([V::splat(0.0); CHAINS], load_chains(&modulus, points));
        for &coefficient in coefficients.iter().rev() {
            let coefficient = V::splat(coefficient as i64 as f64);
            for k in 0..CHAINS {
                values[k] = modulus.mul(values[k], points[k]).add(coefficient);
            }
        }
        store_chains(&modulus, values, out);
    }
}
