//! Roots in the field itself.

use super::arithmetic::{monic, trimmed};
use super::modulus::Modulus;
use super::two_power::TwoPower;
use super::{gcd, quotient, rem, sub};
use crate::arith::{FiniteField, Integer};
use crate::base::{Context, Result, Rng};

/// The distinct roots of `f`, in no fixed order. Zero is given none.
pub(crate) fn roots<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<F::Elem>> {
    let zeros = f.iter().take_while(|c| field.is_zero(c)).count();
    let f = monic(field, &f[zeros..]);
    let mut finder = RootFinder::new(field, rng, context);
    finder.roots.extend((zeros > 0).then(|| field.zero()));
    if !finder.solve_directly(&f) {
        let power = finder.power_of_x(&mut Modulus::new(field, &f))?;
        finder.extract(&f, &power)?;
    }
    Ok(finder.roots)
}

/// The residue of `x^(q-1)`, with the last few of the residues that were squared to reach it.
pub(super) struct Squares<E> {
    chain: Vec<Vec<E>>,
    pub last: Vec<E>,
}

/// Collects roots. One exponentiation splits a polynomial once for each factor 2 of `q - 1`.
pub(super) struct RootFinder<'a, F: FiniteField> {
    field: &'a F,
    rng: &'a mut Rng,
    context: &'a Context,
    group: TwoPower<'a, F>,
    pub roots: Vec<F::Elem>,
}

impl<'a, F: FiniteField> RootFinder<'a, F> {
    pub fn new(field: &'a F, rng: &'a mut Rng, context: &'a Context) -> Self {
        let group = TwoPower::new(field, rng.fork());
        Self { field, rng, context, group, roots: Vec::new() }
    }

    pub fn power_of_x(&mut self, modulus: &mut Modulus<F>) -> Result<Squares<F::Elem>> {
        self.squares(modulus, self.field.zero())
    }

    /// The powers of `x + shift`.
    fn squares(&mut self, modulus: &mut Modulus<F>, shift: F::Elem) -> Result<Squares<F::Elem>> {
        let levels = self.group.depth().min(2 * modulus.degree().ilog2() as usize + 4);
        let exponent = &(&self.field.order() - &Integer::ONE) >> levels;
        let mut last = modulus.pow(&[shift, self.field.one()], &exponent, self.context)?;
        let mut chain = Vec::with_capacity(levels);
        for _ in 0..levels {
            chain.push(last.clone());
            modulus.square(&mut last);
        }
        Ok(Squares { chain, last })
    }

    /// Collects the nonzero roots of the monic `f`, and returns the product of their factors.
    pub fn extract(&mut self, f: &[F::Elem], power: &Squares<F::Elem>) -> Result<Vec<F::Elem>> {
        let field = self.field;
        let linear = gcd(field, f, &sub(field, &power.last, &[field.one()]));
        let mut pending = Vec::new();
        self.descend(linear.clone(), &power.chain, 0, &mut pending)?;
        while let Some(part) = pending.pop() {
            self.context.check()?;
            let mut modulus = Modulus::new(field, &part);
            let shift = field.random(self.rng);
            if self.group.depth() == 0 {
                let trace = absolute_trace(&mut modulus, &[field.zero(), shift], self.context)?;
                let half = gcd(field, &part, &trace);
                self.descend(quotient(field, &part, &half), &[], 0, &mut pending)?;
                self.descend(half, &[], 0, &mut pending)?;
            } else {
                let chain = self.squares(&mut modulus, shift)?.chain;
                self.descend(part, &chain, 0, &mut pending)?;
            }
        }
        Ok(linear)
    }

    /// Splits `f`, a product of distinct linear factors, by the values of the residues in `chain`.
    /// The square of the last is expected to be the root of unity at `angle` on every root.
    /// A root where it is zero instead just stays in one of the parts.
    fn descend(
        &mut self,
        f: Vec<F::Elem>,
        chain: &[Vec<F::Elem>],
        angle: u64,
        pending: &mut Vec<Vec<F::Elem>>,
    ) -> Result<()> {
        let field = self.field;
        // A square root is slow in just those fields whose chains are long.
        if (f.len() < 3 || chain.len() < 3) && self.solve_directly(&f) {
            return Ok(());
        }
        // Only the levels that a part of this degree is likely to need are reduced.
        let needed = chain.len().saturating_sub(f.len().ilog2() as usize + 4);
        let reduce = |power: &Vec<F::Elem>| rem(field, &trimmed(field, power.clone()), &f);
        let reduced: Vec<_>;
        let chain = if f.len() > 32 {
            self.context.check()?;
            reduced = chain[needed..].iter().map(reduce).collect();
            &reduced
        } else {
            chain
        };
        let Some((power, chain)) = chain.split_last() else {
            pending.push(f);
            return Ok(());
        };
        let half = gcd(field, &f, &sub(field, power, &[self.group.at(angle / 2)]));
        self.descend(quotient(field, &f, &half), chain, angle / 2 + (1 << 63), pending)?;
        self.descend(half, chain, angle / 2, pending)
    }

    /// Collects the roots of the monic `f` if a formula gives them.
    pub fn solve_directly(&mut self, f: &[F::Elem]) -> bool {
        let field = self.field;
        match f {
            [] | [_] => {}
            [c, _] => self.roots.push(field.neg(c)),
            [c, b, _] if self.group.depth() > 0 => {
                let middle = field.neg(&self.group.halve(b));
                let square = field.sub(&field.mul(&middle, &middle), c);
                if field.is_zero(&square) {
                    self.roots.push(middle);
                } else if let Some(root) = self.group.square_root(&square) {
                    self.roots.extend([field.add(&middle, &root), field.sub(&middle, &root)]);
                }
            }
            _ => return false,
        }
        true
    }
}

/// `a + a^2 + a^4 + ...` in characteristic 2: it is 0 or 1 wherever `a` is in the field.
pub(super) fn absolute_trace<F: FiniteField>(
    modulus: &mut Modulus<F>,
    a: &[F::Elem],
    context: &Context,
) -> Result<Vec<F::Elem>> {
    let mut power = modulus.residue(a);
    let mut trace = power.clone();
    for _ in 1..modulus.field().degree() {
        modulus.check(context)?;
        modulus.square(&mut power);
        modulus.field().add_each(&mut trace, &power);
    }
    Ok(trace)
}
