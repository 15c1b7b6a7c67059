//! Warns of variables that are not the ones that were meant: a mistyped name, or one that a procedure does not share.
//!
//! Invariant: a warning is given only for a variable that nothing sets, or for one whose value nothing uses and that
//! has a likely partner. Each name gets one warning, in the user's own spelling.

use super::lookup::{is_named, is_parameter, mention_at, stem, visible};
use crate::blocks::body_indent;
use crate::layout::row_at;
use crate::unset::{MOST_SUGGESTIONS, reads};
use goto10_syntax::names::{Names, UnsetRead};
use goto10_syntax::tree::{Statement, StatementKind, Symbol, SymbolKind, Tree, Word};
use goto10_syntax::{Diagnostic, Dialect, Fault, Span, quote};
use std::collections::HashMap;

/// How many names get a warning. Each costs a pass over the symbols.
const MOST_WARNINGS: usize = 500;
/// Shorter names are too often one letter apart on purpose.
const SHORTEST_TYPO: usize = 3;
const SHORTEST_UNUSED_TYPO: usize = 5;

struct Program<'t> {
    source: &'t str,
    tree: &'t Tree,
    dialect: &'t Dialect,
}

pub(crate) fn lint(source: &str, tree: &Tree, set: &Names, dialect: &Dialect) -> Vec<Diagnostic> {
    let (program, outline) = (Program { source, tree, dialect }, &tree.outline);
    // A faulty statement may be the one that was meant to set a name, or to use it.
    let has_errors = tree.diagnostics.iter().any(Diagnostic::is_error);
    let unset = reads(tree, set).into_iter().take(MOST_WARNINGS).filter_map(|(line, read)| {
        let (mention, position) = mention_at(outline, read.span.start)?;
        // A record's fields are all declared, so none can be mistyped.
        outline.symbols[position].record.is_none().then_some((line, read, mention, position))
    });
    let unset: Vec<_> = unset.collect();
    let unset_symbols: Vec<usize> = unset.iter().map(|&(.., position)| position).collect();
    let (mut found, mut quoted) = (Vec::new(), None);
    for (count, (line, read, mention, position)) in unset.into_iter().enumerate() {
        let written = &source[mention.range()];
        let name = written.to_ascii_uppercase();
        let value = if read.name.ends_with('$') { "empty" } else { "0" };
        let read = UnsetRead { name: &name, span: mention, ..read };
        let message = format!("{} is read, but nothing sets it, so it is always {value}", quote(written));
        let (warning, symbol) = (Diagnostic::warning(mention, message), &outline.symbols[position]);
        let may_suggest = count < MOST_SUGGESTIONS && !has_errors;
        let unshared = || may_suggest.then(|| program.as_unshared(&warning, symbol, &unset_symbols))?;
        let typo =
            || may_suggest.then(|| program.as_typo(&warning, symbol, &unset_symbols, SHORTEST_TYPO))?;
        let plain = || match read.printed_words {
            _ if has_errors => None,
            Some(words) if quoted.replace(words) == Some(words) => None,
            _ => read.as_text(source, dialect).or_else(|| Some(program.plain(warning.clone(), &read))),
        };
        let explained =
            unshared().or_else(|| read.as_keyword(source, set, dialect)).or_else(typo).or_else(plain);
        found.extend(explained.map(|it| it.in_line(line)));
    }
    if !has_errors {
        found.extend(program.unused_values(&unset_symbols));
        found.extend(program.functions_without_value());
    }
    found
}

fn without_last(name: &str) -> &str {
    name.strip_suffix(|_| true).unwrap_or(name)
}

