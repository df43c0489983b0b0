//! The generator: the curves that the engine runs, and the explicit polynomial maps.

use std::sync::Arc;

use crate::arith::primes::is_prime_word;
use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Error, Result, limits};
use crate::sparse::{Poly, Polynomial, variable_list};

const NAMES: [&str; 6] = ["x", "y", "z", "w", "u", "v"];
const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;
const W: usize = 3;
const U: usize = 4;
const V: usize = 5;

/// A numerator and its denominator.
type Fraction = (Poly<Integer>, Integer);

/// The paper's maps from six variables `x, y, z, w, u, v` to n coordinates.
///
/// Counted from 0, the nodes that select curve k + 1 (by `y`), the coordinate j that `w` scales
/// (by `z`) and the coordinate j that `u` revives (by `v`) are k, j and j. Over GF(p^k) these
/// numbers are codes, as in [`Polynomial::from_terms`].
///
/// ```
/// use sparsefactor::{Field, paper::Generator};
/// let generator = Generator::new(&Field::rationals(), 2, 2)?;
/// assert_eq!((generator.prime(), generator.curve(2)), (3, vec![2, 1]));
/// let printed = |map: Vec<_>| map.iter().map(ToString::to_string).collect::<Vec<String>>();
/// assert_eq!(printed(generator.shpilka_volkovich()?), ["-u*v + u", "u*v"]);
/// assert_eq!(printed(generator.reviving(0)?), ["u", "x*z*w - x*z + x"]);
/// # Ok::<(), sparsefactor::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    field: Field,
    names: Arc<[String]>,
    coordinates: usize,
    size: u64,
}

impl Generator {
    /// The generator of `size` m with n `coordinates`.
    ///
    /// # Errors
    ///
    /// Either number is zero or more than the field has elements, or passes its limit.
    pub fn new(field: &Field, coordinates: usize, size: u64) -> Result<Self> {
        let (n, nodes) = (coordinates as u64, size.max(coordinates as u64));
        field.check_paper_applies()?;
        limits::GENERATOR_SIZE.check(size)?;
        limits::VARIABLES.check(n)?;
        if n.min(size) == 0 || field.finite().is_some_and(|f| f.order() < Integer::from(nodes)) {
            return Err(Error::input(format!(
                "a generator's size and coordinates must be from 1 to the order of {field}"
            )));
        }
        let names = variable_list(field, NAMES.map(String::from).into())?;
        Ok(Self { field: field.clone(), names, coordinates, size })
    }

    /// The paper's q: the first prime above m.
    pub fn prime(&self) -> u64 {
        prime_above(self.size)
    }

    /// The exponents k, k^2, ..., k^n modulo q of the powers of `x` on curve `k`.
    pub fn curve(&self, k: u64) -> Vec<u64> {
        exponents(k, self.prime()).take(self.coordinates).collect()
    }

    /// G^KS, on whose image a sparse polynomial can be [reconstructed](crate::paper::reconstruct).
    ///
    /// # Errors
    ///
    /// The map is too large to write out. The same holds for the other maps.
    pub fn klivans_spielman(&self) -> Result<Vec<Polynomial>> {
        let (field, context) = (&self.field, Context::default());
        let (curves, below) = self.lagrange(Y, self.size)?;
        let (selectors, selector_below) = self.lagrange(Z, self.coordinates as u64)?;
        let exponents: Vec<_> = (1..=self.size).map(|k| self.curve(k)).collect();
        let w_less_one = self.variable(W).sub(field, &self.constant(Integer::ONE));
        let coordinate = |(j, selects_j): (usize, &Poly<Integer>)| {
            let mut sum = Poly::zero(NAMES.len());
            for (selector, exponents) in curves.iter().zip(&exponents) {
                let power = self.variable(X).pow(field, exponents[j], &context)?;
                sum = sum.add(field, &selector.mul(field, &power, &context)?);
            }
            let scale = selects_j.mul(field, &w_less_one, &context)?;
            let scale = scale.add(field, &self.constant(selector_below.clone()));
            Ok(self.named((sum.mul(field, &scale, &context)?, field.mul(&below, &selector_below))))
        };
        selectors.iter().enumerate().map(coordinate).collect()
    }

