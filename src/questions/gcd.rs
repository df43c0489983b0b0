//! Greatest common divisors and least common multiples.

use super::answer::Inquiry;
use super::{Answer, Input, Solver};
use crate::arith::Integer;
use crate::base::{Error, Result, StableSort};
use crate::blackbox::Source;
use crate::engine::{self, Factors, Gcd};
use crate::sparse::{Poly, Polynomial};

impl Solver {
    /// The greatest common divisor of one or more polynomials.
    ///
    /// Over a finite or a number field it is monic. Over Q it is an integer polynomial with a positive leading
    /// coefficient, whose content is the GCD of those of the operands with denominators cleared.
    /// It is zero only if they all are.
    ///
    /// Products and powers are not multiplied out. The answer is proved unless an operand is a black
    /// box or too large to expand; that one is [factored](Self::factor).
    ///
    /// ```
    /// use sparsefactor::{Input, Solver};
    /// let operands: [Input; 2] = ["6*x^2 - 6*y^2".parse()?, "4*(x + y)^1000".parse()?];
    /// assert_eq!(Solver::new().gcd(operands)?.value().to_string(), "2*x + 2*y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is no operand, the fields differ, or as for [`factor`](Self::factor).
    pub fn gcd(
        &self,
        operands: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Answer<Polynomial>> {
        self.inquire(some(operands)?, |sources, inquiry| Ok(inquiry.gcd(sources, false)?.0))
    }

    /// The [`gcd`](Self::gcd), and the quotient of each operand by it. Zero has the cofactor zero.
    ///
    /// ```
    /// use sparsefactor::{Polynomial, Solver};
    /// let operands: [Polynomial; 2] = ["x^2 - y^2".parse()?, "x^2/2 + x*y/2".parse()?];
    /// let (gcd, cofactors) = Solver::new().gcd_with_cofactors(operands)?.into_value();
    /// assert_eq!(gcd.to_string(), "x + y");
    /// assert_eq!(cofactors[0].to_string(), "x - y");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`gcd`](Self::gcd).
    pub fn gcd_with_cofactors(
        &self,
        operands: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Answer<(Polynomial, Vec<Polynomial>)>> {
        self.inquire(some(operands)?, |sources, inquiry| inquiry.gcd(sources, true))
    }

    /// The least common multiple of one or more polynomials, normalized as the [`gcd`](Self::gcd)
    /// is. Over Q its content is the least common multiple of theirs. It is zero if one of them is.
    ///
    /// ```
    /// use sparsefactor::{Polynomial, Solver};
    /// let operands: [Polynomial; 2] = ["2*x^2 - 2".parse()?, "3*x + 3".parse()?];
    /// assert_eq!(Solver::new().lcm(operands)?.value().to_string(), "6*x^2 - 6");
    /// # Ok::<(), sparsefactor::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`gcd`](Self::gcd).
    pub fn lcm(
        &self,
        operands: impl IntoIterator<Item = impl Into<Input>>,
    ) -> Result<Answer<Polynomial>> {
        self.inquire(some(operands)?, |sources, inquiry| inquiry.lcm(sources))
    }
}

fn some(operands: impl IntoIterator<Item = impl Into<Input>>) -> Result<Vec<Input>> {
    let operands: Vec<Input> = operands.into_iter().map(Into::into).collect();
    if operands.is_empty() { Err(Error::input("there must be an operand")) } else { Ok(operands) }
}

impl Inquiry<'_> {
    /// The cofactors are left out unless they are wanted or cost nothing.
    fn gcd(
        &mut self,
        sources: &[Source],
        with_cofactors: bool,
    ) -> Result<(Polynomial, Vec<Polynomial>)> {
        if let Some(mut algebra) = self.algebra(&sources[0]) {
            return algebra.gcd_of(sources, with_cofactors);
        }
        let pieces = sources.iter().map(|source| self.built_pieces(source));
        let pieces = pieces.collect::<Result<Vec<_>>>()?;
        let whole = pieces.iter().map(|pieces| match &pieces[..] {
            [(f, 1)] => Some(f),
            _ => None,
        });
        if let Some(operands) = whole.collect::<Option<Vec<_>>>() {
            return self.gcd_of_polynomials(&operands);
        }
        let (units, products) = self.units_and_powers(&sources[0], &pieces)?;
        let (content, units) = self.gcd_of_polynomials(&units.iter().collect::<Vec<_>>())?;
        let base = engine::coprime_base(sources[0].field(), &products, self.rng, self.context)?;
        let present = || (0..units.len()).filter(|&operand| !units[operand].is_zero());
        let least = |exponents: &[u64]| present().map(|i| exponents[i]).min().unwrap_or(0);
        let mut cofactors = Vec::new();
        for (operand, unit) in units.iter().enumerate().filter(|_| with_cofactors) {
            let rest = |exponents: &[u64]| exponents[operand].saturating_sub(least(exponents));
            cofactors.push(self.power_product(unit, &base, &rest)?);
        }
        Ok((self.power_product(&content, &base, &least)?, cofactors))
    }

    fn gcd_of_polynomials(
        &mut self,
        operands: &[&Polynomial],
    ) -> Result<(Polynomial, Vec<Polynomial>)> {
        let numerators: Vec<_> = operands.iter().map(|f| f.numerator()).collect();
        let Gcd { divisor, cofactors } =
            engine::gcd(operands[0].field(), &numerators, self.rng, self.context)?;
        let over_denominator = |(f, cofactor): (&&Polynomial, _)| {
            f.with_numerator(cofactor).divided_by(f.denominator().clone())
        };
        let cofactors = operands.iter().zip(cofactors).map(over_denominator);
        Ok((operands[0].with_numerator(divisor), cofactors.collect::<Result<_>>()?))
    }

    fn lcm(&mut self, sources: &[Source]) -> Result<Polynomial> {
        if let Some(mut algebra) = self.algebra(&sources[0]) {
            return algebra.lcm_of(sources);
        }
        let (field, variables) = (sources[0].field(), sources[0].variables().len());
        let pieces = sources.iter().map(|source| self.built_pieces(source));
        let pieces = pieces.collect::<Result<Vec<_>>>()?;
        let (units, products) = self.units_and_powers(&sources[0], &pieces)?;
        let mut content = Integer::ONE;
        for unit in &units {
            let Some(c) = unit.numerator().coefficients().first() else { return Ok(unit.clone()) };
            if field.finite().is_none() {
                content = &(&content / &content.gcd_in(c, self.context)?) * &c.abs();
            }
        }
        let content = sources[0].polynomial(Poly::constant(field, variables, content));
        let base = engine::coprime_base(field, &products, self.rng, self.context)?;
        self.power_product(&content, &base, &|exponents| {
            exponents.iter().copied().fold(0, u64::max)
        })
    }

    /// Expanded polynomials whose powers multiply to `source`.
    pub fn built_pieces(&mut self, source: &Source) -> Result<Vec<(Polynomial, u64)>> {
        let mut pieces = source.expanded_pieces(self.context)?;
        // A zero among the pieces spares the work on the others.
        pieces.stable_sort_by_key(|(piece, _)| !matches!(piece, Source::Expanded(_)));
        let mut built = Vec::new();
        for (piece, power) in pieces.into_iter().filter(|(_, power)| *power > 0) {
            let powers = match piece {
                Source::Expanded(f) => vec![(f, 1)],
                _ => {
                    let found =
                        self.method.factor(&piece, &Default::default(), self.rng, self.context)?;
                    let unit = found.unit.map(|unit| (unit, 1));
                    self.rely_on((unit.into_iter().chain(found.factors).collect(), found.bound))
                }
            };
            if let Some(zero) = powers.iter().find(|(f, _)| f.is_zero()) {
                return Ok(vec![zero.clone()]);
            }
            built.extend(powers.into_iter().map(|(f, times)| (f, power.saturating_mul(times))));
        }
        Ok(built)
    }

    /// Each of the [`built_pieces`](Self::built_pieces) of some operands as a constant and powers
    /// of normalized polynomials. Zero has no powers.
    pub fn units_and_powers(
        &self,
        source: &Source,
        operands: &[Vec<(Polynomial, u64)>],
    ) -> Result<(Vec<Polynomial>, Vec<Factors>)> {
        let field = source.field();
        let constant = |c| source.polynomial(Poly::constant(field, source.variables().len(), c));
        let split = |pieces: &Vec<(Polynomial, u64)>| {
            let (mut units, mut powers) = (vec![(constant(Integer::ONE), 1)], Vec::new());
            for (f, power) in pieces {
                let (unit, normal) = f.numerator().normalized(field);
                units.push((constant(unit).divided_by(f.denominator().clone())?, *power));
                powers.extend((!normal.is_constant()).then(|| (normal.into_owned(), *power)));
            }
            Ok((self.multiplied(&units)?, powers))
        };
        operands.iter().map(split).collect()
    }

    /// `unit` times a power of each element of a coprime base.
    fn power_product(
        &self,
        unit: &Polynomial,
        base: &[(Poly<Integer>, Vec<u64>)],
        exponent: &dyn Fn(&[u64]) -> u64,
    ) -> Result<Polynomial> {
        let powers = base.iter().map(|(g, exponents)| (g, exponent(exponents)));
        let powers = powers.filter(|(_, power)| *power > 0);
        let powers = powers.map(|(g, power)| (unit.with_numerator(g.clone()), power));
        self.multiplied(&[(unit.clone(), 1)].into_iter().chain(powers).collect::<Vec<_>>())
    }
}
