//! A program that runs with nobody watching.

use crate::support::machine;
use goto10_engine::Step;
use goto10_session::{Event, Interruption, State};

#[test]
fn the_output_is_the_same_at_any_budget() {
    for budget in [1, 2, 7, 1000] {
        let mut machine = machine("microsoft", "10 FOR I=1 TO 3:INPUT A$:PRINT A$;I:NEXT\n");
        machine.queue_input("a\nb\nc\n");
        while machine.step(budget) == State::Running {}
        assert_eq!(machine.host.output.take(), "?a 1 \n?b 2 \n?c 3 \n", "{budget}");
    }
}

#[test]
fn input_that_has_ended_is_an_error_and_the_error_stays() {
    let mut machine = machine("microsoft", "10 INPUT A\n");
    assert_eq!(machine.step(100), State::WantsLine);
    machine.host.input.end();
    for _ in 0..2 {
        assert!(matches!(machine.step(100), State::Failed(error) if error.line == Some(10)));
    }
}

#[test]
fn after_a_halt_the_lines_of_input_are_commands_until_one_fails() {
    let mut machine = machine("tinycat", "10 LET A=6\n20 STOP\n30 PRINT A\n");
    assert_eq!(machine.step(100), State::WantsLine);
    machine.queue_input("LET A=A*7\nCONTINUE\nGOTO 99\nPRINT 1\n");
    assert!(matches!(machine.step(100), State::Failed(_)));
    assert!(matches!(machine.step(100), State::Failed(_)));
    assert_eq!(machine.host.output.take().trim(), "42");
}

#[test]
fn a_step_limit_allows_exactly_so_many_statements() {
    for (most, event) in [(3, Event::Finished), (2, Event::OutOfSteps)] {
        let mut machine = machine("microsoft", "10 A=1\n20 A=2\n30 A=3\n");
        machine.session.max_steps = Some(most);
        assert_eq!((0..10).find_map(|_| machine.run(1)), Some(event));
    }
}

#[test]
fn an_interrupt_lets_a_half_done_statement_finish_so_that_nothing_is_printed_twice() {
    let source = "10 A$=\"0123456789\":FOR I=1 TO 14:A$=A$+A$:NEXT\n20 PRINT \"x\";A$\n30 PRINT \"end\"\n";
    let mut machine = machine("minimicro", source);
    while machine.host.output.as_str().is_empty() {
        machine.run(1);
    }
    assert!(machine.host.output.as_str().len() < 163_840, "the PRINT must be half done");
    assert_eq!(machine.stop(), Some(Interruption { line: Some(30), ending: None }));
    assert_eq!((machine.host.output.take().len(), machine.session.state()), (163_842, &State::Idle));
    assert_eq!(machine.stop(), None);
}

#[test]
fn a_step_pauses_before_each_statement() {
    let mut machine = machine("microsoft", "10 PRINT 1\n20 PRINT 2\n");
    for (line, printed) in [(10, ""), (20, " 1 \n")] {
        machine.session.step(Step::Into, &mut machine.host);
        machine.run(100);
        assert!(matches!(machine.session.state(), State::Paused(_)));
        assert_eq!(
            (machine.session.shell.current_line(), &*machine.host.output.take()),
            (Some(line), printed)
        );
    }
}

#[test]
fn a_scanned_script_runs_again_on_the_same_registers_until_scanning_ends() {
    let mut machine = machine("rdac", "10 RBPUT(4, 1, RBGET(4, 1) + 1)\n");
    machine.session.set_scanning(true);
    for _ in 0..3 {
        machine.session.proceed(&mut machine.host);
        assert_eq!((machine.run(100), machine.session.state()), (None, &State::BetweenScans));
    }
    machine.session.set_scanning(false);
    assert_eq!(machine.session.state(), &State::Done);
    assert_eq!(machine.host.registers.bank.get(crate::support::register("4:1")), 3.0);
}
