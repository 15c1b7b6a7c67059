//! Malcolm McLean's MiniBasic, version 1.0.

use super::{NEGATION, RELATIONS, SUMS};
use crate::builtin::{ArgumentRule, EmptyString, NumberReading, Precision, RandomRule, StringFunction};
use crate::dialect::{
    Arrays, Assignment, Comma, Conditions, Dialect, ErrorName, Fractions, Grouping, Jumps, Level, Lines,
    Loops, NumberStyle, Numbers, PcRules, Print, Prompt, Strings, Unnumbered, Unset, UsingStyle, Words,
    error, paragraphs,
};
use crate::keyword::{IfForm, InputForm};
use crate::tree::{BinaryOp, UnaryOp};
use crate::{Builtin, Fault, Keyword, Math, Role, Verb};
use std::f64::consts;

/// Malcolm McLean's MiniBasic: small and strict, with one statement to a line.
pub static MINIBASIC: Dialect = DESCRIPTION;

pub(super) const DESCRIPTION: Dialect = Dialect {
    name: "minibasic",
    title: "MiniBasic",
    overview: paragraphs(&[ORIGIN, LINES, NAMES, VALUES, FORGIVEN]),
    keywords: &[KEYWORDS],
    precedence: &[
        Level::Infix(Grouping::Right, &[("AND", BinaryOp::And), ("OR", BinaryOp::Or)]),
        RELATIONS,
        SUMS,
        PRODUCTS,
        NEGATION,
        FACTORIAL,
    ],
    errors: ERRORS,
    lacks: LACKS,
    unsupported: ("", ""),
    refuses_foreign_words: false,
    // Jumps take a signed 32-bit number, so no higher line could be reached.
    lines: Lines {
        highest: i32::MAX as u32,
        must_rise: true,
        may_be_empty: false,
        unnumbered: Unnumbered::Continues,
        has_colon: false,
        are_read_as_they_run: false,
    },
    words: Words {
        case_matters: true,
        may_run_together: false,
        are_reserved: true,
        unreserved: &[],
        name_marks: "",
        suffixes: "$",
        dollar_makes_name: false,
        longest_name: 31,
        bracket_ends_name: true,
        constants_take_brackets: false,
        aliases: &[],
    },
    numbers: Numbers {
        are_single: false,
        may_start_with_point: false,
        may_have_exponent: true,
        exponent_may_be_d: false,
        fractions: Fractions::Refused,
        may_include_minus: false,
        may_divide_by_zero: false,
        warns_of_zero_divisor: false,
        are_typed: false,
    },
    strings: Strings {
        are_values: true,
        double_their_quotes: true,
        join_when_adjacent: true,
        may_be_left_open: false,
        compare_first: false,
        join_numbers: false,
        repeat_by_product: false,
        longest: usize::MAX,
        are_bytes: false,
    },
    conditions: Conditions::Comparisons,
    assignment: Assignment::LetExpected,
    unset: Unset::ErrorUntilTarget,
    presets: &[],
    arrays: Some(Arrays {
        base: 1,
        highest: f64::INFINITY,
        most_dimensions: 5,
        implicit: None,
        implicit_needs_short_name: false,
        implicit_needs_one_subscript: false,
        dim_resizes: true,
        dim_takes_list: false,
        dim_takes_values: true,
        dim_takes_variables: false,
        subscripts_are_arguments: false,
        wrong_subscript_count: Fault::Syntax,
    }),
    loops: Loops {
        deepest: 32,
        nest_strictly: true,
        set_counter_first: false,
        may_count_in_element: true,
        may_count_in_double: false,
        may_be_skipped: true,
        skipping_needs_next: true,
        may_have_step_zero: true,
        next_takes_list: false,
        pair_in_text: false,
    },
    jumps: Jumps::Calculated,
    deepest_calls: 0,
    highest_selector: None,
    print: Print {
        comma: Comma::Space,
        is_free_form: false,
        is_all_or_nothing: false,
        tab_width: None,
        blank_follows_number: false,
        using: UsingStyle::Repeating,
        numbers: NumberStyle::General,
        return_is_newline: true,
    },
    longest_input: 1023,
    reads_leading_number: false,
    restores_anywhere: false,
    restores_to_any_line: false,
    clear_restores_data: false,
    clear_forgets_functions: false,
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

pub(super) const PRODUCTS: Level = Level::Infix(
    Grouping::Left,
    &[("*", BinaryOp::Multiply), ("/", BinaryOp::Divide), ("MOD", BinaryOp::Remainder)],
);
pub(super) const FACTORIAL: Level = Level::Postfix(&[("!", UnaryOp::Math(Math::Factorial))]);

const ORIGIN: &str = "A small, strict BASIC by Malcolm McLean. It has one statement to a line and no \
    subroutines: all control is IF, GOTO and FOR.";
pub(super) const LINES: &str = "Each statement has a line number, and the numbers must rise. A row that does \
    not start with a number continues the statement before it. A faulty line is marked at once, but stops \
    the program only when it is reached.";
pub(super) const NAMES: &str = "A name is a letter, then letters and digits, up to 31 characters counting `$` \
    and an array's `(`. Case matters. A name that ends in `$` holds a string, and `v`, `v$`, `v(1)` and \
    `v$(1)` are four different things. Reading a variable before it is set is an error.";
pub(super) const VALUES: &str = "Numbers are 64-bit floats. They are written with a leading digit (`0.5`, \
    `4e-1`) and print with six significant digits (`0.333333`, `1e+06`). Subscripts, counts and jump \
    targets must be whole. Strings are Unicode characters in double quotes; `\"\"` inside one is a quote \
    mark, and strings side by side are joined.";
const FORGIVEN: &str = "Keywords are in capitals, but a line that makes no sense otherwise is read again with \
    keywords in any case. Indented line numbers, curly quotes and a missing LET are accepted too.";

const fn string(function: StringFunction) -> Builtin {
    Builtin::String(function, ArgumentRule::Whole)
}

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::Dim, "DIM name(size, ...) [= value, ...]")
        .about("Makes an array of up to five dimensions, numbered from 1. Values fill it with the first \
            subscript changing fastest. A second DIM resizes it, and a one-dimensional array keeps its contents.")
        .example("10 DIM wind$(3) = \"calm\", \"breeze\", \"gale\"\n20 PRINT wind$(3)", "gale\n"),
    Keyword::statement(Verb::For, "FOR counter = start TO limit [STEP step]")
        .about("Repeats the lines up to NEXT, or skips them if the start is already past the limit. Do not \
            jump out: the loop stays open, and only 32 may be. Set the counter to the limit and go to the NEXT.")
        .example("10 FOR n = 1 TO 3\n20 PRINT n, n * n\n30 NEXT n", "1 1\n2 4\n3 9\n"),
    Keyword::statement(Verb::Goto, "GOTO line")
        .about("Carries on at another line. The line number may be calculated.")
        .example("10 LET back = 40\n20 GOTO back\n30 PRINT \"skipped\"\n40 PRINT \"here\"", "here\n"),
    Keyword::statement(Verb::If(IfForm::Jump), "IF condition THEN line")
        .about("Jumps when the condition holds. Compare two numbers or two strings with `=`, `<>`, `<`, `<=`, \
            `>` or `>=`.")
        .example("10 LET depth = 7\n20 IF depth > 5 THEN 40\n30 PRINT \"shallow\"\n40 PRINT \"measured\"", "measured\n"),
    Keyword::statement(Verb::Input(InputForm::Stream), "INPUT variable")
        .about("Waits for input, with no prompt. A number variable takes the next number, skipping other text \
            and leaving the rest of the line unread. A string variable takes the rest of the line.")
        .example("10 PRINT \"How many legs?\"\n20 INPUT legs\n30 PRINT legs / 4, \"sheep\"", "How many legs?\n3 sheep\n")
        .typing("12"),
    Keyword::statement(Verb::Let, "LET variable = value")
        .about("Stores a value. A new variable starts as 0 or \"\", so it may appear on both sides.")
        .example("10 LET laps = laps + 1\n20 PRINT laps", "1\n"),
    Keyword::statement(Verb::Next, "NEXT counter")
        .about("Adds the step to the counter of the innermost loop, and goes round again unless that passes the limit.")
        .example("10 FOR n = 1 TO 3\n20 NEXT n\n30 PRINT n", "4\n"),
    Keyword::statement(Verb::Print, "PRINT value, ... [;]")
        .about("Shows numbers and strings. A comma prints one space, and a final `;` stays on the same line.")
        .example("10 PRINT \"Total:\", 6 * 7;\n20 PRINT \" kg\"", "Total: 42 kg\n"),
    Keyword::statement(Verb::Remark, "REM text")
        .about("A note for people, which runs on to the next numbered line.")
        .example("10 REM Only line 20 prints\n20 PRINT \"ready\"", "ready\n"),
    Keyword::new("STEP", Role::Clause, "FOR counter = start TO limit STEP step")
        .about("What NEXT adds each time round, 1 if left out. It may be negative or a fraction.")
        .example("10 FOR n = 9 TO 1 STEP -4\n20 PRINT n\n30 NEXT n", "9\n5\n1\n"),
    Keyword::new("THEN", Role::Clause, "IF condition THEN line")
        .about("Gives the line that IF jumps to. It may be calculated, but it cannot be a statement.")
        .example("10 IF 2 > 1 THEN 3 * 10\n20 PRINT \"skipped\"\n30 PRINT \"jumped\"", "jumped\n"),
    Keyword::new("TO", Role::Clause, "FOR counter = start TO limit")
        .about("Gives a loop's limit, which is worked out once, when the loop starts.")
        .example("10 LET last = 2\n20 FOR n = 1 TO last\n30 LET last = 99\n40 PRINT n\n50 NEXT n", "1\n2\n"),

    Keyword::new("AND", Role::Operator, "condition AND condition")
        .about("Holds when both sides do. Both are always worked out. AND and OR have one rank and group from the right.")
        .example("10 IF 1 < 2 AND 3 < 2 THEN 30\n20 PRINT \"not both\"\n30 REM", "not both\n"),
    Keyword::new("OR", Role::Operator, "condition OR condition")
        .about("Holds when either side does. Both are always worked out. Use brackets when mixing it with AND.")
        .example("10 IF 1 < 2 OR 3 < 2 THEN 30\n20 PRINT \"neither\"\n30 PRINT \"at least one\"", "at least one\n"),
    Keyword::new("MOD", Role::Operator, "a MOD b")
        .about("What is left after dividing `a` by `b`. It keeps fractions, and the sign of `a`.")
        .example("10 PRINT 135 MOD 60, -7.5 MOD 2", "15 -1.5\n"),
    Keyword::new("!", Role::Operator, "n!")
        .about("Factorial: the whole numbers from 1 to `n`, multiplied together.")
        .example("10 PRINT 6!", "720\n"),
    Keyword::constant("e", consts::E)
        .about("The base of natural logarithms.")
        .example("10 PRINT e", "2.71828\n"),
    Keyword::constant("PI", consts::PI)
        .about("Half a turn, in radians.")
        .example("10 PRINT 2 * PI", "6.28319\n"),

    Keyword::math(Math::Abs, "ABS(x)")
        .about("`x` without its sign.")
        .example("10 PRINT ABS(4 - 9)", "5\n"),
    Keyword::math(Math::Acos, "ACOS(x)")
        .about("The angle, in radians, whose cosine is `x`, for `x` from -1 to 1.")
        .example("10 PRINT ACOS(0.5) * 180 / PI", "60\n"),
    Keyword::math(Math::Asin, "ASIN(x)")
        .about("The angle, in radians, whose sine is `x`, for `x` from -1 to 1.")
        .example("10 PRINT ASIN(0.5) * 180 / PI", "30\n"),
    Keyword::math(Math::Atan, "ATAN(x)")
        .about("The angle, in radians, whose tangent is `x`.")
        .example("10 PRINT ATAN(1) * 180 / PI", "45\n"),
    Keyword::math(Math::Cos, "COS(angle)")
        .about("The cosine of an angle in radians.")
        .example("10 PRINT COS(PI)", "-1\n"),
    Keyword::math(Math::Floor, "INT(x)")
        .about("`x` rounded down to a whole number.")
        .example("10 PRINT INT(6.8), INT(-6.8)", "6 -7\n"),
    Keyword::math(Math::Ln, "LN(x)")
        .about("The natural logarithm of `x`, which must be above 0.")
        .example("10 PRINT LN(256) / LN(4)", "4\n"),
    Keyword::function(Builtin::Power(Precision::Double), "POW(x, power)")
        .about("`x` raised to a power, which may be negative or a fraction.")
        .example("10 PRINT POW(3, 4), POW(4, -0.5)", "81 0.5\n"),
    Keyword::function(Builtin::Random(RandomRule::Below), "RND(n)")
        .about("A random whole number from 0 to `n` - 1, or with `n` = 1 a fraction below 1. RND(0) is 0. A \
            negative `n` restarts the sequence from the seed -`n`, and gives 0.")
        .example("10 LET seeded = RND(-7)\n20 PRINT RND(100), RND(100)", "38 1\n"),
    Keyword::math(Math::Sin, "SIN(angle)")
        .about("The sine of an angle in radians.")
        .example("10 PRINT SIN(PI / 2)", "1\n"),
    Keyword::math(Math::Sqrt, "SQRT(x)")
        .about("The square root of `x`, which must not be negative.")
        .example("10 PRINT SQRT(5 * 5 + 12 * 12)", "13\n"),
    Keyword::math(Math::Tan, "TAN(angle)")
        .about("The tangent of an angle in radians.")
        .example("10 PRINT TAN(PI / 3)", "1.73205\n"),

    Keyword::function(Builtin::Code(EmptyString::IsZero), "ASCII(text$)")
        .about("The Unicode number of the first character, or 0 for \"\".")
        .example("10 PRINT ASCII(\"Kite\")", "75\n"),
    Keyword::function(string(StringFunction::Character), "CHR$(code)")
        .about("The character with this Unicode number. 10 and 13 print as a new line, and 0 gives \"\".")
        .example("10 PRINT \"21\" + CHR$(176) + \"C\"", "21°C\n"),
    Keyword::function(Builtin::Find, "INSTR(text$, wanted$, start)")
        .about("Where `wanted$` first appears in `text$`, looking from position `start`; 0 if it does not.")
        .example("10 PRINT INSTR(\"rhubarb\", \"b\", 5)", "7\n"),
    Keyword::function(string(StringFunction::Left), "LEFT$(text$, count)")
        .about("The first `count` characters, or all of them if there are fewer.")
        .example("10 PRINT LEFT$(\"moonlight\", 4)", "moon\n"),
    Keyword::function(Builtin::Length, "LEN(text$)")
        .about("How many characters a string has.")
        .example("10 PRINT LEN(\"café\")", "4\n"),
    Keyword::function(string(StringFunction::Middle), "MID$(text$, start, count)")
        .about("`count` characters from position `start`, where the first is 1. A count of -1 takes all the rest.")
        .example("10 PRINT MID$(\"scarecrow\", 2, 3), MID$(\"scarecrow\", 6, -1)", "car crow\n"),
    Keyword::function(string(StringFunction::Right), "RIGHT$(text$, count)")
        .about("The last `count` characters, or all of them if there are fewer.")
        .example("10 PRINT RIGHT$(\"moonlight\", 5)", "light\n"),
    Keyword::function(Builtin::NumberText, "STR$(x)")
        .about("A number as the text that PRINT would show.")
        .example("10 PRINT \"Gate \" + STR$(3 + 4) + \"B\"", "Gate 7B\n"),
    Keyword::function(Builtin::Repeat, "STRING$(text$, count)")
        .about("`count` copies of a string, joined.")
        .example("10 PRINT STRING$(\"<>\", 4)", "<><><><>\n"),
    Keyword::function(Builtin::ReadNumber(NumberReading::Leading), "VAL(text$)")
        .about("The number that a string starts with, or 0 if there is none.")
        .example("10 PRINT VAL(\"2.5 litres\") * 2", "5\n"),
    Keyword::function(Builtin::ValueLength, "VALLEN(text$)")
        .about("How many characters VAL would read, counting leading blanks; 0 if there is no number.")
        .example("10 PRINT VALLEN(\"2.5 litres\"), VALLEN(\"litres\")", "3 0\n"),
];

