//! Conversions, arithmetic operators and order.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, Shl, Shr, Sub, SubAssign};

use super::{Integer, Repr};

macro_rules! from_primitive {
    ($($primitive:ty)*) => {$(
        impl From<$primitive> for Integer {
            #[inline]
            fn from(value: $primitive) -> Self {
                let inlined = i128::try_from(value).ok().and_then(Self::inlined);
                inlined.unwrap_or_else(|| Self::from_big(value.into()))
            }
        }
    )*};
}
from_primitive!(i32 i64 i128 u32 u64 u128 usize);

macro_rules! operator {
    ($name:ident $method:ident $checked:ident $(, $assign_name:ident $assign:ident)?) => {
        impl $name<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                fn wide(a: &Integer, b: &Integer) -> Integer {
                    let inline = a.inline().zip(b.inline()).and_then(|(a, b)| a.$checked(b));
                    inline.map_or_else(|| Integer::from_big((&*a.big()).$method(&*b.big())), Integer::from)
                }
                match (&self.0, &other.0) {
                    (Repr::Small(a), Repr::Small(b)) if a.$checked(*b).is_some() => {
                        Integer(Repr::Small(a.$method(*b)))
                    }
                    _ => wide(self, other),
                }
            }
        }
        $(impl $assign_name<&Integer> for Integer {
            #[inline]
            fn $assign(&mut self, other: &Integer) {
                let Repr::Big(value) = &mut self.0 else {
                    *self = (&*self).$method(other);
                    return;
                };
                (**value).$assign(&*other.big());
                if let Some(inlined) = i128::try_from(&**value).ok().and_then(Self::inlined) {
                    *self = inlined;
                }
            }
        })?
    };
}
operator!(Add add checked_add, AddAssign add_assign);
operator!(Sub sub checked_sub, SubAssign sub_assign);
operator!(Mul mul checked_mul, MulAssign mul_assign);
operator!(Div div checked_div);
operator!(Rem rem checked_rem);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Shl<usize> for &Integer {
    type Output = Integer;
    fn shl(self, bits: usize) -> Integer {
        Integer::from_big(&*self.big() << bits)
    }
}

impl Shr<usize> for &Integer {
    type Output = Integer;
    fn shr(self, bits: usize) -> Integer {
        Integer::from_big(&*self.big() >> bits)
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.inline(), other.inline()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
