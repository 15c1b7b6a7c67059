//! Splits the body of one line into tokens.
//!
//! Invariant: lexing cannot fail. An unknown character becomes a token for the parser to report, and the last
//! token is always `End`.

use crate::characters::{CURLY_QUOTES, is_blank, is_inline_blank, is_quote, plain};
use crate::foreign::{Usage, basics_with};
use crate::source::starts_with;
use crate::{
    Dialect, Keyword, Role, Span, Verb, decimal_length, read_float, split_fields, typed_number, wide_number,
};
use std::borrow::Cow;
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TokenKind {
    Number(f64),
    Text {
        closed: bool,
    },
    Name,
    Keyword(&'static Keyword),
    Symbol(&'static str),
    Remark,
    /// All the values of a DATA statement, not yet split.
    Data,
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

/// How keywords are told from names. The parser tries the lenient modes only when `AsWritten` will not do.
#[derive(Clone, Copy)]
pub(crate) enum KeywordMode<'a> {
    AsWritten,
    /// Keywords may be in any case, except for words that are among these names.
    AnyCase(&'a BTreeSet<String>),
    /// Keywords are found anywhere, except inside these names, which are in capitals.
    RunTogether(&'a BTreeSet<String>),
}

const PAIRS: [&str; 3] = ["<>", "<=", ">="];
const SINGLES: &str = "+-*/\\^=<>()[],;:!";
/// The longest name that is looked for inside run-together text. The bound keeps that search linear.
const LONGEST_KNOWN_NAME: usize = 40;

impl Token {
    /// The spelling of a keyword or symbol in the dialect's tables, however it was typed.
    pub fn spelling(&self) -> &'static str {
        match self.kind {
            TokenKind::Keyword(keyword) => keyword.name,
            TokenKind::Symbol(symbol) => symbol,
            _ => "",
        }
    }

    /// Whether only a value can follow this token.
    fn needs_value(&self) -> bool {
        match self.kind {
            TokenKind::Symbol(symbol) => !matches!(symbol, ")" | ":" | ";" | ","),
            TokenKind::Keyword(keyword) => {
                matches!(keyword.role, Role::Operator | Role::Statement(Verb::If(_) | Verb::While))
            }
            _ => false,
        }
    }

    pub fn verb(&self) -> Option<Verb> {
        match self.kind {
            TokenKind::Keyword(&Keyword { role: Role::Statement(verb), .. }) => Some(verb),
            _ => None,
        }
    }
}

pub(crate) fn tokenize(source: &str, body: Span, dialect: &Dialect, mode: KeywordMode) -> Vec<Token> {
    let lexer = Lexer { dialect, mode };
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = source[body.range()].trim_start_matches(is_blank);
    while let Some(first) = rest.chars().next() {
        if dialect.is_structured()
            && let Some(next_row) = after_continuation(rest)
        {
            rest = next_row;
            continue;
        }
        let (kind, length) = match tokens.last().and_then(Token::verb) {
            Some(Verb::Remark) => (TokenKind::Remark, rest.len()),
            Some(Verb::Data) if first != ':' && dialect.is_pc() => {
                (TokenKind::Data, outside_quotes(rest, ':').next().unwrap_or(rest.len()))
            }
            Some(Verb::Data) if first != ':' => {
                (TokenKind::Data, split_fields(rest, &[':']).map_or(rest.len(), |(_, length)| length))
            }
            _ => lexer.token(rest, first, tokens.last()),
        };
        let start = body.end as usize - rest.len();
        let token = Token { kind, span: Span::new(start, start + length) };
        // A symbol that stands for REM, such as `'`, also ends the statement before it.
        if token.verb() == Some(Verb::Remark) && !first.is_ascii_alphabetic() {
            tokens.push(Token { kind: TokenKind::Symbol(":"), span: token.span.before() });
        }
        tokens.push(token);
        rest = rest[length..].trim_start_matches(is_blank);
    }
    tokens.push(Token { kind: TokenKind::End, span: body.after() });
    tokens
}

/// The text after a `_` that ends its row, and so joins the next row to it.
fn after_continuation(rest: &str) -> Option<&str> {
    let after = rest.strip_prefix('_')?.trim_start_matches(is_inline_blank);
    after.starts_with(['\r', '\n']).then(|| after.trim_start_matches(is_blank))
}

/// The offsets of a mark in a text, other than between quote marks.
pub(crate) fn outside_quotes(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let mut is_quoted = false;
    text.char_indices().filter_map(move |(at, c)| {
        is_quoted ^= is_quote(c);
        (c == mark && !is_quoted).then_some(at)
    })
}

struct Lexer<'a> {
    dialect: &'a Dialect,
    mode: KeywordMode<'a>,
}

impl Lexer<'_> {
    fn token(&self, rest: &str, first: char, before: Option<&Token>) -> (TokenKind, usize) {
        if let Some(alias) = self.alias(rest, first) {
            return alias;
        }
        let starts_statement = before.is_none_or(|token| matches!(token.spelling(), ":" | "THEN" | "ELSE"));
        if starts_statement && let Some(keyword) = self.unreserved_statement(rest) {
            return (TokenKind::Keyword(keyword), keyword.name.len());
        }
        if let Some(length) = self.keyword_with_dollar(rest, starts_statement) {
            return (TokenKind::Name, length);
        }
        match (first, self.mode) {
            // The fields after an element's bracket are one name, as are those after a variable.
            ('.', _)
                if self.dialect.is_structured()
                    && rest[1..].starts_with(|c: char| c.is_ascii_alphabetic()) =>
            {
                let stem = self.stem_length(rest);
                (TokenKind::Name, stem + self.suffix_length(&rest[stem..]))
            }
            ('0'..='9' | '.' | '&', _) if self.dialect.is_typed() => {
                match if self.dialect.has_longs() { wide_number(rest) } else { typed_number(rest) } {
                    number if first == '&' && !rest[..number.length].contains(char::is_alphanumeric) => {
                        symbol(rest, first)
                    }
                    number => (TokenKind::Number(number.value), number.length),
                }
            }
            ('0'..='9', _) => self.number(rest),
            ('.', _) if self.dialect.numbers.may_start_with_point && decimal_length(rest) > 0 => {
                self.number(rest)
            }
            ('A'..='Z' | 'a'..='z', KeywordMode::RunTogether(names)) => {
                self.run_together(rest, names, before.is_some_and(Token::needs_value))
            }
            ('A'..='Z' | 'a'..='z', _) => self.word(rest),
            ('_', _) if self.is_name_byte(b'_') => self.word(rest),
            _ if is_quote(first) => self.text(rest, first),
            _ => symbol(rest, first),
        }
    }

    fn alias(&self, rest: &str, first: char) -> Option<(TokenKind, usize)> {
        let initial = plain(first).to_ascii_uppercase();
        self.dialect
            .words
            .aliases
            .iter()
            .filter(|(alias, _)| char::from(alias.as_bytes()[0]) == initial)
            .find_map(|&(alias, meaning)| {
                let after = alias.split(' ').try_fold(rest, |rest, part| {
                    let rest = rest.trim_start_matches(is_inline_blank);
                    match part {
                        "'" => rest.strip_prefix(|c| plain(c) == '\''),
                        _ => starts_with(rest, part).then(|| &rest[part.len()..]),
                    }
                })?;
                // Where keywords never run together, ENDTYPE and ONKEY are names.
                let is_joined =
                    || alias.contains(' ') && !rest[..rest.len() - after.len()].contains(is_inline_blank);
                if self.dialect.is_structured() && first.is_ascii_alphabetic() && is_joined() {
                    return None;
                }
                let is_numbered = alias.ends_with("USR") && after.starts_with(|c: char| c.is_ascii_digit());
                let splits_a_word = alias.ends_with(|c: char| c.is_ascii_alphabetic())
                    && self.stem_length(after) > usize::from(is_numbered);
                let kind =
                    self.dialect.keyword(meaning).map_or(TokenKind::Symbol(meaning), TokenKind::Keyword);
                (!splits_a_word || matches!(self.mode, KeywordMode::RunTogether(_)))
                    .then_some((kind, rest.len() - after.len()))
            })
    }

    /// Matches a statement whose keyword is not reserved. A number may follow it without a space, but a word
    /// that is being assigned or subscripted is a name.
    fn unreserved_statement(&self, rest: &str) -> Option<&'static Keyword> {
        let word = self.dialect.words.unreserved.iter().find(|word| starts_with(rest, word))?;
        let after = rest[word.len()..]
            .trim_start_matches(|c: char| c.is_ascii_digit() && !self.dialect.is_structured());
        let is_element = || {
            let mut depth = 0;
            let end = after.find(|c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0 && c == ')'
            });
            !self.dialect.is_pc()
                || end.is_some_and(|end| after[end + 1..].trim_start().starts_with(['=', '.']))
        };
        let is_name = self.stem_length(after) + self.suffix_length(after) > 0
            || after.trim_start().starts_with('=')
            || (after.trim_start().starts_with('(') && is_element());
        self.dialect.keyword(word).filter(|_| !is_name)
    }

    fn is_reserved(&self, keyword: &Keyword) -> bool {
        !self.dialect.words.unreserved.contains(&keyword.name)
    }

    /// The length of a name that is a keyword with a dollar sign, such as `LINE$`. `REM$` and `DATA$` may
    /// instead be statements whose text starts with that sign.
    fn keyword_with_dollar(&self, rest: &str, starts_statement: bool) -> Option<usize> {
        let stem = self.stem_length(rest.get(..LONGEST_KNOWN_NAME).unwrap_or(rest));
        let after = rest[stem..].strip_prefix('$').filter(|_| self.dialect.words.dollar_makes_name)?;
        let keyword = self.dialect.keyword_in_any_case(&rest[..stem])?;
        let is_text = matches!(keyword.role, Role::Statement(Verb::Remark | Verb::Data))
            && starts_statement
            && !after.trim_start().starts_with(['=', '(']);
        (!is_text && self.dialect.keyword_in_any_case(&rest[..=stem]).is_none()).then_some(stem + 1)
    }

    fn number(&self, rest: &str) -> (TokenKind, usize) {
        let mut length = decimal_length(rest);
        let mantissa = rest[..length].split(['e', 'E']).next().unwrap_or_default();
        let mut digits = Cow::from(&rest[..length]);
        if !self.dialect.numbers.may_have_exponent {
            (length, digits) = (mantissa.len(), mantissa.into());
        } else if let Some(exponent) = self.exponent(&rest[length..]).filter(|_| mantissa.len() == length) {
            digits = format!("{mantissa}e{}", exponent[1..].chars().map(plain).collect::<String>()).into();
            length += exponent.len();
        }
        let value = if self.dialect.numbers.are_single {
            read_float::<f32>(&digits).map(f64::from)
        } else {
            read_float(&digits)
        };
        let suffix = if rest[length..].starts_with('$') { 0 } else { self.suffix_length(&rest[length..]) };
        (value.map_or(TokenKind::Unknown, TokenKind::Number), length + suffix)
    }

    /// The exponent that a text starts with. Its minus may be a dash.
    fn exponent<'t>(&self, rest: &'t str) -> Option<&'t str> {
        let marks: &[char] =
            if self.dialect.numbers.exponent_may_be_d { &['E', 'e', 'D', 'd'] } else { &['E', 'e'] };
        let signed = rest.strip_prefix(marks)?;
        let digits = signed.strip_prefix(|c| matches!(plain(c), '+' | '-')).unwrap_or(signed);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        (after.len() < digits.len()).then(|| &rest[..rest.len() - after.len()])
    }

    fn is_name_byte(&self, byte: u8) -> bool {
        byte.is_ascii_alphanumeric() || self.dialect.words.name_marks.as_bytes().contains(&byte)
    }

    fn stem_length(&self, rest: &str) -> usize {
        rest.bytes().take_while(|&byte| self.is_name_byte(byte)).count()
    }

    fn suffix_length(&self, rest: &str) -> usize {
        usize::from(rest.starts_with(|c| self.dialect.words.suffixes.contains(c)))
    }

    fn word(&self, rest: &str) -> (TokenKind, usize) {
        let stem = self.stem_length(rest);
        let whole = stem + self.suffix_length(&rest[stem..]);
        let case_matters = self.dialect.words.case_matters;
        let keyword = |length: usize| {
            let exact = if case_matters { self.dialect.keyword(&rest[..length]) } else { None };
            let may_differ = !case_matters
                || matches!(self.mode, KeywordMode::AnyCase(names) if !names.contains(&rest[..stem]));
            let loose = || if may_differ { self.dialect.keyword_in_any_case(&rest[..length]) } else { None };
            exact
                .or_else(loose)
                .filter(|keyword| self.is_reserved(keyword))
                .map(|keyword| (TokenKind::Keyword(keyword), length))
        };
        let before_suffix = || if whole > stem { keyword(stem) } else { None };
        keyword(whole).or_else(before_suffix).unwrap_or((TokenKind::Name, whole))
    }

    /// Reads a word from text without spaces, in which a name ends where a keyword begins. A keyword that
    /// cannot stand at this point is skipped, so `A=XORB` is `X OR B`.
    fn run_together(&self, rest: &str, names: &BTreeSet<String>, needs_value: bool) -> (TokenKind, usize) {
        let keyword_at = |rest: &str| {
            let lacks_bracket = |keyword: &Keyword| {
                let is_call = matches!(keyword.role, Role::Function(_) | Role::Spacing(_));
                is_call
                    && keyword.usages().all(|usage| usage.contains('('))
                    && !rest[keyword.name.len()..].trim_start().starts_with('(')
            };
            let initial = rest.bytes().next()?.to_ascii_uppercase();
            let fits = self.dialect.rows().filter(|keyword| {
                keyword.name.as_bytes()[0] == initial
                    && starts_with(rest, keyword.name)
                    && !lacks_bracket(keyword)
                    && self.is_reserved(keyword)
            });
            fits.max_by_key(|keyword| keyword.name.len())
        };
        let starts_value = |keyword: &&Keyword| {
            matches!(keyword.role, Role::Function(_) | Role::Spacing(_))
                || keyword.usage.starts_with(keyword.name) && keyword.role == Role::Operator
        };
        let is_whole_word = |keyword: &Keyword| {
            let after = &rest[keyword.name.len()..];
            self.stem_length(after) + self.suffix_length(after) == 0
        };
        let keyword = keyword_at(rest)
            .filter(|keyword| !needs_value || starts_value(keyword) || is_whole_word(keyword));
        let stem_bytes = rest.bytes().take(LONGEST_KNOWN_NAME).take_while(|&byte| self.is_name_byte(byte));
        let capitals: String = stem_bytes.map(|byte| char::from(byte.to_ascii_uppercase())).collect();
        // POINT( is a function of another BASIC, and not PO and INT(.
        if keyword.is_none()
            && rest[capitals.len()..].starts_with('(')
            && basics_with(&capitals, Usage::Call).next().is_some()
        {
            return (TokenKind::Name, capitals.len());
        }
        let shortest = keyword.map_or(1, |keyword| keyword.name.len() + 1);
        let known = (shortest..=capitals.len()).rfind(|&length| names.contains(&capitals[..length]));
        if let (Some(keyword), None) = (keyword, known) {
            return (TokenKind::Keyword(keyword), keyword.name.len());
        }
        let goes_on = |&end: &usize| {
            rest.as_bytes().get(end).is_some_and(|&byte| self.is_name_byte(byte))
                && keyword_at(&rest[end..]).is_none()
        };
        let stem = (known.unwrap_or(1)..).find(|end| !goes_on(end)).unwrap_or(rest.len());
        (TokenKind::Name, stem + self.suffix_length(&rest[stem..]))
    }

    /// Reads a string literal. A curly quote closes a string that opens with `"` only if no `"` closes it.
    fn text(&self, rest: &str, opening: char) -> (TokenKind, usize) {
        let doubles = self.dialect.strings.double_their_quotes;
        let mut first_curly_end = None;
        let mut characters = rest.char_indices().skip(1).peekable();
        let mut row_end = rest.len();
        while let Some((offset, c)) = characters.next() {
            let after = offset + c.len_utf8();
            match c {
                '"' if doubles && characters.next_if(|&(_, next)| next == '"').is_some() => {}
                '"' => return (TokenKind::Text { closed: true }, after),
                _ if CURLY_QUOTES.contains(&c) && opening != '"' => {
                    let is_doubled = doubles && characters.next_if(|&(_, next)| is_quote(next)).is_some();
                    if !is_doubled {
                        return (TokenKind::Text { closed: true }, after);
                    }
                }
                _ if CURLY_QUOTES.contains(&c) => first_curly_end = first_curly_end.or(Some(after)),
                '\r' | '\n' => {
                    row_end = offset;
                    break;
                }
                _ => {}
            }
        }
        (TokenKind::Text { closed: first_curly_end.is_some() }, first_curly_end.unwrap_or(row_end))
    }
}

fn symbol(rest: &str, first: char) -> (TokenKind, usize) {
    let after_gap = rest[first.len_utf8()..].trim_start_matches(is_inline_blank);
    if let Some(pair) = PAIRS.iter().find(|pair| pair.starts_with(first) && after_gap.starts_with(&pair[1..]))
    {
        return (TokenKind::Symbol(pair), rest.len() - after_gap.len() + 1);
    }
    let kind =
        SINGLES.find(plain(first)).map_or(TokenKind::Unknown, |at| TokenKind::Symbol(&SINGLES[at..=at]));
    (kind, first.len_utf8())
}

/// The text between a string's quote marks. If the opening quote is curly, curly quotes inside become plain
/// ones.
pub(crate) fn between_quotes(literal: &str, closed: bool) -> Cow<'_, str> {
    let mut characters = literal.chars();
    let is_plain = characters.next() == Some('"');
    if closed {
        characters.next_back();
    }
    if is_plain { characters.as_str().into() } else { characters.as_str().replace(CURLY_QUOTES, "\"").into() }
}
