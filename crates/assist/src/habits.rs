//! How a program is written, as evidence of its dialect.
//!
//! Invariant: a habit points to a property of a dialect, such as needing LET, and never to one by name.

use goto10_syntax::dialect::{Assignment, Comma, NumberStyle};
use goto10_syntax::tree::{Expr, ExprKind, PrintItem, StatementKind, Tree, Type, Word};
use goto10_syntax::{Builtin, Dialect, InputForm, Math, Role, Verb};

/// How strongly a habit points to the dialect, and the habit in words.
pub(crate) type Habit = (u32, &'static str);

fn literal(item: &PrintItem) -> Option<&str> {
    if let ExprKind::Text(text) = &item.value()?.kind { Some(text) } else { None }
}

/// Those that are at home in this dialect, in a tree that was read in it.
pub(crate) fn habits(source: &str, tree: &Tree, dialect: &Dialect) -> Vec<Habit> {
    let (mut lets, mut bare_lets, mut empty_strings, mut registers) = (0, 0, 0, 0);
    let (mut spaced_commas, mut tight_commas, mut sides, mut rest_of_string, mut factorials) =
        (0, 0, 0, 0, 0);
    let mut blanks_after_numbers = 0;
    for (_, statement) in tree.statements() {
        match &statement.kind {
            StatementKind::Let { has_let, .. } => *(if *has_let { &mut lets } else { &mut bare_lets }) += 1,
            StatementKind::Print { items, .. } => {
                empty_strings += u32::from(matches!(items.as_slice(), [only] if literal(only) == Some("")));
                let is_spaced = |pair: &&[PrintItem]| {
                    let word = literal(&pair[1]).and_then(|text| text.strip_prefix(' '));
                    pair[0].value().is_some_and(|value| value.ty == Type::Number)
                        && word.is_some_and(|word| word.starts_with(char::is_lowercase))
                };
                blanks_after_numbers += items.windows(2).filter(is_spaced).count();
                for pair in items.windows(3).filter(|run| matches!(run[1], PrintItem::Comma)) {
                    let (before, after) = (literal(&pair[0]), literal(&pair[2]));
                    let is_spaced = before.is_some_and(|it| it.ends_with(' '))
                        || after.is_some_and(|it| it.starts_with(' '));
                    *(if is_spaced { &mut spaced_commas } else { &mut tight_commas }) += 1;
                }
            }
            _ => {}
        }
        statement.walk(&mut |Expr { kind, .. }| match kind {
            ExprKind::Call(Builtin::ReadRegister | Builtin::WriteRegister, _) => registers += 1,
            ExprKind::Call(Builtin::RandomBelow, arguments) => {
                sides += u32::from(arguments[0].constant() > Some(1.0))
            }
            ExprKind::Call(Builtin::Middle, arguments) => {
                rest_of_string += u32::from(arguments[2].constant() == Some(-1.0))
            }
            ExprKind::Unary(goto10_syntax::tree::UnaryOp::Math(Math::Factorial), _) => factorials += 1,
            _ => {}
        });
    }
    let has_lower_case = |is_wanted: fn(&Word) -> bool| {
        let mut words = tree.words.iter().filter(|(_, word)| is_wanted(word));
        words.any(|(span, _)| source[span.range()].bytes().any(|byte| byte.is_ascii_lowercase()))
    };
    let needs_let = dialect.assignment != Assignment::LetOptional && bare_lets == 0;
    let comma = dialect.print.comma;
    let parts_with_commas = comma == Comma::Space && !dialect.print.is_free_form;
    // The old machines that left LET out had no lower case either.
    let is_modern = needs_let && has_lower_case(|word| *word == Word::Name);
    // In capitals, a dialect that ignores case looks just like an old listing that has LET.
    let most_for_let = if is_modern || dialect.words.case_matters { 2 } else { 1 };
    let packs_numbers = dialect.print.is_free_form && dialect.print.numbers != NumberStyle::Padded;
    let is_roomy = has_lower_case(|word| *word == Word::Text) && source.matches(" : ").count() >= 3;
    let all = [
        (
            2 * u32::from(packs_numbers && blanks_after_numbers > 0),
            "its PRINTs put their own blank after a number",
        ),
        (2 * u32::from(packs_numbers && is_roomy), "it has lower-case text, and blanks around its colons"),
        (if needs_let { lets.min(most_for_let) } else { 0 }, "every assignment has LET"),
        (2 * u32::from(is_modern), "its names are in lower case"),
        (
            u32::from(
                needs_let
                    && !dialect.words.case_matters
                    && has_lower_case(|word| matches!(word, Word::Keyword(_))),
            ),
            "its keywords are in lower case",
        ),
        (
            if comma == Comma::Nothing && spaced_commas > tight_commas { 3 } else { 0 },
            "its PRINTs supply their own spaces",
        ),
        (u32::from(parts_with_commas && tight_commas > spaced_commas), "its PRINTs part things with commas"),
        (u32::from(parts_with_commas && empty_strings > 0), "it prints \"\" for a blank line"),
        // A script for the controller is held to its rules, however many of them it breaks.
        (1_000_000 * registers.min(1), "it uses the controller's registers"),
        (4 * sides.min(1), "it gives RND a range, as in RND(6)"),
        (6 * rest_of_string.min(1), "it gives MID$ a count of -1"),
        (3 * factorials.min(1), "it takes a factorial"),
    ];
    all.into_iter().filter(|&(weight, _)| weight > 0).collect()
}

/// Something in the program that another dialect, which also reads it, would do differently.
pub(crate) fn difference(tree: &Tree, chosen: &Dialect, other: &Dialect) -> Option<&'static str> {
    let asks = |dialect: &Dialect| dialect.has(Role::Statement(Verb::Input(InputForm::Fields)));
    let differs = |name| chosen.keyword(name).map(|it| it.role) != other.keyword(name).map(|it| it.role);
    let function = tree.words.iter().find_map(|(_, word)| match word {
        Word::Keyword(keyword) if keyword.name == "RND" && differs("RND") => Some("RND gives other numbers"),
        Word::Keyword(keyword) if keyword.name == "INT" && differs("INT") => {
            Some("INT treats negative numbers differently")
        }
        _ => None,
    });
    function.or_else(|| {
        tree.statements().find_map(|(_, statement)| match &statement.kind {
            StatementKind::Print { items, .. } => items.iter().find_map(|item| match item.value() {
                None if chosen.print.comma != other.print.comma => {
                    Some("a comma in PRINT gives other spacing")
                }
                Some(value) if value.ty == Type::Number && chosen.print.numbers != other.print.numbers => {
                    Some(match other.print.numbers {
                        NumberStyle::Padded => "numbers print with blanks around them",
                        NumberStyle::General | NumberStyle::Decimal => {
                            "numbers print without blanks around them"
                        }
                    })
                }
                _ => None,
            }),
            StatementKind::Input { .. } if asks(chosen) != asks(other) => Some("INPUT prompts differently"),
            _ => None,
        })
    })
}
