//! The virtual PC's memory and ports: PEEK, POKE, INP, OUT, WAIT, BLOAD and BSAVE.
//!
//! Invariant: nothing here reaches the host's own memory or devices.

use super::call::Call;
use super::files::END_OF_FILE;
use super::keyboard::{BUFFER_KEYS, SHIFT_FLAGS};
use super::paths::cannot;
use super::sound::tone;
use crate::game_input::TYPED_KEY_SECONDS;
use crate::runtime::failure::Fallible;
use crate::runtime::meter::WORK_TO_COLLECT;
use crate::runtime::pc::memory::DATA_SEGMENT;
use crate::runtime::progress::Progress;
use goto10_screen::pc::{Screen, extended_code, scan_code};
use goto10_syntax::Fault;
use std::ops::Range;

const EQUIPMENT: u32 = 0x410;
const KEY_BUFFER_HEAD: u32 = 0x41A;
const KEY_BUFFER_TAIL: u32 = 0x41C;
const KEY_BUFFER: u32 = 0x41E;
const TICKS: u32 = 0x46C;
const VIDEO_MEMORY: Range<u32> = 0xA_0000..0xC_0000;
/// Writing 0 here made BASICA forget the rest of a function key's text.
const EXPANSION_LENGTH: u32 = DATA_SEGMENT as u32 * 16 + 106;
/// The bytes that never change: two drives, a colour display and a printer, 640 KB, and the mark of a first PC.
const FIXED_BYTES: [(u32, u8); 5] =
    [(EQUIPMENT, 0x6D), (0x411, 0x40), (0x413, 0x80), (0x414, 2), (0xF_FFFE, 0xFF)];

const TIMER_PORT: u16 = 0x42;
const KEYBOARD_PORT: u16 = 0x60;
const SPEAKER_PORT: u16 = 0x61;
const JOYSTICK_PORT: u16 = 0x201;
const STATUS_PORTS: [u16; 2] = [0x3BA, 0x3DA];
const TIMER_HERTZ: f64 = 1_193_182.0;
const FRAMES_PER_SECOND: f64 = 60.0;
/// The first byte of a file that BSAVE wrote.
const MEMORY_IMAGE: u8 = 0xFD;

/// Whether an address is one that the virtual PC gives no meaning to, so that it only keeps what is written there.
/// A segment of `None` is BASIC's own.
pub fn is_plain_memory(segment: Option<u16>, offset: u16) -> bool {
    let address = (u32::from(segment.unwrap_or(DATA_SEGMENT)) * 16 + u32::from(offset)) & 0xF_FFFF;
    let keys = KEY_BUFFER_HEAD..KEY_BUFFER + 2 * (BUFFER_KEYS as u32 + 1);
    let is_live = [SHIFT_FLAGS..SHIFT_FLAGS + 1, keys, TICKS..TICKS + 4, VIDEO_MEMORY]
        .iter()
        .any(|it| it.contains(&address));
    let is_fixed = address == EXPANSION_LENGTH || FIXED_BYTES.iter().any(|&(own, _)| own == address);
    !is_live && !is_fixed && Screen::default().peek(address).is_none()
}

