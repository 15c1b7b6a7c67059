use crate::host::output;
use goto10_engine::bytecode::Op;
use goto10_engine::compile;
use goto10_syntax::dialect::{
    Arrays, Assignment, Comma, Conditions, ErrorName, Fractions, Grouping, Jumps, Level, Lines, Loops,
    NumberStyle, Numbers, Print, Strings, Unnumbered, Unset, Words,
};
use goto10_syntax::tree::{BinaryOp, ExprKind};
use goto10_syntax::{
    Builtin, DIALECTS, Dialect, Fault, InputForm, Keyword, MICROSOFT, MINIBASIC, MINIMICRO, Math, RDAC, Role,
    Standing, TINYCAT, Verb, dialect_named, parse,
};

#[test]
fn a_dialects_rules_can_be_read() {
    let Dialect { lines, words, numbers, strings, loops, print, arrays, .. } = &MICROSOFT;
    let Lines { highest, must_rise, unnumbered, has_colon, .. } = *lines;
    assert!(highest > 60_000 && !must_rise && unnumbered != Unnumbered::Continues && has_colon);
    let Words { case_matters, may_run_together, suffixes, .. } = *words;
    assert!(!case_matters && may_run_together && suffixes.contains('%'));
    let Numbers { are_single, may_have_exponent, fractions, .. } = *numbers;
    assert!(are_single && may_have_exponent && fractions == Fractions::Rounded);
    let Strings { are_values, longest, .. } = *strings;
    assert!(are_values && longest == 255);
    let Loops { nest_strictly, next_takes_list, .. } = *loops;
    assert!(!nest_strictly && next_takes_list);
    let Print { comma, numbers: style, .. } = *print;
    assert_eq!((comma, style), (Comma::Zone(14), NumberStyle::Padded));
    assert!(matches!(arrays, Some(Arrays { base: 0, implicit: Some(10), .. })));
    assert_eq!((MICROSOFT.assignment, MICROSOFT.unset), (Assignment::LetOptional, Unset::Zero));
    assert_eq!((MICROSOFT.jumps, MICROSOFT.conditions.truth()), (Jumps::Literal, -1.0));
    assert_eq!(MINIMICRO.conditions, Conditions::OneOrZero);

    let having = |rule: fn(&Dialect) -> bool| -> Vec<&str> {
        DIALECTS.iter().take(5).filter(|dialect| rule(dialect)).map(|dialect| dialect.name).collect()
    };
    assert_eq!(having(Dialect::has_files), ["minimicro"]);
    assert_eq!(having(|dialect| dialect.has_grid), ["minimicro"]);
    assert_eq!(having(|dialect| dialect.targets_device), ["rdac"]);
    assert_eq!(having(|dialect| dialect.lives_at_prompt), ["tinycat"]);
    assert_eq!(dialect_named("TinyCat"), Some(&TINYCAT));
    assert!(RDAC.has(Role::Function(Builtin::ReadRegister)) && RDAC.has_verb(Verb::Input(InputForm::Stream)));
    assert!(MICROSOFT.line_number("99999999999").is_err() && MICROSOFT.starts_empty("A"));
    assert_eq!((MINIBASIC.array_base(), MICROSOFT.implicit_bound("A", 1)), (1, Some(10)));
}

const fn function(name: &'static str, usage: &'static str, builtin: Builtin) -> Keyword {
    Keyword {
        name,
        role: Role::Function(builtin),
        usage,
        overloads: &[],
        summary: "",
        standing: Standing::Documented,
        example: "",
        example_input: "",
        example_output: "",
    }
}

const OWN_KEYWORDS: &[Keyword] = &[
    function("PLAIN$", "PLAIN$(text$, count)", Builtin::Left),
    function("SHORT$", "SHORT$(text$, count)", Builtin::ShortLeft),
    function("CLIPPED$", "CLIPPED$(text$, count)", Builtin::ClippedLeft),
    function("SIZE", "SIZE(x)", Builtin::Math(Math::Abs)),
];

