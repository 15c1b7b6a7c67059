//! Finds the symbol at a place, and those that can be named there.
//!
//! Invariant: a procedure's own name hides one of the main program's, whatever the letter case.

use goto10_syntax::Span;
use goto10_syntax::tree::{Outline, Symbol, SymbolKind};

/// The marks that give a name its type.
pub(super) const SUFFIXES: [char; 5] = ['$', '%', '&', '!', '#'];

/// A name without its suffix.
pub(super) fn stem(name: &str) -> &str {
    name.trim_end_matches(SUFFIXES)
}

/// The name that is written at an offset or ends there, with the position of its symbol.
pub(super) fn mention_at(outline: &Outline, offset: u32) -> Option<(Span, usize)> {
    let mentions = outline.symbols.iter().enumerate().filter_map(|(at, symbol)| {
        let last = symbol.mentions[..symbol.mentions.partition_point(|it| it.start <= offset)].last()?;
        (offset <= last.end).then_some((*last, at))
    });
    mentions.max_by_key(|(mention, _)| mention.start)
}

/// The symbols that can be named in a procedure, or with `None` in the main program. Its own come first. Fields are
/// left out, since they follow a record.
pub(super) fn visible(outline: &Outline, scope: Option<usize>) -> impl Iterator<Item = &Symbol> {
    use SymbolKind::{Function, Sub, Type};
    // A function that DEF makes shares the main program's variables.
    let sees_main = scope.is_some_and(|at| is_def(outline, &outline.symbols[at]));
    let own = outline.symbols.iter().filter(move |symbol| symbol.owner == scope);
    let shared = outline.symbols.iter().filter(move |symbol| {
        let is_in_scope = || {
            let extent = scope.and_then(|at| outline.symbols[at].extent).unwrap_or_default();
            symbol.mentions.iter().any(|it| (extent.start..extent.end).contains(&it.start))
        };
        scope.is_some()
            && symbol.owner.is_none()
            && (symbol.is_global
                || sees_main
                || matches!(symbol.kind, Sub | Function | Type)
                || is_in_scope())
    });
    own.chain(shared)
}

fn is_def(outline: &Outline, procedure: &Symbol) -> bool {
    let start = procedure.extent.map(|extent| extent.start);
    let block = outline.blocks.iter().find(|block| Some(block.opening.start) == start);
    block.is_none_or(|block| block.kind == goto10_syntax::tree::BlockKind::Def)
}

/// Whether a text is a symbol's name. The suffix may be left out on either side.
pub(super) fn is_named(symbol: &Symbol, name: &str) -> bool {
    let has_suffix = |name: &str| name.ends_with(SUFFIXES);
    match has_suffix(name) && has_suffix(&symbol.name) {
        true => symbol.name.eq_ignore_ascii_case(name),
        false => stem(&symbol.name).eq_ignore_ascii_case(stem(name)),
    }
}

/// Whether a symbol is a parameter of the procedure that it belongs to.
pub(super) fn is_parameter(outline: &Outline, position: usize) -> bool {
    outline.symbols[position].owner.is_some_and(|owner| outline.symbols[owner].members.contains(&position))
}
