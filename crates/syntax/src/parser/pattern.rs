//! Parses a statement by matching its keyword's usage, as [`Verb::Pattern`](crate::Verb::Pattern) describes.
//!
//! Invariant: every value, choice and optional word of a usage gives one argument, written or not, so a built-in
//! finds each at a fixed position. Only a part that repeats changes their number.

use super::cursor::{Cursor, Parsed, Reach};
use crate::builtin::{PcFunction, PcStatement};
use crate::lexer::{KeywordMode, TokenKind, tokenize};
use crate::source::starts_with;
use crate::tree::{Expr, ExprKind, Promotion, StatementKind, Type};
use crate::{Builtin, Diagnostic, Fault, Keyword, Role, Span, Verb};

enum Part {
    /// A word in capitals, or a mark.
    Literal(&'static str),
    /// A word in small letters, which stands for a value.
    Value(&'static str),
    /// Alternatives, each of which is one or more words.
    Choice(&'static str),
    Optional {
        parts: Vec<Part>,
        repeats: bool,
    },
}

/// Splits a usage into parts, up to its end or an unmatched `]`.
fn parts_of(usage: &mut &'static str) -> Vec<Part> {
    let mut parts = Vec::new();
    while let Some(first) = {
        *usage = usage.trim_start();
        usage.chars().next()
    } {
        let word = usage.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'$').count();
        let length = if first == '{' { usage.find('}').map_or(1, |end| end + 1) } else { word.max(1) };
        let (text, rest) = usage.split_at(length);
        *usage = rest;
        parts.push(match first {
            ']' => break,
            '[' => {
                let parts = parts_of(usage);
                let repeats = usage.strip_prefix("...").map(|rest| *usage = rest).is_some();
                Part::Optional { parts, repeats }
            }
            '{' => Part::Choice(text.trim_matches(['{', '}'])),
            'a'..='z' => Part::Value(text),
            _ => Part::Literal(text),
        });
    }
    parts
}

/// How many arguments the values and choices among some parts give.
fn slots(parts: &[Part]) -> usize {
    let of_part = |part: &Part| match part {
        Part::Literal(_) | Part::Optional { repeats: true, .. } => 0,
        Part::Value(_) | Part::Choice(_) => 1,
        Part::Optional { parts, .. } => slots(parts).max(is_flag(parts).into()),
    };
    parts.iter().map(of_part).sum()
}

/// Whether an optional part has a word and nothing to fill in, so that its presence is its argument.
fn is_flag(parts: &[Part]) -> bool {
    let is_word = |part: &Part| matches!(part, Part::Literal(word) if word.starts_with(char::is_alphabetic));
    slots(parts) == 0 && parts.iter().any(is_word)
}

fn is_line(name: &str) -> bool {
    matches!(name, "line" | "first" | "last")
}

impl Keyword {
    /// Each usage that is a statement to be matched as a pattern, with what it does.
    pub(crate) fn patterns(&self) -> impl Iterator<Item = (&'static str, PcStatement)> {
        let main = match self.role {
            Role::Statement(Verb::Pattern(statement)) => Some((self.usage, statement)),
            _ => None,
        };
        main.into_iter().chain(self.overloads.iter().filter_map(|&(usage, builtin)| match builtin {
            Builtin::PcStatement(statement) => Some((usage, statement)),
            _ => None,
        }))
    }
}

impl Cursor<'_> {
    /// Parses what follows a keyword by the first of its usages that fits. If none does, the error is that of the
    /// one that got furthest.
    pub fn patterned(&mut self, keyword: &Keyword) -> Parsed<StatementKind> {
        let (start, position, earlier) = (self.previous().span, self.position(), self.diagnostics.len());
        if self.at("=") && keyword.patterns().all(|(usage, _)| !usage.contains('=')) {
            return Err(self.keyword_as_variable(keyword, start));
        }
        let mut furthest: Option<(usize, Box<Diagnostic>)> = None;
        for (usage, statement) in keyword.patterns() {
            self.go_back_to(position);
            self.diagnostics.truncate(earlier);
            let (parts, mut arguments) = (parts_of(&mut &usage[keyword.name.len()..]), Vec::new());
            match self.match_parts(&parts, &mut arguments).and_then(|()| self.end_pattern(statement)) {
                Ok(()) => {
                    let statement = specialised(statement, &arguments, self.dialect.pc.promotion);
                    return Ok(self.call_statement(Builtin::PcStatement(statement), arguments, start));
                }
                Err(error) if furthest.as_ref().is_none_or(|&(best, _)| self.position() > best) => {
                    furthest = Some((self.position(), error));
                }
                Err(_) => {}
            }
        }
        let (position, mut error) = furthest.unwrap_or_else(|| (position, self.unexpected("a statement")));
        self.go_back_to(position);
        error.hint.get_or_insert_with(|| keyword.how_to_write());
        Err(error)
    }

    fn end_pattern(&mut self, statement: PcStatement) -> Parsed<()> {
        let surplus = self.upcoming().iter().take_while(|token| token.spelling() == ",").count();
        let position = self.position();
        self.go_back_to(position + surplus);
        let has_loose_list = matches!(statement, PcStatement::Color | PcStatement::Screen);
        if has_loose_list && surplus > 0 {
            self.skip_statement();
            let (span, cause) = (self.since(self.tokens[position].span), "there are too many values");
            return Err(match self.previous().spelling() {
                "," => self.no_value(),
                _ => self.error(Fault::BadValue, span, cause).into(),
            });
        }
        if !self.at_statement_end() {
            self.go_back_to(position);
            // Nothing after a jump is ever read.
            let jumps = matches!(statement, PcStatement::Resume | PcStatement::ReturnTo);
            let has_line = matches!(self.previous().kind, TokenKind::Number(_));
            return if jumps && has_line && self.dialect.reads_as_it_runs() {
                Ok(())
            } else {
                Err(self.unexpected("the end of the statement"))
            };
        }
        match statement {
            _ if self.previous().spelling() != "," || statement.may_end_in_comma() => Ok(()),
            PcStatement::Color => Err(self.no_value()),
            _ if surplus == 0 => Err(self.no_value()),
            _ => Err(self.syntax(self.previous().span, "nothing follows this comma").into()),
        }
    }

    fn match_parts(&mut self, parts: &[Part], arguments: &mut Vec<Expr>) -> Parsed<()> {
        for part in parts {
            let start = self.peek().span;
            let constant = |cursor: &Self, value| Expr::number(value, cursor.since(start));
            match part {
                Part::Literal(word) if self.eat_word(word) => {}
                Part::Literal(word) => return Err(self.missing(word)),
                Part::Value(name) => arguments.push(self.named_part(name)?),
                Part::Choice(choices) => match self.eat_choice(choices) {
                    Some(chosen) => arguments.push(constant(self, chosen as f64)),
                    None => return Err(self.unexpected(&choices.replace('|', " or "))),
                },
                Part::Optional { parts, repeats: true } => {
                    while self.at_start_of(parts) {
                        self.match_parts(parts, arguments)?;
                    }
                }
                Part::Optional { parts, .. } if self.at_start_of(parts) => {
                    self.match_parts(parts, arguments)?;
                    arguments.extend(is_flag(parts).then(|| constant(self, 0.0)));
                }
                Part::Optional { .. } => {
                    let gap = || Expr { kind: ExprKind::Omitted, ty: Type::Number, span: start.before() };
                    arguments.extend(std::iter::repeat_with(gap).take(slots(std::slice::from_ref(part))));
                }
            }
        }
        Ok(())
    }

    fn at_start_of(&mut self, parts: &[Part]) -> bool {
        let position = self.position();
        let is_there = match parts {
            [] => false,
            [Part::Literal(word), ..] => self.eat_word(word),
            [Part::Choice(choices), ..] => self.eat_choice(choices).is_some(),
            [Part::Value(name), ..] if is_line(name) => self.is_line_name(self.peek()),
            [Part::Value(_), ..] => self.at_value(),
            [Part::Optional { parts, .. }, rest @ ..] => self.at_start_of(parts) || self.at_start_of(rest),
        };
        self.go_back_to(position);
        is_there
    }

    fn at_value(&self) -> bool {
        match self.peek().kind {
            TokenKind::Keyword(keyword) => {
                keyword.name == "NOT"
                    || keyword.as_function().is_some()
                    || matches!(keyword.role, Role::Constant(_))
            }
            TokenKind::Symbol(symbol) => matches!(symbol, "(" | "-" | "+"),
            kind => matches!(kind, TokenKind::Name | TokenKind::Number(_) | TokenKind::Text { .. }),
        }
    }

    fn eat_choice(&mut self, choices: &str) -> Option<usize> {
        let position = self.position();
        choices.split('|').position(|choice| {
            let is_there = choice.split(' ').all(|word| self.eat_word(word));
            self.go_back_to(if is_there { self.position() } else { position });
            is_there
        })
    }

    /// Takes a word or a mark. A word such as OUTPUT is not reserved, so it may have been read as a name or as
    /// several keywords, and AS may even touch what follows it.
    fn eat_word(&mut self, word: &str) -> bool {
        let first = self.peek();
        if self.eat(word) {
            return true;
        }
        if self.at_end() || !starts_with(&self.source[first.span.start as usize..], word) {
            return false;
        }
        let (position, end) = (self.position(), first.span.start + word.len() as u32);
        if word == "AS" && first.kind == TokenKind::Name && first.span.end > end {
            let mut rest = tokenize(
                self.source,
                Span { start: end, ..first.span },
                self.dialect,
                KeywordMode::AsWritten,
            );
            rest.pop();
            self.tokens[position].span.end = end;
            self.tokens.splice(position + 1..position + 1, rest);
        }
        let last = self.upcoming().iter().take(word.len()).position(|token| token.span.end == end);
        last.map(|last| self.go_back_to(position + last + 1)).is_some()
    }

    /// Parses the value that a word of a usage stands for.
    fn named_part(&mut self, name: &str) -> Parsed<Expr> {
        let start = self.peek().span;
        let (ty, kind) = match name {
            _ if is_line(name) => return self.line_within(Reach::MainProgram),
            "letters" => return self.letters(),
            "digit" => return self.line_reference(),
            "variable$" | "element" => {
                let place = self.place()?;
                self.require(Type::of_name(name), place.ty(), place.span)?;
                if name == "element" && !place.is_element() {
                    return Err(self.missing("("));
                }
                (place.ty(), ExprKind::Reference(place))
            }
            "target" if self.dialect.is_structured() => match self.target()? {
                Expr { kind: ExprKind::Place(place), ty, .. } => (ty, ExprKind::Reference(place)),
                whole => {
                    if let ExprKind::Record(record) = &whole.kind {
                        self.bytes_of(record, whole.span)?;
                    }
                    return Ok(whole);
                }
            },
            "array" | "image" if self.dialect.is_structured() => return self.array_or_element(),
            "array" | "image" | "variable" => {
                let [second, third] = [1, 2].map(|at| self.upcoming().get(at).map_or("", |it| it.spelling()));
                let has_empty_brackets = (second, third) == ("(", ")");
                let place = if has_empty_brackets { self.place_within(&[])? } else { self.place()? };
                self.go_back_to(self.position() + 2 * usize::from(has_empty_brackets));
                match (name, place.is_element()) {
                    ("variable", false) if !has_empty_brackets => (place.ty(), ExprKind::Reference(place)),
                    ("image", true) => (place.ty(), ExprKind::Reference(place)),
                    _ => (place.ty(), ExprKind::Array(place.name)),
                }
            }
            _ => return self.value_of(Type::of_name(name)),
        };
        Ok(Expr { kind, ty, span: self.since(start) })
    }

    /// Parses a list such as `A-H, X`, and gives a number with a bit for each letter.
    pub fn letters(&mut self) -> Parsed<Expr> {
        let start = self.peek().span;
        let letter = |cursor: &mut Self| match *cursor.text(cursor.peek().span).as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => {
                cursor.advance();
                Ok(letter.to_ascii_uppercase() - b'A')
            }
            _ => Err(cursor.unexpected("a letter")),
        };
        let ranges = self.list(|cursor| {
            let first = letter(cursor)?;
            Ok(first..=if cursor.eat("-") { letter(cursor)? } else { first })
        })?;
        let bits = ranges.into_iter().flatten().fold(0, |bits: u32, letter| bits | 1 << letter);
        Ok(Expr::number(bits.into(), self.since(start)))
    }

    /// The error for a statement that the dialect knows, and that cannot work here.
    pub fn refused(&mut self, keyword: &Keyword) -> StatementKind {
        let start = self.previous().span;
        self.skip_statement();
        let cause = format!("{} is not supported in {}", keyword.name, self.dialect.name);
        let error = self.error(Fault::Unsupported, self.since(start), cause).hint(keyword.summary);
        StatementKind::Faulty { error: self.reported(error), held_data: false }
    }
}

/// Chooses the form of a statement that depends on what its argument is.
fn specialised(statement: PcStatement, arguments: &[Expr], promotion: Promotion) -> PcStatement {
    let (PcStatement::Randomize(_), [seed]) = (statement, arguments) else { return statement };
    let mut reads_clock = false;
    seed.walk(&mut |expr| {
        reads_clock |=
            matches!(expr.kind, ExprKind::Call(Builtin::PcFunction(PcFunction::Timer | PcFunction::Time), _))
    });
    if reads_clock {
        PcStatement::RandomizeByClock
    } else {
        PcStatement::Randomize(seed.number_type(promotion))
    }
}
