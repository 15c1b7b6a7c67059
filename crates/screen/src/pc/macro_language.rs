//! Reads the strings of DRAW and PLAY: their letters, numbers, variables and substrings.
//!
//! Invariant: spaces and letter case do not count, and a command lies wholly in one string.

use std::ops::RangeInclusive;

use goto10_syntax::{Fault, cp437};

use super::arguments::{Refusal, integer, long};

/// How deep the X command may nest, counting the statement's own string.
pub const MOST_NESTED_STRINGS: usize = 64;

/// A variable that a string of DRAW or PLAY refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable<'a> {
    /// The name as written, without spaces, with its suffix and any subscripts in brackets: `note$(I,2)`.
    Named(&'a str),
    /// The three bytes that VARPTR$ gave.
    Pointer([u8; 3]),
}

/// What a variable holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A number of any type.
    Number(f64),
    /// A string, in code page 437.
    Text(Vec<u8>),
}

/// The variables of a running program. A closure will do.
pub trait Variables {
    /// What a variable holds now.
    fn value(&mut self, variable: Variable) -> Result<Value, Refusal>;
}

impl<F: FnMut(Variable) -> Result<Value, Refusal>> Variables for F {
    fn value(&mut self, variable: Variable) -> Result<Value, Refusal> {
        self(variable)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Reader {
    text: Vec<u8>,
    place: usize,
    /// The strings whose X is being carried out, each with the place to go on from.
    callers: Vec<(Vec<u8>, usize)>,
    /// The bytes that have been read or fetched since it was last taken.
    pub work: usize,
    /// Whether a point may continue a number.
    pub takes_fractions: bool,
}

fn wrong_type(cause: &str) -> Refusal {
    Refusal { fault: Fault::TypeMismatch, cause: cause.to_owned() }
}

/// The refusal of a letter that starts no command.
pub(super) fn unknown_command(statement: &str, letter: u8) -> Refusal {
    Refusal::bad_value(format!("{statement} has no command \"{}\"", cp437::picture(letter)))
}

impl Reader {
    pub fn new(text: &[u8]) -> Self {
        Self { text: text.to_vec(), place: 0, callers: Vec::new(), work: 0, takes_fractions: false }
    }

    /// The letter of the next command, going back to the calling string at the end of a substring.
    pub fn command(&mut self) -> Option<u8> {
        while self.peek().is_none() {
            (self.text, self.place) = self.callers.pop()?;
        }
        self.take()
    }

    /// The next character of this string that is not a space, as a capital.
    pub fn peek(&mut self) -> Option<u8> {
        while self.text.get(self.place) == Some(&b' ') {
            self.skip(1);
        }
        self.text.get(self.place).map(u8::to_ascii_uppercase)
    }

    pub fn take(&mut self) -> Option<u8> {
        self.peek().inspect(|_| self.skip(1))
    }

    /// Takes the next character if it is the one given.
    pub fn eat(&mut self, character: u8) -> bool {
        self.peek() == Some(character) && self.take().is_some()
    }

    fn skip(&mut self, bytes: usize) {
        self.place += bytes;
        self.work += bytes;
    }

    /// Reads digits, if there are any.
    pub fn digits(&mut self) -> Option<i32> {
        self.long_digits().map(|number| number as i32)
    }

    fn long_digits(&mut self) -> Option<f64> {
        let mut number = None;
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            self.skip(1);
            number = Some(number.unwrap_or(0.0) * 10.0 + f64::from(digit - b'0'));
        }
        number
    }

    /// Reads the digits after a point, and rounds the number that they complete.
    fn with_fraction(&mut self, whole: Option<f64>) -> Option<f64> {
        let (mut number, mut unit) = (whole, 1.0);
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            self.skip(1);
            unit /= 10.0;
            number = Some(number.unwrap_or(0.0) + unit * f64::from(digit - b'0'));
        }
        number.map(f64::round_ties_even)
    }

    /// Reads a number that is written out or is `=` and a variable, with a sign or without. `default` stands
    /// for one that is left out.
    pub fn number(
        &mut self,
        name: &str,
        range: RangeInclusive<i32>,
        default: Option<i32>,
        variables: &mut dyn Variables,
    ) -> Result<i32, Refusal> {
        let (sign, size) = match self.signed(name, default, variables)? {
            (sign, size, true) => (sign, integer(size, name)?),
            (sign, size, false) => (sign, size as i32),
        };
        checked(sign * size, name, range)
    }

    /// Reads a colour of 32 bits, in the same forms as a number.
    pub fn full_colour(&mut self, variables: &mut dyn Variables) -> Result<u32, Refusal> {
        let (sign, size, _) = self.signed("colour", None, variables)?;
        long(f64::from(sign) * size, "colour")
    }

    /// Reads a number as its sign, its size, and whether a variable holds it.
    fn signed(
        &mut self,
        name: &str,
        default: Option<i32>,
        variables: &mut dyn Variables,
    ) -> Result<(i32, f64, bool), Refusal> {
        let sign = if self.eat(b'-') { -1 } else { 1 };
        let is_signed = sign < 0 || self.eat(b'+');
        if self.eat(b'=') {
            return match self.variable(variables)? {
                Value::Number(number) => Ok((sign, number, true)),
                Value::Text(_) => Err(wrong_type("the variable after = is a string")),
            };
        }
        let whole = self.long_digits();
        let size = if self.takes_fractions && self.eat(b'.') { self.with_fraction(whole) } else { whole }
            .or(default.filter(|_| !is_signed).map(f64::from));
        Ok((sign, size.ok_or_else(|| Refusal::bad_value(format!("the {name} is missing")))?, false))
    }

    /// Carries out X, so that the next commands come from the string that it names.
    pub fn enter_substring(&mut self, variables: &mut dyn Variables) -> Result<(), Refusal> {
        let Value::Text(text) = self.variable(variables)? else {
            return Err(wrong_type("the variable after X is not a string"));
        };
        if self.callers.len() + 1 >= MOST_NESTED_STRINGS {
            let cause = format!("X nests strings more than {MOST_NESTED_STRINGS} deep");
            return Err(Refusal { fault: Fault::OutOfMemory, cause });
        }
        self.work += text.len();
        self.callers.push((std::mem::replace(&mut self.text, text), std::mem::take(&mut self.place)));
        Ok(())
    }

    fn variable(&mut self, variables: &mut dyn Variables) -> Result<Value, Refusal> {
        self.peek();
        let rest = &self.text[self.place..];
        if let &[kind @ (2 | 3 | 4 | 8), low, high, ..] = rest {
            self.skip(3);
            return variables.value(Variable::Pointer([kind, low, high]));
        }
        let length = rest.iter().position(|&byte| byte == b';');
        let Some(length) = length.filter(|_| rest[0].is_ascii_alphabetic()) else {
            return Err(Refusal::bad_value("a variable's name and a semicolon must follow = or X"));
        };
        let name: String =
            rest[..length].iter().filter(|&&byte| byte != b' ').map(|&byte| cp437::character(byte)).collect();
        self.skip(length + 1);
        variables.value(Variable::Named(&name))
    }
}

pub(super) fn checked(number: i32, name: &str, range: RangeInclusive<i32>) -> Result<i32, Refusal> {
    if !range.contains(&number) {
        return Err(Refusal::bad_value(format!(
            "the {name} {number} is not from {} to {}",
            range.start(),
            range.end()
        )));
    }
    Ok(number)
}
