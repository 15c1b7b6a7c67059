//! What the prompt needs to know of a line that runs at once.
//!
//! Invariant: these only look at the line. They change neither the program nor the run.

use crate::host::Host;
use crate::vm::Vm;
use goto10_syntax::Dialect;
use goto10_syntax::foreign::Usage;
use goto10_syntax::names::{Names, names_set, unset_reads};
use goto10_syntax::tree::{Line, StatementKind, Tree};

/// Whether later lines depend on a typed one, because it defines a function, declares a name, or sets a name that would be taken for
/// a keyword.
pub(super) fn must_be_kept(line: &Line, dialect: &Dialect) -> bool {
    line.all_statements().any(|statement| {
        matches!(statement.kind, StatementKind::Define(_) | StatementKind::Declare(_))
            || statement.targets().iter().any(|target| match target.is_element() {
                true => dialect.is_foreign(&target.name, Usage::Call),
                false => dialect.keyword(&target.name).is_some(),
            })
    })
}

/// Names the first word of a typed line that would be read as an empty variable, since no editor marks such a line.
pub(super) fn warn_of_misreadings(
    line: &Line,
    text: &str,
    (tree, vm): (&Tree, Option<&Vm>),
    dialect: &Dialect,
    host: &mut dyn Host,
) {
    let variables: Vec<_> = vm.into_iter().flat_map(Vm::variables).collect();
    let mut set = names_set(&mut tree.all_statements().chain(line.all_statements()), dialect);
    set.extend(variables.iter().map(|variable| (variable.name.as_str(), variable.elements > 0)));
    let mut seen = Names::new();
    let reads = line.all_statements().flat_map(|statement| unset_reads(statement, &set, &mut seen));
    let first = reads
        .filter(|read| dialect.starts_empty(read.name))
        .find_map(|read| read.as_keyword(text, &set, dialect).or_else(|| read.as_text(text, dialect)));
    if let Some(warning) = first {
        host.notice(&format!("{}. {}", warning.message, warning.hint.unwrap_or_default()));
    }
}
