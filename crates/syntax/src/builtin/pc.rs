//! The statements and functions of BASIC on an IBM PC, for keyword tables to choose from.
//!
//! Invariant: a statement's arguments are those of its usage, in order, with a gap for each that is left out.

use super::games::{GameFunction, GameStatement};
use crate::types::{NameType, NumberType, Promotion};
use std::ops::Range;

/// Something that ON ... GOSUB can wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// One of the numbered keys is pressed.
    Key,
    /// Some seconds have passed.
    Timer,
    /// The queue of background music has run low.
    Music,
    /// The light pen, a joystick's button or a serial port is used, which never happens here.
    Idle,
}

/// A statement of the PC. [`Verb::Pattern`](crate::Verb::Pattern) says how its usage gives its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the statement of the same name, which its keyword's row documents")]
#[rustfmt::skip]
pub enum PcStatement {
    // Variables
    Clear, Common, DeclareType(NameType), Erase, OptionBase, Overwrite, LeftSet, RightSet,
    Randomize(NumberType), RandomizeByClock,
    // Errors and events
    OnError, Error, Resume, ResumeNext, ReturnTo, OnEvent(Event), SwitchEvent(Event), TraceOn, TraceOff,
    // The program
    Run, RunFile, Chain, Load, Merge, New, Delete, List, ListToPrinter, Save, System,
    // The text screen
    Cls, Color, Locate, Screen, Width, ViewPrint, PageCopy, KeyRow, DefineKey,
    // Graphics
    Pset, Preset, Line, Circle, Paint, PaintTiles, Draw, GetImage, PutImage, View, Window, Palette,
    PaletteUsing,
    // Sound
    Beep, Sound, Play,
    // Files
    Open, OpenByLetter, Close, Field, GetRecord, PutRecord, FileWidth, DeviceWidth, PrinterWidth, Lock, Unlock,
    Files, Kill, Name, ChangeFolder, MakeFolder, RemoveFolder,
    // Memory, ports and DOS
    DefSeg, Poke, Out, WaitForPort, BinaryLoad, BinarySave, SetDate, SetTime, Environ, Ioctl,
    Sleep, Seek,
    /// CHAIN, which matches the variables of COMMON by their order and not by their names.
    ChainInOrder,
    /// ERASE, which only clears an array that has constant bounds.
    ClearArrays,
    Game(GameStatement),
    /// SWAP of two strings, either of which may be a field.
    SwapFields,
    /// Does nothing but work out its arguments, since what it sets up cannot be used here.
    Ignored,
}

/// A function of the PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is the function of the same name, which its keyword's row documents")]
#[rustfmt::skip]
pub enum PcFunction {
    // Numbers
    Exp, Power, Random, Value, Pack(NumberType), Unpack(NumberType), LowerBound, UpperBound,
    /// `^`, worked out as a double.
    WidePower,
    /// Rounds to a whole number of any size.
    Round,
    /// As `Pack` and `Unpack`, in Microsoft's binary format whatever the dialect's floats are.
    PackOld(NumberType), UnpackOld(NumberType),
    // Strings
    Character, Code, Left, Right, Middle, Find, Spaces, RepeatText, RepeatCode, NumberText(NumberType), Hex,
    Octal, UpperCase, LowerCase, TrimLeft, TrimRight, Trim,
    /// HEX$ or OCT$, with the radix, for an integer or a long.
    InRadix(u8, NumberType),
    // Errors
    ErrorCode, ErrorLine,
    // The keyboard, the screen and the speaker
    PollKey, ReadCharacters, CursorRow, CursorColumn, ScreenCell, Point, PointPlace, MapPoint, Tab, Spc,
    QueuedNotes,
    // Files
    EndOfFile, Location, FileLength, PrinterColumn, Ioctl, FreeFile, Seek, FileMode,
    /// Stands for the file number in LPRINT.
    Printer,
    // Memory, ports and DOS
    Peek, Inp, Segment, Address, AddressText, FileAddress, FreeMemory, Timer, Date, Time, EnvironByName, EnvironByNumber,
    /// What a device gives when nobody has touched it. Its argument must be from 0 to this number.
    AtRest(u8),
    Game(GameFunction),
    /// Always "".
    NoText,
}

impl PcStatement {
    /// The positions of the arguments that name lines of this program.
    pub fn line_arguments(self) -> Range<usize> {
        match self {
            Self::OnError | Self::Resume | Self::ReturnTo | Self::Run => 0..1,
            Self::OnEvent(_) => 1..2,
            _ => 0..0,
        }
    }

    /// Whether a line number of 0 means no line.
    pub fn takes_zero_for_none(self) -> bool {
        matches!(self, Self::OnError | Self::Resume | Self::OnEvent(_))
    }

    /// Whether the statement gives values to the variables and arrays among its arguments.
    pub fn sets_its_variables(self) -> bool {
        use PcStatement::*;
        matches!(self, Common | Overwrite | LeftSet | RightSet | Field | GetImage | GetRecord)
    }

    pub(crate) fn may_end_in_comma(self) -> bool {
        matches!(self, Self::Cls | Self::Locate | Self::Width)
    }
}

impl PcFunction {
    /// The type of the result, if that is a number.
    pub fn number_type(self, promotion: Promotion) -> NumberType {
        use PcFunction::*;
        match self {
            Value if promotion == Promotion::Widest => NumberType::Double,
            Point | Location | FileLength | FreeMemory | ErrorLine if promotion == Promotion::Widest => {
                NumberType::Long
            }
            Value => NumberType::Written,
            Game(function) => function.number_type(),
            Round => NumberType::Double,
            LowerBound | UpperBound | Seek => NumberType::Long,
            FreeFile | FileMode | Segment => NumberType::Integer,
            Unpack(ty) | UnpackOld(ty) => ty,
            Code | Find | ErrorCode | CursorRow | CursorColumn | ScreenCell | Point | QueuedNotes
            | EndOfFile | PrinterColumn | Peek | Inp | Address | FileAddress | AtRest(_) => {
                NumberType::Integer
            }
            _ => NumberType::Single,
        }
    }
}
