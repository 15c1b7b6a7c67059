//! Debugging a structured program: its calls, their variables, and the prompt in a pause.

use crate::support::TestHost;
use goto10_engine::{Breakpoint, Pause, Shell, Step, Stop, check_condition_in};
use goto10_syntax::QBASIC;

const PROGRAM: &str = "TYPE Place
    x AS INTEGER
    tag AS STRING * 2
END TYPE
DIM SHARED calls, marks(1 TO 2) AS Place
DIM home AS Place
home.x = 5
PRINT 100 + Total%(2, home, marks()) * 10
PRINT home.x
FUNCTION Total% (depth%, spot AS Place, all() AS Place)
    DIM own(depth%)
    own(0) = depth% * 1.5: calls = calls + 1
    IF depth% = 0 THEN
        spot.x = spot.x + 1
    ELSE
        Total% = depth% + Total%(depth% - 1, spot, all())
    END IF
END FUNCTION";

struct Debugging(Shell, TestHost);

impl Debugging {
    fn paused_at(line: u32, condition: &str) -> Self {
        let (mut shell, mut host) = (Shell::new(|_| &QBASIC), TestHost::default());
        shell.debugger.set_breakpoints(vec![Breakpoint { line, condition: condition.to_owned() }]);
        shell.start(PROGRAM, &QBASIC, &mut host);
        assert_eq!(shell.run(&mut host, 1000), Stop::Paused(Pause::Breakpoint));
        shell.debugger.set_breakpoints(Vec::new());
        Self(shell, host)
    }

    /// The rows at which some steps pause.
    fn steps(&mut self, step: Step, count: usize) -> Vec<u32> {
        let mut row = || {
            self.0.debugger.step(step, self.0.vm().unwrap().depth());
            assert_eq!(self.0.run(&mut self.1, 1000), Stop::Paused(Pause::Step));
            self.0.current_line().unwrap()
        };
        (0..count).map(|_| row()).collect()
    }

    fn members(&self, frame: usize, path: &[usize]) -> Vec<String> {
        let (members, total) = self.0.vm().unwrap().members(frame, path, 0, 100);
        assert_eq!(members.len(), total);
        members.iter().map(|member| format!("{}: {}", member.name, member.value)).collect()
    }

    /// Types some lines, and gives all that has been printed, with each error's message in brackets.
    fn typing(&mut self, lines: &[&str]) -> &str {
        for line in lines {
            self.0.enter(line);
            if let Stop::Failed(error) = self.0.run(&mut self.1, 1000) {
                self.1.output += &format!("[{}]", error.message);
            }
        }
        &self.1.output
    }
}

#[test]
fn steps_go_into_over_and_out_of_calls() {
    assert_eq!(Debugging::paused_at(8, "").steps(Step::Into, 7), [11, 12, 12, 13, 16, 11, 12]);
    assert_eq!(Debugging::paused_at(7, "").steps(Step::Over, 2), [8, 9]);
    assert_eq!(Debugging::paused_at(16, "").steps(Step::Over, 2), [18, 9]);
    assert_eq!(Debugging::paused_at(14, "").steps(Step::Out, 3), [18, 18, 9]);
}

#[test]
fn a_step_does_not_stop_at_a_branch_that_is_not_tried() {
    assert_eq!(Debugging::paused_at(14, "").steps(Step::Into, 1), [18]);
}

