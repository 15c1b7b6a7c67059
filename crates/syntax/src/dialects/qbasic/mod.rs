//! QBasic 1.1, with some words of QB64 for games. It has the screen, sound, files and machine of `gwbasic`.

mod blocks;
mod declarations;
mod errors;
mod files;
mod functions;
mod games;
mod screen;
mod statements;

use super::gwbasic::{self, GWBASIC};
use crate::builtin::PcFunction;
use crate::dialect::{
    Arrays, Dialect, Fractions, Generator, Lines, Loops, Numbers, PcRules, Prompt, ScreenRules, Strings,
    Unnumbered, Words, paragraphs,
};
use crate::tree::{BinaryOp, Promotion};
use crate::{Builtin, Fault};

/// The BASIC that came with MS-DOS 5, which needs no line numbers and has procedures, blocks and records.
pub static QBASIC: Dialect = Dialect {
    name: "qbasic",
    title: "QBasic",
    overview: paragraphs(&[
        ORIGIN, LINES, BLOCKS, NAMES, PROCEDURES, NUMBERS, STRINGS, ARRAYS, SCREEN, MACHINE,
    ]),
    keywords: &[
        blocks::KEYWORDS,
        declarations::KEYWORDS,
        statements::KEYWORDS,
        functions::KEYWORDS,
        files::KEYWORDS,
        screen::KEYWORDS,
        games::KEYWORDS,
        gwbasic::functions::KEYWORDS,
        gwbasic::screen::KEYWORDS,
        gwbasic::files::KEYWORDS,
        gwbasic::machine::KEYWORDS,
    ],
    precedence: &gwbasic::precedence(&[("^", BinaryOp::Builtin(Builtin::PcFunction(PcFunction::WidePower)))]),
    errors: errors::ERRORS,
    lacks: LACKS,
    unsupported: ("", "SADD SETMEM USR"),
    lines: Lines { unnumbered: Unnumbered::IsALine, are_read_as_they_run: false, ..GWBASIC.lines },
    words: Words {
        may_run_together: false,
        // Programs for QB64 and for later BASICs use these as names, which cannot be misread.
        unreserved: &["NAME", "WIDTH"],
        name_marks: "._",
        suffixes: "$%&!#",
        aliases: ALIASES,
        ..GWBASIC.words
    },
    numbers: Numbers { fractions: Fractions::RoundedToEven, warns_of_zero_divisor: false, ..GWBASIC.numbers },
    strings: Strings { longest: 32_767, ..GWBASIC.strings },
    arrays: Some(Arrays {
        base: 0,
        highest: i32::MAX as f64,
        most_dimensions: 60,
        implicit: Some(10),
        implicit_needs_short_name: false,
        implicit_needs_one_subscript: false,
        dim_resizes: false,
        dim_takes_list: true,
        dim_takes_values: false,
        dim_takes_variables: true,
        subscripts_are_arguments: false,
        wrong_subscript_count: Fault::BadSubscript,
    }),
    loops: Loops { may_count_in_double: true, ..GWBASIC.loops },
    pc: PcRules {
        has_longs: true,
        promotion: Promotion::Widest,
        floats_are_ieee: true,
        warns_of_overflow: false,
        generator: Generator::Late,
        has_binary_files: true,
        marks_end_of_file: false,
        wraps_stream: false,
        redo_notice: "Redo from start",
        traps_syntax_errors: false,
        writes_low_byte: true,
        screen: ScreenRules::QBASIC,
        period_speed: 25_000,
    },
    has_procedures: true,
    prompt: Prompt { calls_interrupt_break: false, ..GWBASIC.prompt },
    ..GWBASIC
};

#[rustfmt::skip]
const ALIASES: &[(&str, &str)] = &[
    ("?", "PRINT"), ("'", "REM"), ("‘", "REM"), ("’", "REM"), ("GO TO", "GOTO"), ("GO SUB", "GOSUB"),
    ("= <", "<="), ("= >", ">="), ("> <", "<>"), ("#", "#"), ("ENDIF", "END IF"),
    ("DEF SEG", "DEF SEG"), ("END DEF", "END DEF"), ("END FUNCTION", "END FUNCTION"), ("END IF", "END IF"),
    ("END SELECT", "END SELECT"), ("END SUB", "END SUB"), ("END TYPE", "END TYPE"), ("EXIT DEF", "EXIT DEF"),
    ("EXIT DO", "EXIT DO"), ("EXIT FOR", "EXIT FOR"), ("EXIT FUNCTION", "EXIT FUNCTION"), ("EXIT SUB", "EXIT SUB"),
    ("LINE INPUT", "LINE INPUT"), ("ON COM", "ON COM"), ("ON ERROR", "ON ERROR"), ("ON KEY", "ON KEY"),
    ("ON PEN", "ON PEN"), ("ON PLAY", "ON PLAY"), ("ON STRIG", "ON STRIG"), ("ON TIMER", "ON TIMER"),
    ("OPTION BASE", "OPTION BASE"), ("SELECT CASE", "SELECT CASE"), ("VIEW PRINT", "VIEW PRINT"),
];

