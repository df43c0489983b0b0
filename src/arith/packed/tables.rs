//! Logarithm tables for small fields, built once a field has been used enough to repay them.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::layout::Layout;
use super::products::Products;
use crate::arith::primes::prime_divisors;

/// Tables share the elements of the other ways to multiply, so they can take over at any moment.
#[derive(Debug)]
pub(super) struct LazyTables {
    tables: OnceLock<Tables>,
    /// The products that cost as much as the tables; `None` if they would outgrow the cache.
    price: Option<usize>,
    products: AtomicUsize,
}

impl LazyTables {
    pub fn new(layout: &Layout) -> Self {
        let price = match (layout.p, layout.degree * layout.width) {
            (2, ..=16) => Some(2 * layout.order() as usize),
            // Direct products of few coordinates beat tables that miss the cache.
            (3.., ..=21) if layout.degree > 3 || layout.order() < 1 << 17 => {
                Some(layout.order() as usize / 3)
            }
            _ => None,
        };
        Self { tables: OnceLock::new(), price, products: AtomicUsize::new(0) }
    }

    #[inline]
    pub fn get(&self) -> Option<&Tables> {
        self.tables.get()
    }

    /// Records products made without tables. Counts lost between threads only delay the tables.
    #[inline]
    pub fn count(&self, products: usize, field: &impl Products) {
        let Some(price) = self.price else { return };
        let total = self.products.load(Ordering::Relaxed).saturating_add(products);
        self.products.store(total, Ordering::Relaxed);
        if total > price {
            self.tables.get_or_init(|| Tables::new(field));
        }
    }
}

pub(super) struct Tables {
    layout: Layout,
    units: u32,
    /// Indexed by the element. Zero has the logarithm `2 * units`.
    logarithms: Vec<u32>,
    /// The powers twice over and then zeros, so that any two logarithms can just be added.
    powers: Vec<u32>,
    /// The powers with their coordinates spread over the word, so that many add without a carry.
    spread: OnceLock<Vec<u64>>,
}

impl Tables {
    #[cold]
    fn new(field: &impl Products) -> Self {
        let layout = *field.layout();
        let (units, generator) = (layout.order() as usize - 1, primitive_element(field));
        // Multiplying by the generator is linear, so two short tables do it.
        let (bits, half) = (layout.degree * layout.width, layout.degree / 2 * layout.width);
        let low: Vec<u64> = (0..1 << half).map(|a| field.mul(a, generator)).collect();
        let high: Vec<u64> =
            (0..1 << (bits - half)).map(|a| field.mul(a << half, generator)).collect();
        let (mut logarithms, mut powers) = (vec![0; 1 << bits], vec![0; 4 * units + 1]);
        let mut power = 1;
        for (exponent, entry) in powers[..units].iter_mut().enumerate() {
            (logarithms[power], *entry) = (exponent as u32, power as u32);
            power = layout.add(low[power & ((1 << half) - 1)], high[power >> half]) as usize;
        }
        powers.copy_within(..units, units);
        logarithms[0] = 2 * units as u32;
        Self { layout, units: units as u32, logarithms, powers, spread: OnceLock::new() }
    }

    /// Power sums on logarithms: a term and an order cost one look-up and one addition.
    pub fn add_power_sums(&self, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
        let Self { layout, units, .. } = *self;
        let width = (64 / layout.degree).min(31);
        let spread = self.spread.get_or_init(|| {
            let spread = |&a: &u32| {
                let lanes =
                    (0..layout.degree).map(|i| layout.coordinate(a.into(), i) << (i * width));
                lanes.sum()
            };
            self.powers[..units as usize].iter().map(spread).collect()
        });
        let mask = (1 << width) - 1;
        let (block, p) = ((mask / (layout.p - 1)).min(1024) as usize, layout.p as u32);
        let (mut logarithms, mut steps) = (Vec::new(), Vec::new());
        for (values, nodes) in values.chunks_mut(block).zip(nodes.chunks(block)) {
            logarithms.clear();
            steps.clear();
            for (value, &node) in values.iter_mut().zip(nodes).filter(|(value, _)| **value != 0) {
                if node == 0 {
                    sums[0] = layout.add(sums[0], std::mem::take(value));
                } else {
                    logarithms.push(self.logarithms[*value as usize]);
                    steps.push(self.logarithms[node as usize]);
                }
            }
            for sum in sums.iter_mut() {
                let total: u64 = logarithms.iter().map(|&power| spread[power as usize]).sum();
                let residue = |i| u64::from((total >> (i * width) & mask) as u32 % p);
                let packed = (0..layout.degree).map(|i| residue(i) << (i * layout.width));
                *sum = layout.add(*sum, packed.sum());
                for (logarithm, step) in logarithms.iter_mut().zip(&steps) {
                    let rest = (*logarithm + step).wrapping_sub(units);
                    *logarithm = rest.wrapping_add((rest as i32 >> 31) as u32 & units);
                }
            }
            let survivors = values.iter_mut().filter(|value| **value != 0).zip(&logarithms);
            survivors.for_each(|(value, &power)| *value = self.powers[power as usize].into());
        }
    }
}

fn primitive_element(field: &impl Products) -> u64 {
    let layout = field.layout();
    let units = layout.order() - 1;
    let pow = |base: u64, exponent: u64| {
        (0..=exponent.ilog2()).rfold(1, |power, bit| {
            field.mul(field.mul(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    };
    let primes = prime_divisors(units as usize);
    let mut elements = (layout.p..=units).map(|code| layout.decode(code));
    let generates = |&a: &u64| primes.iter().all(|&prime| pow(a, units / prime as u64) != 1);
    elements.find(generates).expect("the units of a finite field form a cyclic group")
}

impl Products for Tables {
    #[inline]
    fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let exponent = self.logarithms[a as usize] + self.logarithms[b as usize];
        self.powers[exponent as usize].into()
    }

    #[inline]
    fn sum_products(&self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        // Two sums take turns, as an addition takes longer than a product.
        let step = |(first, second), (a, b)| (second, self.layout.add(first, self.mul(a, b)));
        let (first, second) = pairs.fold((0, 0), step);
        self.layout.add(first, second)
    }

    fn inv(&self, a: u64) -> u64 {
        let exponent = self.units.checked_sub(self.logarithms[a as usize]);
        exponent.map_or(0, |exponent| self.powers[exponent as usize].into())
    }
}

impl std::fmt::Debug for Tables {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "tables for {} units", self.units)
    }
}
