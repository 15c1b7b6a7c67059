//! The keywords of `gwbasic` for the virtual PC: its memory, ports, clock and devices.

use crate::builtin::Builtin::{PcFunction as Function, PcStatement as Statement};
use crate::builtin::{Event, PcFunction as F, PcStatement as S};
use crate::{Keyword, Verb};

const MACHINE_CODE: &str =
    "It runs machine code, which goto10 cannot do. It stops the program if it is reached.";

#[rustfmt::skip]
pub(crate) const KEYWORDS: &[Keyword] = &[
    Keyword::pattern(S::BinaryLoad, "BLOAD path$[, offset]")
        .about("Reads what BSAVE wrote into memory: where it came from, or at an offset in the current segment.")
        .example("10 DIM A%(1), B%(1): A%(1) = 77: BSAVE \"A.BIN\", VARPTR(A%(0)), 4\n20 BLOAD \"A.BIN\", VARPTR(B%(0)): PRINT B%(1)", " 77 \n"),
    Keyword::pattern(S::BinarySave, "BSAVE path$, offset, length")
        .about("Writes part of the current segment to a file, such as the screen from segment &HB800.")
        .example("10 DEF SEG = &HB800: BSAVE \"PAGE.BIN\", 0, 4000\n20 OPEN \"I\", 1, \"PAGE.BIN\": PRINT LOF(1)", " 4008 \n"),
    Keyword::pattern(S::SwitchEvent(Event::Idle), "COM(port) {ON|OFF|STOP}")
        .about("Switches the trap of a serial port, which never fires.")
        .example("10 COM(1) OFF: PRINT \"QUIET\"", "QUIET\n"),
    Keyword::pc(F::Date, "DATE$")
        .or(&[("DATE$ = date$", Statement(S::SetDate))])
        .about("The date, as month-day-year. Setting it changes only what this run sees.")
        .example("10 DATE$ = \"8/12/81\": PRINT DATE$", "08-12-1981\n"),
    Keyword::pattern(S::DefSeg, "DEF SEG [= segment]").named("DEF SEG")
        .about("Sets the segment that PEEK, POKE, BLOAD and BSAVE count from, or goes back to BASIC's own.")
        .example("10 PRINT \"A\": DEF SEG = &HB800: PRINT PEEK(0)", "A\n 65 \n"),
    Keyword::pattern(S::Environ, "ENVIRON setting$")
        .about("Sets a variable of the run's own environment, which starts empty.")
        .example("10 ENVIRON \"USER=ADA\": PRINT ENVIRON$(1)", "USER=ADA\n"),
    Keyword::pc(F::EnvironByName, "ENVIRON$(name$)")
        .or(&[("ENVIRON$(n)", Function(F::EnvironByNumber))])
        .about("A value that ENVIRON has set, or the `n`th setting whole, or \"\".")
        .example("10 ENVIRON \"TEMP=B:\": PRINT ENVIRON$(\"TEMP\")", "B:\n"),
    Keyword::pc(F::AtRest(0), "ERDEV")
        .about("The last error of a device, which is always 0.")
        .example("10 PRINT ERDEV", " 0 \n"),
    Keyword::pc(F::NoText, "ERDEV$")
        .about("The device that failed last, which is always \"\".")
        .example("10 PRINT LEN(ERDEV$)", " 0 \n"),
    Keyword::pc(F::FreeMemory, "FRE(x)")
        .or(&[("FRE(x$)", Function(F::FreeMemory))])
        .about("About how many of a PC's 60,300 bytes the program would leave free. It may use far more here.")
        .example("10 A = FRE(0): DIM N%(499): PRINT A - FRE(0) >= 1000", "-1 \n"),
    Keyword::pc(F::Inp, "INP(port)")
        .about("Reads a port: the keyboard's last scan code at &H60, the display's retrace at &H3DA, or the palette.")
        .example("10 PRINT INP(&H60) < 256", "-1 \n"),
    Keyword::pattern(S::Ioctl, "IOCTL [#]file, control$")
        .about("Fails with Illegal function call, since no device takes control strings.")
        .example("10 ON ERROR GOTO 20: OPEN \"O\", 1, \"A\": IOCTL 1, \"X\"\n20 PRINT ERR: END", " 5 \n"),
    Keyword::pc(F::Ioctl, "IOCTL$(#file)")
        .about("Fails with Illegal function call, since no device has a control string.")
        .example("10 ON ERROR GOTO 20: OPEN \"O\", 1, \"A\": A$ = IOCTL$(1)\n20 PRINT ERR: END", " 5 \n"),
    Keyword::pattern(S::OnEvent(Event::Idle), "ON COM(port) GOSUB line").named("ON COM")
        .about("Sets a trap for a serial port, which never fires.")
        .example("10 ON COM(1) GOSUB 20: PRINT \"SET\": END\n20 RETURN", "SET\n"),
    Keyword::pattern(S::OnEvent(Event::Idle), "ON PEN [(n)] GOSUB line").named("ON PEN")
        .about("Sets a trap for the light pen, which never fires.")
        .example("10 ON PEN GOSUB 20: PRINT \"SET\": END\n20 RETURN", "SET\n"),
    Keyword::pattern(S::OnEvent(Event::Idle), "ON STRIG(button) GOSUB line").named("ON STRIG")
        .about("Sets a trap for a joystick's button, which never fires.")
        .example("10 ON STRIG(0) GOSUB 20: PRINT \"SET\": END\n20 RETURN", "SET\n"),
    Keyword::pattern(S::OnEvent(Event::Timer), "ON TIMER(seconds) GOSUB line").named("ON TIMER")
        .about("Calls a subroutine between statements every so many seconds, once TIMER ON has run.")
        .example("10 ON TIMER(.01) GOSUB 30: TIMER ON\n20 GOTO 20\n30 PRINT \"TICK\": END", "TICK\n"),
    Keyword::pattern(S::Out, "OUT port, byte")
        .about("Writes to a port. Those of the display's colours and planes, and of the speaker, have their effect.")
        .example("10 OUT &H3D9, 4: PRINT \"A RED BORDER\"", "A RED BORDER\n"),
    Keyword::pc(F::Peek, "PEEK(offset)")
        .about("A byte of the current segment. Video memory, the BIOS's data on the display, keys and clock, and \
            variables that VARPTR has named are real. Anything else is plain memory that starts at 0.")
        .example("10 DEF SEG = 0: PRINT PEEK(&H44A)", " 80 \n"),
    Keyword::pattern(S::SwitchEvent(Event::Idle), "PEN [(n)] {ON|OFF|STOP}")
        .or(&[("PEN(n)", Function(F::AtRest(9)))])
        .about("Switches or reads the light pen, which is always at rest.")
        .example("10 PEN ON: PRINT PEN(0)", " 0 \n"),
    Keyword::pattern(S::Poke, "POKE offset, byte")
        .about("Writes a byte of the current segment.")
        .example("10 DEF SEG = &HB800: POKE 160, 3: PRINT SCREEN(2, 1)", " 3 \n"),
    Keyword::statement(Verb::Refused, "SHELL [command$]")
        .about("It runs a command of DOS, which goto10 cannot do. It stops the program if it is reached.")
        .example("10 PRINT \"SKIPPED\": END\n20 SHELL \"DIR\"", "SKIPPED\n"),
    Keyword::pc(F::AtRest(3), "STICK(axis)")
        .about("A joystick's position, which is always 0.")
        .example("10 PRINT STICK(0)", " 0 \n"),
    Keyword::pattern(S::SwitchEvent(Event::Idle), "STRIG [(button)] {ON|OFF|STOP}")
        .or(&[("STRIG(button)", Function(F::AtRest(7)))])
        .about("Switches or reads a joystick's buttons, which are always at rest.")
        .example("10 STRIG ON: PRINT STRIG(0)", " 0 \n"),
    Keyword::pc(F::Time, "TIME$")
        .or(&[("TIME$ = time$", Statement(S::SetTime))])
        .about("The time, as hours:minutes:seconds. Setting it changes only what this run sees.")
        .example("10 TIME$ = \"9:30\": PRINT LEFT$(TIME$, 5)", "09:30\n"),
    Keyword::pc(F::Timer, "TIMER")
        .or(&[("TIMER {ON|OFF|STOP}", Statement(S::SwitchEvent(Event::Timer)))])
        .about("Seconds since midnight. The statement switches the trap that ON TIMER sets.")
        .example("10 TIME$ = \"1\": PRINT INT(TIMER / 60)", " 60 \n"),
    Keyword::pc(F::Address, "VARPTR(variable)")
        .or(&[("VARPTR(variable$)", Function(F::Address)), ("VARPTR(#file)", Function(F::FileAddress))])
        .about("Where a variable or an element is in BASIC's segment, for PEEK, POKE, BLOAD and BSAVE. A string's three \
            bytes are its length and its address. A file's control block is plain memory.")
        .example("10 N% = 258: PRINT PEEK(VARPTR(N%)); PEEK(VARPTR(N%) + 1)", " 2  1 \n"),
    Keyword::pc(F::AddressText, "VARPTR$(variable)")
        .or(&[("VARPTR$(variable$)", Function(F::AddressText))])
        .about("Three bytes that stand for a variable in the strings of DRAW and PLAY.")
        .example("10 SCREEN 1: N = 25: DRAW \"BM0,99 R=\" + VARPTR$(N): PRINT POINT(0)", " 25 \n"),
    Keyword::pattern(S::WaitForPort, "WAIT port, mask[, flip]")
        .about("Waits until a port, with the bits of `flip` turned over, has a bit of `mask` set.")
        .example("10 WAIT &H3DA, 8: PRINT \"RETRACE\"", "RETRACE\n"),
];