const ORIGIN: &str = "The BASIC that came with MS-DOS 5, and that schools still teach. It follows QBasic 1.1, and adds \
    some words of QB64 for games, which start with `_`. Any other word of QB64 is refused by name.";
const LINES: &str = "Lines need no numbers, and run in the order that they are written. A line may start with a number, or \
    with a name and a colon, for a jump to go to. Errors and breakpoints count the rows of the text. `:` parts \
    statements, `'` starts a remark, and `_` at the end of a row joins the next to it. Case does not matter.";
const BLOCKS: &str = "A block that has no end, or that crosses another, is reported at both ends and keeps the program from \
    starting. Any other faulty statement is marked at once, but stops the program only when it is reached.";
const NAMES: &str = "A name is a letter, then up to 39 letters, digits, points and `_`. AS gives it a type, or else a \
    suffix does: `%` for an integer, `&` for a long, `!` for a single, `#` for a double and `$` for a string. With \
    neither it is a single, unless DEFINT or its kin stands above it. Variables start as 0 or \"\".";
const PROCEDURES: &str = "A SUB or a FUNCTION may stand anywhere, needs no DECLARE, and may call itself. Its variables are \
    its own and start afresh in each call, unless they are SHARED or STATIC. A variable, an element, a record or an \
    array is passed itself, so the procedure can change it. Any other argument is a copy, and so is one in brackets.";
const NUMBERS: &str = "An integer runs from -32768 to 32767, and a long from -2147483648 to 2147483647. A single prints \
    with 7 digits and a double with 16. `+`, `-` and `*` work in the wider of their operands' types, so `200 * 200` \
    overflows and `200& * 200` does not. A half is rounded to the even number. Overflow and division by zero are errors.";
const STRINGS: &str = "A string is up to 32,767 bytes of code page 437. A character that the code page lacks still prints \
    as it was typed, and counts as `?` wherever a byte is needed.";
const ARRAYS: &str = "An array that is used without DIM runs to 10. In the main program, one whose bounds are constants is \
    static: it exists from the start, and running its DIM again changes nothing. Any other is dynamic, and exists once \
    its DIM or REDIM has run. After the remark `'$DYNAMIC` all are dynamic, until `'$STATIC`.";
const SCREEN: &str = "A program that only prints uses a terminal that scrolls. The PC's screen appears once it places or \
    colours text, or draws. When output goes to a file or a pipe, it holds what was printed, in order and unwrapped.";
const MACHINE: &str = "Files are those of the project, or on the command line those under `--files`. PEEK, POKE, INP and \
    OUT reach a small virtual PC, and never the real machine. CALL ABSOLUTE, SHELL and the serial ports stop the program \
    by name when they are reached.";

#[rustfmt::skip]
const LACKS: &[(&str, &str)] = &[
    ("SADD SETMEM USR", "It serves machine code, which goto10 cannot run."),
    ("TRUE FALSE _TRUE _FALSE", "Define them first: CONST TRUE = -1, FALSE = 0."),
    ("HOME", "CLS clears the screen."),
    ("SQRT", "Here the square root is SQR(x)."),
    ("LN", "Here the natural logarithm is LOG(x)."),
    ("PI", "Here it is _PI."),
    ("ROUND", "Here, use CINT(x), CLNG(x) or _ROUND(x)."),
    ("TRIM$", "Here it is _TRIM$, or LTRIM$ and RTRIM$."),
    ("REPEAT", "Here, use DO and LOOP UNTIL."),
    ("PAUSE DELAY", "SLEEP waits for whole seconds, and _DELAY for a fraction of one."),
    ("EXIT BREAK", "EXIT names what it leaves: EXIT DO, EXIT FOR, EXIT SUB or EXIT FUNCTION. A WHILE loop has no EXIT."),
    ("SELECT", "It is written SELECT CASE."),
    ("OPTION _EXPLICIT", "The only OPTION is OPTION BASE. A variable that nothing sets gets a warning anyway."),
    ("_UNSIGNED _BYTE _BIT _INTEGER64 _FLOAT ~", "The whole types are INTEGER and LONG, and a LONG holds any colour."),
    ("_PRESERVE", "Copy the values to a second array, REDIM, and copy them back."),
    ("COLOUR", "Here it is COLOR."),
    ("&", "Strings are joined with +."),
];
