//! The complex values of algebraic numbers, in fixed point. They only steer a search.

use crate::algebraic::lattice::bits;
use crate::arith::{Algebraic, Integer};
use crate::base::{Context, Result};

/// The real and the imaginary part, in units of a power of 1/2.
type Complex = [Integer; 2];

fn times([a, b]: &Complex, [c, d]: &Complex, precision: usize) -> Complex {
    [&(&(a * c) - &(b * d)) >> precision, &(&(a * d) + &(b * c)) >> precision]
}

fn minus([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a - c, b - d]
}

fn evaluate(f: &[Integer], z: &Complex, precision: usize) -> Complex {
    f.iter().rev().fold([Integer::ZERO; 2], |value, c| {
        let [real, imaginary] = times(&value, z, precision);
        [&real + &(c << precision), imaginary]
    })
}

/// The roots of a modulus.
pub(super) struct Embeddings {
    roots: Vec<Complex>,
    precision: usize,
}

impl Embeddings {
    /// By the iteration of Durand and Kerner, with a precision that doubles up to `wanted` bits.
    pub fn new(modulus: &[Integer], wanted: usize, context: &Context) -> Result<Self> {
        let (degree, height) = (modulus.len() - 1, bits(modulus));
        let lead = &modulus[degree];
        let radius = |(i, c): (usize, &Integer)| {
            (c.bits() as i64 - lead.bits() as i64) / (degree - i) as i64
        };
        let radius = modulus[..degree].iter().enumerate().map(radius).max().unwrap_or(0);
        let mut precision = 128 + 2 * height;
        let start = |k: usize| {
            let (sin, cos) = (0.7 + std::f64::consts::TAU * k as f64 / degree as f64).sin_cos();
            let shift = (precision as i64 + radius - 19) as usize;
            [cos, sin].map(|part| &Integer::from((part * f64::from(1 << 20)) as i64) << shift)
        };
        let mut roots: Vec<Complex> = (0..degree).map(start).collect();
        for _ in 0..200 + 4 * degree * height.min(1024) {
            context.check()?;
            let mut change = 0;
            for k in 0..degree {
                let others = (0..degree).filter(|&j| j != k).map(|j| minus(&roots[k], &roots[j]));
                let lead = [lead << precision, Integer::ZERO];
                let [c, d] = others.fold(lead, |product, z| times(&product, &z, precision));
                let norm = &(&(&c * &c) + &(&d * &d)) + &Integer::ONE;
                let step = times(&evaluate(modulus, &roots[k], precision), &[c, -&d], 0);
                let step = step.map(|part| &(&part << precision) / &norm);
                change = change.max(bits(&step));
                roots[k] = minus(&roots[k], &step);
            }
            if 4 * change <= 3 * precision {
                if precision >= 2 * wanted {
                    break;
                }
                roots.iter_mut().flatten().for_each(|part| *part = &*part << precision);
                precision *= 2;
            }
        }
        Ok(Self { roots, precision })
    }

    /// The real and imaginary parts of all values of `a`, times `2^bits`.
    pub fn of(&self, a: &Algebraic, bits: usize) -> Vec<Integer> {
        let values = self.roots.iter().flat_map(|z| evaluate(&a.coordinates, z, self.precision));
        values.map(|part| &(&(&part << bits) >> self.precision) / &a.denominator).collect()
    }
}
