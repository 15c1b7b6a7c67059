//! The kinds of node in a tree: lines, statements and expressions.
//!
//! Invariant: a statement says what is done, whatever keyword a dialect spells it with.

use super::structured::{BlockStatement, Declaration, Record};
use crate::operator::{BinaryOp, Grouping, UnaryOp};
use crate::outline::Outline;
use crate::types::{Declarations, Type};
use crate::{Builtin, DefineForm, Diagnostic, InputForm, Keyword, Span};

/// A whole program as the parser has read it, with everything that the parser has to say about it.
#[derive(Debug, Default)]
pub struct Tree {
    /// The numbered lines, in the order that they run.
    pub lines: Vec<Line>,
    /// Lines that a later one with the same number replaces.
    pub replaced: Vec<Line>,
    /// Rows without a number that run as the program is loaded.
    pub loading_rows: Vec<Span>,
    /// The statements of the `loading_rows`.
    pub loading_statements: Vec<Statement>,
    /// How many lines parse only when read forgivingly.
    pub forgiven_lines: usize,
    /// Every error and warning, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// An error that keeps the whole program from starting. It is among the diagnostics too.
    pub refusal: Option<Diagnostic>,
    /// What each stretch of the source was read as, in source order.
    pub words: Vec<(Span, Word)>,
    /// The declarations that the start of the program was read with.
    pub declarations: Declarations,
    /// The program's blocks and names, in a dialect that has procedures.
    pub outline: Outline,
}

/// What a stretch of the source was read as, for highlighting and hover.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Word {
    /// The number that starts a line.
    LineNumber,
    /// A keyword, with its row in the dialect's table.
    Keyword(&'static Keyword),
    /// The name of a variable, an array or a function that DEF makes.
    Name,
    /// A numeric literal.
    Number,
    /// A string literal, or other text that is taken as it stands.
    Text,
    /// The text of a comment.
    Remark,
}

/// One numbered line of a program.
#[derive(Debug)]
pub struct Line {
    /// The number that jumps and errors know the line by. In a dialect that counts rows, it is the row.
    pub number: u32,
    /// From the line number to the end of the last row that continues it.
    pub span: Span,
    /// The line's statements. Those in the branches of an IF are inside that IF.
    pub statements: Vec<Statement>,
}

/// One statement, and where it is written.
#[derive(Debug)]
pub struct Statement {
    /// What the statement does, with its operands.
    pub kind: StatementKind,
    /// The statement's text in the source, without the colons around it.
    pub span: Span,
}

/// What a statement does, whatever keyword a dialect spells it with.
#[derive(Debug)]
pub enum StatementKind {
    /// A comment, which does nothing.
    Remark,
    /// An assignment.
    Let {
        /// What is set.
        target: Place,
        /// The new value, which has the target's type.
        value: Expr,
        /// The word LET was written.
        has_let: bool,
    },
    /// Exchanges two values of the same type.
    Swap(Place, Place),
    /// Makes arrays.
    Dim {
        /// The arrays, each with its highest subscripts in place of an element's.
        arrays: Vec<Place>,
        /// The values that fill the array from its start, where DIM may list them.
        values: Vec<Expr>,
        /// Any array of the same name is dropped first.
        replaces: bool,
    },
    /// Defines a function when it is run.
    Define(Box<Definition>),
    /// Values for READ, each with whether it is in quotes.
    Data(Vec<(String, bool)>),
    /// Sets each place from the next value of DATA.
    Read(Vec<Place>),
    /// Makes READ start again, at a line or at the first DATA.
    Restore(Option<Expr>),
    /// Prints items to the screen or to a file.
    Print {
        /// The number of the file to print to, or `None` for the screen.
        channel: Option<Expr>,
        /// The format of PRINT USING. If USING stands after some items, an [`ExprKind::Omitted`] among them marks
        /// where.
        format: Option<Expr>,
        /// The values and commas, in order. Semicolons leave no trace.
        items: Vec<PrintItem>,
        /// A newline follows the items.
        ends_line: bool,
    },
    /// Reads values from the keyboard or from a file.
    Input {
        /// The number of the file to read, or `None` for the keyboard.
        channel: Option<Expr>,
        /// How the input is split among the targets.
        form: InputForm,
        /// The text to print first, which may be empty.
        prompt: String,
        /// A `?` follows the prompt.
        asks: bool,
        /// The places to set, in order.
        targets: Vec<Place>,
        /// The cursor goes to the next row once the answer has been typed.
        ends_line: bool,
    },
    /// Prints values with commas between them and quote marks around strings, for INPUT to read back.
    Write {
        /// The number of the file to print to, or `None` for the screen.
        channel: Option<Expr>,
        /// The values, in order.
        values: Vec<Expr>,
    },
    /// Jumps to the line with a number.
    Goto(Expr),
    /// Calls the subroutine at the line with a number.
    Gosub(Expr),
    /// Goes back to just after the latest GOSUB.
    Return,
    /// Jumps to, or calls, one of several lines.
    On {
        /// The position in `lines` to take, counted from 1.
        selector: Expr,
        /// The line numbers, each of which is a literal.
        lines: Vec<Expr>,
        /// The statement is ON GOSUB, and not ON GOTO.
        returns: bool,
    },
    /// An IF whose THEN takes only a line number.
    JumpIf {
        /// What must hold for the jump to be taken.
        condition: Expr,
        /// The line number, which is evaluated whether or not the condition holds.
        line: Expr,
    },
    /// An IF whose branches are statements.
    If {
        /// What chooses the branch.
        condition: Expr,
        /// The statements that run if the condition holds.
        then: Vec<Statement>,
        /// The statements after ELSE, if there is one.
        otherwise: Vec<Statement>,
    },
    /// Opens a counting loop.
    For(Box<ForLoop>),
    /// Steps the loop of each counter in turn. With no counter, it steps the innermost loop.
    Next(Vec<Place>),
    /// Opens a loop that runs while a condition holds.
    While(Expr),
    /// Closes the latest WHILE in the text.
    Wend,
    /// Opens a loop that runs at least once.
    Do,
    /// Closes the innermost open DO.
    Loop {
        /// What decides whether the loop runs again.
        condition: Expr,
        /// The loop ends when the condition holds. Otherwise it ends when the condition fails.
        until: bool,
    },
    /// Stops the run so that CONTINUE can resume it.
    Stop,
    /// Stops as `Stop` does, and prints its line and this position in the line, counted from 1.
    Break(u32),
    /// Forgets all variables and arrays.
    Clear,
    /// Starts again with fresh variables, at a line or at the first.
    Run(Option<Expr>),
    /// Ends the run, which cannot then be continued.
    End,
    /// Calls a built-in for its effect.
    Call(Expr),
    /// Opens, divides, leaves or closes a block.
    Block(BlockStatement<Expr>),
    /// Declares variables, and makes arrays with bounds.
    Declare(Vec<Declaration<Expr>>),
    /// Sets every field of a record from another of its TYPE. Both expressions are records.
    CopyRecord {
        /// The record that is set.
        target: Box<Expr>,
        /// The record that is read.
        source: Box<Expr>,
        /// The source gets the target's old values too.
        swaps: bool,
    },
    /// A statement that could not be read, and fails when it is reached.
    Faulty {
        /// The error that it fails with.
        error: Box<Diagnostic>,
        /// The unread text held DATA, so a READ that reaches it fails too.
        held_data: bool,
    },
}

