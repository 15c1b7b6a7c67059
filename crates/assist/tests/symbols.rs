//! Help with a structured program's own names. In a text, `|` is the cursor.

use goto10_assist::{Analysis, RenameError, analyze, apply_edits};
use goto10_syntax::{Diagnostic, QBASIC};

const GAME: &str = "\
DECLARE SUB Move (b AS Sprite, dx%)
TYPE Spot
  x AS INTEGER
  y AS INTEGER
END TYPE
TYPE Sprite
  place AS Spot
  title AS STRING * 8
END TYPE
CONST Lanes = 3
DIM SHARED lives AS INTEGER
DIM balls(Lanes) AS Sprite
lives = 3: level = 1: x = 5
launch:
Move balls(1), Twice(level) + x
IF balls(1).place.x < lives THEN GOTO launch
MAIN

' Pushes a ball
' to the right.
SUB Move (b AS Sprite, dx%)
  leap = dx% * Lanes
  b.place.x = b.place.x + leap + lives
  INSIDE
END SUB

FUNCTION Twice (level)
  Twice = level * 2
END FUNCTION
";

/// The game, with a row typed in the main program or inside the SUB. It gives the text and the row's offset.
fn game_with(place: &str, row: &str) -> (String, u32) {
    let source = GAME.replace(if place == "MAIN" { "INSIDE" } else { "MAIN" }, "");
    (source.replace(place, row), source.find(place).unwrap() as u32)
}

fn game() -> (String, Analysis) {
    let (source, _) = game_with("MAIN", "");
    let analysis = analyze(&source, None);
    (source, analysis)
}

/// The offset of the cursor in an excerpt of a text.
fn offset_of(source: &str, excerpt: &str) -> u32 {
    (source.find(&excerpt.replace('|', "")).expect(excerpt) + excerpt.find('|').unwrap()) as u32
}

/// The program's own names that complete a row, each with its detail.
fn own_completions(place: &str, row: &str) -> Vec<String> {
    let (source, start) = game_with(place, row);
    let (_, found) = analyze(&source, None).complete_at(&source, row, start);
    found
        .into_iter()
        .filter(|it| it.keyword.is_none())
        .map(|it| format!("{} {}", it.label, it.detail))
        .collect()
}

#[test]
fn a_sound_program_has_no_findings() {
    assert_eq!(game().1.diagnostics, []);
}

#[test]
fn completion_offers_what_is_in_scope_and_fits_the_place() {
    for (place, row, expected) in [
        ("MAIN", "mo", &["Move (b AS Sprite, dx%)"][..]),
        ("MAIN", "CALL ", &["Move (b AS Sprite, dx%)"]),
        ("MAIN", "PRINT mo", &[]),
        ("MAIN", "PRINT 1 + tw", &["Twice (level)"]),
        ("MAIN", "PRINT le", &["level AS SINGLE"]),
        ("INSIDE", "PRINT le", &["leap AS SINGLE"]),
        ("INSIDE", "PRINT li", &["lives AS INTEGER"]),
        ("INSIDE", "PRINT la", &["Lanes = 3"]),
        ("MAIN", "GOTO la", &["launch label"]),
        ("INSIDE", "GOTO la", &[]),
        ("MAIN", "DIM one AS Sp", &["Spot TYPE", "Sprite TYPE"]),
        ("MAIN", "balls(Twice(1)).", &["place AS Spot", "title AS STRING * 8"]),
        ("INSIDE", "PRINT B.place.", &["x AS INTEGER", "y AS INTEGER"]),
        ("INSIDE", "PRINT b.ti", &["title AS STRING * 8"]),
        ("INSIDE", "PRINT balls(1).", &[]),
        ("MAIN", "PRINT \"mo", &[]),
        ("MAIN", "' mo", &[]),
        ("MAIN", "CONST le", &[]),
    ] {
        assert_eq!(own_completions(place, row), expected, "{row}");
    }
}

