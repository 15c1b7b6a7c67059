//! The table of a structured program's names, and the rules of scope by which one is found.
//!
//! Invariant: a declaration holds for the whole of its procedure, or of the main program, wherever it stands there.
//! Only DEFINT and its kin, and `$DYNAMIC`, apply from their place in the text on.

use super::constants::Constant;
use super::word::{DataType, Word};
use crate::limits::FIELDS_COMPILED;
use crate::outline::{BlockKind, Symbol, SymbolKind};
use crate::types::{Declarations, DeclarationsByPlace};
use crate::{Diagnostic, Span};
use std::cell::Cell;
use std::collections::{HashMap, HashSet};

/// A procedure's position among the symbols, or `None` for the main program.
pub(crate) type Scope = Option<usize>;

/// A symbol of the outline, with what only the parser needs to know of it.
pub(crate) struct Entry {
    pub symbol: Symbol,
    pub ty: DataType,
    /// The name has this type whatever DEFINT says, because AS or a definition has given it.
    pub is_declared: bool,
    pub detail: Detail,
}

pub(crate) enum Detail {
    None,
    Parameter,
    /// An array that a DIM with constant bounds makes, with the offset of that name.
    StaticArray(u32),
    Constant(Constant),
    /// A label, with its row.
    Label(u32),
    Procedure {
        kind: BlockKind,
        is_static: bool,
    },
    /// A TYPE, with the spelling of each field that is no record, at any depth, and how deep the deepest lies.
    Type {
        fields: Vec<String>,
        depth: usize,
    },
}

pub(crate) struct Symbols {
    pub entries: Vec<Entry>,
    /// The names of each scope. The fields of a TYPE have that as their scope.
    named: HashMap<(Scope, SymbolKind, String), Vec<usize>>,
    /// The procedures, in source order.
    pub procedures: Vec<usize>,
    pub letters: DeclarationsByPlace,
    /// From each offset on, whether `$DYNAMIC` is in force.
    pub dynamic: Vec<(u32, bool)>,
    pub array_base: Option<u32>,
    /// Each statement that the pass of declarations has read, by its offset: the offset of its end, or its error.
    pub settled: HashMap<u32, Result<u32, Box<Diagnostic>>>,
    /// The offset at which the lines typed at the prompt start, and the scope that they see.
    pub direct: Option<(u32, Scope)>,
    /// The names that DECLARE gives to functions that are missing.
    pub undefined_functions: HashSet<String>,
    fields_left: usize,
    /// How many more names may be looked at for suggestions, which bounds their cost in a program full of errors.
    comparisons_left: Cell<usize>,
}

impl Default for Symbols {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            named: HashMap::new(),
            procedures: Vec::new(),
            letters: DeclarationsByPlace(vec![(0, Declarations::default())]),
            dynamic: Vec::new(),
            array_base: None,
            settled: HashMap::new(),
            direct: None,
            undefined_functions: HashSet::new(),
            fields_left: FIELDS_COMPILED,
            comparisons_left: Cell::new(1 << 17),
        }
    }
}

impl Symbols {
    pub fn add(&mut self, source: &str, word: &Word, kind: SymbolKind, scope: Scope, ty: DataType) -> usize {
        let name = source[word.span.range()].to_owned();
        let symbol = Symbol {
            signature: name.clone(),
            name,
            kind,
            definition: word.span,
            mentions: vec![word.span],
            owner: scope,
            is_global: false,
            record: if let DataType::Record(ty) = ty { Some(ty) } else { None },
            members: Vec::new(),
            extent: None,
            spelling: format!("{}{}", word.stem, ty.suffix()),
        };
        self.entries.push(Entry { symbol, ty, is_declared: false, detail: Detail::None });
        self.import(scope, word, self.entries.len() - 1);
        self.entries.len() - 1
    }

    /// Adds a variable or an array. A local one that `is_static` keeps its value between calls.
    pub fn add_variable(
        &mut self,
        source: &str,
        word: &Word,
        (kind, scope): (SymbolKind, Scope),
        ty: DataType,
        is_static: bool,
    ) -> usize {
        let id = self.add(source, word, kind, scope, ty);
        let prefix = scope.map_or(String::new(), |procedure| self.prefix(procedure, is_static));
        let brackets = if kind == SymbolKind::Array { "()" } else { "" };
        let type_name = self.type_name(ty);
        let symbol = &mut self.entries[id].symbol;
        symbol.spelling.insert_str(0, &prefix);
        symbol.signature = match word.suffix {
            Some(_) => format!("{}{brackets}", symbol.name),
            None => format!("{}{brackets} AS {type_name}", symbol.name),
        };
        id
    }

    /// What the tree puts before the name of one of a procedure's locals.
    fn prefix(&self, procedure: usize, is_static: bool) -> String {
        format!("{}{}", self.entries[procedure].symbol.spelling, if is_static { "::" } else { ":" })
    }

    /// The variable that holds a function's value until it returns.
    pub fn result_of(&self, function: usize) -> String {
        self.prefix(function, false) + &self.entries[function].symbol.spelling
    }

    pub fn spelling_and_type(&self, id: usize) -> (String, DataType) {
        (self.entries[id].symbol.spelling.clone(), self.entries[id].ty)
    }

    /// Makes a symbol known in a scope, as SHARED does.
    pub fn import(&mut self, scope: Scope, word: &Word, id: usize) {
        let known = self.named.entry((scope, self.entries[id].symbol.kind, word.stem.clone())).or_default();
        if !known.contains(&id) {
            known.push(id);
        }
    }

    pub fn mention(&mut self, id: usize, span: Span) {
        self.entries[id].symbol.mentions.push(span);
    }

