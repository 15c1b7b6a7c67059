//! The command at a real terminal, which a pseudo-terminal stands in for.

use crate::support::Folder;
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};
use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

struct Terminal {
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
    child: Child,
    _folder: Folder,
}

impl Terminal {
    fn running(arguments: &str, source: &str) -> Self {
        let folder = Folder::with(&[("a.bas", source)]);
        let keyboard = File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
        grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
        tcsetwinsize(&keyboard, Winsize { ws_row: 30, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 }).unwrap();
        let name = ptsname(&keyboard, Vec::new()).unwrap().into_string().unwrap();
        let end = || File::options().read(true).write(true).open(&name).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_goto10"));
        command
            .args(arguments.split(' '))
            .current_dir(folder.0.path())
            .env("TERM", "xterm")
            .env_remove("NO_COLOR");
        let child = command.stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        let ((sender, screen), mut reader) = (channel(), keyboard.try_clone().unwrap());
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..length].to_vec());
            }
        });
        Self { keyboard, screen, unread: String::new(), child, _folder: folder }
    }

    /// Gives what came before it.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        while !self.unread.contains(text) {
            let more = self.screen.recv_timeout(Duration::from_secs(60));
            self.unread += &String::from_utf8_lossy(
                &more.unwrap_or_else(|_| panic!("no {text:?} in {:?}", self.unread)),
            );
        }
        let (before, after) =
            self.unread.split_once(text).map(|(a, b)| (a.to_owned(), b.to_owned())).unwrap();
        self.unread = after;
        before
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// The prompt shows before the line editor is ready. It turns on bracketed paste when it is.
    #[track_caller]
    fn enter(&mut self, line: &str) {
        self.expect("\x1b[?2004h");
        self.press(&format!("{line}\r"));
    }

    fn is_ordinary(&self) -> bool {
        tcgetattr(&self.keyboard).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }

    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.child), signal).unwrap();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn colours_and_cursor_moves_are_ansi_codes() {
    let mut terminal =
        Terminal::running("a.bas", "10 CLS : COLOR 8 : PRINT TAB(10, 5); \"a\"; TAB(20); \"b\";");
    assert_eq!(terminal.expect("\x1b[0m"), "\x1b[2J\x1b[H\x1b[5;10H\x1b[38;2;221;136;85ma\x1b[20Gb");
}

#[test]
fn a_long_simulation_has_a_progress_bar_and_ctrl_c_ends_it() {
    let mut terminal =
        Terminal::running(concat!("sim ", env!("CARGO_MANIFEST_DIR"), "/../../bench/card --for 900d"), "");
    terminal.expect(" of 900d");
    terminal.signal(Signal::INT);
    terminal.expect("Stopped by Ctrl-C after");
    assert_eq!(terminal.child.wait().unwrap().code(), Some(1));
}

#[test]
fn keys_come_singly_and_unseen() {
    let source = "10 K$ = INKEY$(0) : PRINT \"go\";\n20 GET K : PRINT K, : IF K <> 27 THEN 20";
    let mut terminal = Terminal::running("--dialect minimicro a.bas", source);
    terminal.expect("go");
    terminal.press("é\x1b[D\x1bOA\x1b[15~\r\x7f\x1b");
    assert_eq!(terminal.expect("27"), "233 17 19 10 8 ");
    assert!(terminal.child.wait().unwrap().success() && terminal.is_ordinary());
}

#[test]
fn the_terminal_is_put_back_however_the_run_ends() {
    for signal in [None, Some(Signal::INT), Some(Signal::TERM), Some(Signal::HUP)] {
        let mut terminal =
            Terminal::running("a.bas", "10 K$ = INKEY$(0) : COLOR 2 : PRINT \"go\" : GET K : RETURN");
        terminal.expect("go");
        assert!(!terminal.is_ordinary());
        match signal {
            Some(signal) => terminal.signal(signal),
            None => terminal.press("x"),
        }
        terminal.expect("\x1b[0m");
        assert!(!terminal.child.wait().unwrap().success() && terminal.is_ordinary(), "{signal:?}");
    }
}

#[test]
fn the_prompt_edits_a_line_and_breaks_into_a_run() {
    let mut terminal = Terminal::running("--dialect minimicro", "");
    for line in ["10 PRINT 6 * 7 : GET K", "EDIT 10", "\x01\x1b[C\x1b[C PRINT 1; :", "RUN"] {
        terminal.enter(line);
    }
    terminal.expect("142");
    terminal.signal(Signal::INT);
    terminal.expect("BREAK at line 10");
}

#[test]
fn a_late_answer_deletes_no_line_until_it_is_confirmed() {
    let mut terminal = Terminal::running("--seed 1", "50 PRINT \"over\"");
    for (typed, shown) in
        [("LOAD a", ""), ("RUN", "over"), ("50", "Delete line 50?"), ("y", "It was: 50 PRINT")]
    {
        terminal.enter(typed);
        terminal.expect("\n");
        terminal.expect(shown);
    }
}
