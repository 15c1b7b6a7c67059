//! Explains a register type that is written by its name in the manual, such as `RB_WORD`, and not by its number.
//!
//! Invariant: a name that the program sets is its own variable, and is left alone.

use goto10_controller::RegisterType;
use goto10_syntax::names::names_set;
use goto10_syntax::tree::{Tree, Word};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span, quote};

/// Reports each type name, in place of whatever `diagnostics` says about it. Most such names do not parse, so
/// they are looked for among the words of the source.
pub(crate) fn explain(source: &str, tree: &Tree, dialect: &Dialect, diagnostics: &mut Vec<Diagnostic>) {
    if !dialect.targets_device {
        return;
    }
    let variables = names_set(&mut tree.all_statements(), dialect);
    let (mut found, mut previous, mut end) = (Vec::<Diagnostic>::new(), Span::default(), 0);
    for &(word, kind) in &tree.words {
        let (before, start) = (std::mem::replace(&mut previous, word), word.start as usize);
        if start < end || !matches!(kind, Word::Name | Word::Keyword(_)) {
            continue;
        }
        end = start
            + source[start..].bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_').count();
        let (name, rest) = (&source[start..end], source[end..].trim_start());
        let capitals = name.to_ascii_uppercase();
        let mnemonic = capitals.strip_prefix("RB_").unwrap_or(&capitals);
        let Some(ty) = RegisterType::all().iter().find(|ty| ty.mnemonic == mnemonic) else { continue };
        let is_first_argument = rest.starts_with(',')
            && source[..start].trim_end().ends_with('(')
            && dialect
                .keyword_in_any_case(&source[before.range()])
                .is_some_and(|it| it.name.starts_with("RB"));
        let is_value = name.contains('_') && !rest.starts_with('=');
        if (is_first_argument || is_value) && !variables.contains(&(name, false)) {
            let message =
                format!("Write {} for {}: a script gives a type by its number", ty.number, quote(name));
            let error = Diagnostic::refusal(Span::new(start, end), message).with_fault(Fault::Syntax);
            let line = tree.lines.get(tree.lines.partition_point(|line| line.span.end <= word.start));
            found.push(Diagnostic {
                line: line.map(|line| line.number),
                ..error.respell(&ty.number.to_string())
            });
        }
    }
    diagnostics.retain(|other| {
        let nearest = found.get(found.partition_point(|name| name.span.end <= other.span.start));
        nearest.is_none_or(|name| other.span.start < name.span.start)
    });
    diagnostics.append(&mut found);
}
