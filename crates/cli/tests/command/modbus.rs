//! `goto10 sim --modbus`, on loopback, with Debian's mbpoll and with frames made by hand.

use crate::sim::card;
use crate::support::Folder;
use goto10_project::{File, Project, Watch};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command};
use std::time::Duration;

struct Server {
    child: Child,
    port: u16,
    folder: Folder,
}

impl Server {
    fn running(script: &str) -> Self {
        Self::start(card(10, script), "card --set 1:253=1 --trace t.csv --junit j.xml")
    }

    fn start(folder: Folder, arguments: &str) -> Self {
        let mut child = folder.spawn(&format!("sim {arguments} --modbus 0"));
        let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines.find_map(|line| {
            line.strip_prefix("Serving Modbus TCP on 127.0.0.1:")?.split('.').next()?.parse().ok()
        });
        Self { port: port.unwrap(), child, folder }
    }

    fn connect(&self) -> TcpStream {
        connect(self.port)
    }

    /// The last word that it prints.
    fn mbpoll(&self, arguments: &str) -> String {
        let arguments = format!("-q -1 -o 10 -p {} {arguments}", self.port);
        let output =
            Command::new("mbpoll").args(arguments.split(' ')).output().expect("scripts/test installs mbpoll");
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap().split_whitespace().last().unwrap().to_owned()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub fn connect(port: u16) -> TcpStream {
    let stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
    stream
}

pub fn ask(client: &mut TcpStream, pdu: &[u8]) -> Vec<u8> {
    client
        .write_all(&[&[0xAB, 0xCD, 0, 0], &(pdu.len() as u16 + 1).to_be_bytes()[..], &[9], pdu].concat())
        .unwrap();
    let mut header = [0; 7];
    client.read_exact(&mut header).unwrap();
    assert_eq!([&header[..5], &header[6..]].concat(), [0xAB, 0xCD, 0, 0, 0, 9]);
    let mut answer = vec![0; usize::from(header[5]) - 1];
    client.read_exact(&mut answer).unwrap();
    answer
}

#[test]
fn mbpoll_writes_a_register_and_reads_back_what_a_script_made_of_it() {
    let server = Server::running("10 RBPUT(7, 23, RBGET(4, 21) * 1.25)\n20 RBPUT(2, 255, RBGET(4, 21))\n");
    server.mbpoll("-t 4 -r 21 127.0.0.1 10");
    assert!((0..500).any(|_| server.mbpoll("-t 0 -r 255 127.0.0.1") == "1"));
    assert_eq!(server.mbpoll("-t 4:float -r 23 127.0.0.1"), "12.5");
    assert_eq!(server.mbpoll("-t 1 -r 253 127.0.0.1"), "1");
}

#[test]
fn each_function_has_its_limits_and_exceptions() {
    let server = Server::running("10 REM\n");
    let client = &mut server.connect();
    let many = |function, quantity: u16, count: u8| {
        [&[function, 0, 0], &quantity.to_be_bytes()[..], &[count], &vec![0; count.into()]].concat()
    };
    let exchanges: [(&[u8], &[u8]); 21] = [
        (&[15, 0, 1, 0, 9, 2, 0b101, 1], &[15, 0, 1, 0, 9]),
        (&[5, 0, 0, 0xFF, 0], &[5, 0, 0, 0xFF, 0]),
        (&[1, 0, 0, 0, 10], &[1, 2, 0b1011, 0b10]),
        (&[16, 0xFF, 0xFD, 0, 2, 4, 1, 2, 3, 4], &[16, 0xFF, 0xFD, 0, 2]),
        (&[6, 0xFF, 0xFD, 9, 9], &[6, 0xFF, 0xFD, 9, 9]),
        (&[16, 0xFF, 0xFE, 0, 2, 4, 0, 0, 0, 0], &[0x90, 2]),
        (&[3, 0xFF, 0xFD, 0, 2], &[3, 4, 9, 9, 3, 4]),
        (&[3, 0xFF, 0xFF, 0, 1], &[0x83, 2]),
        (&[3, 0, 0, 0, 0], &[0x83, 3]),
        (&[3, 0, 0, 0, 126], &[0x83, 3]),
        (&[2, 0, 0, 0x07, 0xD1], &[0x82, 3]),
        (&[3, 0], &[0x83, 3]),
        (&[5, 0, 0, 0, 1], &[0x85, 3]),
        (&[4, 0, 0, 0, 1], &[0x84, 1]),
        (&[0x2B], &[0xAB, 1]),
        (&many(15, 1968, 246), &[15, 0, 0, 0x07, 0xB0]),
        (&many(15, 1969, 247), &[0x8F, 3]),
        (&many(15, 100, 1), &[0x8F, 3]),
        (&many(16, 123, 246), &[16, 0, 0, 0, 123]),
        (&many(16, 124, 248), &[0x90, 3]),
        (&many(16, 2, 2), &[0x90, 3]),
    ];
    for (request, answer) in exchanges {
        assert_eq!(ask(client, request), answer, "{request:?}");
    }
    assert_eq!(
        [ask(client, &[1, 0, 0, 0x07, 0xD0]).len(), ask(client, &[3, 0, 0, 0, 125]).len()],
        [252, 252]
    );
}

#[test]
fn mbpoll_reads_input_registers_when_they_are_mirrored() {
    let server = Server::start(card(10, "10 REM\n"), "card --set 4:21=7 --mirror-input-registers");
    assert_eq!(server.mbpoll("-t 3 -r 21 127.0.0.1"), "7");
}

#[test]
fn a_client_may_write_while_a_scenario_runs() {
    let folder = card(10, "10 REM\n");
    folder.write("s.csv", b"time,action,register,value\n1h,expect,4:1,0\n");
    let server = Server::start(folder, "card --scenario s.csv");
    assert_eq!(ask(&mut server.connect(), &[6, 0, 0, 0, 1]), [6, 0, 0, 0, 1]);
}

#[test]
fn the_log_has_connections_named_writes_and_exceptions_but_no_reads() {
    let folder = Folder::with(&[]);
    let watch = vec![Watch { register: "4:101/FLOAT_LH".into(), name: "Level".into(), unit: "%".into() }];
    let files = vec![File::new("SCRIPT/SCRIPT.INI", b"")];
    folder.write(
        "p.zip",
        &Project { dialect: "rdac".into(), files, watch, ..Project::default() }.to_zip().unwrap(),
    );
    let mut server = Server::start(folder, "p.zip --log-requests");
    let mut client = server.connect();
    let address = client.local_addr().unwrap();
    for request in [&[3, 0, 0, 0, 1][..], &[16, 0, 100, 0, 2, 4, 0, 0, 0x41, 0x48], &[3, 0xFF, 0xFF, 0, 1]] {
        ask(&mut client, request);
    }
    drop(client);
    let mut lines = BufReader::new(server.child.stderr.as_mut().unwrap()).lines().map(Result::unwrap);
    for event in [
        "connected",
        "wrote 4:00101/FLOAT_LH (Level) = 12.5",
        "got exception 2 for function 3 at offset 65535 (illegal data address)",
        "disconnected",
    ] {
        assert_eq!(lines.next().unwrap().split_once(' ').unwrap().1, format!("{address} {event}"));
    }
    server.folder.run("sim p.zip --for 1s --log-requests", "").fails_with(2, &["--modbus"]);
}

#[test]
fn no_client_sees_half_a_run_or_suffers_from_another() {
    let server = Server::running(
        "10 RBPUT(4, 1, RBGET(4, 1) + 1)\n20 FOR i = 1 TO 200000\n30 NEXT i\n40 RBPUT(4, 2, RBGET(4, 1))\n",
    );
    let (mut stalled, mut garbled) = (server.connect(), server.connect());
    stalled.write_all(&[0, 1, 0, 0, 0, 6, 1, 3]).unwrap();
    garbled.write_all(b"GET / H").unwrap();
    assert_eq!(garbled.read(&mut [0]).unwrap(), 0);
    std::thread::scope(|scope| {
        for mut client in [server.connect(), server.connect(), server.connect()] {
            scope.spawn(move || {
                let mut runs = 0;
                while runs < 10 {
                    let words = ask(&mut client, &[3, 0, 0, 0, 2]);
                    assert_eq!(words[2..4], words[4..]);
                    runs = words[3];
                }
            });
        }
    });
}

#[test]
fn only_a_host_beyond_loopback_gets_the_warning() {
    for (host, is_warned) in [("127.0.0.1", false), ("0.0.0.0", true)] {
        let outcome = card(10, "10 REM\n").run(&format!("sim card --modbus {host}:0 --for 30ms"), "");
        outcome.fails_with(0, &["3 runs"]);
        assert_eq!(outcome.stderr.contains("no authentication"), is_warned);
    }
}

#[cfg(unix)]
#[test]
fn the_trace_is_whole_however_the_simulation_is_ended() {
    use rustix::process::{Pid, Signal, kill_process};
    // Under `nohup` the command would inherit an ignored SIGHUP, and never end. A handler is not inherited.
    signal_hook::flag::register_conditional_default(
        signal_hook::consts::SIGHUP,
        std::sync::Arc::new(true.into()),
    )
    .unwrap();
    for signal in [Signal::TERM, Signal::HUP, Signal::KILL] {
        let mut server = Server::running("10 RBPUT(4, 1, RBGET(4, 1) + 1)\n");
        let mut client = server.connect();
        let mut count = 0;
        while count < 3 {
            count = ask(&mut client, &[3, 0, 0, 0, 1])[3];
        }
        kill_process(Pid::from_child(&server.child), signal).unwrap();
        let status = server.child.wait().unwrap();
        let trace = server.folder.read("t.csv");
        assert!(
            trace.lines().count() >= usize::from(count) + 2 && trace.ends_with('\n'),
            "{signal:?}: {trace}"
        );
        if signal == Signal::TERM {
            assert!(status.success() && server.folder.read("j.xml").contains("</testsuite"));
        }
    }
}
