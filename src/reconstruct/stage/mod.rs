//! Brings one further variable into the letters of all outputs.

mod grid;
mod hensel;
mod homogeneous;
mod sections;
mod slices;
mod state;
mod sums;
mod zippel;

use std::collections::HashSet;

use grid::Grid;
use sections::Sections;
use state::{Stage, Task};

use super::alphabet::{Alphabet, Product};
use super::fraction::{self, DENOMINATOR, NUMERATOR, SIDES, signed};
use super::oracle::Oracle;
use super::survey::{Survey, TotalDegrees};
use crate::arith::{FiniteField, Integer};
use crate::base::{Rng, StableSort, limits};
use crate::dense;
use crate::engine::stepwise::attempt::{Attempt, Unlucky, require};
use crate::sparse::Poly;

/// To lift letters apart takes time cubic in their terms, so past this many they are multiplied out.
const MOST_TERMS_APART: usize = 4000;
/// Letters below with fewer terms always stay apart, since other outputs are likely to share them.
const FEW_TERMS: usize = 256;

/// The outputs, as far as they are known.
pub(super) struct Outputs {
    pub alphabet: Alphabet,
    pub products: Vec<Product>,
    /// Which have a factor in the numerator that is left out until the end.
    pub deferred: Vec<bool>,
    pub numerators: Numerators,
    pub total_degrees: Option<TotalDegrees>,
}

/// A numerator with several long or sparse factors is better left to the stepwise engine, which
/// serves one output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Numerators {
    Built,
    /// Built for now.
    Optional,
    LeftOut,
}

/// Brings in the last of `variables`. The others are in, and all the rest stay at the anchor.
pub(super) fn advance<F: FiniteField>(
    outputs: &mut Outputs,
    oracle: &Oracle<F>,
    survey: &Survey<F::Elem>,
    variables: &[usize],
    rng: &mut Rng,
) -> Attempt<()> {
    let Some((&variable, earlier)) = variables.split_last() else { return Ok(()) };
    let Outputs { alphabet, products, deferred, total_degrees, .. } = outputs;
    let (field, context) = (oracle.field, oracle.context);
    let grid = Grid::new(oracle, &survey.anchor, earlier, variable, rng);
    let mut stage = Stage { field, grid, alphabet, images: Vec::new(), context };
    stage.admit_letters();
    let task = |(output, product): (usize, &Product)| Task {
        output,
        unit: field.decode(&product.unit),
        word: product.word.clone(),
        is_deferred: deferred[output],
        axis: &survey.axes[variable][output],
        content: SIDES.map(|_| vec![field.one()]),
        total_degrees: total_degrees.as_ref().map(|degrees| degrees[output]),
    };
    let present = products.iter().enumerate().filter(|(_, product)| !product.unit.is_zero());
    let mut tasks: Vec<_> = present.map(task).collect();
    for task in &tasks {
        SIDES.iter().for_each(|&side| homogeneous::lift(&mut stage, task, side, survey, variables));
    }
    find_contents(&mut stage, &mut tasks)?;

    // An easy output lifts letters that a hard one then need not.
    tasks.stable_sort_by_cached_key(|task| stage.count_terms(&stage.open(task, DENOMINATOR)));
    for task in &mut tasks {
        reduce_to_one_letter(&mut stage, task, DENOMINATOR, rng)?;
        if !stage.open(task, DENOMINATOR).is_empty() {
            join_if_short(&mut stage, task, NUMERATOR)?;
            slices::lift(&mut stage, task)?;
        }
    }
    for task in &mut tasks {
        reduce_to_one_letter(&mut stage, task, NUMERATOR, rng)?;
    }
    let mut taken = HashSet::new();
    let last = tasks.iter().filter_map(|task| Some((task, stage.open(task, NUMERATOR).pop()?.0)));
    let last: Vec<_> = last.filter(|&(_, letter)| taken.insert(letter)).collect();
    zippel::lift(&mut stage, &last)?;
    respell(&mut stage, &tasks, products, rng)
}

/// A factor that lacks the earlier variables is the same on lines 0 and 1.
fn find_contents<F: FiniteField>(stage: &mut Stage<F>, tasks: &mut [Task<F::Elem>]) -> Attempt<()> {
    let (field, mut all, mut rows) = (stage.field, Vec::new(), 1..1);
    for task in tasks.iter() {
        let is_open = task.is_deferred || SIDES.iter().any(|&s| !stage.open(task, s).is_empty());
        let sections = is_open.then(|| Sections::new(stage, task)).transpose()?;
        if let Some(sections) = &sections {
            let own = sections.rows(task, &sections.nothing_known::<()>());
            rows = rows.start.min(own.start)..rows.end.max(own.end);
        }
        all.push(sections);
    }
    stage.grid.extend(rows, 2)?;
    for (task, sections) in tasks.iter_mut().zip(all) {
        let mut content = stage.residual(task)?;
        if let Some(sections) = sections {
            let line = sections.solve(stage, task, sections.nothing_known(), 1..2)?;
            for side in SIDES {
                let other = fraction::spread(field, &sections.exponents[side], &line[0][side]);
                content[side] = dense::gcd(field, &content[side], &other);
            }
        }
        for side in SIDES {
            let start = dense::evaluate(field, &content[side], &field.one());
            require(!field.is_zero(&start))?;
            task.content[side] = dense::scaled(field, &content[side], &field.inv(&start));
        }
    }
    Ok(())
}

