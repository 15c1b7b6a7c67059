//! Scripts for the RDAcIII controller, version 1.30: MiniBasic with a register database.

use super::minibasic::{self, FACTORIAL, PRODUCTS};
use super::{NEGATION, RELATIONS, SUMS};
use crate::builtin::EmptyString;
use crate::dialect::{Conditions, Dialect, Grouping, Level, Unset, paragraphs};
use crate::tree::BinaryOp;
use crate::{Builtin, Keyword, Math, Role};

/// The script language of the RDAcIII controller: MiniBasic with access to registers.
pub static RDAC: Dialect = DESCRIPTION;

/// `rdac` as the scripts of a simulated plant speak it, where a variable that has not been set is 0.
pub static RDAC_PLANT: Dialect = Dialect { unset: Unset::Zero, ..DESCRIPTION };

const DESCRIPTION: Dialect = Dialect {
    name: "rdac",
    title: "RDAcIII controller",
    overview: paragraphs(&[
        ORIGIN,
        minibasic::LINES,
        minibasic::NAMES,
        minibasic::VALUES,
        CONDITIONS,
        FORGIVEN,
    ]),
    keywords: &[KEYWORDS, minibasic::KEYWORDS],
    precedence: &[
        Level::Infix(
            Grouping::Right,
            &[("AND", BinaryOp::And), ("OR", BinaryOp::Or), ("XOR", BinaryOp::Xor)],
        ),
        RELATIONS,
        SUMS,
        PRODUCTS,
        NEGATION,
        FACTORIAL,
    ],
    conditions: Conditions::ComparisonsOrNumbers,
    targets_device: true,
    reports_lines: true,
    ..minibasic::DESCRIPTION
};

const ORIGIN: &str = "The script language of the RDAcIII industrial controller: MiniBasic, with RBGET and RBPUT \
    to reach the controller's register database, the RBase. Where its manual is silent, the choice made here \
    is marked as not confirmed on hardware.";
const CONDITIONS: &str = "A number may stand as a condition, and is true unless it is 0. AND, OR and XOR work on \
    true and false, not on bits.";
const FORGIVEN: &str = "Some forms that the device may refuse run here with a warning and a fix: keywords in \
    lower case, a missing LET, curly quotes, indented line numbers, no newline after the last line, SQRT and \
    RBPOT.";

