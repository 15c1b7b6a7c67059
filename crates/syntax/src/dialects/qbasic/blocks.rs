//! The keywords of `qbasic` for branches, loops and procedures.

use crate::StructuredVerb::{self as V, End, Exit, Open};
use crate::outline::BlockKind as B;
use crate::{IfForm, Keyword, Role, Verb};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::If(IfForm::Branches), "IF condition THEN [statements [ELSE statements]]")
        .about("Chooses by whether the condition is other than 0. If the line ends at THEN, it opens a block that runs \
            to END IF, and that ELSEIF and ELSE may divide.")
        .example("degrees = 104\nIF degrees > 99 THEN\n    PRINT \"steam\"\nEND IF\nIF degrees < 0 THEN PRINT \"ice\"", "steam\n"),
    Keyword::new("THEN", Role::Clause, "IF condition THEN")
        .about("Ends a condition. What follows it on the line runs only if the condition holds.")
        .example("IF 1 > 2 THEN PRINT \"a\": PRINT \"b\"\nPRINT \"c\"", "c\n"),
    Keyword::structured(V::ElseIf, "ELSEIF condition THEN")
        .about("Starts a branch of a block IF that is taken if its condition is the first to hold.")
        .example("mark = 65\nIF mark >= 80 THEN\n    PRINT \"A\"\nELSEIF mark >= 60 THEN\n    PRINT \"B\"\nEND IF", "B\n"),
    Keyword::new("ELSE", Role::Clause, "ELSE")
        .about("Starts the branch of an IF that is taken when no condition holds.")
        .example("IF 7 MOD 2 = 0 THEN\n    PRINT \"even\"\nELSE\n    PRINT \"odd\"\nEND IF", "odd\n"),
    Keyword::structured(End(B::If), "END IF").named("END IF")
        .about("Closes a block IF.")
        .example("IF 2 > 1 THEN\n    PRINT \"inside\"\nEND IF\nPRINT \"after\"", "inside\nafter\n"),
    Keyword::structured(Open(B::Select), "SELECT CASE value").named("SELECT CASE")
        .about("Works out a number or a string once, and runs the first CASE that fits it.")
        .example("SELECT CASE UCASE$(\"y\")\n    CASE \"Y\": PRINT \"yes\"\n    CASE \"N\": PRINT \"no\"\nEND SELECT", "yes\n"),
    Keyword::structured(V::Case, "CASE {value|low TO high|IS > value}, ...")
        .about("Starts a branch of a SELECT CASE, which is taken if any test in its list holds. CASE ELSE comes last, \
            and takes whatever is left.")
        .example("SELECT CASE 14\n    CASE 1, 2: PRINT \"tiny\"\n    CASE 13 TO 19: PRINT \"teen\"\n    CASE ELSE: PRINT \"other\"\nEND SELECT", "teen\n"),
    Keyword::new("IS", Role::Clause, "CASE IS > value")
        .about("Stands for the selected value in a comparison after CASE.")
        .example("SELECT CASE -3\n    CASE IS < 0: PRINT \"below\"\nEND SELECT", "below\n"),
    Keyword::structured(End(B::Select), "END SELECT").named("END SELECT")
        .about("Closes a SELECT CASE.")
        .example("SELECT CASE 5\n    CASE 1: PRINT \"one\"\nEND SELECT\nPRINT \"no match\"", "no match\n"),

    Keyword::statement(Verb::For, "FOR counter = start TO limit [STEP step]")
        .about("Repeats up to its NEXT, or skips the loop if the start is already past the limit.")
        .example("FOR n = 1 TO 4\n    PRINT n * n;\nNEXT n", " 1  4  9  16 "),
    Keyword::new("TO", Role::Clause, "FOR counter = start TO limit")
        .about("Gives a loop's limit, which is worked out once. In DIM and CASE it joins the two ends of a range.")
        .example("last = 2\nFOR n = 1 TO last\n    last = 9: PRINT n;\nNEXT", " 1  2 "),
    Keyword::new("STEP", Role::Clause, "FOR counter = start TO limit STEP step")
        .about("What NEXT adds each time round. Before a point in graphics, it counts from the last point drawn.")
        .example("FOR n = 9 TO 0 STEP -4\n    PRINT n;\nNEXT", " 9  5  1 "),
    Keyword::statement(Verb::Next, "NEXT [counter, ...]")
        .about("Closes a FOR loop. It steps the counter, and goes round again unless that has passed the limit.")
        .example("FOR row = 1 TO 2\n    FOR seat = 1 TO 2\n        PRINT row * 10 + seat;\n    NEXT seat\nNEXT row", " 11  12  21  22 "),
    Keyword::structured(Exit(B::For), "EXIT FOR").named("EXIT FOR")
        .about("Leaves the innermost FOR loop. The counter keeps its value.")
        .example("FOR n = 2 TO 90\n    IF 91 MOD n = 0 THEN EXIT FOR\nNEXT\nPRINT n", " 7 \n"),
    Keyword::structured(Open(B::Do), "DO [{WHILE|UNTIL} condition]")
        .about("Repeats up to its LOOP. A test here comes before each round, and with no test at either end only \
            EXIT DO or a jump leaves.")
        .example("n = 1\nDO WHILE n < 50\n    n = n * 2\nLOOP\nPRINT n", " 64 \n"),
    Keyword::structured(V::Loop, "LOOP [{WHILE|UNTIL} condition]")
        .about("Closes a DO loop. A test here comes after each round, so the loop runs at least once.")
        .example("DO\n    PRINT \"once\"\nLOOP WHILE 0", "once\n"),
    Keyword::new("UNTIL", Role::Clause, "LOOP UNTIL condition")
        .about("After DO or LOOP, ends the loop as soon as a condition holds.")
        .example("DO\n    n = n + 5\nLOOP UNTIL n > 12\nPRINT n", " 15 \n"),
    Keyword::structured(Exit(B::Do), "EXIT DO").named("EXIT DO")
        .about("Leaves the innermost DO loop.")
        .example("DO\n    n = n + 1\n    IF n * n > 30 THEN EXIT DO\nLOOP\nPRINT n", " 6 \n"),
    Keyword::statement(Verb::While, "WHILE condition")
        .about("Repeats up to its WEND for as long as the condition holds. It also gives DO or LOOP a test.")
        .example("n = 1\nWHILE n < 20\n    n = n * 3: PRINT n;\nWEND", " 3  9  27 "),
    Keyword::statement(Verb::Wend, "WEND")
        .about("Closes a WHILE loop.")
        .example("WHILE n < 3\n    n = n + 1\nWEND\nPRINT n", " 3 \n"),

    Keyword::structured(Open(B::Sub), "SUB name [(parameter [AS type], ...)] [STATIC]")
        .about("Defines a procedure, which is called by writing its name and its arguments. A parameter with `()` is an \
            array. With STATIC, all its variables keep their values between calls.")
        .example("lives = 3\nLose lives\nPRINT lives\n\nSUB Lose (count)\n    count = count - 1\nEND SUB", " 2 \n"),
    Keyword::structured(End(B::Sub), "END SUB").named("END SUB")
        .about("Closes a SUB, and goes back to its caller.")
        .example("Greet\nPRINT \"back\"\n\nSUB Greet\n    PRINT \"hello\"\nEND SUB", "hello\nback\n"),
    Keyword::structured(Exit(B::Sub), "EXIT SUB").named("EXIT SUB")
        .about("Goes back to the caller at once.")
        .example("Count 3\n\nSUB Count (n)\n    IF n = 0 THEN EXIT SUB\n    PRINT n;\n    Count n - 1\nEND SUB", " 3  2  1 "),
    Keyword::structured(V::Call, "CALL name [(argument, ...)]")
        .about("Calls a SUB. The word may be left out, and then so are the brackets.")
        .example("CALL Rule(\"=\", 4)\nRule \"-\", 2\n\nSUB Rule (mark$, size)\n    PRINT STRING$(size, mark$)\nEND SUB", "====\n--\n"),
    Keyword::structured(Open(B::Function), "FUNCTION name [(parameter [AS type], ...)] [STATIC]")
        .about("Defines a procedure that gives a value, which is the last one that it assigns to its own name. The \
            name's suffix is the value's type.")
        .example("PRINT Ways&(10)\n\nFUNCTION Ways& (n)\n    IF n < 2 THEN Ways& = 1 ELSE Ways& = n * Ways&(n - 1)\nEND FUNCTION", " 3628800 \n"),
    Keyword::structured(End(B::Function), "END FUNCTION").named("END FUNCTION")
        .about("Closes a FUNCTION, and gives its value to the caller.")
        .example("PRINT Shout$(\"hey\")\n\nFUNCTION Shout$ (word$)\n    Shout$ = UCASE$(word$) + \"!\"\nEND FUNCTION", "HEY!\n"),
    Keyword::structured(Exit(B::Function), "EXIT FUNCTION").named("EXIT FUNCTION")
        .about("Gives the caller the function's value as it stands, which starts as 0 or \"\".")
        .example("PRINT Share(6, 0)\n\nFUNCTION Share (total, ways)\n    IF ways = 0 THEN EXIT FUNCTION\n    Share = total / ways\nEND FUNCTION", " 0 \n"),
    Keyword::structured(V::Declare, "DECLARE {SUB|FUNCTION} name [(parameter, ...)]")
        .about("Repeats a procedure's first line, as QBasic's editor does. It is never needed here, since each call is \
            checked against the procedure itself.")
        .example("DECLARE SUB Wave ()\nWave\n\nSUB Wave\n    PRINT \"o/\"\nEND SUB", "o/\n"),
    Keyword::structured(Open(B::Def), "DEF FNname[(parameter, ...)] [= value]")
        .about("Defines a function in one line, or without `=` up to END DEF. Its arguments are copies, and its other \
            variables are those of the main program.")
        .example("DEF FNhalf (x) = x / 2\nPRINT FNhalf(9)", " 4.5 \n"),
    Keyword::structured(End(B::Def), "END DEF").named("END DEF")
        .about("Closes a DEF of several lines.")
        .example("DEF FNlarger (a, b)\n    IF a > b THEN FNlarger = a ELSE FNlarger = b\nEND DEF\nPRINT FNlarger(3, 8)", " 8 \n"),
    Keyword::structured(Exit(B::Def), "EXIT DEF").named("EXIT DEF")
        .about("Leaves a DEF of several lines at once.")
        .example("DEF FNroot (x)\n    IF x < 0 THEN EXIT DEF\n    FNroot = SQR(x)\nEND DEF\nPRINT FNroot(-4); FNroot(4)", " 0  2 \n"),
];
