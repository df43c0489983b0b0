//! The irreducible polynomials met so far, and the factors of polynomials in terms of them.

use std::borrow::{Borrow, Cow};
use std::cell::OnceCell;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::screen::{Divisor, Screen};
use super::value::Word;
use super::{P, irreducible};
use crate::arith::{Field, Integer};
use crate::base::limits::{self, Limit};
use crate::base::{Context, Result, Rng, within_limits};
use crate::engine;
use crate::sparse::{Poly, Polynomial};

/// The variables come first, and then the other letters in the order in which they were met.
pub(super) type Letter = usize;

/// So many letters are tried on each polynomial before it goes to an engine.
const MOST_RECURRING: usize = 96;
/// Past so many bytes, the alphabet starts anew with the next function.
const MOST_BYTES: usize = 1 << 24;

/// What is known of the factors of functions over one field and in one list of variables.
pub(crate) struct Alphabet {
    field: Field,
    variables: Arc<[String]>,
    screen: Option<Screen>,
    /// Normalized, irreducible and distinct. The variables are not among them.
    letters: Vec<Irreducible>,
    /// Letters that were proper factors or denominators, and so are likely to come again.
    recurring: Vec<Letter>,
    /// The factors of normalized polynomials. Every letter is here, as its own factor.
    known: HashMap<Key, Word>,
    bytes: usize,
}

struct Irreducible {
    polynomial: Polynomial,
    degree: u64,
    image: OnceCell<Option<Divisor>>,
}

#[derive(PartialEq, Eq)]
struct Key(Polynomial);

impl Alphabet {
    pub fn new(field: &Field, variables: &Arc<[String]>) -> Self {
        let (letters, recurring, known, bytes) = Default::default();
        let screen = Screen::new(field, variables.len());
        let (field, variables) = (field.clone(), variables.clone());
        Self { field, variables, screen, letters, recurring, known, bytes }
    }

    pub fn one(&self) -> Polynomial {
        self.named(Poly::constant(&self.field, self.variables.len(), Integer::ONE))
    }

    /// Bounds the memory. No letter from before may be used afterwards.
    pub(super) fn forget_if_large(&mut self) {
        if self.bytes > MOST_BYTES {
            *self = Self::new(&self.field, &self.variables);
        }
    }

    pub(super) fn is_variable(&self, letter: Letter) -> bool {
        letter < self.variables.len()
    }

    fn irreducible(&self, letter: Letter) -> &Irreducible {
        &self.letters[letter - self.variables.len()]
    }

    /// For a letter that is no variable.
    pub(super) fn poly(&self, letter: Letter) -> &P {
        self.irreducible(letter).polynomial.numerator()
    }

    /// The total degree of a letter that is no variable.
    pub(super) fn degree(&self, letter: Letter) -> u64 {
        self.irreducible(letter).degree
    }

    pub(super) fn polynomial(&self, letter: Letter) -> Polynomial {
        match self.is_variable(letter) {
            true => self.named(Poly::variable(&self.field, self.variables.len(), letter)),
            false => self.irreducible(letter).polynomial.clone(),
        }
    }

    pub(super) fn named(&self, poly: P) -> Polynomial {
        Polynomial::new(self.field.clone(), self.variables.clone(), poly, Integer::ONE)
    }

    /// Divides `poly` by each of `candidates` as often as that is exact, up to the count that goes
    /// with it, and gives the letters that came out. No candidate is a variable.
    pub(super) fn divide_out(
        &self,
        poly: &mut Cow<'_, P>,
        candidates: impl IntoIterator<Item = (Letter, u64)>,
        context: &Context,
    ) -> Result<Word> {
        let mut images = None;
        let mut screened = |(letter, most): (Letter, u64)| {
            let Some(screen) = &self.screen else { return (letter, most) };
            let Irreducible { polynomial, image, .. } = self.irreducible(letter);
            let divisor = image.get_or_init(|| screen.divisor(polynomial.numerator())).as_ref();
            let images = images.get_or_insert_with(|| screen.images(poly));
            (letter, divisor.map_or(most, |divisor| images.multiplicity(divisor, most)))
        };
        let likely: Vec<_> =
            candidates.into_iter().map(&mut screened).filter(|&(_, most)| most > 0).collect();
        let most = limits::COFACTOR_TERMS.most.max(16 * poly.len() as u64);
        let (terms, mut found) = (Limit { most, ..limits::COFACTOR_TERMS }, Word::new());
        for (letter, most) in likely {
            let mut times = 0;
            while times < most
                && let Some(quotient) =
                    poly.div_within(&self.field, self.poly(letter), terms, context)?
            {
                (*poly, times) = (Cow::Owned(quotient), times + 1);
            }
            found.extend((times > 0).then_some((letter, times as i64)));
        }
        Ok(found)
    }