/// The keywords for the machine that later BASICs have dropped or changed.
#[rustfmt::skip]
pub(super) const EARLY_KEYWORDS: &[Keyword] = &[
    Keyword::statement(Verb::Refused, "CALL address(variable, ...)")
        .about(MACHINE_CODE)
        .example("10 PRINT \"SKIPPED\": END\n20 CALL SCROLL", "SKIPPED\n"),
    Keyword::statement(Verb::Refused, "CALLS address(variable, ...)")
        .about(MACHINE_CODE)
        .example("10 PRINT \"SKIPPED\": END\n20 CALLS SCROLL", "SKIPPED\n"),
    Keyword::pattern(S::Ignored, "DEF USR[digit] = offset").named("DEF USR")
        .about("Says where a routine of machine code is. It is accepted, but calling USR stops the program.")
        .example("10 DEF USR = 100: PRINT \"DEFINED\"", "DEFINED\n"),
    Keyword::pc(F::AtRest(3), "EXTERR(n)")
        .about("More about the last error of DOS, which is always 0.")
        .example("10 PRINT EXTERR(0)", " 0 \n"),
    Keyword::pattern(S::Ignored, "LCOPY [mode]")
        .about("Does nothing, as in GW-BASIC.")
        .example("10 LCOPY: PRINT \"DONE\"", "DONE\n"),
    Keyword::pattern(S::Ignored, "MOTOR [state]")
        .about("Does nothing, since there is no cassette.")
        .example("10 MOTOR 1: PRINT \"DONE\"", "DONE\n"),
];
