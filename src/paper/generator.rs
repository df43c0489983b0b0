//! The generators as explicit polynomial maps.

use std::sync::Arc;

use crate::arith::{Field, Integer, Ring};
use crate::base::{Context, Error, Result, Rng, limits};
use crate::engine::generator;
use crate::questions::{Guarantee, Input};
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
    /// Either number is zero or more than the field has elements, or the maps would be too large.
    pub fn new(field: &Field, coordinates: usize, size: u64) -> Result<Self> {
        let (n, nodes) = (coordinates as u64, size.max(coordinates as u64));
        if n.min(size) == 0 || field.finite().is_some_and(|f| f.order() < Integer::from(nodes)) {
            return Err(Error::input(format!(
                "a generator's size and coordinates must be from 1 to the order of {field}"
            )));
        }
        let side = n.saturating_mul(size);
        limits::GENERATOR_TERMS.check(side.saturating_mul(side))?;
        let names = variable_list(field, NAMES.map(String::from).into())?;
        Ok(Self { field: field.clone(), names, coordinates, size })
    }

    /// The paper's q: the first prime above m.
    pub fn prime(&self) -> u64 {
        generator::prime_above(self.size)
    }

    /// The exponents k, k^2, ..., k^n modulo q of the powers of `x` on curve `k`.
    pub fn curve(&self, k: u64) -> Vec<u64> {
        generator::exponents(k, self.prime()).take(self.coordinates).collect()
    }

    /// G^KS, on whose image a sparse polynomial can be [reconstructed](reconstruct).
    ///
    /// # Errors
    ///
    /// A coordinate passes a limit on polynomials. The same holds for the other maps.
    pub fn klivans_spielman(&self) -> Result<Vec<Polynomial>> {
        let (field, context) = (&self.field, Context::default());
        let (curves, below) = self.lagrange(Y, self.size)?;
        let (marks, mark_below) = self.lagrange(Z, self.coordinates as u64)?;
        let exponents: Vec<_> = (1..=self.size).map(|k| self.curve(k)).collect();
        let w_less_one = self.variable(W).sub(field, &self.constant(Integer::ONE));
        let coordinate = |(j, mark): (usize, &Poly<Integer>)| {
            let mut sum = Poly::zero(NAMES.len());
            for (selector, exponents) in curves.iter().zip(&exponents) {
                let power = self.variable(X).pow(field, exponents[j], &context)?;
                sum = sum.add(field, &selector.mul(field, &power, &context)?);
            }
            let scale = mark.mul(field, &w_less_one, &context)?;
            let scale = scale.add(field, &self.constant(mark_below.clone()));
            Ok(self.named((sum.mul(field, &scale, &context)?, field.mul(&below, &mark_below))))
        };
        marks.iter().enumerate().map(coordinate).collect()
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

/// Klivans and Spielman's reconstruction of `f` from its values on the curves of G^KS. The size m
/// grows until the result agrees with `f` at fresh points.
///
/// [`Solver::interpolate`](crate::Solver::interpolate) needs far fewer values.
///
/// ```
/// let f: sparsefactor::Input = "(x + y/3)*(x - y/3)".parse()?;
/// assert_eq!(sparsefactor::paper::reconstruct(f)?.0.to_string(), "x^2 - 1/9*y^2");
/// # Ok::<(), sparsefactor::Error>(())
/// ```
///
/// # Errors
///
/// `f` is not a polynomial, its black box fails, or it has too many terms.
pub fn reconstruct(f: impl Into<Input>) -> Result<(Polynomial, Guarantee)> {
    let source = f.into().source;
    let (found, bound) = generator::reconstruct(&source, &mut Rng::new(1), &Context::default())?;
    Ok((found, Guarantee::from_bound(Some(bound))))
}