/// In the manual's order, which ERS$ counts by.
#[rustfmt::skip]
const ERRORS: &[ErrorName] = &[
    error(Fault::NoProgram, "Can't read program", "No line starts with a number."),
    error(Fault::LinesOutOfOrder, "Program lines not in order", "A line number is not above the one before it."),
    error(Fault::LineNotFound, "Line not found", "A jump names a line that does not exist."),
    error(Fault::Syntax, "Syntax error", "A line is not a statement of the language."),
    error(Fault::OutOfMemory, "Out of memory", "The program, or its arrays and strings, would pass the limit."),
    error(Fault::NameTooLong, "Identifier too long", "A name has more than 31 characters."),
    error(Fault::NoSuchVariable, "No such variable", "A variable is read before it is set, or an array used before DIM."),
    error(Fault::BadSubscript, "Bad subscript", "A subscript is outside its array, or a size is not a whole number from 1 up."),
    error(Fault::TooManyDimensions, "Too many dimensions", "DIM lists more than five sizes."),
    error(Fault::TooManyInitialisers, "Too many initialisers", "DIM lists more values than the array holds."),
    error(Fault::IllegalCounter, "Illegal type", "A loop's counter is a string variable."),
    error(Fault::TooManyLoops, "Too many nested fors", "A 33rd loop is opened, usually after jumps out of earlier ones."),
    error(Fault::ForWithoutNext, "For without matching next", "A loop must be skipped, and no later NEXT names its counter."),
    error(Fault::NextWithoutFor, "Next without matching for", "NEXT does not name the counter of the innermost open loop."),
    error(Fault::DivideByZero, "Divide by zero", "The right side of `/` or MOD is 0."),
    error(Fault::NegativeLogarithm, "Negative logarithm", "A logarithm is taken of 0 or less."),
    error(Fault::NegativeSquareRoot, "Negative square root", "A square root is taken of a negative number."),
    error(Fault::InverseTrigRange, "Sine or Cosine out of range", "ASIN or ACOS is given a number outside -1 to 1."),
    error(Fault::EndOfInput, "End of input file", "INPUT has nothing left to read."),
    error(Fault::IllegalOffset, "Illegal offset", "A string function is given a negative count, or a position below 1."),
    error(Fault::TypeMismatch, "Type mismatch", "A string stands where a number is needed, or the reverse."),
    error(Fault::InputTooLong, "Input too long", "A line of input has more than 1023 characters."),
    error(Fault::BadValue, "Bad value", "A number is outside the range that its use allows."),
    error(Fault::NotAnInteger, "Not an integer", "A fraction stands where a whole number is needed."),
    error(Fault::Unspecified, "ERROR", "Anything else."),
];

