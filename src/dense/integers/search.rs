//! The state of a recombination: the factors found, and the p-adic factors of the rest.

use super::arithmetic::{div_exact, divisor_bits, may_divide, mul_modulo, primitive};
use super::traces::Traces;
use crate::arith::Integer;
use crate::base::{Context, Result};

pub(super) struct Search<'a> {
    /// The input without the factors found.
    pub rest: Vec<Integer>,
    pub found: Vec<Vec<Integer>>,
    /// Which of the lifted factors make up the rest.
    pub unused: Vec<usize>,
    pub lifted: Vec<Vec<Integer>>,
    pub modulus: Integer,
    /// How many columns may say nothing before more precision seems the better buy.
    pub patience: usize,
    pub possible: &'a [bool],
    pub context: &'a Context,
}

impl Search<'_> {
    /// A factor that was taken out has the values zero.
    pub fn traces(&self, subset: &[usize]) -> Traces<'_> {
        let factors = subset
            .iter()
            .map(|&i| if self.has(&[i]) { &self.lifted[i][..] } else { &[] })
            .collect();
        Traces::new(&self.rest, factors, &self.modulus)
    }

    /// Whether a subset that fails to give a divisor is thereby known not to be one.
    pub fn is_precise(&self) -> bool {
        self.modulus.bits() > divisor_bits(&self.rest) + 1
    }

    pub fn has(&self, subset: &[usize]) -> bool {
        subset.iter().all(|i| self.unused.binary_search(i).is_ok())
    }

    pub fn degree(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&i| self.lifted[i].len() - 1).sum()
    }

    /// What the subset stands for at this precision, unless that clearly does not divide the rest.
    pub fn candidate(&self, subset: &[usize]) -> Result<Option<Vec<Integer>>> {
        self.context.check()?;
        let f = &self.rest;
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
        let divisor = primitive(product, self.context)?;
        Ok((f.len() < 64 || may_divide(&divisor, f)).then_some(divisor))
    }

    /// Moves the subset's candidate from the rest to the factors found, if it divides.
    pub fn take(&mut self, subset: &[usize]) -> Result<bool> {
        let Some(divisor) = self.candidate(subset)? else { return Ok(false) };
        let Some(quotient) = div_exact(&self.rest, &divisor, self.context)? else {
            return Ok(false);
        };
        self.rest = quotient;
        self.found.push(divisor);
        self.unused.retain(|i| !subset.contains(i));
        Ok(true)
    }
}
