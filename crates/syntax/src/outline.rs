//! The blocks and the names of a structured program, as the resolver has found them.
//!
//! Invariant: this is plain data about the source. A program in a dialect without procedures has an empty outline.

use crate::Span;

/// What an editor and a debugger need to know about a program's structure.
#[derive(Debug, Default)]
pub struct Outline {
    /// Every block, in the order in which they open.
    pub blocks: Vec<Block>,
    /// Every name that the program declares or uses.
    pub symbols: Vec<Symbol>,
    /// The row and the number of each line that has a number, in order of row.
    pub line_numbers: Vec<(u32, u32)>,
}

/// The statements that open and close a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// An IF whose line ends at THEN, and END IF.
    If,
    /// SELECT CASE and END SELECT.
    Select,
    /// FOR and NEXT.
    For,
    /// WHILE and WEND.
    While,
    /// DO and LOOP.
    Do,
    /// SUB and END SUB.
    Sub,
    /// FUNCTION and END FUNCTION.
    Function,
    /// DEF FN and END DEF.
    Def,
    /// TYPE and END TYPE.
    Type,
}

impl BlockKind {
    /// The words that open the block.
    pub fn opening(self) -> &'static str {
        self.words().0
    }

    /// The words that close the block.
    pub fn closing(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::If => ("IF", "END IF"),
            Self::Select => ("SELECT CASE", "END SELECT"),
            Self::For => ("FOR", "NEXT"),
            Self::While => ("WHILE", "WEND"),
            Self::Do => ("DO", "LOOP"),
            Self::Sub => ("SUB", "END SUB"),
            Self::Function => ("FUNCTION", "END FUNCTION"),
            Self::Def => ("DEF FN", "END DEF"),
            Self::Type => ("TYPE", "END TYPE"),
        }
    }
}

/// One block. Each span is that of a whole statement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// Which statements open and close the block.
    pub kind: BlockKind,
    /// The statement that opens the block.
    pub opening: Span,
    /// Each ELSEIF, ELSE or CASE that belongs to the block.
    pub branches: Vec<Span>,
    /// The statement that closes the block, unless that is missing. `NEXT J, I` closes two blocks.
    pub closing: Option<Span>,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// A plain variable or a record, which may be a parameter.
    Variable,
    /// An array, which may be a parameter.
    Array,
    /// A name that CONST gives a value.
    Constant,
    /// A SUB.
    Sub,
    /// A FUNCTION, or a function that DEF makes.
    Function,
    /// A TYPE.
    Type,
    /// A field of a TYPE.
    Field,
    /// A label or a line number.
    Label,
}

/// One name, with every place at which it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name as its definition writes it, with any suffix.
    pub name: String,
    /// What the name stands for.
    pub kind: SymbolKind,
    /// The declaration in short, such as `SUB Move (ball AS Sprite, dx%)` or `lives AS INTEGER`.
    pub signature: String,
    /// The name in its declaration, or for an undeclared variable its first use.
    pub definition: Span,
    /// Every place at which the name is written, the definition included, in source order. Each covers any suffix,
    /// and in `ball.x` only its own part.
    pub mentions: Vec<Span>,
    /// The position in [`Outline::symbols`] of the procedure that the name is local to, or of a field's TYPE.
    pub owner: Option<usize>,
    /// The name belongs to the main program, and every procedure can use it too.
    pub is_global: bool,
    /// For a record, an array of records or a field that is a record, the position of its TYPE among the symbols.
    pub record: Option<usize>,
    /// For a procedure, the position of each parameter among the symbols. For a TYPE, those of its fields.
    pub members: Vec<usize>,
    /// For a procedure or a TYPE, its text from the first statement to the last.
    pub extent: Option<Span>,
    /// How the tree spells a variable, an array or a procedure. A field of a record is spelt as its record, a point,
    /// and then the field's own spelling.
    pub spelling: String,
}

impl Outline {
    /// The position among the symbols of the procedure whose text holds an offset.
    pub fn procedure_at(&self, offset: u32) -> Option<usize> {
        self.symbols.iter().position(|symbol| {
            symbol.kind != SymbolKind::Type
                && symbol.extent.is_some_and(|extent| (extent.start..=extent.end).contains(&offset))
        })
    }
}
