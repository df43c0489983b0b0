//! An expression compiled to steps on registers, for any field. Equal steps are made once.

use std::collections::{BTreeMap, HashMap};

use crate::arith::Integer;
use crate::base::{Context, Result, limits};
use crate::blackbox::EXPANSION_BUDGET;
use crate::expression::{Expression, Id, Node};
use crate::sparse::{Poly, Polynomial};

/// Step `i` writes register `i`: a value for each point, or several rows of such values.
pub(super) type Register = usize;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Variable(usize),
    /// An index into [`Program::leaves`].
    Leaf(usize),
    Sum(Vec<(Register, bool)>),
    Product(Vec<Register>),
    Quotient(Register, Register),
    Power(Register, u64),
    Determinant {
        size: usize,
        entries: Vec<Register>,
        symmetric: bool,
    },
    /// The coefficients of a univariate polynomial, a row each, lowest first.
    Rows(Vec<Register>),
    /// Such rows for one of [`Program::operands`].
    Interpolated(usize),
    Resultant(Register, Register),
    Discriminant(Register),
}

/// A polynomial whose monomials are products of registers. Neighbours share their first factors.
#[derive(Debug, Default)]
pub(super) struct Leaf {
    pub coefficients: Vec<Integer>,
    pub denominator: Option<Integer>,
    /// For each term, how many factors it keeps from the one before, and how many it adds.
    pub shape: Vec<(u32, u32)>,
    pub added: Vec<u32>,
}

/// An operand of a resultant or discriminant that is too large to expand.
#[derive(Debug)]
pub(super) struct Operand {
    pub program: Program,
    pub variable: usize,
    pub name: String,
    pub degree_bound: usize,
}

#[derive(Debug, Default)]
pub(super) struct Program {
    pub variables: usize,
    pub steps: Vec<Step>,
    pub leaves: Vec<Leaf>,
    pub operands: Vec<Operand>,
    pub result: Register,
    /// Field elements in use for one point.
    pub footprint: usize,
    /// Multiplications for one point.
    pub cost: usize,
}

impl Program {
    pub fn new(expression: &Expression) -> Result<Self> {
        Self::nested(expression, 0, &mut (EXPANSION_BUDGET / 8))
    }

    /// `budget` is for the expansion of operands, and shrinks with each that is too large.
    fn nested(expression: &Expression, depth: u64, budget: &mut u64) -> Result<Self> {
        limits::NESTED_ELIMINATIONS.check(depth)?;
        let mut compiler = Compiler {
            expression,
            depth,
            budget,
            program: Self { variables: expression.variables.len(), ..Self::default() },
            steps: HashMap::new(),
            leaves: BTreeMap::new(),
            rows: HashMap::new(),
        };
        // The operands of eliminations are not evaluated at the point itself.
        let mut needed = vec![false; expression.nodes.len()];
        needed[expression.root()] = true;
        for (id, node) in expression.nodes.iter().enumerate().rev() {
            if needed[id] && !node.eliminates() {
                node.operands().into_iter().for_each(|operand| needed[operand] = true);
            }
        }
        let mut registers = vec![0; needed.len()];
        for id in (0..needed.len()).filter(|&id| needed[id]) {
            registers[id] = compiler.node(&expression.nodes[id], &registers)?;
        }
        Ok(Self { result: registers[expression.root()], ..compiler.program })
    }
}

struct Compiler<'a> {
    expression: &'a Expression,
    depth: u64,
    budget: &'a mut u64,
    program: Program,
    steps: HashMap<Step, Register>,
    leaves: BTreeMap<(Poly<Integer>, Integer), Register>,
    /// The register and the degree bound of each operand that is split by a variable.
    rows: HashMap<(Id, usize), (Register, usize)>,
}