#[test]
fn a_keyword_of_two_words_is_completed_as_one() {
    let (source, analysis) = game();
    let (typed, found) = analysis.complete_at(&source, "  end se", 0);
    assert_eq!((typed, found.iter().map(|it| it.label.as_str()).collect()), (6, vec!["END SELECT"]));
    assert_eq!(analysis.complete_at(&source, "DIM n AS in", 0).1[0].label, "INTEGER");
}

#[test]
fn signature_help_follows_the_argument_of_the_innermost_call() {
    let (source, analysis) = game();
    for (row, expected) in [
        ("Move ", Some("b AS Sprite")),
        ("IF x THEN move balls(1), ", Some("dx%")),
        ("CALL Move(balls(1), 2", Some("dx%")),
        ("Move balls(1), Twice(", Some("level")),
        ("Move balls(1), Twice(1) + ", Some("dx%")),
        ("Move balls(1), ABS(", None),
        ("CALL Move(balls(1), 2)", None),
        ("Move balls(1), 2: PRINT ", None),
        ("Move", None),
        ("SUB Move (", None),
    ] {
        let help = analysis.procedure_signature(&source, row);
        assert_eq!(help.as_ref().map(|it| &it.usage[it.active.range()]), expected, "{row}");
    }
}

#[test]
fn hover_gives_a_procedure_its_remarks_and_a_variable_its_scope() {
    let (source, analysis) = game();
    for (excerpt, usage, summary) in [
        ("\nM|ove balls", "SUB Move (b AS Sprite, dx%)", "Pushes a ball to the right."),
        ("+ |lives", "lives AS INTEGER", "A variable that the whole program shares."),
        ("= |dx%", "dx%", "A parameter of `Move`."),
        ("b.place.|x", "x AS INTEGER", "A field of `Spot`."),
    ] {
        let (_, help) = analysis.name_at(&source, offset_of(&source, excerpt)).expect(excerpt);
        assert_eq!((help.usage.as_str(), help.summary.as_str()), (usage, summary));
    }
}

#[test]
fn a_name_leads_to_its_definition() {
    let (source, analysis) = game();
    for (mention, definition) in [
        ("\nMove| balls", "\nSUB |Move"),
        ("GOTO |launch", "|launch:"),
        ("(1).place.|x", "|x AS INTEGER"),
        ("= |level * 2", "FUNCTION Twice (|level)"),
        ("DIM balls(Lanes) AS |Sprite", "TYPE |Sprite"),
    ] {
        let (_, target) = analysis.jump_at(offset_of(&source, mention)).expect(mention);
        assert_eq!(target.start, offset_of(&source, definition), "{mention}");
    }
    assert_eq!(analysis.jump_at(offset_of(&source, "CO|NST")), None);
}

fn renamed(text: &str, name: &str) -> Result<String, RenameError> {
    let (cursor, source) = (text.find('|').unwrap() as u32, text.replace('|', ""));
    Ok(apply_edits(&source, &analyze(&source, Some(&QBASIC)).rename(&source, cursor, name)?))
}

