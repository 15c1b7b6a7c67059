//! Joe Strout's MiniBASIC for Mini Micro, which also reads the spellings of printed listings.

mod functions;
mod machine;
mod statements;

use super::COMPARISONS;
use crate::builtin::{Division, Precision};
use crate::dialect::{
    Arrays, Assignment, Comma, Conditions, Dialect, ErrorName, Fractions, Grouping, Jumps, Level, Lines,
    Loops, NumberStyle, Numbers, PcRules, Print, Prompt, Strings, Unnumbered, Unset, UsingStyle, Words,
    error, paragraphs,
};
use crate::limits::{DEPTH, INPUT_LINE};
use crate::tree::{BinaryOp, UnaryOp};
use crate::{Builtin, Fault, Math};

const fn rank(operator: &'static (&'static str, BinaryOp)) -> Level {
    Level::Infix(Grouping::Left, std::slice::from_ref(operator))
}

/// MiniBASIC for the Mini Micro, with colour graphics, sound and files.
pub static MINIMICRO: Dialect = Dialect {
    name: "minimicro",
    title: "Mini Micro MiniBASIC",
    overview: paragraphs(&[ORIGIN, LINES, NAMES, VALUES, SCREEN, PALETTE, KEYS, FILES]),
    keywords: &[statements::KEYWORDS, functions::KEYWORDS, machine::KEYWORDS],
    precedence: &[
        rank(&("EQV", BinaryOp::Builtin(Builtin::Equivalent))),
        rank(&("IMP", BinaryOp::Builtin(Builtin::Implies))),
        rank(&("XOR", BinaryOp::Xor)),
        rank(&("OR", BinaryOp::Or)),
        rank(&("AND", BinaryOp::And)),
        Level::Prefix(&[("NOT", UnaryOp::Math(Math::IsZero))]),
        rank(&COMPARISONS[0]),
        rank(&COMPARISONS[1]),
        rank(&COMPARISONS[2]),
        rank(&COMPARISONS[4]),
        rank(&COMPARISONS[3]),
        rank(&COMPARISONS[5]),
        rank(&("+", BinaryOp::Add)),
        rank(&("-", BinaryOp::Subtract)),
        rank(&("*", BinaryOp::Multiply)),
        rank(&("/", BinaryOp::Divide)),
        rank(&("\\", BinaryOp::Builtin(Builtin::Quotient(Division::Truncated)))),
        rank(&("MOD", BinaryOp::Remainder)),
        Level::Prefix(&[("-", UnaryOp::Negate), ("+", UnaryOp::Plus)]),
        rank(&("^", BinaryOp::Builtin(Builtin::Power(Precision::Double)))),
    ],
    errors: ERRORS,
    lacks: LACKS,
    unsupported: ("", ""),
    refuses_foreign_words: true,
    lines: Lines {
        highest: i32::MAX as u32,
        must_rise: false,
        may_be_empty: true,
        unnumbered: Unnumbered::IsAnError,
        has_colon: true,
        are_read_as_they_run: false,
    },
    words: Words {
        case_matters: false,
        may_run_together: true,
        are_reserved: true,
        unreserved: &[],
        name_marks: "_",
        suffixes: "$",
        dollar_makes_name: true,
        longest_name: usize::MAX,
        bracket_ends_name: false,
        constants_take_brackets: false,
        aliases: &[
            ("? #", "PRINT#"),
            ("?", "PRINT"),
            ("PRINT #", "PRINT#"),
            ("INPUT #", "INPUT#"),
            ("GET #", "GET#"),
            ("OPEN #", "OPEN"),
            ("CLOSE #", "CLOSE"),
            ("GO TO", "GOTO"),
            ("GO SUB", "GOSUB"),
        ],
    },
    numbers: Numbers {
        are_single: false,
        may_start_with_point: true,
        may_have_exponent: true,
        exponent_may_be_d: false,
        fractions: Fractions::Dropped,
        may_include_minus: true,
        may_divide_by_zero: true,
        warns_of_zero_divisor: false,
        are_typed: false,
    },
    strings: Strings {
        are_values: true,
        double_their_quotes: false,
        join_when_adjacent: false,
        may_be_left_open: true,
        compare_first: false,
        join_numbers: true,
        repeat_by_product: true,
        longest: usize::MAX,
        are_bytes: false,
    },
    conditions: Conditions::OneOrZero,
    assignment: Assignment::LetOptional,
    unset: Unset::ErrorIfLong,
    presets: &[("PI", std::f64::consts::PI), ("TRUE", 1.0), ("FALSE", 0.0), ("ON", 1.0), ("OFF", 0.0)],
    arrays: Some(Arrays {
        base: 0,
        highest: f64::INFINITY,
        most_dimensions: 255,
        implicit: Some(10),
        implicit_needs_short_name: true,
        implicit_needs_one_subscript: true,
        dim_resizes: false,
        dim_takes_list: true,
        dim_takes_values: false,
        dim_takes_variables: false,
        subscripts_are_arguments: false,
        wrong_subscript_count: Fault::BadSubscript,
    }),
    loops: Loops {
        deepest: DEPTH,
        nest_strictly: false,
        set_counter_first: true,
        may_count_in_element: false,
        may_count_in_double: false,
        may_be_skipped: false,
        skipping_needs_next: false,
        may_have_step_zero: true,
        next_takes_list: true,
        pair_in_text: false,
    },
    jumps: Jumps::Literal,
    deepest_calls: DEPTH,
    highest_selector: None,
    print: Print {
        comma: Comma::Space,
        is_free_form: true,
        is_all_or_nothing: false,
        tab_width: None,
        blank_follows_number: false,
        using: UsingStyle::Once,
        numbers: NumberStyle::Decimal,
        return_is_newline: true,
    },
    longest_input: INPUT_LINE,
    reads_leading_number: false,
    restores_anywhere: true,
    restores_to_any_line: false,
    clear_restores_data: false,
    clear_forgets_functions: true,
    has_grid: true,
    runs_on_pc: false,
    pc: PcRules::FIRST,
    has_procedures: false,
    lives_at_prompt: false,
    prompt: Prompt {
        chains_commands: true,
        stays_in_top_folder: true,
        save_adds_extension: true,
        save_drops_unnumbered_rows: false,
        load_merges: false,
        keeps_variables: false,
        calls_interrupt_break: true,
    },
    targets_device: false,
    reports_lines: false,
};

