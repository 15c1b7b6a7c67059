//! The operations, functions and statements of a program for the PC.
//!
//! Invariant: this module only chooses the method that does each. A built-in finds the arguments that its usage
//! lists, in order.

mod arithmetic;
mod binary;
mod call;
mod dos;
mod file_input;
mod files;
mod games;
mod graphics;
mod hardware;
mod images;
mod input;
mod keyboard;
mod named_variables;
mod output;
mod paths;
mod programs;
mod records;
mod sharing;
mod sound;
mod strings;
mod traps;
mod variable_bytes;

pub use hardware::is_plain_memory;

use crate::bytecode::{Address, FIRST_DIRECT_LINE, Op, Program, Reg, Transfer};
use crate::host::Host;
use crate::runtime::failure::{Fallible, unknown_operation};
use crate::runtime::number::round;
use crate::runtime::operations::holds;
use crate::runtime::pc::device::Device;
use crate::runtime::pc::memory::DATA_SEGMENT;
use crate::runtime::pc::numbers;
use crate::runtime::progress::Progress;
use crate::runtime::state::State;
use call::{Call, illegal};
use goto10_syntax::builtin::{PcFunction, PcStatement};
use goto10_syntax::tree::NumberType;
use goto10_syntax::{Builtin, cp437};

/// Runs the operation at `pc`, which is one that only a program for the PC has.
pub(crate) fn run(
    op: Op,
    pc: usize,
    state: &mut State,
    program: &Program,
    host: &mut dyn Host,
) -> Fallible<Progress> {
    let arguments = if let Op::Call { arguments, .. } = op { program.list(arguments) } else { &[] };
    let call = &mut Call { state, program, host, arguments };
    let number = |call: &Call, register: Reg| call.state.numbers[register as usize];
    let (to, value) = match op {
        Op::Checked { operator, ty, to, a, b } => {
            (to, call.checked(operator, ty, number(call, a), number(call, b))?)
        }
        Op::Convert { ty, to, from } => (to, call.convert(number(call, from), ty)?),
        Op::Integer { operator, to, a, b } => {
            (to, call.on_integers(operator, NumberType::Integer, number(call, a), number(call, b))?)
        }
        Op::Long { operator, to, a, b } => {
            (to, call.on_integers(operator, NumberType::Long, number(call, a), number(call, b))?)
        }
        Op::JumpIfPassed { counter, limit, target } => {
            return Ok(if call.state.has_passed(counter, limit) {
                Progress::Jumped(target)
            } else {
                Progress::Finished
            });
        }
        Op::Step { ty, counter, limit, target } => {
            call.state.numbers[counter as usize] =
                call.convert(number(call, counter) + number(call, limit + 1), ty)?;
            return Ok(if call.state.has_passed(counter, limit) {
                Progress::Finished
            } else {
                Progress::Jumped(target)
            });
        }
        Op::CompareBytes { relation, to, a, b } => {
            let order = strings::compare(
                call.state.texts[a as usize].as_str(),
                call.state.texts[b as usize].as_str(),
            );
            (to, if holds(relation, order as i8, 0) { program.rules.truth } else { 0.0 })
        }
        Op::Locate { to, array, subscripts } => {
            let offset = call.state.offset(program, array, program.list(subscripts))?;
            (to, Address::Element(call.state.resolved(array), offset as u32).encoded())
        }
        Op::OpenPaired { head } => return call.state.open_paired(program, head, pc),
        Op::NextPaired { counter, body } => return call.state.next_paired(counter, body),
        Op::PollEvents => return call.poll_events(pc),
        Op::TraceLine { line } => {
            if call.state.pc.is_tracing && line < FIRST_DIRECT_LINE {
                call.show(&format!("[{line}]"));
            }
            return Ok(Progress::Finished);
        }
        Op::EndOfText => return call.end_of_program().map(|()| Progress::Finished),
        Op::Ask { question } => return call.ask(&program.questions[question as usize]),
        Op::Transfer { step, register } => return transfer(call, step, register),
        Op::Call { builtin: Builtin::PcStatement(which), .. } => return statement(call, which),
        Op::Call { builtin: Builtin::PcFunction(which), to, .. } => return function(call, which, to),
        _ => return Err(unknown_operation()),
    };
    call.state.numbers[to as usize] = value;
    Ok(Progress::Finished)
}

