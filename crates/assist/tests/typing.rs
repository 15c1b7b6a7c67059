use goto10_assist::{analyze, next_line_number, signature};
use goto10_syntax::{DIALECTS, MICROSOFT, MINIMICRO, RDAC};

const SOURCE: &str = "10 PRICE=1:DIM PX(3)\n20 GOSUB 100\n100 REM PRIZES\n";

fn offered(row: &str) -> String {
    let (typed, found) = analyze(SOURCE, Some(&MICROSOFT)).complete(SOURCE, row);
    format!("{typed}:{}", found.iter().map(|it| it.label.as_str()).collect::<Vec<_>>().join(" "))
}

#[test]
fn completions_fit_their_place() {
    for (row, expected) in [
        ("30 pr", "2:PRINT PRICE"),
        ("30PRI", "3:PRINT PRICE"),
        ("30 X=PR", "2:PRICE"),
        ("30 IF X THEN PR", "2:PRICE PRINT"),
        ("30 X=LE", "2:LEFT$ LEN"),
        ("30 GOTO ", "0:10 20 100"),
        ("30 ON X GOSUB 20,1", "1:10 100"),
        ("30 IF X THEN 2", "1:20"),
        ("30 X=1", "1:"),
        ("30 PRINT \"a pr", "0:"),
        ("30 PRINT \"pr", "0:"),
        ("30 PRINT \"a\";PX", "2:PX"),
        ("30 REM pr", "0:"),
        ("30", "0:"),
    ] {
        assert_eq!(offered(row), expected, "{row}");
    }
}

#[test]
fn a_signature_follows_the_argument_being_typed() {
    for (dialect, row, expected) in [
        (&MICROSOFT, "10 PRINT LEFT$(", Some(("LEFT$", "text$"))),
        (&MICROSOFT, "10 PRINT LEFT$(\"a,(\", (1 + ", Some(("LEFT$", "count"))),
        (&MICROSOFT, "10 PRINT LEFT$(A$, LEN(", Some(("LEN", "text$"))),
        (&MICROSOFT, "10 PRINT LEN(A$)", None),
        (&MICROSOFT, "10 X=1:FOR ", Some(("FOR", ""))),
        (&MINIMICRO, "10 RECT 1, 2 TO ", Some(("RECT", ""))),
        (&RDAC, "10 RBPUT(4, ", Some(("RBPUT", "address"))),
    ] {
        let found = signature(row, dialect).map(|it| (it.keyword.name, &it.usage[it.active.range()]));
        assert_eq!(found, expected, "{row}");
    }
}

#[test]
fn a_new_number_falls_between_its_neighbours() {
    let between = |above, below| next_line_number(above, below, &MICROSOFT).map_err(drop);
    assert_eq!(between("10 A\n20 B", ""), Ok(Some(30)));
    assert_eq!(between("15 A", "\n\n100 B"), Ok(Some(20)));
    assert_eq!(between("10 A", "\n20 B"), Ok(Some(15)));
    assert_eq!(between("10 A", "\n11 B"), Err(()));
    assert_eq!(between("4294967295 A", ""), Err(()));
    assert_eq!(between("PRINT", ""), Ok(None));
}

#[test]
fn a_jump_leads_to_its_line() {
    let analysis = analyze(SOURCE, Some(&MICROSOFT));
    let at =
        |text| analysis.jump_at(SOURCE.find(text).unwrap() as u32).map(|(_, line)| &SOURCE[line.range()]);
    assert_eq!([at("100\n"), at("GOSUB")], [Some("100 REM PRIZES"), None]);
}

#[test]
fn every_start_of_every_example_can_be_helped() {
    for dialect in DIALECTS {
        for keyword in dialect.vocabulary() {
            let (analysis, source) = (analyze(keyword.example, Some(dialect)), keyword.example);
            for row in source.lines().flat_map(|row| row.char_indices().map(|(end, _)| &row[..end])) {
                assert!(analysis.complete(source, row).0 <= row.len());
                assert!(signature(row, dialect).is_none_or(|it| it.usage.get(it.active.range()).is_some()));
            }
        }
    }
}

#[test]
fn a_line_number_is_told_from_other_text_at_any_size() {
    use goto10_assist::{is_bare_line_number, starts_with_line_number};
    for (text, starts, is_bare) in [
        (" 10 \n", true, true),
        ("99999999999", true, true),
        ("10 END", true, false),
        ("1 2", true, false),
        ("A1", false, false),
        ("", false, false),
    ] {
        assert_eq!((starts_with_line_number(text), is_bare_line_number(text)), (starts, is_bare), "{text:?}");
    }
}
