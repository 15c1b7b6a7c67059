//! The operators of `gwbasic`, and its functions of numbers and strings.

use crate::builtin::Builtin::{self, PcFunction as Pc};
use crate::builtin::{PcFunction as F, PcStatement as S};
use crate::tree::NumberType::{Double, Integer, Single};
use crate::{Keyword, Math, Role};

#[rustfmt::skip]
pub(crate) const KEYWORDS: &[Keyword] = &[
    Keyword::new("AND", Role::Operator, "a AND b")
        .about("The bits set in both, once they are rounded to integers. It also joins conditions.")
        .example("10 PRINT &HF0 AND &H3C; 1 < 2 AND 2 < 3", " 48 -1 \n"),
    Keyword::new("OR", Role::Operator, "a OR b")
        .about("The bits set in either.")
        .example("10 PRINT 64 OR 1", " 65 \n"),
    Keyword::new("XOR", Role::Operator, "a XOR b")
        .about("The bits set in one and not the other.")
        .example("10 PRINT 97 XOR 32", " 65 \n"),
    Keyword::new("EQV", Role::Operator, "a EQV b")
        .about("The bits that are the same in both.")
        .example("10 PRINT 1 > 2 EQV 3 > 4", "-1 \n"),
    Keyword::new("IMP", Role::Operator, "a IMP b")
        .about("Every bit but those set in `a` and clear in `b`.")
        .example("10 PRINT -1 IMP 0; 0 IMP 0", " 0 -1 \n"),
    Keyword::new("NOT", Role::Operator, "NOT a")
        .about("Every bit turned over, which makes true false and false true.")
        .example("10 PRINT NOT 2 > 3; NOT 7", "-1 -8 \n"),
    Keyword::new("MOD", Role::Operator, "a MOD b")
        .about("The remainder, with the sign of `a`. Both are first rounded to integers.")
        .example("10 PRINT 135 MOD 60", " 15 \n"),
    Keyword::new("\\", Role::Operator, "a \\ b")
        .about("Divides and drops the fraction. Both are first rounded to integers.")
        .example("10 PRINT 135 \\ 60", " 2 \n"),
    Keyword::new("^", Role::Operator, "a ^ b")
        .about("Raises to a power, as a single. It comes before a minus, so `-3^2` is -9.")
        .example("10 PRINT 2 ^ 10", " 1024 \n"),

    Keyword::math(Math::Abs, "ABS(x)")
        .about("`x` without its sign.")
        .example("10 PRINT ABS(3 - 11)", " 8 \n"),
    Keyword::math(Math::Atan, "ATN(x)")
        .about("The angle, in radians, whose tangent is `x`.")
        .example("10 PRINT 4 * ATN(1)", " 3.141593 \n"),
    Keyword::function(Builtin::Convert(Double), "CDBL(x)")
        .about("`x` as a double.")
        .example("10 PRINT CDBL(1) / 3", " .3333333333333333 \n"),
    Keyword::function(Builtin::Convert(Integer), "CINT(x)")
        .about("`x` rounded to an integer, with halves away from zero.")
        .example("10 PRINT CINT(2.5); CINT(-1.4)", " 3 -1 \n"),
    Keyword::math(Math::Cos, "COS(angle)")
        .about("The cosine of an angle in radians.")
        .example("10 PRINT COS(0)", " 1 \n"),
    Keyword::function(Builtin::Convert(Single), "CSNG(x)")
        .about("`x` rounded to a single.")
        .example("10 PRINT CSNG(123456789)", " 1.234568E+08 \n"),
    Keyword::pc(F::ErrorLine, "ERL")
        .about("The number of the line in which the last error was trapped.")
        .example("10 ON ERROR GOTO 30\n20 RETURN\n30 PRINT ERL: END", " 20 \n"),
    Keyword::pc(F::ErrorCode, "ERR")
        .about("The number of the error that is being handled.")
        .example("10 ON ERROR GOTO 30\n20 OPEN \"I\", 1, \"MISSING\"\n30 PRINT ERR: END", " 53 \n"),
    Keyword::pc(F::Exp, "EXP(x)")
        .about("e to the power `x`.")
        .example("10 PRINT EXP(1)", " 2.718282 \n"),
    Keyword::math(Math::Truncate, "FIX(x)")
        .about("`x` without its fraction.")
        .example("10 PRINT FIX(-2.9)", "-2 \n"),
    Keyword::math(Math::Floor, "INT(x)")
        .about("`x` rounded down to a whole number.")
        .example("10 PRINT INT(-2.1)", "-3 \n"),
    Keyword::math(Math::Ln, "LOG(x)")
        .about("The natural logarithm of `x`, which must be above 0.")
        .example("10 PRINT LOG(10)", " 2.302585 \n"),
    Keyword::pc(F::Random, "RND(n)")
        .or(&[("RND", Pc(F::Random))])
        .about("A random fraction below 1. Until RANDOMIZE, the sequence is the same as on a PC. With `n` = 0 it \
            repeats the last one, and a negative `n` starts a sequence of its own.")
        .example("10 PRINT RND; RND(0)", " .1213501  .1213501 \n"),
    Keyword::math(Math::Sign, "SGN(x)")
        .about("-1, 0 or 1, as `x` is below, at or above 0.")
        .example("10 PRINT SGN(-9); SGN(.5)", "-1  1 \n"),
    Keyword::math(Math::Sin, "SIN(angle)")
        .about("The sine of an angle in radians.")
        .example("10 PRINT SIN(1)", " .841471 \n"),
    Keyword::math(Math::Sqrt, "SQR(x)")
        .about("The square root of `x`, which must not be negative.")
        .example("10 PRINT SQR(225)", " 15 \n"),
    Keyword::math(Math::Tan, "TAN(angle)")
        .about("The tangent of an angle in radians.")
        .example("10 PRINT TAN(1)", " 1.557408 \n"),

    Keyword::pc(F::Code, "ASC(text$)")
        .about("The code of the first character. There must be one.")
        .example("10 PRINT ASC(\"A\"); ASC(\"é\")", " 65  130 \n"),
    Keyword::pc(F::Character, "CHR$(code)")
        .about("The character of code page 437 that has a code from 0 to 255.")
        .example("10 PRINT CHR$(201); CHR$(205); CHR$(187)", "╔═╗\n"),
    Keyword::pc(F::Unpack(Double), "CVD(bytes$)")
        .about("The double that MKD$ packed into eight bytes.")
        .example("10 PRINT CVD(MKD$(1234567.891))", " 1234567.891 \n"),
    Keyword::pc(F::Unpack(Integer), "CVI(bytes$)")
        .about("The integer that MKI$ packed into two bytes.")
        .example("10 PRINT CVI(CHR$(1) + CHR$(2))", " 513 \n"),
    Keyword::pc(F::Unpack(Single), "CVS(bytes$)")
        .about("The single that MKS$ packed into four bytes.")
        .example("10 PRINT CVS(MKS$(2.5))", " 2.5 \n"),
    Keyword::pc(F::Hex, "HEX$(n)")
        .about("A number from -32768 to 65535, in hexadecimal.")
        .example("10 PRINT HEX$(255); \" \"; HEX$(-2)", "FF FFFE\n"),
    Keyword::pc(F::Find, "INSTR(text$, wanted$)")
        .or(&[("INSTR(start, text$, wanted$)", Pc(F::Find))])
        .about("Where `wanted$` first appears, or 0. `start` is from 1 to 255.")
        .example("10 PRINT INSTR(\"FLOPPY\", \"P\"); INSTR(5, \"FLOPPY\", \"P\")", " 4  5 \n"),
    Keyword::pc(F::Left, "LEFT$(text$, count)")
        .about("The first `count` characters, from 0 to 255.")
        .example("10 PRINT LEFT$(\"DISKETTE\", 4)", "DISK\n"),
    Keyword::function(Builtin::Length, "LEN(text$)")
        .about("How many characters a string has.")
        .example("10 PRINT LEN(\"DISK\")", " 4 \n"),
    Keyword::pc(F::Middle, "MID$(text$, start, count)")
        .or(&[
            ("MID$(text$, start)", Pc(F::Middle)),
            ("MID$(variable$, start[, count]) = text$", Builtin::PcStatement(S::Overwrite)),
        ])
        .about("`count` characters from position `start`, or all the rest. As a statement it overwrites them, and \
            never changes the string's length.")
        .example("10 W$ = \"BOAT\": MID$(W$, 3) = \"LTS\"\n20 PRINT W$; \" \"; MID$(W$, 2, 2)", "BOLT OL\n"),
    Keyword::pc(F::Pack(Double), "MKD$(x)")
        .about("A double as eight bytes of Microsoft's binary format, for a field of a record.")
        .example("10 PRINT LEN(MKD$(1))", " 8 \n"),
    Keyword::pc(F::Pack(Integer), "MKI$(n)")
        .about("An integer as two bytes, the low one first.")
        .example("10 PRINT MKI$(&H4B4F)", "OK\n"),
    Keyword::pc(F::Pack(Single), "MKS$(x)")
        .about("A single as four bytes of Microsoft's binary format.")
        .example("10 PRINT ASC(RIGHT$(MKS$(1), 1))", " 129 \n"),
    Keyword::pc(F::Octal, "OCT$(n)")
        .about("A number from -32768 to 65535, in octal.")
        .example("10 PRINT OCT$(64)", "100\n"),
    Keyword::pc(F::Right, "RIGHT$(text$, count)")
        .about("The last `count` characters, from 0 to 255.")
        .example("10 PRINT RIGHT$(\"GAME.BAS\", 3)", "BAS\n"),
    Keyword::pc(F::Spaces, "SPACE$(count)")
        .about("A string of 0 to 255 blanks.")
        .example("10 PRINT \"[\" + SPACE$(2) + \"]\"", "[  ]\n"),
    Keyword::pc(F::NumberText(Single), "STR$(x)")
        .about("A number as PRINT shows it, without the blank after it.")
        .example("10 PRINT \"TRACK\" + STR$(39) + \".\"", "TRACK 39.\n"),
    Keyword::pc(F::RepeatText, "STRING$(count, text$)")
        .or(&[("STRING$(count, code)", Pc(F::RepeatCode))])
        .about("0 to 255 copies of one character: the first of a string, or the one with a code.")
        .example("10 PRINT STRING$(2, \"-\"); STRING$(3, 176)", "--░░░\n"),
    Keyword::pc(F::Value, "VAL(text$)")
        .about("The number that a string starts with, or 0 if there is none. Blanks are ignored.")
        .example("10 PRINT VAL(\"360 KB\") * 2; VAL(\"&H10\")", " 720  16 \n"),
];
