//! Two operands on one curve, and the exact check that turns a candidate into their GCD.

use crate::arith::{Field, Integer};
use crate::base::{Context, Result, limits};
use crate::engine::curve::{Curve, Slices};
use crate::sparse::Poly;

/// The normalized GCD of two operands and their cofactors, or `None` if it is a unit.
pub(super) type Shared = Option<(Poly<Integer>, [Poly<Integer>; 2])>;

/// One of the three polynomials that determine each other.
///
/// Each is read as multiplied by a term, so that it is a polynomial in the coefficients of the
/// operands: the GCD by the heaviest term of the first cofactor, and a cofactor by that of the GCD.
/// Unless they cancel, its monomials then occur in an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Divisor,
    Cofactor(usize),
}

impl Part {
    pub const ALL: [Self; 3] = [Self::Divisor, Self::Cofactor(0), Self::Cofactor(1)];

    /// The operand in which its monomials are expected.
    pub fn operand(self) -> usize {
        usize::from(self == Self::Cofactor(1))
    }
}

/// Operands that no variable divides. The curve was chosen for the first.
pub(super) struct Restriction<'a> {
    pub field: &'a Field,
    pub operands: [&'a Poly<Integer>; 2],
    /// The greater of their degrees in each variable.
    pub degrees: &'a [u32],
    pub curve: &'a Curve,
    second: Slices,
    pub context: &'a Context,
}

impl<'a> Restriction<'a> {
    /// `None` if the image of the second operand would be too long.
    pub fn new(
        field: &'a Field,
        operands: [&'a Poly<Integer>; 2],
        degrees: &'a [u32],
        curve: &'a Curve,
        context: &'a Context,
    ) -> Option<Self> {
        let heights = curve.heights(operands[1]);
        let degree = heights.iter().copied().max().filter(|&d| d <= limits::GCD_DEGREE.most)?;
        let heights = heights.into_iter().map(|height| height as u32).collect();
        let second = Slices { heights, degree: degree as usize };
        Some(Self { field, operands, degrees, curve, second, context })
    }

    pub fn slices(&self) -> [&Slices; 2] {
        [&self.curve.slices, &self.second]
    }

    /// The height in its operand of the lowest slice of `part`, if the GCD's image has `degree`.
    pub fn offset(&self, part: Part, degree: usize) -> usize {
        if part == Part::Divisor { self.curve.slices.degree - degree } else { degree }
    }

    /// The GCD and the cofactors if `candidate` is `part`, up to a term.
    ///
    /// `degree` is that of the GCD of two images, of which the first has kept its heaviest and its
    /// lightest slice. So has the image of each divisor of the first operand, whose degree is thus
    /// the spread of its weights. The GCD's image divides both, so its spread is at most `degree`.
    /// Spreads add up in a product, so a common divisor of that spread leaves a factor of the GCD
    /// whose terms all weigh the same. That is a monomial (see [`Curve`]), and here a constant.
    pub fn verify(&self, part: Part, candidate: Poly<Integer>, degree: usize) -> Result<Shared> {
        let Self { field, operands, context, .. } = *self;
        let (mut divisor, mut cofactors) = (candidate.into_normal(field), [None, None]);
        if let Part::Cofactor(index) = part {
            let Some(quotient) = operands[index].div_exact(field, &divisor, context)? else {
                return Ok(None);
            };
            let (unit, normal) = quotient.normalized(field);
            cofactors[index] = Some(divisor.scale(field, &unit));
            divisor = normal.into_owned();
        }
        if self.curve.heights(&divisor).into_iter().max() != Some(degree as u64) {
            return Ok(None);
        }
        let divide = |(f, known): (&Poly<Integer>, Option<_>)| match known {
            Some(cofactor) => Ok(Some(cofactor)),
            None => f.div_exact(field, &divisor, context),
        };
        let jobs = operands.into_iter().zip(cofactors);
        let quotients: Result<Option<Vec<_>>> = match context.jobs_for(10 * operands[0].len()) {
            1 => jobs.map(divide).collect(),
            _ => context.map(jobs.collect(), divide).into_iter().collect(),
        };
        Ok(quotients?.and_then(|cofactors| Some((divisor, cofactors.try_into().ok()?))))
    }
}
