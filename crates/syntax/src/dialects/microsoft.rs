//! Microsoft-style BASIC, as in Lorenz Wiest's BASIC Compiler, with what printed listings need besides.

use super::{RELATIONS, SUMS};
use crate::builtin::{
    ArgumentRule, Division, EmptyString, NumberReading, Precision, RandomRule, StringFunction,
};
use crate::dialect::{
    Arrays, Assignment, Comma, Conditions, Dialect, ErrorName, Fractions, Grouping, Jumps, Level, Lines,
    Loops, NumberStyle, Numbers, Print, Prompt, Strings, Unnumbered, Unset, UsingStyle, Words, error,
    paragraphs,
};
use crate::limits::{DEPTH, INPUT_LINE};
use crate::tree::{BinaryOp, UnaryOp};
use crate::{Builtin, DefineForm, Fault, IfForm, InputForm, Keyword, Math, Role, Verb};

pub static MICROSOFT: Dialect = Dialect {
    name: "microsoft",
    title: "Microsoft-style BASIC",
    overview: paragraphs(&[ORIGIN, LINES, NAMES, VALUES, MACHINES]),
    keywords: &[STATEMENTS, FUNCTIONS],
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
        wrong_subscript_count: Fault::BadSubscript,
    }),
    loops: Loops {
        deepest: DEPTH,
        nest_strictly: false,
        set_counter_first: true,
        may_count_in_element: false,
        may_be_skipped: true,
        skipping_needs_next: false,
        may_have_step_zero: true,
        next_takes_list: true,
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
    clear_restores_data: true,
    clear_forgets_functions: true,
    has_grid: false,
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

#[rustfmt::skip]
const STATEMENTS: &[Keyword] = &[
    Keyword::statement(Verb::Clear, "CLEAR [room]")
        .about("Forgets all variables, arrays and functions, and makes READ start again. Old listings give it the room \
            to set aside for strings, which is not needed here.")
        .example("10 N = 4: CLEAR 500: PRINT N", " 0 \n"),
    Keyword::statement(Verb::ClearScreen, "CLS")
        .about("Clears the screen. It writes nothing when output goes to a file or a pipe.")
        .example("10 CLS: PRINT \"A FRESH START\"", "A FRESH START\n"),
    Keyword::statement(Verb::Data, "DATA value, ...")
        .about("Holds values for READ. Text needs quotes only if it has a comma, a colon or blanks at its ends.")
        .example("10 READ N, W$: PRINT N; W$\n20 DATA 3, BLIND MICE", " 3 BLIND MICE\n"),
    Keyword::statement(Verb::Define(DefineForm::Prefixed), "DEF FNname(parameter, ...) = value")
        .about("Makes a function, once this line has run. Parameters hide variables of the same name.")
        .example("10 DEF FNF(C) = C * 9 / 5 + 32\n20 PRINT FNF(100)", " 212 \n"),
    Keyword::statement(Verb::Dim, "DIM name(highest, ...), ...")
        .about("Makes arrays, numbered from 0 to at most 32767. One that is used without DIM runs to 10. An array \
            can be made only once.")
        .example("10 DIM G(20, 20): G(20, 0) = 7\n20 PRINT G(20, 0); G(0, 20)", " 7  0 \n"),
    Keyword::statement(Verb::End, "END")
        .about("Ends the program.")
        .example("10 PRINT \"DONE\": END\n20 PRINT \"NEVER\"", "DONE\n"),
    Keyword::statement(Verb::For, "FOR counter = start TO limit [STEP step]")
        .about("Repeats up to NEXT, or skips there if the start is already past the limit. Jumping out is safe.")
        .example("10 FOR N = 1 TO 4: PRINT 2 ^ N;: NEXT N", " 2  4  8  16 "),
    Keyword::statement(Verb::Gosub, "GOSUB line")
        .about("Runs a subroutine, until RETURN. At most 256 may be in progress.")
        .example("10 GOSUB 30: GOSUB 30\n20 END\n30 PRINT \"KNOCK\": RETURN", "KNOCK\nKNOCK\n"),
    Keyword::statement(Verb::Goto, "GOTO line")
        .about("Carries on at another line.")
        .example("10 GOTO 30\n20 PRINT \"SKIPPED\"\n30 PRINT \"HERE\"", "HERE\n"),
    Keyword::statement(Verb::If(IfForm::Branches), "IF condition THEN statements [ELSE statements]")
        .about("Chooses by whether the condition, rounded, is other than 0. A branch may be a line number, and GOTO \
            may stand for THEN.")
        .example("10 T = -3\n20 IF T < 0 THEN PRINT \"ICE\" ELSE PRINT \"WATER\"", "ICE\n"),
    Keyword::statement(Verb::Input(InputForm::Fields), "INPUT [\"prompt\";] variable, ...")
        .about("Reads one line, with commas between its values, and prints `?Redo from start` until they fit. A comma \
            after the prompt leaves out the `?`.")
        .example("10 INPUT \"SIDES\"; A, B\n20 PRINT A * B", "SIDES? 12 \n")
        .typing("3, 4"),
    Keyword::statement(Verb::Let, "LET variable = value")
        .about("Stores a value. The word LET may be left out.")
        .example("10 LET A = 6: B = A + 1: PRINT A * B", " 42 \n"),
    Keyword::new("LINE INPUT", Role::Statement(Verb::Input(InputForm::Line)), "LINE INPUT [\"prompt\";] variable$")
        .about("Reads a whole line, commas and all, and adds no `?`.")
        .example("10 LINE INPUT T$: PRINT LEN(T$)", " 8 \n")
        .typing("RED, HOT"),
    Keyword::statement(Verb::Next, "NEXT [counter, ...]")
        .about("Steps the innermost loop, or each one named, and goes round again unless it has passed its limit.")
        .example("10 FOR R = 1 TO 2: FOR C = 1 TO 2\n20 PRINT R * 10 + C;: NEXT C, R", " 11  12  21  22 "),
    Keyword::statement(Verb::On, "ON n GOTO line, ...")
        .about("Goes to the `n`th line in the list, or with GOSUB calls it. If `n` is 0 or past the end it goes on; \
            below 0 or above 255 is an error.")
        .example("10 ON 2 GOTO 20, 30\n20 PRINT \"HEADS\"\n30 PRINT \"TAILS\"", "TAILS\n"),
    Keyword::statement(Verb::Print, "PRINT value; value, ...")
        .about("Shows numbers and strings. A comma moves to the next zone of 14 columns, and `;` or nothing adds \
            nothing. Either mark at the end stays on the same line.")
        .example("10 PRINT \"APPLES\", 3; \"KG\"", "APPLES         3 KG\n"),
    Keyword::statement(Verb::Randomize, "RANDOMIZE [seed]")
        .about("Restarts RND from a seed. With none, RND goes on from the run's own seed, which is new each time \
            unless you fix it.")
        .example("10 RANDOMIZE 5: A = RND(1)\n20 RANDOMIZE 5: PRINT A = RND(1)", "-1 \n"),
    Keyword::statement(Verb::Read, "READ variable, ...")
        .about("Takes the next values from the DATA lines.")
        .example("10 DATA 8, 13\n20 READ A, B: PRINT A + B", " 21 \n"),
    Keyword::statement(Verb::Remark, "REM text")
        .about("A note for people, to the end of the line.")
        .example("10 PRINT \"READY\": REM THIS IS NOT RUN", "READY\n"),
    Keyword::statement(Verb::Restore, "RESTORE [line]")
        .about("Makes READ start again, from the first DATA or from a line that holds some.")
        .example("10 READ A: RESTORE 30: READ B: PRINT A; B\n20 DATA 1, 2\n30 DATA 9", " 1  9 \n"),
    Keyword::statement(Verb::Return, "RETURN")
        .about("Goes back to just after the last GOSUB, and closes any loops opened since.")
        .example("10 GOSUB 20: PRINT \"BACK\": END\n20 RETURN", "BACK\n"),
    Keyword::statement(Verb::Stop, "STOP")
        .about("Ends the run. At the prompt, CONTINUE takes it up again.")
        .example("10 PRINT \"SO FAR\": STOP: PRINT \"SO GOOD\"", "SO FAR\n"),
    Keyword::statement(Verb::Swap, "SWAP variable, variable")
        .about("Exchanges two numbers or two strings.")
        .example("10 L$ = \"TICK\": R$ = \"TOCK\": SWAP L$, R$: PRINT L$; R$", "TOCKTICK\n"),
    Keyword::statement(Verb::Wend, "WEND")
        .about("Goes back to its WHILE.")
        .example("10 WHILE N < 2: N = N + 1: WEND: PRINT N", " 2 \n"),
    Keyword::statement(Verb::While, "WHILE condition")
        .about("Repeats up to WEND for as long as the condition holds.")
        .example("10 N = 40\n20 WHILE N > 9: N = N / 2: PRINT N;: WEND", " 20  10  5 "),
    Keyword::new("ELSE", Role::Clause, "IF condition THEN statements ELSE statements")
        .about("What to do when the condition fails. It pairs with the nearest THEN that has none.")
        .example("10 IF 1 > 2 THEN 20 ELSE PRINT \"NO\"\n20 END", "NO\n"),
    Keyword::new("STEP", Role::Clause, "FOR counter = start TO limit STEP step")
        .about("What NEXT adds each time round, 1 if left out.")
        .example("10 FOR N = 10 TO 0 STEP -5: PRINT N;: NEXT", " 10  5  0 "),
    Keyword::new("THEN", Role::Clause, "IF condition THEN statements")
        .about("What to do when the condition holds: everything up to ELSE or the end of the line.")
        .example("10 IF 0 THEN PRINT \"A\": PRINT \"B\"\n20 PRINT \"C\"", "C\n"),
    Keyword::new("TO", Role::Clause, "FOR counter = start TO limit")
        .about("Gives a loop's limit, which is worked out once.")
        .example("10 L = 2: FOR N = 1 TO L: L = 9: PRINT N;: NEXT", " 1  2 "),
    Keyword::new("USING", Role::Clause, "PRINT USING format$; value; ...")
        .about("Fits values into a format, which is used again if need be. `#` is a digit; `.` `,` `+` `-` `$$` `**` \
            and `^^^^` shape a number, and `%` marks one too wide. `!` is one character, `&` a whole string and \
            `\\  \\` as many as it is wide. `_` prints the next character as it is.")
        .example("10 PRINT USING \"& $$#,###.##\"; \"DUE\"; 1234.5", "DUE  $1,234.50\n"),
];

const fn string(function: StringFunction) -> Builtin {
    Builtin::String(function, ArgumentRule::RoundedToByte)
}

#[rustfmt::skip]
const FUNCTIONS: &[Keyword] = &[
    Keyword::new("AND", Role::Operator, "a AND b")
        .about("The bits set in both, as whole numbers from -32768 to 32767. It also joins conditions.")
        .example("10 PRINT 14 AND 11; 1 < 2 AND 2 < 3", " 10 -1 \n"),
    Keyword::new("OR", Role::Operator, "a OR b")
        .about("The bits set in either.")
        .example("10 PRINT 8 OR 3", " 11 \n"),
    Keyword::new("XOR", Role::Operator, "a XOR b")
        .about("The bits set in one and not the other.")
        .example("10 PRINT 15 XOR 9", " 6 \n"),
    Keyword::new("NOT", Role::Operator, "NOT a")
        .about("Every bit turned over, which makes true false and false true.")
        .example("10 PRINT NOT 2 > 3; NOT 5", "-1 -6 \n"),
    Keyword::new("MOD", Role::Operator, "a MOD b")
        .about("The remainder, with the sign of `a`. Both are first rounded, and must be from -32768 to 32767.")
        .example("10 PRINT 100 MOD 7", " 2 \n"),
    Keyword::new("\\", Role::Operator, "a \\ b")
        .about("Divides and drops the fraction. Both are first rounded, and must be from -32768 to 32767.")
        .example("10 PRINT 100 \\ 7", " 14 \n"),
    Keyword::new("^", Role::Operator, "a ^ b")
        .about("Raises to a power. It comes before a minus, so `-3^2` is -9.")
        .example("10 PRINT 5 ^ 3", " 125 \n"),

    Keyword::math(Math::Abs, "ABS(x)")
        .about("`x` without its sign.")
        .example("10 PRINT ABS(2 - 7)", " 5 \n"),
    Keyword::math(Math::Atan, "ATN(x)")
        .about("The angle, in radians, whose tangent is `x`.")
        .example("10 PRINT 4 * ATN(1)", " 3.141592 \n"),
    Keyword::math(Math::Cos, "COS(angle)")
        .about("The cosine of an angle in radians.")
        .example("10 PRINT COS(0)", " 1 \n"),
    Keyword::function(Builtin::MathSingle(Math::Exp), "EXP(x)")
        .about("e to the power `x`. Above 87.3365 it prints `Overflow` and gives infinity.")
        .example("10 PRINT EXP(2)", " 7.389056 \n"),
    Keyword::math(Math::Truncate, "FIX(x)")
        .about("`x` without its fraction.")
        .example("10 PRINT FIX(-6.8)", "-6 \n"),
    Keyword::math(Math::Floor, "INT(x)")
        .about("`x` rounded down to a whole number.")
        .example("10 PRINT INT(-6.8)", "-7 \n"),
    Keyword::math(Math::Ln, "LOG(x)")
        .about("The natural logarithm of `x`, which must be above 0.")
        .example("10 PRINT LOG(64) / LOG(8)", " 2 \n"),
    Keyword::function(Builtin::Random(RandomRule::Single), "RND(n)")
        .or(&[("RND", Builtin::Random(RandomRule::Single))])
        .about("A random fraction below 1. With `n` = 0 it repeats the last one, and a negative `n` restarts the sequence.")
        .example("10 D = INT(RND(1) * 6) + 1\n20 PRINT D >= 1 AND D <= 6", "-1 \n"),
    Keyword::math(Math::Sign, "SGN(x)")
        .about("-1, 0 or 1, as `x` is below, at or above 0.")
        .example("10 PRINT SGN(-40); SGN(.2)", "-1  1 \n"),
    Keyword::math(Math::Sin, "SIN(angle)")
        .about("The sine of an angle in radians.")
        .example("10 PRINT SIN(2 * ATN(1))", " 1 \n"),
    Keyword::math(Math::Sqrt, "SQR(x)")
        .about("The square root of `x`, which must not be negative.")
        .example("10 PRINT SQR(169)", " 13 \n"),
    Keyword::function(Builtin::MathSingle(Math::Tan), "TAN(angle)")
        .about("The tangent of an angle in radians.")
        .example("10 PRINT TAN(ATN(1))", " 1 \n"),
    Keyword::function(Builtin::SecondsToday, "TIMER")
        .about("Seconds since midnight.")
        .example("10 PRINT TIMER <= 86400", "-1 \n"),

    Keyword::function(Builtin::Code(EmptyString::IsAnError), "ASC(text$)")
        .about("The code of the first character. There must be one.")
        .example("10 PRINT ASC(\"KITE\")", " 75 \n"),
    Keyword::function(string(StringFunction::Character), "CHR$(code)")
        .about("The character with a code from 0 to 127.")
        .example("10 PRINT CHR$(34); \"HI\"; CHR$(34)", "\"HI\"\n"),
    Keyword::function(Builtin::PollKey, "INKEY$")
        .about("The next key that has been pressed, or \"\" if there is none. It does not wait.")
        .example("10 K$ = INKEY$: IF K$ = \"\" THEN 10\n20 PRINT \"GOT \"; K$", "GOT Y\n")
        .typing("Y"),
    Keyword::function(string(StringFunction::Find), "INSTR(text$, wanted$)")
        .or(&[("INSTR(start, text$, wanted$)", string(StringFunction::Find))])
        .about("Where `wanted$` first appears, or 0. `start` is from 1 to 255.")
        .example("10 PRINT INSTR(\"RHUBARB\", \"B\"); INSTR(5, \"RHUBARB\", \"B\")", " 4  7 \n"),
    Keyword::function(string(StringFunction::Left), "LEFT$(text$, count)")
        .about("The first `count` characters, from 0 to 255.")
        .example("10 PRINT LEFT$(\"MOONLIGHT\", 4)", "MOON\n"),
    Keyword::function(Builtin::Length, "LEN(text$)")
        .about("How many characters a string has.")
        .example("10 PRINT LEN(\"MOON\")", " 4 \n"),
    Keyword::function(string(StringFunction::Middle), "MID$(text$, start, count)")
        .or(&[("MID$(text$, start)", string(StringFunction::Middle))])
        .about("`count` characters from position `start`, or all the rest. Both are from 1 to 255.")
        .example("10 PRINT MID$(\"SCARECROW\", 2, 3); MID$(\"SCARECROW\", 6)", "CARCROW\n"),
    Keyword::function(Builtin::Column, "POS(x)")
        .about("The cursor's column, counted from 1. `x` is ignored.")
        .example("10 PRINT \"ABC\"; POS(0)", "ABC 4 \n"),
    Keyword::function(string(StringFunction::Right), "RIGHT$(text$, count)")
        .about("The last `count` characters, from 0 to 255.")
        .example("10 PRINT RIGHT$(\"MOONLIGHT\", 5)", "LIGHT\n"),
    Keyword::function(string(StringFunction::Spaces), "SPACE$(count)")
        .about("A string of 0 to 255 blanks.")
        .example("10 PRINT \"<\" + SPACE$(3) + \">\"", "<   >\n"),
    Keyword::new("SPC", Role::Spacing(string(StringFunction::Spaces)), "SPC(count)")
        .about("In PRINT, shows 0 to 255 blanks.")
        .example("10 PRINT \"<\"; SPC(3); \">\"", "<   >\n"),
    Keyword::function(Builtin::NumberText, "STR$(x)")
        .about("A number as PRINT shows it, without the blank after it.")
        .example("10 PRINT \"GATE\" + STR$(7) + \"B\"", "GATE 7B\n"),
    Keyword::function(string(StringFunction::RepeatFirst), "STRING$(count, text$)")
        .or(&[("STRING$(count, code)", string(StringFunction::RepeatCode))])
        .about("0 to 255 copies of one character: the first of a string, or the one with a code.")
        .example("10 PRINT STRING$(3, \"=\"); STRING$(2, 62)", "===>>\n"),
    Keyword::new("TAB", Role::Spacing(Builtin::Tab), "TAB(column)")
        .about("In PRINT, moves to a column up to 255, on a new line if the cursor is past it. 0 counts as 1.")
        .example("10 PRINT \"NAME\"; TAB(9); \"AGE\"", "NAME    AGE\n"),
    Keyword::function(Builtin::ReadNumber(NumberReading::LeadingSingle), "VAL(text$)")
        .about("The number that a string starts with, or 0 if there is none.")
        .example("10 PRINT VAL(\"2.5 LITRES\") * 2", " 5 \n"),
];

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
