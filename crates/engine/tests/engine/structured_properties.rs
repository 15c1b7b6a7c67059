//! What holds for any structured program.

use crate::support::{TestHost, start};
use goto10_engine::{Breakpoint, Debugger, Shell, Step, Stop, Vm};
use goto10_syntax::{QBASIC, parse};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Every procedure has the same names as the main program: some as parameters, some as locals and some shared.
const DECLARATIONS: &str = "TYPE Pair\nx AS INTEGER\ny AS DOUBLE\ntag AS STRING * 3\nEND TYPE
DIM SHARED g AS LONG, fuel, table(-1 TO 2, 3), crowd(3) AS Pair\nDIM list(3), p AS Pair\nON ERROR GOTO Failed\n";
const HEADERS: [(&str, &str); 3] = [
    ("SUB Work (n%, list(), p AS Pair)", "END SUB"),
    ("FUNCTION Value (x, s$)\nDIM list(3), p AS Pair", "Value = x + n%\nEND FUNCTION"),
    (
        "FUNCTION Word$ (g AS LONG) STATIC\nDIM list(3), p AS Pair",
        "Word$ = LEFT$(s$, 2) + HEX$(g)\nEND FUNCTION",
    ),
];

/// Values at which the inner loop must give way, and calls that change what they are given.
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "x", "n%", "g", "i", "0", "1", "2", "3", "-1", "2.5", "32767", "100000", "1E30", "list(i)", "table(1, n%)", "p.x",
    "p.y", "crowd(i).y", "LEN(s$)", "(x < n%)", "(-n%)", "RND", "Value(x, s$)", "Value(list(1), p.tag)",
    "Value((g), Word$(g))",
];

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "x = @ + @", "n% = @ - @", "g = @ * @", "p.y = @ / @", "p.x = @ \\ @", "g = @ MOD @ XOR @", "n% = @ AND NOT @",
    "list(@) = @", "table(@, @) = @", "crowd(@) = p", "SWAP p, crowd(@)", "SWAP x, list(@)", "p.tag = s$",
    "s$ = RIGHT$(s$ + Word$(g), 5)", "PRINT @; p.tag; @", "PRINT USING \"##.#\"; @; @", "Work n%, list(), p",
    "Work p.x, list(), crowd(@)", "Work (@), list(), p", "x = Value(list(@), crowd(@).tag)", "IF @ > @ THEN x = @ ELSE n% = @", "ERASE list",
];

#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "IF @ < @ THEN\n#\nELSEIF @ THEN\n#\nELSE\nx = 1\nEND IF",
    "FOR i = @ TO @ STEP @\n#\nIF @ > 2 THEN EXIT FOR\n#\nNEXT",
    "FOR n% = 0 TO 3\n#\n#\nNEXT n%",
    "FOR g = 3 TO 0 STEP -1\n#\nNEXT\n#",
    "DO\n#\nIF @ THEN EXIT DO\n#\nLOOP UNTIL @ >= @",
    "SELECT CASE @\nCASE 0, 2 TO @\n#\nCASE IS > @\n#\nEND SELECT",
];

fn filled(forms: &'static [&'static str]) -> impl Strategy<Value = String> {
    (select(forms), prop::collection::vec(select(VALUES), 4)).prop_map(|(form, values)| {
        values.iter().fold(form.to_owned(), |text, value| text.replacen('@', value, 1))
    })
}

fn body() -> impl Strategy<Value = String> {
    let statement = filled(STATEMENTS).prop_recursive(2, 8, 2, |inner| {
        (filled(BLOCKS), inner.clone(), inner).prop_map(|(block, a, b)| {
            block.replacen("\n#", &format!("\n{a}"), 1).replacen("\n#", &format!("\n{b}"), 1)
        })
    });
    prop::collection::vec(statement, 1..4).prop_map(|statements| statements.join("\n"))
}

/// A program that goes round for ever, and whose recursion is bounded by `fuel`.
fn program() -> impl Strategy<Value = String> {
    (body(), [body(), body(), body()]).prop_map(|(main, bodies)| {
        let procedure = |((first, last), body): ((&str, &str), String)| {
            let exit = last.rsplit("END").next().unwrap();
            format!("{first}\nfuel = fuel - 1: IF fuel < 0 THEN EXIT{exit}\n{body}\n{last}\n")
        };
        let procedures: String = HEADERS.into_iter().zip(bodies).map(procedure).collect();
        format!("{DECLARATIONS}DO\nfuel = 12\n{main}\nLOOP\nFailed: PRINT ERR;: RESUME NEXT\n{procedures}")
    })
}

/// Everything that the debugger can show of a run, two levels deep.
fn everything(vm: &Vm) -> Vec<String> {
    let mut shown = Vec::new();
    for (frame, call) in vm.call_stack().enumerate() {
        shown.push(format!("{} at {}", call.name, call.statement.line));
        for (position, variable) in vm.members(frame, &[], 0, usize::MAX).0.into_iter().enumerate() {
            let inside = vm.members(frame, &[position], 0, usize::MAX).0;
            shown
                .extend([variable].into_iter().chain(inside).map(|it| format!("{} = {}", it.name, it.value)));
        }
    }
    shown
}

