//! Foreign words: those that a dialect lacks and another BASIC has, whether or not goto10 supports that
//! BASIC.
//!
//! Invariant: a word is looked up together with how it is used, so a variable is never reported for sharing
//! its name with another BASIC's statement.

mod table;

pub use table::{FOREIGN_BASICS, ForeignBasic};

use crate::source::starts_with;
use crate::{DIALECTS, Dialect, Keyword, Role};
use std::collections::HashMap;
use std::sync::LazyLock;

/// How a word is used in a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// The word starts a statement.
    Statement,
    /// Brackets follow the word, as they follow a function.
    Call,
    /// The word stands where a variable could.
    Value,
}

#[derive(Clone, Copy)]
enum Owner {
    Foreign(&'static ForeignBasic),
    Supported(&'static Dialect),
}

/// For each word as the tables spell it, the BASICs that have it and how each uses it.
static OWNERS: LazyLock<HashMap<&'static str, Vec<(Owner, Usage)>>> = LazyLock::new(|| {
    let mut owners = HashMap::<_, Vec<_>>::new();
    let mut add = |word, owner, usage| owners.entry(word).or_default().push((owner, usage));
    for basic in FOREIGN_BASICS {
        let lists = [
            (basic.statements, Usage::Statement),
            (basic.functions, Usage::Call),
            (basic.values, Usage::Value),
        ];
        for (list, usage) in lists {
            list.split_ascii_whitespace().for_each(|word| add(word, Owner::Foreign(basic), usage));
        }
    }
    for &dialect in DIALECTS {
        // A single letter is too likely to be a variable.
        for keyword in dialect.rows().filter(|keyword| keyword.name.len() > 1) {
            add(keyword.name, Owner::Supported(dialect), usage_of(keyword));
        }
        dialect.presets.iter().for_each(|(name, _)| add(name, Owner::Supported(dialect), Usage::Value));
    }
    owners
});

/// How a keyword of one of the dialects is used.
pub fn usage_of(keyword: &Keyword) -> Usage {
    match keyword.role {
        Role::Statement(_) | Role::Procedure(_) => Usage::Statement,
        Role::Function(_) | Role::Spacing(_) => Usage::Call,
        Role::Constant(_) | Role::Clause | Role::Operator => Usage::Value,
    }
}

fn owners(word: &str, usage: Usage) -> impl Iterator<Item = (Owner, Usage)> {
    let spelling = if usage == Usage::Statement { word.replace(' ', "_") } else { word.to_owned() };
    let found = OWNERS.get(spelling.as_str()).or_else(|| OWNERS.get(word));
    let with_name = || OWNERS.get(format!("{spelling}*").as_str());
    let with_bracket = || OWNERS.get(format!("{spelling}_(").as_str());
    let all = found.or_else(|| (usage == Usage::Statement).then(|| with_name().or_else(with_bracket))?);
    // Some BASICs let a function go without its brackets.
    let fits = move |own| own == usage || (own, usage) == (Usage::Call, Usage::Value);
    all.into_iter().flatten().copied().filter(move |&(_, own)| fits(own))
}

/// The BASICs of [`FOREIGN_BASICS`] that use a word in this way. The word must be in capitals.
pub fn basics_with(word: &str, usage: Usage) -> impl Iterator<Item = &'static ForeignBasic> {
    owners(word, usage)
        .filter_map(|(owner, _)| if let Owner::Foreign(basic) = owner { Some(basic) } else { None })
}

/// Finds the longest foreign statement that a text starts with. It gives the statement's words, and their
/// length in the text.
pub fn statement_at(text: &str, dialect: &Dialect) -> Option<(String, usize)> {
    static STATEMENTS: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let mut all: Vec<_> =
            FOREIGN_BASICS.iter().flat_map(|basic| basic.statements.split_ascii_whitespace()).collect();
        all.sort_unstable();
        all.dedup();
        all
    });
    let initial = text.bytes().next()?.to_ascii_uppercase();
    let alike = STATEMENTS[STATEMENTS.partition_point(|entry| entry.as_bytes()[0] < initial)..].iter();
    let alike = alike.copied().take_while(|entry| entry.as_bytes()[0] == initial);
    let entries = alike.chain(dialect.unsupported.0.split_ascii_whitespace());
    let (entry, length) = entries
        .filter_map(|entry| Some((entry, length_of(entry, text, dialect)?)))
        .max_by_key(|&(_, length)| length)?;
    Some((entry.trim_end_matches(['*', '(', '_']).replace('_', " "), length))
}

