use crate::host::{OwnHost, output};
use goto10_engine::bytecode::{FIRST_DIRECT_LINE, GuardAction, Op, Pc, Program, Reg, StatementEntry};
use goto10_engine::{
    Breakpoint, Debugger, Files, Frame, MemoryFiles, Pause, Shell, Step, Stop, Variable, Vm, check_condition,
    compile, scramble,
};
use goto10_syntax::{DIALECTS, Fault, MICROSOFT, MINIBASIC, MINIMICRO, RDAC, parse};
use std::collections::BTreeMap;
use std::rc::Rc;

#[test]
fn a_program_runs_in_every_dialect() {
    for dialect in DIALECTS {
        let printed = output(dialect, "10 FOR I = 1 TO 3\n20 PRINT \"x\"\n30 NEXT I");
        assert_eq!(printed.as_deref(), Ok("x\nx\nx\n"), "{}", dialect.name);
    }
    assert!((0.0..1.0).contains(&scramble(7)));
}

#[test]
fn a_run_waits_for_input_and_reports_a_failure() {
    let program = compile(&parse("10 INPUT a\n20 PRINT 6 / a\n30 GOTO 10", &MINIBASIC), &MINIBASIC);
    let (mut vm, mut host) = (Vm::new(Rc::new(program), 1), OwnHost::default());
    let stop = vm.run(&mut host, 100);
    assert!(stop == Stop::WantsLine && stop.is_midway());
    assert_eq!(vm.current_statement().and_then(StatementEntry::number), Some(10));
    host.answers.extend(["3", "0"].map(String::from));
    let Stop::Failed(error) = vm.run(&mut host, 100) else { panic!("dividing by zero fails") };
    assert_eq!((error.fault, error.line), (Some(Fault::DivideByZero), Some(20)));
    assert_eq!((host.output.as_str(), vm.program().dialect.name), ("2\n", "minibasic"));
}

#[test]
fn a_program_reaches_the_hosts_files_and_speaker() {
    let mut host = OwnHost::default();
    host.run(
        &MINIMICRO,
        "10 OPEN 1, \"w\", \"out.txt\"\n20 PRINT# 1, \"kept\"\n30 CLOSE 1\n40 SOUND 440, 0.5",
    );
    assert_eq!(host.folder.0["out.txt"], b"kept\n");
    assert_eq!(host.tones[0].seconds, 0.5);

    let mut files = MemoryFiles::reserving("main.bas");
    assert!(files.save("main.bas", b"", true).is_err());
    assert_eq!(files.save("a/b.txt", b"1", true), Ok(()));
    assert!(files.take_changed() && files.all().eq([("a/b.txt", &b"1"[..])]));
}

#[test]
fn the_hosts_tripwires_pause_a_script() {
    let source = "10 RBPUT(4, 1, 5)\n20 RBPUT(4, 2, RBGET(4, 1) + 1)\n30 PRINT 0";
    let mut vm = Vm::new(Rc::new(compile(&parse(source, &RDAC), &RDAC)), 1);
    let mut host = OwnHost { watched: Some(2), ..OwnHost::default() };
    let pause = Pause::Written { register: "the watched one".to_owned(), line: Some(20) };
    assert_eq!(Debugger::default().run(&mut vm, source, &mut host, 100), Stop::Paused(pause));
    assert_eq!((host.registers[&2], host.lines_entered), (6.0, vec![10, 20]));
}

#[test]
fn the_shell_edits_runs_and_saves_a_program() {
    let (mut shell, mut host) = (Shell::new(|_| &MICROSOFT), OwnHost::default());
    for line in ["20 PRINT A", "10 A=4", "RUN", "PRINT A+1", "SAVE \"p.bas\"", "EDIT 10"] {
        shell.enter(line);
        assert_eq!(shell.run(&mut host, 1000), Stop::Done, "{line}");
    }
    assert_eq!((shell.source(), host.output.as_str()), ("10 A=4\n20 PRINT A\n", " 4 \n 5 \n"));
    assert_eq!((host.folder.0["p.bas"].as_slice(), host.saves), (shell.source().as_bytes(), 1));
    assert_eq!(host.answers, ["10 A=4"]);
    assert!(shell.take_edited() && !shell.take_erased() && !shell.is_busy() && !shell.can_continue());
    assert_eq!(shell.dialect(), &MICROSOFT);
}

#[test]
fn the_debugger_pauses_steps_and_inspects() {
    let source = "10 FOR I=1 TO 3\n20 GOSUB 50\n30 NEXT\n40 END\n50 PRINT I\n60 RETURN";
    let (mut shell, mut host) = (Shell::new(|_| &MICROSOFT), OwnHost::default());
    assert_eq!(check_condition(source, &MICROSOFT, "I=2"), Ok::<(), String>(()));
    shell.debugger.set_breakpoints(vec![Breakpoint { line: 50, condition: "I=2".to_owned() }]);
    shell.debugger.set_counting(true);
    shell.start(source, &MICROSOFT, &mut host);
    assert_eq!(shell.run(&mut host, 1000), Stop::Paused(Pause::Breakpoint));

    let (vm, _, _) = shell.run_to_inspect().unwrap();
    let Variable { name, value, .. } = vm.variables().next().unwrap();
    let Frame { statement, .. } = vm.gosubs().next().unwrap();
    assert_eq!((name.as_str(), value.as_str(), statement.line, vm.loops().len()), ("I", "2", 20, 1));
    assert_eq!(vm.assign("I", None, "7"), Ok::<(), String>(()));

    let depth = vm.depth();
    shell.debugger.step(Step::Out, depth);
    assert_eq!((shell.run(&mut host, 1000), shell.current_line()), (Stop::Paused(Pause::Step), Some(30)));
    assert_eq!((shell.run(&mut host, 1000), host.output.as_str()), (Stop::Done, " 1 \n 7 \n"));
    assert_eq!(BTreeMap::from_iter(shell.debugger.counts())[&50], 2);
}

#[test]
fn another_back_end_can_read_the_bytecode() {
    let source = "10 INPUT a\n20 LET b = a * 3\n30 GOTO 50\n40 LET b = 0\n50 LET b = b + a";
    let program: Program = compile(&parse(source, &MINIBASIC), &MINIBASIC);
    let b: Reg = program.variables.iter().find(|slot| slot.name == "b").unwrap().register;
    assert_eq!(program.number_name(b), "b");
    assert!(program.code.iter().any(|op| matches!(*op, Op::Multiply { to, .. } if to == b)));
    let target: Pc = program.line_start(50).unwrap();
    assert!(program.code.contains(&Op::Jump { target }) && program.numbers.contains(&3.0));
    assert_eq!(program.line_start(20), Some(program.lines[1].start));
    assert_eq!(program.spans.len(), program.code.len());
    assert!(program.statements[0].line < FIRST_DIRECT_LINE);
    assert!(program.guards.iter().any(|guard| guard.action == GuardAction::Create));
    assert!(!program.is_random() && !program.reads_keys() && !program.makes_sound());
}