fn transfer(call: &mut Call, step: Transfer, register: Reg) -> Fallible<Progress> {
    match step {
        Transfer::ToFile => call.select(call.state.numbers[register as usize], true)?,
        Transfer::FromFile => call.select(call.state.numbers[register as usize], false)?,
        Transfer::Finish => call.state.pc.device = Device::Screen,
        Transfer::Print(ty) => call.print_value(ty, register)?,
        Transfer::NextZone => call.next_zone()?,
        Transfer::EndLine => call.end_line()?,
        Transfer::UseFormat => call.use_format(register)?,
        Transfer::PrintFormatted(ty) => call.print_formatted(ty, register)?,
        Transfer::EndFormat => call.end_format()?,
        Transfer::Write(ty) => call.write_value(ty, register),
        Transfer::EndWrite => call.end_write()?,
        Transfer::Read(ty) => call.read_datum(ty, register)?,
        Transfer::Input(ty) => return call.input_from_file(ty, false, register),
        Transfer::InputLine => return call.input_from_file(None, true, register),
    }
    Ok(Progress::Finished)
}

enum Returned {
    Number(f64),
    Text(String),
    /// The result is a string, which has been built in the state's scratch.
    Built,
}

#[expect(clippy::unit_arg, reason = "each row says what its function gives back")]
fn function(call: &mut Call, function: PcFunction, to: Reg) -> Fallible<Progress> {
    use PcFunction as F;
    use Returned::{Number, Text};
    let (built, count) = (|()| Returned::Built, |count: usize| Number(count as f64));
    let rules = &call.program.rules;
    let length = |count: usize| Number(if rules.pc.has_longs { count as f64 } else { round(count as f64) });
    let returned = match function {
        F::Exp => Number(call.convert(libm::exp(round(call.number(0))), NumberType::Single)?),
        F::Power => Number(call.power(NumberType::Single)?),
        F::WidePower => Number(call.power(NumberType::Double)?),
        F::Round => Number(numbers::nearest(call.number(0), rules)),
        F::LowerBound => Number(call.bounds()?.0),
        F::UpperBound => Number(call.bounds()?.1),
        F::Random => {
            let argument = call.convert(call.optional(0).unwrap_or(1.0), NumberType::Single)?;
            Number(call.state.pc.random.draw(argument, rules.pc.generator))
        }
        F::Value => Number(call.convert_read(numbers::read(call.text(0), rules).0, NumberType::Double)?),
        F::Pack(ty) => Text(call.pack(ty, call.is_ieee())?),
        F::Unpack(ty) => Number(call.unpack(ty, call.is_ieee())?),
        F::PackOld(ty) => Text(call.pack(ty, false)?),
        F::UnpackOld(ty) => Number(call.unpack(ty, false)?),

        F::Character => Text(cp437::character(call.byte(0)?).into()),
        F::Code => Number(call.code()?),
        F::Left => built(call.part(0, call.count(1, 0)?)),
        F::Right => built(call.right()?),
        F::Middle => built(call.middle()?),
        F::Find => Number(call.find()?),
        F::Spaces => Text(call.repeated(Some(' '))?),
        F::RepeatText => Text(call.repeated(call.text(1).chars().next())?),
        F::RepeatCode => Text(call.repeated(Some(cp437::character(call.byte(1)?)))?),
        F::NumberText(ty) => Text(numbers::text(call.number(0), ty, call.is_ieee())),
        F::Hex => Text(format!("{:X}", call.word(0)?)),
        F::Octal => Text(format!("{:o}", call.word(0)?)),
        F::InRadix(radix, ty) => Text(call.in_radix(radix, ty)?),
        F::UpperCase => Text(call.text(0).to_ascii_uppercase()),
        F::LowerCase => Text(call.text(0).to_ascii_lowercase()),
        F::TrimLeft => Text(call.text(0).trim_start_matches(' ').to_owned()),
        F::TrimRight => Text(call.text(0).trim_end_matches(' ').to_owned()),
        F::Trim => Text(call.text(0).trim_matches(' ').to_owned()),

        F::ErrorCode => Number(call.error_code().into()),
        F::ErrorLine => Number(call.error_line().into()),

        F::PollKey => Text(call.poll_key()),
        F::ReadCharacters => match call.read_characters()? {
            Progress::Finished => Returned::Built,
            waiting => return Ok(waiting),
        },
        F::CursorRow => count(call.screen(|screen| screen.cursor_row())),
        F::CursorColumn => count(call.screen(|screen| screen.cursor_column())),
        F::ScreenCell => {
            let (row, column, colours) = (call.number(0), call.number(1), call.optional(2));
            Number(call.try_screen(|screen| screen.screen_function(row, column, colours))?.into())
        }
        F::Point | F::MapPoint => {
            let (a, b) = (call.number(0), call.number(1));
            Number(call.try_screen(|it| {
                if function == F::Point { it.point(a, b) } else { it.pmap(a, b).map(round) }
            })?)
        }
        F::PointPlace => {
            let which = call.number(0);
            Number(round(call.try_screen(|screen| screen.last_point(which))?))
        }
        F::Tab => built(call.tab()?),
        F::Spc => built(call.spc()?),
        F::QueuedNotes => count(call.byte(0).map(|_| call.queued_notes())?),

        F::EndOfFile => Number(if call.is_at_end()? { call.program.rules.truth } else { 0.0 }),
        F::Location => length(call.location()?),
        F::FileLength => length(call.file_length()?),
        F::FreeFile => count(call.free_file()?),
        F::Seek => count(call.next_position()?),
        F::FileMode => count(call.file_attribute()?),
        F::PrinterColumn => count(call.within(0, 0..=3).map(|_| call.state.pc.printer.column + 1)?),
        F::Ioctl => return statement(call, PcStatement::Ioctl),
        F::Printer => {
            call.state.pc.device = Device::Printer;
            Number(0.0)
        }

        F::Peek => Number(call.peek(call.state.pc.memory.address(call.word(0)?.into())).into()),
        F::Inp => Number(call.port_in(call.word(0)?).into()),
        F::Segment => Number(DATA_SEGMENT.into()),
        F::Address => Number((call.offset_of(call.address(0))? as i16).into()),
        F::FileAddress => Number(call.control_block()?.into()),
        F::AddressText => Text(call.pointer_to(call.address(0))?),
        F::FreeMemory => count(call.free_memory()),
        F::Timer => Number(round(call.seconds_today())),
        F::Date => Text(call.date()),
        F::Time => Text(call.time()),
        F::EnvironByName => Text(call.environment_by_name()?),
        F::EnvironByNumber => {
            Text(call.state.pc.environment.get(call.within(0, 1..=255)? - 1).cloned().unwrap_or_default())
        }
        F::AtRest(highest) if call.has(0) => count(call.within(0, 0..=highest.into()).map(|_| 0)?),
        F::AtRest(_) => Number(0.0),
        F::Game(function) => Number(call.game_function(function)?),
        F::NoText => Returned::Built,
    };
    match returned {
        Number(value) => call.state.numbers[to as usize] = value,
        Text(text) => call.set_text(to, &text)?,
        Returned::Built => call.state.commit_text(to)?,
    }
    Ok(Progress::Finished)
}