const ORIGIN: &str = "Joe Strout's MiniBASIC for the Mini Micro: the BASIC of 1980s books, on a computer with colour \
    graphics, sound and files.";
const LINES: &str = "Every line has a number, and holds statements with `:` between them. Lines run in numerical order, \
    and a repeated number replaces the earlier line. Case does not matter, and `?` is PRINT. The spellings of old \
    listings work too, such as `FORI=1TO9` and `2.5E6`.";
const NAMES: &str = "A name holds letters, digits and `_`, and ends in `$` for a string. A name of one or two characters \
    starts as 0 or \"\", and is also an array from 0 to 10. A longer one must be set, or made with DIM, before it is \
    read. A run starts with the variables `PI`, `TRUE` and `ON` (1), and `FALSE` and `OFF` (0).";
const VALUES: &str = "Numbers have 64 bits. A whole one prints in full, and any other to six decimals, or with an \
    exponent if it is tiny or huge. True is 1. Dividing by zero gives `Infinity`, and a sum with no answer `NaN`. \
    `+` joins a number to a string, and `\"=\"*9` repeats one. Every operator has a rank of its own, so `3*7\\2` is 9.";
const SCREEN: &str = "The screen has 68 columns and 26 rows of text, counted from 1 at the top left. Behind them lie \
    960 by 640 pixels, counted from 0 at the bottom left. Whatever falls outside is not drawn. A run starts with \
    COLOR 5, PEN 1, FILL OFF and the plot position at 0, 0.";
