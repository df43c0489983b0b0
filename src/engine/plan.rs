//! The complete, proved factorization of an expanded polynomial: the choice of method.

use super::problem::{Problem, Step};
use super::{
    Factors, content, degree_patterns, dense_plane, edge_lift, lift, line, lone_variables,
    polytope, predetermination, roots, stepwise, strides,
};
use crate::arith::{Field, Integer};
use crate::base::{Context, Result, Rng, limits};
use crate::sparse::Poly;

/// The steps, in the order in which they are tried. A *reduction* makes smaller problems and solves
/// them by this plan; a *method* finds the factors itself. The input has T terms in n variables.
pub(super) const PLAN: &[Step] = &[
    // Method, for variables that one term holds: it can only prove irreducibility. Costs one pass.
    lone_variables::LONE_VARIABLES,
    // Reduction, if the exponents of a variable have a common divisor. Costs O(nT).
    strides::DEFLATION,
    // Method, if the exponents lie on a line. Costs a factorization in one variable.
    line::UNIVARIATE,
    // Method, for few terms: it can only prove irreducibility. The cost is free of the degree.
    polytope::NEWTON_POLYTOPE,
    // Reduction, for few terms of high degree that may be a power. Costs a power for each term.
    roots::PERFECT_POWER,
    // Reduction, for few terms of high degree. A try costs about as much as multiplying the factors.
    edge_lift::EDGE_LIFT,
    // Method, for the same: it can only prove irreducibility. A try costs a sort of the terms.
    polytope::EDGE_POLYNOMIALS,
    // Method, likewise. Costs a few factorizations in the variable of least degree.
    degree_patterns::DEGREE_PATTERNS,
    // Method, for dense input in two variables over a finite field. Costs O(d^3) for degree d.
    dense_plane::DENSE_PLANE,
    // Reduction to one prime, for long coefficients. Costs a few long products for each term.
    predetermination::PREDETERMINATION,
    // Reduction, if counts of terms suggest that a factor lacks a variable. Costs a few divisions.
    content::BY_TERM_COUNTS,
    // Method, in zero or large characteristic. Costs about as much as multiplying the factors.
    lift::ONE_LIFT,
    // Reduction, if images show that a factor lacks a variable. Costs a pass for each variable.
    content::BY_IMAGES,
    // Method, for anything. Costs a round of images in two variables for each variable.
    stepwise::STEPWISE,
];

/// The normalized irreducible factors of `f`, which is not zero. The unit is dropped.
pub(crate) fn factor_expanded(
    field: &Field,
    f: &Poly<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    factor_within(field, f, limits::TERMS, rng, context)
}

/// The same, but it may refuse once the terms of a factor pass `limit`.
pub(super) fn factor_within(
    field: &Field,
    f: &Poly<Integer>,
    limit: limits::Limit,
    rng: &mut Rng,
    context: &Context,
) -> Result<Factors> {
    let (low, high) = &f.degree_ranges_in(context);
    Problem { field, f, low, high, limit, plan: PLAN, is_inflated: false }.solve(rng, context)
}
