//! The names that a program sets, and those that it reads though nothing sets them.
//!
//! Invariant: a name that any statement sets, anywhere, is the program's own, whatever another BASIC makes of it.
//!
//! In a structured program the tree spells a name so that it is unique, and so that its type follows from it:
//!
//! | Spelling | Is |
//! |---|---|
//! | `SCORE%` | A name of the main program |
//! | `MOVE:DX%` | A local or a parameter of the procedure MOVE |
//! | `MOVE::COUNT%` | A local that keeps its value between calls |
//! | `BALL.AT.X` | A field of a record, or of each record in an array |
//! | `TITLE*20$` | A string of fixed length |

use crate::dialect::HAS_PC;
use crate::foreign::Usage;
use crate::source::starts_with;
use crate::tree::{BlockStatement, Expr, ExprKind, Place, PrintItem, Statement, StatementKind, Type};
use crate::{Diagnostic, Dialect, Fault, Keyword, Role, Span, quote};
use std::collections::HashSet;

/// A set of names, each with whether brackets follow it. So `A` and `A(1)` are different members.
pub type Names<'t> = HashSet<(&'t str, bool)>;

/// A name as the tree spells it, without the procedure that it is local to.
pub fn unqualified(name: &str) -> &str {
    if HAS_PC { name.rsplit(':').next().unwrap_or(name) } else { name }
}

/// Whether a name is a local or a parameter of which each call has its own.
pub fn is_automatic(name: &str) -> bool {
    name.contains(':') && !name.contains("::")
}

/// The length of a string whose name says that it is fixed.
pub fn fixed_length(name: &str) -> Option<u32> {
    name.strip_suffix('$')?.rsplit_once('*')?.1.parse().ok()
}

/// The first use of a name that nothing sets.
pub struct UnsetRead<'t> {
    /// The name in the spelling that the tree gives it.
    pub name: &'t str,
    /// Brackets follow the name, so it is used as an array or a function.
    pub has_brackets: bool,
    /// Where the use is in the source.
    pub span: Span,
    /// The span of the PRINT's items, if this use is in a PRINT of nothing but such names, as in `PRINT hello
    /// world`.
    pub printed_words: Option<Span>,
}

/// Every preset, every variable that some statement sets, and every array and function that some statement makes.
pub fn names_set<'t>(statements: &mut dyn Iterator<Item = &'t Statement>, dialect: &Dialect) -> Names<'t> {
    let mut names: Names = dialect.presets.iter().map(|&(name, _)| (name, false)).collect();
    for statement in statements {
        let is_dim = matches!(statement.kind, StatementKind::Dim { .. });
        let makes = |target: &Place| {
            is_dim || dialect.implicit_bound(&target.name, target.subscripts.len()).is_some()
        };
        let targets = statement.targets().into_iter().filter(|target| makes(target) || !target.is_element());
        names.extend(targets.map(|target| (target.name.as_str(), target.is_element())));
        if dialect.is_pc() {
            add_references(statement, &mut names);
        }
        if dialect.is_structured() {
            add_declared(statement, &mut names);
        }
        if let StatementKind::Define(definition) = &statement.kind {
            names.insert((&definition.name, true));
            names.extend(definition.parameters.iter().map(|name| (name.as_str(), false)));
        }
    }
    names
}

/// Adds the names that a statement of the PC sets, and those whose address is taken, since POKE may set them.
fn add_references<'t>(statement: &'t Statement, names: &mut Names<'t>) {
    let sets = statement.as_pc().is_none_or(|(statement, _)| statement.sets_its_variables());
    statement.walk(&mut |expr| match &expr.kind {
        ExprKind::Reference(place) => _ = names.insert((&place.name, place.is_element())),
        ExprKind::Array(name) if sets => _ = names.insert((name, true)),
        ExprKind::Record(record) => {
            names.extend(record.fields.iter().map(|name| (name.as_str(), !record.subscripts.is_empty())))
        }
        _ => {}
    });
}

/// Adds the arrays and the fields that a statement declares, and a procedure's parameters.
fn add_declared<'t>(statement: &'t Statement, names: &mut Names<'t>) {
    match &statement.kind {
        StatementKind::Declare(declarations) => {
            for declaration in declarations {
                let is_array = !declaration.bounds.is_empty();
                let set = declaration.names.iter().filter(|name| is_array || name.contains(['.', '*']));
                names.extend(set.map(|name| (name.as_str(), is_array)));
            }
        }
        StatementKind::Block(BlockStatement::Procedure(procedure)) => {
            names.extend(procedure.parameters.iter().map(|(name, is_array)| (name.as_str(), *is_array)));
        }
        _ => {}
    }
}

