use goto10_syntax::command::{COMMANDS, Command, command_named, parse_command, split_command};
use goto10_syntax::dialect::Grouping;
use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Link, Relation, StatementKind, Tree, Type, Word};
use goto10_syntax::{
    DecodeError, Diagnostic, Fault, LineIndex, MICROSOFT, Position, Severity, Span, decimal_length, decode,
    edit, encode_as_was, encode_like, is_blank, limits, parse, parse_direct, program_start, quote,
    read_float, rows, split_fields,
};

const SOURCE: &str = "10 A=1+2\n20 IF A>2 THEN 10\n";

#[test]
fn the_tree_can_be_taken_apart() {
    let tree: Tree = parse(SOURCE, &MICROSOFT);
    assert!(tree.diagnostics.is_empty() && tree.refusal.is_none() && tree.forgiven_lines == 0);
    assert_eq!(tree.words[0], (Span { start: 0, end: 2 }, Word::LineNumber));

    let StatementKind::Let { target, value, has_let: false } = &tree.lines[0].statements[0].kind else {
        panic!("line 10 is an assignment")
    };
    assert_eq!((target.name.as_str(), target.ty(), value.ty), ("A", Type::Number, Type::Number));
    let ExprKind::Chain { first, links, grouping: Grouping::Left } = &value.kind else { panic!("a sum") };
    let Link { op, operand, .. } = &links[0];
    assert_eq!((first.constant(), *op, operand.constant()), (Some(1.0), BinaryOp::Add, Some(2.0)));

    let StatementKind::If { condition: Expr { kind: ExprKind::Chain { links, .. }, .. }, then, .. } =
        &tree.lines[1].statements[0].kind
    else {
        panic!("line 20 is an IF")
    };
    assert_eq!(links[0].op, BinaryOp::Compare(Relation::Greater));
    assert_eq!(then[0].line_references()[0].constant(), Some(10.0));
    assert_eq!(tree.statements().map(|(line, _)| line).collect::<Vec<_>>(), [10, 20, 20]);

    let typed = parse_direct("END", &[Span::new(0, 3)], &MICROSOFT);
    assert!(matches!(typed[0][0].kind, StatementKind::End));
}

#[test]
fn a_mistake_is_a_diagnostic_with_a_place() {
    let source = "10 END\n20 PRINT )";
    let Diagnostic { severity, fault, span, line, .. } = parse(source, &MICROSOFT).diagnostics.remove(0);
    assert_eq!((severity, fault, line), (Severity::Error, Some(Fault::Syntax), Some(20)));
    let Position { row, column } = LineIndex::new(source).position(span.start);
    assert_eq!((row, column), (2, 10));

    let own = Diagnostic::warning(span, "odd").hint("look").in_line(20).fix("Remove it", span, "");
    assert!(!own.is_error() && own.fix.is_some_and(|fix| fix.title == "Remove it"));
    assert!(Diagnostic::refusal(span, "no").is_error());
}

#[test]
fn a_program_is_edited_by_line_number() {
    let tree = parse(SOURCE, &MICROSOFT);
    assert_eq!(edit::put_line(SOURCE, &tree, 20, "20 END"), "10 A=1+2\n20 END\n");
    assert_eq!(
        edit::delete_lines(SOURCE, &tree, &(20..=20)),
        edit::listing(SOURCE, tree.lines.iter().take(1))
    );
    assert_eq!(edit::plain_punctuation(SOURCE, &tree), SOURCE);
    let renumbered: Result<_, String> = edit::renumber(SOURCE, &tree, &MICROSOFT, &(0..=99), 100, 5);
    assert_eq!(renumbered, Ok(("100 A=1+2\n105 IF A>2 THEN 100\n".to_owned(), Vec::new())));

    assert!(matches!(parse_command("list 10-20"), Some(Ok(Command::List(lines))) if lines == (10..=20)));
    assert!(command_named("RUN").is_some() && !COMMANDS.is_empty() && split_command("PRINT 1").is_none());
}

#[test]
fn bytes_become_text_and_numbers() {
    assert_eq!(decode(b"\xEF\xBB\xBF10 END").as_deref(), Ok("10 END"));
    assert_eq!(decode(&vec![b' '; limits::SOURCE_BYTES + 1]), Err(DecodeError::TooLarge));
    assert_eq!(encode_like(b"caf\xE9", "thé"), b"th\xE9");
    assert_eq!(encode_as_was(b"1", "2"), b"2");
    assert_eq!((rows("a\nb").count(), program_start("10 END"), is_blank(' ')), (2, "10 END", true));
    assert_eq!((decimal_length("1.5x"), read_float::<f64>("1.5")), (3, Some(1.5)));
    assert_eq!(split_fields("a,b", &[]), Some((vec!["a", "b"], 3)));
    assert_eq!(quote("x"), "`x`");
}
