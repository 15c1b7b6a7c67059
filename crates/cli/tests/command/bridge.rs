//! `goto10 bridge`, on loopback, with a WebSocket client in the place of the page.

use crate::modbus::{ask, connect};
use crate::support::{command, finish};
use goto10_session::modbus::bridge::{LONGEST_MESSAGE, PairingCode, Refusal, decode_request, encode_answer};
use goto10_session::modbus::{Answer, Options};
use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStderr};
use std::thread::{JoinHandle, scope, spawn};
use std::time::{Duration, Instant};
use tokio_tungstenite::tungstenite::{Message, WebSocket, client};

const READ: [u8; 5] = [3, 0, 0, 0, 1];

type Page = WebSocket<TcpStream>;

struct Bridge {
    child: Child,
    lines: Lines<BufReader<ChildStderr>>,
    modbus_port: u16,
    code: String,
}

impl Bridge {
    fn start(arguments: &str) -> Self {
        let mut child = command(&format!("bridge {arguments}")).spawn().unwrap();
        let lines = BufReader::new(child.stderr.take().unwrap()).lines();
        let mut bridge = Self { child, lines, modbus_port: 0, code: String::new() };
        let address = bridge.text_after("Serving Modbus TCP on ");
        bridge.modbus_port = address.split([':', ' ']).nth(1).unwrap().trim_end_matches('.').parse().unwrap();
        bridge.await_code();
        bridge
    }

    /// Waits for a line that has some words, and returns the rest of it.
    fn text_after(&mut self, words: &str) -> String {
        self.lines.find_map(|line| Some(line.unwrap().split_once(words)?.1.to_owned())).unwrap()
    }

    fn await_code(&mut self) {
        self.code = self.text_after("Code: ");
    }

    fn page_port(&self) -> u16 {
        self.code.split('-').next().unwrap().parse().unwrap()
    }

    fn open(&self) -> Page {
        client(format!("ws://127.0.0.1:{}/", self.page_port()), connect(self.page_port())).unwrap().0
    }

    /// Gives the admitted page, or the reason for its refusal.
    fn greet(&self, greeting: &str) -> Result<Page, String> {
        let mut page = self.open();
        page.send(Message::text(greeting)).unwrap();
        match page.read().unwrap() {
            Message::Close(frame) => Err(frame.unwrap().reason.to_string()),
            welcome => {
                assert!(welcome.to_text().unwrap().ends_with(&format!(":{}", self.modbus_port)));
                Ok(page)
            }
        }
    }

    fn offer(&self, code: &str) -> Result<Page, String> {
        self.greet(&code.parse::<PairingCode>().unwrap().greeting())
    }

    fn admit(&self) -> Page {
        self.offer(&self.code).unwrap()
    }

    fn ask(&self, pdu: &[u8]) -> JoinHandle<Vec<u8>> {
        let (mut client, pdu) = (connect(self.modbus_port), pdu.to_vec());
        spawn(move || ask(&mut client, &pdu))
    }
}

