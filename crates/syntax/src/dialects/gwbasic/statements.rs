//! The statements of `gwbasic` for variables, control, errors and the program itself.

use crate::builtin::{Builtin::PcStatement as Pc, PcStatement as S};
use crate::tree::{NameType, NumberType};
use crate::{DefineForm, IfForm, Keyword, Role, Verb};

const AT_THE_PROMPT: &str = "It is not supported in a program. Use the editor, or the prompt's commands.";

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::Refused, "AUTO")
        .about(AT_THE_PROMPT)
        .example("10 PRINT \"SKIPPED\": END\n20 AUTO", "SKIPPED\n"),
    Keyword::pattern(S::Chain, "CHAIN [MERGE] path$[, [start][, ALL][, DELETE first[-last]]]")
        .about("Runs another program, from line `start`. It gets the variables that COMMON names, or ALL of them, and \
            files stay open. MERGE adds its lines to this program, once DELETE has taken some out.")
        .example("10 OPEN \"O\", 1, \"PART2.BAS\": PRINT #1, \"10 PRINT N\": CLOSE\n20 N = 7: CHAIN \"PART2\", , ALL", " 7 \n"),
    Keyword::pattern(S::Clear, "CLEAR [strings][, [memory][, stack]]")
        .about("Forgets variables, arrays, functions, open loops, traps, DEFINT and its kin, and starts READ and RND \
            again. The sizes are not needed here.")
        .example("10 N = 4: CLEAR , 32000: PRINT N", " 0 \n"),
    Keyword::pattern(S::Common, "COMMON variable[, variable]...")
        .about("Names the variables that CHAIN passes on. An array has `()` after its name.")
        .example("10 OPEN \"O\", 1, \"PART2.BAS\": PRINT #1, \"10 PRINT A; B\": CLOSE\n20 COMMON A: A = 1: B = 2: CHAIN \"PART2\"", " 1  0 \n"),
    Keyword::statement(Verb::Refused, "CONT")
        .about(AT_THE_PROMPT)
        .example("10 PRINT \"SKIPPED\": END\n20 CONT", "SKIPPED\n"),
    Keyword::statement(Verb::Data, "DATA value, ...")
        .about("Holds values for READ. Text needs quotes only if it has a comma, a colon or blanks at its ends.")
        .example("10 READ N, W$: PRINT N; W$\n20 DATA 4, CALLING BIRDS", " 4 CALLING BIRDS\n"),
    Keyword::statement(Verb::Define(DefineForm::Free), "DEF FNname[(parameter, ...)] = value")
        .about("Makes a function, once this line has run. Its name gives its type, as a variable's does.")
        .example("10 DEF FNHALF%(X) = X / 2\n20 PRINT FNHALF%(9)", " 5 \n"),
    Keyword::pattern(S::DeclareType(NameType::Double), "DEFDBL letters")
        .about("From now on, names that start with these letters and have no suffix are doubles.")
        .example("10 DEFDBL X-Z: X = 2: PRINT X / 3", " .6666666666666666 \n"),
    Keyword::pattern(S::DeclareType(NameType::Integer), "DEFINT letters")
        .about("From now on, names that start with these letters and have no suffix are integers. The letters are a \
            list such as `A-H, X`.")
        .example("10 DEFINT I-N: K = 2.6: PRINT K; K%", " 3  3 \n"),
    Keyword::pattern(S::DeclareType(NameType::Single), "DEFSNG letters")
        .about("From now on, names that start with these letters and have no suffix are singles again.")
        .example("10 DEFINT A-Z: DEFSNG P: P = 2.5: PRINT P", " 2.5 \n"),
    Keyword::pattern(S::DeclareType(NameType::Text), "DEFSTR letters")
        .about("From now on, names that start with these letters and have no suffix are strings.")
        .example("10 DEFSTR W: WORD = \"HELLO\": PRINT WORD$", "HELLO\n"),
    Keyword::pattern(S::Delete, "DELETE [first][-[last]]")
        .about("In a program, ends the run. The text in the editor stays as it is.")
        .example("10 PRINT \"ONCE\": DELETE 10\n20 PRINT \"NEVER\"", "ONCE\n"),
    Keyword::statement(Verb::Dim, "DIM name(highest, ...), ...")
        .about("Makes arrays. One that is used without DIM runs to 10. ERASE lets an array be made again.")
        .example("10 DIM G%(20, 20): G%(20, 0) = 7\n20 PRINT G%(20, 0); G%(0, 20)", " 7  0 \n"),
    Keyword::statement(Verb::Refused, "EDIT line")
        .about(AT_THE_PROMPT)
        .example("10 PRINT \"SKIPPED\": END\n20 EDIT 10", "SKIPPED\n"),
    Keyword::statement(Verb::End, "END")
        .about("Closes all files, and ends the program.")
        .example("10 PRINT \"DONE\": END\n20 PRINT \"NEVER\"", "DONE\n"),
    Keyword::pattern(S::Erase, "ERASE array[, array]...")
        .about("Drops arrays, so that DIM can make them again.")
        .example("10 DIM A(2): ERASE A: DIM A(50): PRINT A(50)", " 0 \n"),
    Keyword::pattern(S::Error, "ERROR code")
        .about("Raises the error that has a number from 1 to 255.")
        .example("10 ON ERROR GOTO 30\n20 ERROR 210\n30 PRINT ERR: END", " 210 \n"),
    Keyword::statement(Verb::For, "FOR counter = start TO limit [STEP step]")
        .about("Repeats up to the NEXT that matches it in the text, or skips there if the start is already past the \
            limit. The counter is an integer or a single.")
        .example("10 FOR N = 1 TO 4: PRINT N * N;: NEXT N", " 1  4  9  16 "),
    Keyword::statement(Verb::Gosub, "GOSUB line")
        .about("Runs a subroutine, until RETURN.")
        .example("10 GOSUB 30: GOSUB 30\n20 END\n30 PRINT \"RING\": RETURN", "RING\nRING\n"),
    Keyword::statement(Verb::Goto, "GOTO line")
        .about("Carries on at another line.")
        .example("10 GOTO 30\n20 PRINT \"SKIPPED\"\n30 PRINT \"HERE\"", "HERE\n"),
    Keyword::statement(Verb::If(IfForm::Branches), "IF condition THEN statements [ELSE statements]")
        .about("Chooses by whether the condition is other than 0. A branch may be a line number, and GOTO may stand \
            for THEN.")
        .example("10 T = 104\n20 IF T > 99 THEN PRINT \"STEAM\" ELSE PRINT \"WATER\"", "STEAM\n"),
    Keyword::statement(Verb::Let, "LET variable = value")
        .about("Stores a value, rounded to the variable's type. The word LET may be left out.")
        .example("10 LET A% = 6.5: B = A% / 2: PRINT B", " 3.5 \n"),
    Keyword::pattern(S::List, "LIST [first][{-}[last]][, path$]")
        .about("Prints the program or some of its lines, on the screen or to a file, and ends the run.")
        .example("10 LIST 20\n20 REM THE END", "20 REM THE END\n"),
    Keyword::pattern(S::ListToPrinter, "LLIST [first][{-}[last]]")
        .about("Lists lines on the printer, and ends the run.")
        .example("10 PRINT \"PRINTING\": LLIST", "PRINTING\n"),
    Keyword::pattern(S::Load, "LOAD path$[, R]")
        .about("Ends the run, and with R runs another program in its place, leaving files open.")
        .example("10 OPEN \"O\", 1, \"NEXT.BAS\": PRINT #1, \"10 PRINT 2\": CLOSE\n20 LOAD \"NEXT\", R", " 2 \n"),
    Keyword::pattern(S::Merge, "MERGE path$")
        .about("At the prompt, adds a file's lines to the program. In a program it ends the run, so use CHAIN MERGE there.")
        .example("10 OPEN \"O\", 1, \"MORE.BAS\": PRINT #1, \"30 REM\": CLOSE\n20 PRINT \"MERGING\": MERGE \"MORE\"", "MERGING\n"),
    Keyword::pattern(S::New, "NEW")
        .about("In a program, ends the run. The text in the editor stays as it is.")
        .example("10 PRINT \"BYE\": NEW\n20 PRINT \"NEVER\"", "BYE\n"),
    Keyword::statement(Verb::Next, "NEXT [counter, ...]")
        .about("Steps the loop that it matches in the text, and goes round again unless that has passed its limit.")
        .example("10 FOR R = 1 TO 2: FOR C = 1 TO 2\n20 PRINT R * 10 + C;: NEXT C, R", " 11  12  21  22 "),
    Keyword::statement(Verb::On, "ON n GOTO line, ...")
        .about("Goes to the `n`th line in the list, or with GOSUB calls it. If `n` is 0 or past the end it goes on.")
        .example("10 ON 2 GOTO 20, 30\n20 PRINT \"ODD\"\n30 PRINT \"EVEN\"", "EVEN\n"),
    Keyword::pattern(S::OnError, "ON ERROR GOTO line").named("ON ERROR")
        .about("Makes an error jump to a handler, which can read ERR and ERL and ends with RESUME. Line 0 turns this \
            off, and inside a handler lets the error stop the program.")
        .example("10 ON ERROR GOTO 30\n20 PRINT SQR(-1): PRINT \"ON WE GO\": END\n30 PRINT \"ERROR\"; ERR: RESUME NEXT", "ERROR 5 \nON WE GO\n"),
    Keyword::pattern(S::OptionBase, "OPTION BASE {0|1}")
        .about("Sets the lowest subscript of all arrays. It must come before any is made.")
        .example("10 OPTION BASE 1: DIM A(3)\n20 ON ERROR GOTO 30: A(0) = 1\n30 PRINT ERR: END", " 9 \n"),
    Keyword::pattern(S::Randomize(NumberType::Single), "RANDOMIZE [seed]")
        .about("Moves RND to another sequence. With no seed it asks for one. A seed that is worked out from TIMER or \
            TIME$ comes from the run's own seed, so fixing that repeats the run.")
        .example("10 RANDOMIZE 1: PRINT INT(RND * 100)", " 40 \n"),
    Keyword::statement(Verb::Read, "READ variable, ...")
        .about("Takes the next values from the DATA lines.")
        .example("10 DATA 8, &H10\n20 READ A, B: PRINT A + B", " 24 \n"),
    Keyword::statement(Verb::Remark, "REM text")
        .about("A note for people, to the end of the line.")
        .example("10 REM A GREETING\n20 PRINT \"READY\" ' AN APOSTROPHE DOES THE SAME", "READY\n"),
    Keyword::statement(Verb::Refused, "RENUM")
        .about(AT_THE_PROMPT)
        .example("10 PRINT \"SKIPPED\": END\n20 RENUM", "SKIPPED\n"),
    Keyword::statement(Verb::Restore, "RESTORE [line]")
        .about("Makes READ start again, from the first DATA or from the first at or after a line.")
        .example("10 RESTORE 30: READ A: PRINT A\n20 DATA 1\n30 REM THE SECOND LIST\n40 DATA 9", " 9 \n"),
    Keyword::pattern(S::Resume, "RESUME [line]")
        .or(&[("RESUME NEXT", Pc(S::ResumeNext))])
        .about("Ends an error handler, and runs the failed statement again, or the one after it, or a line.")
        .example("10 ON ERROR GOTO 30\n20 PRINT 10 / N: END\n30 N = 4: RESUME", " 2.5 \n"),
    Keyword::statement(Verb::Return, "RETURN")
        .or(&[("RETURN line", Pc(S::ReturnTo))])
        .about("Ends a subroutine, and goes back to just after its GOSUB, or to a line.")
        .example("10 GOSUB 20: PRINT \"NEVER\"\n20 RETURN 30\n30 PRINT \"OUT\"", "OUT\n"),
    Keyword::pattern(S::Run, "RUN [line]")
        .or(&[("RUN path$[, R]", Pc(S::RunFile))])
        .about("Starts this program again with fresh variables, or runs another, whose name may leave out `.BAS`. \
            Files are closed, unless R is given.")
        .example("10 N = 5: RUN 20\n20 PRINT N", " 0 \n"),
    Keyword::pattern(S::Save, "SAVE path$[, {A|P}]")
        .about("Writes the running program to a file: tokenised, or with A as text, or with P protected.")
        .example("10 SAVE \"COPY\", A\n20 OPEN \"I\", 1, \"COPY.BAS\": PRINT INPUT$(7, 1)", "10 SAVE\n"),
    Keyword::statement(Verb::Stop, "STOP")
        .about("Ends the run. At the prompt, CONT takes it up again.")
        .example("10 PRINT \"SO FAR\": STOP: PRINT \"SO GOOD\"", "SO FAR\n"),
    Keyword::statement(Verb::Swap, "SWAP variable, variable")
        .about("Exchanges two values of the same type.")
        .example("10 L$ = \"PING\": R$ = \"PONG\": SWAP L$, R$: PRINT L$; R$", "PONGPING\n"),
    Keyword::pattern(S::System, "SYSTEM")
        .about("Ends the program, as END does.")
        .example("10 PRINT \"BACK TO DOS\": SYSTEM\n20 PRINT \"NEVER\"", "BACK TO DOS\n"),
    Keyword::pattern(S::TraceOff, "TROFF")
        .about("Ends the tracing that TRON began.")
        .example("10 TRON\n20 TROFF\n30 PRINT \"QUIET\"", "[20]QUIET\n"),
    Keyword::pattern(S::TraceOn, "TRON")
        .about("Prints the number of each line as it starts to run.")
        .example("10 TRON\n20 GOTO 40\n30 END\n40 PRINT", "[20][40]\n"),
    Keyword::statement(Verb::Wend, "WEND")
        .about("Goes back to its WHILE.")
        .example("10 WHILE N < 3: N = N + 1: WEND: PRINT N", " 3 \n"),
    Keyword::statement(Verb::While, "WHILE condition")
        .about("Repeats up to WEND for as long as the condition holds.")
        .example("10 N = 1\n20 WHILE N < 20: N = N * 3: PRINT N;: WEND", " 3  9  27 "),
    Keyword::new("ELSE", Role::Clause, "IF condition THEN statements ELSE statements")
        .about("What to do when the condition fails. It pairs with the nearest THEN that has none.")
        .example("10 IF 1 > 2 THEN 20 ELSE PRINT \"NO\"\n20 END", "NO\n"),
    Keyword::new("STEP", Role::Clause, "FOR counter = start TO limit STEP step")
        .about("What NEXT adds each time round. Before a point in graphics, it counts from the last point drawn.")
        .example("10 FOR N = 9 TO 0 STEP -4: PRINT N;: NEXT", " 9  5  1 "),
    Keyword::new("THEN", Role::Clause, "IF condition THEN statements")
        .about("What to do when the condition holds: everything up to ELSE or the end of the line.")
        .example("10 IF 0 THEN PRINT \"A\": PRINT \"B\"\n20 PRINT \"C\"", "C\n"),
    Keyword::new("TO", Role::Clause, "FOR counter = start TO limit")
        .about("Gives a loop's limit, which is worked out once.")
        .example("10 L = 2: FOR N = 1 TO L: L = 9: PRINT N;: NEXT", " 1  2 "),
];
