//! Tags: the names, types, units and ranges of a project's registers.
//!
//! Invariant: no two tags have names that differ only in letter case or spacing, and no name could be taken
//! for a register.

mod read;
mod table;

pub use table::TagTable;

use crate::condition::Condition;
use crate::notation::{WrittenType, is_reference, read_register};
use crate::register::Register;
use goto10_syntax::{Span, is_blank, quote};
use std::collections::{BTreeMap, BTreeSet};

/// The most tags that a project may have.
pub const MOST_TAGS: usize = 10_000;

/// A named register.
#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    /// The name, such as `Pump 1`.
    pub name: String,
    /// The register, with its type.
    pub register: Register,
    /// The unit that is shown after the value. It may be empty.
    pub unit: String,
    /// The lowest value that makes sense, for a slider or a gauge.
    pub low: Option<f64>,
    /// The highest value that makes sense.
    pub high: Option<f64>,
    /// What the tag is for. It may be empty.
    pub description: String,
    /// Where the tag's row is in the CSV text.
    pub span: Span,
}

/// A project's tags, which turn a name or an address into a register, and a register into its name.
#[derive(Clone, Debug, Default)]
pub struct Tags {
    all: Vec<Tag>,
    by_name: BTreeMap<String, usize>,
    by_register: BTreeMap<Register, usize>,
    /// The registers of the scripts and the tags, which give `REAL` and its kin a word order.
    known: BTreeSet<Register>,
}

pub(crate) fn name_key(name: &str) -> String {
    name.to_lowercase().split(is_blank).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

impl Tags {
    /// The tags, in the order of their table.
    pub fn all(&self) -> &[Tag] {
        &self.all
    }

    /// Looks a tag up by its name, in any letter case.
    pub fn named(&self, name: &str) -> Option<&Tag> {
        self.by_name.get(&name_key(name)).map(|&at| &self.all[at])
    }

    /// The first tag that has this very address and type.
    pub fn of(&self, register: Register) -> Option<&Tag> {
        self.by_register.get(&register).map(|&at| &self.all[at])
    }

    /// The tags that share an address with a register.
    pub fn overlapping(&self, register: Register) -> impl Iterator<Item = &Tag> {
        let near = self.by_register.range(register.neighbourhood());
        near.filter(move |(other, _)| other.overlaps(register)).map(|(_, &at)| &self.all[at])
    }

    /// A register's name if it has one, and otherwise its address and type.
    pub fn name_of(&self, register: Register) -> String {
        self.of(register).map_or_else(|| register.to_string(), |tag| tag.name.clone())
    }

    /// Formats a condition on a register. A bit that has a name is `on` or `off`, as on its lamp.
    pub fn show_condition(&self, register: Register, condition: Condition) -> String {
        let word = condition.bit_word(register.ty()).filter(|_| self.of(register).is_some());
        word.map_or_else(|| condition.show(register.ty()), str::to_owned)
    }

    /// Formats a register's value in the same way.
    pub fn show_value(&self, register: Register, value: f64) -> String {
        self.show_condition(register, Condition::Equals(value, 0.0))
    }

    /// Reads a tag's name, or a register in any notation: `4:00021/INT`, `40021` or `4x0021`.
    pub fn resolve(&self, text: &str) -> Result<Register, String> {
        self.resolve_typed(text, "")
    }

    /// As [`Self::resolve`], with a type from a column of its own. A tag brings its type, so they must agree.
    pub(crate) fn resolve_typed(&self, text: &str, type_text: &str) -> Result<Register, String> {
        let with_suffix = text
            .rsplit_once('/')
            .filter(|(name, _)| self.named(text).is_none() && self.named(name).is_some());
        let (text, type_text) = with_suffix.unwrap_or((text, type_text));
        match self.named(text) {
            Some(Tag { name, register, .. })
                if !type_text.is_empty() && !WrittenType::parse(type_text)?.fits(register.ty()) =>
            {
                Err(format!(
                    "the tag {} is {}, not {}",
                    quote(name),
                    register.ty().mnemonic,
                    quote(type_text)
                ))
            }
            Some(tag) => Ok(tag.register),
            None if self.all.is_empty() || is_reference(text) || !text.contains(char::is_alphabetic) => {
                read_register(text, type_text, &self.known)
            }
            None => Err(self.no_such_tag(text)),
        }
    }

    fn no_such_tag(&self, text: &str) -> String {
        let key: String = name_key(text).chars().take(read::LONGEST_NAME).collect();
        let alike = self.by_name.iter().filter(|(other, _)| other.len().abs_diff(key.len()) <= 2);
        let nearest = alike.map(|(other, &at)| (strsim::osa_distance(other, &key), at)).min();
        let advice = match nearest.filter(|&(distance, _)| distance <= 2) {
            Some((_, at)) => format!("did you mean {}?", quote(&self.all[at].name)),
            None => "add it to the tags, or write a register like 4:00021".to_owned(),
        };
        format!("there is no tag called {}; {advice}", quote(text))
    }
}
