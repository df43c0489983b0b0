//! From p-adic factors to true ones: small subsets one by one (Zassenhaus), the rest by a lattice.

use super::arithmetic::{div_exact, divisor_bits, mul_modulo, primitive};
use super::hensel::Lifter;
use super::image::Image;
use super::lattice::Lattice;
use super::traces::{Column, Traces, column_bounds};
use crate::arith::Integer;
use crate::base::{Context, Result, Rng, limits};

/// The columns that a subset must pass before its product is formed.
const TEST_COLUMNS: usize = 3;

/// The factors of a primitive, square-free `f` with a positive leading coefficient and `f(0) != 0`.
pub(super) fn factor(
    f: Vec<Integer>,
    rng: &mut Rng,
    context: &Context,
) -> Result<Vec<Vec<Integer>>> {
    let Some(image) = Image::choose(&f, rng, context)? else { return Ok(vec![f]) };
    let mut lifter = Lifter::new(&f, &image, context)?;
    let first_bounds = column_bounds(&f).into_iter().take(TEST_COLUMNS + 1);
    let mut bits = first_bounds.max().unwrap_or(0) + Column::LEAST_BITS;
    let mut search = Search {
        rest: f,
        found: Vec::new(),
        unused: (0..image.factors.len()).collect(),
        lifted: Vec::new(),
        modulus: Integer::ONE,
        possible: &image.possible,
        context,
    };
    let mut lattice = None;
    loop {
        search.lifted = lifter.lift(bits, context)?;
        search.modulus.clone_from(lifter.modulus());
        let finished = match &mut lattice {
            Some(lattice) => search.reduce(lattice)?,
            None => match search.try_subsets()? {
                Outcome::Finished => true,
                Outcome::Imprecise => false,
                Outcome::TooMany => {
                    limits::MODULAR_FACTORS.check(search.unused.len() as u64)?;
                    search.reduce(lattice.insert(Lattice::new(search.unused.len())))?
                }
            },
        };
        if finished {
            search.found.push(search.rest);
            return Ok(search.found);
        }
        bits = search.modulus.bits() * 3 / 2;
    }
}

enum Outcome {
    /// What is left is irreducible.
    Finished,
    Imprecise,
    TooMany,
}

struct Search<'a> {
    /// The input without the factors found.
    rest: Vec<Integer>,
    found: Vec<Vec<Integer>>,
    /// Which of the lifted factors make up the rest.
    unused: Vec<usize>,
    lifted: Vec<Vec<Integer>>,
    modulus: Integer,
    possible: &'a [bool],
    context: &'a Context,
}