    /// The irreducible factors of `poly`, which is normalized and has no monomial divisor. Their
    /// product is normalized too, so it is `poly`. A letter may be listed more than once.
    pub(super) fn factors(
        &mut self,
        poly: &P,
        is_denominator: bool,
        rng: &mut Rng,
        context: &Context,
    ) -> Result<Word> {
        if let Some(word) = self.known.get(poly) {
            return Ok(word.clone());
        }
        let (mut rest, mut word) = (Cow::Borrowed(poly), Word::new());
        // The quotient of a lacunary polynomial can be far longer, and far harder, than itself.
        if self.screen.is_some() && poly.total_degree() <= 4 * poly.len() as u64 + 16 {
            let (mut trial, letters) = (rest.clone(), self.recurring.iter());
            let found = self.divide_out(&mut trial, letters.map(|&l| (l, u64::MAX)), context);
            if let Some(found) = within_limits(found)? {
                (rest, word) = (trial, found);
            }
        }
        if let Some(known) = self.known.get(&*rest) {
            word.extend(known);
        } else if !rest.is_constant() {
            let factors = match irreducible::is_evident(&self.field, &rest, rng, context)? {
                true => vec![(rest.into_owned(), 1)],
                false => engine::factor_expanded(&self.field, &rest, rng, context)?,
            };
            let longest = factors.iter().map(|(factor, _)| factor.len()).max().unwrap_or(0);
            for (factor, multiplicity) in factors {
                let recurs = is_denominator || factor.len() < longest || factor.len() <= 3;
                word.push((self.letter(factor, recurs), multiplicity as i64));
            }
        }
        if !matches!(word[..], [(_, 1)]) {
            self.remember(self.named(poly.clone()), word.clone());
        }
        Ok(word)
    }

    /// The letter of a normalized irreducible polynomial that is no variable.
    fn letter(&mut self, poly: P, recurs: bool) -> Letter {
        let letter = match self.known.get(&poly) {
            Some(word) => word[0].0,
            None => {
                let letter = self.variables.len() + self.letters.len();
                let (degree, polynomial) = (poly.total_degree(), self.named(poly));
                self.remember(polynomial.clone(), vec![(letter, 1)]);
                self.letters.push(Irreducible { polynomial, degree, image: Default::default() });
                letter
            }
        };
        if recurs && self.recurring.len() < MOST_RECURRING && !self.recurring.contains(&letter) {
            self.recurring.push(letter);
        }
        letter
    }

    fn remember(&mut self, polynomial: Polynomial, factors: Word) {
        const OVERHEAD: usize = 400;
        let poly = polynomial.numerator();
        let digits: usize = poly.coefficients().iter().map(|c| 16 + c.bits() / 8).sum();
        self.bytes += OVERHEAD + digits + size_of_val(poly.monomials());
        self.known.insert(Key(polynomial), factors);
    }
}

impl Borrow<P> for Key {
    fn borrow(&self) -> &P {
        self.0.numerator()
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.numerator().hash(state);
    }
}

/// Equal polynomials may differ in layout, so the hash takes exponents and not words.
impl Hash for P {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let term = |hash, (term, c): (usize, &Integer)| {
            let low = c.with_words(|words| words[0]) << 1 | u64::from(c.is_negative());
            mix(
                mix(hash, low),
                self.exponents(term).fold(0, |sum: u64, e| sum.rotate_left(7) ^ u64::from(e)),
            )
        };
        state.write_u64(self.coefficients().iter().enumerate().fold(0, term));
    }
}
