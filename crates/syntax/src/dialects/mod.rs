//! The dialects, one file each.

pub(crate) mod gwbasic;
pub(crate) mod microsoft;
pub(crate) mod minibasic;
pub(crate) mod minimicro;
pub(crate) mod qbasic;
pub(crate) mod rdac;
pub(crate) mod tinycat;

use crate::Dialect;
use crate::dialect::{Grouping, HAS_PC, Level};
use crate::tree::{BinaryOp, Relation, UnaryOp};

/// Every dialect. Where the evidence is even, detection takes the earlier one.
pub static DIALECTS: &[&Dialect] = &[
    &microsoft::MICROSOFT,
    &minibasic::MINIBASIC,
    &rdac::RDAC,
    &tinycat::TINYCAT,
    &minimicro::MINIMICRO,
    #[cfg(not(goto10_small))]
    &gwbasic::GWBASIC,
    #[cfg(not(goto10_small))]
    &qbasic::QBASIC,
];

/// The title and the name of each dialect that only the small build lacks, so that it can still offer them.
pub const PC_DIALECTS: &[(&str, &str)] = &[("GW-BASIC", "gwbasic"), ("QBasic", "qbasic")];

const COMPARISONS: &[(&str, BinaryOp)] = &[
    ("=", BinaryOp::Compare(Relation::Equal)),
    ("<>", BinaryOp::Compare(Relation::NotEqual)),
    ("<", BinaryOp::Compare(Relation::Less)),
    ("<=", BinaryOp::Compare(Relation::LessOrEqual)),
    (">", BinaryOp::Compare(Relation::Greater)),
    (">=", BinaryOp::Compare(Relation::GreaterOrEqual)),
];
const RELATIONS: Level = Level::Infix(Grouping::Left, COMPARISONS);
const SUMS: Level = Level::Infix(Grouping::Left, &[("+", BinaryOp::Add), ("-", BinaryOp::Subtract)]);
const NEGATION: Level = Level::Prefix(&[("-", UnaryOp::Negate)]);

/// The dialect whose `name` is this, in any letter case. `qb` is short for `qbasic`.
pub fn dialect_named(name: &str) -> Option<&'static Dialect> {
    let name = if HAS_PC && name.eq_ignore_ascii_case("qb") { "qbasic" } else { name };
    DIALECTS.iter().copied().find(|dialect| dialect.name.eq_ignore_ascii_case(name))
}