impl Call<'_> {
    pub fn peek(&mut self, address: u32) -> u8 {
        if let Some((contents, offset)) = self.state.pc.memory.contents_at(address) {
            return self.peek_variable(contents, offset);
        }
        if (KEY_BUFFER_HEAD..=KEY_BUFFER_TAIL).contains(&address) {
            self.watch_keyboard();
        }
        let (plain, keys) = (self.state.pc.memory.byte(address), &self.state.pc.keyboard.waiting);
        let first_key = (KEY_BUFFER & 0xFF) as u8;
        match address {
            SHIFT_FLAGS => plain & 0xF0 | self.host.held_keys().map_or(0, |held| held.shift_flags),
            KEY_BUFFER_HEAD => first_key,
            KEY_BUFFER_TAIL => first_key + 2 * keys.len().min(BUFFER_KEYS) as u8,
            _ if (KEY_BUFFER..KEY_BUFFER + 2 * keys.len() as u32).contains(&address) => {
                let key = keys[(address - KEY_BUFFER) as usize / 2];
                let bytes =
                    extended_code(key).map_or([key as u8, scan_code(key).unwrap_or(0)], |code| [0, code]);
                bytes[address as usize % 2]
            }
            _ if (TICKS..TICKS + 4).contains(&address) => ((self.seconds_today() * TIMER_HERTZ / 65_536.0)
                as u32)
                .to_le_bytes()[(address - TICKS) as usize],
            _ => match FIXED_BYTES.iter().find(|&&(own, _)| own == address) {
                Some(&(_, fixed)) => fixed,
                None => self.screen(|screen| screen.peek(address)).unwrap_or(plain),
            },
        }
    }

    /// The value that POKE or OUT writes.
    pub fn written_byte(&self) -> Fallible<u8> {
        if self.program.rules.pc.writes_low_byte { Ok(self.word(1)? as u8) } else { self.byte(1) }
    }

    pub fn poke(&mut self, address: u32, value: u8) -> Fallible<()> {
        if let Some((contents, offset)) = self.state.pc.memory.contents_at(address) {
            return self.poke_variable(contents, offset, value);
        }
        match address {
            // Programs empty the buffer by making its two pointers equal. Input that no person typed is kept.
            KEY_BUFFER_HEAD | KEY_BUFFER_TAIL if self.host.is_attended() => {
                (0..4 * BUFFER_KEYS).for_each(|_| self.watch_keyboard());
                self.state.pc.keyboard.waiting.clear();
            }
            EXPANSION_LENGTH => self.state.pc.keyboard.expansion.clear(),
            _ if self.screen(|screen| screen.poke(address, value)) => {}
            _ => self.state.pc.memory.set_byte(address, value),
        }
        Ok(())
    }

    pub fn port_in(&mut self, port: u16) -> u8 {
        let answer = self.screen(|screen| screen.port_in(port));
        match port {
            KEYBOARD_PORT => self.scan_code(),
            JOYSTICK_PORT => 0xF0,
            // Each frame has one retrace, however seldom the program looks. The line's retrace just alternates.
            _ if STATUS_PORTS.contains(&port) => {
                let (last, now) = (self.state.pc.memory.frame, self.host.uptime() * FRAMES_PER_SECOND);
                let frame = if self.host.keeps_time() { now as u64 } else { last / 2 + last % 2 };
                self.state.pc.memory.frame = frame * 2 + u64::from(frame == last / 2 && last % 2 == 0);
                if frame == last / 2 { (last % 2) as u8 } else { 9 }
            }
            _ => answer.unwrap_or(0),
        }
    }

    /// The last code that the keyboard has sent, whose top bit says that the key has been let go.
    fn scan_code(&mut self) -> u8 {
        self.watch_keyboard();
        let now = self.host.uptime();
        let guess =
            |(code, pressed): (u8, f64)| if now - pressed < TYPED_KEY_SECONDS { code } else { code | 0x80 };
        self.host
            .held_keys()
            .map(|held| held.scan_code)
            .or(self.state.pc.keyboard.last_key.map(guess))
            .unwrap_or(0)
    }

    pub fn port_out(&mut self, port: u16, value: u8) {
        let divisor = &mut self.state.pc.speaker.divisor;
        match port {
            // The low byte is written first.
            TIMER_PORT => *divisor = *divisor >> 8 | u16::from(value) << 8,
            SPEAKER_PORT => {
                self.host.silence();
                if value & 3 == 3 && *divisor > 0 {
                    self.host.play(tone(TIMER_HERTZ / f64::from(*divisor), f64::INFINITY));
                }
                self.state.meter.charge(WORK_TO_COLLECT);
            }
            _ => _ = self.screen(|screen| screen.port_out(port, value)),
        }
    }

    pub fn wait_for_port(&mut self) -> Fallible<Progress> {
        let (port, mask, flip) = (self.word(0)?, self.byte(1)?, if self.has(2) { self.byte(2)? } else { 0 });
        if (0..2).any(|_| (self.port_in(port) ^ flip) & mask != 0) {
            return Ok(Progress::Finished);
        }
        self.state.meter.charge(WORK_TO_COLLECT);
        let to_next_frame = (1.0 - self.host.uptime() * FRAMES_PER_SECOND % 1.0) / FRAMES_PER_SECOND;
        Ok(if self.host.keeps_time() { Progress::Sleeping(to_next_frame) } else { Progress::Unfinished })
    }

    pub fn binary_save(&mut self) -> Fallible<()> {
        let (name, offset, length) = (self.text(0).to_owned(), self.word(1)?, self.word(2)?);
        let (path, segment) = (self.find_with_extension(&name, false)?.path, self.state.pc.memory.segment);
        let mut bytes = vec![MEMORY_IMAGE];
        bytes
            .extend([segment.unwrap_or(DATA_SEGMENT), offset, length].into_iter().flat_map(u16::to_le_bytes));
        let start = self.state.pc.memory.address(offset.into());
        bytes.extend((0..length).map(|at| self.peek((start + u32::from(at)) & 0xF_FFFF)));
        bytes.push(END_OF_FILE);
        self.state.meter.charge(16 * bytes.len());
        self.write_whole(&path, &bytes)
    }

    pub fn binary_load(&mut self) -> Fallible<()> {
        let (name, offset) = (self.text(0).to_owned(), if self.has(1) { Some(self.word(1)?) } else { None });
        let found = self.find_with_extension(&name, true)?;
        let bytes = self.read_whole(&found)?;
        let Some((&[MEMORY_IMAGE, ref header @ ..], contents)) = bytes.split_first_chunk::<7>() else {
            return Err(cannot(Fault::BAD_FILE_MODE, "load", &found.path, "BSAVE did not write it"));
        };
        let [segment, saved_at, length] =
            [0, 2, 4].map(|at| u32::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let start =
            offset.map_or(segment * 16 + saved_at, |offset| self.state.pc.memory.address(offset.into()));
        self.state.meter.charge(16 * length as usize);
        (0..length).zip(contents).try_for_each(|(at, &byte)| self.poke((start + at) & 0xF_FFFF, byte))
    }
}