static DERIVED: Dialect = Dialect {
    name: "derived",
    keywords: &[OWN_KEYWORDS, MINIBASIC.keywords[0]],
    errors: &[ErrorName { fault: Fault::DivideByZero, name: "Not by nought", meaning: "" }],
    presets: &[("answer", 42.0)],
    lines: Lines { has_colon: true, ..MINIBASIC.lines },
    print: Print { comma: Comma::Zone(4), ..MINIBASIC.print },
    ..MINIBASIC
};

#[test]
fn a_derived_dialect_runs_by_its_own_rules() {
    assert_eq!(output(&DERIVED, "10 PRINT 1, SIZE(-2): PRINT answer").as_deref(), Ok("1   2\n42\n"));
    assert!(output(&DERIVED, "10 PRINT 1 / 0").unwrap_err().starts_with("Not by nought"));
    assert!(!DERIVED.has_files());

    static DOUBLE: Dialect =
        Dialect { numbers: Numbers { are_single: false, ..MICROSOFT.numbers }, ..MICROSOFT };
    let source = "10 A=16777216:PRINT (A+1)-A";
    assert_eq!([&MICROSOFT, &DOUBLE].map(|dialect| output(dialect, source).unwrap()), [" 0 \n", " 1 \n"]);

    const FROM_THE_RIGHT: Level = Level::Infix(Grouping::Right, &[("-", BinaryOp::Subtract)]);
    static BACKWARDS: Dialect = Dialect { precedence: &[FROM_THE_RIGHT], ..MINIBASIC };
    assert_eq!(output(&BACKWARDS, "10 PRINT 9 - 4 - 3").as_deref(), Ok("8\n"));
}

#[test]
fn each_left_keeps_its_rule_in_any_dialect() {
    let left = |name, count| output(&DERIVED, &format!("10 PRINT {name}(\"abc\", {count})")).ok();
    let all = |count| ["PLAIN$", "SHORT$", "CLIPPED$"].map(|name| left(name, count));
    let [none, two, whole] = ["\n", "ab\n", "abc\n"].map(|text| Some(text.to_owned()));
    assert_eq!(all(2), [two.clone(), two.clone(), two]);
    assert_eq!(all(300), [whole.clone(), None, whole]);
    assert_eq!(all(-1), [None, None, none]);
}

fn family_member(builtin: Builtin) -> Option<&'static str> {
    match builtin {
        Builtin::Left | Builtin::Right | Builtin::Middle | Builtin::Find => Some("plain"),
        Builtin::Character | Builtin::Repeat => Some("plain"),
        Builtin::ShortLeft | Builtin::ShortRight | Builtin::ShortMiddle | Builtin::ShortFind => Some("short"),
        Builtin::ShortCharacter | Builtin::ShortCode | Builtin::ShortFindFrom => Some("short"),
        Builtin::ShortRepeat | Builtin::ShortRepeatCode | Builtin::ShortSpaces => Some("short"),
        Builtin::ClippedLeft | Builtin::ClippedRight | Builtin::ClippedMiddle => Some("clipped"),
        Builtin::ClippedCharacter | Builtin::ClippedFind | Builtin::ClippedSpaces => Some("clipped"),
        Builtin::ClippedRepeat | Builtin::ClippedRepeatCode => Some("clipped"),
        _ => None,
    }
}

#[test]
fn a_built_in_has_one_name_in_the_table_the_tree_and_the_bytecode() {
    for (dialect, builtin, member) in [
        (&MINIBASIC, Builtin::Left, "plain"),
        (&MICROSOFT, Builtin::ShortLeft, "short"),
        (&MINIMICRO, Builtin::ClippedLeft, "clipped"),
    ] {
        assert_eq!(family_member(builtin), Some(member));
        assert_eq!(dialect.keyword("LEFT$").unwrap().role, Role::Function(builtin));

        let (tree, mut called) = (parse("10 PRINT LEFT$(\"abc\", 2)", dialect), Vec::new());
        tree.lines[0].statements[0].walk(&mut |expr| {
            if let ExprKind::Call(builtin, _) = expr.kind {
                called.push(builtin);
            }
        });
        assert_eq!(called, [builtin]);

        let is_call = |op: &Op| matches!(op, Op::Call { builtin: called, .. } if *called == builtin);
        assert!(compile(&tree, dialect).code.iter().any(is_call), "{}", dialect.name);
    }
}
