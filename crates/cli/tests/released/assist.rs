use crate::controller::card;
use goto10_assist::{
    Access, Analysis, Choice, Completion, FileFindings, Highlight, Reason, Signature, analyze, check_card,
    detect, highlights, next_line_number, offer_another, reference, row_number, signature,
};
use goto10_syntax::{Diagnostic, MICROSOFT, MINIBASIC, RDAC, Span};

#[test]
fn a_dialect_is_chosen_for_a_reason() {
    let source = "10 PRINT RBGET(4, 1)";
    let Analysis { choice: Choice { dialect, reason, warning, .. }, tree, .. } = analyze(source, None);
    assert_eq!((dialect, reason, warning, tree.lines.len()), (&RDAC, Reason::Keyword("RBGET"), None, 1));
    assert_eq!(analyze(source, Some(&MICROSOFT)).choice.reason, Reason::Asked);
    assert_eq!(detect(source, None), &RDAC);

    let mut problem = Diagnostic::refusal(Span::default(), "it failed");
    offer_another(&mut problem, source, &MINIBASIC);
    assert_eq!(problem.try_dialect, Some("rdac"));
}

#[test]
fn an_editor_is_helped() {
    let source = "10 GOTO 30\n30 PRINT LEN(\"a\")";
    let analysis = analyze(source, Some(&MICROSOFT));
    assert!(analysis.diagnostics.is_empty());
    let kinds: Vec<Highlight> = highlights(&analysis.tree).map(|(_, kind)| kind).take(2).collect();
    assert_eq!(kinds, [Highlight::LineNumber, Highlight::Keyword]);
    assert_eq!(Highlight::NAMES[Highlight::Keyword as usize], "keyword");
    assert_eq!(analysis.keyword_at(4).map(|(_, keyword)| keyword.name), Some("GOTO"));
    assert_eq!(analysis.jump_at(8).map(|(_, line)| line.start), Some(11));

    let (typed, found) = analysis.complete(source, "40 GOS");
    let Completion { label, .. } = &found[0];
    assert_eq!((typed, label.as_str()), (3, "GOSUB"));
    let Signature { usage, active, .. } = signature("40 PRINT LEFT$(A$, ", &MICROSOFT).unwrap();
    assert_eq!(&usage[active.range()], "count");
    assert_eq!((row_number("30 END"), next_line_number(source, "", &MICROSOFT)), (Some(30), Ok(Some(40))));
}

#[test]
fn a_card_is_checked_and_a_dialect_described() {
    let FileFindings { is_in_use, diagnostics, registers, .. } = check_card(&card()).pop().unwrap();
    assert!(is_in_use && diagnostics.is_empty());
    let uses: Vec<_> = registers.into_values().map(|Access { reads, writes, .. }| (reads, writes)).collect();
    assert_eq!(uses, [(true, false), (false, true)]);

    assert!(
        reference::markdown(&RDAC).contains(&reference::describe_type(&reference::register_types(&RDAC)[0]))
    );
    assert!(reference::sections(&RDAC).iter().flat_map(|(_, rows)| rows).any(|row| row.name == "RBPUT"));
    assert_eq!(reference::caveat(MINIBASIC.keyword("LEN").unwrap()), None);
}
