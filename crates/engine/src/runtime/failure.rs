//! A run-time error, before the VM adds where it happened.
//!
//! Invariant: a failure is boxed and built out of line, so a result on the fast path stays small.

use goto10_syntax::Fault;

pub(crate) struct Failure {
    pub fault: Fault,
    pub cause: String,
    pub hint: Option<String>,
}

pub(crate) type Fallible<T> = Result<T, Box<Failure>>;

#[cold]
pub(crate) fn failure(fault: Fault, cause: impl Into<String>) -> Box<Failure> {
    Box::new(Failure { fault, cause: cause.into(), hint: None })
}

impl Failure {
    pub fn hint(mut self: Box<Self>, hint: impl Into<String>) -> Box<Self> {
        self.hint = Some(hint.into());
        self
    }
}
