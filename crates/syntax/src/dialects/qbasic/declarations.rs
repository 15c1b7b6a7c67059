//! The keywords of `qbasic` for variables, arrays, constants and types.

use crate::builtin::Builtin::PcFunction as Function;
use crate::builtin::PcFunction as F;
use crate::outline::BlockKind;
use crate::tree::NameType;
use crate::{Keyword, Role, StructuredVerb as V, Verb};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::structured(V::Dim, "DIM [SHARED] name[([low TO] high, ...)] [AS type], ...")
        .about("Declares variables and makes arrays. A subscript starts at 0 unless a lowest one is given. With SHARED, \
            every procedure can use them.")
        .example("DIM rain(2020 TO 2024) AS INTEGER, town AS STRING\nrain(2022) = 640: town = \"Hull\"\nPRINT town; rain(2022)", "Hull 640 \n"),
    Keyword::structured(V::Redim, "REDIM [SHARED] name([low TO] high, ...) [AS type], ...")
        .about("Makes an array afresh with new bounds. Its values are lost.")
        .example("REDIM queue(2)\nqueue(1) = 5\nREDIM queue(50)\nPRINT queue(1); UBOUND(queue)", " 0  50 \n"),
    Keyword::structured(V::Erase, "ERASE array, ...")
        .about("Sets every element of a static array to 0 or \"\". A dynamic array is dropped, so that DIM can make it again.")
        .example("DIM scores(3)\nscores(2) = 9\nERASE scores\nPRINT scores(2)", " 0 \n"),
    Keyword::pc(F::LowerBound, "LBOUND(array)")
        .or(&[("LBOUND(array, dimension)", Function(F::LowerBound))])
        .about("An array's lowest subscript, in its first dimension unless another is given.")
        .example("DIM grid(-2 TO 2, 1 TO 8)\nPRINT LBOUND(grid); LBOUND(grid, 2)", "-2  1 \n"),
    Keyword::pc(F::UpperBound, "UBOUND(array)")
        .or(&[("UBOUND(array, dimension)", Function(F::UpperBound))])
        .about("An array's highest subscript, in its first dimension unless another is given.")
        .example("DIM grid(-2 TO 2, 1 TO 8)\nPRINT UBOUND(grid); UBOUND(grid, 2)", " 2  8 \n"),
    Keyword::structured(V::OptionBase, "OPTION BASE {0|1}").named("OPTION BASE")
        .about("Sets the lowest subscript of every array that states none.")
        .example("OPTION BASE 1\nDIM days(7)\nPRINT LBOUND(days)", " 1 \n"),
    Keyword::structured(V::Const, "CONST name = value, ...")
        .about("Names a value that never changes. One in the main program is known in every procedure.")
        .example("CONST ROWS = 8, SQUARES = ROWS * ROWS\nPRINT SQUARES", " 64 \n"),
    Keyword::structured(V::Shared, "SHARED name[()] [AS type], ...")
        .about("In a procedure, names the variables of the main program that it may use. After DIM, it gives them to all.")
        .example("score = 10\nBonus\nPRINT score\n\nSUB Bonus\n    SHARED score\n    score = score + 5\nEND SUB", " 15 \n"),
    Keyword::structured(V::Static, "STATIC name[()] [AS type], ...")
        .about("In a procedure, declares variables of its own that keep their values between calls.")
        .example("Visit\nVisit\n\nSUB Visit\n    STATIC calls\n    calls = calls + 1: PRINT calls;\nEND SUB", " 1  2 "),
    Keyword::structured(V::Common, "COMMON [SHARED] name[()] [AS type], ...")
        .about("Declares the variables that CHAIN passes on, in order. With SHARED, every procedure can use them.")
        .example("COMMON SHARED level AS INTEGER\nlevel = 4\nShow\n\nSUB Show\n    PRINT level\nEND SUB", " 4 \n"),
    Keyword::structured(V::Open(BlockKind::Type), "TYPE name")
        .about("Defines a kind of record, with a line `field AS type` for each of its fields. A field is a number, a \
            string or another record, and is named after a point. For GET, PUT and LEN, each string needs a fixed length.")
        .example("TYPE Place\n    x AS INTEGER\n    y AS INTEGER\nEND TYPE\nDIM here AS Place, there AS Place\nhere.x = 3: there = here\nPRINT there.x", " 3 \n"),
    Keyword::structured(V::End(BlockKind::Type), "END TYPE").named("END TYPE")
        .about("Closes a TYPE.")
        .example("TYPE Card\n    suit AS STRING * 6\n    rank AS INTEGER\nEND TYPE\nDIM hand(5) AS Card\nPRINT LEN(hand(1))", " 8 \n"),
    Keyword::new("AS", Role::Clause, "name AS type")
        .about("Gives a name its type, so that it needs no suffix.")
        .example("DIM word AS STRING\nword = \"typed\"\nPRINT word", "typed\n"),
    Keyword::new("INTEGER", Role::Clause, "name AS INTEGER")
        .about("The type of whole numbers from -32768 to 32767. Its suffix is `%`.")
        .example("DIM n AS INTEGER\nn = 7 / 2\nPRINT n", " 4 \n"),
    Keyword::new("LONG", Role::Clause, "name AS LONG")
        .about("The type of whole numbers from -2147483648 to 2147483647. Its suffix is `&`.")
        .example("DIM seconds AS LONG\nseconds = 86400 * 365\nPRINT seconds", " 31536000 \n"),
    Keyword::new("SINGLE", Role::Clause, "name AS SINGLE")
        .about("The type of numbers with a fraction and 7 digits, which a name has unless it is given another. Its suffix is `!`.")
        .example("DIM third AS SINGLE\nthird = 1 / 3\nPRINT third", " .3333333 \n"),
    Keyword::new("DOUBLE", Role::Clause, "name AS DOUBLE")
        .about("The type of numbers with a fraction and 16 digits. Its suffix is `#`.")
        .example("DIM third AS DOUBLE\nthird = 1# / 3\nPRINT third", " .3333333333333333 \n"),
    Keyword::new("STRING", Role::Clause, "name AS STRING [* length]")
        .about("The type of text. Its suffix is `$`. With a length, whatever is stored is cut or padded with blanks to fit.")
        .example("DIM code AS STRING * 4\ncode = \"AB\"\nPRINT \"[\"; code; \"]\"", "[AB  ]\n"),
    Keyword::structured(V::DeclareType(NameType::Integer), "DEFINT letters")
        .about("In the text below, names that start with these letters and state no type are integers. The letters are a \
            list such as `A-H, X`.")
        .example("DEFINT A-Z\nhalf = 5 / 2\nPRINT half", " 2 \n"),
    Keyword::structured(V::DeclareType(NameType::Long), "DEFLNG letters")
        .about("In the text below, names that start with these letters and state no type are longs.")
        .example("DEFLNG P\npeople = 123456789\nPRINT people", " 123456789 \n"),
    Keyword::structured(V::DeclareType(NameType::Single), "DEFSNG letters")
        .about("In the text below, names that start with these letters and state no type are singles again.")
        .example("DEFINT A-Z\nDEFSNG P\nprice = 2.5\nPRINT price", " 2.5 \n"),
    Keyword::structured(V::DeclareType(NameType::Double), "DEFDBL letters")
        .about("In the text below, names that start with these letters and state no type are doubles.")
        .example("DEFDBL X\nx = 2\nPRINT SQR(x)", " 1.414213562373095 \n"),
    Keyword::structured(V::DeclareType(NameType::Text), "DEFSTR letters")
        .about("In the text below, names that start with these letters and state no type are strings.")
        .example("DEFSTR W\nword = \"hello\"\nPRINT word", "hello\n"),
    Keyword::statement(Verb::Let, "LET variable = value")
        .about("Stores a value, rounded to the variable's type, or copies a whole record. The word LET may be left out.")
        .example("LET sides% = 6.5\nangle = 360 / sides%\nPRINT angle", " 60 \n"),
    Keyword::statement(Verb::Swap, "SWAP variable, variable")
        .about("Exchanges two values or records of the same type.")
        .example("first$ = \"ping\": second$ = \"pong\"\nSWAP first$, second$\nPRINT first$; second$", "pongping\n"),
];