#[rustfmt::skip]
const LACKS: &[(&str, &str)] = &[
    ("GOSUB RETURN DEF", "There are no subroutines. Keep the line to come back to in a variable, and GOTO that variable."),
    ("END STOP", "A program ends after its last line. Make that line a REM, and GOTO it."),
    ("ELSE", "When the condition fails, the next line runs. Put the other case there."),
    ("WHILE WEND DO LOOP REPEAT UNTIL", "Use FOR and NEXT, or an IF that jumps back."),
    ("DATA READ RESTORE", "Keep data in an array: DIM a(3) = 5, 10, 20."),
    ("ON", "Calculate the line instead: GOTO 100 * n."),
    ("RANDOMIZE", "Each run has its own seed already. RND with a negative number fixes one."),
    ("NOT", "Turn the comparison round: write <> for =, or >= for <."),
    ("GO", "Write GOTO as one word."),
    ("TAB SPC SPACE$", "Make spaces with STRING$(\" \", count)."),
    ("SQR", "The square root is SQRT(x)."),
    ("ATN", "The arctangent is ATAN(x)."),
    ("ASC", "A character's code is ASCII(text$)."),
    ("LOG", "The natural logarithm is LN(x)."),
    ("EXP", "Write POW(e, x)."),
    ("^", "Write POW(x, power)."),
    ("%", "The remainder is a MOD b."),
    ("&", "Join strings with +, and conditions with AND."),
    ("?", "Write PRINT in full."),
    ("' ‘ ’", "Strings go in double quotes, and remarks after REM."),
    ("_", "A name holds only letters and digits."),
    ("[ ]", "Subscripts go in round brackets."),
];
