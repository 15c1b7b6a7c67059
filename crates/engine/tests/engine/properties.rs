//! What holds for any program.

use crate::support::{TestHost, prints, start};
use goto10_engine::Stop;
use goto10_syntax::{DIALECTS, MINIBASIC, RDAC, parse};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// An expression in full brackets, and its value.
fn arithmetic() -> impl Strategy<Value = (String, f64)> {
    let leaf = prop_oneof![
        (0..9).prop_map(|n: i32| (n.to_string(), f64::from(n))),
        select(vec![("x", 3.0), ("a(2)", -5.0)]).prop_map(|(text, value)| (text.to_owned(), value)),
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        (inner.clone(), 0..4, inner).prop_map(|((left, a), op, (right, b))| match op {
            0 => (format!("({left} + {right})"), a + b),
            1 => (format!("({left} - {right})"), a - b),
            2 => (format!("({left} * {right})"), a * b),
            _ => (format!("ABS(-{left})"), a.abs()),
        })
    })
}

fn program() -> impl Strategy<Value = String> {
    let statement = (0..8, arithmetic(), 3..14).prop_map(|(kind, (value, _), line)| match kind {
        0 => format!("LET x = {value} MOD 7"),
        1 => format!("PRINT {value}, s$, RND(9);"),
        2 => format!("IF {value} > x THEN {line}"),
        3 => format!("FOR i = 1 TO {value} MOD 4"),
        4 => "NEXT i".to_owned(),
        5 => "LET s$ = RIGHT$(STRING$(s$ + STR$(x), 300), 9)".to_owned(),
        6 => format!("GOTO {line} + 0"),
        _ => "REM".to_owned(),
    });
    prop::collection::vec(statement, 11).prop_map(|statements| {
        let lines = (3..).zip(statements).map(|(number, statement)| format!("{number} {statement}\n"));
        format!("0 LET s$ = \"\"\n1 LET x = 3\n2 DIM a(2)\n{}", lines.collect::<String>())
    })
}

/// Keywords and punctuation in any order, which gets further into the parser than noise does.
fn token_soup() -> impl Strategy<Value = String> {
    let keywords = DIALECTS.iter().flat_map(|dialect| dialect.vocabulary()).map(|keyword| keyword.name);
    let others =
        "( ) ( ) () , , ; : = = < > + - * / ! [ ] \" “ é \"t\" a a$ a( 0 1 10 1e99 . \n \n10 \n20".split(' ');
    let token = prop_oneof![select(keywords.collect::<Vec<_>>()), select(others.collect::<Vec<_>>())];
    prop::collection::vec((token, select(vec!["", " "])), 0..14)
        .prop_map(|tokens| tokens.into_iter().fold("5 ".to_owned(), |text, (token, gap)| text + token + gap))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, cases: 500, ..ProptestConfig::default() })]

    #[test]
    fn compiled_arithmetic_agrees_with_rust((text, value) in arithmetic()) {
        let source = format!("1 LET x = 3\n2 DIM a(2) = 0, -5\n3 LET x = {text}\n4 PRINT ABS(x - {value})");
        prints(&MINIBASIC, &source, "0\n");
    }

    #[test]
    fn the_budget_changes_nothing(source in program(), budget in 1..40u64) {
        let run = |budget: u64| {
            let (mut vm, mut host) = (start(&RDAC, &source), TestHost::default());
            loop {
                let stop = vm.run(&mut host, budget.min(300 - vm.statements_run()));
                if stop != Stop::Running || (vm.statements_run() == 300 && vm.is_between_statements()) {
                    return (stop, host.output, vm.statements_run(), vm.variables().collect::<Vec<_>>());
                }
            }
        };
        prop_assert_eq!(run(budget), run(u64::MAX));
    }

    #[test]
    fn any_text_runs_and_every_mark_is_inside_it(sources in prop::collection::vec(prop_oneof![9 => token_soup(), 1 => any::<String>()], 8)) {
        for (source, dialect) in sources.iter().flat_map(|source| DIALECTS.iter().map(move |&dialect| (source, dialect))) {
            let mut diagnostics = parse(source, dialect).diagnostics;
            if let Stop::Failed(error) = start(dialect, source).run(&mut TestHost::default(), 200) {
                diagnostics.push(*error);
            }
            for diagnostic in diagnostics {
                prop_assert!(source.get(diagnostic.span.range()).is_some());
                prop_assert!(diagnostic.fix.is_none_or(|fix| source.get(fix.span.range()).is_some()));
            }
        }
    }
}
