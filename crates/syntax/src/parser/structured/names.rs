//! The grammar of names in a structured program: variables, elements, fields and constants.
//!
//! Invariant: every use of a name is recorded for the outline, and one that nothing declares is a new variable.

use crate::lexer::TokenKind;
use crate::limits::{FIELDS_COMPILED, STRUCTURED_NAME};
use crate::outline::SymbolKind;
use crate::parser::cursor::{Cursor, Parsed};
use crate::resolve::symbols::{Detail, Symbols};
use crate::resolve::word::{DataType, Word};
use crate::tree::{Expr, ExprKind, Place, Record, Type};
use crate::{Diagnostic, Fault, Span, quote};
use std::cell::RefMut;

impl<'a> Cursor<'a> {
    pub(super) fn symbols(&self) -> RefMut<'a, Symbols> {
        self.symbols.expect("a structured program is always parsed with its table").borrow_mut()
    }

    /// An error that the dialect has a name for, but no number.
    pub(super) fn named_error(&self, name: &str, fault: Fault, span: Span, cause: String) -> Diagnostic {
        Diagnostic::refusal(span, format!("{name}: {cause}")).with_fault(fault)
    }

    pub(super) fn duplicate(&self, word: &Word, what: &str) -> Box<Diagnostic> {
        let cause = format!("{} is {what} already", quote(self.text(word.span)));
        self.error(Fault::DefinedTwice, word.span, cause).hint("Choose another name.").into()
    }

    /// Takes a name. FN may stand apart from the rest of it.
    pub(super) fn word(&mut self) -> Parsed<Word> {
        let start = self.peek();
        let written = self.text(start.span);
        if start.kind != TokenKind::Name || written.starts_with('.') {
            return Err(self.not_a_variable());
        }
        if written.starts_with('_') {
            return Err(self.word_of_qb64(start.span));
        }
        self.advance();
        if written.eq_ignore_ascii_case("FN") && self.peek().kind == TokenKind::Name {
            self.advance();
        }
        let word = Word::new(self.source, self.since(start.span));
        if word.stem.split('.').any(|part| part.len() > STRUCTURED_NAME) {
            let cause = format!("{} has more than {STRUCTURED_NAME} characters", quote(written));
            return Err(self.named_error("Identifier too long", Fault::Syntax, word.span, cause).into());
        }
        Ok(word)
    }

    pub(super) fn word_of_qb64(&self, span: Span) -> Box<Diagnostic> {
        let word = self.text(span).to_ascii_uppercase();
        if word == "_" {
            return self
                .syntax(span, "`_` joins rows, and only at the end of one that has another below it")
                .into();
        }
        let cause = format!("{} is a word of QB64 that {} does not have", quote(&word), self.dialect.name);
        let error = self.error(Fault::Unsupported, span, cause);
        let is_near =
            |name: &&str| name.starts_with('_') && word.len() < 16 && strsim::osa_distance(name, &word) == 1;
        Box::new(match (self.dialect.advice_on(&word), self.dialect.rows().map(|it| it.name).find(is_near)) {
            (Some(advice), _) => error.hint(advice),
            (None, Some(meant)) => error.hint(format!("Did you mean {meant}?")).respell(meant),
            (None, None) => {
                error.hint("The reference lists the words of QB64 that it has, which start with _.")
            }
        })
    }

    /// The variable or array that a word stands for, which is a new one if nothing has that name yet.
    pub(super) fn variable_named(&mut self, word: &Word, is_array: bool) -> usize {
        let (mut symbols, kind) =
            (self.symbols(), if is_array { SymbolKind::Array } else { SymbolKind::Variable });
        if let Some(id) = symbols.visible(kind, word) {
            symbols.mention(id, word.span);
            return id;
        }
        let (home, ty) = (symbols.home_of(symbols.scope_at(word.span.start)), symbols.type_of(word));
        let is_static = symbols.is_static(home);
        symbols.add_variable(self.source, word, (kind, home), ty, is_static)
    }

    /// The names in the tree that hold a variable or an array.
    pub(super) fn storage_of(&mut self, id: usize, span: Span) -> Parsed<Vec<String>> {
        let (spelling, ty) = self.symbols().spelling_and_type(id);
        self.storage(&spelling, ty, span)
    }

    fn storage(&mut self, spelling: &str, ty: DataType, span: Span) -> Parsed<Vec<String>> {
        let names = self.symbols().storage(spelling, ty);
        match names {
            Some(names) if names.is_empty() => {
                Err(self.syntax(span, "this record's TYPE has no fields").into())
            }
            Some(names) => Ok(names),
            None => {
                let cause = format!(
                    "the uses of whole records come to more than the limit of {FIELDS_COMPILED} fields"
                );
                Err(self.error(Fault::OutOfMemory, span, cause).into())
            }
        }
    }

    /// Parses a name in an expression: a constant, a call of a function, or a place.
    pub fn resolved_value(&mut self) -> Parsed<(ExprKind, Type)> {
        let word = self.word()?;
        let value = match self.constant_or_function(&word) {
            Some((id, SymbolKind::Constant)) => {
                let mut symbols = self.symbols();
                symbols.mention(id, word.span);
                let Detail::Constant(constant) = &symbols.entries[id].detail else {
                    return Err(self.no_value());
                };
                constant.literal(word.span)
            }
            Some((id, _)) => self.function_call(id, &word)?,
            None => {
                self.refuse_missing_function(&word)?;
                self.place_or_record(word)?
            }
        };
        Ok((value.kind, value.ty))
    }

    /// The constant or the function that a word stands for, unless a local hides it.
    fn constant_or_function(&self, word: &Word) -> Option<(usize, SymbolKind)> {
        let (symbols, has_bracket) = (self.symbols(), self.at("("));
        let scope = symbols.scope_at(word.span.start);
        let local = if has_bracket { SymbolKind::Array } else { SymbolKind::Variable };
        if scope.is_some() && symbols.in_scope(scope, local, word).is_some() {
            return None;
        }
        let constant = symbols.visible(SymbolKind::Constant, word).filter(|_| !has_bracket);
        let as_defined = || {
            let suffix = Some(symbols.type_by_letter(word, word.stem.strip_prefix("FN")?));
            symbols.in_scope(None, SymbolKind::Function, &Word { suffix, ..word.clone() })
        };
        let function = || as_defined().or_else(|| symbols.in_scope(None, SymbolKind::Function, word));
        constant.or_else(function).map(|id| (id, symbols.entries[id].symbol.kind))
    }

    /// Refuses a name that would pass for an empty array or variable, though it is meant as a function.
    fn refuse_missing_function(&self, word: &Word) -> Parsed<()> {
        let kind = if self.at("(") { SymbolKind::Array } else { SymbolKind::Variable };
        let (symbols, written) = (self.symbols(), self.text(word.span));
        if symbols.visible(kind, word).is_some() {
            return Ok(());
        }
        let is_listed =
            |list: &str| list.split_ascii_whitespace().any(|name| name.eq_ignore_ascii_case(written));
        let error = if symbols.undefined_functions.contains(&word.stem) {
            let cause = format!("{} is declared, but no FUNCTION defines it", quote(written));
            self.error(Fault::NoSuchFunction, word.span, cause)
        } else if self.at("(") && symbols.named(None, SymbolKind::Sub, &word.stem).is_some() {
            let error = self.syntax(word.span, format!("{} is a SUB, so it gives no value", quote(written)));
            error.hint("To give a value back, write it as a FUNCTION.")
        } else if self.at("(") && is_listed(self.dialect.unsupported.1) {
            let cause = format!("{} is not supported in {}", word.stem, self.dialect.name);
            let hint = self.dialect.advice_on(written).map(str::to_owned);
            Diagnostic { hint, ..self.error(Fault::Unsupported, word.span, cause) }
        } else {
            return Ok(());
        };
        Err(error.into())
    }

    /// Parses something that can be set: a place, a whole record, or inside a function its name.
    pub fn target(&mut self) -> Parsed<Expr> {
        let word = self.word()?;
        let Some((id, kind)) = self.constant_or_function(&word) else { return self.place_or_record(word) };
        let (mut symbols, span, written) = (self.symbols(), word.span, quote(self.text(word.span)));
        symbols.mention(id, span);
        if symbols.scope_at(span.start) == Some(id) && !self.at("(") {
            let place = Place { name: symbols.result_of(id), subscripts: Vec::new(), span };
            return Ok(Expr { ty: place.ty(), kind: ExprKind::Place(place), span });
        }
        let (cause, hint) = match kind {
            SymbolKind::Constant => {
                (format!("{written} is a constant, so it cannot change"), "Use a variable of another name.")
            }
            _ => (
                format!("{written} is a function, so it cannot be a variable"),
                "Only the function itself sets its value, by its name without brackets. Elsewhere, choose another name.",
            ),
        };
        Err(self.error(Fault::DefinedTwice, span, cause).hint(hint).into())
    }

    /// Parses something that can be set, and is no whole record.
    pub fn resolved_place(&mut self) -> Parsed<Place> {
        let Expr { kind, ty, span } = self.target()?;
        if let ExprKind::Place(place) = kind {
            Ok(place)
        } else {
            Err(self.wrong_type(Type::Number, ty, span))
        }
    }

    fn place_or_record(&mut self, word: Word) -> Parsed<Expr> {
        let (start, mut subscripts, mut fields) = (word.span, Vec::new(), Vec::new());
        let parts = if word.stem.contains('.') { word.parts(self.source) } else { Vec::new() };
        let is_record = |first: &&Word| {
            let symbols = self.symbols();
            symbols
                .visible(SymbolKind::Variable, first)
                .is_some_and(|id| symbols.entries[id].symbol.record.is_some())
        };
        let id = if let Some(first) = parts.first().filter(is_record) {
            fields = parts[1..].to_vec();
            self.variable_named(first, false)
        } else if self.eat("(") {
            subscripts = self
                .nested(|cursor| cursor.list(|cursor| cursor.value_of(Type::Number)))
                .map_err(|error| self.explain_as_call(&word, error))?;
            self.expect(")")?;
            if self.peek().kind == TokenKind::Name && self.text(self.peek().span).starts_with('.') {
                let span = self.advance().span;
                fields = Word::new(self.source, Span { start: span.start + 1, ..span }).parts(self.source);
            }
            self.variable_named(&word, true)
        } else {
            self.variable_named(&word, false)
        };
        let (mut name, mut ty) = self.symbols().spelling_and_type(id);
        for field in &fields {
            let (spelling, field_type) = self.field_of(ty, field)?;
            (name, ty) = (format!("{name}.{spelling}"), field_type);
        }
        let span = self.since(start);
        let kind = match ty {
            DataType::Record(record) => ExprKind::Record(Box::new(Record {
                fields: self.storage(&name, ty, span)?,
                subscripts,
                ty: record,
            })),
            _ => ExprKind::Place(Place { name, subscripts, span }),
        };
        Ok(Expr { kind, ty: ty.value_type(), span })
    }

    /// Rewords an error in a subscript, if no array has the name, since a function was probably meant.
    fn explain_as_call(&self, word: &Word, error: Box<Diagnostic>) -> Box<Diagnostic> {
        let symbols = self.symbols();
        if error.fault != Some(Fault::TypeMismatch) || symbols.visible(SymbolKind::Array, word).is_some() {
            return error;
        }
        let written = self.text(word.span);
        let error = self.error(
            Fault::NoSuchFunction,
            word.span,
            format!("no function or array is called {}", quote(written)),
        );
        Box::new(match symbols.resembling(None, SymbolKind::Function, word) {
            Some(meant) => error.hint(format!("Did you mean {meant}?")).respell(meant),
            None => Diagnostic { hint: self.dialect.advice_on_unknown(written), ..error },
        })
    }

    fn field_of(&mut self, ty: DataType, field: &Word) -> Parsed<(String, DataType)> {
        let (mut symbols, written) = (self.symbols(), quote(self.text(field.span)));
        let missing = |cause| self.named_error("Element not defined", Fault::Syntax, field.span, cause);
        let DataType::Record(owner) = ty else {
            let error = missing(format!("what stands before {written} is no record, so it has no fields"));
            return Err(error
                .hint("Declare it AS a TYPE. A procedure sees it only if it is SHARED, or is a parameter.")
                .into());
        };
        let Some(id) = symbols
            .named(Some(owner), SymbolKind::Field, &field.stem)
            .filter(|&id| field.suits(symbols.entries[id].ty))
        else {
            let error = missing(format!("{} has no field {written}", symbols.type_name(ty)));
            return Err(Box::new(match symbols.resembling(Some(owner), SymbolKind::Field, field) {
                Some(meant) => error.hint(format!("Did you mean {meant}?")).respell(meant),
                None => error,
            }));
        };
        symbols.mention(id, field.span);
        Ok(symbols.spelling_and_type(id))
    }

    /// Parses the name of a whole array, with or without empty brackets, and gives its symbol.
    pub(super) fn whole_array(&mut self) -> Parsed<usize> {
        let word = self.word()?;
        if self.at("(") && self.peek_second().spelling() == ")" {
            self.skip_brackets()?;
        }
        Ok(self.variable_named(&word, true))
    }

    /// Parses a whole array or one of its elements, as the place of a picture.
    pub fn array_or_element(&mut self) -> Parsed<Expr> {
        let start = self.peek().span;
        let [second, third] = [1, 2].map(|at| self.upcoming().get(at).map_or("", |it| it.spelling()));
        if second == "(" && third != ")" {
            let place = self.resolved_place()?;
            return Ok(Expr { ty: place.ty(), span: place.span, kind: ExprKind::Reference(place) });
        }
        let id = self.whole_array()?;
        let ((name, ty), span) = (self.symbols().spelling_and_type(id), self.since(start));
        self.require(Type::Number, ty.value_type(), span)?;
        Ok(Expr { kind: ExprKind::Array(name), ty: Type::Number, span })
    }
}
