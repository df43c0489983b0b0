//! Products and powers.

use super::Poly;
use super::poly::descending_order;
use super::window::{
    self, Arithmetic, DoubleWord, Keyed, Keys, Plain, Residues, SingleWord, Table, Terms,
    largest_bits, with_table,
};
use crate::arith::{Integer, Integers, Ring};
use crate::base::{Context, Result, Rng, limits};

impl<C: Clone + Send + Sync> Poly<C> {
    pub fn mul<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        other: &Self,
        context: &Context,
    ) -> Result<Self> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(Self::zero(self.variables()));
        }
        let degrees = short.degrees().into_iter().zip(long.degrees());
        let keys =
            Keys::new(&degrees.map(|(a, b)| u64::from(a) + u64::from(b)).collect::<Vec<_>>())?;
        let product = Product {
            keys: &keys,
            outer: &keys.of(short, context),
            inner: &keys.of(long, context),
            context,
        };
        let (outer, inner) = (&short.coefficients, &long.coefficients);
        let adopt = |(found, integers)| (found, ring.adopt_integers(integers));
        let (found, coefficients) =
            if let Some((outer, inner)) = ring.as_integers(outer).zip(ring.as_integers(inner)) {
                adopt(product.of_integers(outer, inner)?)
            } else if let [Some((p, outer)), Some((_, inner))] =
                [outer, inner].map(|c| ring.as_residues(c))
            {
                adopt(product.of_residues(p, outer, inner)?)
            } else {
                product.of(&Plain::new(ring), outer, inner, 0)?
            };
        Ok(Self::from_sorted(keys.layout, keys.monomials(found), coefficients))
    }

    pub fn pow<R: Ring<Elem = C>>(
        &self,
        ring: &R,
        exponent: u64,
        context: &Context,
    ) -> Result<Self> {
        if exponent < 2 {
            let one = || Self::constant(ring, self.variables(), ring.one());
            return Ok(if exponent == 0 { one() } else { self.clone() });
        }
        let degree = u64::from(self.degrees().into_iter().max().unwrap_or(0));
        limits::DEGREE.check(degree.saturating_mul(exponent))?;
        let bits =
            ring.as_integers(&self.coefficients).map_or(0, largest_bits).saturating_sub(1) as u64;
        limits::INTEGER_BITS.check(bits.saturating_mul(exponent))?;
        let (mut power, mut reached) = (self.pow(ring, exponent / 2, context)?, exponent / 2);
        // Powers of a sparse polynomial grow so fast that single steps beat squaring.
        if power.len() as u64 <= exponent.saturating_mul(self.len() as u64) {
            (power, reached) = (power.mul(ring, &power, context)?, 2 * reached);
        }
        (reached..exponent).try_fold(power, |power, _| power.mul(ring, self, context))
    }

    /// The product of powers.
    pub fn product<R: Ring<Elem = C>>(
        ring: &R,
        variables: usize,
        factors: &[(Self, u64)],
        context: &Context,
    ) -> Result<Self> {
        let power = |(base, exponent): &(Self, u64)| base.pow(ring, *exponent, context);
        let mut powers = factors.iter().map(power).collect::<Result<Vec<_>>>()?.into_iter();
        let first = powers.next().unwrap_or_else(|| Self::constant(ring, variables, ring.one()));
        powers.try_fold(first, |product, power| product.mul(ring, &power, context))
    }
}

/// The keys of two factors, the shorter one outer.
struct Product<'a> {
    keys: &'a Keys,
    outer: &'a [u64],
    inner: &'a [u64],
    context: &'a Context,
}

