//! GW-BASIC 3.23 and BASICA, on an IBM PC.

mod errors;
pub(super) mod files;
pub(super) mod functions;
pub(super) mod machine;
pub(super) mod screen;
mod statements;

use super::microsoft::MICROSOFT;
use super::{RELATIONS, SUMS};
use crate::builtin::PcFunction;
use crate::dialect::{
    Arrays, Conditions, Dialect, Grouping, Level, Lines, Loops, Numbers, Prompt, Strings, Words, paragraphs,
};
use crate::limits::DEPTH;
use crate::tree::{BinaryOp, IntegerOp, UnaryOp};
use crate::{Builtin, Fault, Math};

/// The BASIC that came with MS-DOS, with typed numbers and the PC's screen, sound and files.
pub static GWBASIC: Dialect = Dialect {
    name: "gwbasic",
    title: "GW-BASIC",
    overview: paragraphs(&[ORIGIN, LINES, NAMES, NUMBERS, STRINGS, SCREEN, FILES, MACHINE]),
    keywords: &[
        statements::KEYWORDS,
        functions::KEYWORDS,
        screen::KEYWORDS,
        files::KEYWORDS,
        machine::KEYWORDS,
        machine::EARLY_KEYWORDS,
    ],
    precedence: &precedence(&[("^", BinaryOp::Builtin(Builtin::PcFunction(PcFunction::Power)))]),
    errors: errors::ERRORS,
    lacks: LACKS,
    unsupported: ("", "USR USR0 USR1 USR2 USR3 USR4 USR5 USR6 USR7 USR8 USR9"),
    refuses_foreign_words: false,
    lines: Lines { highest: 65_535, are_read_as_they_run: true, ..MICROSOFT.lines },
    // The first BASICA lacked these statements, so its programs may have them as names.
    words: Words {
        unreserved: &["LOCK", "PALETTE", "PCOPY", "SHELL", "UNLOCK", "VIEW", "WINDOW"],
        aliases: ALIASES,
        ..MICROSOFT.words
    },
    numbers: Numbers { are_typed: true, ..MICROSOFT.numbers },
    strings: Strings { compare_first: false, are_bytes: true, ..MICROSOFT.strings },
    conditions: Conditions::Numbers,
    arrays: Some(Arrays {
        base: 0,
        highest: 32_767.0,
        most_dimensions: 255,
        implicit: Some(10),
        implicit_needs_short_name: false,
        implicit_needs_one_subscript: false,
        dim_resizes: false,
        dim_takes_list: true,
        dim_takes_values: false,
        dim_takes_variables: true,
        subscripts_are_arguments: true,
        wrong_subscript_count: Fault::BadSubscript,
    }),
    loops: Loops { set_counter_first: false, pair_in_text: true, ..MICROSOFT.loops },
    // Old programs leave subroutines by GOTO, and a PC had room for thousands of such calls.
    deepest_calls: DEPTH,
    longest_input: 255,
    restores_to_any_line: true,
    runs_on_pc: true,
    prompt: Prompt { calls_interrupt_break: true, save_adds_extension: true, ..MICROSOFT.prompt },
    ..MICROSOFT
};

/// The operators of a PC's BASICs, which differ only in the types that `^` works in.
pub(super) const fn precedence(power: &'static [(&'static str, BinaryOp)]) -> [Level; 13] {
    [
        Level::Infix(Grouping::Left, &[("IMP", BinaryOp::Integer(IntegerOp::Implies))]),
        Level::Infix(Grouping::Left, &[("EQV", BinaryOp::Integer(IntegerOp::Equivalent))]),
        Level::Infix(Grouping::Left, &[("XOR", BinaryOp::Integer(IntegerOp::Xor))]),
        Level::Infix(Grouping::Left, &[("OR", BinaryOp::Integer(IntegerOp::Or))]),
        Level::Infix(Grouping::Left, &[("AND", BinaryOp::Integer(IntegerOp::And))]),
        Level::Prefix(&[("NOT", UnaryOp::Math(Math::Complement16))]),
        RELATIONS,
        SUMS,
        Level::Infix(Grouping::Left, &[("MOD", BinaryOp::Integer(IntegerOp::Remainder))]),
        Level::Infix(Grouping::Left, &[("\\", BinaryOp::Integer(IntegerOp::Quotient))]),
        Level::Infix(Grouping::Left, &[("*", BinaryOp::Multiply), ("/", BinaryOp::Divide)]),
        Level::Prefix(&[("-", UnaryOp::Negate), ("+", UnaryOp::Plus)]),
        Level::Infix(Grouping::Left, power),
    ]
}

