//! Restriction to the generator: its curves, the images on them, and terms read back from images.

mod curve;
mod field;
mod image;
mod operand;
mod terms;
mod values;

pub(super) use curve::{Curve, GeneratorSize, exhausted, sizes};
pub(super) use field::WorkingField;
pub(super) use image::Image;
pub(super) use operand::{Operand, for_each_revived};
pub(super) use terms::{Reconstruction, Scaling};
pub(super) use values::Values;
