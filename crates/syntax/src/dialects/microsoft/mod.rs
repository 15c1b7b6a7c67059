//! Microsoft-style BASIC, as in Lorenz Wiest's BASIC Compiler, with what printed listings need besides.

mod functions;
mod statements;

use super::{RELATIONS, SUMS};
use crate::builtin::{Division, Precision};
use crate::dialect::{
    Arrays, Assignment, Comma, Conditions, Dialect, ErrorName, Fractions, Grouping, Jumps, Level, Lines,
    Loops, NumberStyle, Numbers, PcRules, Print, Prompt, Strings, Unnumbered, Unset, UsingStyle, Words,
    error, paragraphs,
};
use crate::limits::{DEPTH, INPUT_LINE};
use crate::tree::{BinaryOp, UnaryOp};
use crate::{Builtin, Fault, Math};

/// The BASIC of most books and magazines from the 1970s and 1980s, with 32-bit numbers.
pub static MICROSOFT: Dialect = Dialect {
    name: "microsoft",
    title: "Microsoft-style BASIC",
    overview: paragraphs(&[ORIGIN, LINES, NAMES, VALUES, MACHINES]),
    keywords: &[statements::KEYWORDS, functions::KEYWORDS],
    precedence: &[
        Level::Infix(Grouping::Left, &[("XOR", BinaryOp::Builtin(Builtin::Xor16))]),
        Level::Infix(Grouping::Left, &[("OR", BinaryOp::Builtin(Builtin::Or16))]),
        Level::Infix(Grouping::Left, &[("AND", BinaryOp::Builtin(Builtin::And16))]),
        Level::Prefix(&[("NOT", UnaryOp::Math(Math::Complement16))]),
        RELATIONS,
        SUMS,
        Level::Infix(Grouping::Left, &[("MOD", BinaryOp::Builtin(Builtin::Remainder(Division::Rounded16)))]),
        Level::Infix(Grouping::Left, &[("\\", BinaryOp::Builtin(Builtin::Quotient(Division::Rounded16)))]),
        Level::Infix(Grouping::Left, &[("*", BinaryOp::Multiply), ("/", BinaryOp::Divide)]),
        Level::Prefix(&[("-", UnaryOp::Negate), ("+", UnaryOp::Plus)]),
        Level::Infix(Grouping::Left, &[("^", BinaryOp::Builtin(Builtin::Power(Precision::Single)))]),
    ],
    errors: ERRORS,
    lacks: LACKS,
    unsupported: ("", ""),
    refuses_foreign_words: true,
    lines: Lines {
        highest: 99_999,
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
        unreserved: &["CLEAR"],
        name_marks: ".",
        suffixes: "$%!#",
        dollar_makes_name: true,
        longest_name: usize::MAX,
        bracket_ends_name: false,
        constants_take_brackets: false,
        aliases: &[
            ("?", "PRINT"),
            ("'", "REM"),
            ("‘", "REM"),
            ("’", "REM"),
            ("GO TO", "GOTO"),
            ("GO SUB", "GOSUB"),
            ("LINE INPUT", "LINE INPUT"),
            ("= <", "<="),
            ("= >", ">="),
            ("> <", "<>"),
        ],
    },
    numbers: Numbers {
        are_single: true,
        may_start_with_point: true,
        may_have_exponent: true,
        exponent_may_be_d: true,
        fractions: Fractions::Rounded,
        may_include_minus: false,
        may_divide_by_zero: false,
        warns_of_zero_divisor: true,
        are_typed: false,
    },
    strings: Strings {
        are_values: true,
        double_their_quotes: false,
        join_when_adjacent: false,
        may_be_left_open: true,
        compare_first: true,
        join_numbers: false,
        repeat_by_product: false,
        longest: 255,
        are_bytes: false,
    },
    conditions: Conditions::RoundedNumbers,
    assignment: Assignment::LetOptional,
    unset: Unset::Zero,
    presets: &[],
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
        may_be_skipped: true,
        skipping_needs_next: false,
        may_have_step_zero: true,
        next_takes_list: true,
        pair_in_text: false,
    },
    jumps: Jumps::Literal,
    deepest_calls: 256,
    highest_selector: Some(255),
    print: Print {
        comma: Comma::Zone(14),
        is_free_form: true,
        is_all_or_nothing: false,
        tab_width: Some(14),
        blank_follows_number: true,
        using: UsingStyle::Repeating,
        numbers: NumberStyle::Padded,
        return_is_newline: false,
    },
    longest_input: INPUT_LINE,
    reads_leading_number: true,
    restores_anywhere: false,
    restores_to_any_line: false,
    clear_restores_data: true,
    clear_forgets_functions: true,
    has_grid: false,
    runs_on_pc: false,
    pc: PcRules::FIRST,
    has_procedures: false,
    lives_at_prompt: false,
    prompt: Prompt {
        chains_commands: false,
        stays_in_top_folder: false,
        save_adds_extension: false,
        save_drops_unnumbered_rows: false,
        load_merges: false,
        keeps_variables: false,
        calls_interrupt_break: false,
    },
    targets_device: false,
    reports_lines: false,
};

const ORIGIN: &str = "The BASIC of most books and magazines from the 1970s and 1980s. It follows Lorenz Wiest's BASIC \
    Compiler, with the parts of GW-BASIC that printed listings most often need.";