#[rustfmt::skip]
const ALIASES: &[(&str, &str)] = &[
    ("?", "PRINT"), ("'", "REM"), ("‘", "REM"), ("’", "REM"), ("GO TO", "GOTO"), ("GO SUB", "GOSUB"),
    ("= <", "<="), ("= >", ">="), ("> <", "<>"), ("#", "#"), ("[", "("), ("]", ")"),
    ("DEF SEG", "DEF SEG"), ("DEF USR", "DEF USR"), ("LINE INPUT", "LINE INPUT"), ("ON COM", "ON COM"),
    ("ON ERROR", "ON ERROR"), ("ON KEY", "ON KEY"), ("ON PEN", "ON PEN"), ("ON PLAY", "ON PLAY"),
    ("ON STRIG", "ON STRIG"), ("ON TIMER", "ON TIMER"), ("VIEW PRINT", "VIEW PRINT"),
];

const ORIGIN: &str = "The BASIC that came with MS-DOS, and as BASICA with the IBM PC. It follows GW-BASIC 3.23. A program \
    may be plain text, or tokenised or protected as SAVE left it.";
const LINES: &str = "Every line has a number, and holds statements with `:` between them. Lines run in numerical order, \
    and a repeated number replaces the earlier line. Case does not matter, and blanks may be left out, as in \
    `FORI=1TO9`. `?` is PRINT and `'` starts a remark. A faulty statement is marked at once, but stops the program \
    only when it is reached, and ON ERROR can trap it.";
const NAMES: &str = "A name is a letter, then letters, digits and points. It may end in `%` for an integer, `!` for a \
    single, `#` for a double or `$` for a string, and each of those is a different variable. Without a suffix it is a \
    single, unless DEFINT or its kin has run for its first letter. Variables start as 0 or \"\".";
const NUMBERS: &str = "An integer runs from -32768 to 32767, and may be written as `&H1F` or `&O17`. A single prints with \
    7 digits and a double with 16. A literal is a double if it has more than 7 digits, a `D` exponent or `#`. \
    Arithmetic is done in the wider of its operands' types, but `^` and the functions of angles, roots and logarithms \
    give singles. Floats are IEEE, so a last digit may differ from a PC's. Dividing by zero, or passing 1.701412E+38, \
    prints a warning and goes on with that number, unless ON ERROR is in force.";
const STRINGS: &str = "A string is up to 255 bytes of code page 437. A character that the code page lacks still prints as \
    it was typed, and counts as `?` wherever a byte is needed.";
const SCREEN: &str = "The screen starts with 25 rows of 80 columns, with the row of function keys off. SCREEN 1, 2, 7, 8 \
    and 9 have graphics. When output goes to a file or a pipe, it holds what was printed, in order. An item that would pass the last column starts a new line there too.";
const FILES: &str = "Files are those of the project, or on the command line those under `--files`. Their names match in \
    any letter case, and a drive letter is dropped. `SCRN:`, `KYBD:` and `LPT1:` are the screen, the keyboard and the \
    printer, which is the file `PRINTER.TXT`.";
const MACHINE: &str = "PEEK, POKE, INP and OUT reach a small virtual PC, and never the real machine. Machine code cannot \
    run, so CALL, USR, SHELL and the serial ports stop the program by name when they are reached, even under ON ERROR.";

#[rustfmt::skip]
const LACKS: &[(&str, &str)] = &[
    ("USR USR0 USR1 USR2 USR3 USR4 USR5 USR6 USR7 USR8 USR9", "It runs machine code, which goto10 cannot do."),
    ("TRUE FALSE", "Here, set them first: TRUE = -1: FALSE = 0."),
    ("HOME SCNCLR", "CLS clears the screen."),
    ("SQRT", "Here the square root is SQR(x)."),
    ("LN", "Here the natural logarithm is LOG(x)."),
    ("PI", "Here, set it first: PI = 4 * ATN(1)."),
    ("DO LOOP REPEAT UNTIL", "Here, use WHILE and WEND."),
    ("SLEEP PAUSE", "To wait, loop until TIMER has moved on."),
    ("COLOUR", "Here it is COLOR."),
    ("&", "Strings are joined with +."),
    ("_", "A name holds only letters, digits and points."),
];