    /// G^SV, which puts `u` in the coordinate that `v` selects and zero in the others.
    pub fn shpilka_volkovich(&self) -> Result<Vec<Polynomial>> {
        let (selectors, below) = self.lagrange(V, self.coordinates as u64)?;
        let coordinate = |selector: &Poly<Integer>| {
            let above = selector.mul(&self.field, &self.variable(U), &Context::default())?;
            Ok(self.named((above, below.clone())))
        };
        selectors.iter().map(coordinate).collect()
    }

    /// G_(m) = G^KS + G^SV.
    pub fn full(&self) -> Result<Vec<Polynomial>> {
        let field = &self.field;
        let sum = |(f, g): (&Polynomial, Polynomial)| {
            let crossed = g.numerator().scale(field, f.denominator());
            let above = f.numerator().scale(field, g.denominator()).add(field, &crossed);
            self.named((above, field.mul(f.denominator(), g.denominator())))
        };
        Ok(self.klivans_spielman()?.iter().zip(self.shpilka_volkovich()?).map(sum).collect())
    }

    /// G_(m,i): G^KS with `u` in one `coordinate`, counted from 0.
    ///
    /// # Errors
    ///
    /// There is no such coordinate.
    pub fn reviving(&self, coordinate: usize) -> Result<Vec<Polynomial>> {
        let mut map = self.klivans_spielman()?;
        let missing = || Error::input(format!("the generator has no coordinate {coordinate}"));
        *map.get_mut(coordinate).ok_or_else(missing)? =
            self.named((self.variable(U), Integer::ONE));
        Ok(map)
    }

    /// Lagrange's polynomials for the nodes `0..count`, over one denominator.
    fn lagrange(&self, variable: usize, count: u64) -> Result<(Vec<Poly<Integer>>, Integer)> {
        let (field, context) = (&self.field, Context::default());
        let side = self.coordinates as u64 * self.size;
        limits::GENERATOR_TERMS.check(side * side)?;
        let linear = |node: u64| self.variable(variable).sub(field, &self.constant(node.into()));
        let all: Vec<_> = (0..count).map(|node| (linear(node), 1)).collect();
        let all = Poly::product(field, NAMES.len(), &all, &context)?;
        let at_own_node = |node: u64| {
            let gaps = (0..count).filter(|&other| other != node);
            gaps.fold(Integer::ONE, |product, other| {
                field.mul(&product, &field.sub(&node.into(), &other.into()))
            })
        };
        // Over Q this is (count - 1)! up to sign, which the others divide.
        let below = at_own_node(0);
        let mut basis = Vec::new();
        for node in 0..count {
            let others = all.div_exact(field, &linear(node), &context)?;
            let scale = field.div_exact(&below, &at_own_node(node));
            basis.extend(others.zip(scale).map(|(others, scale)| others.scale(field, &scale)));
        }
        Ok((basis, below))
    }

    fn variable(&self, variable: usize) -> Poly<Integer> {
        Poly::variable(&self.field, NAMES.len(), variable)
    }

    fn constant(&self, value: Integer) -> Poly<Integer> {
        Poly::constant(&self.field, NAMES.len(), value)
    }

    fn named(&self, (above, below): Fraction) -> Polynomial {
        Polynomial::new(self.field.clone(), self.names.clone(), above, below)
    }
}

/// The first prime larger than m.
pub(crate) fn prime_above(m: u64) -> u64 {
    (m + 1..).find(|&q| is_prime_word(q)).unwrap_or(u64::MAX)
}

/// The exponents `k, k^2, ...` modulo `q` of curve `k`.
pub(crate) fn exponents(k: u64, q: u64) -> impl Iterator<Item = u64> {
    let next = move |&power: &u64| Some((u128::from(power) * u128::from(k) % u128::from(q)) as u64);
    std::iter::successors(Some(k % q), next)
}
