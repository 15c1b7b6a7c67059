//! Explains one of the program's own names, and finds where it is defined.
//!
//! Invariant: the remarks just above a procedure or a TYPE are its description. Other names are described by scope.

use super::lookup::{is_parameter, mention_at};
use crate::Analysis;
use crate::layout::row_at;
use goto10_syntax::Span;
use goto10_syntax::tree::{SymbolKind, Word};

const MOST_REMARK_ROWS: usize = 4;
const LONGEST_SUMMARY: usize = 240;

/// Help for one of the program's own names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NameHelp {
    /// The declaration in short, such as `SUB Move (ball AS Sprite, dx%)`.
    pub usage: String,
    /// What the program's remarks say of the name, or else what kind of name it is.
    pub summary: String,
    /// The span within `usage` of the argument that is being typed. It is empty if there is none.
    pub active: Span,
}

impl Analysis {
    /// The name of the program's own that is written at an offset or ends there, and where it is defined.
    pub fn definition_at(&self, offset: u32) -> Option<(Span, Span)> {
        let (mention, position) = mention_at(&self.tree.outline, offset)?;
        Some((mention, self.tree.outline.symbols[position].definition))
    }

    /// The name of the program's own that covers an offset, for hover help. `source` is the text that was analysed.
    pub fn name_at(&self, source: &str, offset: u32) -> Option<(Span, NameHelp)> {
        let (mention, position) = mention_at(&self.tree.outline, offset).filter(|(it, _)| offset < it.end)?;
        Some((mention, self.help_for(source, position)))
    }

    pub(super) fn help_for(&self, source: &str, position: usize) -> NameHelp {
        let symbol = &self.tree.outline.symbols[position];
        let remarks = symbol.extent.and_then(|extent| self.remarks_above(source, extent.start));
        let summary = remarks.unwrap_or_else(|| self.describe(position));
        NameHelp { usage: symbol.signature.clone(), summary, active: Span::default() }
    }

    fn describe(&self, position: usize) -> String {
        let outline = &self.tree.outline;
        let symbol = &outline.symbols[position];
        let noun = match symbol.kind {
            SymbolKind::Sub => return "A SUB of this program.".to_owned(),
            SymbolKind::Function => return "A function of this program.".to_owned(),
            SymbolKind::Type => return "A type of record that this program defines.".to_owned(),
            SymbolKind::Field => "A field",
            SymbolKind::Label => "A label",
            SymbolKind::Constant => "A constant",
            _ if is_parameter(outline, position) => "A parameter",
            SymbolKind::Array => "An array",
            SymbolKind::Variable if symbol.record.is_some() => "A record",
            SymbolKind::Variable => "A variable",
        };
        match symbol.owner {
            Some(owner) => format!("{noun} of `{}`.", outline.symbols[owner].name),
            None if symbol.is_global => format!("{noun} that the whole program shares."),
            None => format!("{noun} of the main program."),
        }
    }

    /// Joins the rows just above an offset that hold nothing but a remark.
    fn remarks_above(&self, source: &str, offset: u32) -> Option<String> {
        let words = &self.tree.words;
        let row_above = |row: &Span| {
            let above = source[..row.start as usize].strip_suffix('\n')?;
            Some(row_at(source, above.trim_end_matches('\r').len() as u32))
        };
        let remark_in = |row: Span| {
            let own = &words[words.partition_point(|(span, _)| span.start < row.start)..];
            match own[..own.partition_point(|(span, _)| span.start < row.end)] {
                [(text, Word::Remark)] | [(_, Word::Keyword(_)), (text, Word::Remark)] => {
                    Some(source[text.range()].trim_matches(|c: char| c.is_whitespace() || "'-=*".contains(c)))
                }
                _ => None,
            }
        };
        let rows = std::iter::successors(row_above(&row_at(source, offset)), row_above);
        let mut remarks: Vec<&str> = rows.map_while(remark_in).take(MOST_REMARK_ROWS).collect();
        remarks.reverse();
        let text: String = remarks.join(" ").trim().chars().take(LONGEST_SUMMARY).collect();
        (!text.is_empty()).then_some(text)
    }
}