const PALETTE: &str = "The colours are 0 black, 1 white, 2 dark red, 3 cyan, 4 violet, 5 green, 6 blue, 7 yellow, \
    8 orange, 9 brown, 10 light red, 11 dark grey, 12 grey, 13 light green, 14 light blue and 15 light grey.";
const KEYS: &str = "GET and INKEY$ give these codes for keys that print nothing: Left 17, Right 18, Up 19, Down 20, \
    Return 10, Esc 27, Backspace 8, Delete 127, Home 1 and End 5.";
const FILES: &str = "In the page, files belong to the project. On the command line they are in the current folder, or \
    the one that `--files` names, and no path leads out of it.";

#[rustfmt::skip]
const ERRORS: &[ErrorName] = &[
    error(Fault::Syntax, "Syntax error", "A line is not made of statements of the language."),
    error(Fault::TooManyDimensions, "Syntax error", ""),
    error(Fault::NoProgram, "No program", "No line starts with a number."),
    error(Fault::Unsupported, "Not available", "A word such as CALL or POKE belongs to another machine."),
    error(Fault::TypeMismatch, "Type mismatch", "A string stands where a number is needed, or the reverse."),
    error(Fault::IllegalCounter, "Type mismatch", ""),
    error(Fault::BadValue, "Illegal value", "A function or statement is given a value that it cannot use."),
    error(Fault::NoSuchVariable, "Undefined variable", "A name of three or more characters is read before it is set or made."),
    error(Fault::LineNotFound, "Undefined line", "A jump names a missing line."),
    error(Fault::BadSubscript, "Subscript out of range", "A subscript is outside its array, or there are too many or too few."),
    error(Fault::DefinedTwice, "Array already defined", "DIM is given an array that exists. REDIM replaces one."),
    error(Fault::NoSuchFunction, "Undefined function", "A function is called before its DEF has run."),
    error(Fault::NextWithoutFor, "NEXT without FOR", "No loop with that counter is open."),
    error(Fault::ReturnWithoutGosub, "RETURN without GOSUB", "No subroutine is in progress."),
    error(Fault::OutOfData, "Out of DATA", "READ has used every value."),
    error(Fault::File, "File error", "A file or picture cannot be opened, read or written, or its number is not open."),
    error(Fault::EndOfInput, "End of input", "INPUT or GET has nothing left to read."),
    error(Fault::InputTooLong, "Input too long", "A line of input is longer than the limit."),
    error(Fault::OutOfMemory, "Out of memory", "Arrays, strings and files, or calls or loops in progress, would pass a limit."),
    error(Fault::CallsTooDeep, "Out of memory", ""),
    error(Fault::TooManyLoops, "Out of memory", ""),
];

#[rustfmt::skip]
const LACKS: &[(&str, &str)] = &[
    ("WHILE WEND DO LOOP", "Here, loop with FOR, or with IF and GOTO."),
    ("RANDOMIZE", "Each run has new numbers anyway, and RND(-n) chooses a sequence."),
    ("SWAP", "Go through a third variable."),
    ("TIMER", "TIME(1) gives the seconds since the run began."),
    ("LOCATE", "HTAB and VTAB move the cursor."),
    ("CIRCLE", "ELLIPSE draws a circle inside a square."),
    ("PSET HPLOT", "PLOT sets a pixel."),
    ("BEEP PLAY", "SOUND plays a tone."),
    ("SLEEP PAUSE", "WAIT pauses for some seconds."),
    ("COLOUR", "Here it is spelt COLOR."),
    ("LPRINT", "Use PRINT."),
    ("SQRT", "Here the square root is SQR(x)."),
    ("LN", "Here the natural logarithm is LOG(x)."),
    ("ATAN", "Here the arctangent is ATN(x)."),
    ("POW", "Here a power is x ^ y."),
    ("'", "A remark starts with REM, after a colon if it follows a statement."),
    ("%", "A name may end only in $. The remainder is a MOD b."),
    ("[ ]", "Subscripts go in round brackets."),
];