impl Product<'_> {
    fn of_integers(&self, outer: &[Integer], inner: &[Integer]) -> Result<Keyed<Integer>> {
        let inner_bits = largest_bits(inner);
        if let Some(machine) = SingleWord::new(outer, inner_bits) {
            return self.of(&machine, outer, inner, 0);
        }
        if let Some(machine) = DoubleWord::new(outer, inner_bits) {
            return self.of(&machine, outer, inner, DoubleWord::SUM_BITS / 8);
        }
        let bits = largest_bits(outer) + inner_bits;
        limits::INTEGER_BITS.check(bits as u64)?;
        self.of(&Plain::new(&Integers), outer, inner, bits / 8)
    }

    fn of_residues(&self, p: u64, outer: &[Integer], inner: &[Integer]) -> Result<Keyed<Integer>> {
        self.of(&Residues::new(p, None), outer, inner, 0)
    }

    /// `heap_bytes` bounds what one coefficient of the product owns beyond itself.
    fn of<A: Arithmetic>(
        &self,
        arithmetic: &A,
        outer: &[A::Elem],
        inner: &[A::Elem],
        heap_bytes: usize,
    ) -> Result<Keyed<A::Elem>> {
        let factors = [outer, inner].map(|elements| arithmetic.factors(elements));
        let (outer, inner) =
            (Terms::new(self.outer, &factors[0]), Terms::new(self.inner, &factors[1]));
        let bottom = outer.key(outer.len() - 1)[0] + inner.key(inner.len() - 1)[0];
        let pairs = outer.len().saturating_mul(inner.len());
        let mode = self.keys.mode(outer.keys[0] + inner.keys[0], bottom, pairs);
        let term_bytes = 8 * self.keys.layout.words() + size_of::<A::Elem>() + heap_bytes;
        with_table!(mode, gather(arithmetic, &outer, &inner, term_bytes, self.context))
    }
}

fn gather<A: Arithmetic, T: Table<A::Sum>>(
    arithmetic: &A,
    outer: &Terms<A::Factor>,
    inner: &Terms<A::Factor>,
    term_bytes: usize,
    context: &Context,
) -> Result<Keyed<A::Elem>> {
    let (width, size) = (outer.width, window::window_terms(outer.len()));
    let (mut keys, mut coefficients, mut loose) = (Vec::new(), Vec::new(), Vec::new());
    let (mut table, mut cursors) = (T::new(width, arithmetic.zero()), vec![0; outer.len()]);
    let mut top = [outer.keys[0] + inner.keys[0]];
    for floor in floors(outer.keys, inner.keys, width, size, T::DIRECT).chunks(width) {
        table.open(&top, floor, size.min(outer.len().saturating_mul(inner.len())));
        window::sweep(arithmetic, &mut table, (outer, inner), &mut cursors, floor, context)?;
        top[0] = floor[0].saturating_sub(1);
        let mut live: Vec<usize> = (0..table.sums().len()).collect();
        live.retain(|&index| !arithmetic.is_zero(&table.sums()[index]));
        if !T::DIRECT {
            loose.clear();
            live.iter().for_each(|&index| table.copy_key(index, &mut loose));
            live = descending_order(&loose, width).iter().map(|&(_, rank)| live[rank]).collect();
        }
        for index in live {
            table.copy_key(index, &mut keys);
            let sum = std::mem::replace(&mut table.sums()[index], arithmetic.zero());
            coefficients.push(arithmetic.sum_to_element(sum));
        }
        limits::TERMS.check(coefficients.len() as u64)?;
        limits::POLYNOMIAL_BYTES.check((coefficients.len() * term_bytes) as u64)?;
    }
    Ok((keys, coefficients))
}

/// The least key of each window, greatest first. Hashed windows are cut at quantiles of a sample
/// of the products, so that each holds about `size` of them.
fn floors(outer: &[u64], inner: &[u64], width: usize, size: usize, direct: bool) -> Vec<u64> {
    const SAMPLES_A_WINDOW: usize = 4;
    const MOST_WINDOWS: usize = 1 << 18;
    let counts = [outer.len() / width, inner.len() / width];
    let product =
        |i: usize, j: usize| (0..width).map(move |k| outer[i * width + k] + inner[j * width + k]);
    let bottom: Vec<u64> = product(counts[0] - 1, counts[1] - 1).collect();
    let mut floors: Vec<u64> = if direct {
        let keys = (bottom[0] + 1..=outer[0] + inner[0]).rev();
        keys.step_by(window::DIRECT_SPAN as usize).skip(1).collect()
    } else {
        let windows = (counts[0].saturating_mul(counts[1]) / size).min(MOST_WINDOWS / width);
        let mut rng = Rng::new(0);
        let draw = |_| product(rng.index(counts[0]), rng.index(counts[1]));
        let samples: Vec<u64> = (0..windows * SAMPLES_A_WINDOW).flat_map(draw).collect();
        let order = descending_order(&samples, width);
        let cuts = order.iter().skip(SAMPLES_A_WINDOW - 1).step_by(SAMPLES_A_WINDOW);
        cuts.flat_map(|&(_, sample)| &samples[sample * width..][..width]).copied().collect()
    };
    floors.extend(bottom);
    floors
}