/// Runs a number of statements with `turn`, which is given the most that it may run.
fn run_for(
    statements: u64,
    source: &str,
    mut turn: impl FnMut(&mut Vm, &mut TestHost, u64) -> Stop,
) -> (String, Vec<String>) {
    let (mut vm, mut host) = (start(&QBASIC, source), TestHost::default());
    while vm.statements_run() < statements || !vm.is_between_statements() {
        let left = statements - vm.statements_run();
        let stop = turn(&mut vm, &mut host, left);
        assert!(stop.is_midway(), "{stop:?}");
    }
    (host.output, everything(&vm))
}

/// Keywords, names and marks in any order, over several rows that have a procedure and a record to misuse.
fn token_soup() -> impl Strategy<Value = String> {
    let keywords = QBASIC.vocabulary().into_iter().map(|keyword| keyword.name).collect::<Vec<_>>();
    let structure = "SUB|END SUB|FUNCTION|END FUNCTION|DEF FNa|END DEF|TYPE|END TYPE|IF a THEN|ELSE|END IF|SELECT CASE|CASE|\
        END SELECT|DO|LOOP|FOR a = 1 TO 2|NEXT|DIM|REDIM|SHARED|STATIC|CONST|AS|CALL|GOTO|EXIT SUB|SWAP|ERASE|LEN(|UBOUND(";
    let others =
        "( ) () , ; : = + - . .x _ ' # \"t\" é a a$ a( p p.x r( r() S F F( T k 0 1 1& &H \n \n \n \nL: L";
    let token = prop_oneof![
        1 => select(keywords),
        3 => select(structure.split('|').collect::<Vec<_>>()),
        6 => select(others.split(' ').collect::<Vec<_>>()),
    ];
    (prop::collection::vec((token, select(vec!["", " ", " "])), 0..10), 0..3usize).prop_map(|(tokens, place)| {
        let mut parts = [const { String::new() }; 3];
        parts[place] = tokens.into_iter().flat_map(|(token, gap)| [token, gap]).collect();
        let [in_type, in_main, in_sub] = parts;
        format!(
            "TYPE T\nx AS LONG\n{in_type}\nEND TYPE\nCONST k = 2\nDIM SHARED p AS T, r(2) AS T\n{in_main}\nS 1\n\
             SUB S (a)\n{in_sub}\nEND SUB\nFUNCTION F (b())\nEND FUNCTION"
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, cases: 150, ..ProptestConfig::default() })]

    #[test]
    fn neither_the_budget_nor_the_inner_loop_changes_anything(source in program(), small in 1..40u64, large in 257..3000u64) {
        prop_assert_eq!(parse(&source, &QBASIC).diagnostics, []);
        // A small budget keeps a run out of the inner loop.
        let run = |budget: u64| run_for(2000, &source, |vm, host, left| vm.run(host, budget.min(left)));
        prop_assert_eq!(run(small), run(large));
    }

    #[test]
    fn the_debugger_changes_nothing(source in program(), line in 10..40u32, budget in 1..40u64, step in select(vec![Step::Into, Step::Over, Step::Out])) {
        let mut debugger = Debugger::default();
        debugger.set_counting(true);
        debugger.set_breakpoints(vec![Breakpoint { line, condition: "RND * list(1) > p.x + unmade(1) OR s$ = p.tag".to_owned() }]);
        let watched = run_for(300, &source, |vm, host, left| {
            debugger.step(step, vm.depth());
            debugger.run(vm, &source, host, budget.min(left))
        });
        prop_assert_eq!(watched, run_for(300, &source, |vm, host, left| vm.run(host, left)));
    }

    #[test]
    fn a_line_typed_in_a_pause_changes_nothing_that_it_does_not_set(source in program(), pauses in prop::collection::vec(1..80u64, 3)) {
        let run = |typed: Option<&str>| {
            let (mut shell, mut host) = (Shell::new(|_| &QBASIC), TestHost::default());
            shell.start(&source, &QBASIC, &mut host);
            for &statements in &pauses {
                let until = shell.statements_run() + statements;
                while shell.statements_run() < until || !shell.is_between_statements() {
                    assert_eq!(shell.run(&mut host, until - shell.statements_run()), Stop::Running);
                }
                if let Some(line) = typed {
                    shell.enter(line);
                    assert_eq!(shell.run(&mut host, 1000), Stop::Done);
                    shell.go_on(&mut host);
                }
            }
            let mut shown = everything(shell.vm().unwrap());
            // A name that only the typed line mentions is listed in capitals.
            shown.retain(|it| !["TYPED", "X =", "N% =", "S$ ="].iter().any(|name| it.starts_with(name)));
            (host.output, shown)
        };
        prop_assert_eq!(run(Some("typed# = x * 1.25 + n% + p.y: typed$ = s$ + p.tag")), run(None));
    }

    #[test]
    fn any_text_runs_and_every_mark_is_inside_it(sources in prop::collection::vec(token_soup(), 20)) {
        for source in &sources {
            let tree = parse(source, &QBASIC);
            let mut diagnostics = tree.diagnostics;
            let mut vm = start(&QBASIC, source);
            if let Stop::Failed(error) = vm.run(&mut TestHost::default(), 300) {
                diagnostics.push(*error);
            }
            everything(&vm);
            let fixes = diagnostics.iter().filter_map(|it| Some(it.fix.as_ref()?.span));
            let mentions = tree.outline.symbols.iter().flat_map(|symbol| symbol.mentions.iter().copied());
            for span in diagnostics.iter().map(|it| it.span).chain(fixes).chain(mentions) {
                prop_assert!(source.get(span.range()).is_some(), "{}", source);
            }
        }
    }
}
