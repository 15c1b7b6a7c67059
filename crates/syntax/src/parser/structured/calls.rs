//! The grammar of calls: of a SUB, of a function, and of the built-ins that take a whole array or record.
//!
//! Invariant: a call that parses has one argument of the right type for each of its procedure's parameters.

use crate::builtin::PcFunction;
use crate::lexer::TokenKind;
use crate::outline::{BlockKind, SymbolKind};
use crate::parser::cursor::{Cursor, Parsed};
use crate::resolve::symbols::Detail;
use crate::resolve::word::{DataType, Word};
use crate::tree::{Expr, ExprKind, Record, StatementKind, Type};
use crate::{Builtin, Diagnostic, Fault, Span, quote};

impl Cursor<'_> {
    /// The SUB that the next name stands for.
    pub(super) fn sub_at_cursor(&self) -> Option<usize> {
        let word = Word::new(self.source, self.peek().span);
        self.symbols().named(None, SymbolKind::Sub, &word.stem).filter(|_| word.suffix.is_none())
    }

    /// Parses what follows CALL.
    pub(super) fn explicit_call(&mut self) -> Parsed<StatementKind> {
        let (sub, word) = (self.sub_at_cursor(), self.word()?);
        let Some(id) = sub else {
            if matches!(word.stem.as_str(), "ABSOLUTE" | "INTERRUPT" | "INTERRUPTX" | "INT86OLD") {
                let cause = format!("CALL {} is not supported in {}", word.stem, self.dialect.name);
                let hint = "It runs machine code, which goto10 cannot do. For the mouse, use _MOUSEINPUT.";
                return Err(self.error(Fault::Unsupported, word.span, cause).hint(hint).into());
            }
            let cause = format!("no SUB is called {}", quote(self.text(word.span)));
            return Err(
                self.with_nearest_sub(&word, self.error(Fault::NO_SUCH_PROCEDURE, word.span, cause).into())
            );
        };
        if !self.at("(") && !self.at_statement_end() {
            let error = self.syntax(self.peek().span, "after CALL, the arguments go in brackets");
            return Err(error.hint("Write CALL Name(a, b), or without CALL, Name a, b.").into());
        }
        self.function_call(id, &word).map(StatementKind::Call)
    }

    /// Parses a call of a SUB that is written without CALL.
    pub(super) fn implicit_call(&mut self, id: usize) -> Parsed<StatementKind> {
        let word = self.word()?;
        let takes_none = self.symbols().entries[id].symbol.members.is_empty();
        if takes_none && self.at("(") && self.peek_second().spelling() == ")" {
            self.skip_brackets()?;
        }
        if self.at_bracketed_list() {
            let error =
                self.syntax(self.peek().span, "without CALL, a SUB's arguments have no brackets around them");
            return Err(error
                .hint("Write CALL Name(a, b), or Name a, b.")
                .fix("Add CALL", word.span.before(), "CALL ")
                .into());
        }
        let has_arguments = !self.at_statement_end();
        self.call_with(id, &word, has_arguments).map(StatementKind::Call)
    }

    /// Whether a bracket comes next that has a comma directly inside it.
    fn at_bracketed_list(&self) -> bool {
        let mut depth = 0;
        let depths = self.upcoming().iter().map(|token| {
            depth += i32::from(token.spelling() == "(") - i32::from(token.spelling() == ")");
            (depth, token.spelling())
        });
        depths.take_while(|&(depth, _)| depth > 0).any(|found| found == (1, ","))
    }

    /// Improves the error for a statement that starts with an unknown name, from the program's own procedures.
    pub(super) fn with_nearest_sub(&self, word: &Word, error: Box<Diagnostic>) -> Box<Diagnostic> {
        let symbols = self.symbols();
        if symbols.named(None, SymbolKind::Function, &word.stem).is_some() {
            let cause = format!("{} is a function, so its value must be used", quote(self.text(word.span)));
            return self
                .syntax(word.span, cause)
                .hint("Print it or store it in a variable, or write it as a SUB.")
                .into();
        }
        match symbols.resembling(None, SymbolKind::Sub, word) {
            Some(meant) => error.hint(format!("Did you mean {meant}?")).respell(meant).into(),
            None => error,
        }
    }

    /// Parses a call whose arguments, if it has any, are in brackets after its name.
    pub(super) fn function_call(&mut self, id: usize, word: &Word) -> Parsed<Expr> {
        if !self.eat("(") || self.eat(")") {
            return self.call_with(id, word, false);
        }
        let call = self.call_with(id, word, true)?;
        self.expect(")").map(|()| Expr { span: self.since(word.span), ..call })
    }

    fn call_with(&mut self, id: usize, word: &Word, has_arguments: bool) -> Parsed<Expr> {
        self.symbols().mention(id, word.span);
        let (name, ty) = self.symbols().spelling_and_type(id);
        let passes_values =
            matches!(self.symbols().entries[id].detail, Detail::Procedure { kind: BlockKind::Def, .. });
        let (mut arguments, mut given) = (Vec::new(), 0);
        while has_arguments && (given == 0 || self.eat(",")) {
            let parameter = self.symbols().entries[id].symbol.members.get(given).copied();
            let Some(parameter) = parameter else { return Err(self.wrong_count(id, word, "more")) };
            self.nested(|cursor| cursor.argument(parameter, passes_values, &mut arguments))?;
            given += 1;
        }
        if given < self.symbols().entries[id].symbol.members.len() {
            let has_ended = self.at(")") || self.at_statement_end() || !has_arguments;
            return Err(if has_ended {
                self.wrong_count(id, word, &given.to_string())
            } else {
                self.missing(",")
            });
        }
        Ok(Expr {
            kind: ExprKind::Procedure(name, arguments),
            ty: ty.value_type(),
            span: self.since(word.span),
        })
    }

    fn wrong_count(&self, id: usize, word: &Word, given: &str) -> Box<Diagnostic> {
        let symbols = self.symbols();
        let symbol = &symbols.entries[id].symbol;
        let (wanted, written) = (symbol.members.len(), quote(self.text(word.span)));
        let cause = format!(
            "{written} takes {wanted} argument{}, and is given {given}",
            if wanted == 1 { "" } else { "s" }
        );
        let reads_own_value = given == "0"
            && symbol.kind == SymbolKind::Function
            && symbols.scope_at(word.span.start) == Some(id);
        let hint = match reads_own_value {
            true => {
                "Inside a function, its name can be set but not read. Keep the value in another variable."
                    .to_owned()
            }
            false => format!("Its first line is {}.", quote(&symbol.signature)),
        };
        self.error(Fault::ARGUMENT_COUNT, word.span, cause).hint(hint).into()
    }

    fn argument(&mut self, parameter: usize, is_by_value: bool, arguments: &mut Vec<Expr>) -> Parsed<()> {
        let (start, (_, wanted)) = (self.peek(), self.symbols().spelling_and_type(parameter));
        let is_whole_array =
            self.upcoming().iter().skip(1).take(2).map(|token| token.spelling()).eq(["(", ")"])
                && start.kind == TokenKind::Name
                && self
                    .symbols()
                    .named(None, SymbolKind::Function, &Word::new(self.source, start.span).stem)
                    .is_none();
        if is_whole_array != (self.symbols().entries[parameter].symbol.kind == SymbolKind::Array) {
            let hint = "A whole array is written with empty brackets, in the call and in the procedure's first line.";
            return Err(self
                .mismatch(parameter, start.span, if is_whole_array { "an array" } else { "no array" })
                .hint(hint)
                .into());
        }
        if is_whole_array {
            let (id, span) = (self.whole_array()?, self.since(start.span));
            let (_, ty) = self.symbols().spelling_and_type(id);
            if ty != wanted {
                let found = format!("an array of {}", self.symbols().type_name(ty));
                return Err(self.mismatch(parameter, span, &found).into());
            }
            let whole = |name: String| Expr { ty: Type::of_name(&name), kind: ExprKind::Array(name), span };
            arguments.extend(self.storage_of(id, span)?.into_iter().map(whole));
            return Ok(());
        }
        let Expr { kind, ty, span } = self.any_value()?;
        let is_bare = start.kind == TokenKind::Name && !is_by_value;
        let kind = match (kind, wanted) {
            (ExprKind::Record(record), _) if is_bare && wanted == DataType::Record(record.ty) => {
                ExprKind::Record(record)
            }
            (ExprKind::Record(record), _) => {
                let found = format!("a record of {}", self.symbols().type_name(DataType::Record(record.ty)));
                return Err(self.mismatch(parameter, span, &found).into());
            }
            _ if ty != wanted.value_type() => {
                return Err(self
                    .mismatch(parameter, span, if ty == Type::Text { "a string" } else { "a number" })
                    .into());
            }
            (ExprKind::Place(place), _) if is_bare => {
                let found = DataType::of_spelling(&place.name);
                if found.unfixed() != wanted.unfixed() {
                    let error = self.mismatch(parameter, span, &format!("a variable AS {}", found.word()));
                    let hint = "A variable is passed itself, so the types must be the same. In brackets it is copied.";
                    return Err(error
                        .hint(hint)
                        .fix("Pass a copy", span, format!("({})", self.text(span)))
                        .into());
                }
                ExprKind::Reference(place)
            }
            (kind, DataType::Number(number)) => {
                ExprKind::Call(Builtin::Convert(number), vec![Expr { kind, ty, span }])
            }
            (kind, _) => kind,
        };
        arguments.push(Expr { kind, ty, span });
        Ok(())
    }

    fn mismatch(&self, parameter: usize, span: Span, found: &str) -> Diagnostic {
        let wanted = quote(&self.symbols().entries[parameter].symbol.signature);
        let cause = format!("{} is {found}, and the parameter is {wanted}", quote(self.text(span)));
        self.named_error("Parameter type mismatch", Fault::TypeMismatch, span, cause)
    }

    /// Parses a call of a built-in that looks at a variable itself, if it is one. The cursor is past its keyword.
    pub fn call_on_variable(&mut self, builtin: Builtin) -> Parsed<Option<Expr>> {
        let start = self.previous().span;
        let is_bound =
            matches!(builtin, Builtin::PcFunction(PcFunction::LowerBound | PcFunction::UpperBound));
        if !(is_bound || builtin == Builtin::Length) || !self.eat("(") {
            return Ok(None);
        }
        let kind =
            self.nested(|cursor| if is_bound { cursor.bound_of(builtin) } else { cursor.length_of() })?;
        self.expect(")").map(|()| Some(Expr { kind, ty: Type::Number, span: self.since(start) }))
    }

    fn bound_of(&mut self, builtin: Builtin) -> Parsed<ExprKind> {
        let (start, id) = (self.peek().span, self.whole_array()?);
        let name = self.storage_of(id, start)?.swap_remove(0);
        let mut arguments =
            vec![Expr { ty: Type::of_name(&name), kind: ExprKind::Array(name), span: self.since(start) }];
        if self.eat(",") {
            arguments.push(self.value_of(Type::Number)?);
        }
        Ok(ExprKind::Call(builtin, arguments))
    }

    /// LEN of a string is its length, and of any other variable the bytes that it takes in a file.
    fn length_of(&mut self) -> Parsed<ExprKind> {
        let value = self.any_value()?;
        match &value.kind {
            _ if value.ty == Type::Text => Ok(ExprKind::Call(Builtin::Length, vec![value])),
            ExprKind::Place(place) => Ok(ExprKind::Number(DataType::of_spelling(&place.name).bytes().into())),
            ExprKind::Record(record) => self.bytes_of(record, value.span).map(ExprKind::Number),
            _ => Err(self.wrong_type(Type::Text, value.ty, value.span)),
        }
    }

    /// The bytes that a record takes in a file, unless it has a string whose length varies.
    pub fn bytes_of(&self, record: &Record, span: Span) -> Parsed<f64> {
        let bytes = |name: &String| match DataType::of_spelling(name) {
            DataType::Text => None,
            ty => Some(f64::from(ty.bytes())),
        };
        record.fields.iter().map(bytes).sum::<Option<f64>>().ok_or_else(|| {
            let cause =
                format!("{} has a string of no fixed length, so it has no size", quote(self.text(span)));
            let hint = "In its TYPE, write STRING * 20 for 20 characters.";
            self.error(Fault::TypeMismatch, span, cause).hint(hint).into()
        })
    }
}