#[test]
fn renaming_changes_one_symbol_and_keeps_each_suffix() {
    for (before, name, after) in [
        (
            "|n = 1: PRINT N; \"n\"; n$ ' n\nSUB S\nn = 2\nEND SUB",
            "k",
            "k = 1: PRINT k; \"n\"; n$ ' n\nSUB S\nn = 2\nEND SUB",
        ),
        ("DIM |n AS LONG: n& = 1", "k", "DIM k AS LONG: k& = 1"),
        ("a$ = \"\": PRINT a$|", "b$", "b$ = \"\": PRINT b$"),
        ("FOR |i = 1 TO 2: NEXT i", "k", "FOR k = 1 TO 2: NEXT k"),
        ("n = 1\nSUB S\nSHARED n\nPRINT |n\nEND SUB", "k", "k = 1\nSUB S\nSHARED k\nPRINT k\nEND SUB"),
        ("k = 1\nSUB S (|n)\nPRINT n\nEND SUB", "k", "k = 1\nSUB S (k)\nPRINT k\nEND SUB"),
        (
            "DECLARE FUNCTION F ()\nPRINT |F\nFUNCTION F\nF = 1\nEND FUNCTION",
            "One",
            "DECLARE FUNCTION One ()\nPRINT One\nFUNCTION One\nOne = 1\nEND FUNCTION",
        ),
        (
            "TYPE T\n|x AS LONG\nEND TYPE\nDIM a(1) AS T, b AS T\na(1).x = b.x + x",
            "k",
            "TYPE T\nk AS LONG\nEND TYPE\nDIM a(1) AS T, b AS T\na(1).k = b.k + x",
        ),
        ("top: GOTO |top", "again", "again: GOTO again"),
    ] {
        assert_eq!(renamed(before, name).as_deref(), Ok(after));
    }
}

#[test]
fn renaming_refuses_whatever_would_change_the_meaning() {
    let taken = |signature: &str| RenameError::Taken(signature.to_owned());
    for (text, name, refusal) in [
        ("PR|INT 1", "k", RenameError::NoName),
        ("10 GOTO |10", "k", RenameError::NoName),
        ("|n = 1", "two words", RenameError::NotAName),
        ("|n = 1", "", RenameError::NotAName),
        ("|n = 1", "print", RenameError::Keyword("PRINT")),
        ("|n$ = \"\"", "left", RenameError::Keyword("LEFT$")),
        ("|n = 1", "n$", RenameError::OtherType),
        ("DEFINT I-N\n|n = 1", "total", RenameError::OtherType),
        ("|n = 1: k = 2", "K", taken("k AS SINGLE")),
        ("DIM SHARED k\nSUB S\n|n = 1\nEND SUB", "k", taken("k AS SINGLE")),
        ("|n = 1\nSUB S\nEND SUB", "s", taken("SUB S")),
    ] {
        assert_eq!(renamed(text, name), Err(refusal), "{text}");
    }
}

/// The one finding of a program, and the program once its fix is applied.
#[track_caller]
fn only_finding(source: &str) -> (Diagnostic, String) {
    let [found] = &analyze(source, Some(&QBASIC)).diagnostics[..] else {
        panic!("{source}: {:#?}", analyze(source, Some(&QBASIC)).diagnostics)
    };
    let (fix, mut fixed) = (found.fix.as_ref().expect(source), source.to_owned());
    fixed.replace_range(fix.span.range(), &fix.replacement);
    assert_eq!(analyze(&fixed, Some(&QBASIC)).diagnostics, [], "{fixed}");
    (found.clone(), fixed)
}

#[test]
fn a_mistyped_name_is_offered_the_users_own_spelling() {
    for (source, wrong, right) in [
        ("highScore = 1\nPRINT higScore + 1", "higScore", "highScore"),
        ("DIM lives AS INTEGER\nlives = 3\nPRINT livs", "livs", "lives"),
        ("player$ = \"Al\"\nPRINT player", "player", "player$"),
        ("CONST Gravity = 9\nSUB Fall (speed)\nPRINT speed + gravty\nEND SUB", "gravty", "Gravity"),
        ("PRINT Twise(2)\nFUNCTION Twice (n)\nTwice = n * 2\nEND FUNCTION", "Twise", "Twice"),
        ("score = 0\nscroe = score + 1\nPRINT score", "scroe", "score"),
    ] {
        let (found, _) = only_finding(source);
        assert_eq!((&source[found.span.range()], found.fix.unwrap().replacement.as_str()), (wrong, right));
        assert!(found.message.starts_with(&format!("`{wrong}` is ")), "{}", found.message);
    }
}