impl Drop for Bridge {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn reply(page: &mut Page, response: &[u8], writes: &[&str]) {
    let writes = writes.iter().map(|&line| line.to_owned()).collect();
    page.send(Message::binary(encode_answer(&Answer { response: response.to_vec(), writes }))).unwrap();
}

fn is_dropped(page: &mut Page) -> bool {
    matches!(page.read(), Ok(Message::Close(_)) | Err(_))
}

#[test]
fn a_request_goes_to_the_page_with_the_flags_and_its_writes_are_logged() {
    let mut bridge = Bridge::start("--modbus 0 --timeout 1m --log-requests --mirror-input-registers");
    assert_eq!(bridge.ask(&READ).join().unwrap(), [0x83, 10]);
    assert!(bridge.text_after("got exception 10").contains("no page is connected"));
    let (mut page, write) = (bridge.admit(), [6, 0, 20, 0, 7]);
    let answer = bridge.ask(&write);
    let options = Options { mirrors_input_registers: true, describes_writes: true, ..Options::default() };
    assert_eq!(decode_request(&page.read().unwrap().into_data()), (&write[..], options));
    reply(&mut page, &write, &["4:00021/WORD (\x1b[2J) = 7"]);
    assert_eq!(answer.join().unwrap(), write);
    assert_eq!(bridge.text_after("wrote "), "4:00021/WORD ( [2J) = 7");
}

#[test]
fn a_code_admits_one_page_once() {
    let mut bridge = Bridge::start("--modbus 0 --timeout 1m");
    let first_code = bridge.code.clone();
    let refusal = |refusal: Refusal| Some(refusal.to_string());
    assert_eq!(bridge.greet(&first_code).err(), refusal(Refusal::OtherProtocol));
    let mut page = bridge.admit();
    assert_eq!(bridge.offer(&first_code).err(), refusal(Refusal::Occupied));

    let answer = bridge.ask(&READ);
    page.read().unwrap();
    drop(page);
    assert_eq!(answer.join().unwrap(), [0x83, 11]);
    bridge.await_code();
    assert_eq!(bridge.ask(&READ).join().unwrap(), [0x83, 10]);
    assert_eq!(bridge.offer(&first_code).err(), refusal(Refusal::WrongCode));
    bridge.admit();
}

#[test]
fn guesses_in_parallel_are_checked_slowly_and_leave_the_code_good() {
    let bridge = Bridge::start("--modbus 0");
    let (started, wrong) = (Instant::now(), format!("{}-0000-0000", bridge.page_port()));
    scope(|scope| (0..4).for_each(|_| _ = scope.spawn(|| bridge.offer(&wrong).unwrap_err())));
    assert!(started.elapsed() >= Duration::from_secs(2));
    bridge.admit();
}

#[test]
fn a_slow_page_gives_exception_11_and_is_not_sent_what_clients_gave_up_on() {
    let bridge = Bridge::start("--modbus 0 --timeout 1s");
    let mut page = bridge.admit();
    let late = bridge.ask(&READ);
    page.read().unwrap();
    let abandoned = bridge.ask(&[6, 0, 0, 0, 1]);
    assert_eq!([late, abandoned].map(|answer| answer.join().unwrap()), [[0x83, 11], [0x86, 11]]);
    reply(&mut page, &[3, 2, 0, 1], &[]);
    let answer = bridge.ask(&READ);
    assert_eq!(decode_request(&page.read().unwrap().into_data()).0, READ);
    reply(&mut page, &[3, 2, 0, 2], &[]);
    assert_eq!(answer.join().unwrap(), [3, 2, 0, 2]);
}

#[test]
fn connections_without_a_code_are_limited_in_number_and_time_and_get_no_request() {
    let bridge = Bridge::start("--modbus 0");
    let mut silent_page = bridge.open();
    let mut silent: Vec<_> = (1..16).map(|_| connect(bridge.page_port())).collect();
    assert!(client("ws://127.0.0.1/", connect(bridge.page_port())).is_err());
    silent[0].write_all(b"GET / HTTP/1.1\r\n").unwrap();
    assert_eq!(bridge.ask(&READ).join().unwrap(), [0x83, 10]);
    assert!(is_dropped(&mut silent_page));
    silent.iter_mut().for_each(|stream| assert_eq!(stream.read(&mut [0]).unwrap(), 0));
    bridge.admit();
}

#[test]
fn a_message_that_is_too_long_or_out_of_place_ends_its_connection() {
    let mut bridge = Bridge::start("--modbus 0 --timeout 1m");
    let greeting = bridge.code.parse::<PairingCode>().unwrap().greeting();
    let padded = |length: usize| greeting.clone() + &" ".repeat(length - greeting.len());
    let mut page = bridge.open();
    let _ = page.send(Message::text(padded(LONGEST_MESSAGE + 1)));
    assert!(is_dropped(&mut page));

    let mut page = bridge.greet(&padded(LONGEST_MESSAGE)).unwrap();
    reply(&mut page, &[3, 2, 0, 1], &[]);
    assert!(is_dropped(&mut page));
    for garbled in [Message::binary(vec![9, 3]), Message::text("3"), Message::binary(vec![])] {
        bridge.await_code();
        let (mut page, answer) = (bridge.admit(), bridge.ask(&READ));
        page.read().unwrap();
        page.send(garbled).unwrap();
        assert_eq!(answer.join().unwrap(), [0x83, 11]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_page_is_awaited_on_loopback_wherever_modbus_is_served() {
    let bridge = Bridge::start("--modbus 0.0.0.0:0");
    // Linux gives all of 127/8 to loopback, so a socket that listens everywhere answers here too.
    let is_open = |port| TcpStream::connect(("127.0.0.2", port)).is_ok();
    assert_eq!([bridge.modbus_port, bridge.page_port()].map(is_open), [true, false]);
}

#[test]
fn wrong_usage_and_a_port_in_use_are_explained() {
    let bridge = Bridge::start("--modbus 0");
    let run = |arguments: &str| finish(command(arguments).spawn().unwrap());
    run("bridge").fails_with(2, &["--modbus"]);
    run("bridge --modbus 0 --timeout 0s").fails_with(2, &["at least 1ms"]);
    run(&format!("bridge --modbus {}", bridge.modbus_port)).fails_with(2, &["cannot serve Modbus"]);
}
