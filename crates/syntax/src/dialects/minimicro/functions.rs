//! The operators of `minimicro`, and its functions of numbers and strings.

use crate::builtin::{ArgumentRule, EmptyString, NumberReading, RandomRule, StringFunction};
use crate::{Builtin, Keyword, Math, Role};

const fn string(function: StringFunction) -> Builtin {
    Builtin::String(function, ArgumentRule::Clipped)
}

#[rustfmt::skip]
pub(super) const KEYWORDS: &[Keyword] = &[
    Keyword::new("AND", Role::Operator, "a AND b")
        .about("1 if both are other than 0. Both sides are always worked out.")
        .example("10 PRINT 4 AND 2, 4 AND 0", "1 0\n"),
    Keyword::new("OR", Role::Operator, "a OR b")
        .about("1 if either is other than 0.")
        .example("10 PRINT 0 OR 7", "1\n"),
    Keyword::new("XOR", Role::Operator, "a XOR b")
        .about("1 if exactly one is other than 0.")
        .example("10 PRINT 3 XOR 0, 3 XOR 5", "1 0\n"),
    Keyword::new("EQV", Role::Operator, "a EQV b")
        .about("1 if both are true, or both false.")
        .example("10 PRINT 0 EQV 0, 0 EQV 2", "1 0\n"),
    Keyword::new("IMP", Role::Operator, "a IMP b")
        .about("1 unless `a` is true and `b` false.")
        .example("10 PRINT 1 IMP 0, 0 IMP 0", "0 1\n"),
    Keyword::new("NOT", Role::Operator, "NOT a")
        .about("1 for 0, and 0 for anything else.")
        .example("10 PRINT NOT 2 > 3, NOT 5", "1 0\n"),
    Keyword::new("MOD", Role::Operator, "a MOD b")
        .about("The remainder, with the sign of `a` and any fraction.")
        .example("10 PRINT 370.5 MOD 360", "10.5\n"),
    Keyword::new("\\", Role::Operator, "a \\ b")
        .about("Divides whole numbers. Both sides and the result lose their fractions.")
        .example("10 PRINT 100 \\ 7", "14\n"),
    Keyword::new("^", Role::Operator, "a ^ b")
        .about("Raises to a power. A minus belongs to a written number, so `-3^2` is 9, but `-X^2` is negative.")
        .example("10 PRINT 2 ^ 40", "1099511627776\n"),
    Keyword::math(Math::Abs, "ABS(x)")
        .about("`x` without its sign.")
        .example("10 PRINT ABS(3 - 10)", "7\n"),
    Keyword::math(Math::Atan, "ATN(x)")
        .about("The angle, in radians, whose tangent is `x`.")
        .example("10 PRINT ATN(1) * 180 / PI", "45\n"),
    Keyword::math(Math::Cos, "COS(angle)")
        .about("The cosine of an angle in radians.")
        .example("10 PRINT COS(PI)", "-1\n"),
    Keyword::math(Math::Exp, "EXP(x)")
        .about("e to the power `x`.")
        .example("10 PRINT EXP(3)", "20.085537\n"),
    Keyword::math(Math::Truncate, "FIX(x)")
        .about("`x` without its fraction.")
        .example("10 PRINT FIX(-4.6)", "-4\n"),
    Keyword::function(Builtin::FreeMemory, "FRE(x)")
        .or(&[("FRE(text$)", Builtin::FreeMemory)])
        .about("Always 0. Old listings call it to tidy their strings, which is not needed here.")
        .example("10 PRINT FRE(0)", "0\n"),
    Keyword::math(Math::Floor, "INT(x)")
        .about("`x` rounded down to a whole number.")
        .example("10 PRINT INT(-4.6)", "-5\n"),
    Keyword::math(Math::LnOrNan, "LOG(x)")
        .about("The natural logarithm of `x`.")
        .example("10 PRINT LOG(2)", "0.693147\n"),
    Keyword::function(Builtin::Random(RandomRule::FractionOrSeed), "RND(n)")
        .or(&[("RND", Builtin::Random(RandomRule::Fraction))])
        .about("A new random fraction below 1. A negative `n` first restarts the sequence, which is goto10's own.")
        .example("10 DIE = INT(RND(1) * 6) + 1\n20 PRINT DIE >= 1 AND DIE <= 6", "1\n"),
    Keyword::math(Math::Sign, "SGN(x)")
        .about("-1, 0 or 1, as `x` is below, at or above 0.")
        .example("10 PRINT SGN(-12), SGN(.3)", "-1 1\n"),
    Keyword::math(Math::Sin, "SIN(angle)")
        .about("The sine of an angle in radians.")
        .example("10 PRINT SIN(PI / 2)", "1\n"),
    Keyword::math(Math::SqrtOrNan, "SQR(x)")
        .about("The square root of `x`.")
        .example("10 PRINT SQR(144)", "12\n"),
    Keyword::math(Math::Tan, "TAN(angle)")
        .about("The tangent of an angle in radians.")
        .example("10 PRINT TAN(1)", "1.557408\n"),
    Keyword::function(Builtin::Uptime, "TIME(n)")
        .about("Seconds since goto10 started if `n` is 0, and otherwise since the run began.")
        .example("10 WAIT .1 : PRINT TIME(1) >= .1", "1\n"),
    Keyword::function(Builtin::Code(EmptyString::IsZero), "ASC(text$)")
        .about("The Unicode code point of the first character, or 0 if there is none.")
        .example("10 PRINT ASC(\"a\")", "97\n"),
    Keyword::function(string(StringFunction::Character), "CHR$(code)")
        .about("The character with a Unicode code point.")
        .example("10 PRINT 21; CHR$(176); \"C\"", "21°C\n"),
    Keyword::function(Builtin::PollKey, "INKEY$(x)")
        .or(&[("INKEY$", Builtin::PollKey)])
        .about("The next key that has been pressed, or \"\" if there is none. It does not wait. `x` is ignored.")
        .example("10 K$ = INKEY$(0) : IF K$ = \"\" THEN WAIT .05 : GOTO 10\n20 PRINT ASC(K$)", "113\n")
        .typing("q"),
    Keyword::function(string(StringFunction::Find), "INSTR(text$, wanted$)")
        .or(&[("INSTR(start, text$, wanted$)", string(StringFunction::Find))])
        .about("Where `wanted$` first appears, counted from 1, or 0.")
        .example("10 PRINT INSTR(\"banana\", \"an\"), INSTR(3, \"banana\", \"an\")", "2 4\n"),
    Keyword::function(string(StringFunction::Left), "LEFT$(text$, count)")
        .about("The first `count` characters, or as many as there are.")
        .example("10 PRINT LEFT$(\"starfish\", 4)", "star\n"),
    Keyword::function(Builtin::Length, "LEN(text$)")
        .about("How many characters a string has.")
        .example("10 PRINT LEN(\"starfish\")", "8\n"),
    Keyword::function(Builtin::Lower, "LOWER$(text$)")
        .about("The string in small letters.")
        .example("10 PRINT LOWER$(\"QUIET\")", "quiet\n"),
    Keyword::function(string(StringFunction::Middle), "MID$(text$, start, count)")
        .or(&[("MID$(text$, start)", string(StringFunction::Middle))])
        .about("`count` characters from position `start`, or all the rest.")
        .example("10 PRINT MID$(\"starfish\", 2, 3), MID$(\"starfish\", 5)", "tar fish\n"),
    Keyword::function(string(StringFunction::Right), "RIGHT$(text$, count)")
        .about("The last `count` characters, or as many as there are.")
        .example("10 PRINT RIGHT$(\"starfish\", 4)", "fish\n"),
    Keyword::function(string(StringFunction::Spaces), "SPACE$(count)")
        .about("A string of blanks.")
        .example("10 PRINT \"|\" + SPACE$(4) + \"|\"", "|    |\n"),
    Keyword::function(Builtin::NumberText, "STR$(x)")
        .about("A number as PRINT shows it.")
        .example("10 PRINT LEN(STR$(1 / 8))", "5\n"),
    Keyword::function(string(StringFunction::Repeat), "STRING$(count, text$)")
        .or(&[("STRING$(count, code)", string(StringFunction::RepeatCode))])
        .about("Copies of a string, or of the character with a code.")
        .example("10 PRINT STRING$(3, \"na\"); STRING$(2, 33)", "nanana!!\n"),
    Keyword::function(Builtin::Upper, "UPPER$(text$)")
        .about("The string in capitals.")
        .example("10 PRINT UPPER$(\"loud\")", "LOUD\n"),
    Keyword::function(Builtin::ReadNumber(NumberReading::Whole), "VAL(text$)")
        .about("The number that the whole string spells, blanks aside, or else 0.")
        .example("10 PRINT VAL(\" 2.5 \") * 2, VAL(\"2 cups\")", "5 0\n"),
];
