use crate::support::TestHost;
use goto10_engine::{Breakpoint, Pause, Shell, Step, Stop, check_condition};
use goto10_syntax::{DIALECTS, Dialect, MICROSOFT};
use std::collections::BTreeMap;

struct Debugging(Shell, TestHost);

impl Debugging {
    fn new(dialect: &'static Dialect, program: &str, breakpoints: &[(u32, &str)]) -> Self {
        let (mut shell, mut host) = (Shell::new(move |_| dialect), TestHost::default());
        let breakpoints =
            breakpoints.iter().map(|&(line, text)| Breakpoint { line, condition: text.to_owned() });
        shell.debugger.set_breakpoints(breakpoints.collect());
        shell.start(&program.replace(" / ", "\n"), dialect, &mut host);
        Self(shell, host)
    }

    fn run(&mut self) -> Stop {
        self.0.run(&mut self.1, 1_000_000)
    }

    /// The statement that it pauses before.
    fn step(&mut self, step: Step) -> &str {
        let depth = self.0.vm().unwrap().depth();
        self.0.debugger.step(step, depth);
        assert!(matches!(self.run(), Stop::Paused(_)));
        &self.0.text()[self.0.current_statement().unwrap().span.range()]
    }

    fn variables(&self) -> String {
        let all =
            self.0.vm().unwrap().variables().map(|it| format!("{}{}={}", it.name, it.subscripts, it.value));
        all.collect::<Vec<_>>().join(" ").to_uppercase()
    }
}

#[test]
fn a_conditional_breakpoint_pauses_in_every_dialect() {
    for dialect in DIALECTS {
        let line = |row| if dialect.counts_rows() { row } else { row * 10 };
        let mut run = Debugging::new(
            dialect,
            "10 FOR I = 1 TO 9 / 20 REM / 30 PRINT \"x\" / 40 NEXT I",
            &[(line(2), "(I = 3) OR (I > 8)")],
        );
        for expected in ["I=3", "I=9"] {
            assert_eq!(run.run(), Stop::Paused(Pause::Breakpoint), "{}", dialect.name);
            assert!(run.variables().contains(expected) && run.0.current_line() == Some(line(3)));
        }
        assert_eq!((run.run(), run.1.output), (Stop::Done, "x\n".repeat(9)));
        assert!(
            check_condition("10 REM", dialect, "1 <").is_err()
                && check_condition("10 REM", dialect, "1 < 2 THEN 5").is_err()
        );
    }
}

#[test]
fn a_condition_changes_nothing_and_says_when_it_fails() {
    let program = "10 DEF FNA(X)=X*2 / 20 A$=\"s\" / 30 DIM B(20):PRINT RND(1);A$";
    let [watched, plain] = ["RND(1)+B(1)+1/0<FNA(0) OR A$<>\"s\"", "0"].map(|condition| {
        let mut run = Debugging::new(&MICROSOFT, program, &[(30, condition)]);
        (run.run(), run.1.output)
    });
    assert_eq!(watched, plain);
    let stop = Debugging::new(&MICROSOFT, program, &[(30, "SQR(-1)")]).run();
    assert!(matches!(stop, Stop::Paused(Pause::BadCondition(cause)) if cause.contains("Illegal")));
}

#[test]
fn steps_go_into_over_and_out_of_subroutines() {
    let program =
        "10 GOSUB 30:GOSUB 30:PRINT 1 / 20 END / 30 FOR I=9 TO 1 STEP -4:GOSUB 40:NEXT:RETURN / 40 RETURN";
    let mut run = Debugging::new(&MICROSOFT, program, &[]);
    assert_eq!(run.step(Step::Into), "GOSUB 30");
    assert_eq!(run.step(Step::Over), "GOSUB 30");
    assert_eq!(
        [Step::Into; 3].map(|step| run.step(step).to_owned()),
        ["FOR I=9 TO 1 STEP -4", "GOSUB 40", "RETURN"]
    );
    let vm = run.0.vm().unwrap();
    assert_eq!(vm.gosubs().map(|frame| frame.statement.line).collect::<Vec<_>>(), [30, 10]);
    assert_eq!(vm.loops().map(|frame| frame.progress.unwrap()).collect::<Vec<_>>(), ["I = 9 to 1 step -4"]);
    assert_eq!([Step::Out; 2].map(|step| run.step(step).to_owned()), ["NEXT", "PRINT 1"]);
}

#[test]
fn variables_and_elements_can_be_changed_within_the_rules() {
    let program = "10 DIM G(1,2):G(1,0)=7:X=.1:N%=1:A$=\"\" / 20 PRINT G(0,2);X;A$";
    let mut run = Debugging::new(&MICROSOFT, program, &[(20, "")]);
    run.run();
    assert_eq!(run.variables(), "X=0.1 N%=1 A$=\"\" G(1, 2)=0, 0, 0, 7, 0, 0");
    let vm = run.0.run_to_inspect().unwrap().0;
    assert_eq!(vm.elements("G", 3).next().unwrap().subscripts, "(1, 0)");
    for (name, position, value) in [("G", Some(2), "5"), ("X", None, "2"), ("A$", None, "\"hi\"")] {
        assert_eq!(vm.assign(name, position, value), Ok(()));
    }
    for (name, position, value) in
        [("G", Some(6), "5"), ("X", None, "two"), ("N%", None, "1e9"), ("A$", None, &"x".repeat(256))]
    {
        assert!(vm.assign(name, position, value).is_err(), "{name}");
    }
    assert_eq!((run.run(), run.1.output.as_str()), (Stop::Done, " 5  2 hi\n"));
}

#[test]
fn lines_are_counted_and_continue_does_not_pause_twice() {
    let mut run = Debugging::new(&MICROSOFT, "10 FOR I=1 TO 3 / 20 X=1:Y=2 / 30 NEXT / 40 END", &[(40, "")]);
    run.0.debugger.set_counting(true);
    run.run();
    for line in ["PRINT I", "CONTINUE"] {
        run.0.enter(line);
        assert_eq!(run.run(), Stop::Done);
    }
    assert_eq!(BTreeMap::from_iter(run.0.debugger.counts()), [(10, 1), (20, 3), (30, 3), (40, 1)].into());
}
