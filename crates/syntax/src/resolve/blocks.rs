//! Pairs the statements that open, divide and close blocks, and reports those that are missing or crossed.
//!
//! Invariant: if this reports nothing, then every block is closed, blocks nest properly, and each EXIT is inside a
//! block of its kind. The compiler relies on that.

use crate::names::unqualified;
use crate::outline::{Block, BlockKind};
use crate::tree::{BlockStatement, Line, Place, Statement, StatementKind, Type};
use crate::{Diagnostic, Fault, Span, quote};

/// How many open blocks an end is compared with, which bounds the work for any one statement.
const DEEPEST_SEARCH: usize = 256;

/// The part that a statement plays in a block.
#[derive(Clone, Copy)]
pub(crate) enum Part {
    Opens(BlockKind),
    Divides(BlockKind),
    Closes(BlockKind),
}

/// A statement, with its row and how far that row is indented.
#[derive(Clone, Copy)]
struct Site {
    span: Span,
    row: u32,
    indent: usize,
}

struct OpenBlock<'t> {
    /// The block's position in `Pairing::blocks`.
    block: usize,
    kind: BlockKind,
    site: Site,
    counter: Option<&'t Place>,
    /// The type of the value that a SELECT CASE tests.
    selects: Option<Type>,
    /// The block has had its ELSE or its CASE ELSE.
    has_last_branch: bool,
    /// A block of the same kind inside this one, whose end is indented as this one's would be. If this one turns out
    /// to lack an end, it is really the inner one that does.
    suspect: Option<Site>,
}

/// The result of pairing a program's blocks.
#[derive(Default)]
pub(crate) struct Paired {
    pub blocks: Vec<Block>,
    pub errors: Vec<Diagnostic>,
    /// The first error in a statement that is part of a block. It makes any other error here doubtful.
    pub faulty: Option<Diagnostic>,
}

struct Pairing<'t> {
    source: &'t str,
    part_of_faulty: &'t dyn Fn(Span) -> Option<Part>,
    paired: Paired,
    open: Vec<OpenBlock<'t>>,
    /// How many of the open blocks are outside the one-line IF that is being read.
    floor: usize,
    /// The blocks that have been reported as unclosed, whose ends may still come.
    overtaken: Vec<BlockKind>,
}

/// Pairs the blocks of some lines. `part_of_faulty` tells what a statement that could not be parsed was meant to be.
pub(crate) fn pair<'t>(
    source: &'t str,
    lines: &'t [Line],
    part_of_faulty: &'t dyn Fn(Span) -> Option<Part>,
) -> Paired {
    let (paired, open, overtaken) = Default::default();
    let mut pairing = Pairing { source, part_of_faulty, paired, open, floor: 0, overtaken };
    lines.iter().for_each(|line| pairing.statements(&line.statements, line));
    pairing.abandon_from(0, "nothing after it");
    if pairing.paired.faulty.is_some() {
        pairing.paired.errors.clear();
    }
    pairing.paired
}

fn is_procedure(kind: BlockKind) -> bool {
    matches!(kind, BlockKind::Sub | BlockKind::Function | BlockKind::Def)
}

impl<'t> Pairing<'t> {
    fn statements(&mut self, statements: &'t [Statement], line: &Line) {
        let before = &self.source[..line.span.start as usize];
        let indent = before.len() - before.trim_end_matches([' ', '\t']).len();
        for statement in statements {
            let site = Site { span: statement.span, row: line.number, indent };
            self.check_before_first_case(statement, site);
            match &statement.kind {
                StatementKind::For(head) => self.open(BlockKind::For, site).counter = Some(&head.counter),
                StatementKind::Next(counters) if counters.is_empty() => {
                    self.close(BlockKind::For, None, site)
                }
                StatementKind::Next(all) => {
                    all.iter().for_each(|it| self.close(BlockKind::For, Some(it), site))
                }
                StatementKind::While(_) => _ = self.open(BlockKind::While, site),
                StatementKind::Wend => self.close(BlockKind::While, None, site),
                StatementKind::Block(statement) => self.block_statement(statement, site),
                StatementKind::If { then, otherwise, .. } => {
                    for branch in [then, otherwise] {
                        let outer = std::mem::replace(&mut self.floor, self.open.len());
                        self.statements(branch, line);
                        self.abandon_from(self.floor, "nothing in this branch of a one-line IF");
                        self.floor = outer;
                    }
                }
                StatementKind::Faulty { error, .. } => {
                    let Some(part) = (self.part_of_faulty)(statement.span) else { continue };
                    self.paired.faulty.get_or_insert_with(|| (**error).clone());
                    match part {
                        Part::Opens(kind) => _ = self.open(kind, site),
                        Part::Divides(kind) => _ = self.divide(kind, "", site),
                        Part::Closes(kind) => self.close(kind, None, site),
                    }
                }
                _ => {}
            }
        }
    }