/// The uses in a statement of names that are neither `set` nor `seen`. Each such name is added to `seen`.
pub fn unset_reads<'t>(statement: &'t Statement, set: &Names, seen: &mut Names<'t>) -> Vec<UnsetRead<'t>> {
    let (mut reads, printed_words) = (Vec::new(), printed_words(statement, set));
    let mut note = |name: &'t str, has_brackets, span| {
        if !set.contains(&(name, has_brackets)) && seen.insert((name, has_brackets)) {
            reads.push(UnsetRead { name, has_brackets, span, printed_words });
        }
    };
    statement.targets().into_iter().for_each(|place| note(&place.name, place.is_element(), place.span));
    statement.walk(&mut |expr| match &expr.kind {
        ExprKind::Place(place) => note(&place.name, place.is_element(), place.span),
        ExprKind::UserCall(name, _) | ExprKind::Array(name) => note(name, true, expr.span),
        _ => {}
    });
    reads
}

/// The span of a PRINT's items, if they look like words whose quote marks were left out: each is a numeric
/// variable that is not `set`, and some name is longer than one letter.
pub fn printed_words(statement: &Statement, set: &Names) -> Option<Span> {
    let StatementKind::Print { items, format: None, .. } = &statement.kind else { return None };
    let values = || items.iter().filter_map(PrintItem::value);
    let length = |value: &Expr| match &value.kind {
        ExprKind::Place(place) if place.ty() == Type::Number && !place.is_element() => {
            (!set.contains(&(place.name.as_str(), false))).then_some(unqualified(&place.name).len())
        }
        _ => None,
    };
    let longest = values().try_fold(0, |longest, value| Some(longest.max(length(value)?)))?;
    (longest > 1).then(|| values().map(|value| value.span).reduce(Span::to))?
}

impl UnsetRead<'_> {
    /// How the name is used, for looking it up among the words of other BASICs.
    pub fn usage(&self) -> Usage {
        if self.has_brackets { Usage::Call } else { Usage::Value }
    }

    /// The name in the letter case of the source.
    pub fn as_written<'s>(&'s self, source: &'s str) -> &'s str {
        let start = source[self.span.range()].get(..self.name.len());
        start.filter(|text| text.eq_ignore_ascii_case(self.name)).unwrap_or(self.name)
    }

    /// A warning, if the name is no variable at all: a word of another BASIC, or a function without its brackets.
    pub fn as_keyword(&self, source: &str, set: &Names, dialect: &Dialect) -> Option<Diagnostic> {
        if dialect.is_foreign(self.name, self.usage()) {
            let hint = dialect.advice_on_use(self.name, self.usage());
            return Some(Diagnostic {
                hint,
                ..self.warning(source, dialect).with_fault(Fault::NoSuchVariable)
            });
        }
        let is_argument =
            |rest: &str| rest.bytes().all(|byte| byte.is_ascii_digit()) || set.contains(&(rest, false));
        let is_called = |keyword: &&Keyword| {
            matches!(keyword.role, Role::Function(_) | Role::Spacing(_))
                && keyword.usage.contains('(')
                && starts_with(self.name, keyword.name)
                && is_argument(&self.name[keyword.name.len()..])
        };
        let function = dialect
            .rows()
            .find(is_called)
            .filter(|_| !self.has_brackets && dialect.starts_empty(self.name))?;
        let (name, argument) = self.as_written(source).split_at(function.name.len());
        let warning = self.warning(source, dialect).with_fault(Fault::NoSuchVariable);
        Some(
            warning
                .hint(format!("{} needs brackets after it.", function.name))
                .respell(&format!("{name}({argument})")),
        )
    }

    /// A warning, if the name looks like text that was meant to be printed.
    pub fn as_text(&self, source: &str, dialect: &Dialect) -> Option<Diagnostic> {
        let words = self.printed_words?;
        let warning = self.warning(source, dialect).with_fault(Fault::NoSuchVariable).hint(QUOTE_WORDS);
        Some(warning.fix("Add quote marks", words, format!("\"{}\"", &source[words.range()])))
    }

    /// A warning that says what reading the name does in this dialect.
    pub fn warning(&self, source: &str, dialect: &Dialect) -> Diagnostic {
        let name = quote(self.as_written(source));
        let message = match () {
            _ if self.has_brackets && (dialect.arrays.is_none() || self.name.starts_with("FN")) => {
                format!("No DEF makes a function called {name}")
            }
            _ if dialect.starts_empty(self.name) => {
                let value = if self.name.ends_with('$') { "empty" } else { "0" };
                format!("{name} is read, but nothing sets it, so it is always {value}")
            }
            _ if self.has_brackets => format!("{name} is not a function, and no DIM makes it an array"),
            _ => format!("{name} is read, but nothing gives it a value"),
        };
        Diagnostic::warning(self.span, message)
    }
}

/// The hint for a PRINT of words that have no quote marks.
pub const QUOTE_WORDS: &str = "To print words as they are, put them in quote marks, as in PRINT \"Hello\".";
