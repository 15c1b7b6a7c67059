//! Modbus requests, answered from a simulation. The command's tests cover the limits of functions 1 to 16.

use crate::support::{card, register};
use goto10_session::modbus::bridge::{PairingCode, Refusal, decode_answer, encode_answer};
use goto10_session::modbus::{Answer, Options, answer, bridge};
use goto10_session::{Registers, Simulation};

const READ: [u8; 5] = [3, 0, 0, 0, 1];
const WRITE: [u8; 5] = [6, 0, 0, 0, 7];
/// Writes 12.5 to `4:101/FLOAT_LH`.
const WRITE_FLOAT: [u8; 10] = [16, 0, 100, 0, 2, 4, 0, 0, 0x41, 0x48];

struct Server {
    simulation: Simulation,
    registers: Registers,
    options: Options,
}

impl Server {
    fn of(script: &str) -> Self {
        let (project, mut registers) = (card(script), Registers::default());
        registers.adopt(&project).unwrap();
        let simulation = Simulation::of_project(&project, &mut registers).unwrap();
        Self { simulation, registers, options: Options { describes_writes: true, ..Options::default() } }
    }

    fn answer(&mut self, pdu: &[u8]) -> Answer {
        answer(pdu, self.options, &mut self.simulation, &mut self.registers)
    }

    #[track_caller]
    fn expect(&mut self, request: &[u8], response: &[u8]) {
        assert_eq!(self.answer(request).response, response, "{request:?}");
    }
}

#[test]
fn function_4_reads_holding_registers_only_when_asked_to() {
    let mut server = Server::of("10 REM\n");
    server.expect(&WRITE, &WRITE);
    server.expect(&[4, 0, 0, 0, 1], &[0x84, 1]);
    server.options.mirrors_input_registers = true;
    server.expect(&[4, 0, 0, 0, 1], &[4, 2, 0, 7]);
    server.expect(&[4, 0, 0, 0, 126], &[0x84, 3]);
}

#[test]
fn function_22_keeps_the_bits_of_one_mask_and_takes_the_rest_from_the_other() {
    let mut server = Server::of("10 REM\n");
    server.answer(&[6, 0, 0, 0xA5, 0x12]);
    let mask = [22, 0, 0, 0xF0, 0xF2, 0x3C, 0x25];
    server.expect(&mask, &mask);
    server.expect(&READ, &[3, 2, 0xAC, 0x17]);
    server.expect(&[22, 0xFF, 0xFF, 0, 0, 0, 0], &[0x96, 2]);
    server.expect(&mask[..6], &[0x96, 3]);
}

#[test]
fn function_23_writes_before_it_reads_and_not_at_all_if_it_cannot_read() {
    let mut server = Server::of("10 REM\n");
    server.expect(&[23, 0, 0, 0, 2, 0, 1, 0, 1, 2, 1, 2], &[23, 4, 0, 0, 1, 2]);
    server.expect(&[23, 0xFF, 0xFE, 0, 2, 0, 0, 0, 1, 2, 9, 9], &[0x97, 2]);
    server.expect(&READ, &[3, 2, 0, 0]);
    let sized = |read, written: u8| {
        [vec![23, 0, 0, 0, read, 0, 0, 0, written, 2 * written], vec![0; 2 * usize::from(written)]].concat()
    };
    assert_eq!(server.answer(&sized(125, 121)).response.len(), 252);
    for request in [sized(126, 1), sized(1, 122), sized(0, 1), sized(1, 0), sized(1, 1)[..11].to_vec()] {
        server.expect(&request, &[0x97, 3]);
    }
}

#[test]
fn function_43_gives_the_basic_objects() {
    let mut server = Server::of("10 REM\n");
    let version = env!("CARGO_PKG_VERSION").as_bytes();
    let objects =
        [b"\0\x06goto10\x01\x11RDAcIII simulator\x02", &[version.len() as u8][..], version].concat();
    for (access, object) in [(1, 0), (1, 3), (3, 0)] {
        server.expect(&[43, 14, access, object], &[&[43, 14, access, 0x81, 0, 0, 3], &objects[..]].concat());
    }
    server.expect(&[43, 14, 4, 0], b"\x2B\x0E\x04\x81\0\0\x01\0\x06goto10");
    server.expect(&[43, 14, 4, 3], &[0xAB, 2]);
    server.expect(&[43, 14, 5, 0], &[0xAB, 3]);
    server.expect(&[43, 13, 1, 0], &[0xAB, 1]);
}

#[test]
fn any_bytes_get_an_answer() {
    let mut server = Server::of("10 REM\n");
    for function in 0..=u8::MAX {
        for (length, filler) in (0..14).flat_map(|length| [0, 1, 14, 0xFF].map(|filler| (length, filler))) {
            let request: Vec<u8> = [function].into_iter().chain([filler; 13]).take(length).collect();
            let answer = server.answer(&request);
            assert_eq!(decode_answer(&encode_answer(&answer)), Some(answer));
        }
    }
}

