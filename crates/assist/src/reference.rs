//! Builds a dialect's reference from its description, for Help and for the pages in `docs/dialects/`.
//!
//! Invariant: no fact about a particular dialect is written here.

use goto10_controller::RegisterType;
use goto10_syntax::dialect::{Grouping, Level};
use goto10_syntax::{Builtin, Dialect, Keyword, Role, Standing};

/// Groups a dialect's keywords under the headings of its reference, in alphabetical order within each.
pub fn sections(dialect: &Dialect) -> Vec<(&'static str, Vec<&'static Keyword>)> {
    let heading = |keyword: &Keyword| match keyword.role {
        Role::Statement(_) | Role::Procedure(_) | Role::Clause => "Statements",
        Role::Function(_) | Role::Spacing(_) => "Functions",
        Role::Operator | Role::Constant(_) => "Operators and constants",
    };
    let vocabulary = dialect.vocabulary();
    let under = |wanted| vocabulary.iter().copied().filter(|keyword| heading(keyword) == wanted).collect();
    ["Statements", "Functions", "Operators and constants"].map(|heading| (heading, under(heading))).into()
}

/// A sentence of caution, for a keyword that is unconfirmed on hardware or has a preferred spelling.
pub fn caveat(keyword: &Keyword) -> Option<String> {
    match keyword.standing {
        Standing::Documented => None,
        Standing::Assumed(assumption) => Some(format!("Not confirmed on hardware: {assumption}")),
        Standing::Prefer(spelling) => Some(format!("It runs with a warning. Write {spelling} instead.")),
    }
}

/// The register types, or none for a dialect that cannot reach registers.
pub fn register_types(dialect: &Dialect) -> &'static [RegisterType] {
    if dialect.has(Role::Function(Builtin::ReadRegister)) { RegisterType::all() } else { &[] }
}

/// Describes the area, size and range of a register type, for a table of types.
pub fn describe_type(ty: &RegisterType) -> String {
    let (area, range) = (ty.area as u8, ty.range());
    let size = match ty.width() {
        _ if ty.is_bit() => return format!("One bit in area {area}"),
        1 => "One register",
        _ if ty.high_word_first => "Two registers, high word first,",
        _ => "Two registers, low word first,",
    };
    format!("{size} in area {area}: {} to {}", ty.show(*range.start()), ty.show(*range.end()))
}

/// Writes a dialect's whole reference page in Markdown.
pub fn markdown(dialect: &Dialect) -> String {
    let mut blocks = vec![
        "<!-- Generated from the dialect's description. docs/architecture.md says how to update it. -->"
            .to_owned(),
        format!("# `{}`: {}", dialect.name, dialect.title),
    ];
    blocks.extend(dialect.overview.iter().map(|&paragraph| paragraph.to_owned()));
    if let types @ [_, ..] = register_types(dialect) {
        let rows =
            types.iter().map(|ty| format!("{} | `{}` | {}", ty.number, ty.mnemonic, describe_type(ty)));
        blocks.extend(["## Register types".to_owned(), table("Type | Name | Holds", rows)]);
    }
    for (heading, keywords) in sections(dialect) {
        blocks.push(format!("## {heading}"));
        blocks.extend(keywords.into_iter().flat_map(|keyword| entry(dialect, keyword)));
    }
    let errors = dialect
        .errors
        .iter()
        .filter(|error| !error.meaning.is_empty())
        .map(|error| format!("{} | {}", error.name, error.meaning));
    blocks.extend([
        "## Precedence".to_owned(),
        table("Tightest first | Kind", dialect.precedence.iter().rev().map(rank)),
        "## Errors".to_owned(),
        table("Error | Meaning", errors),
    ]);
    blocks.join("\n\n") + "\n"
}

fn entry(dialect: &Dialect, keyword: &Keyword) -> Vec<String> {
    let mut blocks = vec![
        format!("### {}", keyword.name),
        keyword.usages().map(|usage| format!("`{usage}`")).collect::<Vec<_>>().join(" or "),
        keyword.summary.to_owned(),
    ];
    blocks.extend(caveat(keyword).map(|caveat| format!("> {caveat}")));
    blocks.push(format!("```basic\n{}\n```", dialect.example_of(keyword)));
    let lead = match keyword.example_input {
        "" => "Prints".to_owned(),
        typed => format!("With `{typed}` typed, prints"),
    };
    blocks.push(match keyword.example_output.trim_end() {
        lines if lines.contains('\n') || lines.starts_with(' ') => {
            format!("{lead}:\n\n```text\n{lines}\n```")
        }
        line => format!("{lead} `{line}`"),
    });
    blocks
}

fn rank(level: &Level) -> String {
    fn spellings<T>(operators: &[(&str, T)]) -> String {
        operators.iter().map(|(spelling, _)| format!("`{spelling}`")).collect::<Vec<_>>().join(" ")
    }
    match level {
        Level::Infix(Grouping::Left, operators) => {
            format!("{} | Between two values, from the left", spellings(operators))
        }
        Level::Infix(Grouping::Right, operators) => {
            format!("{} | Between two values, from the right", spellings(operators))
        }
        Level::Infix(Grouping::Neither, operators) => {
            format!("{} | Between two values, once", spellings(operators))
        }
        Level::Prefix(operators) => format!("{} | Before a value", spellings(operators)),
        Level::Postfix(operators) => format!("{} | After a value", spellings(operators)),
    }
}

fn table(headings: &str, rows: impl Iterator<Item = String>) -> String {
    let rule = "|---".repeat(headings.split('|').count());
    rows.fold(format!("| {headings} |\n{rule}|"), |table, row| format!("{table}\n| {row} |"))
}
