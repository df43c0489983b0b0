//! Division of dense polynomials in few variables, as polynomials in one (Kronecker's
//! substitution).

use super::largest_bits;
use crate::arith::modular::Crt;
use crate::arith::primes::is_prime_word;
use crate::arith::{Integer, Integers, Ring, WordField};
use crate::base::{Context, Result};
use crate::dense;
use crate::sparse::Poly;

/// A division by transforms costs as much as this many pairs of terms, for each cell and prime.
const PAIRS_A_CELL: u64 = 100;

/// A dividend that fills much of the box of its degrees, and a divisor, with their monomials
/// numbered.
pub(in crate::sparse) struct Kronecker {
    radices: Vec<u64>,
    /// The degrees of the quotient.
    room: Vec<u32>,
    numbers: [Vec<u64>; 2],
    /// How many primes cost less than division term by term.
    primes: usize,
}

impl Kronecker {
    /// `None` unless it may pay. `degrees` are those of `f`, and `room` those of the quotient.
    pub fn new<C>([f, g]: [&Poly<C>; 2], degrees: &[u32], room: &[u32]) -> Option<Self> {
        let volume = |degrees: &[u32]| {
            degrees.iter().fold(1u64, |cells, &degree| cells.saturating_mul(u64::from(degree) + 1))
        };
        let cells = Some(volume(degrees)).filter(|&cells| cells / 8 <= f.len() as u64)?;
        let pairs = g.len() as u64 * (volume(room) * f.len() as u64 / cells);
        let primes =
            Some((pairs / (PAIRS_A_CELL * cells)) as usize).filter(|&primes| primes > 0)?;
        let places: Vec<u64> = (1..=degrees.len()).map(|v| volume(&degrees[v..])).collect();
        let radices = degrees.iter().map(|&degree| u64::from(degree) + 1).collect();
        Some(Self {
            radices,
            room: room.into(),
            numbers: [f, g].map(|f| f.weights(&places)),
            primes,
        })
    }

    /// The quotient of the polynomials with these coefficients, modulo `p` or over the integers.
    /// The outer `None` means that this way does not pay after all.
    pub fn quotient(
        &self,
        coefficients @ [f, g]: [&[Integer]; 2],
        p: Option<u64>,
        context: &Context,
    ) -> Result<Option<Option<Poly<Integer>>>> {
        const PRIME_BITS: usize = 49;
        if let Some(p) = p {
            let residues = self.modulo(&WordField::new(p), coefficients);
            let codes = residues.map(|residues| residues.into_iter().map(Integer::from).collect());
            return codes.map_or(Ok(None), |codes| self.spread(codes)).map(Some);
        }
        let (dividend_bits, divisor_bits) = (largest_bits(f), largest_bits(g));
        if dividend_bits >= PRIME_BITS.saturating_mul(self.primes) {
            return Ok(None);
        }
        let primes =
            (1 << 25..1 << 26).rev().map(|k: u64| k << 24 | 1).filter(|&p| is_prime_word(p));
        let keeps_degrees =
            |field: &WordField| field.reduce(&f[0]) != 0 && field.reduce(&g[0]) != 0;
        let mut known: Option<Crt> = None;
        for field in primes.map(WordField::new).filter(keeps_degrees).take(self.primes + 1) {
            context.check()?;
            let Some(residues) = self.modulo(&field, coefficients) else { return Ok(Some(None)) };
            let known = known.get_or_insert_with(|| Crt::new(residues.len()));
            known.push(&field, &residues);
            // The product and the dividend agree modulo more than their difference can be.
            let product_bits =
                divisor_bits + largest_bits(known.values()) + g.len().ilog2() as usize + 1;
            if product_bits.max(dividend_bits) + 1 < known.modulus().bits() {
                return self.spread(known.values().to_vec()).map(Some);
            }
        }
        Ok(None)
    }

    fn modulo(&self, field: &WordField, coefficients: [&[Integer]; 2]) -> Option<Vec<u64>> {
        let [f, g] = [0, 1].map(|i| {
            let mut dense = vec![0; self.numbers[i][0] as usize + 1];
            let terms = self.numbers[i].iter().zip(coefficients[i]);
            terms.for_each(|(&number, c)| dense[number as usize] = field.reduce(c));
            dense
        });
        dense::div_exact(field, &f, &g)
    }

    /// The polynomial behind a quotient in one variable, unless its product has a carry.
    fn spread(&self, quotient: Vec<Integer>) -> Result<Option<Poly<Integer>>> {
        let mut terms = Vec::new();
        for (number, c) in quotient.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let (mut exponents, mut rest) = (vec![0; self.radices.len()], number as u64);
            for (exponent, radix) in exponents.iter_mut().zip(&self.radices).rev() {
                (*exponent, rest) = ((rest % radix) as u32, rest / radix);
            }
            if exponents.iter().zip(&self.room).any(|(exponent, room)| exponent > room) {
                return Ok(None);
            }
            terms.push((exponents, c));
        }
        Poly::from_terms(&Integers, self.radices.len(), terms).map(Some)
    }
}
