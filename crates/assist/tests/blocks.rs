//! Typing, indenting and folding a structured program. In a text, `|` is the cursor.

use goto10_assist::{analyze, apply_edits, break_row, follow_typing};
use goto10_syntax::{MICROSOFT, QBASIC};

/// Types keys as the editor would, and gives the text with its cursor.
fn type_into(text: &str, keys: &str) -> String {
    let (mut cursor, mut source) = (text.find('|').unwrap(), text.replace('|', ""));
    for key in keys.chars() {
        let edits = if key == '\n' {
            let edits = break_row(&source, cursor as u32, &QBASIC);
            cursor = edits[0].span.start as usize + edits[0].replacement.len();
            edits
        } else {
            source.insert(cursor, key);
            let typed_to = cursor + key.len_utf8();
            let edits = follow_typing(&source, typed_to as u32, &QBASIC);
            let before = edits.iter().filter(|edit| (edit.span.start as usize) < typed_to);
            cursor = before.fold(typed_to, |at, edit| at + edit.replacement.len() - edit.span.range().len());
            edits
        };
        source = apply_edits(&source, &edits);
    }
    source.insert(cursor, '|');
    source
}

const PROGRAM: &str = "\
TYPE Ball
    x AS INTEGER
END TYPE
FOR i = 1 TO 3
    FOR j = 1 TO 2
        IF i = j THEN
            IF i = 1 THEN
                PRINT \"é\"
            END IF
        ELSEIF i > j THEN ' above
            IF j THEN PRINT j ELSE PRINT i
        ELSE
            elsewhere = 1
        END IF
        nextOne = 1
    NEXT
NEXT i
DO
    SELECT CASE n
        CASE 1
            cases = 1
        CASE ELSE
            WHILE n
                n = 0
            WEND
    END SELECT
    loops = 2
LOOP UNTIL n = 0

SUB Show (n)
    PRINT n
END SUB";

fn flush_left(text: &str) -> String {
    text.lines().map(str::trim_start).collect::<Vec<_>>().join("\n")
}

#[test]
fn typing_a_whole_program_gives_that_program_indented() {
    assert_eq!(type_into("|", &flush_left(PROGRAM)), format!("{PROGRAM}|"));
    assert_eq!(type_into("|", "IF a THEN\nCLS\nENDIF"), "IF a THEN\n    CLS\nENDIF|");
}

#[test]
fn enter_supplies_a_missing_end_in_the_same_letter_case() {
    for (opening, closing) in [
        ("IF a THEN", "END IF"),
        ("if a then ' why", "end if"),
        ("Select Case a", "End Select"),
        ("FOR row% = 1 TO 9", "NEXT row%"),
        ("CLS: DO WHILE a", "LOOP"),
        ("WHILE a", "WEND"),
        ("SUB Go (a)", "END SUB"),
        ("FUNCTION Half (a)", "END FUNCTION"),
        ("DEF FNhalf (a)", "END DEF"),
        ("TYPE Ball", "END TYPE"),
    ] {
        assert_eq!(type_into("|", &format!("{opening}\n")), format!("{opening}\n    |\n{closing}"));
    }
}

#[test]
fn enter_supplies_nothing_where_nothing_is_missing() {
    for (before, after) in [
        ("IF a THEN PRINT a|", "IF a THEN PRINT a\n|"),
        ("FOR i = 1 TO 9: NEXT|", "FOR i = 1 TO 9: NEXT\n|"),
        ("DECLARE SUB Go ()|", "DECLARE SUB Go ()\n|"),
        ("DEF FNa (x) = x|", "DEF FNa (x) = x\n|"),
        ("PRINT \"IF a THEN|", "PRINT \"IF a THEN\n|"),
        ("10 FOR i = 1 TO 9|", "10 FOR i = 1 TO 9\n|"),
        ("IF a THEN|\n  PRINT\nEND IF", "IF a THEN\n  |\n  PRINT\nEND IF"),
        ("DO\n\tIF a THEN|\n\tEND IF", "DO\n\tIF a THEN\n\t\t|\n\tEND IF"),
        ("DO\n  PRINT 1: | PRINT 2\nLOOP", "DO\n  PRINT 1:\n  |PRINT 2\nLOOP"),
        ("DO\n  |\nLOOP", "DO\n\n  |\nLOOP"),
    ] {
        assert_eq!(type_into(before, "\n"), after);
    }
    assert_eq!(break_row("FOR I=1 TO 9", 12, &MICROSOFT), []);
}