fn length_of(entry: &str, text: &str, dialect: &Dialect) -> Option<usize> {
    let after = entry.trim_end_matches('*').split('_').try_fold(text, |rest, word| {
        let rest = rest.trim_start();
        starts_with(rest, word).then(|| &rest[word.len()..])
    })?;
    // A short name or a keyword may follow without a space, as in `GETA$` or `ONERRGOTO9`. More letters than
    // that make a different word.
    let letters = after.bytes().take(3).take_while(u8::is_ascii_alphabetic).count();
    let may_be_touched =
        entry.len() > 2 && (letters < 3 || dialect.rows().any(|it| starts_with(after, it.name)));
    let is_open_ended = !entry.ends_with(|c: char| c.is_ascii_alphanumeric());
    (letters == 0 || may_be_touched || is_open_ended).then_some(text.len() - after.len())
}

impl ForeignBasic {
    /// The dialect that speaks this BASIC, if this build has one.
    pub fn dialect(&self) -> Option<&'static Dialect> {
        DIALECTS.iter().copied().find(|dialect| dialect.title == self.name)
    }

    /// The name of the dialect that speaks this BASIC, even if this build lacks it.
    pub fn dialect_name(&self) -> Option<&'static str> {
        let left_out = || crate::dialects::PC_DIALECTS.iter().find(|it| it.0 == self.name).map(|it| it.1);
        self.dialect().map(|dialect| dialect.name).or_else(left_out)
    }
}

impl Dialect {
    /// Whether this dialect lacks a word that another BASIC uses in this way.
    pub fn is_foreign(&self, word: &str, usage: Usage) -> bool {
        word.len() > 1 && self.other_owners(word, usage).next().is_some()
    }

    fn other_owners(&self, word: &str, usage: Usage) -> impl Iterator<Item = (Owner, Usage)> {
        let spelling = if self.words.case_matters { word.to_owned() } else { word.to_ascii_uppercase() };
        let all: Vec<_> = owners(&spelling, usage).collect();
        let is_own =
            all.iter().any(|(owner, _)| matches!(owner, Owner::Supported(dialect) if *dialect == self));
        all.into_iter().filter(move |_| !is_own)
    }

    /// A sentence that names the other BASICs that use a word in this way, if this dialect does not.
    pub fn origin_of(&self, word: &str, usage: Usage) -> Option<String> {
        const MOST_NAMED: usize = 3;
        let (mut foreign, mut supported, mut part) = (Vec::new(), None, None);
        for (owner, own_usage) in self.other_owners(word, usage) {
            part.get_or_insert(match own_usage {
                Usage::Statement => "statement",
                Usage::Call => "function",
                Usage::Value => "word",
            });
            match owner {
                Owner::Foreign(basic) => foreign.push(basic.name),
                Owner::Supported(dialect) => _ = supported.get_or_insert(dialect.name),
            }
        }
        let (word, part) = (word.to_ascii_uppercase(), part?);
        if foreign.len() > MOST_NAMED {
            foreign.splice(MOST_NAMED - 1.., ["others"]);
        }
        let Some((last, others)) = foreign.split_last() else {
            // The name rdac is spoken with R as a letter, so it takes "an".
            return supported.map(|name| {
                format!("{word} is {} {name} {part}.", if name.starts_with("rd") { "an" } else { "a" })
            });
        };
        let list =
            if others.is_empty() { (*last).to_owned() } else { format!("{} and {last}", others.join(", ")) };
        let also = supported.map_or(String::new(), |name| format!(" The {name} dialect has it too."));
        Some(format!("{word} is a {part} of {list}.{also}"))
    }

    /// A sentence that names the other BASICs that have a word, in any use, if this dialect lacks it.
    pub fn owner_of(&self, word: &str) -> Option<String> {
        [Usage::Value, Usage::Statement].into_iter().find_map(|usage| self.origin_of(word, usage))
    }

    /// A hint for a word that is used like a keyword but is not one in this dialect: where it comes from, and
    /// what to write instead.
    pub fn advice_on_unknown(&self, word: &str) -> Option<String> {
        self.advice_with(word, self.owner_of(word))
    }

    /// A hint like that of [`Self::advice_on_unknown`], for when it is known how the word is used.
    pub fn advice_on_use(&self, word: &str, usage: Usage) -> Option<String> {
        self.advice_with(word, self.origin_of(word, usage))
    }

    fn advice_with(&self, word: &str, origin: Option<String>) -> Option<String> {
        if let Some(keyword) = self.keyword_in_any_case(word).filter(|_| self.words.case_matters) {
            return Some(format!("Keywords are written in capitals: {}.", keyword.usage));
        }
        // EXIT and OPTION are this dialect's own words, though each needs another after it.
        let starts_own = |name: &str| name.split_once(' ').is_some_and(|it| it.0.eq_ignore_ascii_case(word));
        let origin = origin.filter(|_| !(self.is_structured() && self.rows().any(|it| starts_own(it.name))));
        let advice: Vec<String> = origin.into_iter().chain(self.advice_on(word).map(str::to_owned)).collect();
        (!advice.is_empty()).then(|| advice.join(" "))
    }
}
