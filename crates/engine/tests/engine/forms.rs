//! Every program in `tests/programs`, in the forms in which people save and paste them.

use crate::support::{TestHost, prints, start};
use goto10_engine::Stop;
use goto10_syntax::tree::Word;
use goto10_syntax::{
    DIALECTS, Dialect, Fault, MICROSOFT, MINIBASIC, RDAC, decode, encode_as_was, encode_like, parse,
};
use std::fs;
use std::path::Path;

fn outcome(dialect: &'static Dialect, source: &str, input: &str) -> (String, Option<Fault>) {
    let mut host = TestHost { input: input.chars().collect(), ..TestHost::default() };
    let fault = match start(dialect, source).run(&mut host, 20_000) {
        Stop::Failed(error) => error.fault,
        _ => None,
    };
    (host.output, fault)
}

/// Changes each character that is outside the strings, or is the quote at an end of one.
fn retyped(source: &str, dialect: &'static Dialect, change: fn(char, Option<Word>) -> char) -> String {
    let words = parse(source, dialect).words;
    let mut is_quoted = false;
    let retype = |(at, c): (usize, char)| {
        let word = words.iter().find(|(span, _)| span.range().contains(&at)).map(|&(_, word)| word);
        is_quoted = word == Some(Word::Text) && is_quoted ^ (c == '"');
        // Blanks and dashes in an unquoted DATA item are made plain, but its letters are left alone.
        if is_quoted && c != '"' { c } else { change(c, word) }
    };
    source.char_indices().map(retype).collect()
}

fn forms(source: &str, dialect: &'static Dialect) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{source}").encode_utf16().flat_map(bytes).collect()
    };
    let each_row = |change: fn(&str) -> String| source.lines().map(change).collect::<String>().into();
    let retyped = |change| retyped(source, dialect, change);
    let curly = retyped(|c, word| if c == '"' && word == Some(Word::Text) { '”' } else { c });
    vec![
        ("a byte-order mark", format!("\u{feff}{source}").into()),
        ("UTF-16 LE", utf16("\u{feff}", u16::to_le_bytes)),
        ("UTF-16 BE", utf16("\u{feff}", u16::to_be_bytes)),
        ("UTF-16 LE with no mark", utf16("", u16::to_le_bytes)),
        ("UTF-16 BE with no mark", utf16("", u16::to_be_bytes)),
        ("Windows-1252", encode_like(b"\xe9", &curly)),
        ("CRLF", source.replace('\n', "\r\n").into()),
        ("CR", source.replace('\n', "\r").into()),
        ("a DOS end of file", format!("{source}\x1a").into()),
        ("a DOS end of file, then a newline", format!("{source}\x1a\r\n").into()),
        ("CP/M padding", format!("{source}\x1a\x1a\0\0").into()),
        ("no last newline", source.trim_end_matches('\n').into()),
        ("indented", each_row(|row| format!("   {row}\n"))),
        ("indented by a tab", each_row(|row| format!("\t{row}\n"))),
        ("indented by non-breaking spaces", each_row(|row| format!("\u{a0}\u{a0}{row}\n"))),
        ("blank rows", each_row(|row| format!("\n{row}\n \n"))),
        ("tabs", retyped(|c, word| if c == ' ' && word.is_none() { '\t' } else { c }).into()),
        ("non-breaking spaces", retyped(|c, _| if c == ' ' { '\u{a0}' } else { c }).into()),
        ("curly quotes", curly.into()),
        ("curly apostrophes", retyped(|c, _| if c == '\'' { '’' } else { c }).into()),
        ("en dashes", retyped(|c, _| if c == '-' { '–' } else { c }).into()),
        ("minus signs", retyped(|c, _| if c == '-' { '−' } else { c }).into()),
        (
            "small letters",
            retyped(
                |c, word| if matches!(word, Some(Word::Keyword(_))) { c.to_ascii_lowercase() } else { c },
            )
            .into(),
        ),
        ("a #! line", format!("#!/usr/bin/env goto10\n{source}").into()),
        ("a Markdown fence", format!("```basic\n{source}\n```\n").into()),
        ("a fence of tildes", format!("~~~\n{source}\n~~~").into()),
    ]
}

#[test]
fn every_form_of_every_program_gives_the_same_result() {
    let (mut count, mut faults) = (0, Vec::new());
    for dialect in DIALECTS {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/programs").join(dialect.name);
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let source = fs::read_to_string(&path).unwrap();
            if path.extension().is_none_or(|it| it != "bas")
                || parse(&source, dialect).diagnostics.iter().any(|it| it.is_error())
            {
                continue;
            }
            let input = fs::read_to_string(path.with_extension("in")).unwrap_or_default();
            let clean = outcome(dialect, &source, &input);
            for (name, bytes) in forms(&source, dialect) {
                let text = decode(&bytes).unwrap();
                count += 1;
                if outcome(dialect, &text, &input) != clean || encode_as_was(&bytes, &text) != bytes {
                    faults.push(format!("{name}: {}/{:?}", dialect.name, path.file_name().unwrap()));
                }
            }
        }
    }
    println!("{count} files");
    assert!(count > 5000 && faults.is_empty(), "{count} files:\n{}", faults.join("\n"));
}

#[test]
fn what_is_properly_quoted_is_not_altered() {
    prints(&MICROSOFT, "10 READ A$:PRINT \"“a–b”\u{a0}’\";A$:DATA \"–”\"", "“a–b”\u{a0}’–”\n");
}

#[test]
fn a_program_on_a_fences_row_is_not_passed_over() {
    assert!(parse("```10 PRINT 1\n20 END\n```", &MICROSOFT).refusal.is_some());
}

#[test]
fn an_exponent_may_have_a_dash_or_be_written_with_d() {
    prints(&MICROSOFT, "10 PRINT 5E–1;1D2;25d-1", " .5  100  2.5 \n");
}

#[test]
fn a_remark_goes_on_over_prose_that_starts_with_a_number() {
    prints(
        &MINIBASIC,
        "10 REM Modes:\n 1 if it runs, else 0\n 2 stopped\n 12 print jobs a day\n 20 print 1",
        "1\n",
    );
}

#[test]
fn a_name_in_small_letters_is_a_keyword_unless_it_is_set() {
    prints(&RDAC, "10 LET x = sqr(4) + rbget(4, 1)\n20 PRINT x", "2\n");
    prints(&MINIBASIC, "10 x = sqrt(4)\n20 print x", "2\n");
    prints(&MINIBASIC, "10 let step = 2\n20 DIM sin(1) = 5\n30 print step + sin(1)", "7\n");
}

#[test]
fn pasted_text_ends_at_a_dos_mark_as_a_file_does() {
    let source = "10 PRINT \"OK\"\n\x1a20 PRINT \"OLD\"\nrubbish";
    prints(&MICROSOFT, source, "OK\n");
    assert!(parse(source, &MICROSOFT).diagnostics[0].message.contains("the rest is ignored"));
}
