//! The grammar of types: AS, TYPE and its fields, DEFINT and its kin, and the defaults for arrays.
//!
//! Invariant: a TYPE can hold only those that stand above it, so no record holds itself.

use crate::lexer::TokenKind;
use crate::limits::{RECORD_FIELDS, RECORD_NESTING};
use crate::outline::SymbolKind;
use crate::parser::cursor::{Cursor, Parsed};
use crate::resolve::constants::Constant;
use crate::resolve::symbols::Detail;
use crate::resolve::word::{DataType, Word};
use crate::source::starts_with;
use crate::types::{NameType, Type};
use crate::{Fault, Span, quote};

const LONGEST_FIXED_STRING: f64 = 32_767.0;

impl Cursor<'_> {
    /// Parses AS and a type, if they come next. The type must agree with any suffix of the `word` that it is for.
    pub(super) fn as_clause(&mut self, word: &Word) -> Parsed<Option<DataType>> {
        if !self.eat("AS") {
            return Ok(None);
        }
        let start = self.peek().span;
        let ty = self.data_type()?;
        if word.suits(ty) {
            return Ok(Some(ty));
        }
        let cause = format!("the suffix of {} says another type than this", quote(self.text(word.span)));
        let suffix = Span { start: word.span.end - 1, ..word.span };
        Err(self
            .error(Fault::TypeMismatch, self.since(start), cause)
            .fix("Remove the suffix", suffix, "")
            .into())
    }

    fn data_type(&mut self) -> Parsed<DataType> {
        let Some(ty) = DataType::named(self.peek().spelling()) else {
            if self.peek().kind != TokenKind::Name {
                return Err(self.unexpected("a type").hint(TYPES).into());
            }
            let word = self.word()?;
            let found = self.symbols().named(None, SymbolKind::Type, &word.stem);
            let Some(id) = found else { return Err(self.unknown_type(&word)) };
            self.symbols().mention(id, word.span);
            return Ok(DataType::Record(id));
        };
        self.advance();
        if ty != DataType::Text || !self.eat("*") {
            return Ok(ty);
        }
        let length = self.value_of(Type::Number)?;
        match self.constant(&length)? {
            Constant::Number(count, _) if (1.0..=LONGEST_FIXED_STRING).contains(&count) => {
                Ok(DataType::Fixed(count as u32))
            }
            _ => Err(self
                .error(Fault::BadValue, length.span, "a fixed string has from 1 to 32767 characters")
                .into()),
        }
    }

    fn unknown_type(&self, word: &Word) -> Box<crate::Diagnostic> {
        let cause = format!("no TYPE above this is called {}", quote(self.text(word.span)));
        let error = self.named_error("Type not defined", Fault::Syntax, word.span, cause);
        let own = self.symbols().resembling(None, SymbolKind::Type, word).map(str::to_owned);
        let built_in = ["INTEGER", "LONG", "SINGLE", "DOUBLE", "STRING"];
        let built_in = built_in.into_iter().find(|name| strsim::osa_distance(name, &word.stem) == 1);
        Box::new(match own.as_deref().or(built_in) {
            Some(meant) => error.hint(format!("Did you mean {meant}?")).respell(meant),
            None if word.stem == "BOOLEAN" => {
                error.hint("Use INTEGER, with -1 for true and 0 for false.").respell("INTEGER")
            }
            None => error.hint(TYPES),
        })
    }

    pub(super) fn type_header(&mut self, extent: Span) -> Parsed<usize> {
        self.advance();
        let word = self.plain_word()?;
        if self.symbols().named(None, SymbolKind::Type, &word.stem).is_some() {
            return Err(self.duplicate(&word, "a TYPE"));
        }
        let mut symbols = self.symbols();
        let id = symbols.add(self.source, &word, SymbolKind::Type, None, DataType::Text);
        let entry = &mut symbols.entries[id];
        entry.detail = Detail::Type { fields: Vec::new(), depth: 1 };
        (entry.symbol.extent, entry.symbol.is_global) = (Some(extent), true);
        entry.symbol.signature = format!("TYPE {}", entry.symbol.name);
        Ok(id)
    }

    /// Parses one field, and adds it to its TYPE unless the first line of that has an error.
    pub(super) fn field_declaration(&mut self, owner: Option<usize>) -> Parsed<()> {
        // A field always follows a point where it is used, so it cannot be mistaken for a keyword.
        if matches!(self.peek().kind, TokenKind::Keyword(_)) && self.peek_second().spelling() == "AS" {
            let at = self.position();
            self.tokens[at].kind = TokenKind::Name;
        }
        let word = self.plain_word()?;
        if self.at("(") {
            let error = self.syntax(self.peek().span, "a field cannot be an array");
            return Err(error.hint("Make an array of these records, or an array beside them.").into());
        }
        let ty = match self.as_clause(&word)? {
            Some(ty) => ty,
            None => {
                return Err(self
                    .missing("AS")
                    .hint("Each line of a TYPE is a field, such as x AS INTEGER.")
                    .into());
            }
        };
        owner.map_or(Ok(()), |owner| self.add_field(owner, &word, ty))
    }

    fn add_field(&mut self, owner: usize, word: &Word, ty: DataType) -> Parsed<()> {
        if ty == DataType::Record(owner) {
            return Err(self
                .syntax(self.previous().span, "a TYPE cannot hold a record of its own kind")
                .into());
        }
        if self.symbols().named(Some(owner), SymbolKind::Field, &word.stem).is_some() {
            return Err(self.duplicate(word, "a field of this TYPE"));
        }
        let mut symbols = self.symbols();
        let spelling = format!("{}{}", word.stem, ty.suffix());
        let (added, inner_depth) = match ty {
            DataType::Record(inner) => match &symbols.entries[inner].detail {
                Detail::Type { fields, depth } => {
                    (fields.iter().map(|it| format!("{spelling}.{it}")).collect(), *depth)
                }
                _ => (Vec::new(), 0),
            },
            _ => (vec![spelling], 0),
        };
        let cause = match () {
            _ if symbols.fields_of(owner).len() + added.len() > RECORD_FIELDS => {
                format!("a record would have more than {RECORD_FIELDS} fields, which is the limit")
            }
            _ if inner_depth >= RECORD_NESTING => {
                format!("records would lie more than {RECORD_NESTING} deep, which is the limit")
            }
            _ if added.is_empty() => format!("{} has no fields", quote(&symbols.type_name(ty))),
            _ => String::new(),
        };
        if !cause.is_empty() {
            return Err(self.syntax(word.span, cause).into());
        }
        let id = symbols.add(self.source, word, SymbolKind::Field, Some(owner), ty);
        symbols.entries[id].symbol.signature =
            format!("{} AS {}", self.text(word.span), symbols.type_name(ty));
        let entry = &mut symbols.entries[owner];
        entry.symbol.members.push(id);
        if let Detail::Type { fields, depth } = &mut entry.detail {
            fields.extend(added);
            *depth = (inner_depth + 1).max(*depth);
        }
        Ok(())
    }

    /// Takes a name that has neither a suffix nor a point.
    fn plain_word(&mut self) -> Parsed<Word> {
        let word = self.word()?;
        if word.suffix.is_some() || word.stem.contains('.') {
            let error = self.syntax(word.span, "the name of a TYPE or a field has no suffix and no point");
            return Err(error.hint("AS gives a field its type, as in title AS STRING * 20.").into());
        }
        Ok(word)
    }

    /// Parses DEFINT or one of its kin.
    pub(super) fn default_type(&mut self, ty: NameType) -> Parsed<()> {
        self.advance();
        let letters = self.letters()?.constant().unwrap_or(0.0) as u32;
        let (end, places) = (self.previous().span.end, &mut self.symbols().letters);
        let mut declarations = *places.at(end);
        declarations.declare(letters, ty);
        places.0.push((end, declarations));
        Ok(())
    }

    pub(super) fn option_base(&mut self) -> Parsed<()> {
        self.advance();
        let span = self.peek().span;
        let base = ["0", "1"]
            .iter()
            .position(|digit| *digit == self.text(span))
            .ok_or_else(|| self.unexpected("0 or 1"))?;
        self.advance();
        if *self.symbols().array_base.get_or_insert(base as u32) != base as u32 {
            return Err(self
                .error(Fault::DefinedTwice, span, "an earlier OPTION BASE says otherwise")
                .into());
        }
        Ok(())
    }

    /// Whether a remark switches `$DYNAMIC` on or off, if it does either.
    pub(super) fn dynamic_switch(&self, remark: Span) -> Option<bool> {
        let switches = [("$DYNAMIC", true), ("$STATIC", false)];
        switches
            .into_iter()
            .find(|(word, _)| starts_with(self.text(remark), word))
            .map(|(_, is_dynamic)| is_dynamic)
    }
}

const TYPES: &str = "The types are INTEGER, LONG, SINGLE, DOUBLE, STRING, and those that TYPE defines.";
