//! Felix Pleşoianu's Tinycat BASIC, version 1.1.

use super::{COMPARISONS, NEGATION, SUMS};
use crate::builtin::{Division, Precision, RandomRule};
use crate::dialect::{
    Assignment, Comma, Conditions, Dialect, ErrorName, Fractions, Grouping, Jumps, Level, Lines, Loops,
    NumberStyle, Numbers, PcRules, Print, Prompt, Strings, Unnumbered, Unset, UsingStyle, Words, error,
    paragraphs,
};
use crate::limits::{DEPTH, INPUT_LINE};
use crate::tree::{BinaryOp, UnaryOp};
use crate::{Builtin, DefineForm, Fault, IfForm, InputForm, Keyword, Math, Role, Verb};

/// Tinycat BASIC, which has numbers but no strings or arrays, and is used from its prompt.
pub static TINYCAT: Dialect = Dialect {
    name: "tinycat",
    title: "Tinycat BASIC",
    overview: paragraphs(&[ORIGIN, LINES, VALUES, PROMPT]),
    keywords: &[KEYWORDS],
    precedence: &[
        Level::Infix(Grouping::Left, &[("OR", BinaryOp::Or)]),
        Level::Infix(Grouping::Left, &[("AND", BinaryOp::And)]),
        Level::Prefix(&[("NOT", UnaryOp::Math(Math::Not))]),
        Level::Infix(Grouping::Neither, COMPARISONS),
        SUMS,
        Level::Infix(
            Grouping::Left,
            &[
                ("*", BinaryOp::Multiply),
                ("/", BinaryOp::Divide),
                ("\\", BinaryOp::Builtin(Builtin::Quotient(Division::Floored))),
            ],
        ),
        Level::Infix(Grouping::Right, &[("^", BinaryOp::Builtin(Builtin::Power(Precision::Double)))]),
        NEGATION,
    ],
    errors: ERRORS,
    lacks: LACKS,
    unsupported: ("", ""),
    refuses_foreign_words: false,
    lines: Lines {
        highest: i32::MAX as u32,
        must_rise: false,
        may_be_empty: true,
        unnumbered: Unnumbered::RunsOnLoading,
        has_colon: false,
        are_read_as_they_run: false,
    },
    words: Words {
        case_matters: false,
        may_run_together: false,
        are_reserved: false,
        unreserved: &[],
        name_marks: "",
        suffixes: "",
        dollar_makes_name: false,
        longest_name: usize::MAX,
        bracket_ends_name: false,
        constants_take_brackets: true,
        aliases: &[],
    },
    numbers: Numbers {
        are_single: false,
        may_start_with_point: false,
        may_have_exponent: false,
        exponent_may_be_d: false,
        fractions: Fractions::Dropped,
        may_include_minus: false,
        may_divide_by_zero: false,
        warns_of_zero_divisor: false,
        are_typed: false,
    },
    strings: Strings {
        are_values: false,
        double_their_quotes: false,
        join_when_adjacent: false,
        may_be_left_open: false,
        compare_first: false,
        join_numbers: false,
        repeat_by_product: false,
        longest: usize::MAX,
        are_bytes: false,
    },
    conditions: Conditions::Numbers,
    assignment: Assignment::LetRequired,
    unset: Unset::Error,
    presets: &[],
    arrays: None,
    loops: Loops {
        deepest: DEPTH,
        nest_strictly: false,
        set_counter_first: true,
        may_count_in_element: false,
        may_count_in_double: false,
        may_be_skipped: false,
        skipping_needs_next: false,
        may_have_step_zero: false,
        next_takes_list: false,
        pair_in_text: false,
    },
    jumps: Jumps::Calculated,
    deepest_calls: DEPTH,
    highest_selector: None,
    print: Print {
        comma: Comma::Nothing,
        is_free_form: false,
        is_all_or_nothing: true,
        tab_width: None,
        blank_follows_number: false,
        using: UsingStyle::Repeating,
        numbers: NumberStyle::General,
        return_is_newline: false,
    },
    longest_input: INPUT_LINE,
    reads_leading_number: false,
    restores_anywhere: false,
    restores_to_any_line: false,
    clear_restores_data: false,
    clear_forgets_functions: false,
    has_grid: false,
    runs_on_pc: false,
    pc: PcRules::FIRST,
    has_procedures: false,
    lives_at_prompt: true,
    prompt: Prompt {
        chains_commands: false,
        stays_in_top_folder: false,
        save_adds_extension: false,
        save_drops_unnumbered_rows: true,
        load_merges: true,
        keeps_variables: true,
        calls_interrupt_break: false,
    },
    targets_device: false,
    reports_lines: false,
};

