//! The finite fields whose elements do not fit a word.

use std::slice::from_ref;
use std::sync::Arc;

use super::binary;
use super::kernels::bits;
use super::montgomery::{Montgomery, Terms};
use super::quotient::Quotient;
use super::{FiniteField, Integer, Ring, WordField};

/// An element is an integer that holds the coordinates side by side, lowest first.
#[derive(Clone, Debug)]
pub(crate) struct GeneralField(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    p: Integer,
    order: Integer,
    degree: usize,
    layout: Layout,
}

#[derive(Debug)]
enum Layout {
    /// The residue itself.
    Prime(Option<Montgomery>),
    /// One bit a coordinate.
    Bits(Binary),
    /// One word a coordinate.
    Words(Quotient<WordField>),
    /// Digits in base p.
    Digits(Quotient<GeneralField>),
}

impl GeneralField {
    /// `p` must be an odd prime.
    pub fn prime(p: &Integer) -> Self {
        Self::with_layout(p, 1, Layout::Prime(Montgomery::new(p)))
    }

    /// `modulus` must be reduced, monic and irreducible.
    pub fn extension(p: &Integer, modulus: &[Integer]) -> Self {
        let layout = match p.to_u64() {
            Some(2) => Layout::Bits(Binary::new(modulus)),
            Some(word) => Layout::Words(Quotient::new(WordField::new(word), modulus)),
            None => Layout::Digits(Quotient::new(Self::prime(p), modulus)),
        };
        Self::with_layout(p, modulus.len() - 1, layout)
    }

    fn with_layout(p: &Integer, degree: usize, layout: Layout) -> Self {
        Self(Arc::new(Shared { p: p.clone(), order: p.pow(degree), degree, layout }))
    }

    /// `start` plus the products. A prime field reduces once.
    fn sum(&self, start: &Integer, terms: &Terms) -> Integer {
        match &self.0.layout {
            Layout::Prime(Some(montgomery)) => montgomery.sum(start, terms),
            Layout::Prime(None) => self.reduce(&(start + &Integer::dot(terms.pairs()))),
            _ => terms.pairs().fold(start.clone(), |sum, (a, b)| self.add(&sum, &self.mul(a, b))),
        }
    }
}

/// GF(2^k), reduced by Barrett's method, which is exact for polynomials.
#[derive(Debug)]
struct Binary {
    coordinates: Quotient<WordField>,
    modulus: Integer,
    /// The quotient of `x^(2k)` by the modulus.
    reciprocal: Integer,
}

impl Binary {
    fn new(modulus: &[Integer]) -> Self {
        let coordinates = Quotient::new(WordField::new(2), modulus);
        let degree = coordinates.degree;
        let mut power = vec![0; 2 * degree + 1];
        power[2 * degree] = 1;
        coordinates.fold(&mut power);
        let reciprocal = coordinates.encode(&power[degree..]);
        Self { coordinates, modulus: Integer::from_digits(modulus, &2.into()), reciprocal }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        let times = |a: &Integer, b: &Integer| on_words(a, b, binary::mul);
        let (product, degree) = (times(a, b), self.coordinates.degree);
        let quotient = &times(&(&product >> degree), &self.reciprocal) >> degree;
        product.xor(&times(&quotient, &self.modulus))
    }
}

fn on_words(a: &Integer, b: &Integer, operation: impl Fn(&[u64], &[u64]) -> Vec<u64>) -> Integer {
    Integer::from_words(&a.with_words(|a| b.with_words(|b| operation(a, b))))
}

macro_rules! by_coordinates {
    ($method:ident, $operator:tt) => {
        fn $method(&self, a: &Integer, b: &Integer) -> Integer {
            match &self.0.layout {
                Layout::Prime(_) => {
                    let mut result = a $operator b;
                    if result.is_negative() {
                        result += &self.0.p;
                    } else if result >= self.0.p {
                        result -= &self.0.p;
                    }
                    result
                }
                Layout::Bits(_) => a.xor(b),
                Layout::Words(ring) => on_words(a, b, |a, b| ring.zip(a, b, Ring::$method)),
                Layout::Digits(ring) => {
                    ring.encode(&ring.zip(&ring.decode(a), &ring.decode(b), Ring::$method))
                }
            }
        }
    };
}

