//! Exit statuses, and the message that goes with one.

use std::fmt::Display;
use std::io;

use crate::{Error, ErrorKind};

pub(super) const NO: u8 = 1;
pub(super) const BAD_INPUT: u8 = 2;
pub(super) const GAVE_UP: u8 = 3;
pub(super) const INTERRUPTED: u8 = 130;

pub(super) struct Failure {
    pub status: u8,
    /// Empty if there is nobody left to tell.
    pub message: String,
}

pub(super) type Outcome<T> = Result<T, Failure>;

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self { status: BAD_INPUT, message: message.into() }
    }

    /// A closed pipe means that the reader has seen enough.
    pub fn of_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: 0, message: String::new() },
            _ => Self { status: GAVE_UP, message: format!("cannot write the answer: {error}") },
        }
    }

    /// Says which file, option or line is at fault.
    pub fn within(self, place: impl Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Input => BAD_INPUT,
            ErrorKind::Cancelled => INTERRUPTED,
            ErrorKind::Limit | ErrorKind::Timeout | ErrorKind::BlackBox => GAVE_UP,
        };
        Self { status, message: error.to_string() }
    }
}
