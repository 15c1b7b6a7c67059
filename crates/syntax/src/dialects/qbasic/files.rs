//! The keywords of `qbasic` for files that `gwbasic` lacks, or has in another form.

use crate::Keyword;
use crate::builtin::Builtin::{PcFunction as Function, PcStatement as Statement};
use crate::builtin::{PcFunction as F, PcStatement as S};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S::Open, "OPEN path$ [FOR {INPUT|OUTPUT|APPEND|RANDOM|BINARY}] [ACCESS {READ WRITE|READ|WRITE}] \
            [{SHARED|LOCK READ WRITE|LOCK READ|LOCK WRITE}] AS [#]file [LEN = length]")
        .or(&[("OPEN mode$, [#]file, path$[, length]", Statement(S::OpenByLetter))])
        .about("Opens a file or a device under a number. A random file has records of `length` bytes, or 128, and a \
            binary one can be read and written at any byte. `mode$` is the first letter of a mode.")
        .example("OPEN \"log.txt\" FOR APPEND AS #1\nPRINT #1, \"up\"\nCLOSE #1\nOPEN \"log.txt\" FOR INPUT AS #1\nLINE INPUT #1, entry$\nPRINT entry$", "up\n"),
    Keyword::pattern(S::Close, "CLOSE [[#]file][, [#]file]...")
        .about("Closes some files, or all of them.")
        .example("OPEN \"a.txt\" FOR OUTPUT AS #1\nPRINT #1, \"hi\"\nCLOSE #1\nOPEN \"a.txt\" FOR INPUT AS #1\nPRINT LOF(1)", " 4 \n"),
    Keyword::pc(F::FreeFile, "FREEFILE")
        .about("The lowest number under which no file is open.")
        .example("OPEN \"a.txt\" FOR OUTPUT AS #1\nPRINT FREEFILE", " 2 \n"),
    Keyword::pc(F::FileMode, "FILEATTR(file, which)")
        .about("With 1, a file's mode: 1 for input, 2 output, 4 random, 8 append and 32 binary. With 2, a number for DOS.")
        .example("OPEN \"a.bin\" FOR BINARY AS #1\nPRINT FILEATTR(1, 1)", " 32 \n"),
    Keyword::pattern(S::GetImage, "GET [STEP] (x1, y1)-[STEP] (x2, y2), image")
        .or(&[("GET [#]file[, [position][, target]]", Statement(S::GetRecord))])
        .about("Copies a rectangle of the screen into an array, for PUT. Or reads a variable or a record from a file: from \
            a numbered record of a random one, or from a byte of a binary one, counting from 1.")
        .example("OPEN \"a.bin\" FOR BINARY AS #1\nword$ = \"BASIC\": PUT #1, 1, word$\npart$ = SPACE$(2): GET #1, 2, part$\nPRINT part$", "AS\n"),
    Keyword::pattern(S::PutImage, "PUT [STEP] (x, y), image[, {PSET|PRESET|AND|OR|XOR}]")
        .or(&[("PUT [#]file[, [position][, target]]", Statement(S::PutRecord))])
        .about("Draws what GET took. It uses XOR unless told otherwise, so a second PUT erases it. Or writes a variable or \
            a record to a random or a binary file, at the next position unless one is given.")
        .example("TYPE Score\n    who AS STRING * 8\n    points AS LONG\nEND TYPE\nDIM best AS Score\nOPEN \"scores\" FOR RANDOM AS #1 LEN = LEN(best)\nPUT #1, 3, best\nPRINT LOF(1)", " 36 \n"),
    Keyword::pattern(S::Seek, "SEEK [#]file, position")
        .or(&[("SEEK(file)", Function(F::Seek))])
        .about("Sets or gives the place of the next read or write, from 1: a record in a random file, and otherwise a byte.")
        .example("OPEN \"a.bin\" FOR BINARY AS #1\nSEEK #1, 10\nPUT #1, , n%\nPRINT SEEK(1)", " 12 \n"),
    Keyword::pc(F::Location, "LOC(file)")
        .about("The last record of a random file, or the last byte of a binary one, that has been read or written. For any \
            other file, it counts blocks of 128 bytes.")
        .example("OPEN \"a.bin\" FOR BINARY AS #1\nPUT #1, , n&\nPRINT LOC(1)", " 4 \n"),
    Keyword::pc(F::EndOfFile, "EOF(file)")
        .about("-1 if a file has nothing left to read, and otherwise 0. In a random or a binary file, it is -1 once a GET \
            has gone past the end.")
        .example("OPEN \"a\" FOR OUTPUT AS #1: WRITE #1, 4, 5: CLOSE\nOPEN \"a\" FOR INPUT AS #1\nDO UNTIL EOF(1)\n    INPUT #1, n: PRINT n;\nLOOP", " 4  5 "),
    Keyword::pc(F::ReadCharacters, "INPUT$(count)")
        .or(&[("INPUT$(count, #file)", Function(F::ReadCharacters))])
        .about("Waits for some keys without showing them, or reads as many bytes of a file.")
        .example("PRINT \"You typed \"; INPUT$(2)", "You typed ok\n")
        .typing("ok"),
];
