//! Distinct-degree factorization, with Kaltofen and Shoup's baby and giant steps.

use super::arithmetic::negated;
use super::composition::Substitution;
use super::divide::quotient;
use super::euclid::gcd;
use super::modulus::{Modulus, Multiplier};
use crate::arith::FiniteField;
use crate::base::{Context, Result};

/// Products of irreducibles of one degree, each with that degree.
type Parts<E> = Vec<(Vec<E>, usize)>;

/// How many coefficients the baby steps may hold, and likewise the products of one batch.
const MOST_ENTRIES: usize = 1 << 22;

/// For each degree that occurs, rising, the product of the irreducible factors of that degree.
/// `f` is monic, square-free and has no factor of degree below `least`; `image = x^q` modulo `f`.
pub(super) fn distinct_degrees<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    image: &[F::Elem],
    least: usize,
    context: &Context,
) -> Result<Parts<F::Elem>> {
    let (mut rest, mut parts, mut degree) = (f.to_vec(), Vec::new(), least);
    let mut steps = Steps::new(field, f.len() - 1, image);
    while 2 * degree < rest.len() {
        let multiple = rest.clone();
        let modulus = &mut Modulus::new(field, &multiple);
        let n = modulus.degree();
        let mut tests = Tests::new(modulus, &mut steps);
        // A new modulus needs new tables, which only shorter transforms repay.
        while 2 * degree < rest.len() && (n < 32 || 2 * (rest.len() - 1) > n.next_power_of_two()) {
            // A product costs less than a GCD, so the degrees are tried in batches.
            let batch = degree.min(3 * n.isqrt()).min(MOST_ENTRIES / n).max(1);
            let end = (degree + batch).min(rest.len().div_ceil(2));
            let mut products: Vec<Vec<F::Elem>> = Vec::with_capacity(end - degree);
            for d in degree..end {
                products.push(tests.times(modulus, products.last(), d, rest.len() / 2, context)?);
            }
            let found = gcd(field, &rest, &products[products.len() - 1]);
            if found.len() > 1 {
                rest = quotient(field, &rest, &found);
                separate(field, found, degree, &products, &mut parts, context)?;
            }
            degree = end;
        }
    }
    // What is left has no factor of up to half its degree.
    let degree = rest.len() - 1;
    parts.extend((degree > 0).then_some((rest, degree)));
    Ok(parts)
}

/// Splits `f` by bisection. Its factors have degrees from `least` on, and `products[i]` vanishes on
/// those up to `least + i` and on no other; the last vanishes on all.
fn separate<F: FiniteField>(
    field: &F,
    f: Vec<F::Elem>,
    least: usize,
    products: &[Vec<F::Elem>],
    parts: &mut Parts<F::Elem>,
    context: &Context,
) -> Result<()> {
    let degree = f.len() - 1;
    // What is too short for two factors is irreducible.
    if degree < 2 * least || products.len() == 1 {
        parts.extend((degree > 0).then_some((f, if degree < 2 * least { degree } else { least })));
        return Ok(());
    }
    if degree >= 64 {
        context.check()?;
    }
    let (first, second) = products.split_at(products.len() / 2);
    let lower = gcd(field, &f, &first[first.len() - 1]);
    let upper = quotient(field, &f, &lower);
    separate(field, lower, least, first, parts, context)?;
    separate(field, upper, least + first.len(), second, parts, context)
}

/// The residues of `x^(q^i)` that are known, modulo a multiple of what is left to factor.
struct Steps<E> {
    /// For all i up to `reach` or the stride, whichever is less, but at least up to 1.
    babies: Vec<Vec<E>>,
    /// For i = `reach`. That grows by one up to the stride, and then by the stride.
    giant: Vec<E>,
    reach: usize,
    stride: usize,
}

impl<E: Clone> Steps<E> {
    fn new<F: FiniteField<Elem = E>>(field: &F, n: usize, image: &[E]) -> Self {
        // Baby steps are cheap in a small field. Over GF(2) no giant step can beat them.
        let stride = match field.order().bits() {
            _ if n < 100 || field.order() == 2.into() => 1,
            ..=6 => n.isqrt(),
            _ => (n / 3).isqrt(),
        };
        let babies = vec![vec![field.zero(), field.one()], image.to_vec()];
        Self {
            babies,
            giant: image.to_vec(),
            reach: 1,
            stride: stride.min(MOST_ENTRIES / n).max(1),
        }
    }
}

/// The residues `x^(q^i) - x^(q^j)`, which just the irreducibles of degree dividing `i - j` divide.
/// Each table is built when first needed, since small factors often end the search early.
struct Tests<'a, E> {
    steps: &'a mut Steps<E>,
    frobenius: Option<Substitution<E>>,
    leap: Option<Substitution<E>>,
    negated_babies: Vec<Multiplier<E>>,
    giant: Option<Multiplier<E>>,
}

impl<'a, E: Clone> Tests<'a, E> {
    fn new<F: FiniteField<Elem = E>>(modulus: &Modulus<F>, steps: &'a mut Steps<E>) -> Self {
        steps.babies.iter_mut().chain([&mut steps.giant]).for_each(|f| *f = modulus.residue(f));
        Self { steps, frobenius: None, leap: None, negated_babies: Vec::new(), giant: None }
    }

    /// The test for `degree` times `product`. Degrees must rise between calls, to about `last`.
    fn times<F: FiniteField<Elem = E>>(
        &mut self,
        modulus: &mut Modulus<F>,
        product: Option<&Vec<E>>,
        degree: usize,
        last: usize,
        context: &Context,
    ) -> Result<Vec<E>> {
        while self.steps.reach < degree {
            self.advance(modulus, last, context)?;
        }
        modulus.check(context)?;
        let (field, Steps { babies, giant, reach, stride }) = (modulus.field(), &*self.steps);
        let Some(product) = product.filter(|_| *stride > 1 && reach > stride) else {
            let mut test = giant.clone();
            field.sub_each(&mut test, &babies[reach - degree]);
            product.inspect(|product| modulus.mul(&mut test, product));
            return Ok(test);
        };
        if self.negated_babies.is_empty() {
            for baby in &babies[..*stride] {
                modulus.check(context)?;
                self.negated_babies.push(modulus.prepare(&negated(field, baby)));
            }
        }
        let (mut product, giant) =
            (product.clone(), self.giant.get_or_insert_with(|| modulus.prepare(giant)));
        modulus.mul_prepared(&mut product, &[giant, &self.negated_babies[reach - degree]]);
        Ok(product)
    }

    fn advance<F: FiniteField<Elem = E>>(
        &mut self,
        modulus: &mut Modulus<F>,
        last: usize,
        context: &Context,
    ) -> Result<()> {
        let Steps { babies, giant, reach, stride } = &mut *self.steps;
        let is_baby = *reach < *stride;
        // The search tends to end well before its last degree.
        let leaps = last.saturating_sub(*reach) * 3 / (4 * *stride) + 1;
        let (table, step) =
            if is_baby { (&mut self.frobenius, 1) } else { (&mut self.leap, *stride) };
        let table = match table {
            Some(table) => table,
            None if step > 1 => {
                table.insert(Substitution::new(modulus, &babies[step], leaps, context)?)
            }
            None => {
                let uses = if is_baby { *stride - *reach } else { leaps };
                table.insert(Substitution::frobenius(modulus, &babies[1], uses, context)?)
            }
        };
        (*giant, *reach) = (table.apply(modulus, giant, context)?, *reach + step);
        babies.extend(is_baby.then(|| giant.clone()));
        self.giant = None;
        Ok(())
    }
}