    fn block_statement(&mut self, statement: &'t BlockStatement, site: Site) {
        match statement {
            BlockStatement::If(_) => _ = self.open(BlockKind::If, site),
            BlockStatement::Select(value) => self.open(BlockKind::Select, site).selects = Some(value.ty),
            BlockStatement::Do(_) => _ = self.open(BlockKind::Do, site),
            BlockStatement::Type => _ = self.open(BlockKind::Type, site),
            BlockStatement::Procedure(procedure) => _ = self.open(procedure.kind, site),
            BlockStatement::ElseIf(_) => _ = self.divide(BlockKind::If, "ELSEIF", site),
            BlockStatement::Else => {
                self.divide(BlockKind::If, "ELSE", site)
                    .into_iter()
                    .for_each(|open| open.has_last_branch = true);
            }
            BlockStatement::Case(tests) => {
                let Some(open) = self.divide(BlockKind::Select, "CASE", site) else { return };
                open.has_last_branch = tests.is_empty();
                let (selects, row) = (open.selects, open.site.row);
                if let Some(value) =
                    statement.expressions().into_iter().find(|it| selects.is_some_and(|ty| ty != it.ty))
                {
                    let wanted = if value.ty == Type::Text { "a number" } else { "a string" };
                    let message = format!("Type mismatch: the SELECT CASE in line {row} tests {wanted}");
                    let error = Diagnostic::refusal(value.span, message).with_fault(Fault::TypeMismatch);
                    self.paired.errors.push(error.in_line(site.row));
                }
            }
            BlockStatement::Loop(_) => self.close(BlockKind::Do, None, site),
            &BlockStatement::End(kind) => self.close(kind, None, site),
            &BlockStatement::Exit(kind) => {
                let near = || self.open.iter().rev().take(DEEPEST_SEARCH).chain(self.open.first());
                let is_open = |kind| near().any(|open| open.kind == kind);
                if !is_open(kind) {
                    let (opening, closing) = (kind.opening(), kind.closing());
                    let hint = match is_open(BlockKind::While) && !is_procedure(kind) {
                        true => {
                            "A WHILE loop has no EXIT. Write it as DO WHILE and LOOP, and leave it with EXIT DO."
                        }
                        false => "EXIT names the block that it leaves. END ends the whole program.",
                    };
                    self.report(
                        site,
                        format!("EXIT not within {opening}...{closing}: no {opening} is open here"),
                        hint,
                    );
                }
            }
        }
    }

    fn check_before_first_case(&mut self, statement: &Statement, site: Site) {
        let awaits_case =
            |open: &OpenBlock| open.selects.is_some() && self.paired.blocks[open.block].branches.is_empty();
        let may_stand = matches!(
            statement.kind,
            StatementKind::Remark
                | StatementKind::Faulty { .. }
                | StatementKind::Block(BlockStatement::Case(_) | BlockStatement::End(_))
        );
        if !may_stand && self.open.last().is_some_and(awaits_case) {
            let message =
                "Syntax error: this stands between SELECT CASE and its first CASE, where it would never run";
            self.report(site, message.to_owned(), "Start each branch with CASE and a value.");
        }
    }