    pub fn all_named(&self, scope: Scope, kind: SymbolKind, stem: &str) -> &[usize] {
        self.named.get(&(scope, kind, stem.to_owned())).map_or(&[], Vec::as_slice)
    }

    pub fn named(&self, scope: Scope, kind: SymbolKind, stem: &str) -> Option<usize> {
        self.all_named(scope, kind, stem).first().copied()
    }

    /// What a word stands for among the names that one scope has.
    pub fn in_scope(&self, scope: Scope, kind: SymbolKind, word: &Word) -> Option<usize> {
        let (ty, known) = (self.type_of(word), self.all_named(scope, kind, &word.stem));
        let declared =
            known.iter().find(|&&id| self.entries[id].is_declared && word.suits(self.entries[id].ty));
        declared.or_else(|| known.iter().find(|&&id| self.entries[id].ty == ty)).copied()
    }

    /// What a word stands for where it is written: a name of that scope, or else one that the main program shares.
    pub fn visible(&self, kind: SymbolKind, word: &Word) -> Option<usize> {
        let scope = self.scope_at(word.span.start);
        let is_shared = |&id: &usize| self.entries[id].symbol.is_global || self.home_of(scope).is_none();
        self.in_scope(scope, kind, word).or_else(|| self.in_scope(None, kind, word).filter(is_shared))
    }

    /// The scope that an undeclared variable belongs to. The variables of a DEF are those of the main program.
    pub fn home_of(&self, scope: Scope) -> Scope {
        scope.filter(|&id| !matches!(self.entries[id].detail, Detail::Procedure { kind: BlockKind::Def, .. }))
    }

    /// Whether a scope is a procedure whose first line ends in STATIC.
    pub fn is_static(&self, scope: Scope) -> bool {
        scope.is_some_and(|id| matches!(self.entries[id].detail, Detail::Procedure { is_static: true, .. }))
    }

    pub fn scope_at(&self, offset: u32) -> Scope {
        if let Some((_, scope)) = self.direct.filter(|&(start, _)| offset >= start) {
            return scope;
        }
        let extent = |id: usize| self.entries[id].symbol.extent.unwrap_or_default();
        let started = self.procedures.partition_point(|&id| extent(id).start <= offset);
        self.procedures[..started].last().copied().filter(|&id| offset < extent(id).end)
    }

    /// The type that a word has by its suffix, or else by its first letter.
    pub fn type_of(&self, word: &Word) -> DataType {
        self.type_by_letter(word, &word.stem)
    }

    /// As `type_of`, by the first letter of some other text, such as what follows FN.
    pub fn type_by_letter(&self, word: &Word, text: &str) -> DataType {
        // A typed line reads names as the procedure that it sees does.
        let seen =
            self.direct.filter(|&(start, _)| word.span.start >= start).map(|(start, scope)| match scope {
                Some(id) => self.entries[id].symbol.extent.unwrap_or_default().end,
                None => self.procedures.first().map_or(start, |&id| self.entries[id].symbol.definition.start),
            });
        let letters = &self.letters.at(seen.unwrap_or(word.span.start)).letters;
        let initial = text.bytes().next().map(|letter| usize::from(letter.wrapping_sub(b'A')));
        word.suffix
            .unwrap_or_else(|| initial.and_then(|at| letters.get(at)).copied().unwrap_or_default().into())
    }

    pub fn is_dynamic_at(&self, offset: u32) -> bool {
        self.dynamic[..self.dynamic.partition_point(|it| it.0 <= offset)].last().is_some_and(|it| it.1)
    }

    /// The type as it is written after AS.
    pub fn type_name(&self, ty: DataType) -> String {
        match ty {
            DataType::Record(id) => self.entries[id].symbol.name.clone(),
            DataType::Fixed(length) => format!("STRING * {length}"),
            _ => ty.word().to_owned(),
        }
    }

    /// The spelling of each field of a TYPE that is no record, at any depth.
    pub fn fields_of(&self, ty: usize) -> &[String] {
        if let Detail::Type { fields, .. } = &self.entries[ty].detail { fields } else { &[] }
    }

    /// The names that hold something of a type: its own, or for a record one for each field. It gives `None` once
    /// the program has passed the limit on those.
    pub fn storage(&mut self, spelling: &str, ty: DataType) -> Option<Vec<String>> {
        let DataType::Record(ty) = ty else { return Some(vec![spelling.to_owned()]) };
        self.fields_left = self.fields_left.checked_sub(self.fields_of(ty).len())?;
        Some(self.fields_of(ty).iter().map(|field| format!("{spelling}.{field}")).collect())
    }

    /// The name of a kind in a scope that is one typo away from a word.
    pub fn resembling(&self, scope: Scope, kind: SymbolKind, word: &Word) -> Option<&str> {
        let left = self.comparisons_left.get();
        self.comparisons_left.set(left.saturating_sub(self.entries.len()));
        let alike = self.entries.iter().take(left).map(|entry| &entry.symbol);
        let is_near = |name: &&str| {
            let stem = name.trim_end_matches(['%', '&', '!', '#', '$']).to_ascii_uppercase();
            word.stem.len() > 2 && strsim::osa_distance(&stem, &word.stem) == 1
        };
        alike.filter(|it| it.kind == kind && it.owner == scope).map(|it| it.name.as_str()).find(is_near)
    }

    pub fn into_outline(self) -> Vec<Symbol> {
        let finished = |Entry { mut symbol, .. }| {
            symbol.mentions.sort_unstable();
            symbol.mentions.dedup();
            symbol
        };
        self.entries.into_iter().map(finished).collect()
    }
}
