//! Power sums by baby and giant steps.
//!
//! The sum of order `a * stride + b` is the dot product of `values * nodes^(a * stride)` with
//! `nodes^b`. So nearly all products need no reduction, and they run on vectors.

use super::planes::{BLOCK, Coordinate, Planes};
use super::{PackedField, Way};
use crate::arith::Ring;
use crate::arith::kernels::narrow::STRIP;

/// Keeps the baby steps of a block in the cache.
const LONGEST_STRIDE: usize = 24;

/// For slices `values` and `nodes` of one length.
pub(super) fn add_power_sums(
    field: &PackedField,
    sums: &mut [u64],
    values: &mut [u64],
    nodes: &[u64],
) {
    if let Some(tables) = field.shared.tables.get()
        && field.layout.p > 2
        && sums.len() >= 4
        && values.len() >= 24
    {
        return tables.add_power_sums(sums, values, nodes);
    }
    if sums.len() < 12 || values.len() < 24 {
        return add_directly(field, sums, values, nodes);
    }
    match &field.shared.way {
        Way::Binary(binary) => add_by_steps(field, binary, sums, values, nodes),
        Way::Odd(planes) if planes.is_narrow() => {
            add_by_steps::<i16>(field, planes, sums, values, nodes)
        }
        Way::Odd(planes) => add_by_steps::<u64>(field, planes, sums, values, nodes),
    }
}

fn add_directly(field: &PackedField, sums: &mut [u64], values: &mut [u64], nodes: &[u64]) {
    for (values, nodes) in values.chunks_mut(BLOCK).zip(nodes.chunks(BLOCK)) {
        for sum in sums.iter_mut() {
            let turns = |(first, second), value| (second, field.add(&first, value));
            let (first, second) = values.iter().fold((*sum, 0), turns);
            *sum = field.add(&first, &second);
            field.mul_each(values, nodes);
        }
    }
}

/// A form of a block in which dot products are fastest.
trait Form<T> {
    /// How many `T` a block of `len` elements takes.
    fn size(&self, len: usize) -> usize;
    fn write(&self, elements: &[u64], second_operand: bool, out: &mut [T]);
    fn dot(&self, first: &[T], second: &[T]) -> u64;
}

impl Form<u64> for super::Binary {
    fn size(&self, len: usize) -> usize {
        len
    }

    fn write(&self, elements: &[u64], _: bool, out: &mut [u64]) {
        out.copy_from_slice(elements);
    }

    fn dot(&self, first: &[u64], second: &[u64]) -> u64 {
        super::Products::dot(self, first, second)
    }
}

impl<T: Coordinate> Form<T> for Planes {
    fn size(&self, len: usize) -> usize {
        len.next_multiple_of(2 * STRIP / size_of::<T>()) * self.layout.degree
    }

    fn write(&self, elements: &[u64], second_operand: bool, out: &mut [T]) {
        self.spread(elements, second_operand, out);
    }

    fn dot(&self, first: &[T], second: &[T]) -> u64 {
        self.dot_spread(first, second)
    }
}

fn add_by_steps<T: Coordinate>(
    field: &PackedField,
    form: &impl Form<T>,
    sums: &mut [u64],
    values: &mut [u64],
    nodes: &[u64],
) {
    let stride = sums.len().isqrt().min(LONGEST_STRIDE);
    let (mut powers, mut blocks) = (Vec::new(), Vec::new());
    for (values, nodes) in values.chunks_mut(BLOCK).zip(nodes.chunks(BLOCK)) {
        let (len, size) = (values.len(), form.size(values.len()));
        powers.clear();
        powers.extend(std::iter::repeat_n(1, len).chain(nodes.iter().copied()));
        for start in (len..stride * len).step_by(len) {
            powers.extend_from_within(start..);
            field.mul_each(&mut powers[start + len..], nodes);
        }
        blocks.clear();
        blocks.resize((stride + 1) * size, T::default());
        let (giant, babies) = blocks.split_at_mut(size);
        babies
            .chunks_mut(size)
            .zip(powers.chunks(len))
            .for_each(|(to, row)| form.write(row, true, to));
        for sums in sums.chunks_mut(stride) {
            form.write(values, false, giant);
            for (sum, baby) in sums.iter_mut().zip(babies.chunks(size)) {
                *sum = field.add(sum, &form.dot(giant, baby));
            }
            field.mul_each(values, &powers[sums.len() * len..][..len]);
        }
    }
}