/// A function that DEF makes.
#[derive(Debug)]
pub struct Definition {
    /// Whether the function can be defined again.
    pub form: DefineForm,
    /// The name that calls use, with its FN if the dialect has that.
    pub name: String,
    /// The names that hide variables within the body.
    pub parameters: Vec<String>,
    /// The expression that gives the function's value.
    pub body: Expr,
}

/// What a FOR statement says. The matching NEXT is found only as the program runs.
#[derive(Debug)]
pub struct ForLoop {
    /// The numeric variable or element that counts.
    pub counter: Place,
    /// The counter's first value.
    pub start: Expr,
    /// The value that ends the loop once the counter has passed it.
    pub limit: Expr,
    /// What NEXT adds to the counter. `None` stands for 1.
    pub step: Option<Expr>,
}

/// One thing in a PRINT's list.
#[derive(Debug)]
pub enum PrintItem {
    /// A number or a string to print.
    Value(Expr),
    /// A comma, which prints what the dialect's rule says.
    Comma,
}

/// A variable, or with subscripts an element of an array. Two spellings of one name are made the same.
#[derive(Debug)]
pub struct Place {
    /// The name with its suffix, in capitals unless the dialect tells cases apart.
    pub name: String,
    /// An element's subscripts. A plain variable has none.
    pub subscripts: Vec<Expr>,
    /// The name and any subscripts in the source.
    pub span: Span,
}

/// An expression whose types have been checked.
#[derive(Debug)]
pub struct Expr {
    /// What the expression works out, with its operands.
    pub kind: ExprKind,
    /// The type of its value.
    pub ty: Type,
    /// The expression's text in the source.
    pub span: Span,
}

/// What an expression works out.
#[derive(Debug)]
pub enum ExprKind {
    /// A numeric literal, or a constant such as PI.
    Number(f64),
    /// A string literal, without its quote marks.
    Text(String),
    /// The value of a variable or an element.
    Place(Place),
    /// A whole array, as some statements take.
    Array(String),
    /// A variable or an element itself, for a built-in that changes it or needs its address.
    Reference(Place),
    /// An optional argument that has been left out.
    Omitted,
    /// A call of a built-in, whose arguments fit one of its signatures.
    Call(Builtin, Vec<Expr>),
    /// A call of a function that DEF makes. Its arguments are checked only when it runs.
    UserCall(String, Vec<Expr>),
    /// A call of a procedure, whose arguments fit its parameters. A reference, an array or a record is passed
    /// itself, and any other argument is a value.
    Procedure(String, Vec<Expr>),
    /// A whole record.
    Record(Box<Record<Expr>>),
    /// An operand that could not be read, and fails with this error when it is evaluated.
    Faulty(Box<Diagnostic>),
    /// An operator and its one operand.
    Unary(UnaryOp, Box<Expr>),
    /// Operands are evaluated from left to right, and then combined from the end that `grouping` names.
    Chain {
        /// The leftmost operand.
        first: Box<Expr>,
        /// Each later operand, with the operator before it.
        links: Vec<Link>,
        /// The end from which the operands are combined.
        grouping: Grouping,
    },
}

/// An operator and the operand on its right.
#[derive(Debug)]
pub struct Link {
    /// What the operator does.
    pub op: BinaryOp,
    /// The operator's symbol or word in the source.
    pub op_span: Span,
    /// The operand on the operator's right.
    pub operand: Expr,
}

impl Expr {
    /// A number that is written at a place in the source, or stands for what is written there.
    pub fn number(value: f64, span: Span) -> Self {
        Self { kind: ExprKind::Number(value), ty: Type::Number, span }
    }
}

impl Place {
    /// The type of the value that the place holds.
    pub fn ty(&self) -> Type {
        Type::of_name(&self.name)
    }

    /// Whether the name ends in `%`, so that the place holds only 16-bit integers.
    pub fn is_integer(&self) -> bool {
        self.name.ends_with('%')
    }

    /// Whether the place is in an array, and is not a plain variable.
    pub fn is_element(&self) -> bool {
        !self.subscripts.is_empty()
    }
}
