//! The keywords of `gwbasic` for files, folders and the printer.

use crate::builtin::Builtin::PcStatement as Statement;
use crate::builtin::{PcFunction as F, PcStatement as S};
use crate::{Keyword, Verb};

#[rustfmt::skip]
pub(crate) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S::ChangeFolder, "CHDIR path$")
        .about("Makes a folder the one that names count from. It cannot lead out of the top folder.")
        .example("10 MKDIR \"SUB\": CHDIR \"SUB\": OPEN \"O\", 1, \"A\": CLOSE\n20 OPEN \"I\", 1, \"\\SUB\\A\": PRINT EOF(1)", "-1 \n"),
    Keyword::pattern(S::Close, "CLOSE [[#]file][, [#]file]...")
        .about("Closes some files, or all of them.")
        .example("10 OPEN \"O\", 1, \"A\": PRINT #1, \"HI\": CLOSE #1\n20 OPEN \"I\", 1, \"A\": PRINT LOF(1)", " 5 \n"),
    Keyword::pc(F::EndOfFile, "EOF(file)")
        .about("-1 if a file has nothing left to read, and otherwise 0.")
        .example("10 OPEN \"O\", 1, \"A\": WRITE #1, 4, 5: CLOSE: OPEN \"I\", 1, \"A\"\n20 WHILE NOT EOF(1): INPUT #1, N: PRINT N;: WEND", " 4  5 "),
    Keyword::pattern(S::Field, "FIELD [#]file[, width AS variable$]...")
        .about("Makes strings stand for parts of a random file's record. Set them with LSET or RSET, since any other \
            assignment parts them from it.")
        .example("10 OPEN \"R\", 1, \"PARTS\", 8: FIELD 1, 6 AS N$, 2 AS Q$\n20 LSET N$ = \"NUT\": LSET Q$ = MKI$(40): PUT 1, 3\n30 GET 1, 3: PRINT N$; CVI(Q$)", "NUT    40 \n"),
    Keyword::pattern(S::Files, "FILES [pattern$]")
        .about("Lists the files whose names fit a pattern, in which `*` and `?` stand for any characters.")
        .example("10 OPEN \"O\", 1, \"NOTE.TXT\": CLOSE: FILES \"*.TXT\"", "C:\\\nNOTE    .TXT\n 362496 Bytes free\n\n"),
    Keyword::pattern(S::Kill, "KILL pattern$")
        .about("Deletes the files whose names fit a pattern.")
        .example("10 OPEN \"O\", 1, \"A.TMP\": CLOSE: KILL \"*.TMP\"\n20 ON ERROR GOTO 30: OPEN \"I\", 1, \"A.TMP\"\n30 PRINT ERR: END", " 53 \n"),
    Keyword::pc(F::Location, "LOC(file)")
        .about("The last record that a random file has read or written, or how many blocks of 128 bytes any other has.")
        .example("10 OPEN \"R\", 1, \"A\": PUT 1, 6: PRINT LOC(1)", " 6 \n"),
    Keyword::pattern(S::Lock, "LOCK [#]file[, [from] [TO to]]")
        .about("Keeps some records, or all, from any other number under which the file is open.")
        .example("10 OPEN \"R\", 1, \"A\": LOCK 1, 1 TO 4: PRINT \"MINE\"", "MINE\n"),
    Keyword::pc(F::FileLength, "LOF(file)")
        .about("How many bytes an open file has.")
        .example("10 OPEN \"R\", 1, \"A\", 20: PUT 1, 5: PRINT LOF(1)", " 100 \n"),
    Keyword::pc(F::PrinterColumn, "LPOS(printer)")
        .about("The column that the printer has reached, counted from 1.")
        .example("10 LPRINT \"ABC\";: PRINT LPOS(0)", " 4 \n"),
    Keyword::statement(Verb::PrintToPrinter, "LPRINT value; value, ...")
        .about("Prints as PRINT does, at the end of the file `PRINTER.TXT`.")
        .example("10 LPRINT \"TOTAL\"; 12\n20 OPEN \"I\", 1, \"PRINTER.TXT\": LINE INPUT #1, L$: PRINT L$", "TOTAL 12 \n"),
    Keyword::pattern(S::LeftSet, "LSET variable$ = text$")
        .about("Puts text at the left of a field or a string, cut or padded to keep its length.")
        .example("10 A$ = \"......\": LSET A$ = \"AB\": PRINT A$; \"|\"", "AB    |\n"),
    Keyword::pattern(S::MakeFolder, "MKDIR path$")
        .about("Makes a folder.")
        .example("10 MKDIR \"SAVES\": OPEN \"O\", 1, \"SAVES\\GAME1\": PRINT LOF(1)", " 0 \n"),
    Keyword::pattern(S::Name, "NAME old$ AS new$")
        .about("Renames a file.")
        .example("10 OPEN \"O\", 1, \"A\": CLOSE: NAME \"A\" AS \"B\"\n20 OPEN \"I\", 1, \"B\": PRINT EOF(1)", "-1 \n"),
    Keyword::pattern(S::Open, "OPEN path$ [FOR {INPUT|OUTPUT|APPEND|RANDOM}] [ACCESS {READ WRITE|READ|WRITE}] \
            [{SHARED|LOCK READ WRITE|LOCK READ|LOCK WRITE}] AS [#]file [LEN = length]")
        .or(&[("OPEN mode$, [#]file, path$[, length]", Statement(S::OpenByLetter))])
        .about("Opens a file or a device under a number. A random file has records of `length` bytes, or 128. `mode$` \
            is \"I\", \"O\", \"A\" or \"R\". A file that was made for output ends in the byte 26, as in DOS. A \
            file that is open can be opened again for input or random access.")
        .example("10 OPEN \"LOG\" FOR APPEND AS #1: PRINT #1, \"UP\": CLOSE\n20 OPEN \"LOG\" FOR INPUT AS #1: INPUT #1, A$: PRINT A$", "UP\n"),
    Keyword::pattern(S::Close, "RESET")
        .about("Closes all files.")
        .example("10 OPEN \"O\", 1, \"A\": RESET: OPEN \"O\", 1, \"B\": PRINT \"OPEN\"", "OPEN\n"),
    Keyword::pattern(S::RemoveFolder, "RMDIR path$")
        .about("Removes a folder that is empty.")
        .example("10 MKDIR \"OLD\": RMDIR \"OLD\"\n20 ON ERROR GOTO 30: CHDIR \"OLD\"\n30 PRINT ERR: END", " 76 \n"),
    Keyword::pattern(S::RightSet, "RSET variable$ = text$")
        .about("Puts text at the right of a field or a string, cut or padded to keep its length.")
        .example("10 A$ = \"......\": RSET A$ = \"AB\": PRINT \"|\"; A$", "|    AB\n"),
    Keyword::pattern(S::Unlock, "UNLOCK [#]file[, [from] [TO to]]")
        .about("Undoes a LOCK of the same records.")
        .example("10 OPEN \"R\", 1, \"A\": LOCK 1: UNLOCK 1: PRINT \"FREE\"", "FREE\n"),
];