#[test]
fn a_procedure_that_uses_the_main_programs_variable_is_told_of_shared() {
    for (main, inside, shared) in [
        ("score = 5", "PRINT score", "SHARED score"),
        ("DIM score AS LONG: score = 5", "PRINT score", "SHARED score AS LONG"),
        ("DIM top(3) AS STRING, n", "PRINT top(1)", "SHARED top() AS STRING"),
        ("score = 5: PRINT score", "score = score + 1", "SHARED score"),
        ("TYPE T\nx AS LONG\nEND TYPE\nDIM ball AS T", "PRINT ball.x", "SHARED ball AS T"),
    ] {
        let (found, fixed) = only_finding(&format!("{main}\nShow\nSUB Show\n  {inside}\nEND SUB"));
        assert!(found.hint.unwrap().contains(shared), "{main}");
        assert!(fixed.ends_with(&format!("SUB Show\n  {shared}\n  {inside}\nEND SUB")), "{fixed}");
    }
}

#[test]
fn names_that_are_set_in_other_ways_get_no_warning() {
    for source in [
        "Ask n\nPRINT n\nSUB Ask (answer)\nINPUT answer\nEND SUB",
        "DIM SHARED n\nAsk\nPRINT n\nSUB Ask\nn = 1\nEND SUB",
        "total = 1: PRINT total, Sum\nFUNCTION Sum\ntotal = total + 2\nSum = total\nEND FUNCTION",
        "k$ = \"\": PRINT k$\nSUB Hold\nk$ = INPUT$(1)\nEND SUB",
        "speed1 = 1: speed2 = 2: PRINT speed1",
        "GOTO done\nhelper: RETURN\ndone: GOSUB helper\nEND\nSUB Unused\nPRINT 1\nEND SUB",
        "20 PRINT 1\n10 GOTO 20",
    ] {
        assert_eq!(analyze(source, Some(&QBASIC)).diagnostics, [], "{source}");
    }
}

#[test]
fn a_variable_that_only_a_procedure_sets_is_shared_there() {
    let (found, fixed) = only_finding("Finish\nPRINT over + 1\nSUB Finish\n  over = 1\nEND SUB");
    assert_eq!(found.line, Some(2));
    assert!(fixed.contains("SUB Finish\n  SHARED over\n"), "{fixed}");
}

#[test]
fn a_function_that_never_sets_its_value_is_marked() {
    let found = analyze("PRINT Twice(2)\nFUNCTION Twice (n)\n  PRINT n * 2\nEND FUNCTION", None).diagnostics;
    let found: Vec<_> = found.iter().map(|it| (it.line, it.message.as_str())).collect();
    assert_eq!(found, [(Some(2), "`Twice` never sets its value")]);
}

#[test]
fn every_question_is_safe_at_every_stage_of_typing() {
    let whole = game().0.replace("ball\n", "bäll 😀\r\n") + "DEF FNa (é\r10 x.(1)).y = \"";
    for (end, _) in whole.char_indices() {
        let (source, offset) = (&whole[..end], end as u32);
        let (analysis, row) = (analyze(source, Some(&QBASIC)), source.rsplit('\n').next().unwrap());
        let (typed, _) = analysis.complete_at(source, row, offset - row.len() as u32);
        let help = analysis.procedure_signature(source, row);
        assert!(row.is_char_boundary(row.len() - typed), "{row}");
        assert!(help.is_none_or(|it| it.usage.get(it.active.range()).is_some()), "{row}");
        let edits =
            [analysis.rename(source, offset, "fresh").unwrap_or_default(), analysis.indent_rows(source)];
        let named = analysis.name_at(source, offset.saturating_sub(1)).map(|(span, _)| span);
        let folds = analysis.block_marks(source).into_iter().filter_map(|block| block.fold);
        let mut spans = edits.iter().flatten().map(|edit| edit.span).chain(named).chain(folds);
        assert!(spans.all(|span| source.get(span.range()).is_some()), "{source}");
    }
}
