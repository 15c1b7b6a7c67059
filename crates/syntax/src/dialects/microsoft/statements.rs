//! The statements of `microsoft`.

use crate::{DefineForm, IfForm, InputForm, Keyword, Role, Verb};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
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
