//! A person who types at a screen, before, during and after a run.

use crate::support::machine;
use goto10_engine::Step;
use goto10_session::{Machine, State, Viewer};
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
struct Transcript(String);

impl Viewer for Transcript {
    fn printed(&mut self, text: &str) {
        self.0 += text;
    }

    fn notice(&mut self, text: &str) {
        self.0 += &format!("[{text}]\n");
    }

    fn command(&mut self, line: &str) {
        self.0 += &format!("> {line}\n");
    }

    fn cleared(&mut self) {
        self.0.clear();
    }
}

fn attended(dialect: &str, source: &str) -> (Machine, Rc<RefCell<Transcript>>) {
    let (mut machine, transcript) = (machine(dialect, source), Rc::new(RefCell::new(Transcript::default())));
    machine.host.viewer = Some(transcript.clone());
    (machine, transcript)
}

fn work(machine: &mut Machine) {
    while machine.run(100).is_some() || *machine.session.state() == State::Running {}
}

#[test]
fn a_line_typed_ahead_is_shown_when_it_is_read_and_one_too_many_is_dropped() {
    let (mut machine, transcript) = attended("microsoft", "10 PRINT \"hi\":INPUT A:PRINT A\n");
    assert!(!machine.type_lines("5\nNEW\n"));
    work(&mut machine);
    assert!(machine.type_lines("PRINT A+1"));
    work(&mut machine);
    assert_eq!(transcript.borrow().0, "hi\n? 5\n 5 \n> PRINT A+1\n 6 \n");
    assert!(machine.session.shell.source().starts_with("10 PRINT"));
}

#[test]
fn pasted_lines_are_commands_or_answers_as_each_is_wanted() {
    let (mut machine, transcript) = attended("microsoft", "");
    work(&mut machine);
    machine.type_lines("10 INPUT A\nRUN\n7\nPRINT A\n");
    work(&mut machine);
    assert_eq!(transcript.borrow().0, "> 10 INPUT A\n> RUN\n? 7\n> PRINT A\n 7 \n");
}

#[test]
fn a_pause_goes_on_after_a_command_even_if_the_command_fails() {
    let (mut machine, transcript) = attended("microsoft", "10 A=1\n20 PRINT A\n");
    for _ in 0..2 {
        machine.session.step(Step::Into, &mut machine.host);
        machine.run(100);
    }
    for command in ["A=9", "PRINT SQR(-1)"] {
        machine.type_lines(command);
        work(&mut machine);
        assert!(matches!(machine.session.state(), State::Paused(_)), "{command}");
    }
    machine.session.proceed(&mut machine.host);
    work(&mut machine);
    assert!(transcript.borrow().0.ends_with("\n 9 \n"), "{}", transcript.borrow().0);
}

#[test]
fn stop_drops_what_was_typed_ahead() {
    let (mut machine, transcript) = attended("microsoft", "10 GOTO 10\n");
    machine.run(100);
    machine.type_lines("NEW\n");
    assert_eq!(machine.stop().unwrap().line, Some(10));
    machine.type_lines("PRINT 1");
    work(&mut machine);
    assert_eq!(transcript.borrow().0, "> PRINT 1\n 1 \n");
}

#[test]
fn get_takes_a_key_that_is_pressed_or_a_line_that_is_typed() {
    let (mut machine, transcript) = attended("minimicro", "10 GET A$:GET B$:PRINT A$;B$\n");
    work(&mut machine);
    assert!(machine.press_keys("x"));
    work(&mut machine);
    machine.type_lines("y");
    work(&mut machine);
    assert_eq!((&*transcript.borrow().0, machine.session.state()), ("xy\n", &State::Done));
}