#[test]
fn an_unfinished_instant_is_finished_unless_the_debugger_holds_it() {
    let mut server = Server::of("10 FOR i = 1 TO 100000\n20 NEXT i\n30 RBPUT(4, 1, 5)\n");
    server.simulation.power_on(&mut server.registers);
    while server.simulation.simulator.is_between_instants() {
        server.simulation.run_through(1000, &mut server.registers, 1);
    }
    server.expect(&READ, &[3, 2, 0, 5]);

    server.simulation.ask_for_step();
    assert!(!server.simulation.run_through(2000, &mut server.registers, u64::MAX));
    server.expect(&READ, &[0x83, 6]);
    server.expect(&WRITE, &[0x86, 6]);
    assert_eq!(server.answer(&[43, 14, 1, 0]).exception(), None);
}

#[test]
fn a_scenario_can_be_watched_but_not_disturbed() {
    let mut server = Server::of("10 REM\n");
    let scenario = goto10_controller::Scenario::parse("time,action,register,value\n1s,expect,4:1,0\n");
    server.simulation.begin_scenario(scenario.unwrap(), &mut server.registers);
    server.expect(&WRITE, &[0x86, 6]);
    server.expect(&READ, &[3, 2, 0, 0]);
    server.simulation.run_through(1000, &mut server.registers, u64::MAX);
    server.expect(&WRITE, &WRITE);
}

#[test]
fn a_write_at_reset_is_a_preset_and_a_later_one_is_not() {
    let mut server = Server::of("10 REM\n");
    server.answer(&WRITE);
    server.simulation.power_on(&mut server.registers);
    server.expect(&READ, &[3, 2, 0, 7]);
    server.answer(&[6, 0, 0, 0, 8]);
    assert!(server.registers.presets().eq([(register("4:1"), 7.0)]));
}

#[test]
fn a_write_reaches_the_trend_and_the_recording_as_one_typed_value() {
    let (mut server, level) = (Server::of("10 REM\n"), register("4:101/FLOAT_LH"));
    server.registers.watch(level).unwrap();
    server.simulation.begin_recording(&mut server.registers);
    server.simulation.run_through(500, &mut server.registers, u64::MAX);
    server.answer(&WRITE_FLOAT);
    assert_eq!(server.simulation.trends()[&level].points(), [(500, 12.5)]);
    let name = server.simulation.finish_recording(&mut server.registers);
    let table = server.simulation.project.text(&name).unwrap();
    assert!(table.contains("500ms,set,4:00101,FLOAT_LH,12.5") && !table.contains("WORD"), "{table}");
}

#[test]
fn words_that_are_no_value_of_their_type_are_stored_as_they_came() {
    let mut server = Server::of("10 REM\n");
    for name in ["4:1/FLOAT_LH", "4:3/MFP32_LH"] {
        server.registers.set_label(register(name), "Named", "");
    }
    let words = [0, 1, 0x7F, 0x80, 0x30, 0, 0, 0];
    server.answer(&[&[16, 0, 0, 0, 4, 8], &words[..]].concat());
    server.expect(&[3, 0, 0, 0, 4], &[&[3, 8], &words[..]].concat());
}

#[test]
fn a_write_is_described_with_its_name() {
    let mut server = Server::of("10 REM\n");
    server.registers.set_label(register("4:101/FLOAT_LH"), "Level", "%");
    server.registers.set_label(register("0:255"), "Pump\n", "");
    server.registers.force(register("4:2"), 3.0).unwrap();
    let described: [(&[u8], &str); 5] = [
        (&WRITE, "4:00001/WORD = 7"),
        (&WRITE_FLOAT, "4:00101/FLOAT_LH (Level) = 12.5"),
        (&[6, 0, 101, 0x42, 0x48], "4:00102/WORD = 16968, so 4:00101/FLOAT_LH (Level) = 50"),
        (&[5, 0, 254, 0xFF, 0], "0:00255/DQ (Pump ) = 1"),
        (&[6, 0, 1, 0, 9], "4:00002/WORD = 9, but it is held at 3"),
    ];
    for (request, line) in described {
        assert_eq!(server.answer(request).writes, [line]);
    }
}

#[test]
fn the_longest_description_fits_in_a_message() {
    let mut server = Server::of("10 REM\n");
    for address in 1..=125 {
        let coil = register(&format!("0:{address}"));
        server.registers.set_label(coil, &"🚰".repeat(1000), "");
    }
    let answer = server.answer(&[&[15, 0, 0, 0x07, 0xB0, 246], &[0xFF; 246][..]].concat());
    assert_eq!(answer.writes.last().unwrap(), "1843 more");
    assert!(encode_answer(&answer).len() < bridge::LONGEST_MESSAGE);
}

#[test]
fn a_code_forgives_slips_of_typing_and_leads_only_to_loopback() {
    let code = PairingCode::new(40123, [0, 1, 10, 31, 32, 33, 254, 20]);
    assert_eq!([code.to_string(), code.url()], ["40123-01AZ-01YM", "ws://127.0.0.1:40123/"]);
    let check = |text: &str| text.parse::<PairingCode>().ok().map(|typed| code.check(&typed.greeting()));
    for text in [" 40123-olaz-oiym\n", "4012301AZ01YM"] {
        assert_eq!(check(text), Some(Ok(())));
    }
    for text in ["40123-01AZ-01YN", "40124-01AZ-01YM"] {
        assert_eq!(check(text), Some(Err(Refusal::WrongCode)));
    }
    for text in ["", "01AZ-01YM", "0-01AZ-01YM", "65536-01AZ-01YM", "1@host-01AZ-01YM", "40123-é1AZ-01Y"] {
        assert_eq!(check(text), None, "{text}");
    }
}
