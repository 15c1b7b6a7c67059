//! A run stops when its budget says so, and can go on.

use crate::support::{TestHost, start};
use goto10_engine::{Stop, Vm};
use goto10_syntax::MINIBASIC;

fn line(vm: &Vm) -> u32 {
    vm.current_statement().unwrap().line
}

#[test]
fn a_budget_of_one_runs_one_statement() {
    let mut vm = start(
        &MINIBASIC,
        "10 FOR i = 1 TO 2\n20 REM\n30 IF i = 2 THEN 50\n40 PRINT i\n50 NEXT i\n60 PRINT 0",
    );
    let mut lines = vec![line(&vm)];
    while vm.run(&mut TestHost::default(), 1) == Stop::Running {
        lines.push(line(&vm));
    }
    assert_eq!(lines, [10, 30, 40, 50, 30, 50, 60]);
    assert_eq!(vm.statements_run(), 7);
}

#[test]
fn an_endless_loop_spends_exactly_its_budget() {
    let mut vm = start(&MINIBASIC, "10 LET n = n + 1\n20 GOTO 10");
    assert_eq!(vm.run(&mut TestHost::default(), 1001), Stop::Running);
    assert_eq!((vm.statements_run(), line(&vm)), (1001, 20));
    assert_eq!(vm.variables().next().unwrap().value, "501");
}

#[test]
fn bulk_work_is_charged_by_size() {
    for statement in [
        "LET s$ = STRING$(\"x\", 100000)",
        "DIM a(1 + 100000 * RND(2))",
        "LET n = INSTR(big$, \"y\", 1)",
        "IF big$ < big$ THEN 20",
        &format!("LET n = 1{}", "+1".repeat(20_000)),
    ] {
        let mut vm =
            start(&MINIBASIC, &format!("10 LET big$ = STRING$(\"x\", 100000)\n20 {statement}\n30 GOTO 20"));
        assert_eq!(vm.run(&mut TestHost::default(), 10_000), Stop::Running);
        assert!(vm.statements_run() < 50, "{statement:.40}");
    }
}

#[test]
fn a_huge_print_goes_out_in_parts() {
    let (mut vm, mut host) = (start(&MINIBASIC, "10 PRINT STRING$(\"xé\", 500000);"), TestHost::default());
    let mut stop = Stop::Running;
    while stop == Stop::Running {
        let before = host.output.len();
        stop = vm.run(&mut host, 10);
        assert!(host.output.len() - before < 20_000);
    }
    assert!(host.output == "xé".repeat(500_000));
}

#[test]
fn input_waits_for_the_host_and_a_finished_run_stays_finished() {
    let mut vm = start(&MINIBASIC, "10 INPUT n\n20 PRINT n");
    let mut host = TestHost { input_open: true, ..TestHost::default() };
    for typed in ["", "no number\n"] {
        host.input.extend(typed.chars());
        assert_eq!(vm.run(&mut host, 100), Stop::WantsLine);
    }
    host.input.extend("7\n".chars());
    assert_eq!([vm.run(&mut host, 100), vm.run(&mut host, 100)], [Stop::Done, Stop::Done]);
    assert_eq!(host.output, "7\n");
}

#[test]
fn a_budget_is_exact_in_a_long_program_without_jumps() {
    let source: String =
        (1..=2000).map(|line| format!("{line} X=X+1\n")).chain(["9000 GOTO 1".to_owned()]).collect();
    let (mut vm, mut host) = (start(&goto10_syntax::MICROSOFT, &source), TestHost::default());
    let mut total = 0;
    for budget in [2001, 257, 258, 700, 5000] {
        vm.run(&mut host, budget);
        total += budget;
        assert_eq!(vm.statements_run(), total);
    }
}