fn statement(call: &mut Call, statement: PcStatement) -> Fallible<Progress> {
    use PcStatement as S;
    if matches!(statement, S::Open | S::OpenByLetter | S::Kill | S::Name) {
        call.release_printer()?;
    }
    let optional = |call: &Call| [0, 1, 2, 3, 4].map(|position| call.optional(position));
    match statement {
        S::Clear => call.clear()?,
        S::DeclareType(ty) => call.declare_type(ty),
        S::Erase => call.erase()?,
        S::ClearArrays => call.clear_arrays()?,
        S::OptionBase => call.option_base()?,
        S::Overwrite => call.overwrite_part()?,
        S::LeftSet | S::RightSet => call.justify(statement == S::LeftSet)?,
        S::Randomize(ty) => return call.randomize(ty),
        S::RandomizeByClock => {
            let seed = libm::floor(call.state.random.fraction() * 65_536.0) - 32_768.0;
            call.state.pc.random.reseed(seed, NumberType::Integer, call.program.rules.pc.generator);
        }

        S::OnError => call.on_error()?,
        S::Error => call.raise()?,
        S::Resume | S::ResumeNext => return call.resume(statement == S::ResumeNext),
        S::ReturnTo => return call.return_to(),
        S::OnEvent(event) => call.on_event(event)?,
        S::SwitchEvent(event) => call.switch_event(event)?,
        S::TraceOn | S::TraceOff => call.state.pc.is_tracing = statement == S::TraceOn,

        S::Run => call.restart()?,
        S::RunFile => call.run_file()?,
        S::Chain => call.chain()?,
        S::ChainInOrder => call.chain_in_order()?,
        S::Load => call.load()?,
        S::Merge => call.merge()?,
        S::List => call.list(Device::Screen)?,
        S::ListToPrinter => call.list(Device::Printer)?,
        S::Save => call.save()?,
        S::New | S::Delete => {
            call.host.notice("The program has ended by erasing lines. Its text has been kept.")
        }
        S::Common | S::System | S::Ignored => {}

        S::Screen if call.program.rules.pc.screen.shows_images => call.screen_or_image()?,
        S::Cls | S::Color | S::Locate | S::Screen | S::Width | S::ViewPrint | S::PageCopy | S::Palette => {
            let [a, b, c, d, e] = optional(call);
            call.try_screen(|screen| match statement {
                S::Cls => match b {
                    Some(colour) => screen.cls_to(a, colour),
                    None => screen.cls(a),
                },
                S::Color => screen.color(a, b, c),
                S::Locate => screen.locate(a, b, c, d, e),
                S::Screen => screen.screen(a, b, c, d),
                S::Width => screen.set_width(a, b),
                S::ViewPrint => screen.view_print(a.zip(b)),
                S::PageCopy => screen.pcopy(a.unwrap_or(0.0), b.unwrap_or(0.0)),
                _ => screen.palette(a.zip(b)),
            })?;
        }
        S::Sleep => return Ok(call.sleep()),
        S::KeyRow => call.key_row(call.number(0) as usize),
        S::DefineKey => call.define_key()?,

        S::Pset | S::Preset => call.set_pixel(statement == S::Preset)?,
        S::Line => call.line()?,
        S::Circle => call.circle()?,
        S::Paint | S::PaintTiles => return call.paint(statement == S::PaintTiles),
        S::Draw => return call.draw(),
        S::GetImage => call.get_image()?,
        S::PutImage => call.put_image()?,
        S::View => call.view()?,
        S::Window => call.window()?,
        S::PaletteUsing => call.palette_using()?,
        S::Game(statement) => return call.game_statement(statement),

        S::Beep if call.has(0) => {}
        S::Beep | S::Sound => return call.sound(statement == S::Beep),
        S::Play => return call.play(),

        S::Open => call.open_by_words()?,
        S::OpenByLetter => call.open_by_letter()?,
        S::Close => call.close()?,
        S::Field => call.field()?,
        S::SwapFields => call.swap_fields()?,
        S::GetRecord if call.has_target()? => call.get_variable()?,
        S::PutRecord if call.has_target()? => call.put_variable()?,
        S::Seek => call.set_position()?,
        S::GetRecord => call.get_record()?,
        S::PutRecord => call.put_record()?,
        S::FileWidth => {
            let device = call.file(call.byte(0)?)?.device;
            call.set_width(Some(device))?;
        }
        S::DeviceWidth => call.set_width(files::device_named(call.text(0))?)?,
        S::PrinterWidth => call.set_width(Some(Device::Printer))?,
        S::Lock => call.lock()?,
        S::Unlock => call.unlock()?,
        S::Files => call.list_files()?,
        S::Kill => call.kill()?,
        S::Name => call.rename()?,
        S::ChangeFolder => call.change_folder()?,
        S::MakeFolder => call.make_folder()?,
        S::RemoveFolder => call.remove_folder()?,

        S::DefSeg => call.state.pc.memory.segment = if call.has(0) { Some(call.word(0)?) } else { None },
        S::Poke => call.poke(call.state.pc.memory.address(call.word(0)?.into()), call.written_byte()?)?,
        S::Out => call.port_out(call.word(0)?, call.written_byte()?),
        S::WaitForPort => return call.wait_for_port(),
        S::BinaryLoad => call.binary_load()?,
        S::BinarySave => call.binary_save()?,
        S::SetDate => call.set_date()?,
        S::SetTime => call.set_time()?,
        S::Environ => call.set_environment()?,
        S::Ioctl => return call.file(call.byte(0)?).and(Err(illegal("no device has control strings"))),
    }
    Ok(Progress::Finished)
}
