//! The scalar twins of the vector kernels: the slice methods of a field, element by element.

use super::Ring;

#[inline]
pub(super) fn add_each<R: Ring>(ring: &R, out: &mut [R::Elem], row: &[R::Elem]) {
    out.iter_mut().zip(row).for_each(|(out, value)| *out = ring.add(out, value));
}

#[inline]
pub(super) fn sub_each<R: Ring>(ring: &R, out: &mut [R::Elem], row: &[R::Elem]) {
    out.iter_mut().zip(row).for_each(|(out, value)| *out = ring.sub(out, value));
}

#[inline]
pub(super) fn add_scaled<R: Ring>(
    ring: &R,
    out: &mut [R::Elem],
    factor: &R::Elem,
    row: &[R::Elem],
) {
    out.iter_mut().zip(row).for_each(|(out, value)| ring.add_product(out, factor, value));
}

#[inline]
pub(super) fn scale<R: Ring>(ring: &R, out: &mut [R::Elem], factor: &R::Elem) {
    out.iter_mut().for_each(|out| *out = ring.mul(out, factor));
}

#[inline]
pub(super) fn mul_each<R: Ring>(ring: &R, out: &mut [R::Elem], row: &[R::Elem]) {
    out.iter_mut().zip(row).for_each(|(out, value)| *out = ring.mul(out, value));
}

#[inline]
pub(super) fn add_products<R: Ring>(ring: &R, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
    out.iter_mut().zip(a).zip(b).for_each(|((out, a), b)| ring.add_product(out, a, b));
}

#[inline]
pub(super) fn add_power_sums<R: Ring>(
    ring: &R,
    sums: &mut [R::Elem],
    values: &mut [R::Elem],
    nodes: &[R::Elem],
) {
    for (values, nodes) in values.chunks_mut(512).zip(nodes.chunks(512)) {
        for sum in sums.iter_mut() {
            for (value, node) in values.iter_mut().zip(nodes) {
                *sum = ring.add(sum, value);
                *value = ring.mul(value, node);
            }
        }
    }
}

#[inline]
pub(super) fn horner<R: Ring>(
    ring: &R,
    coefficients: &[R::Elem],
    points: &[R::Elem],
) -> Vec<R::Elem> {
    let mut values = vec![ring.zero(); points.len()];
    for coefficient in coefficients.iter().rev() {
        for (value, point) in values.iter_mut().zip(points) {
            *value = ring.add(&ring.mul(value, point), coefficient);
        }
    }
    values
}
