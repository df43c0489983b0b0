//! The arithmetic that a batch offers, whatever the representation of its field.

use crate::arith::{FiniteField, Integer};

/// A finite field behind the codes of its elements.
pub(super) trait Codes: Sync {
    fn definition(&self) -> &Definition;
    fn apply(&self, a: &Integer, operation: Operation) -> Integer;
}

pub(super) struct Definition {
    pub characteristic: Integer,
    pub modulus: Vec<Integer>,
    pub generator: Option<Integer>,
}

pub(super) enum Operation<'a> {
    Add(&'a Integer),
    Sub(&'a Integer),
    Mul(&'a Integer),
    Pow(u64),
    Invert,
}

pub(super) struct Coded<F> {
    pub field: F,
    order: Integer,
    definition: Definition,
}

impl<F: FiniteField> Coded<F> {
    pub fn new(field: &F, generator: Option<F::Elem>) -> Self {
        let (characteristic, modulus) = (field.characteristic(), modulus_of(field));
        let generator = generator.map(|generator| field.encode(&generator));
        let definition = Definition { characteristic, modulus, generator };
        Self { field: field.clone(), order: field.order(), definition }
    }
}

/// The monic polynomial in t that defines `field`: t^k minus the element that t^k equals.
pub(crate) fn modulus_of<F: FiniteField>(field: &F) -> Vec<Integer> {
    let (characteristic, degree) = (field.characteristic(), field.degree());
    let root = if degree > 1 { field.decode(&characteristic) } else { field.zero() };
    let tail = field.encode(&field.neg(&field.pow(&root, degree as u64)));
    let mut modulus = tail.digits(&characteristic);
    modulus.resize(degree, Integer::ZERO);
    modulus.push(Integer::ONE);
    modulus
}

impl<F: FiniteField> Codes for Coded<F> {
    fn definition(&self) -> &Definition {
        &self.definition
    }

    fn apply(&self, a: &Integer, operation: Operation) -> Integer {
        let field = &self.field;
        let decode = |code: &Integer| field.decode(&code.modulo(&self.order));
        field.encode(&match operation {
            Operation::Add(b) => field.add(&decode(a), &decode(b)),
            Operation::Sub(b) => field.sub(&decode(a), &decode(b)),
            Operation::Mul(b) => field.mul(&decode(a), &decode(b)),
            Operation::Pow(exponent) => field.pow(&decode(a), exponent),
            Operation::Invert => field.inv(&decode(a)),
        })
    }
}