    fn open(&mut self, kind: BlockKind, site: Site) -> &mut OpenBlock<'t> {
        if is_procedure(kind) {
            self.abandon_from(0, &format!("nothing before the {} in line {}", kind.opening(), site.row));
            self.overtaken.clear();
        }
        let block = self.paired.blocks.len();
        self.paired.blocks.push(Block { kind, opening: site.span, branches: Vec::new(), closing: None });
        let (counter, selects, has_last_branch, suspect) = Default::default();
        self.open.push(OpenBlock { block, kind, site, counter, selects, has_last_branch, suspect });
        let innermost = self.open.len() - 1;
        &mut self.open[innermost]
    }

    /// The position of the innermost open block that fits, within any one-line IF.
    fn innermost(&self, fits: impl Fn(&OpenBlock) -> bool) -> Option<usize> {
        let reachable = self.open.iter().enumerate().skip(self.floor).rev().take(DEEPEST_SEARCH);
        reachable.filter(|(_, open)| fits(open)).map(|(at, _)| at).next()
    }

    fn divide(&mut self, kind: BlockKind, word: &str, site: Site) -> Option<&mut OpenBlock<'t>> {
        let Some(at) = self.innermost(|open| open.kind == kind) else {
            self.report_unopened(kind, word, site);
            return None;
        };
        self.overtake(at, word, site);
        let OpenBlock { block, has_last_branch, site: opening, .. } = self.open[at];
        if has_last_branch {
            let last = if kind == BlockKind::If { "ELSE" } else { "CASE ELSE" };
            let cause = format!("the {} in line {} has had its {last} already", kind.opening(), opening.row);
            let hint = format!(
                "{last} comes last. If this belongs to an outer block, {} is missing above.",
                kind.closing()
            );
            self.report(site, format!("{word} without {}: {cause}", kind.opening()), &hint);
        }
        self.note_suspect(at, site);
        self.paired.blocks[block].branches.push(site.span);
        self.open.get_mut(at)
    }

    fn close(&mut self, kind: BlockKind, counter: Option<&Place>, site: Site) {
        let counts_in = |open: &OpenBlock| counter.zip(open.counter).is_none_or(|(a, b)| a.name == b.name);
        let found = self.innermost(|open| open.kind == kind && counts_in(open));
        let is_next = found.is_some_and(|at| at + 1 == self.open.len());
        if let Some(at) = self.overtaken.iter().rposition(|&it| it == kind).filter(|_| !is_next) {
            self.overtaken.remove(at);
            return;
        }
        let Some(at) = found.or_else(|| self.innermost(|open| open.kind == kind)) else {
            return self.report_unopened(kind, kind.closing(), site);
        };
        if let (None, Some(named), Some(own)) = (found, counter, self.open[at].counter) {
            let (row, written) = (self.open[at].site.row, &self.source[own.span.range()]);
            let message = format!("NEXT without FOR: the FOR in line {row} counts in {}", quote(written));
            let error = Diagnostic::refusal(named.span, message).with_fault(Fault::NextWithoutFor);
            self.paired.errors.push(error.in_line(site.row).respell(written));
            let cause = format!("the NEXT in line {} names {}", site.row, quote(unqualified(&named.name)));
            self.report(
                self.open[at].site,
                format!("FOR without NEXT: {cause}"),
                "A NEXT names its own FOR's counter.",
            );
        }
        self.overtake(at, kind.closing(), site);
        self.note_suspect(at, site);
        if let Some(open) = self.open.pop() {
            self.paired.blocks[open.block].closing = Some(site.span);
        }
    }

    /// Notes when a block's branch or end is indented like an outer block of its kind, and so may be meant for that.
    fn note_suspect(&mut self, at: usize, site: Site) {
        let OpenBlock { kind, site: opening, suspect, .. } = self.open[at];
        let suspect = suspect.or(Some(opening).filter(|opening| site.indent < opening.indent));
        if let Some(outer) = self.open[..at].iter_mut().rev().take(DEEPEST_SEARCH).find(|it| it.kind == kind)
        {
            outer.suspect = outer.suspect.or(suspect);
        }
    }

    /// Reports the blocks inside the one at a position, which a statement of that one has come too early for.
    fn overtake(&mut self, at: usize, word: &str, site: Site) {
        let Some(inner) = self.open.get(at + 1..).and_then(<[_]>::last) else { return };
        let (opening, closing, row) =
            (inner.kind.opening(), inner.kind.closing(), inner.suspect.unwrap_or(inner.site).row);
        let message = format!("{word} comes too early: the {opening} in line {row} is still open");
        self.report(site, message, &format!("Put {closing} before this line."));
        self.overtaken.extend(self.open[at + 1..].iter().map(|open| open.kind));
        self.overtaken.drain(..self.overtaken.len().saturating_sub(DEEPEST_SEARCH));
        self.abandon_from(at + 1, &format!("nothing before the {word} in line {}", site.row));
    }

    /// Reports each block from a position on as having no end.
    fn abandon_from(&mut self, first: usize, place: &str) {
        for open in self.open.split_off(first.min(self.open.len())) {
            let (opening, closing) = (open.kind.opening(), open.kind.closing());
            let name = if open.kind == BlockKind::If { "Block IF" } else { opening };
            let hint = match open.kind {
                BlockKind::If => {
                    "An IF whose line ends at THEN needs END IF after its last statement.".to_owned()
                }
                _ => format!("Add {closing} after the last statement that belongs to it."),
            };
            let message = format!("{name} without {closing}: {place} closes this {opening}");
            self.report(open.suspect.unwrap_or(open.site), message, &hint);
        }
    }

    fn report_unopened(&mut self, kind: BlockKind, word: &str, site: Site) {
        let opening = if kind == BlockKind::If { "block IF" } else { kind.opening() };
        let is_cut_off =
            self.open.iter().take(self.floor).rev().take(DEEPEST_SEARCH).any(|open| open.kind == kind);
        let hint = match kind {
            _ if is_cut_off => format!("{word} cannot be part of a one-line IF. Give it a line of its own."),
            BlockKind::If => {
                "An IF that has a statement after THEN ends with its line. To go on below, end the \
                line at THEN."
                    .to_owned()
            }
            _ => format!("Remove it, or add the {opening} that it belongs to."),
        };
        self.report(site, format!("{word} without {opening}: no {opening} is open here"), &hint);
    }

    fn report(&mut self, site: Site, message: String, hint: &str) {
        let error = Diagnostic::refusal(site.span, message).with_fault(Fault::Syntax);
        self.paired.errors.push(error.in_line(site.row).hint(hint));
    }
}
