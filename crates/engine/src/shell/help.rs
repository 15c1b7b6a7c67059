//! What HELP prints, from the tables of commands and keywords.
//!
//! Invariant: no command or keyword is described here, so HELP cannot disagree with the reference.

use goto10_syntax::command::{COMMANDS, command_named};
use goto10_syntax::{Dialect, quote};

const WIDTH: usize = 64;

pub(super) fn help(dialect: &Dialect, word: &str) -> Result<String, String> {
    if word.is_empty() {
        return Ok(overview(dialect));
    }
    if let Some(command) = command_named(word) {
        return Ok(format!("{}\n{}.\n", command.usage, command.summary));
    }
    let spellings = [word.to_owned(), format!("{word}$")];
    let found = spellings.iter().find_map(|word| dialect.keyword(word).or(dialect.keyword_in_any_case(word)));
    let keyword = found
        .ok_or_else(|| format!("{} has no keyword {}; HELP alone lists them", dialect.name, quote(word)))?;
    let usages: Vec<_> = keyword.usages().collect();
    let summary = keyword.summary.replace('`', "");
    let entry =
        format!("{}\n{}\n{}", usages.join("\n"), wrapped(summary.split(' ')), dialect.example_of(keyword));
    Ok(format!("{}\n", entry.trim_end()))
}

fn overview(dialect: &Dialect) -> String {
    let commands: String =
        COMMANDS.iter().map(|command| format!("{:28}{}\n", command.usage, command.summary)).collect();
    let keywords = wrapped(dialect.vocabulary().into_iter().map(|keyword| keyword.name));
    format!(
        "A numbered line goes into the program, and a number alone\nerases that line. Anything else runs at once.\n\n\
         {commands}\nThe keywords of {}:\n{keywords}",
        dialect.name
    )
}

fn wrapped<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let mut rows: Vec<String> = Vec::new();
    for word in words {
        match rows.last_mut() {
            Some(row) if row.len() + word.len() < WIDTH => row.extend([" ", word]),
            _ => rows.push(word.to_owned()),
        }
    }
    rows.join("\n") + "\n"
}
