//! The built-in functions and procedures.
//!
//! Invariant: the parser has checked each call against the keyword table, so a built-in finds the
//! arguments that its row there lists, in the register files that their types name.

pub(crate) mod math;
pub(crate) mod short;
pub(crate) mod single;
mod strings;
mod system;

use crate::bytecode::Reg;
use crate::failure::{Fallible, whole};
use crate::host::Host;
use crate::random::Random;
use crate::text::Text;
use crate::vm::meter::Meter;
use crate::vm::{Console, State};
use goto10_syntax::{Builtin, Dialect};

/// One call in progress: its arguments, and what it may change.
struct Call<'a> {
    arguments: &'a [Reg],
    numbers: &'a [f64],
    texts: &'a [Text],
    /// Empty at first. A string function builds its result here.
    out: &'a mut Text,
    meter: &'a mut Meter,
    random: &'a mut Random,
    console: &'a mut Console,
    /// What TIMER gave last.
    seconds: &'a mut f64,
}

impl<'a> Call<'a> {
    fn number(&self, position: usize) -> f64 {
        self.numbers[self.arguments[position] as usize]
    }

    fn whole(&self, position: usize) -> Fallible<i32> {
        whole(self.number(position))
    }

    fn text(&self, position: usize) -> &'a Text {
        &self.texts[self.arguments[position] as usize]
    }
}

enum Returned {
    Number(f64),
    /// It is in `Call::out`.
    Text,
}

pub(crate) fn call(
    builtin: Builtin,
    state: &mut State,
    dialect: &Dialect,
    host: &mut dyn Host,
    to: Reg,
    arguments: &[Reg],
) -> Fallible<()> {
    let State { numbers, texts, scratch, meter, random, console, seconds, .. } = state;
    let call = &mut Call { arguments, numbers, texts, out: scratch, meter, random, console, seconds };
    let number = Returned::Number;
    let text = |()| Returned::Text;
    let returned = match builtin {
        Builtin::Math(function) => number(math::apply(function, call.number(0))?),
        Builtin::Atan2 => number(libm::atan2(call.number(0), call.number(1))),
        Builtin::Pow => number(libm::pow(call.number(0), call.number(1))),
        Builtin::RandomBelow => number(math::random_below(call)?),
        Builtin::Character => text(strings::character(call)?),
        Builtin::CodeOrZero => number(call.text(0).as_str().chars().next().map_or(0, u32::from).into()),
        Builtin::Find => number(strings::find(call)?),
        Builtin::Hex => text(strings::hex(call)?),
        Builtin::Left => text(strings::left(call)?),
        Builtin::Length => number(call.text(0).characters() as f64),
        Builtin::Middle => text(strings::middle(call)?),
        Builtin::NumberText => text(strings::number_text(call, dialect)?),
        Builtin::Repeat => text(strings::repeat(call)?),
        Builtin::Right => text(strings::right(call)?),
        Builtin::Trim => text(strings::trim(call)?),
        Builtin::Value => number(strings::leading_number(call).0),
        Builtin::ValueLength => number(strings::leading_number(call).1 as f64),
        Builtin::ClockSeconds => number(system::clock_seconds(call, host)?),
        Builtin::ClockText => text(system::clock_text(call, host)?),
        Builtin::ErrorName => text(system::error_name(call, dialect)?),
        Builtin::PollKey => text(system::poll_key(call, host)?),
        Builtin::ReadRegister => number(system::read_register(call, host)?),
        Builtin::WriteRegister => return system::write_register(call, host),
        Builtin::ClearScreen => return system::clear_screen(call, host),
        Builtin::Randomize => return math::randomize(call),
        Builtin::Seconds => number(system::seconds(call, host)),
        Builtin::SecondsToday => number(single::round(system::seconds_today(host))),

        Builtin::FloorDivide => number(math::floor_division(call)?.0),
        Builtin::FloorRemainder => number(math::floor_division(call)?.1),
        Builtin::Hypotenuse => number((0..arguments.len()).map(|at| call.number(at)).fold(0.0, libm::hypot)),
        Builtin::Choose => number(call.number(if call.number(0) != 0.0 { 1 } else { 2 })),
        Builtin::Maximum => number(call.number(usize::from(call.number(1) > call.number(0)))),
        Builtin::Minimum => number(call.number(usize::from(call.number(1) < call.number(0)))),
        Builtin::RandomFraction => number(call.random.fraction()),

        Builtin::And16 => number(single::bitwise(call, |a, b| a & b)?),
        Builtin::Or16 => number(single::bitwise(call, |a, b| a | b)?),
        Builtin::Xor16 => number(single::bitwise(call, |a, b| a ^ b)?),
        Builtin::Divide16 => number(single::divide_16(call, host, |a, b| a / b)?),
        Builtin::Remainder16 => number(single::divide_16(call, host, |a, b| a % b)?),
        Builtin::ExpSingle => number(single::exp(call, host)),
        Builtin::PowSingle => number(single::power(call, host)),
        Builtin::RandomSingle => number(single::random(call)),
        Builtin::TanSingle => number(single::tan(call, host)),
        Builtin::ValueSingle => number(single::leading_number(call.text(0).as_str()).unwrap_or(0.0)),

        Builtin::ShortCharacter => text(short::character(call)?),
        Builtin::ShortCode => number(short::code(call, 0)?.into()),
        Builtin::ShortFind => number(short::find(call, 0, 1)),
        Builtin::ShortFindFrom => number(short::find(call, 1, short::within(call, 0, 1)?)),
        Builtin::ShortLeft => text(short::left(call)?),
        Builtin::ShortMiddle => text(short::middle(call)?),
        Builtin::ShortRepeat => text(short::repeat(call, short::code(call, 1)?)?),
        Builtin::ShortRepeatCode => text(short::repeat(call, short::within(call, 1, 0)? as u32)?),
        Builtin::ShortRight => text(short::right(call)?),
        Builtin::ShortSpaces => text(short::repeat(call, ' '.into())?),
        Builtin::Column => number(single::round(call.console.column() as f64 + 1.0)),
        Builtin::Tab => text(short::tab(call)?),
    };
    match returned {
        Returned::Number(value) => state.numbers[to as usize] = value,
        Returned::Text => state.commit_text(to)?,
    }
    Ok(())
}
