//! The grammar of the first line of a SUB, a FUNCTION or a DEF, and of DECLARE.
//!
//! Invariant: a call is checked against the procedure's own first line. DECLARE is read, and changes nothing.

use crate::lexer::TokenKind;
use crate::outline::{BlockKind, SymbolKind};
use crate::parser::cursor::{Cursor, Parsed};
use crate::resolve::symbols::Detail;
use crate::resolve::word::{DataType, Word};
use crate::tree::{BlockStatement, NumberType, Place, Procedure, Statement, StatementKind};
use crate::{Span, quote};

const FN: &str = "FN";

impl Cursor<'_> {
    /// Declares a procedure's name, before any declaration is read. `extent` is its whole text.
    pub(super) fn declare_procedure(&mut self, kind: BlockKind, extent: Span) -> Parsed<usize> {
        self.advance();
        let word = self.word()?;
        let initials =
            if kind == BlockKind::Def { word.stem.strip_prefix(FN) } else { Some(word.stem.as_str()) };
        let Some(initials) = initials.filter(|rest| !rest.is_empty()) else {
            let error = self.syntax(word.span, "the name after DEF starts with FN");
            return Err(error.hint("For a name without FN, write a FUNCTION.").into());
        };
        if kind == BlockKind::Sub && word.suffix.is_some() {
            let error = self.syntax(word.span, "a SUB gives no value, so its name has no suffix");
            return Err(error.hint("To give a value back, write a FUNCTION.").into());
        }
        let mut symbols = self.symbols();
        let ty = if kind == BlockKind::Sub {
            DataType::Number(NumberType::Single)
        } else {
            symbols.type_by_letter(&word, initials)
        };
        // Only the functions of DEF may share a name and differ in their suffixes.
        let clashes = |&id: &usize| kind != BlockKind::Def || symbols.entries[id].ty == ty;
        if [SymbolKind::Sub, SymbolKind::Function]
            .iter()
            .any(|&it| symbols.all_named(None, it, &word.stem).iter().any(clashes))
        {
            return Err(self.duplicate(&word, "a procedure"));
        }
        let symbol_kind = if kind == BlockKind::Sub { SymbolKind::Sub } else { SymbolKind::Function };
        let id = symbols.add(self.source, &word, symbol_kind, None, ty);
        let entry = &mut symbols.entries[id];
        (entry.detail, entry.is_declared) =
            (Detail::Procedure { kind, is_static: false }, kind != BlockKind::Def);
        (entry.symbol.extent, entry.symbol.is_global) = (Some(extent), true);
        symbols.procedures.push(id);
        Ok(id)
    }

    /// Reads a procedure's first line in the first pass, and declares its parameters.
    pub(super) fn procedure_header(&mut self, id: usize) -> Parsed<()> {
        let start = self.advance().span;
        self.word()?;
        for (word, kind, stated) in self.parameters(false)? {
            let mut symbols = self.symbols();
            if symbols.in_scope(Some(id), kind, &word).is_some() {
                return Err(self.duplicate(&word, "a parameter"));
            }
            let ty = stated.unwrap_or_else(|| symbols.type_of(&word));
            let parameter = symbols.add_variable(self.source, &word, (kind, Some(id)), ty, false);
            let entry = &mut symbols.entries[parameter];
            (entry.detail, entry.is_declared) = (Detail::Parameter, stated.is_some());
            symbols.entries[id].symbol.members.push(parameter);
        }
        self.symbols().entries[id].symbol.signature = self.text(self.since(start)).to_owned();
        if self.at("AS") {
            let error =
                self.syntax(self.peek().span, "a function's type is the suffix of its name, and takes no AS");
            return Err(error
                .hint("Write FUNCTION Twice% (n AS INTEGER), or $ for a string, & or #.")
                .into());
        }
        let has_static = self.eat("STATIC");
        if let Detail::Procedure { is_static, .. } = &mut self.symbols().entries[id].detail {
            *is_static = has_static;
        }
        Ok(())
    }

    /// Parses a list of parameters, if there is one. DECLARE may give one the type ANY.
    fn parameters(&mut self, is_forward: bool) -> Parsed<Vec<(Word, SymbolKind, Option<DataType>)>> {
        if !self.eat("(") || self.eat(")") {
            return Ok(Vec::new());
        }
        let parameter = |cursor: &mut Self| {
            let word = cursor.word()?;
            if matches!(word.stem.as_str(), "BYVAL" | "BYREF" | "SEG")
                && cursor.peek().kind == TokenKind::Name
            {
                let error = cursor.syntax(word.span, format!("{} is not part of QBasic", word.stem));
                let hint =
                    "A variable is passed by reference. To pass a copy, put it in brackets in the call.";
                return Err(error.hint(hint).into());
            }
            let kind = if cursor.at("(") { SymbolKind::Array } else { SymbolKind::Variable };
            if kind == SymbolKind::Array {
                cursor.skip_brackets()?;
            }
            if is_forward
                && cursor.at("AS")
                && cursor.text(cursor.peek_second().span).eq_ignore_ascii_case("ANY")
            {
                cursor.go_back_to(cursor.position() + 2);
            }
            let stated = cursor.as_clause(&word)?;
            Ok((word, kind, stated))
        };
        let parameters = self.list(parameter)?;
        self.expect(")").map(|()| parameters)
    }

    /// Reads what follows DECLARE.
    pub(super) fn forward_declaration(&mut self) -> Parsed<()> {
        let kind = match () {
            _ if self.eat("SUB") => SymbolKind::Sub,
            _ if self.eat("FUNCTION") => SymbolKind::Function,
            _ => return Err(self.unexpected("`SUB` or `FUNCTION`")),
        };
        let word = self.word()?;
        let defined = self.symbols().named(None, kind, &word.stem);
        defined.into_iter().for_each(|id| self.symbols().mention(id, word.span));
        if defined.is_none() && kind == SymbolKind::Function {
            self.symbols().undefined_functions.insert(word.stem.clone());
        }
        self.parameters(true).map(drop)
    }

    /// Makes the node for a procedure's first line, which the cursor has just passed. The body of a DEF of one line
    /// follows as statements of its own.
    pub(super) fn procedure(&mut self, kind: BlockKind, start: Span) -> Parsed<StatementKind> {
        let scope = self.symbols().scope_at(start.start);
        let Some(id) = scope.filter(|_| self.number.is_some()) else {
            let cause =
                format!("{} belongs in the program, and cannot be typed here", quote(self.text(start)));
            return Err(self.syntax(start, cause).into());
        };
        let (name, members, ty) = {
            let entry = &self.symbols().entries[id];
            (entry.symbol.spelling.clone(), entry.symbol.members.clone(), entry.ty)
        };
        let mut parameters = Vec::new();
        for member in members {
            let is_array = self.symbols().entries[member].symbol.kind == SymbolKind::Array;
            parameters.extend(self.storage_of(member, start)?.into_iter().map(|name| (name, is_array)));
        }
        let result = (kind != BlockKind::Sub).then(|| self.symbols().result_of(id));
        if let Some(name) = result.clone().filter(|_| kind == BlockKind::Def && self.eat("=")) {
            let value = self.value_of(ty.value_type())?;
            let (span, end) = (value.span, StatementKind::Block(BlockStatement::End(kind)));
            let target = Place { name, subscripts: Vec::new(), span };
            let body = Statement { kind: StatementKind::Let { target, value, has_let: false }, span };
            self.following = vec![body, Statement { kind: end, span: span.after() }];
        }
        let procedure = Procedure { kind, name, result, parameters, symbol: id };
        Ok(StatementKind::Block(BlockStatement::Procedure(Box::new(procedure))))
    }
}