const LINES: &str = "Every line has a number up to 99999, and holds statements with `:` between them. Lines run in \
    numerical order, and a repeated number replaces the earlier line. Case does not matter. Blanks may be left out, \
    as in `FORI=1TO9`, and names such as `SCORE` still work. `?` is PRINT and `'` starts a remark; `GO TO`, `=<`, \
    `=>` and `><` are understood. A faulty statement is marked at once, but stops the program only when it is reached.";
const NAMES: &str = "A name is a letter, then letters, digits and points, and all of it counts. It may end in `$` for a \
    string or `%` for a whole number from -32768 to 32767. `A!` is `A`, and `A#` is a separate variable with no more \
    precision. Variables start as 0 or \"\".";
const VALUES: &str = "Numbers are 32-bit floats, and print with at most seven digits, a blank or a minus before them and \
    a blank after. A number of up to six digits prints as it was typed, and in any other the seventh digit is cut \
    and not rounded. Subscripts and counts are rounded. A comparison gives -1 or 0. Dividing by zero prints \
    `Division by zero` and goes on with infinity. A string has at most 255 characters.";
const MACHINES: &str = "Statements and functions of other BASICs, such as `POKE`, `LSET` and `UCASE$`, are not \
    supported. Each is marked at once, and stops the program if it is reached. A word without brackets, such as `TI` \
    or `CSRLIN`, is an empty variable with a warning. A program may set any of these names, and then it is its own.";

const ILLEGAL_CALL: &str = "Illegal function call";

#[rustfmt::skip]
const ERRORS: &[ErrorName] = &[
    error(Fault::Syntax, "Syntax error", "A line is not made of statements of the language."),
    error(Fault::TooManyDimensions, "Syntax error", ""),
    error(Fault::NoProgram, "No program", "No line starts with a number."),
    error(Fault::Unsupported, "Feature not available", "A word belongs to another BASIC."),
    error(Fault::TypeMismatch, "Type mismatch", "A string stands where a number is needed, or the reverse."),
    error(Fault::IllegalCounter, "Type mismatch", ""),
    error(Fault::BadValue, ILLEGAL_CALL, "A function or statement is given a value outside its range."),
    error(Fault::NegativeLogarithm, ILLEGAL_CALL, ""),
    error(Fault::NegativeSquareRoot, ILLEGAL_CALL, ""),
    error(Fault::Overflow, "Overflow", "A number that must fit in 16 bits does not."),
    error(Fault::LineNotFound, "Undefined line number", "A jump names a missing line, or RESTORE one with no DATA."),
    error(Fault::BadSubscript, "Subscript out of range", "A subscript is outside its array, or there are too many or too few."),
    error(Fault::DefinedTwice, "Duplicate definition", "An array or a function is made a second time."),
    error(Fault::NoSuchFunction, "Undefined user function", "A function is called before its DEF has run."),
    error(Fault::NextWithoutFor, "NEXT without FOR", "No loop with that counter is open."),
    error(Fault::UnopenedLoop, "WEND without WHILE", "No WHILE comes before this WEND."),
    error(Fault::ReturnWithoutGosub, "RETURN without GOSUB", "No subroutine is in progress."),
    error(Fault::OutOfData, "Out of DATA", "READ has used every value."),
    error(Fault::StringTooLong, "String too long", "A string would have more than 255 characters."),
    error(Fault::EndOfInput, "End of input", "INPUT has nothing left to read."),
    error(Fault::InputTooLong, "Line buffer overflow", "A line of input is longer than the limit."),
    error(Fault::OutOfMemory, "Out of memory", "Arrays and strings, or calls or loops in progress, would pass a limit."),
    error(Fault::CallsTooDeep, "Out of memory", ""),
    error(Fault::TooManyLoops, "Out of memory", ""),
];

#[rustfmt::skip]
const LACKS: &[(&str, &str)] = &[
    ("CINT", "INT(x + .5) rounds."),
    ("CSNG CDBL", "Every number is a 32-bit float here, so leave it out."),
    ("CLR", "CLEAR forgets all variables."),
    ("TI TI$ TIME TIME$", "TIMER gives the seconds since midnight."),
    ("RANDOM RAND", "RANDOMIZE restarts RND."),
    ("TRUE FALSE", "Here, set them first: TRUE = -1: FALSE = 0."),
    ("DIV", "Here, divide whole numbers with \\."),
    ("EOR", "Here it is XOR."),
    ("&", "&H and &O numbers belong to GW-BASIC and QBasic. Write the number in decimal. Strings are joined with +."),
    ("HOME SCNCLR", "CLS clears the screen."),
    ("LPRINT", "Use PRINT."),
    ("GET", "INKEY$ reads a key."),
    ("DEFINT DEFSNG DEFDBL DEFSTR", "End each name in %, !, # or $ instead."),
    ("MID$", "It cannot be assigned to. Build the new string with LEFT$ and MID$."),
    ("SQRT", "Here the square root is SQR(x)."),
    ("LN", "Here the natural logarithm is LOG(x)."),
    ("ATAN", "Here the arctangent is ATN(x)."),
    ("POW", "Here a power is x ^ y."),
    ("PI", "Here, set it first: PI = 4 * ATN(1)."),
    ("DO LOOP REPEAT UNTIL", "Here, use WHILE and WEND."),
    ("_", "A name holds only letters, digits and points."),
    ("[ ]", "Subscripts go in round brackets."),
];
