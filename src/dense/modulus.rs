//! Arithmetic modulo one polynomial.

use super::arithmetic::{negated, padded, reversed, trimmed};
use super::crossover::{is_binary, is_vectorised, long_length};
use super::cyclic::Cyclic;
use super::divide::{rem, series_inverse};
use super::multiply::{add_mul, mul_low};
use crate::arith::ntt::Spectrum;
use crate::arith::{FiniteField, Integer, binary};
use crate::base::{Context, Result};

/// A monic polynomial of positive degree n, prepared for many products.
/// A residue has exactly n coefficients, trailing zeros included.
pub(crate) struct Modulus<'a, F: FiniteField> {
    field: &'a F,
    polynomial: &'a [F::Elem],
    /// The residue of `x^n`.
    overflow: Vec<F::Elem>,
    reduction: Reduction<'a, F>,
}

#[expect(clippy::large_enum_variant, reason = "a modulus is made once and used in place")]
enum Reduction<'a, F: FiniteField> {
    /// The residues of `x^n, ..., x^(2n-1)`, and room for a product and its operands.
    Rows { rows: Vec<F::Elem>, scratch: Vec<F::Elem> },
    /// The quotient of `x^(2n-1)`, reversed, which turns a division into two half products.
    Reciprocal(Vec<F::Elem>),
    /// The same with the reciprocal and minus the polynomial transformed. The second product may
    /// wrap around, as only its sum with the dividend counts.
    Spectra([(Cyclic<'a, F>, Spectrum); 2]),
    /// The same over GF(2), on packed bits.
    Bits { reciprocal: Vec<u64>, polynomial: Vec<u64> },
}

/// A residue b prepared for many products, which then take half the transforms (Shoup).
pub(crate) enum Multiplier<E> {
    Plain(Vec<E>),
    /// The transforms of the quotient of `b x^n` by the polynomial, and of b.
    Spectra([Spectrum; 2]),
}

impl<'a, F: FiniteField> Modulus<'a, F> {
    pub fn new(field: &'a F, polynomial: &'a [F::Elem]) -> Self {
        let n = polynomial.len() - 1;
        let overflow = negated(field, &polynomial[..n]);
        let reciprocal = || reversed(&series_inverse(field, &reversed(polynomial), n));
        let reduction = if n >= 32 && is_binary(field) {
            let pack = |f: &[F::Elem]| binary::pack(&field.encode_words(f));
            Reduction::Bits { reciprocal: pack(&reciprocal()), polynomial: pack(polynomial) }
        } else if let Some(wide) = Cyclic::new(field, 2 * n, 7 * n / 4).filter(|_| n > 8) {
            let narrow = wide.halved();
            let spectra =
                (wide.forward(&reciprocal()), narrow.forward(&negated(field, polynomial)));
            Reduction::Spectra([(wide, spectra.0), (narrow, spectra.1)])
        } else if n < if size_of::<F::Elem>() == 8 { 3 * long_length(field) } else { 12 } {
            let mut rows = padded(field, &overflow, n * n);
            for start in (n..n * n).step_by(n) {
                let (before, row) = rows[start - n..start + n].split_at_mut(n);
                row[1..].clone_from_slice(&before[..n - 1]);
                field.add_scaled(row, &before[n - 1], &overflow);
            }
            Reduction::Rows { rows, scratch: vec![field.zero(); 6 * n] }
        } else {
            Reduction::Reciprocal(reversed(&reciprocal()))
        };
        Self { field, polynomial, overflow, reduction }
    }

    pub fn field(&self) -> &'a F {
        self.field
    }

    pub fn degree(&self) -> usize {
        self.overflow.len()
    }

    pub fn residue(&self, f: &[F::Elem]) -> Vec<F::Elem> {
        if f.len() <= self.degree() {
            return padded(self.field, f, self.degree());
        }
        let f = trimmed(self.field, f.to_vec());
        padded(self.field, &rem(self.field, &f, self.polynomial), self.degree())
    }

    /// `a *= b`
    pub fn mul(&mut self, a: &mut [F::Elem], b: &[F::Elem]) {
        self.multiply(a, Some(b), 0);
    }

    pub fn square(&mut self, a: &mut [F::Elem]) {
        self.multiply(a, None, 0);
    }

    pub fn prepare(&self, b: &[F::Elem]) -> Multiplier<F::Elem> {
        let Reduction::Spectra([(wide, reciprocal), (narrow, _)]) = &self.reduction else {
            return Multiplier::Plain(b.to_vec());
        };
        let quotient = wide.products(&[[&wide.forward(b), reciprocal]], 2 * b.len() - 1);
        Multiplier::Spectra([wide.forward(&quotient[b.len() - 1..]), narrow.forward(b)])
    }

    /// Multiplies `a` by the sum of one or two residues that this modulus prepared.
    pub fn mul_prepared(&mut self, a: &mut [F::Elem], summands: &[&Multiplier<F::Elem>]) {
        let (n, mut sum, mut spectra) = (a.len(), Vec::new(), Vec::new());
        for summand in summands {
            match summand {
                Multiplier::Plain(b) if sum.is_empty() => sum.clone_from(b),
                Multiplier::Plain(b) => self.field.add_each(&mut sum, b),
                Multiplier::Spectra(pair) => spectra.push(pair),
            }
        }
        let Reduction::Spectra([(wide, _), (narrow, polynomial)]) = &self.reduction else {
            return self.mul(a, &sum);
        };
        let spectrum = wide.forward(a);
        let pairs = |i: usize| spectra.iter().map(|pair| [&spectrum, &pair[i]]).collect::<Vec<_>>();
        let quotient = narrow.forward(&wide.products(&pairs(0), 2 * n - 1)[n..]);
        let mut pairs = pairs(1);
        pairs.push([&quotient, polynomial]);
        a.clone_from_slice(&narrow.products(&pairs, n));
    }

    /// `a *= b * x^shift`, where `b` defaults to `a` and the shift is 0 or 1.
    fn multiply(&mut self, a: &mut [F::Elem], b: Option<&[F::Elem]>, shift: usize) {
        let (field, n) = (self.field, a.len());
        let b = b.unwrap_or(a);
        match &mut self.reduction {
            Reduction::Rows { rows, scratch } => {
                let (product, operands) = scratch.split_at_mut(2 * n);
                product.fill(field.zero());
                if n <= 48 && is_vectorised(field) {
                    let (backwards, spread) = operands.split_at_mut(n);
                    backwards.iter_mut().zip(a.iter().rev()).for_each(|(to, c)| to.clone_from(c));
                    spread[n..2 * n].clone_from_slice(b);
                    field.add_rows(product, backwards, &spread[1 - shift..], 1);
                } else {
                    add_mul(field, &mut product[shift..], a, b);
                }
                a.clone_from_slice(&product[..n]);
                field.add_rows(a, &product[n..2 * n - 1 + shift], rows, n);
            }
            Reduction::Spectra([(wide, reciprocal), (narrow, polynomial)]) => {
                let mut product = wide.mul(a, b, 2 * n);
                product.rotate_right(shift);
                let quotient =
                    wide.products(&[[&wide.forward(&product[n..]), reciprocal]], 2 * n - 1);
                let multiple =
                    narrow.products(&[[&narrow.forward(&quotient[n - 1..]), polynomial]], n);
                a.clone_from_slice(&narrow.fold(&product)[..n]);
                field.add_each(a, &multiple);
            }
            Reduction::Bits { reciprocal, polynomial } => {
                let pack = |f: &[F::Elem]| binary::pack(&field.encode_words(f));
                let plain = if std::ptr::eq(a, b) {
                    binary::square(&pack(a))
                } else {
                    binary::mul(&pack(a), &pack(b))
                };
                let mut product = vec![0; plain.len()];
                binary::add_shifted(&mut product, &plain, shift);
                let quotient = binary::mul(&binary::shifted_down(&product, n), reciprocal);
                let quotient = binary::shifted_down(&quotient, n - 1);
                binary::add(&mut product, &binary::mul(&quotient, polynomial));
                a.clone_from_slice(&field.decode_words(binary::unpack(&product, n)));
            }
            Reduction::Reciprocal(reciprocal) => {
                let mut product = vec![field.zero(); 2 * n];
                add_mul(field, &mut product[shift..], a, b);
                let mut quotient = mul_low(field, &reversed(&product[n..]), reciprocal, n);
                quotient.reverse();
                a.clone_from_slice(&mul_low(field, &quotient, &self.overflow, n));
                field.add_each(a, &product);
            }
        }
    }

    /// `a *= x + constant`
    fn mul_linear(&self, a: &mut [F::Elem], constant: &F::Elem) {
        let (field, mut below) = (self.field, self.field.zero());
        let top = a[a.len() - 1].clone();
        for (c, overflow) in a.iter_mut().zip(&self.overflow) {
            field.add_product(&mut below, c, constant);
            field.add_product(&mut below, &top, overflow);
            std::mem::swap(c, &mut below);
        }
    }

    /// The residue of `base^exponent`. Powers of `x + constant` cost little but the squarings.
    pub fn pow(
        &mut self,
        base: &[F::Elem],
        exponent: &Integer,
        context: &Context,
    ) -> Result<Vec<F::Elem>> {
        let field = self.field;
        let constant = (base.len() == 2 && base[1] == field.one()).then(|| base[0].clone());
        let is_x = constant == Some(field.zero());
        let (mut bits, mut start) = (exponent.bits(), 0);
        while bits > 0 && (start == 0 || is_x && 2 * start + 1 < self.degree()) {
            bits -= 1;
            start = 2 * start + usize::from(exponent.bit(bits));
        }
        let base = self.residue(base);
        let mut power = base.clone();
        if start != 1 {
            power.fill(field.zero());
            power[start] = field.one();
        }
        let mut prepared = None;
        for bit in (0..bits).rev() {
            self.check(context)?;
            self.multiply(&mut power, None, usize::from(is_x && exponent.bit(bit)));
            if !is_x && exponent.bit(bit) {
                match &constant {
                    Some(constant) => self.mul_linear(&mut power, constant),
                    None if exponent.bits() < 8 => self.mul(&mut power, &base),
                    None => {
                        let base = prepared.get_or_insert_with(|| self.prepare(&base));
                        self.mul_prepared(&mut power, &[base]);
                    }
                }
            }
        }
        Ok(power)
    }

    /// Looks at the clock, unless a product takes about as long as that.
    pub(super) fn check(&self, context: &Context) -> Result<()> {
        if self.degree() < 64 && size_of::<F::Elem>() == 8 { Ok(()) } else { context.check() }
    }
}
