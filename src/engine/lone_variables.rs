//! Proofs of irreducibility from variables that only one term holds, as in a sum of squares.
//!
//! Without its monomial divisor the input is then `m v^k + g`, for a monomial m and a g free of v.
//! A factor without v divides m, so there is none. That settles it for k = 1. Otherwise let
//! `g = m' w^l + h` in the same way, where h is not zero and the characteristic does not divide l.
//! Then g has simple roots in w, and Eisenstein's criterion holds at a factor that has one.

use super::problem::{Problem, Step};

pub(super) const LONE_VARIABLES: Step = Step {
    name: "lone-variables",
    // The Newton polytope decides these cases too, where terms are few.
    suits: |problem| problem.f.len() > 64,
    run: |problem, _, _| {
        let whole = || vec![(problem.f.clone().into_normal(problem.field), 1)];
        Ok(is_irreducible(problem).then(whole))
    },
};

/// True only if the input is a monomial times an irreducible polynomial.
fn is_irreducible(problem: &Problem) -> bool {
    let (f, lone) = (problem.f, lone_variables(problem));
    if lone.iter().any(|&v| problem.range(v) == 1) {
        return true;
    }
    let p = problem.field.characteristic().to_u64().unwrap_or(0);
    let holds = |term: usize, v: usize| f.exponent(term, v) > problem.low[v];
    let Some(&w) = lone.iter().find(|&&w| !problem.range(w).is_multiple_of(p)) else {
        return false;
    };
    let term_of_w = (0..f.len()).find(|&term| holds(term, w));
    f.len() > 2 && term_of_w.is_some_and(|term| lone.iter().any(|&v| !holds(term, v)))
}

/// Those whose exponent is above the least in exactly one term. It takes all lanes of a word at once.
fn lone_variables(problem: &Problem) -> Vec<usize> {
    const TERMS_BETWEEN_LOOKS: usize = 64;
    let (layout, guards) = (problem.f.layout(), problem.f.layout().guards());
    let (mut low, mut high) = (Vec::new(), Vec::new());
    layout.pack(problem.low.iter().copied(), &mut low);
    layout.pack(problem.high.iter().copied(), &mut high);
    let above = |word: u64, low: u64| (word - low + !guards) & guards;
    let live: Vec<u64> = high.iter().zip(&low).map(|(&high, &low)| above(high, low)).collect();
    let (mut once, mut twice) = (vec![0; low.len()], vec![0; low.len()]);
    for block in problem.f.monomials().chunks(TERMS_BETWEEN_LOOKS * low.len()) {
        for monomial in block.chunks_exact(low.len()) {
            let seen = once.iter_mut().zip(&mut twice);
            for ((once, twice), (&word, &low)) in seen.zip(monomial.iter().zip(&low)) {
                *twice |= *once & above(word, low);
                *once |= above(word, low);
            }
        }
        if twice == live {
            return Vec::new();
        }
    }
    let is_lone = |&v: &usize| {
        let (word, shift) = layout.lane(v);
        twice[word] >> (shift + layout.bits() - 1) & 1 == 0
    };
    problem.live().filter(is_lone).collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::{prop_assert, proptest};

    use super::*;
    use crate::arith::{Field, Integer, Ring};
    use crate::base::{Context, Rng, limits};
    use crate::engine::factor_expanded;
    use crate::sparse::Poly;
    use crate::sparse::tests::{Shape, random};
    use crate::testing::config;

    fn is_proved(field: &Field, f: &Poly<Integer>) -> bool {
        let ((low, high), limit) = (&f.degree_ranges(), limits::TERMS);
        is_irreducible(&Problem { field, f, low, high, limit, plan: &[], is_inflated: false })
    }

    fn sum_of_powers(field: &Field, variables: usize, exponent: u32) -> Poly<Integer> {
        let power = |v| Vec::from_iter((0..variables).map(|w| exponent * u32::from(v == w)));
        Poly::from_terms(field, variables, (0..variables).map(|v| (power(v), field.one()))).unwrap()
    }

    #[test]
    fn sums_of_powers_are_irreducible_unless_short_or_powers() {
        let [rationals, gf3] = ["Q", "GF(3)"].map(|name| name.parse::<Field>().unwrap());
        for exponent in [1, 3, 300, 90_000] {
            assert!(is_proved(&rationals, &sum_of_powers(&rationals, 100, exponent)));
        }
        assert!(!is_proved(&rationals, &sum_of_powers(&rationals, 2, 3)));
        assert!(!is_proved(&gf3, &sum_of_powers(&gf3, 100, 3)));
    }

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn what_passes_has_one_factor(field in 0..3usize, terms in 2..5usize, seed: u64) {
            let field: &Field = &["Q", "GF(2)", "GF(3)"][field].parse()?;
            let rng = &mut Rng::new(seed);
            let f = random(field, Shape { variables: 3, terms, degree: 3, bits: 1 }, rng);
            if f.len() > 1 && is_proved(field, &f) {
                let factors = factor_expanded(field, &f.into_normal(field), rng, &Context::default())?;
                prop_assert!(matches!(factors[..], [(_, 1)]), "{:?}", factors);
            }
        }
    }
}