impl Compiler<'_> {
    fn emit(&mut self, step: Step, footprint: usize, cost: usize) -> Register {
        *self.steps.entry(step).or_insert_with_key(|step| {
            self.program.footprint += footprint;
            self.program.cost = self.program.cost.saturating_add(cost);
            self.program.steps.push(step.clone());
            self.program.steps.len() - 1
        })
    }

    fn node(&mut self, node: &Node, registers: &[Register]) -> Result<Register> {
        Ok(match node.renumbered(|id| registers[id]) {
            Node::Leaf(leaf) => self.leaf(leaf.numerator(), leaf.denominator()),
            Node::Sum(summands) => self.emit(Step::Sum(summands), 1, node.operands().len()),
            Node::Product(factors) => self.emit(Step::Product(factors), 1, node.operands().len()),
            Node::Quotient(f, g) => self.emit(Step::Quotient(f, g), 1, 16),
            Node::Power(base, exponent) => self.emit(Step::Power(base, exponent), 1, 8),
            Node::Determinant { size, entries } => {
                let mirrored = |i: usize| entries[i] == entries[i % size * size + i / size];
                let symmetric = (0..entries.len()).all(mirrored);
                let step = Step::Determinant { size, entries, symmetric };
                self.emit(step, 2 * size * size + 1, size.saturating_pow(3) / 3 + 16 * size)
            }
            Node::Resultant { variable, .. } | Node::Discriminant { variable, .. } => {
                let split = node.operands().into_iter().map(|id| self.split(id, variable));
                let (step, m, n) = match split.collect::<Result<Vec<_>>>()?[..] {
                    [(f, m), (g, n)] => (Step::Resultant(f, g), m, n),
                    ref alone => (Step::Discriminant(alone[0].0), alone[0].1, alone[0].1),
                };
                self.emit(step, m + n + 3, (m + 16) * (n + 1))
            }
        })
    }

    fn power(&mut self, variable: usize, exponent: u32) -> Register {
        if exponent == 1 {
            return self.emit(Step::Variable(variable), 1, 1);
        }
        let half = self.power(variable, exponent / 2);
        let mut power = self.emit(Step::Product(vec![half, half]), 1, 2);
        if exponent % 2 == 1 {
            let base = self.power(variable, 1);
            power = self.emit(Step::Product(vec![power, base]), 1, 2);
        }
        power
    }

    fn leaf(&mut self, poly: &Poly<Integer>, denominator: &Integer) -> Register {
        let key = (poly.clone(), denominator.clone());
        if let Some(&register) = self.leaves.get(&key) {
            return register;
        }
        let denominator = (!denominator.is_one()).then(|| denominator.clone());
        let mut leaf =
            Leaf { coefficients: poly.coefficients().to_vec(), denominator, ..Leaf::default() };
        let (mut powers, mut previous, mut factors) = (HashMap::new(), Vec::new(), Vec::new());
        for term in 0..poly.len() {
            factors.clear();
            factors.extend(poly.exponents(term).enumerate().filter(|&(_, exponent)| exponent > 0));
            let kept = factors.iter().zip(&previous).take_while(|(a, b)| a == b).count();
            leaf.shape.push((kept as u32, (factors.len() - kept) as u32));
            for &(variable, exponent) in &factors[kept..] {
                let known = powers.entry((variable, exponent));
                leaf.added.push(*known.or_insert_with(|| self.power(variable, exponent) as u32));
            }
            std::mem::swap(&mut previous, &mut factors);
        }
        let register = match (&leaf.added[..], &leaf.coefficients[..], &leaf.denominator) {
            (&[power], [coefficient], None) if coefficient.is_one() => power as Register,
            _ => {
                let cost = leaf.added.len() + poly.len();
                self.program.leaves.push(leaf);
                self.emit(Step::Leaf(self.program.leaves.len() - 1), 1, cost)
            }
        };
        self.leaves.insert(key, register);
        register
    }

    /// The coefficients of node `id` in `variable`, and a bound on its degree.
    fn split(&mut self, id: Id, variable: usize) -> Result<(Register, usize)> {
        if let Some(&known) = self.rows.get(&(id, variable)) {
            return Ok(known);
        }
        let part = self.expression.part(id);
        let expanded = part.expand_fraction(*self.budget, &Context::default())?;
        let split = match expanded.filter(|fraction| fraction.denominator.is_empty()) {
            Some(whole) => {
                self.expanded_rows(&part.polynomial(whole.numerator, whole.scale), variable)?
            }
            None => self.interpolated_rows(&part, variable)?,
        };
        self.rows.insert((id, variable), split);
        Ok(split)
    }

    fn expanded_rows(&mut self, f: &Polynomial, variable: usize) -> Result<(Register, usize)> {
        let degree = f.numerator().degrees()[variable];
        limits::ELIMINATED_DEGREE.check(degree.into())?;
        let (zero, mut rows) = (self.emit(Step::Sum(Vec::new()), 1, 0), Vec::new());
        for (power, coefficient) in f.numerator().coefficients_in(variable) {
            rows.resize(power as usize, zero);
            rows.push(self.leaf(&coefficient, f.denominator()));
        }
        Ok((self.emit(Step::Rows(rows), degree as usize + 1, degree as usize), degree as usize))
    }

    fn interpolated_rows(&mut self, f: &Expression, variable: usize) -> Result<(Register, usize)> {
        *self.budget /= 2;
        let bound = f.bounds().numerator.degrees[variable];
        limits::ELIMINATED_DEGREE.check(bound)?;
        let program = Program::nested(f, self.depth + 1, self.budget)?;
        let (degree_bound, name) = (bound as usize, f.variables[variable].clone());
        let cost = program.cost.saturating_add(degree_bound).saturating_mul(degree_bound + 2);
        self.program.operands.push(Operand { program, variable, name, degree_bound });
        let step = Step::Interpolated(self.program.operands.len() - 1);
        Ok((self.emit(step, 2 * degree_bound + 4, cost), degree_bound))
    }
}
