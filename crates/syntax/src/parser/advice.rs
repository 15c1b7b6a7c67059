//! Builds the parser's error messages, with hints and fixes for what was probably meant.
//!
//! Invariant: nothing here decides what parses. It only explains a failure.

use super::cursor::Cursor;
use crate::command::command_named;
use crate::foreign::{Usage, statement_at};
use crate::lexer::{Token, TokenKind};
use crate::tree::Type;
use crate::{Diagnostic, Dialect, Fault, IfForm, Keyword, Role, Span, Verb, quote};

impl Dialect {
    /// Finds a statement's keyword that is one typo away from a word.
    fn keyword_resembling(&self, word: &str) -> Option<&'static Keyword> {
        let capitals = word.get(..word.len().min(12))?.to_ascii_uppercase();
        let mut statements = self.rows().filter(|keyword| keyword.starts_statement());
        statements.find(|keyword| word.len() > 2 && strsim::osa_distance(keyword.name, &capitals) == 1)
    }
}

impl Cursor<'_> {
    /// The error for when the next token is not what the grammar needs, which `wanted` describes.
    pub fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let (before, token) = (self.previous(), self.peek());
        let written = self.text(token.span);
        let touching = before.span.end == token.span.start;
        let plain = || self.syntax(token.span, format!("expected {wanted}, but found {}", quote(written)));
        let pair = before.span.to(token.span);
        Box::new(match token.kind {
            TokenKind::End => self.syntax(before.span, format!("expected {wanted}, but the line ends")),
            TokenKind::Text { closed: false } => self
                .syntax(token.span, "this string has no closing quote")
                .hint("A string starts and ends with \" on one row.")
                .fix("Close it", token.span.after(), "\""),
            TokenKind::Symbol(":") if self.dialect.lines.has_colon => {
                self.syntax(before.span, format!("expected {wanted}, but the statement ends"))
            }
            TokenKind::Symbol(":") => self
                .syntax(token.span, "a line holds only one statement, so `:` cannot start another")
                .hint("Give each statement a numbered line of its own."),
            TokenKind::Symbol("=" | "<" | ">") if before.spelling() == "=" && touching => {
                let meant = if written == "=" { "=".to_owned() } else { format!("{written}=") };
                self.syntax(pair, format!("{} is written `{meant}`", quote(self.text(pair)))).respell(&meant)
            }
            TokenKind::Symbol("(") if before.kind == TokenKind::Name && self.dialect.arrays.is_none() => {
                plain().hint("This dialect has no arrays.")
            }
            TokenKind::Symbol("(") if before.kind == TokenKind::Name && !touching => self
                .syntax(
                    pair,
                    format!("remove the blank between {} and its bracket", quote(self.text(before.span))),
                )
                .hint("An array's name must touch its bracket, and multiplying needs a *.")
                .fix("Remove the blank", Span { start: before.span.end, end: token.span.start }, ""),
            TokenKind::Unknown
                if written == "_" && self.dialect.targets_device && self.text(before.span) == "RB" =>
            {
                plain().hint("A script gives a register's type by its number, and not by its RB_ name.")
            }
            TokenKind::Unknown if written == "." && !self.dialect.numbers.may_start_with_point => {
                plain().hint("A number starts with a digit: write 0.5, not .5.").respell("0.")
            }
            TokenKind::Name if touching && matches!(before.kind, TokenKind::Number(_)) => {
                plain().hint("A name cannot start with a digit, and multiplying needs a *.")
            }
            _ if !self.dialect.counts_rows()
                && self.starts_row(token)
                && token.span > self.tokens[0].span =>
            {
                plain().hint("A row without a line number continues the line above. Is its number missing?")
            }
            _ => match self.advice_near(before, token) {
                Some(advice) => plain().hint(advice),
                None => plain(),
            },
        })
    }

    /// The error for when the next token does not start a value. Some dialects have a name for the case in which
    /// the statement ends there.
    pub fn no_value(&self) -> Box<Diagnostic> {
        let is_named = self.dialect.errors.iter().any(|error| error.fault == Fault::MISSING_OPERAND);
        if !(is_named && self.at_statement_end()) {
            return self.unexpected("a value");
        }
        self.error(Fault::MISSING_OPERAND, self.previous().span, "the statement ends where a value is needed")
            .into()
    }

    /// The error for a missing token. It offers to insert a closing bracket or THEN, if the next token shows
    /// that one belongs here.
    pub fn missing(&self, spelling: &str) -> Box<Diagnostic> {
        let (error, next) = (self.unexpected(&format!("`{spelling}`")), self.peek());
        let insertion = match spelling {
            ")" if self.at_end() || matches!(next.spelling(), ":" | ";" | "THEN") => ")",
            "THEN" if next.verb().is_some() && !self.dialect.has_verb(Verb::If(IfForm::Jump)) => " THEN",
            _ => return error,
        };
        error.fix(format!("Add {spelling}"), self.previous().span.after(), insertion).into()
    }

    fn starts_row(&self, token: Token) -> bool {
        self.source[..token.span.start as usize].trim_end_matches([' ', '\t']).ends_with(['\r', '\n'])
    }

    /// A hint about either of two tokens. A foreign word such as NOT parses as a name, so the error may show
    /// only at the token after it.
    fn advice_near(&self, before: Token, token: Token) -> Option<String> {
        let unknown =
            |token: Token| matches!(token.kind, TokenKind::Name | TokenKind::Unknown | TokenKind::Symbol(_));
        let word = |token: Token| unknown(token).then(|| self.text(token.span));
        let on_before = || self.dialect.advice_on_use(word(before)?, Usage::Value);
        word(token).and_then(|word| self.dialect.advice_on_unknown(word)).or_else(on_before)
    }

    /// The error for a statement that starts with a name and is not an assignment.
    pub fn unknown_statement(&self) -> Box<Diagnostic> {
        let span = self.peek().span;
        let word = self.text(span);
        let error = self.syntax(span, format!("{} is not a statement in {}", quote(word), self.dialect.name));
        let on_foreign_start = || {
            let (words, _) = statement_at(&self.source[span.start as usize..], self.dialect)?;
            self.dialect.advice_on_use(&words, Usage::Statement)
        };
        Box::new(if command_named(word).is_some() && !self.dialect.is_structured() {
            error.hint("It is a command, to type by itself at the prompt.")
        } else if let Some(advice) = self.dialect.advice_on_unknown(word).or_else(on_foreign_start) {
            error.hint(advice)
        } else if let Some(keyword) = self.dialect.keyword_resembling(word) {
            error.hint(format!("Did you mean {}?", keyword.name)).respell(keyword.name)
        } else if self.dialect.is_structured() {
            error.hint(
                "A statement starts with a keyword such as PRINT, the name of a SUB, or a variable and =.",
            )
        } else {
            error.hint("A line starts with a keyword such as PRINT, LET, IF or FOR, and then a space.")
        })
    }

    pub fn not_a_variable(&self) -> Box<Diagnostic> {
        let token = self.peek();
        let TokenKind::Keyword(keyword) = token.kind else {
            return self.unexpected("the name of a variable");
        };
        self.keyword_as_variable(keyword, token.span)
    }

    pub fn keyword_as_variable(&self, keyword: &Keyword, span: Span) -> Box<Diagnostic> {
        let cause = format!("{} is a keyword, so it cannot be a variable", keyword.name);
        self.syntax(span, cause).hint("Choose another name.").into()
    }

    pub fn statement_after_then(&self, start: Token) -> Box<Diagnostic> {
        let error = self.syntax(start.span, "only a line number may follow THEN");
        Box::new(match start.kind {
            TokenKind::Keyword(Keyword { role: Role::Statement(Verb::Goto), .. }) => {
                let with_gap = Span { start: start.span.start, end: self.peek_second().span.start };
                error.hint("THEN jumps by itself: leave out the GOTO.").fix("Remove GOTO", with_gap, "")
            }
            _ => error.hint("Put the statement on a line of its own, and jump to it or over it."),
        })
    }

    /// Rewords an error in a subscript, if the array's name is really a function that this dialect lacks.
    pub fn explain_as_function(&self, name: Span, mut error: Box<Diagnostic>) -> Box<Diagnostic> {
        let word = self.text(name);
        if error.fault == Some(Fault::TypeMismatch) && self.dialect.is_foreign(word, Usage::Call) {
            *error = self.syntax(name, format!("{} is not a function in {}", quote(word), self.dialect.name));
        }
        error.hint = self.dialect.advice_on_use(word, Usage::Call).or(error.hint);
        error
    }

    pub fn needs_brackets(&self, function: &Keyword, span: Span) -> Diagnostic {
        self.syntax(span, format!("{} needs brackets after it", function.name)).hint(function.how_to_write())
    }

    pub fn factorial_equals(&self, span: Span) -> Diagnostic {
        Diagnostic::warning(span, "`!=` takes a factorial and tests whether it is equal")
            .hint("Not equal is <>.")
            .respell("<>")
    }

    /// The error for a condition that is used as a number, if it compares nothing and so was meant to work on
    /// bits, as in `(x AND 8) = 8`.
    pub fn not_bitwise(&self, span: Span) -> Option<Diagnostic> {
        let (mut operator, mut bit) = (None, 8);
        let from_start = &self.tokens[self.tokens.partition_point(|token| token.span.start < span.start)..];
        for token in from_start.iter().take_while(|token| token.span.end <= span.end) {
            match (token.spelling(), token.kind) {
                (word @ ("AND" | "OR" | "XOR"), _) => operator = Some(word),
                ("=" | "<>" | "<" | "<=" | ">" | ">=", _) => return None,
                (_, TokenKind::Number(mask)) if (mask as u32).is_power_of_two() => bit = mask as u32,
                _ => {}
            }
        }
        let error =
            self.syntax(span, format!("{} is not bitwise, and gives a condition, not a value", operator?));
        Some(error.hint(format!(
            "INT(x / {bit}) MOD 2 is the bit of x that is worth {bit}. Add {bit} to set it if it is 0, and \
             subtract {bit} to clear it if it is not."
        )))
    }

    pub fn wrong_type(&self, wanted: Type, found: Type, span: Span) -> Box<Diagnostic> {
        let written = quote(self.text(span));
        let mismatch = |cause: String| self.error(Fault::TypeMismatch, span, cause);
        Box::new(match (wanted, found) {
            (_, Type::Record) | (Type::Record, _) => mismatch(format!("{written} is a whole record")).hint(
                "Name one of its fields after a point. A whole record can be assigned, swapped or passed.",
            ),
            (Type::Condition, _)
                if !self.at_end()
                    && !matches!(self.peek().spelling(), "THEN" | "AND" | "OR" | "XOR" | ")") =>
            {
                return self.unexpected("a comparison");
            }
            (Type::Condition, _) => self
                .syntax(span, format!("{written} is not a comparison"))
                .hint("Compare it with something, using =, <>, <, <=, > or >=."),
            (_, Type::Condition) => self.not_bitwise(span).unwrap_or_else(|| {
                self.syntax(span, "a condition may only stand after IF, and is not a value")
                    .hint("Use IF to jump to a line that sets the value.")
            }),
            (Type::Number, _) if !self.dialect.strings.are_values => {
                mismatch(format!("{written} is a string, and strings can only be printed"))
            }
            (Type::Number, _) => mismatch(format!("{written} is a string, but a number is needed"))
                .hint("VAL turns a string into a number. A variable for strings has a name that ends in $."),
            (Type::Text, _) => mismatch(format!("{written} is a number, but a string is needed"))
                .hint("STR$ turns a number into a string. A string itself goes in double quotes."),
        })
    }
}
