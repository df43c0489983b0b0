//! JSON on one line, with keys in the order given.

use std::fmt::{self, Display};
use std::io::{self, Write};

use serde_core::Serialize;
use serde_json::Value;
use serde_json::ser::{Formatter, Serializer};

pub(super) struct Json(Value);

impl Json {
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self(items.into_iter().map(|item| item.into().0).collect())
    }

    pub fn object(entries: impl IntoIterator<Item = (&'static str, Self)>) -> Self {
        Self(entries.into_iter().map(|(key, value)| (key, value.0)).collect())
    }
}

impl<T: Into<Value>> From<T> for Json {
    fn from(value: T) -> Self {
        Self(value.into())
    }
}

impl Display for Json {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut serializer = Serializer::with_formatter(Vec::new(), Spaced);
        self.0.serialize(&mut serializer).map_err(|_| fmt::Error)?;
        out.write_str(&String::from_utf8_lossy(&serializer.into_inner()))
    }
}

/// A space after each comma and colon.
struct Spaced;

impl Formatter for Spaced {
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b", " })
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}
