//! The statements of `minimicro` that need no screen, speaker or file.

use crate::{Builtin, DefineForm, IfForm, InputForm, Keyword, Role, Verb};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::Break, "BREAK")
        .about("Says where it is, and ends the run. At the prompt, CONTINUE takes it up again.")
        .example("10 PRINT \"Halfway\"; : BREAK : PRINT \"Later\"", "Halfway\nBREAK at line 10:2\n"),
    Keyword::statement(Verb::Clear, "CLEAR")
        .about("Forgets all variables, arrays and functions. `PI`, `TRUE`, `FALSE`, `ON` and `OFF` go too.")
        .example("10 N = 4 : CLEAR : PRINT N", "0\n"),
    Keyword::statement(Verb::Data, "DATA value, ...")
        .about("Holds values for READ. Text needs quotes only if it has a comma, a colon or blanks at its ends.")
        .example("10 READ N, W$ : PRINT N, W$\n20 DATA 4, calling birds", "4 calling birds\n"),
    Keyword::statement(Verb::Define(DefineForm::Replaceable), "DEF FN name(parameter) = value")
        .about("Makes a function, or replaces one. The parameter hides the variable of the same name.")
        .example("10 DEF FN MILES(KM) = KM * 5 / 8\n20 PRINT FN MILES(40)", "25\n"),
    Keyword::statement(Verb::Dim, "DIM name(highest, ...), ...")
        .about("Makes arrays, numbered from 0. An array can be made only once.")
        .example("10 DIM BOARD(7, 7) : BOARD(0, 7) = 1\n20 PRINT BOARD(0, 7), BOARD(7, 0)", "1 0\n"),
    Keyword::statement(Verb::End, "END")
        .about("Ends the program.")
        .example("10 PRINT \"Goodbye\" : END\n20 PRINT \"Never\"", "Goodbye\n"),
    Keyword::statement(Verb::For, "FOR counter = start TO limit [STEP step]")
        .about("Repeats up to NEXT, always at least once. Jumping out is safe.")
        .example("10 FOR N = 1 TO 4 : PRINT N * N, : NEXT N", "1 4 9 16 "),
    Keyword::statement(Verb::Input(InputForm::Key), "GET variable")
        .about("Waits for a key, and does not show it. A string gets the character, and a number its code.")
        .example("10 GET K$ : PRINT \"You pressed \"; K$", "You pressed y\n")
        .typing("y"),
    Keyword::statement(Verb::Gosub, "GOSUB line")
        .about("Runs a subroutine, until RETURN.")
        .example("10 GOSUB 30 : GOSUB 30\n20 END\n30 PRINT \"Hip\" : RETURN", "Hip\nHip\n"),
    Keyword::statement(Verb::Goto, "GOTO line")
        .about("Carries on at another line.")
        .example("10 GOTO 30\n20 PRINT \"Skipped\"\n30 PRINT \"Landed\"", "Landed\n"),
    Keyword::statement(Verb::If(IfForm::Branches), "IF condition THEN statements [ELSE statements]")
        .about("Chooses by whether the condition is other than 0. A branch may be a line number.")
        .example("10 LIVES = 0\n20 IF LIVES THEN PRINT \"Again\" ELSE PRINT \"Game over\"", "Game over\n"),
    Keyword::statement(Verb::Input(InputForm::Words), "INPUT [\"prompt\";] variable, ...")
        .about("Reads values, and asks `??` for any that are missing. A number ends at a comma or a blank, and a \
            string at a comma, unless it is last. A comma after the prompt leaves out the `?`.")
        .example("10 INPUT \"Order\"; N, W$\n20 PRINT W$; \" x\"; N", "Order?iced buns x3\n")
        .typing("3 iced buns"),
    Keyword::statement(Verb::Let, "LET variable = value")
        .about("Stores a value. The word LET may be left out.")
        .example("10 LET W = 4 : H = W + 1 : PRINT W * H", "20\n"),
    Keyword::statement(Verb::Next, "NEXT [counter, ...]")
        .about("Steps the innermost loop, or each one named, and goes round again unless it has passed its limit.")
        .example("10 FOR R = 1 TO 2 : FOR C = 1 TO 2\n20 PRINT R; C, : NEXT C, R", "11 12 21 22 "),
    Keyword::statement(Verb::On, "ON n GOTO line, ...")
        .about("Goes to the `n`th line in the list, or with GOSUB calls it. If there is none, it goes on. As a value, \
            `ON` is 1.")
        .example("10 ON 2 GOTO 20, 30\n20 PRINT \"Left\"\n30 PRINT \"Right\"", "Right\n"),
    Keyword::statement(Verb::Print, "PRINT value; value, ...")
        .about("Shows numbers and strings. A comma adds one blank, and `;` or nothing adds nothing. Either mark, or \
            TAB, at the end stays on the same line.")
        .example("10 PRINT \"Score\", 120; \"!\"", "Score 120!\n"),
    Keyword::statement(Verb::Read, "READ variable, ...")
        .about("Takes the next values from the DATA lines. A string may take a number, but not the reverse.")
        .example("10 DATA 6, 7\n20 READ A, B : PRINT A * B", "42\n"),
    Keyword::statement(Verb::Redim, "REDIM name(highest, ...), ...")
        .about("Makes empty arrays, whether or not they exist already.")
        .example("10 DIM A(2) : A(1) = 5\n20 REDIM A(50) : PRINT A(1), A(50)", "0 0\n"),
    Keyword::statement(Verb::Remark, "REM text")
        .about("A note for people, to the end of the line.")
        .example("10 PRINT \"Ready\" : REM this is not run", "Ready\n"),
    Keyword::statement(Verb::Restore, "RESTORE [line]")
        .about("Makes READ start again, from the first DATA, or the first from a line number on.")
        .example("10 RESTORE 25 : READ A : PRINT A\n20 DATA 1\n30 DATA 2", "2\n"),
    Keyword::statement(Verb::Return, "RETURN")
        .about("Goes back to just after the last GOSUB.")
        .example("10 GOSUB 20 : PRINT \"Back\" : END\n20 RETURN", "Back\n"),
    Keyword::statement(Verb::Run, "RUN [line]")
        .about("Starts again, with no variables or open files, from the top or from a line.")
        .example("10 N = 5 : RUN 20\n20 PRINT N", "0\n"),
    Keyword::statement(Verb::Stop, "STOP")
        .about("Ends the run, and prints nothing. At the prompt, CONTINUE takes it up again.")
        .example("10 PRINT \"Tick\" : STOP : PRINT \"Tock\"", "Tick\n"),
    Keyword::call(Builtin::Wait, "WAIT [seconds]")
        .about("Sleeps, for one second unless told otherwise. In a game, a short WAIT ends each frame.")
        .example("10 PRINT \"Wait for it\" : WAIT .5 : PRINT \"Now\"", "Wait for it\nNow\n"),
    Keyword::new("ELSE", Role::Clause, "IF condition THEN statements ELSE statements")
        .about("What to do when the condition fails. It pairs with the nearest THEN that has none.")
        .example("10 IF 1 > 2 THEN 20 ELSE PRINT \"No\"\n20 END", "No\n"),
    Keyword::new("STEP", Role::Clause, "FOR counter = start TO limit STEP step")
        .about("What NEXT adds each time round, 1 if left out.")
        .example("10 FOR N = 3 TO 1 STEP -1 : PRINT N, : NEXT", "3 2 1 "),
    Keyword::new("THEN", Role::Clause, "IF condition THEN statements")
        .about("What to do when the condition holds: everything up to ELSE or the end of the line.")
        .example("10 IF FALSE THEN PRINT \"a\" : PRINT \"b\"\n20 PRINT \"c\"", "c\n"),
    Keyword::new("TO", Role::Clause, "FOR counter = start TO limit")
        .about("Gives a loop's limit, which is worked out once. It also stands before the far end of a shape.")
        .example("10 L = 2 : FOR N = 1 TO L : L = 9 : PRINT N, : NEXT", "1 2 "),
    Keyword::new("USING", Role::Clause, "PRINT USING format$; value, ...")
        .about("Fits values into the fields of a format, once. `&` is a whole value, `!` its first character, and \
            `\\  \\` as many as it is wide. A number's places are `#`, or `0` to pad with zeros, with `.` and `,` \
            among them. Before them may stand `+` for a sign, `$`, `$$` for a dollar sign beside the digits, or `**` \
            to pad with stars. A `-` that ends the format shows the sign there.")
        .example("10 PRINT USING \"& 00:00 $#,###.##\"; \"Sold\", 9, 5, 1234.5", "Sold 09:05 $1,234.50\n"),
];
