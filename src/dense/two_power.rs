//! The roots of unity whose order is a power of two, and square roots through them.

use crate::arith::{FiniteField, Integer};
use crate::base::Rng;

/// With `q - 1 = odd * 2^depth`. The roots are found when first needed.
pub(super) struct TwoPower<'a, F: FiniteField> {
    field: &'a F,
    rng: Rng,
    odd: Integer,
    depth: usize,
    /// Entry i has order `2^(i+1)` and is the square of the next.
    tower: Vec<F::Elem>,
}

impl<'a, F: FiniteField> TwoPower<'a, F> {
    pub fn new(field: &'a F, rng: Rng) -> Self {
        let units = &field.order() - &Integer::ONE;
        let depth = (0..units.bits()).take_while(|&bit| !units.bit(bit)).count();
        Self { field, rng, odd: &units >> depth, depth, tower: Vec::new() }
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    /// A root of order `2^(level+1)`, for `level < depth`.
    fn root(&mut self, level: usize) -> F::Elem {
        let field = self.field;
        let minus_one = field.int(-1);
        if level == 0 {
            return minus_one;
        }
        while self.tower.first() != Some(&minus_one) {
            let top = field.pow_big(&field.random_unit(&mut self.rng), &self.odd);
            let squares = std::iter::successors(Some(top), |root| Some(field.mul(root, root)));
            self.tower = squares.take(self.depth).collect();
            self.tower.reverse();
        }
        self.tower[level].clone()
    }

    /// The root at `angle / 2^64` of a full turn, a multiple of `2^-depth`.
    pub fn at(&mut self, angle: u64) -> F::Elem {
        let field = self.field;
        let levels = (0..64 - angle.trailing_zeros() as usize).filter(|i| angle << i >> 63 == 1);
        levels.fold(field.one(), |product, level| field.mul(&product, &self.root(level)))
    }

    /// `a / 2`, in odd characteristic.
    pub fn halve(&self, a: &F::Elem) -> F::Elem {
        let half = &(&self.field.characteristic() >> 1) + &Integer::ONE;
        self.field.mul(a, &self.field.reduce(&half))
    }

    /// Tonelli and Shanks's algorithm, for `a != 0` in odd characteristic.
    pub fn square_root(&mut self, a: &F::Elem) -> Option<F::Elem> {
        let field = self.field;
        let power = field.pow_big(a, &(&self.odd >> 1));
        let mut root = field.mul(a, &power);
        // Throughout, root^2 = a * error, and the order of the error falls.
        let mut error = field.mul(&root, &power);
        loop {
            let squares = std::iter::successors(Some(error.clone()), |e| Some(field.mul(e, e)));
            match squares.take(self.depth).position(|square| square == field.one())? {
                0 => return Some(root),
                level => {
                    root = field.mul(&root, &self.root(level));
                    error = field.mul(&error, &self.root(level - 1));
                }
            }
        }
    }
}