impl Program<'_> {
    fn symbols(&self) -> &[Symbol] {
        &self.tree.outline.symbols
    }

    fn plain(&self, warning: Diagnostic, read: &UnsetRead) -> Diagnostic {
        let advice = self.dialect.advice_on_use(read.name, read.usage());
        // A function that does not exist must not pass for an array full of zeros.
        let unknown = || "No FUNCTION has this name, so it is taken for an array.".to_owned();
        let fault = read.has_brackets.then_some(Fault::NoSuchVariable);
        Diagnostic { hint: advice.or(read.has_brackets.then(unknown)), fault, ..warning }
    }

    fn is_among(&self, symbol: &Symbol, positions: &[usize]) -> bool {
        positions.iter().any(|&at| std::ptr::eq(&self.symbols()[at], symbol))
    }

    /// Explains a warning by a name that is one edit away, unless that is among the `doubtful` symbols too.
    fn as_typo(
        &self,
        warning: &Diagnostic,
        symbol: &Symbol,
        doubtful: &[usize],
        shortest: usize,
    ) -> Option<Diagnostic> {
        use SymbolKind::{Array, Constant, Function, Variable};
        let written = &self.source[warning.span.range()];
        let capitals = written.to_ascii_uppercase();
        let is_near = |other: &&Symbol| {
            // Comparing the ends first is cheap, and no single edit changes both.
            let (own, theirs) = (stem(written).as_bytes(), stem(&other.name).as_bytes());
            let is_alike =
                |a: Option<&u8>, b: Option<&u8>| a.zip(b).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
            if own.len().abs_diff(theirs.len()) > 1
                || !(is_alike(own.first(), theirs.first()) || is_alike(own.last(), theirs.last()))
            {
                return false;
            }
            let name = other.name.to_ascii_uppercase();
            let fits = match other.kind {
                Function => true,
                Variable | Constant => symbol.kind == Variable,
                kind => kind == Array && symbol.kind == Array,
            };
            // Names such as `ballX` and `ballY` are a series, of which one may well be unused.
            let is_series =
                shortest > SHORTEST_TYPO && without_last(stem(&name)) == without_last(stem(&capitals));
            fits && name != capitals
                && (stem(&name) == stem(&capitals)
                    || (name.len() >= shortest && strsim::osa_distance(&name, &capitals) == 1))
                && !is_series
                && !self.is_among(other, doubtful)
        };
        let digits = written.replace(['l', 'I'], "1").replace(['O', 'o'], "0");
        let meant = match symbol.kind == Variable
            && written.len() > 1
            && digits.bytes().all(|it| it.is_ascii_digit())
        {
            true => digits,
            false => visible(&self.tree.outline, symbol.owner)
                .filter(is_near)
                .max_by_key(|it| it.mentions.len())?
                .name
                .clone(),
        };
        Some(
            warning
                .clone()
                .with_fault(Fault::NoSuchVariable)
                .hint(format!("Did you mean {meant}?"))
                .respell(&meant),
        )
    }

    /// Explains a warning about a variable by one of the same name on the other side of a procedure's bounds, unless
    /// that is among the `doubtful` symbols too.
    fn as_unshared(&self, warning: &Diagnostic, symbol: &Symbol, doubtful: &[usize]) -> Option<Diagnostic> {
        let are_namesakes = |local: &Symbol, main: &Symbol| {
            // Where no record is in scope, `ball.x` is one name.
            let is_record =
                main.record.is_some() && local.name.split('.').next().is_some_and(|it| is_named(main, it));
            let is_same = main.kind == local.kind && is_named(main, &local.name);
            let is_typed_alike =
                || main.name.eq_ignore_ascii_case(&local.name) || self.type_clause(main).is_some();
            local.owner.is_some() && main.owner.is_none() && (is_record || (is_same && is_typed_alike()))
        };
        let (local, meant) = self.symbols().iter().enumerate().find_map(|(position, other)| {
            let (local, main) = if symbol.owner.is_some() { (symbol, other) } else { (other, symbol) };
            let is_free = || !doubtful.contains(&position) && !is_parameter(&self.tree.outline, position);
            // A local that has a declaration is meant to be one.
            (are_namesakes(local, main) && is_free() && self.type_clause(local).is_none())
                .then_some((local, main))
        })?;
        let procedure = &self.symbols()[local.owner?];
        let brackets = if meant.kind == SymbolKind::Array { "()" } else { "" };
        let clause = self.type_clause(meant).map_or(String::new(), |clause| format!(" {clause}"));
        let statement = format!("SHARED {}{brackets}{clause}", meant.name);
        let hint = format!(
            "The {} in {} is not the one in the main program. To make them one, write `{statement}` in it, or pass an argument.",
            quote(&meant.name),
            quote(&procedure.name)
        );
        let head = procedure.extent?.before();
        let row = format!("\n{}{statement}", body_indent(self.source, &self.tree.outline, head));
        let warning = warning.clone().with_fault(Fault::NoSuchVariable).hint(hint);
        Some(warning.fix(format!("Add SHARED {}", meant.name), row_at(self.source, head.start).after(), row))
    }

    /// The `AS type` of a variable's declaration, which SHARED must repeat.
    fn type_clause(&self, symbol: &Symbol) -> Option<&str> {
        let (words, mut depth) = (&self.tree.words, 0);
        let rest = &self.source
            [symbol.definition.end as usize..row_at(self.source, symbol.definition.end).end as usize];
        let end = rest.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && ",:'".contains(c)
        });
        let end = symbol.definition.end as usize + end.unwrap_or(rest.len());
        let after = &words[words.partition_point(|(span, _)| span.start < symbol.definition.end)..];
        let mut within = after.iter().take_while(|(span, _)| (span.start as usize) < end);
        let (start, _) = within.find(|(_, word)| matches!(word, Word::Keyword(it) if it.name == "AS"))?;
        Some(self.source[start.start as usize..end].trim_end())
    }

    /// Warns of each FUNCTION that never names itself, and so cannot set its value.
    fn functions_without_value(&self) -> impl Iterator<Item = Diagnostic> {
        self.symbols().iter().filter(|symbol| symbol.kind == SymbolKind::Function).filter_map(|function| {
            let (extent, lines) = (function.extent?, &self.tree.lines);
            let first = lines.partition_point(|line| line.span.end <= extent.start);
            let has_body = lines.get(first + 2).is_some_and(|line| line.span.start < extent.end);
            let is_inside = |mention: &Span| mention.start > function.definition.start && mention.end <= extent.end;
            let message = format!("{} never sets its value", quote(&function.name));
            let hint = format!("A FUNCTION gives back what is assigned to its name: `{} = ...`. One that has nothing to give can be a SUB.", function.name);
            let warning = Diagnostic::warning(function.definition, message).hint(hint).in_line(lines.get(first)?.number);
            (has_body && !function.mentions.iter().any(is_inside)).then_some(warning)
        })
    }

    fn has_keyword_after(&self, target: Span, statement: Span) -> bool {
        let after = &self.tree.words[self.tree.words.partition_point(|(span, _)| span.start < target.end)..];
        after
            .iter()
            .take_while(|(span, _)| span.end <= statement.end)
            .any(|(_, word)| matches!(word, Word::Keyword(_)))
    }

    /// Warns of each variable that is named only in its own assignments, if another was probably meant.
    fn unused_values(&self, unset: &[usize]) -> Vec<Diagnostic> {
        let assignments = self.tree.statements().filter_map(|(line, statement)| match &statement.kind {
            StatementKind::Let { target, .. } => Some((target.span.start, (statement, line))),
            _ => None,
        });
        // Each assignment with its line, by the offset of its target.
        let assignments: HashMap<u32, (&Statement, u32)> = assignments.collect();
        let is_unused = |&(position, symbol): &(usize, &Symbol)| {
            let mut end = 0;
            let is_in_assignment = |mention: &Span| {
                end = assignments.get(&mention.start).map_or(end, |(statement, _)| statement.span.end);
                mention.end <= end
            };
            symbol.kind == SymbolKind::Variable
                && symbol.record.is_none()
                && !is_parameter(&self.tree.outline, position)
                && symbol.mentions.iter().all(is_in_assignment)
        };
        let unused: Vec<_> =
            self.symbols().iter().enumerate().filter(is_unused).take(MOST_SUGGESTIONS).collect();
        // A partner that nothing sets has its own warning, which offers this spelling.
        let doubtful: Vec<usize> =
            unused.iter().map(|&(position, _)| position).chain(unset.iter().copied()).collect();
        let warn = |(_, symbol): (usize, &Symbol)| {
            let mention = *symbol.mentions.first()?;
            let &(statement, line) = assignments.get(&mention.start)?;
            let message =
                format!("{} is set, but nothing uses its value", quote(&self.source[mention.range()]));
            let warning = Diagnostic::warning(mention, message).in_line(line);
            let is_single = symbol.mentions.len() == 1;
            let is_never_read = symbol.mentions.iter().all(|it| assignments.contains_key(&it.start));
            // A value may be asked for only for the sake of asking, as in `k$ = INPUT$(1)`.
            let may_be_unshared =
                symbol.owner.is_some() && !(is_never_read && self.has_keyword_after(mention, statement.span));
            let unshared = may_be_unshared.then(|| self.as_unshared(&warning, symbol, &doubtful)).flatten();
            let typo =
                || is_single.then(|| self.as_typo(&warning, symbol, &doubtful, SHORTEST_UNUSED_TYPO))?;
            Some(Diagnostic { fault: None, ..unshared.or_else(typo)? })
        };
        unused.into_iter().filter_map(warn).collect()
    }
}
