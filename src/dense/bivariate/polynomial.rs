//! The type, its shifts and its contents.

use crate::arith::FiniteField;
use crate::dense;

/// `rows[j]` is the polynomial in x that multiplies `y^j`. The last row is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Bivariate<E> {
    pub rows: Vec<Vec<E>>,
}

impl<E: Clone + Eq> Bivariate<E> {
    /// Drops trailing zeros in both variables.
    pub fn new<F: FiniteField<Elem = E>>(field: &F, mut rows: Vec<Vec<E>>) -> Self {
        rows.iter_mut().for_each(|row| dense::trim(field, row));
        rows.truncate(rows.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
        Self { rows }
    }

    pub fn in_y<F: FiniteField<Elem = E>>(field: &F, f: &[E]) -> Self {
        Self::new(field, f.iter().map(|c| vec![c.clone()]).collect())
    }

    pub fn degree_x(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    pub fn degree_y(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    /// The polynomial in y that multiplies `x^i`.
    pub fn column<F: FiniteField<Elem = E>>(&self, field: &F, i: usize) -> Vec<E> {
        let entry = |row: &Vec<E>| row.get(i).cloned().unwrap_or_else(|| field.zero());
        dense::trimmed(field, self.rows.iter().map(entry).collect())
    }

    pub fn transposed<F: FiniteField<Elem = E>>(&self, field: &F) -> Self {
        Self::new(field, (0..=self.degree_x()).map(|i| self.column(field, i)).collect())
    }

    /// `f(x, y)` at one value of y.
    pub fn at_y<F: FiniteField<Elem = E>>(&self, field: &F, y: &E) -> Vec<E> {
        let mut image = vec![field.zero(); self.degree_x() + 1];
        let count = if field.is_zero(y) { 1 } else { self.rows.len() };
        for (row, power) in self.rows.iter().zip(field.powers(y, count)) {
            field.add_scaled(&mut image, &power, row);
        }
        dense::trimmed(field, image)
    }

    /// Applies a linear form to each of the first `len` rows.
    pub(super) fn project<F: FiniteField<Elem = E>>(
        &self,
        field: &F,
        form: &[E],
        len: usize,
    ) -> Vec<E> {
        let mut series: Vec<_> = self.rows.iter().map(|row| field.dot(row, form)).collect();
        series.resize(len, field.zero());
        series
    }

    pub fn scale<F: FiniteField<Elem = E>>(&mut self, field: &F, unit: &E) {
        self.rows.iter_mut().for_each(|row| field.scale(row, unit));
    }

    /// The image under `y = x^width`, for a width above the degree in x.
    pub(super) fn flatten<F: FiniteField<Elem = E>>(&self, field: &F, width: usize) -> Vec<E> {
        let mut flat = Vec::with_capacity(self.rows.len() * width);
        for (j, row) in self.rows.iter().enumerate() {
            flat.resize(j * width, field.zero());
            flat.extend_from_slice(row);
        }
        flat
    }

    pub(super) fn from_flat<F: FiniteField<Elem = E>>(field: &F, flat: &[E], width: usize) -> Self {
        Self::new(field, flat.chunks(width).map(<[E]>::to_vec).collect())
    }

    /// `f(x, y + offset)`
    pub fn shifted<F: FiniteField<Elem = E>>(&self, field: &F, offset: &E) -> Self {
        if field.is_zero(offset) {
            return self.clone();
        }
        let width = self.degree_x() + 1;
        let mut flat = self.flatten(field, width);
        shift_rows(field, &mut flat, width, offset);
        Self::from_flat(field, &flat, width)
    }

    /// Divides out the monic GCD of the rows, a polynomial in x, and returns it.
    pub fn remove_content_in_x<F: FiniteField<Elem = E>>(&mut self, field: &F) -> Vec<E> {
        let rows = self.rows.iter().filter(|row| !row.is_empty());
        let shortest = rows.clone().min_by_key(|row| row.len());
        let mut content = shortest.cloned().unwrap_or_default();
        for row in rows {
            if content.len() == 1 {
                return vec![field.one()];
            }
            content = dense::gcd(field, row, &content);
        }
        self.rows.iter_mut().for_each(|row| *row = dense::quotient(field, row, &content));
        content
    }

    /// Divides out the monic GCD of the columns, a polynomial in y, and returns it.
    pub fn remove_content_in_y<F: FiniteField<Elem = E>>(&mut self, field: &F) -> Vec<E> {
        let mut columns = self.transposed(field);
        let content = columns.remove_content_in_x(field);
        if content.len() > 1 {
            *self = columns.transposed(field);
        }
        content
    }

    /// The polynomial whose p-th power this is, in characteristic p.
    pub fn pth_root<F: FiniteField<Elem = E>>(&self, field: &F) -> Option<Self> {
        let p = dense::small_characteristic(field);
        let mut skipped = self.rows.iter().enumerate().filter(|(j, _)| j % p != 0);
        if self.is_separable(field) || skipped.any(|(_, row)| !row.is_empty()) {
            return None;
        }
        let root =
            |row: &Vec<E>| row.iter().step_by(p).map(|c| dense::pth_root(field, c)).collect();
        Some(Self { rows: self.rows.iter().step_by(p).map(root).collect() })
    }

    /// Whether the derivative in x is not zero.
    pub(super) fn is_separable<F: FiniteField<Elem = E>>(&self, field: &F) -> bool {
        self.rows.iter().any(|row| !dense::derivative(field, row).is_empty())
    }
}

/// Taylor's shift on rows of `width` entries: by Horner's rule, or by halves if there are many.
fn shift_rows<F: FiniteField>(field: &F, flat: &mut [F::Elem], width: usize, offset: &F::Elem) {
    let count = flat.len().div_ceil(width);
    if count <= 256 {
        let mut above = Vec::with_capacity(flat.len());
        for start in (1..count).rev().map(|row| row * width) {
            flat[start..].clone_into(&mut above);
            field.add_scaled(&mut flat[start - width..], offset, &above);
        }
        return;
    }
    let (bottom, top) = flat.split_at_mut(count / 2 * width);
    shift_rows(field, bottom, width, offset);
    shift_rows(field, top, width, offset);
    let shifted_top = top.to_vec();
    top.fill(field.zero());
    let power = dense::pow(field, &[offset.clone(), field.one()], count as u64 / 2);
    dense::add_mul(
        field,
        flat,
        &shifted_top,
        &Bivariate::in_y(field, &power).flatten(field, width),
    );
}
