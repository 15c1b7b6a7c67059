//! The statements of `qbasic` for jumps, data, errors and the run as a whole.

use crate::builtin::{Builtin::PcStatement as Pc, PcFunction as F, PcStatement as S};
use crate::tree::NumberType;
use crate::{Keyword, Verb};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S::ChainInOrder, "CHAIN path$")
        .about("Runs another program in place of this one. The variables that COMMON names go to those in the same \
            places of that program's COMMON, and files stay open.")
        .example("COMMON score\nOPEN \"TWO.BAS\" FOR OUTPUT AS #1\nPRINT #1, \"COMMON points: PRINT points\"\nCLOSE\nscore = 7\nCHAIN \"TWO\"", " 7 \n"),
    Keyword::pattern(S::Clear, "CLEAR [strings][, [memory][, stack]]")
        .about("Sets every variable to 0 or \"\", drops the dynamic arrays, and starts READ again. The sizes are not needed here.")
        .example("n = 4\nCLEAR\nPRINT n", " 0 \n"),
    Keyword::pc(F::NoText, "COMMAND$")
        .about("The words that a compiled program was started with, which here are always \"\".")
        .example("IF COMMAND$ = \"\" THEN PRINT \"no options\"", "no options\n"),
    Keyword::statement(Verb::Data, "DATA value, ...")
        .about("Holds values for READ. Text needs quotes only if it has a comma, a colon or blanks at its ends.")
        .example("READ count, bird$\nPRINT count; bird$\nDATA 4, calling birds", " 4 calling birds\n"),
    Keyword::statement(Verb::End, "END")
        .about("Closes all files, and ends the program.")
        .example("PRINT \"done\"\nEND\nPRINT \"never\"", "done\n"),
    Keyword::pc(F::ErrorLine, "ERL")
        .about("The last line number that is written at or above the statement whose error was trapped, or 0.")
        .example("ON ERROR GOTO Failed\n100 ERROR 5\nFailed: PRINT ERL: END", " 100 \n"),
    Keyword::pattern(S::Error, "ERROR code")
        .about("Raises the error that has a number from 1 to 255.")
        .example("ON ERROR GOTO Failed\nERROR 210\nFailed: PRINT ERR: END", " 210 \n"),
    Keyword::statement(Verb::Gosub, "GOSUB label")
        .about("Runs the lines from a label on, until RETURN. A SUB is usually the better way.")
        .example("GOSUB Ring\nGOSUB Ring\nEND\nRing: PRINT \"ring\"\nRETURN", "ring\nring\n"),
    Keyword::statement(Verb::Goto, "GOTO label")
        .about("Carries on at a label or a line number in the same procedure, or in the main program if it stands there.")
        .example("GOTO Finish\nPRINT \"skipped\"\nFinish:\nPRINT \"here\"", "here\n"),
    Keyword::statement(Verb::On, "ON n GOTO label, ...")
        .about("Goes to the `n`th label in the list, or with GOSUB calls it. If `n` is 0 or past the end it goes on.")
        .example("ON 2 GOTO Odd, Even\nOdd: PRINT \"odd\"\nEven: PRINT \"even\"", "even\n"),
    Keyword::pattern(S::OnError, "ON ERROR GOTO line").named("ON ERROR")
        .about("Makes an error, even one in a procedure, jump to a label of the main program. The handler there can read \
            ERR, and ends with RESUME. 0 turns this off, and inside a handler lets the error stop the program.")
        .example("ON ERROR GOTO Failed\nPRINT 1 / 0\nPRINT \"on we go\"\nEND\nFailed: PRINT \"error\"; ERR\nRESUME NEXT", "error 11 \non we go\n"),
    Keyword::pattern(S::Randomize(NumberType::Single), "RANDOMIZE seed")
        .or(&[("RANDOMIZE", Pc(S::RandomizeByClock))])
        .about("Moves RND to another sequence. With no seed, or one that is worked out from TIMER, it takes the run's own \
            seed, so fixing that repeats the run.")
        .example("RANDOMIZE 1\nPRINT RND", " .7648737 \n"),
    Keyword::statement(Verb::Read, "READ variable, ...")
        .about("Takes the next values from the DATA lines.")
        .example("DATA 8, &H10\nREAD a, b\nPRINT a + b", " 24 \n"),
    Keyword::statement(Verb::Remark, "REM text")
        .about("A note for people, to the end of the line.")
        .example("REM A greeting\nPRINT \"ready\" ' An apostrophe does the same", "ready\n"),
    Keyword::statement(Verb::Restore, "RESTORE [label]")
        .about("Makes READ start again, from the first DATA or from the first at or after a label.")
        .example("RESTORE Second\nREAD a: PRINT a\nDATA 1\nSecond:\nDATA 9", " 9 \n"),
    Keyword::pattern(S::Resume, "RESUME [line]")
        .or(&[("RESUME NEXT", Pc(S::ResumeNext))])
        .about("Ends an error handler, and runs the failed statement again, or the one after it. Going to a label ends \
            any calls that were in progress.")
        .example("ON ERROR GOTO Failed\nPRINT 10 / n\nEND\nFailed: n = 4\nRESUME", " 2.5 \n"),
    Keyword::statement(Verb::Return, "RETURN")
        .or(&[("RETURN line", Pc(S::ReturnTo))])
        .about("Goes back to just after the latest GOSUB, or to a label. To leave a procedure, use EXIT.")
        .example("GOSUB Aside\nPRINT \"back\"\nEND\nAside: RETURN", "back\n"),
    Keyword::pattern(S::RunFile, "RUN path$")
        .or(&[("RUN [line]", Pc(S::Run))])
        .about("Runs another program, whose name may leave out `.BAS`, or starts this one again with fresh variables.")
        .example("n = 5\nRUN 20\n20 PRINT n", " 0 \n"),
    Keyword::pattern(S::Sleep, "SLEEP [seconds]")
        .about("Waits for some whole seconds, or until a key is pressed. With no time it waits only for the key, which \
            INKEY$ can then read. With redirected input it does not wait.")
        .example("PRINT \"wait\"\nSLEEP 1\nPRINT \"go\"", "wait\ngo\n"),
    Keyword::statement(Verb::Stop, "STOP")
        .about("Ends the run. At the prompt, CONT takes it up again.")
        .example("PRINT \"so far\"\nSTOP\nPRINT \"so good\"", "so far\n"),
    Keyword::pattern(S::System, "SYSTEM")
        .about("Ends the program, as END does.")
        .example("PRINT \"back to DOS\"\nSYSTEM\nPRINT \"never\"", "back to DOS\n"),
    Keyword::pattern(S::Ignored, "TROFF")
        .about("Does nothing. The debugger's slow motion shows each line as it runs.")
        .example("TROFF\nPRINT \"quiet\"", "quiet\n"),
    Keyword::pattern(S::Ignored, "TRON")
        .about("Does nothing. The debugger's slow motion shows each line as it runs.")
        .example("TRON\nPRINT \"quiet\"", "quiet\n"),
];
