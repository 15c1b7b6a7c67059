//! The operators and functions of `qbasic` that `gwbasic` lacks, or has in another form.

use crate::builtin::Builtin::{self, PcFunction as Pc};
use crate::builtin::{PcFunction as F, PcStatement as S};
use crate::tree::NumberType::{Double, Integer, Long, Single};
use crate::{Keyword, Math, Role};

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::new("^", Role::Operator, "a ^ b")
        .about("Raises to a power. It comes before a minus, so `-3 ^ 2` is -9.")
        .example("PRINT 2 ^ 10; 2# ^ 40", " 1024  1099511627776 \n"),
    Keyword::function(Builtin::Convert(Integer), "CINT(x)")
        .about("`x` rounded to an integer, with halves to the even one.")
        .example("PRINT CINT(2.5); CINT(3.5); CINT(-1.4)", " 2  4 -1 \n"),
    Keyword::function(Builtin::Convert(Long), "CLNG(x)")
        .about("`x` rounded to a long, with halves to the even one.")
        .example("PRINT CLNG(300) * 300", " 90000 \n"),
    Keyword::math(Math::Exp, "EXP(x)")
        .about("e to the power `x`.")
        .example("PRINT EXP(1)", " 2.718282 \n"),
    Keyword::constant("_PI", std::f64::consts::PI)
        .about("Pi, as a double. `_PI(n)` is `n` times that.")
        .example("PRINT _PI; CSNG(_PI(2))", " 3.141592653589793  6.283185 \n"),
    Keyword::pc(F::Random, "RND(n)")
        .or(&[("RND", Pc(F::Random))])
        .about("A random fraction below 1. Until RANDOMIZE, the sequence is the same as in QBasic. With `n` = 0 it \
            repeats the last one, and a negative `n` starts a sequence of its own.")
        .example("PRINT RND; INT(RND * 6) + 1", " .7055475  4 \n"),
    Keyword::pc(F::Round, "_ROUND(x)")
        .about("`x` rounded to a whole number of any size, with halves to the even one.")
        .example("PRINT _ROUND(2.5); _ROUND(1234567890123.7#)", " 2  1234567890124 \n"),

    Keyword::pc(F::Hex, "HEX$(n)")
        .about("An integer or a long, in hexadecimal. A negative one has 4 digits if it is an integer, and otherwise 8.")
        .example("PRINT HEX$(255); \" \"; HEX$(-2); \" \"; HEX$(-2&)", "FF FFFE FFFFFFFE\n"),
    Keyword::pc(F::Octal, "OCT$(n)")
        .about("An integer or a long, in octal.")
        .example("PRINT OCT$(64)", "100\n"),
    Keyword::pc(F::Find, "INSTR(text$, wanted$)")
        .or(&[("INSTR(start, text$, wanted$)", Pc(F::Find))])
        .about("Where `wanted$` first appears, from position `start` on if that is given, or 0.")
        .example("PRINT INSTR(\"banana\", \"an\"); INSTR(3, \"banana\", \"an\")", " 2  4 \n"),
    Keyword::pc(F::LowerCase, "LCASE$(text$)")
        .about("A string with the letters A to Z made small.")
        .example("PRINT LCASE$(\"Quiet, PLEASE\")", "quiet, please\n"),
    Keyword::pc(F::UpperCase, "UCASE$(text$)")
        .about("A string with the letters a to z made capitals.")
        .example("PRINT UCASE$(\"Level 2\")", "LEVEL 2\n"),
    Keyword::pc(F::Left, "LEFT$(text$, count)")
        .about("The first `count` characters.")
        .example("PRINT LEFT$(\"keyboard\", 3)", "key\n"),
    Keyword::pc(F::Right, "RIGHT$(text$, count)")
        .about("The last `count` characters.")
        .example("PRINT RIGHT$(\"keyboard\", 5)", "board\n"),
    Keyword::pc(F::Middle, "MID$(text$, start, count)")
        .or(&[
            ("MID$(text$, start)", Pc(F::Middle)),
            ("MID$(variable$, start[, count]) = text$", Builtin::PcStatement(S::Overwrite)),
        ])
        .about("`count` characters from position `start`, or all the rest. As a statement it overwrites them, and \
            never changes the string's length.")
        .example("word$ = \"cart\"\nMID$(word$, 2) = \"ol\"\nPRINT word$; \" \"; MID$(word$, 2, 2)", "colt ol\n"),
    Keyword::function(Builtin::Length, "LEN(text$)")
        .or(&[("LEN(variable)", Builtin::Length)])
        .about("How many characters a string has, or how many bytes any other variable or a record takes in a file.")
        .example("PRINT LEN(\"four\"); LEN(total#)", " 4  8 \n"),
    Keyword::pc(F::TrimLeft, "LTRIM$(text$)")
        .about("A string without the blanks at its start.")
        .example("PRINT \"#\" + LTRIM$(STR$(7))", "#7\n"),
    Keyword::pc(F::TrimRight, "RTRIM$(text$)")
        .about("A string without the blanks at its end.")
        .example("PRINT RTRIM$(\"end   \"); \".\"", "end.\n"),
    Keyword::pc(F::Trim, "_TRIM$(text$)")
        .about("A string without the blanks at either end.")
        .example("PRINT \"[\"; _TRIM$(\"  a b  \"); \"]\"", "[a b]\n"),
    Keyword::pc(F::Spaces, "SPACE$(count)")
        .about("A string of blanks.")
        .example("PRINT \"[\" + SPACE$(2) + \"]\"", "[  ]\n"),
    Keyword::pc(F::RepeatText, "STRING$(count, text$)")
        .or(&[("STRING$(count, code)", Pc(F::RepeatCode))])
        .about("Copies of one character: the first of a string, or the one with a code.")
        .example("PRINT STRING$(2, \"-\"); STRING$(3, 176)", "--░░░\n"),

    Keyword::pc(F::Pack(Long), "MKL$(n)")
        .about("A long as four bytes, the lowest first.")
        .example("PRINT MKL$(&H454E4F44)", "DONE\n"),
    Keyword::pc(F::Unpack(Long), "CVL(bytes$)")
        .about("The long that MKL$ packed into four bytes.")
        .example("PRINT CVL(MKL$(100000))", " 100000 \n"),
    Keyword::pc(F::Pack(Single), "MKS$(x)")
        .about("A single as the four bytes of an IEEE float.")
        .example("PRINT HEX$(CVL(MKS$(1)))", "3F800000\n"),
    Keyword::pc(F::Pack(Double), "MKD$(x)")
        .about("A double as the eight bytes of an IEEE float.")
        .example("PRINT ASC(RIGHT$(MKD$(2), 1))", " 64 \n"),
    Keyword::pc(F::PackOld(Single), "MKSMBF$(x)")
        .about("A single as four bytes of Microsoft's older format, which GW-BASIC's files have.")
        .example("PRINT ASC(RIGHT$(MKSMBF$(1), 1))", " 129 \n"),
    Keyword::pc(F::PackOld(Double), "MKDMBF$(x)")
        .about("A double as eight bytes of Microsoft's older format.")
        .example("PRINT ASC(RIGHT$(MKDMBF$(1), 1))", " 129 \n"),
    Keyword::pc(F::UnpackOld(Single), "CVSMBF(bytes$)")
        .about("The single that four bytes of Microsoft's older format hold.")
        .example("PRINT CVSMBF(MKSMBF$(2.5))", " 2.5 \n"),
    Keyword::pc(F::UnpackOld(Double), "CVDMBF(bytes$)")
        .about("The double that eight bytes of Microsoft's older format hold.")
        .example("PRINT CVDMBF(MKDMBF$(1234.5#))", " 1234.5 \n"),

    Keyword::pc(F::FreeMemory, "FRE(x)")
        .or(&[("FRE(x$)", Pc(F::FreeMemory))])
        .about("About how many bytes the program would leave free on a PC. It may use far more here.")
        .example("PRINT FRE(-1) > 10000", "-1 \n"),
    Keyword::pc(F::Segment, "VARSEG(variable)")
        .or(&[("VARSEG(variable$)", Pc(F::Segment))])
        .about("The segment that VARPTR counts from, for DEF SEG. Every variable has the same.")
        .example("n% = 7\nDEF SEG = VARSEG(n%)\nPRINT PEEK(VARPTR(n%))", " 7 \n"),
];