#[rustfmt::skip]
const KEYWORDS: &[Keyword] = &[
    Keyword::function(Builtin::ReadRegister, "RBGET(type, address)")
        .about("Reads the RBase at an address from 1 to 65535. The type, from 1 to 12, says which area it is \
            in and how its bits are read.")
        .example("10 RBPUT(3, 40, -2)\n20 PRINT RBGET(3, 40), RBGET(4, 40)", "-2 65534\n")
        .assuming("MFP32 is high * 10000 + low, with both words signed."),
    Keyword::procedure(Builtin::WriteRegister, "RBPUT(type, address, value)")
        .about("Writes a value to the RBase. A 32-bit type fills the register at the address and the next one.")
        .example("10 RBPUT(8, 60, 12345678)\n20 PRINT RBGET(4, 60), RBGET(4, 61)", "5678 1234\n")
        .assuming("Integer types drop the fraction. A value that does not fit is `Bad value`, and nothing is \
            written. A bit stores 1 for anything but 0. Inputs can be written."),
    Keyword::procedure(Builtin::WriteRegister, "RBPOT(type, address, value)")
        .about("RBPUT, as some of the manual's examples spell it.")
        .example("10 RBPOT(2, 255, 1)\n20 PRINT RBGET(2, 255)", "1\n")
        .prefer("RBPUT"),
    Keyword::new("XOR", Role::Operator, "condition XOR condition")
        .about("Holds when exactly one side does. It has the same rank as AND and OR.")
        .example("10 IF 5 XOR 3 THEN 30\n20 PRINT \"both are true\"\n30 REM", "both are true\n"),
    Keyword::constant("E", std::f64::consts::E)
        .about("The same as `e`.")
        .example("10 PRINT LN(E)", "1\n"),
    Keyword::function(Builtin::Atan2, "ATAN2(y, x)")
        .about("The direction of the point `x`, `y`, in radians from -PI to PI.")
        .example("10 PRINT ATAN2(4, -4) * 180 / PI", "135\n"),
    Keyword::math(Math::Exp, "EXP(x)")
        .about("`e` raised to the power `x`.")
        .example("10 PRINT EXP(3)", "20.0855\n"),
    Keyword::math(Math::Fraction, "FRAC(x)")
        .about("The part of `x` after the point.")
        .example("10 PRINT FRAC(6.25), FRAC(-6.25)", "0.25 -0.25\n")
        .assuming("The result has the sign of `x`."),
    Keyword::math(Math::Log10, "LOG(x)")
        .about("The logarithm of `x`, which must be above 0.")
        .example("10 PRINT LOG(1000)", "3\n")
        .assuming("The base is 10, since LN is the natural logarithm."),
    Keyword::math(Math::Sqrt, "SQR(x)")
        .about("The square root of `x`, which must not be negative.")
        .example("10 PRINT SQR(6.25)", "2.5\n"),
    Keyword::math(Math::Sqrt, "SQRT(x)")
        .about("SQR, as MiniBasic spells it.")
        .example("10 PRINT SQRT(49)", "7\n")
        .prefer("SQR"),
    Keyword::function(Builtin::Code(EmptyString::IsZero), "ASC(text$)")
        .about("The same as ASCII.")
        .example("10 PRINT ASC(\"V2\")", "86\n"),
    Keyword::function(Builtin::ErrorName, "ERS$(n)")
        .about("The name of an error.")
        .example("10 PRINT ERS$(15)", "Divide by zero\n")
        .assuming("Errors are numbered from 1 in the order of the manual's list. Any other number is `Bad value`."),
    Keyword::function(Builtin::Hex, "HEX$(n)")
        .about("A whole number of up to 32 bits, in hexadecimal.")
        .example("10 PRINT HEX$(2026), HEX$(-2)", "7EA FFFFFFFE\n")
        .assuming("Digits are capitals, with no padding. A negative number is shown as 32-bit two's complement."),
    Keyword::function(Builtin::PollKey, "INKEY$()")
        .about("The next key that has been pressed, or \"\" if there is none. It does not wait.")
        .example("10 LET key$ = INKEY$()\n20 IF key$ = \"\" THEN 10\n30 PRINT \"Pressed\", key$", "Pressed y\n")
        .typing("y"),
    Keyword::function(Builtin::Trim, "TRIM$(text$)")
        .about("A string without the blanks around it.")
        .example("10 PRINT \"<\" + TRIM$(\"  valve 4 \") + \">\"", "<valve 4>\n")
        .assuming("Both ends are trimmed."),
    Keyword::function(Builtin::ClockSeconds, "DTIME(n)")
        .about("DTIME(1) is the time as a number.")
        .example("10 IF DTIME(1) < 24 * 3600 THEN 30\n20 PRINT \"never\"\n30 PRINT \"still today\"", "still today\n")
        .assuming("It counts seconds since midnight, with a fraction."),
    Keyword::function(Builtin::ClockText, "TIME$(form)")
        .about("The clock as text. Form 1 is `YYYY/MM/DD-HH:MM:SS`, 2 is its date and 3 its time.")
        .example("10 PRINT LEN(TIME$(1)), LEN(TIME$(2)), LEN(TIME$(3))", "19 10 8\n"),
    Keyword::function(Builtin::ClockText, "TIMES$(form)")
        .about("The same as TIME$.")
        .example("10 PRINT MID$(TIMES$(3), 3, 1)", ":\n"),
];
