//! What a dialect is: plain data that the parser and the compiler read.
//!
//! Invariant: no code outside `dialects/` asks for a dialect by name. A difference between two
//! dialects is a field here, or a different row in their keyword tables.

use crate::tree::{BinaryOp, UnaryOp};
use crate::{Fault, Keyword, Role};

#[derive(Debug)]
pub struct Dialect {
    /// The name in flags, attributes and links.
    pub name: &'static str,
    pub title: &'static str,
    /// The rules that belong to no keyword, as paragraphs of the reference page.
    pub overview: &'static [&'static str],
    /// Keyword tables. An earlier table hides a name in a later one, so a dialect can extend another.
    pub keywords: &'static [&'static [Keyword]],
    /// Operators, loosest first.
    pub precedence: &'static [Level],
    pub errors: &'static [ErrorName],
    /// Words that other BASICs have and this one lacks, each with what to write instead.
    pub lacks: &'static [(&'static str, &'static str)],
    pub conditions: Conditions,
    /// Characters in a name, counting `$` and an array's bracket.
    pub longest_name: usize,
    pub arrays: Arrays,
    pub loops: Loops,
    /// Characters in a line of input.
    pub longest_input: usize,
    /// Programs go on to a device whose parser forgives nothing, so each forgiven form is a warning.
    pub targets_device: bool,
}

/// One rank of the precedence table.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    Infix(Grouping, &'static [(&'static str, BinaryOp)]),
    Prefix(&'static [(&'static str, UnaryOp)]),
    Postfix(&'static [(&'static str, UnaryOp)]),
}

/// Which end of `a op b op c` is worked out first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
}

/// What may stand after IF and beside AND and OR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conditions {
    Comparisons,
    /// A number other than 0 is also true.
    ComparisonsOrNumbers,
}

#[derive(Clone, Copy, Debug)]
pub struct Arrays {
    /// The lowest subscript.
    pub base: u32,
    pub most_dimensions: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Loops {
    /// How many may be open at once.
    pub deepest: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct ErrorName {
    pub fault: Fault,
    pub name: &'static str,
    pub meaning: &'static str,
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Dialect {
    /// The keyword spelt exactly like this.
    pub fn keyword(&self, word: &str) -> Option<&'static Keyword> {
        self.rows().find(|keyword| keyword.name == word)
    }

    /// The keyword that is this word in capitals.
    pub fn keyword_in_any_case(&self, word: &str) -> Option<&'static Keyword> {
        let capitals = || word.bytes().map(|byte| byte.to_ascii_uppercase());
        self.rows().find(|keyword| keyword.name.len() == word.len() && keyword.name.bytes().eq(capitals()))
    }

    /// Every keyword that is not hidden by another, in alphabetical order.
    pub fn vocabulary(&self) -> Vec<&'static Keyword> {
        let mut keywords: Vec<_> = self.rows().collect();
        keywords.sort_by_key(|keyword| (keyword.name.to_ascii_uppercase(), keyword.name));
        keywords.dedup_by_key(|keyword| keyword.name);
        keywords
    }

    /// Whether some keyword plays this part.
    pub fn has(&self, role: Role) -> bool {
        self.rows().any(|keyword| keyword.role == role)
    }

    pub fn error_name(&self, fault: Fault) -> &'static str {
        self.errors.iter().find(|error| error.fault == fault).map_or("Error", |error| error.name)
    }

    /// What to write in place of a word from another BASIC.
    pub fn advice_on(&self, word: &str) -> Option<&'static str> {
        let listed = |words: &str| words.split(' ').any(|lacked| lacked.eq_ignore_ascii_case(word));
        self.lacks.iter().find(|(words, _)| listed(words)).map(|&(_, advice)| advice)
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &'static Keyword> {
        self.keywords.iter().copied().flatten()
    }
}