impl Search<'_> {
    fn traces(&self) -> Traces<'_> {
        let factors = self.unused.iter().map(|&i| &self.lifted[i][..]).collect();
        Traces::new(&self.rest, factors, &self.modulus)
    }

    /// Whether a subset that fails to give a divisor is thereby known not to be one.
    fn is_precise(&self) -> bool {
        self.modulus.bits() > divisor_bits(&self.rest) + 1
    }

    /// A size is tried only once every smaller subset is known to be no divisor. So each divisor
    /// found is irreducible, and so is the rest when the size passes half of its parts.
    fn try_subsets(&mut self) -> Result<Outcome> {
        let mut tests = vec![[0; TEST_COLUMNS]; self.lifted.len()];
        for (j, column) in self.traces().take(TEST_COLUMNS).enumerate() {
            let window = column.windows().next_back().unwrap_or_default();
            self.unused.iter().zip(window).for_each(|(&i, value)| tests[i][j] = value);
        }
        let mut size = 1;
        while 2 * size <= self.unused.len() {
            let count = self.unused.len();
            let subsets = (0..size).fold(1, |subsets, i| subsets * (count - i) / (i + 1));
            if subsets > 40 * count * count {
                return Ok(Outcome::TooMany);
            }
            let mut sieve = Sieve { tests: &tests, size, chosen: Vec::new(), passed: Vec::new() };
            sieve.extend(&self.unused, [0; TEST_COLUMNS]);
            if sieve.passed.len() > 8 * count {
                return Ok(if self.is_precise() { Outcome::TooMany } else { Outcome::Imprecise });
            }
            let mut doubtful = Vec::new();
            for subset in sieve.passed {
                let degree: usize = subset.iter().map(|&i| self.lifted[i].len() - 1).sum();
                if 2 * size > self.unused.len() || !self.possible[degree] || !self.has(&subset) {
                    continue;
                }
                if let Some((divisor, quotient)) = self.divide(&self.rest, &subset)? {
                    self.found.push(divisor);
                    self.rest = quotient;
                    self.unused.retain(|i| !subset.contains(i));
                } else if !self.is_precise() {
                    doubtful.push(subset);
                }
            }
            if 2 * size <= self.unused.len() && doubtful.iter().any(|subset| self.has(subset)) {
                return Ok(Outcome::Imprecise);
            }
            size += 1;
        }
        Ok(Outcome::Finished)
    }

    fn has(&self, subset: &[usize]) -> bool {
        subset.iter().all(|i| self.unused.binary_search(i).is_ok())
    }

    /// Feeds the lattice until it yields the factors, or this precision has no more to give.
    fn reduce(&mut self, lattice: &mut Lattice) -> Result<bool> {
        let Some(mut factors) = self.feed(lattice)? else { return Ok(false) };
        self.rest = factors.pop().unwrap_or_default();
        self.found.extend(factors);
        Ok(true)
    }

    fn feed(&self, lattice: &mut Lattice) -> Result<Option<Vec<Vec<Integer>>>> {
        let mut tried = lattice.classes();
        if let Some(classes) = &tried
            && let Some(factors) = self.split(classes)?
        {
            return Ok(Some(factors));
        }
        let mut idle_columns = 0;
        // Each column costs a dimension, which a few bits do not repay.
        for column in self.traces().take_while(|column| column.spare() >= 2 * self.unused.len()) {
            self.context.check()?;
            idle_columns += 1;
            let mut previous: Option<Vec<i32>> = None;
            for window in column.windows() {
                let informative = match &previous {
                    None => lattice.constrain(&window, self.context)?,
                    Some(previous) => lattice.refine(previous, &window, self.context)?,
                };
                if !informative {
                    break;
                }
                previous = Some(window);
                idle_columns = 0;
                if let Some(classes) = lattice.classes().filter(|new| tried.as_ref() != Some(new))
                    && let Some(factors) = self.split(tried.insert(classes))?
                {
                    return Ok(Some(factors));
                }
            }
            if idle_columns > TEST_COLUMNS && tried.is_some() && !self.is_precise() {
                break;
            }
        }
        Ok(None)
    }

    /// The products of the classes, if all are divisors. Every true factor is a union of classes,
    /// so they are then irreducible.
    fn split(&self, classes: &[Vec<usize>]) -> Result<Option<Vec<Vec<Integer>>>> {
        let subset = |class: &Vec<usize>| class.iter().map(|&i| self.unused[i]).collect();
        let mut subsets: Vec<Vec<usize>> = classes.iter().map(subset).collect();
        subsets.sort_by_key(|s| s.iter().map(|&i| self.lifted[i].len() - 1).sum::<usize>());
        subsets.pop();
        let (mut rest, mut factors) = (self.rest.clone(), Vec::new());
        for subset in &subsets {
            let Some((divisor, quotient)) = self.divide(&rest, subset)? else { return Ok(None) };
            factors.push(divisor);
            rest = quotient;
        }
        factors.push(rest);
        Ok(Some(factors))
    }

    /// The divisor of `f` that the subset stands for and its cofactor, if this precision shows it.
    fn divide(
        &self,
        f: &[Integer],
        subset: &[usize],
    ) -> Result<Option<(Vec<Integer>, Vec<Integer>)>> {
        self.context.check()?;
        let (lead, factors) = (&f[f.len() - 1], subset.iter().map(|&i| &self.lifted[i]));
        let constant =
            factors.clone().fold(lead.clone(), |c, g| (&c * &g[0]).balanced(&self.modulus));
        if (lead * &f[0]).div_exact(&constant).is_none() {
            return Ok(None);
        }
        let mut product = vec![lead.clone()];
        for factor in factors {
            product = mul_modulo(&product, factor, &self.modulus, self.context)?;
        }
        let divisor = primitive(product);
        Ok(div_exact(f, &divisor, self.context)?.map(|quotient| (divisor, quotient)))
    }
}

/// Lists the subsets of one size whose test values add up to nearly zero.
struct Sieve<'a> {
    tests: &'a [[i32; TEST_COLUMNS]],
    size: usize,
    chosen: Vec<usize>,
    passed: Vec<Vec<usize>>,
}

impl Sieve<'_> {
    fn extend(&mut self, candidates: &[usize], sums: [i32; TEST_COLUMNS]) {
        let missing = self.size - self.chosen.len();
        for (position, &i) in candidates[..=candidates.len() - missing].iter().enumerate() {
            let sums = std::array::from_fn(|j| sums[j].wrapping_add(self.tests[i][j]));
            if missing > 1 {
                self.chosen.push(i);
                self.extend(&candidates[position + 1..], sums);
                self.chosen.pop();
            } else if sums.iter().all(|sum| sum.unsigned_abs() as usize <= self.size / 2 + 1) {
                self.passed.push([&self.chosen[..], &[i]].concat());
            }
        }
    }
}
