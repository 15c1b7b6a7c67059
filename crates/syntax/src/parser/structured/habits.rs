//! Explains a statement that fails because it is written as another language would have it.
//!
//! Invariant: nothing here decides what parses. It only rewords an error, and offers the BASIC for what was meant.

use crate::lexer::{Token, TokenKind};
use crate::parser::cursor::Cursor;
use crate::{Diagnostic, Span, Verb, quote};

/// Words that start a statement elsewhere, each with what stands in its place here.
const FIRST_WORDS: [(&str, &str); 6] = [
    ("ELIF", "ELSEIF"),
    ("ELSIF", "ELSEIF"),
    ("SELECT", "SELECT CASE"),
    ("SWITCH", "SELECT CASE"),
    ("DEFAULT", "CASE ELSE"),
    ("UNTIL", "LOOP UNTIL"),
];

/// Operators of other languages, each with the one that BASIC has.
const OPERATORS: [(&str, &str); 3] = [("!=", "<>"), ("&&", "AND"), ("||", "OR")];

impl Cursor<'_> {
    /// A better error for a statement that has failed, if its tokens show what was meant.
    pub(in crate::parser) fn explain_habit(
        &self,
        tokens: &[Token],
        error: &Diagnostic,
    ) -> Option<Diagnostic> {
        let (first, last) = (*tokens.first()?, *tokens.last()?);
        let at = tokens.iter().position(|token| token.span.start == error.span.start);
        let found =
            at.map(|at| (&tokens[..at], &self.source[error.span.start as usize..last.span.end as usize]));
        self.other_remark(tokens)
            .or_else(|| self.other_first_word(tokens))
            .or_else(|| self.compound_assignment(tokens))
            .or_else(|| self.returned_value(tokens))
            .or_else(|| self.other_operator(found?.1, error.span))
            .or_else(|| {
                let (before, rest) = found?;
                let error = error.clone();
                Some(match (first.verb()?, before.last()?.kind) {
                    (Verb::Input(_), TokenKind::Text { .. }) if rest.starts_with(char::is_alphabetic) => {
                        error.hint("A semicolon goes between the question and the variable.").fix(
                            "Add ;",
                            before.last()?.span.after(),
                            ";",
                        )
                    }
                    _ if rest.starts_with('[') => {
                        error.hint("An array takes round brackets, as in `scores(5)`.")
                    }
                    _ if first.spelling() == "DIM" && rest.starts_with('=') => {
                        error.hint("DIM gives no value. Set the variable in a statement of its own.")
                    }
                    (Verb::For, _) if rest.starts_with(',') => {
                        error.hint("Write FOR counter = first TO last.")
                    }
                    _ => return None,
                })
            })
            .or_else(|| {
                let lacks_then =
                    matches!(first.spelling(), "IF" | "ELSEIF") && error.message.contains("`THEN`");
                (lacks_then
                    && error.span == last.span
                    && error.fix.is_none()
                    && error.message.ends_with(" ends"))
                .then(|| error.clone().fix("Add THEN", last.span.after(), " THEN"))
            })
    }

    fn other_remark(&self, tokens: &[Token]) -> Option<Diagnostic> {
        let slashes =
            tokens.windows(2).map(|pair| pair[0].span.to(pair[1].span)).find(|&it| self.text(it) == "//");
        let mark = Some(tokens[0].span).filter(|&it| self.text(it) == "#").or(slashes)?;
        let error = self.syntax(mark, format!("{} does not start a remark here", quote(self.text(mark))));
        Some(error.hint("A remark starts with an apostrophe, or with REM.").respell("'"))
    }

    fn other_first_word(&self, tokens: &[Token]) -> Option<Diagnostic> {
        let (span, is_set) = (tokens[0].span, tokens.get(1).is_some_and(|it| it.spelling() == "="));
        let (_, meant) =
            FIRST_WORDS.iter().find(|(word, _)| !is_set && word.eq_ignore_ascii_case(self.text(span)))?;
        Some(self.syntax(span, format!("{} is written {meant} here", quote(self.text(span)))).respell(meant))
    }

    /// Explains `n += 2` and `n++`.
    fn compound_assignment(&self, tokens: &[Token]) -> Option<Diagnostic> {
        let mut depth = 0;
        let at = tokens.iter().position(|token| {
            depth += i32::from(token.spelling() == "(") - i32::from(token.spelling() == ")");
            depth == 0 && token.kind != TokenKind::Name && token.spelling() != ")"
        });
        let (target, [operator, second, value @ ..]) = tokens.split_at(at?) else { return None };
        let (target, marks) = (target.first()?.span.to(target.last()?.span), operator.span.to(second.span));
        let value = match (self.text(marks), value) {
            ("++" | "--", []) => "1".to_owned(),
            ("+=" | "-=" | "*=" | "/=", [only]) => self.text(only.span).to_owned(),
            ("+=" | "-=" | "*=" | "/=", [first, .., last]) => {
                format!("({})", self.text(first.span.to(last.span)))
            }
            _ => return None,
        };
        let (name, whole) = (self.text(target), target.to(tokens.last()?.span));
        let meant = format!("{name} = {name} {} {value}", operator.spelling());
        let error = self.syntax(marks, format!("BASIC has no {}", quote(self.text(marks))));
        Some(error.hint(format!("Write {}.", quote(&meant))).fix("Write it out", whole, meant))
    }

    /// Explains RETURN with a value, in a FUNCTION.
    fn returned_value(&self, tokens: &[Token]) -> Option<Diagnostic> {
        let [word, _, ..] = tokens else { return None };
        let symbols = (word.verb() == Some(Verb::Return)).then(|| self.symbols())?;
        let function = &symbols.entries[symbols.scope_at(word.span.start)?].symbol;
        let hint = format!(
            "A FUNCTION gives its value by setting its name: `{} = ...`. EXIT FUNCTION leaves it early.",
            function.name
        );
        let error = self.syntax(word.span, "RETURN ends a GOSUB, and takes no value").hint(hint);
        (function.kind == crate::outline::SymbolKind::Function).then_some(error)
    }

    fn other_operator(&self, rest: &str, start: Span) -> Option<Diagnostic> {
        let (written, meant) = OPERATORS.iter().find(|(written, _)| rest.starts_with(written))?;
        let span = Span { end: start.start + written.len() as u32, ..start };
        let is_apart =
            self.source[..span.start as usize].ends_with(' ') && rest[written.len()..].starts_with(' ');
        let spelling = if is_apart { (*meant).to_owned() } else { format!(" {meant} ") };
        Some(self.syntax(span, format!("`{written}` is written {meant}")).fix(
            format!("Change to {meant}"),
            span,
            spelling,
        ))
    }
}