const ORIGIN: &str = "A very small BASIC by Felix Pleşoianu, for games and sums. It has numbers and nothing else: \
    strings can be printed but not stored, and there are no arrays.";
const LINES: &str = "A line holds one statement. Lines run in numerical order, and a repeated number replaces the earlier \
    line. Case does not matter. A name is a letter, then letters and digits, and must be set before it is read.";
const VALUES: &str = "Numbers are 64-bit floats. They are written with a leading digit and no exponent, and print with six \
    significant digits. A comparison gives -1 or 0, and anything but 0 counts as true.";
const PROMPT: &str = "A row without a line number runs as the program is loaded, and may be a command of the prompt. \
    Variables last until CLEAR, through RUN and NEW, and LOAD adds to the program.";

#[rustfmt::skip]
const KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::Define(DefineForm::Plain), "DEF FN name(parameter, ...) = value")
        .about("Makes a function, which is called without FN. It may be defined only once in a run.")
        .example("10 DEF FN half(n) = n / 2\n20 PRINT half(9)", "4.5\n"),
    Keyword::statement(Verb::Do, "DO")
        .about("Starts a loop that LOOP ends. It always runs at least once.")
        .example("10 DO\n20 PRINT \"once\"\n30 LOOP WHILE 0", "once\n"),
    Keyword::statement(Verb::End, "END")
        .about("Ends the program.")
        .example("10 PRINT \"done\"\n20 END\n30 PRINT \"never\"", "done\n"),
    Keyword::statement(Verb::For, "FOR counter = start TO limit [STEP step]")
        .about("Repeats the lines up to NEXT. They run at least once, whatever the limit.")
        .example("10 FOR n = 1 TO 3\n20 PRINT n * n, \" \";\n30 NEXT n", "1 4 9 "),
    Keyword::statement(Verb::Gosub, "GOSUB line")
        .about("Runs a subroutine, until RETURN. The line may be calculated, and loses its fraction.")
        .example("10 GOSUB 30\n20 END\n30 PRINT \"knock\"\n40 RETURN", "knock\n"),
    Keyword::statement(Verb::Goto, "GOTO line")
        .about("Carries on at another line. The line may be calculated, and loses its fraction.")
        .example("10 GOTO 3 * 10\n20 PRINT \"skipped\"\n30 PRINT \"here\"", "here\n"),
    Keyword::statement(Verb::If(IfForm::Statement), "IF condition THEN statement")
        .about("Runs one statement if the condition is not 0.")
        .example("10 IF 7 > 5 THEN PRINT \"deep\"", "deep\n"),
    Keyword::statement(Verb::Input(InputForm::Numbers), "INPUT [\"prompt\",] variable, ...")
        .about("Reads one line of numbers with commas between them. A missing one is 0, and so, with a warning, is \
            one that is not a number.")
        .example("10 INPUT \"Sides: \", a, b\n20 PRINT a * b", "Sides: 12\n")
        .typing("3, 4"),
    Keyword::statement(Verb::Let, "LET variable = value")
        .about("Stores a number. The word LET is needed.")
        .example("10 LET legs = 8\n20 PRINT legs / 2", "4\n"),
    Keyword::statement(Verb::Loop, "LOOP WHILE condition")
        .about("Goes back to the last DO that is still open, or ends that loop.")
        .example("10 LET n = 1\n20 DO\n30 LET n = n * 2\n40 LOOP WHILE n < 100\n50 PRINT n", "128\n"),
    Keyword::statement(Verb::Next, "NEXT counter")
        .about("Adds the step to the counter, and goes round again unless that passes the limit.")
        .example("10 FOR n = 1 TO 3\n20 NEXT n\n30 PRINT n", "4\n"),
    Keyword::statement(Verb::Print, "PRINT value, ... [;]")
        .about("Shows numbers and strings with nothing between them. A final `;` stays on the same line.")
        .example("10 PRINT \"Total: \", 6 * 7, \"kg\"", "Total: 42kg\n"),
    Keyword::statement(Verb::Randomize, "RANDOMIZE [seed]")
        .about("Restarts RND from a seed. With none, RND goes on from the run's own seed, which is new each time \
            unless you fix it.")
        .example("10 RANDOMIZE 5\n20 LET a = RND\n30 RANDOMIZE 5\n40 PRINT a = RND", "-1\n"),
    Keyword::statement(Verb::Remark, "REM text")
        .about("A note for people, to the end of the line.")
        .example("10 REM Only line 20 prints\n20 PRINT \"ready\"", "ready\n"),
    Keyword::statement(Verb::Return, "RETURN")
        .about("Goes back to just after the last GOSUB.")
        .example("10 GOSUB 40\n20 PRINT \"back\"\n30 END\n40 RETURN", "back\n"),
    Keyword::statement(Verb::Stop, "STOP")
        .about("Pauses at the prompt, where variables and lines can be changed. CONTINUE goes on.")
        .example("10 PRINT \"so far\"\n20 STOP\n30 PRINT \"so good\"", "so far\n"),
    Keyword::new("STEP", Role::Clause, "FOR counter = start TO limit STEP step")
        .about("What NEXT adds each time round, 1 if left out. It may not be 0.")
        .example("10 FOR n = 9 TO 1 STEP -4\n20 PRINT n;\n30 NEXT n", "951"),
    Keyword::new("THEN", Role::Clause, "IF condition THEN statement")
        .about("Gives the statement. To jump, it needs a GOTO.")
        .example("10 IF 1 THEN GOTO 30\n20 PRINT \"skipped\"\n30 PRINT \"jumped\"", "jumped\n"),
    Keyword::new("TO", Role::Clause, "FOR counter = start TO limit")
        .about("Gives a loop's limit, which is worked out once.")
        .example("10 FOR n = 7 TO 2\n20 PRINT n\n30 NEXT n", "7\n"),
    Keyword::new("UNTIL", Role::Clause, "LOOP UNTIL condition")
        .about("Goes round again if the condition fails.")
        .example("10 LET n = 50\n20 DO\n30 LET n = n - 20\n40 LOOP UNTIL n < 0\n50 PRINT n", "-10\n"),
    Keyword::new("WHILE", Role::Clause, "LOOP WHILE condition")
        .about("Goes round again if the condition holds.")
        .example("10 LET n = 0\n20 DO\n30 LET n = n + 4\n40 LOOP WHILE n < 10\n50 PRINT n", "12\n"),

    Keyword::new("AND", Role::Operator, "a AND b")
        .about("-1 if neither side is 0, and otherwise 0. Both are always worked out.")
        .example("10 PRINT 8 AND 1", "-1\n"),
    Keyword::new("OR", Role::Operator, "a OR b")
        .about("-1 unless both sides are 0. Both are always worked out.")
        .example("10 PRINT 0 OR 5", "-1\n"),
    Keyword::new("NOT", Role::Operator, "NOT a")
        .about("-1 if `a` is 0, and otherwise 0.")
        .example("10 PRINT NOT 5", "0\n"),
    Keyword::new("\\", Role::Operator, "a \\ b")
        .about("Divides and rounds down.")
        .example("10 PRINT -20 \\ 6", "-4\n"),
    Keyword::new("^", Role::Operator, "a ^ b")
        .about("Raises to a power, from the right. A minus comes first, so `-5^2` is 25.")
        .example("10 PRINT 5 ^ 3", "125\n"),

    Keyword::math(Math::Abs, "ABS(x)")
        .about("`x` without its sign.")
        .example("10 PRINT ABS(4 - 9)", "5\n"),
    Keyword::math(Math::Cos, "COS(angle)")
        .about("The cosine of an angle in radians.")
        .example("10 PRINT COS(RAD(60))", "0.5\n"),
    Keyword::math(Math::Degrees, "DEG(angle)")
        .about("Radians as degrees.")
        .example("10 PRINT DEG(PI / 2)", "90\n"),
    Keyword::function(Builtin::Hypotenuse, "HYPOT2(x, y)")
        .about("The distance from the origin to a point.")
        .example("10 PRINT HYPOT2(8, 15)", "17\n"),
    Keyword::function(Builtin::Hypotenuse, "HYPOT3(x, y, z)")
        .about("The same, in three dimensions.")
        .example("10 PRINT HYPOT3(1, 4, 8)", "9\n"),
    Keyword::function(Builtin::Choose, "IIF(condition, yes, no)")
        .about("`yes` if the condition holds, and otherwise `no`. All three are always worked out.")
        .example("10 PRINT IIF(3 > 4, 100, 200)", "200\n"),
    Keyword::math(Math::Truncate, "INT(x)")
        .about("`x` without its fraction.")
        .example("10 PRINT INT(-6.8)", "-6\n"),
    Keyword::function(Builtin::Maximum, "MAX(a, b)")
        .about("The larger of two numbers.")
        .example("10 PRINT MAX(4, 11)", "11\n"),
    Keyword::function(Builtin::Minimum, "MIN(a, b)")
        .about("The smaller of two numbers.")
        .example("10 PRINT MIN(4, 11)", "4\n"),
    Keyword::function(Builtin::Remainder(Division::Floored), "MOD(a, b)")
        .about("What `a \\ b` leaves over. It has the sign of `b`.")
        .example("10 PRINT MOD(135, 60)", "15\n"),
    Keyword::constant("PI", std::f64::consts::PI)
        .about("Half a turn, in radians. It may be written `PI()`.")
        .example("10 PRINT 2 * PI", "6.28319\n"),
    Keyword::math(Math::Radians, "RAD(angle)")
        .about("Degrees as radians.")
        .example("10 PRINT RAD(180)", "3.14159\n"),
    Keyword::function(Builtin::Random(RandomRule::Fraction), "RND")
        .about("A random fraction below 1. It may be written `RND()`.")
        .example("10 LET die = INT(RND * 6) + 1\n20 PRINT die >= 1 AND die <= 6", "-1\n"),
    Keyword::math(Math::Sin, "SIN(angle)")
        .about("The sine of an angle in radians.")
        .example("10 PRINT SIN(PI / 2)", "1\n"),
    Keyword::math(Math::Sqrt, "SQR(x)")
        .about("The square root of `x`, which must not be negative.")
        .example("10 PRINT SQR(169)", "13\n"),
    Keyword::function(Builtin::Seconds, "TIMER")
        .about("Seconds since the midnight before the run began, for timing things. It may be written `TIMER()`.")
        .example("10 LET began = TIMER\n20 PRINT TIMER - began < 60", "-1\n"),
];

