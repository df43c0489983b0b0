//! Joining the ways in which several images cut up the roots of their common line.

use super::attempt::{Attempt, require};
use super::line_factors::{LineFactor, are_coprime, power_product};
use crate::arith::FiniteField;
use crate::dense;
use crate::dense::bivariate::{Bivariate, Lifted};

/// Roots of the line that belong together.
pub(super) struct Block<E> {
    roots: Vec<E>,
    multiplicity: u64,
    /// A polynomial in `x^p` waits for a round with another main variable.
    separable: bool,
}

/// Coarsens `blocks` by the `parts` into which one image cuts the line, and returns the separable ones.
pub(super) fn join<F: FiniteField>(
    field: &F,
    blocks: &mut Vec<Block<F::Elem>>,
    parts: &[LineFactor<F::Elem>],
) -> Attempt<Vec<LineFactor<F::Elem>>> {
    require(are_coprime(field, parts.iter().map(|(part, _)| &part[..])))?;
    let first = blocks.is_empty();
    for (part, multiplicity) in parts.iter().filter(|(part, _)| part.len() > 1) {
        let derivative = dense::derivative(field, part);
        let separable = !derivative.is_empty();
        require(!separable || dense::gcd(field, part, &derivative).len() == 1)?;
        let mut roots = dense::monic(field, part);
        let mut block = Block { roots: Vec::new(), multiplicity: *multiplicity, separable };
        let meets = |old: &mut Block<_>| !first && dense::gcd(field, &old.roots, part).len() > 1;
        for old in blocks.extract_if(.., meets) {
            let new = dense::quotient(field, &old.roots, &dense::gcd(field, &old.roots, &roots));
            roots = dense::mul(field, &roots, &new);
            block.separable &= old.separable;
        }
        blocks.push(Block { roots, ..block });
    }
    let separable = blocks.iter().filter(|block| block.separable);
    Ok(separable.map(|block| (block.roots.clone(), block.multiplicity)).collect())
}

/// The lift that an image's own factors make, if each class has one of them to itself.
pub(super) fn matched<F: FiniteField>(
    field: &F,
    factors: &[(Bivariate<F::Elem>, u64)],
    parts: &[LineFactor<F::Elem>],
    line_factors: &[LineFactor<F::Elem>],
) -> Option<Lifted<F::Elem>> {
    let monic: Vec<_> = parts.iter().map(|(part, _)| dense::monic(field, part)).collect();
    let own = |(on_line, _): &LineFactor<F::Elem>| {
        let index = monic.iter().position(|part| part == on_line)?;
        let mut factor = factors[index].0.clone();
        factor.scale(field, &field.inv(parts[index].0.last()?));
        Some(factor)
    };
    let in_y = factors.iter().filter(|(g, _)| g.degree_x() == 0);
    let content: Vec<_> = in_y.map(|(g, e)| (g.column(field, 0), *e)).collect();
    let factors = line_factors.iter().map(own).collect::<Option<_>>()?;
    Some(Lifted { factors, content: power_product(field, &content) })
}