#[test]
fn each_frame_of_a_recursion_shows_its_own_variables() {
    let run = Debugging::paused_at(14, "");
    let stack: Vec<_> = run.0.vm().unwrap().call_stack().map(|it| (it.name, it.statement.line)).collect();
    assert_eq!(
        stack,
        [("Total%", 14), ("Total%", 16), ("Total%", 16), ("Main program", 8)].map(|(a, b)| (a.to_owned(), b))
    );
    let spot = "spot: x = 5, tag = \"  \"";
    assert_eq!(
        run.members(0, &[]),
        ["depth%: 0", spot, "all(1 TO 2): 2 × Place", "own(0 TO 0): 0", "Total%: 0", "calls: 3"]
    );
    assert_eq!(
        run.members(1, &[])[..4],
        ["depth%: 1", spot, "all(1 TO 2): 2 × Place", "own(0 TO 1): 1.5, 0"]
    );
    assert_eq!(run.members(2, &[3]), ["(0): 3", "(1): 0", "(2): 0"]);
    assert_eq!(run.members(3, &[]), ["calls: 3", "marks(1 TO 2): 2 × Place", "home: x = 5, tag = \"  \""]);
    assert_eq!(run.members(0, &[2, 1]), ["x: 0", "tag: \"  \""]);
}

#[test]
fn a_value_is_set_wherever_it_really_is() {
    let mut run = Debugging::paused_at(14, "");
    let (vm, ..) = run.0.run_to_inspect().unwrap();
    vm.assign_member(0, &[1, 0], "40").unwrap();
    vm.assign_member(1, &[2, 1, 1], "\"abc\"").unwrap();
    vm.assign_member(2, &[3, 1], "7").unwrap();
    assert_eq!(vm.assign_member(0, &[0], "40000").unwrap_err().to_string(), "`40000` is too large");
    assert!(vm.assign_member(0, &[1], "1").is_err() && vm.assign_member(0, &[99], "1").is_err());
    assert_eq!(run.members(3, &[1, 1]), ["x: 0", "tag: \"ab\""]);
    assert_eq!((run.members(2, &[3])[1].as_str(), run.members(1, &[3])[1].as_str()), ("(1): 7", "(1): 0"));
    assert_eq!(run.typing(&["CONT"]), " 130 \n 41 \n");
}

#[test]
fn a_condition_sees_the_locals_of_its_procedure() {
    let run = Debugging::paused_at(13, "own(0) = 1.5 AND spot.x = 5 AND calls = 2");
    assert_eq!(run.members(0, &[])[0], "depth%: 1");
    assert_eq!(check_condition_in(PROGRAM, &QBASIC, "all(1).x = 0", Some(13)), Ok(()));
    assert!(check_condition_in(PROGRAM, &QBASIC, "all(1).x = 0", Some(7)).unwrap_err().contains("no record"));
    let call = check_condition_in(PROGRAM, &QBASIC, "Total%(1, home, marks())", Some(7));
    assert!(call.unwrap_err().contains("cannot call"));
}

#[test]
fn the_prompt_runs_statements_in_the_paused_procedure() {
    let typed = [
        "PRINT depth%; spot.x; UBOUND(own); calls",
        "FOR n = 1 TO 2: spot.x = spot.x * 2: NEXT",
        "DIM extra AS Place: extra.x = 3",
        "PRINT Total%(1, extra, all()); extra.x; depth%",
        "PRINT 1 / 0",
        "NEXT",
        "CONT",
    ];
    let errors = "[Division by zero: the number to divide by is 0][NEXT without FOR: no FOR is open here]";
    assert_eq!(
        Debugging::paused_at(14, "").typing(&typed),
        format!(" 0  5  0  3 \n 1  4  0 \n{errors} 130 \n 21 \n")
    );
}

#[test]
fn an_edit_keeps_the_variables_and_ends_the_stopped_run() {
    let mut run = Debugging::paused_at(14, "");
    run.0.set_source(&format!("' one more row\n{PROGRAM}"));
    assert_eq!(run.typing(&["CONT", "PRINT calls; home.x"]), " 3  5 \n");
    assert!(run.1.notices.concat().contains("edited"), "{:?}", run.1.notices);
}

#[test]
fn a_typed_number_does_not_change_a_program_that_has_none() {
    let mut run = Debugging::paused_at(14, "");
    assert!(run.typing(&["7 PRINT", "7"]).contains("change it in the editor"));
    assert_eq!(run.0.source(), PROGRAM);
    assert!(run.typing(&["LIST 13-14"]).ends_with("    IF depth% = 0 THEN\n        spot.x = spot.x + 1\n"));
}
