//! JSON on one line, with keys in the order given.

use std::fmt::{self, Display, Write};

/// A value, already written out.
pub(super) struct Json(String);

impl Json {
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let items: Vec<String> = items.into_iter().map(|item| item.into().0).collect();
        Self(format!("[{}]", items.join(", ")))
    }

    pub fn object(entries: impl IntoIterator<Item = (&'static str, Self)>) -> Self {
        let entries: Vec<_> =
            entries.into_iter().map(|(key, value)| format!("\"{key}\": {value}")).collect();
        Self(format!("{{{}}}", entries.join(", ")))
    }
}

impl From<&str> for Json {
    fn from(text: &str) -> Self {
        let mut quoted = String::with_capacity(text.len() + 2) + "\"";
        for c in text.chars() {
            match c {
                '"' | '\\' => quoted.extend(['\\', c]),
                '\0'..' ' => drop(write!(quoted, "\\u{:04x}", c as u32)),
                _ => quoted.push(c),
            }
        }
        Self(quoted + "\"")
    }
}

impl From<String> for Json {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

macro_rules! literals {
    ($($literal:ty)*) => {$(
        impl From<$literal> for Json {
            fn from(value: $literal) -> Self {
                Self(format!("{value:?}"))
            }
        }
    )*};
}
literals!(bool u64 usize f64);

impl Display for Json {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
