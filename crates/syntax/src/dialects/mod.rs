//! The dialects, one file each.

pub(crate) mod minibasic;
pub(crate) mod rdac;

use crate::Dialect;

/// Every dialect. Where the evidence is even, detection takes the earlier one.
pub static DIALECTS: &[&Dialect] = &[&minibasic::MINIBASIC, &rdac::RDAC];

pub fn dialect_named(name: &str) -> Option<&'static Dialect> {
    DIALECTS.iter().copied().find(|dialect| dialect.name.eq_ignore_ascii_case(name))
}