#[test]
fn a_new_block_does_not_take_the_end_of_the_one_around_it() {
    assert_eq!(
        type_into("IF a THEN\n  |\nEND IF", "IF b THEN\n"),
        "IF a THEN\n  IF b THEN\n    |\n  END IF\nEND IF"
    );
    assert_eq!(type_into("|\nSUB B\nEND SUB", "SUB A\n"), "SUB A\n    |\nEND SUB\nSUB B\nEND SUB");
    assert_eq!(type_into("DO|\n  PRINT 1\nPRINT 2", "\n"), "DO\n  |\n  PRINT 1\nLOOP\nPRINT 2");
}

#[test]
fn an_end_that_is_needed_or_has_been_changed_never_gives_way() {
    assert_eq!(type_into("DO\nDO\n|\nLOOP", "LOOP"), "DO\nDO\nLOOP|\nLOOP");
    assert_eq!(type_into("DO\n  |\nLOOP UNTIL a", "LOOP"), "DO\nLOOP|\nLOOP UNTIL a");
}

#[test]
fn any_offset_is_safe() {
    let source = "DO\r\n  PRINT \"é😀\"\r\r  ELSE\nLOOP\nnext";
    for offset in 0..source.len() as u32 + 3 {
        for edits in [break_row(source, offset, &QBASIC), follow_typing(source, offset, &QBASIC)] {
            assert!(edits.iter().all(|edit| source.get(edit.span.range()).is_some()), "{offset}");
        }
    }
}

#[test]
fn indenting_follows_the_blocks_and_leaves_labels_alone() {
    let indented = |source: &str| apply_edits(source, &analyze(source, Some(&QBASIC)).indent_rows(source));
    assert_eq!(indented(&flush_left(PROGRAM)), PROGRAM);
    assert_eq!(analyze(PROGRAM, None).indent_rows(PROGRAM), []);
    assert_eq!(indented("DO\n  a = 1\nagain:\nb = 2\n\n   LOOP"), "DO\n  a = 1\nagain:\n  b = 2\n\nLOOP");
}

#[test]
fn a_block_has_its_keywords_marked_and_folds_between_them() {
    let source = "IF a THEN ' why\n  FOR i = 1 TO 2: NEXT\nELSE\nEND IF\nDO\nLOOP\nWHILE a\n  PRINT";
    let marks = analyze(source, None).block_marks(source);
    let shown = marks.iter().map(|block| {
        let words: Vec<_> = block.keywords.iter().map(|span| &source[span.range()]).collect();
        (words.join(","), block.fold.map(|span| &source[span.range()]))
    });
    let expected = [
        ("IF,ELSE,END IF", Some("\n  FOR i = 1 TO 2: NEXT\nELSE\n")),
        ("FOR,NEXT", None),
        ("DO,LOOP", None),
        ("WHILE", None),
    ];
    assert_eq!(shown.collect::<Vec<_>>(), expected.map(|(words, fold)| (words.to_owned(), fold)));
}

#[test]
fn a_missing_end_is_offered_where_the_indentation_shows_its_place() {
    let fixed = |source: &str| {
        let fix = analyze(source, None).diagnostics.into_iter().find_map(|found| found.fix)?;
        Some(
            [&source[..fix.span.start as usize], &fix.replacement, &source[fix.span.end as usize..]].concat(),
        )
    };
    for (before, after) in [
        ("IF 1 THEN\n  CLS\nELSE\n  BEEP\nCLS", "IF 1 THEN\n  CLS\nELSE\n  BEEP\nEND IF\nCLS"),
        ("DO\n  for i = 1 to 2\n    CLS\nLOOP", "DO\n  for i = 1 to 2\n    CLS\n  next i\nLOOP"),
        ("IF 1 THEN\n  IF 2 THEN\n    CLS\nEND IF", "IF 1 THEN\n  IF 2 THEN\n    CLS\n  END IF\nEND IF"),
        ("IF 1 THEN\nELSE IF 2 THEN\nEND IF", "IF 1 THEN\nELSEIF 2 THEN\nEND IF"),
        ("WHILE 1\n  CLS\nEND WHILE", "WHILE 1\n  CLS\nWEND"),
    ] {
        assert_eq!(fixed(before).as_deref(), Some(after));
    }
    assert_eq!(fixed("DO\nCLS\nCLS"), None);
}