impl Ring for GeneralField {
    type Elem = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    by_coordinates!(add, +);
    by_coordinates!(sub, -);

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        match &self.0.layout {
            Layout::Prime(_) => self.sum(&Integer::ZERO, &Terms::zip(from_ref(a), from_ref(b))),
            Layout::Bits(binary) => binary.mul(a, b),
            Layout::Words(ring) => on_words(a, b, |a, b| ring.mul(a, b)),
            Layout::Digits(ring) => ring.encode(&ring.mul(&ring.decode(a), &ring.decode(b))),
        }
    }

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        *sum = self.sum(sum, &Terms::zip(from_ref(a), from_ref(b)));
    }

    fn div_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        (!b.is_zero()).then(|| self.mul(a, &self.inv(b)))
    }

    fn reduce(&self, n: &Integer) -> Integer {
        if !n.is_negative() && *n < self.0.p { n.clone() } else { n.modulo(&self.0.p) }
    }
}

impl FiniteField for GeneralField {
    fn characteristic(&self) -> Integer {
        self.0.p.clone()
    }

    fn degree(&self) -> usize {
        self.0.degree
    }

    fn order(&self) -> Integer {
        self.0.order.clone()
    }

    fn inv(&self, a: &Integer) -> Integer {
        match &self.0.layout {
            Layout::Prime(_) => a.inverse_modulo(&self.0.p).unwrap_or(Integer::ZERO),
            Layout::Bits(Binary { coordinates: ring, .. }) => {
                ring.encode(&ring.inv(&ring.decode(a)))
            }
            Layout::Words(ring) => Integer::from_words(&a.with_words(|a| ring.inv(a))),
            Layout::Digits(ring) => ring.encode(&ring.inv(&ring.decode(a))),
        }
    }

    fn encode(&self, a: &Integer) -> Integer {
        match &self.0.layout {
            Layout::Words(ring) => a.with_words(|a| ring.encode(a)),
            _ => a.clone(),
        }
    }

    fn decode(&self, code: &Integer) -> Integer {
        match &self.0.layout {
            Layout::Words(ring) => Integer::from_words(&ring.decode(code)),
            _ => code.clone(),
        }
    }

    fn write_coordinates(&self, a: &Integer, coordinates: &mut [u64]) {
        let is_binary = matches!(self.0.layout, Layout::Bits(_));
        a.with_words(|words| {
            let word = |i: usize| words.get(i).copied().unwrap_or(0);
            for (i, coordinate) in coordinates[..self.0.degree].iter_mut().enumerate() {
                *coordinate = if is_binary { word(i / 64) >> (i % 64) & 1 } else { word(i) };
            }
        });
    }

    fn read_coordinates(&self, coordinates: &[u64]) -> Integer {
        match self.0.layout {
            Layout::Bits(_) => Integer::from_words(&bits::pack(coordinates)),
            _ => Integer::from_words(coordinates),
        }
    }

    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        self.sum(&Integer::ZERO, &Terms::zip(a, b))
    }

    fn add_rows(&self, out: &mut [Integer], factors: &[Integer], rows: &[Integer], stride: usize) {
        for (i, out) in out.iter_mut().enumerate().filter(|_| !factors.is_empty()) {
            let (count, steps) = (factors.len(), [1, stride]);
            *out = self
                .sum(out, &Terms { a: factors, b: &rows[i..], count, steps, is_falling: false });
        }
    }

    fn add_convolution(&self, out: &mut [Integer], a: &[Integer], b: &[Integer]) {
        let width = out.len();
        for (i, out) in out.iter_mut().enumerate().filter(|_| !a.is_empty()) {
            let (count, steps) = (a.len() / width, [width; 2]);
            *out = self.sum(out, &Terms { a: &a[i..], b: &b[i..], count, steps, is_falling: true });
        }
    }
}
