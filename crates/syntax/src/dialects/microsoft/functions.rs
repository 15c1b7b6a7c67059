//! The operators and functions of `microsoft`.

use crate::builtin::{ArgumentRule, EmptyString, NumberReading, RandomRule, StringFunction};
use crate::{Builtin, Keyword, Math, Role};

const fn string(function: StringFunction) -> Builtin {
    Builtin::String(function, ArgumentRule::RoundedToByte)
}

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::new("AND", Role::Operator, "a AND b")
        .about("The bits set in both, as whole numbers from -32768 to 32767. It also joins conditions.")
        .example("10 PRINT 14 AND 11; 1 < 2 AND 2 < 3", " 10 -1 \n"),
    Keyword::new("OR", Role::Operator, "a OR b")
        .about("The bits set in either.")
        .example("10 PRINT 8 OR 3", " 11 \n"),
    Keyword::new("XOR", Role::Operator, "a XOR b")
        .about("The bits set in one and not the other.")
        .example("10 PRINT 15 XOR 9", " 6 \n"),
    Keyword::new("NOT", Role::Operator, "NOT a")
        .about("Every bit turned over, which makes true false and false true.")
        .example("10 PRINT NOT 2 > 3; NOT 5", "-1 -6 \n"),
    Keyword::new("MOD", Role::Operator, "a MOD b")
        .about("The remainder, with the sign of `a`. Both are first rounded, and must be from -32768 to 32767.")
        .example("10 PRINT 100 MOD 7", " 2 \n"),
    Keyword::new("\\", Role::Operator, "a \\ b")
        .about("Divides and drops the fraction. Both are first rounded, and must be from -32768 to 32767.")
        .example("10 PRINT 100 \\ 7", " 14 \n"),
    Keyword::new("^", Role::Operator, "a ^ b")
        .about("Raises to a power. It comes before a minus, so `-3^2` is -9.")
        .example("10 PRINT 5 ^ 3", " 125 \n"),

    Keyword::math(Math::Abs, "ABS(x)")
        .about("`x` without its sign.")
        .example("10 PRINT ABS(2 - 7)", " 5 \n"),
    Keyword::math(Math::Atan, "ATN(x)")
        .about("The angle, in radians, whose tangent is `x`.")
        .example("10 PRINT 4 * ATN(1)", " 3.141592 \n"),
    Keyword::math(Math::Cos, "COS(angle)")
        .about("The cosine of an angle in radians.")
        .example("10 PRINT COS(0)", " 1 \n"),
    Keyword::function(Builtin::MathSingle(Math::Exp), "EXP(x)")
        .about("e to the power `x`. Above 87.3365 it prints `Overflow` and gives infinity.")
        .example("10 PRINT EXP(2)", " 7.389056 \n"),
    Keyword::math(Math::Truncate, "FIX(x)")
        .about("`x` without its fraction.")
        .example("10 PRINT FIX(-6.8)", "-6 \n"),
    Keyword::math(Math::Floor, "INT(x)")
        .about("`x` rounded down to a whole number.")
        .example("10 PRINT INT(-6.8)", "-7 \n"),
    Keyword::math(Math::Ln, "LOG(x)")
        .about("The natural logarithm of `x`, which must be above 0.")
        .example("10 PRINT LOG(64) / LOG(8)", " 2 \n"),
    Keyword::function(Builtin::Random(RandomRule::Single), "RND(n)")
        .or(&[("RND", Builtin::Random(RandomRule::Single))])
        .about("A random fraction below 1. With `n` = 0 it repeats the last one, and a negative `n` restarts the sequence.")
        .example("10 D = INT(RND(1) * 6) + 1\n20 PRINT D >= 1 AND D <= 6", "-1 \n"),
    Keyword::math(Math::Sign, "SGN(x)")
        .about("-1, 0 or 1, as `x` is below, at or above 0.")
        .example("10 PRINT SGN(-40); SGN(.2)", "-1  1 \n"),
    Keyword::math(Math::Sin, "SIN(angle)")
        .about("The sine of an angle in radians.")
        .example("10 PRINT SIN(2 * ATN(1))", " 1 \n"),
    Keyword::math(Math::Sqrt, "SQR(x)")
        .about("The square root of `x`, which must not be negative.")
        .example("10 PRINT SQR(169)", " 13 \n"),
    Keyword::function(Builtin::MathSingle(Math::Tan), "TAN(angle)")
        .about("The tangent of an angle in radians.")
        .example("10 PRINT TAN(ATN(1))", " 1 \n"),
    Keyword::function(Builtin::SecondsToday, "TIMER")
        .about("Seconds since midnight.")
        .example("10 PRINT TIMER <= 86400", "-1 \n"),

    Keyword::function(Builtin::Code(EmptyString::IsAnError), "ASC(text$)")
        .about("The code of the first character. There must be one.")
        .example("10 PRINT ASC(\"KITE\")", " 75 \n"),
    Keyword::function(string(StringFunction::Character), "CHR$(code)")
        .about("The character with a code from 0 to 127.")
        .example("10 PRINT CHR$(34); \"HI\"; CHR$(34)", "\"HI\"\n"),
    Keyword::function(Builtin::PollKey, "INKEY$")
        .about("The next key that has been pressed, or \"\" if there is none. It does not wait.")
        .example("10 K$ = INKEY$: IF K$ = \"\" THEN 10\n20 PRINT \"GOT \"; K$", "GOT Y\n")
        .typing("Y"),
    Keyword::function(string(StringFunction::Find), "INSTR(text$, wanted$)")
        .or(&[("INSTR(start, text$, wanted$)", string(StringFunction::FindFrom))])
        .about("Where `wanted$` first appears, or 0. `start` is from 1 to 255.")
        .example("10 PRINT INSTR(\"RHUBARB\", \"B\"); INSTR(5, \"RHUBARB\", \"B\")", " 4  7 \n"),
    Keyword::function(string(StringFunction::Left), "LEFT$(text$, count)")
        .about("The first `count` characters, from 0 to 255.")
        .example("10 PRINT LEFT$(\"MOONLIGHT\", 4)", "MOON\n"),
    Keyword::function(Builtin::Length, "LEN(text$)")
        .about("How many characters a string has.")
        .example("10 PRINT LEN(\"MOON\")", " 4 \n"),
    Keyword::function(string(StringFunction::Middle), "MID$(text$, start, count)")
        .or(&[("MID$(text$, start)", string(StringFunction::Middle))])
        .about("`count` characters from position `start`, or all the rest. Both are from 1 to 255.")
        .example("10 PRINT MID$(\"SCARECROW\", 2, 3); MID$(\"SCARECROW\", 6)", "CARCROW\n"),
    Keyword::function(Builtin::Column, "POS(x)")
        .about("The cursor's column, counted from 1. `x` is ignored.")
        .example("10 PRINT \"ABC\"; POS(0)", "ABC 4 \n"),
    Keyword::function(string(StringFunction::Right), "RIGHT$(text$, count)")
        .about("The last `count` characters, from 0 to 255.")
        .example("10 PRINT RIGHT$(\"MOONLIGHT\", 5)", "LIGHT\n"),
    Keyword::function(string(StringFunction::Spaces), "SPACE$(count)")
        .about("A string of 0 to 255 blanks.")
        .example("10 PRINT \"<\" + SPACE$(3) + \">\"", "<   >\n"),
    Keyword::new("SPC", Role::Spacing(string(StringFunction::Spaces)), "SPC(count)")
        .about("In PRINT, shows 0 to 255 blanks.")
        .example("10 PRINT \"<\"; SPC(3); \">\"", "<   >\n"),
    Keyword::function(Builtin::NumberText, "STR$(x)")
        .about("A number as PRINT shows it, without the blank after it.")
        .example("10 PRINT \"GATE\" + STR$(7) + \"B\"", "GATE 7B\n"),
    Keyword::function(string(StringFunction::RepeatFirst), "STRING$(count, text$)")
        .or(&[("STRING$(count, code)", string(StringFunction::RepeatCode))])
        .about("0 to 255 copies of one character: the first of a string, or the one with a code.")
        .example("10 PRINT STRING$(3, \"=\"); STRING$(2, 62)", "===>>\n"),
    Keyword::new("TAB", Role::Spacing(Builtin::Tab), "TAB(column)")
        .about("In PRINT, moves to a column up to 255, on a new line if the cursor is past it. 0 counts as 1.")
        .example("10 PRINT \"NAME\"; TAB(9); \"AGE\"", "NAME    AGE\n"),
    Keyword::function(Builtin::ReadNumber(NumberReading::LeadingSingle), "VAL(text$)")
        .about("The number that a string starts with, or 0 if there is none.")
        .example("10 PRINT VAL(\"2.5 LITRES\") * 2", " 5 \n"),
];