#[rustfmt::skip]
const ERRORS: &[ErrorName] = &[
    error(Fault::Syntax, "Syntax error", "A line is not a statement of the language."),
    error(Fault::TypeMismatch, "Type mismatch", "A string stands where a number is needed."),
    error(Fault::NoSuchVariable, "Variable not found", "A variable is read before it is set."),
    error(Fault::NoSuchFunction, "Function not found", "A function is called before its DEF has run."),
    error(Fault::DefinedTwice, "Duplicate function", "A function is defined a second time."),
    error(Fault::LineNotFound, "Line not found", "A jump names a line that does not exist."),
    error(Fault::ReturnWithoutGosub, "RETURN without GOSUB", "No subroutine is in progress."),
    error(Fault::NextWithoutFor, "NEXT without FOR", "No loop with that counter is open."),
    error(Fault::UnopenedLoop, "LOOP without DO", "No DO is open."),
    error(Fault::DivideByZero, "Division by zero", "The right side of `/` or `\\`, or MOD's second value, is 0."),
    error(Fault::BadValue, "Bad value", "A step is 0, or a square root is taken of a negative number."),
    error(Fault::NegativeSquareRoot, "Bad value", ""),
    error(Fault::EndOfInput, "End of input", "INPUT has nothing left to read."),
    error(Fault::InputTooLong, "Input too long", "A line of input is longer than the limit."),
    error(Fault::CallsTooDeep, "Stack overflow", "Too many calls or loops are in progress."),
    error(Fault::TooManyLoops, "Stack overflow", ""),
    error(Fault::OutOfMemory, "Out of memory", "The program is larger than the limit."),
];

#[rustfmt::skip]
const LACKS: &[(&str, &str)] = &[
    ("DIM DATA READ RESTORE", "Here there are no arrays or data lists: use a variable for each value."),
    ("$", "Strings can only be printed here, so no variable holds one."),
    ("ELSE", "Here, write a second IF with the opposite condition."),
    ("WEND", "Here, use DO and LOOP WHILE."),
    ("ON", "Here, calculate the line: GOTO 100 * n."),
    ("SQRT", "Here the square root is SQR(x)."),
    ("POW", "Here a power is x ^ y."),
    ("%", "The remainder is MOD(a, b)."),
    ("?", "Write PRINT in full."),
    ("' ‘ ’", "Strings go in double quotes, and remarks after REM."),
    ("_", "A name holds only letters and digits."),
];
