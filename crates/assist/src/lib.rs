//! What an editor needs to know about a program, without running it.
//!
//! Invariant: everything here is derived from the tree and the dialect's tables, and is plain data.
//! The page and `goto10 check` show the same findings.
//!
//! This detects a program's dialect, finds a mistake in it, and completes a word:
//!
//! ```
//! use goto10_assist::analyze;
//!
//! let source = "10 PRINT RBGET(4, 1)\n20 GOTO 50\n";
//! let analysis = analyze(source, None);
//! assert_eq!(analysis.choice.dialect.name, "rdac");
//! assert_eq!(analysis.choice.reason.to_string(), "the program uses RBGET");
//!
//! let problem = &analysis.diagnostics[0];
//! assert_eq!((problem.line, &source[problem.span.range()]), (Some(20), "50"));
//!
//! let (typed, completions) = analysis.complete(source, "30 RBPU");
//! assert_eq!((typed, completions[0].label.as_str()), (4, "RBPUT"));
//! ```

#![warn(missing_docs)]

mod arrays;
mod bitwise;
mod blocks;
mod card;
mod completion;
mod constants;
mod deprecated;
mod detect;
mod edit;
mod fences;
mod flow;
mod foreign_listing;
mod fresh_variables;
mod highlight;
mod layout;
mod lints;
mod loops;
mod numbering;
mod pc;
mod project;
pub mod reference;
mod registers;
mod row_words;
mod sampling;
mod structure;
mod symbols;
mod timing;
mod totals;
mod type_names;
mod unset;

pub use blocks::{BlockMarks, break_row, follow_typing};
pub use card::{FileFindings, belongs_in_plant, check_card};
pub use completion::{Completion, Signature, signature};
#[allow(deprecated)]
pub use deprecated::offer_another;
pub use detect::{Choice, Reason, detect, may_need_pc, suggest_dialect};
pub use edit::{Edit, apply_edits};
pub use fences::fence_names;
pub use highlight::{Highlight, highlights};
pub use numbering::{is_bare_line_number, next_line_number, row_number, starts_with_line_number};
pub use project::{
    Coverage, Gap, Mutant, ProjectFindings, RegisterCall, RegisterMap, check_project, mutants,
};
pub use registers::Access;
pub use symbols::{NameHelp, RenameError};
pub use timing::needs_period_speed;

use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::Tree;
use goto10_syntax::{Diagnostic, Dialect, Fault};

/// A program as parsed and checked. Its methods answer an editor's questions about that version of the text.
pub struct Analysis {
    /// The dialect that the program was read in, and why.
    pub choice: Choice,
    /// The program as parsed in that dialect.
    pub tree: Tree,
    /// The errors and warnings of the parser and the lints. Any about the choice of dialect come first, and
    /// the rest are in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses and checks a program in the dialect that was asked for, or else in the one that is detected.
pub fn analyze(source: &str, asked_for: Option<&'static Dialect>) -> Analysis {
    analyze_recorded(source, asked_for, None)
}

/// Analyses like [`analyze`], for a link or a saved project that has `recorded` what `auto` chose. The
/// recorded dialect overrides detection, but not a first line that names a dialect.
pub fn analyze_recorded(
    source: &str,
    asked_for: Option<&'static Dialect>,
    recorded: Option<&'static Dialect>,
) -> Analysis {
    let (choice, tree) = detect::choose(source, asked_for, recorded);
    let mut diagnostics = tree.diagnostics.clone();
    numbering::add_numbering_fixes(source, &mut diagnostics, choice.dialect);
    if choice.dialect.is_structured() {
        blocks::add_end_fixes(source, &tree.outline, &mut diagnostics);
    }
    let flow = flow::Flow::of(&tree);
    diagnostics.extend(lints::lint(source, &tree, choice.dialect));
    diagnostics.extend(unset::cleared_presets(&tree, &flow, choice.dialect));
    diagnostics.extend(numbering::rows_run_early(source, &tree, choice.dialect));
    diagnostics.extend(loops::lint(source, &tree, &flow, choice.dialect));
    diagnostics.extend(arrays::lint(&tree, &flow, choice.dialect));
    diagnostics.extend(bitwise::lint(source, &tree, choice.dialect));
    diagnostics.extend(
        structure::lint(source, &tree, &flow, choice.dialect).into_iter().chain(registers::lint(&tree)),
    );
    diagnostics.extend(pc::lint(&tree, choice.dialect));
    type_names::explain(source, &tree, choice.dialect, &mut diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    if choice.is_explicit() && !detect::fits(&tree, choice.dialect) {
        let first_error = diagnostics
            .iter()
            .position(Diagnostic::is_error)
            .or(diagnostics.iter().position(|it| it.fault.is_some()))
            .unwrap_or(0);
        diagnostics
            .get_mut(first_error)
            .into_iter()
            .for_each(|first| suggest_dialect(first, source, choice.dialect));
    }
    if HAS_PC {
        detect::offer_structured(source, &mut diagnostics, choice.dialect);
    }
    let machine = foreign_listing::identify_machine(source, &tree, &diagnostics, choice.dialect);
    diagnostics.splice(..0, choice.warning.clone().into_iter().chain(machine));
    Analysis { choice, tree, diagnostics }
}

impl Analysis {
    /// The warnings to show even to someone who only runs the program, because its results may be wrong.
    pub fn warnings_before_run(&self) -> impl Iterator<Item = &Diagnostic> {
        let is_forgiven = |found| self.choice.dialect.targets_device && self.tree.diagnostics.contains(found);
        self.diagnostics.iter().filter(move |&found| {
            let changes_results = found.fault.is_some_and(|fault| fault != Fault::Endless);
            !found.is_error()
                && (changes_results || self.choice.warning.as_ref() == Some(found) || is_forgiven(found))
        })
    }
}
