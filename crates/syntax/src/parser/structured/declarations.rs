//! The grammar of DIM, REDIM, CONST, COMMON, SHARED, STATIC and ERASE.
//!
//! Invariant: the first pass declares the names and skips their bounds. The second reads the bounds, when every name
//! that they may use is known.

use crate::builtin::PcStatement;
use crate::outline::SymbolKind;
use crate::parser::cursor::{Cursor, Parsed};
use crate::resolve::constants::{Constant, NotConstant, converted, fold};
use crate::resolve::symbols::{Detail, Scope};
use crate::resolve::word::{DataType, Word};
use crate::tree::{Allocation, Declaration, Expr, ExprKind, NumberType, Place, StatementKind, Type};
use crate::{Builtin, Diagnostic, Fault, Span, StructuredVerb, quote};

impl Cursor<'_> {
    /// Reads a statement in the first pass, and declares its names.
    pub(super) fn declaration(&mut self, verb: StructuredVerb) -> Parsed<()> {
        let keyword = self.advance();
        let scope = self.symbols().scope_at(keyword.span.start);
        match verb {
            StructuredVerb::Const => return self.list(|cursor| cursor.constant_declaration(scope)).map(drop),
            StructuredVerb::Declare => return self.forward_declaration(),
            StructuredVerb::Shared | StructuredVerb::Static if scope.is_none() => {
                let error = self
                    .syntax(keyword.span, format!("{} belongs in a SUB or a FUNCTION", keyword.spelling()));
                return Err(error
                    .hint("In the main program, DIM SHARED gives a variable to every procedure.")
                    .into());
            }
            _ => {}
        }
        let is_global = self.modifiers(verb)?;
        if scope.is_some() && (is_global || verb == StructuredVerb::Common) {
            let error = self.syntax(self.since(keyword.span), "this belongs in the main program");
            return Err(error
                .hint("In a procedure, SHARED by itself names a variable of the main program.")
                .into());
        }
        let declare = |cursor: &mut Self| {
            let word = cursor.word()?;
            let kind = if cursor.at("(") { SymbolKind::Array } else { SymbolKind::Variable };
            if kind == SymbolKind::Array {
                cursor.skip_brackets()?;
            }
            let ty = cursor.as_clause(&word)?;
            let id = cursor.declare_variable(&word, kind, ty, verb, scope)?;
            cursor.symbols().entries[id].symbol.is_global |= is_global;
            Ok(())
        };
        self.list(declare).map(drop)
    }

    /// Takes the words between a declaration's keyword and its names, and says whether SHARED is one.
    fn modifiers(&mut self, verb: StructuredVerb) -> Parsed<bool> {
        let is_global = self.eat("SHARED");
        if verb == StructuredVerb::Common && self.eat("/") {
            self.word()?;
            self.expect("/")?;
        }
        let is_preserve = self.text(self.peek().span).eq_ignore_ascii_case("PRESERVE");
        if verb == StructuredVerb::Redim && is_preserve && self.peek_second().spelling() != "(" {
            let error =
                self.error(Fault::Unsupported, self.peek().span, "REDIM PRESERVE is not part of QBasic");
            return Err(error.hint("Copy the values to a second array, REDIM, and copy them back.").into());
        }
        if self.at("AS") {
            let error = self.syntax(self.peek().span, "the name comes before AS");
            return Err(error
                .hint("Give each name its own type, as in DIM x AS INTEGER, y AS INTEGER.")
                .into());
        }
        Ok(is_global)
    }

    pub(super) fn declare_variable(
        &mut self,
        word: &Word,
        kind: SymbolKind,
        stated: Option<DataType>,
        verb: StructuredVerb,
        scope: Scope,
    ) -> Parsed<usize> {
        if kind == SymbolKind::Variable
            && self.symbols().named(scope, SymbolKind::Constant, &word.stem).is_some()
        {
            return Err(self.duplicate(word, "a constant"));
        }
        let mut symbols = self.symbols();
        let home = match verb {
            StructuredVerb::Shared => None,
            StructuredVerb::Static => scope,
            _ => symbols.home_of(scope),
        };
        let ty = stated.unwrap_or_else(|| symbols.type_of(word));
        let in_scope = |scope| match stated {
            Some(_) => (symbols.all_named(scope, kind, &word.stem).iter().copied())
                .find(|&id| symbols.entries[id].is_declared || symbols.entries[id].ty == ty),
            None => symbols.in_scope(scope, kind, word),
        };
        let shared = || {
            in_scope(None).filter(|&id| verb == StructuredVerb::Redim && symbols.entries[id].symbol.is_global)
        };
        let id = match in_scope(home).or_else(shared) {
            Some(id) => {
                let entry = &symbols.entries[id];
                if matches!(entry.detail, Detail::Parameter) && verb != StructuredVerb::Redim {
                    return Err(self.duplicate(word, "a parameter"));
                }
                if stated.is_some_and(|ty| ty != entry.ty) {
                    return Err(self.duplicate(word, &format!("declared AS {}", symbols.type_name(entry.ty))));
                }
                symbols.mention(id, word.span);
                id
            }
            None => {
                let is_static = verb == StructuredVerb::Static || symbols.is_static(home);
                symbols.add_variable(self.source, word, (kind, home), ty, is_static)
            }
        };
        symbols.entries[id].is_declared |= stated.is_some();
        if verb == StructuredVerb::Shared {
            symbols.import(scope, word, id);
        }
        Ok(id)
    }

    fn constant_declaration(&mut self, scope: Scope) -> Parsed<()> {
        let word = self.word()?;
        if self.at("AS") {
            let error =
                self.syntax(self.peek().span, "a constant has the type of its value, and takes no AS");
            return Err(error.hint("Write CONST size = 10, or give the name a suffix such as %.").into());
        }
        self.expect("=")?;
        let value = match word.suffix {
            Some(ty) => self.value_of(ty.value_type())?,
            None => self.value()?,
        };
        let (constant, ty) = match (self.constant(&value)?, word.suffix) {
            (Constant::Number(number, _), Some(suffix @ DataType::Number(ty))) => (
                Constant::Number(
                    converted(number, ty).map_err(|why| self.not_constant(why, value.span))?,
                    ty,
                ),
                suffix,
            ),
            (constant @ Constant::Number(_, ty), _) => (constant, DataType::Number(ty)),
            (text, _) => (text, DataType::Text),
        };
        if self.symbols().named(scope, SymbolKind::Constant, &word.stem).is_some() {
            return Err(self.duplicate(&word, "a constant"));
        }
        let mut symbols = self.symbols();
        let id = symbols.add(self.source, &word, SymbolKind::Constant, scope, ty);
        let entry = &mut symbols.entries[id];
        (entry.detail, entry.is_declared, entry.symbol.is_global) =
            (Detail::Constant(constant), true, scope.is_none());
        entry.symbol.signature = format!("CONST {}", self.text(self.since(word.span)));
        Ok(())
    }

    pub(super) fn constant(&self, value: &Expr) -> Parsed<Constant> {
        fold(value).map_err(|why| self.not_constant(why, value.span))
    }

    fn not_constant(&self, why: NotConstant, whole: Span) -> Box<Diagnostic> {
        Box::new(match why {
            NotConstant::Fails(fault, cause) => self.error(fault, whole, cause),
            NotConstant::Varies(span) => {
                let cause = format!("{} is not known before the program runs", quote(self.text(span)));
                let error = self.named_error("Invalid constant", Fault::Syntax, span, cause);
                error.hint("Use only numbers, strings and the constants above this, or else use a variable.")
            }
        })
    }

    /// Parses what follows DIM or REDIM in the second pass.
    pub(super) fn dimensions(&mut self, verb: StructuredVerb) -> Parsed<StatementKind> {
        self.modifiers(verb)?;
        let declaration = |cursor: &mut Self| {
            let word = cursor.word()?;
            let mut bounds = Vec::new();
            if cursor.eat("(") {
                bounds = cursor.nested(|cursor| cursor.list(Self::bounds))?;
                cursor.expect(")")?;
            }
            let span = cursor.since(word.span);
            cursor.as_clause(&word)?;
            let id = cursor.variable_named(&word, !bounds.is_empty());
            let allocation = match verb {
                _ if bounds.is_empty() => Allocation::Static,
                StructuredVerb::Redim => Allocation::Replacing,
                _ => cursor.allocation(id, &word, &mut bounds)?,
            };
            Ok(Declaration { names: cursor.storage_of(id, span)?, bounds, allocation, span })
        };
        Ok(StatementKind::Declare(self.list(declaration)?))
    }

    fn bounds(&mut self) -> Parsed<(Expr, Expr)> {
        let first = self.value_of(Type::Number)?;
        if self.eat("TO") {
            return Ok((first, self.value_of(Type::Number)?));
        }
        let base = self.symbols().array_base.unwrap_or(0);
        Ok((Expr::number(base.into(), first.span.before()), first))
    }

    /// Decides when a DIM makes its array, and makes the bounds plain numbers if that is before the run.
    fn allocation(&mut self, id: usize, word: &Word, bounds: &mut Vec<(Expr, Expr)>) -> Parsed<Allocation> {
        let whole = |bound: &Expr| match fold(bound) {
            Ok(Constant::Number(value, _)) => {
                Some(Expr::number(converted(value, NumberType::Long).ok()?, bound.span))
            }
            _ => None,
        };
        let folded: Option<Vec<_>> = bounds.iter().map(|(low, high)| whole(low).zip(whole(high))).collect();
        let mut symbols = self.symbols();
        let scope = symbols.home_of(symbols.scope_at(word.span.start));
        let is_dynamic =
            symbols.is_dynamic_at(word.span.start) || (scope.is_some() && !symbols.is_static(scope));
        let Some(folded) = folded.filter(|_| !is_dynamic && self.number.is_some()) else {
            return Ok(Allocation::Dynamic);
        };
        let detail = &mut symbols.entries[id].detail;
        if matches!(*detail, Detail::StaticArray(first) if first != word.span.start) {
            let cause = format!("an earlier DIM makes {}", quote(self.text(word.span)));
            let error = self.named_error("Array already dimensioned", Fault::DefinedTwice, word.span, cause);
            return Err(error.hint("To change an array's size, make it with REDIM each time.").into());
        }
        (*detail, *bounds) = (Detail::StaticArray(word.span.start), folded);
        Ok(Allocation::Static)
    }

    /// Parses the list after COMMON in the second pass, or the one after ERASE.
    pub(super) fn whole_variables(&mut self, verb: StructuredVerb) -> Parsed<StatementKind> {
        let (start, is_common) = (self.previous().span, verb == StructuredVerb::Common);
        if is_common {
            self.modifiers(verb)?;
        }
        let item = |cursor: &mut Self| {
            let word = cursor.word()?;
            let is_array = cursor.at("(") || !is_common;
            if cursor.at("(") {
                cursor.skip_brackets()?;
            }
            if is_common {
                cursor.as_clause(&word)?;
            }
            let (id, span) = (cursor.variable_named(&word, is_array), word.span);
            let whole = |name: String| Expr {
                ty: Type::of_name(&name),
                kind: match is_array {
                    true => ExprKind::Array(name),
                    false => ExprKind::Reference(Place { name, subscripts: Vec::new(), span }),
                },
                span,
            };
            Ok(cursor.storage_of(id, span)?.into_iter().map(whole).collect::<Vec<_>>())
        };
        let arguments = self.list(item)?.into_iter().flatten().collect();
        let statement = if is_common { PcStatement::Common } else { PcStatement::ClearArrays };
        Ok(self.call_statement(Builtin::PcStatement(statement), arguments, start))
    }
}