/// Lifts or joins the open letters of a side, until at most one is left, to the first power.
fn reduce_to_one_letter<F: FiniteField>(
    stage: &mut Stage<F>,
    task: &mut Task<F::Elem>,
    side: usize,
    rng: &mut Rng,
) -> Attempt<()> {
    if stage.open(task, side).is_empty() {
        return Ok(());
    }
    absorb_characteristic(stage, task, side)?;
    let degree = fraction::degree(&stage.residual(task)?[side]) as u64;
    for (letter, _) in stage.open(task, side).into_iter().filter(|&(_, e)| e > degree) {
        stage.lift_termwise(letter, |_| 0);
    }
    if side == NUMERATOR || stage.count_terms(&stage.open(task, side)) > FEW_TERMS {
        join_if_short(stage, task, side)?;
    }
    let letters = stage.open(task, side);
    if !is_single(&letters) && stage.count_terms(&letters) <= MOST_TERMS_APART {
        hensel::lift(stage, task, side, rng)?;
    }
    let most = limits::INTERPOLATED_TERMS;
    if join(stage, task, side, most.most as usize)? { Ok(()) } else { Err(most.refusal().into()) }
}

/// Replaces a letter by its p-th power while p, the characteristic, divides its multiplicity.
fn absorb_characteristic<F: FiniteField>(
    stage: &mut Stage<F>,
    task: &mut Task<F::Elem>,
    side: usize,
) -> Attempt<()> {
    let p = dense::small_characteristic(stage.field) as u64;
    while let Some((letter, e)) = stage.open(task, side).into_iter().find(|(_, e)| e % p == 0) {
        let power = stage.poly(letter).pow(&stage.alphabet.field, p, stage.context)?;
        stage.replace(task, side, &[(letter, e)], (power, e / p));
    }
    Ok(())
}

/// Rows cost about half as much for each term as whole lines do.
fn join_if_short<F: FiniteField>(
    stage: &mut Stage<F>,
    task: &mut Task<F::Elem>,
    side: usize,
) -> Attempt<bool> {
    let terms = stage.count_terms(&stage.open(task, side));
    join(stage, task, side, 2 * terms)
}

/// Makes one letter of those open on a side, if it has at most so many terms.
fn join<F: FiniteField>(
    stage: &mut Stage<F>,
    task: &mut Task<F::Elem>,
    side: usize,
    most: usize,
) -> Attempt<bool> {
    let letters = stage.open(task, side);
    if !is_single(&letters) {
        let product = stage.alphabet.expand(&letters, most, stage.context)?;
        let Some(product) = product else { return Ok(false) };
        stage.replace(task, side, &letters, (product, 1));
    }
    Ok(true)
}

fn is_single(letters: &[(usize, u64)]) -> bool {
    matches!(letters, [] | [(_, 1)])
}

/// Writes the outputs in a new alphabet: the factors of the lifted letters and of the contents.
fn respell<F: FiniteField>(
    stage: &mut Stage<F>,
    tasks: &[Task<F::Elem>],
    products: &mut [Product],
    rng: &mut Rng,
) -> Attempt<()> {
    let (field, context, variable) = (stage.field, stage.context, stage.grid.variable);
    let mut lifted: Vec<Option<Poly<Integer>>> = vec![None; stage.images.len()];
    for &(letter, _) in tasks.iter().flat_map(|task| &task.word) {
        if lifted[letter].is_none() {
            let terms = stage.images[letter].lifted.as_ref().filter(|terms| !terms.is_empty());
            lifted[letter] = Some(stage.polynomial(letter, terms.ok_or(Unlucky)?)?);
        }
    }
    let (alphabet, anchor) = (&mut *stage.alphabet, &stage.grid.lines.start);
    let (codes, mut spellings) = (alphabet.field.clone(), Vec::new());
    for (poly, old) in lifted.iter().zip(alphabet.clear()) {
        spellings.push(match poly {
            None => Product { unit: Integer::ONE, word: Vec::new() },
            // Without content, a polynomial is irreducible if an image is.
            Some(poly) if old.is_irreducible || *poly == *old.poly => {
                alphabet.whole(poly, old.is_irreducible)
            }
            Some(poly) => alphabet.spell(poly, rng, context)?,
        });
    }
    let scale = field.inv(&anchor[variable]);
    for task in tasks {
        let product = &mut products[task.output];
        product.word.clear();
        task.word.iter().for_each(|&(letter, e)| product.multiply(&codes, &spellings[letter], e));
        for side in SIDES.into_iter().filter(|&side| side == DENOMINATOR || !task.is_deferred) {
            let term = |(degree, c): (u32, &F::Elem)| {
                let mut exponents = vec![0; anchor.len()];
                exponents[variable] = degree;
                (exponents, field.encode(&field.mul(c, &field.pow(&scale, degree.into()))))
            };
            let terms = (0..).zip(&task.content[side]).map(term);
            let content = Poly::from_terms(&codes, anchor.len(), terms)?;
            product.multiply(&codes, &alphabet.spell(&content, rng, context)?, signed(side, 1));
        }
    }
    Ok(alphabet.join_conjugates(products, context)?)
}
