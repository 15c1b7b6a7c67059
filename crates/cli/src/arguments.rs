//! The command line's grammar and help.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, CommandFactory, Parser, Subcommand, ValueEnum};
use goto10_controller::{Clock, Condition, RBase, Register, Tags, Time, parse_duration};
use goto10_syntax::{DIALECTS, Dialect, dialect_named};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// Run and check BASIC programs and RDAcIII controller scripts. With no file, start the prompt.
#[derive(Parser)]
#[command(
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Exit status: 0 success; 1 the program, a check, a scheduled script or an expectation failed; 2 wrong usage or an unreadable file."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: RunArguments,
}

impl Arguments {
    /// Options may come before the subcommand, where clap would take its name for a file's.
    pub fn read() -> Self {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        let grammar = Self::command();
        let takes_value = |word: &OsString| {
            let mut options = grammar.get_subcommands().flat_map(|command| command.get_arguments());
            let name = word.to_str().and_then(|word| word.strip_prefix("--"));
            name.is_some()
                && options.any(|option| option.get_long() == name && option.get_action().takes_values())
        };
        let mut at = 1;
        while let Some(option) =
            words.get(at).filter(|word| word.as_encoded_bytes().starts_with(b"-") && *word != "--")
        {
            at += 1 + usize::from(takes_value(option));
        }
        let is_only_file = |word| at + 1 == words.len() && Path::new(word).is_file();
        if words.get(at).is_some_and(|word| grammar.find_subcommand(word).is_some() && !is_only_file(word)) {
            words[1..=at].rotate_right(1);
        }
        Self::parse_from(words)
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a program (also what `goto10 FILE` does)
    #[command(mut_arg("files", |files| files.required(true)))]
    Run(RunArguments),
    /// Report errors and warnings without running anything
    Check(CheckArguments),
    /// Number a program's lines afresh, and change its jumps to match
    Renumber(RenumberArguments),
    /// Print a program, tokenised or not, as UTF-8 text
    List(ListArguments),
    /// Print a share link to a program, a disk or a card
    Link(LinkArguments),
    /// Run a controller's SD card on its schedule, in simulated time or for Modbus clients
    Sim(SimArguments),
    /// Run every scenario of controller projects, and measure how good the scenarios are
    Test(TestArguments),
    /// Check a controller project's card, and write what goes on the SD card and nothing else
    Export(ExportArguments),
    /// Let Modbus clients reach the simulation in the playground page
    Bridge(crate::bridge::BridgeArguments),
}

#[derive(Args)]
pub struct RunArguments {
    #[command(flatten)]
    pub language: Language,
    /// Start RND from this seed, so that the run can be repeated
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Fail if the program has not ended after this many statements
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    /// Set a register first, as in 4:00021=7 or 4:03001/FLOAT_LH=98.6
    #[arg(long = "set", value_name = "REG=VALUE", value_parser = |text: &str| preset(text, &Tags::default()))]
    pub presets: Vec<(Register, f64)>,
    /// The only folder whose files may be opened, loaded or saved
    #[arg(long = "files", value_name = "DIR", value_parser = folder)]
    pub folder: Option<PathBuf>,
    /// Save the final screen as a picture
    #[arg(long, value_name = "OUT.png")]
    pub screenshot: Option<PathBuf>,
    /// Save the rows of the final screen as text
    #[arg(long, value_name = "OUT.txt")]
    pub screen_text: Option<PathBuf>,
    #[command(flatten)]
    pub choice: ProgramChoice,
    /// The program, or a folder or a zip of programs. Several files are read in order, as one
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct CheckArguments {
    #[command(flatten)]
    pub language: Language,
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
    /// Programs, each checked on its own, folders or zips of them, or cards
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct RenumberArguments {
    #[command(flatten)]
    pub language: Language,
    /// The number of the first line
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub start: u32,
    /// The gap between lines
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    pub step: u32,
    /// Replace the file, and print nothing
    #[arg(long)]
    pub write: bool,
    #[arg(value_name = "FILE")]
    pub file: PathBuf,
}

#[derive(Args)]
pub struct ListArguments {
    #[command(flatten)]
    pub choice: ProgramChoice,
    /// A program, or a folder or a zip of programs
    #[arg(value_name = "FILE")]
    pub path: PathBuf,
}

#[derive(Args)]
pub struct ProgramChoice {
    /// Which program of a folder or a zip to use [default: the likeliest starting program]
    #[arg(long, value_name = "NAME")]
    pub program: Option<String>,
}

#[derive(Args)]
pub struct LinkArguments {
    #[command(flatten)]
    pub language: Language,
    /// The address of the playground
    #[arg(long, value_name = "URL", env = "GOTO10_BASE", default_value = "http://127.0.0.1:8010/")]
    pub base: String,
    #[command(flatten)]
    pub choice: ProgramChoice,
    /// A program, a folder or a zip of programs, a card, or a project's zip
    #[arg(value_name = "FILE|CARD")]
    pub path: PathBuf,
}

#[derive(Args)]
pub struct TestArguments {
    /// Write the results as JUnit XML
    #[arg(long, value_name = "OUT.xml")]
    pub junit: Option<PathBuf>,
    /// List the lines and branches of the card's scripts that no scenario reaches
    #[arg(long)]
    pub coverage: bool,
    /// Make small changes to the card's scripts, and list each that no scenario notices
    #[arg(long)]
    pub mutate: bool,
    /// Projects, as folders or zips. Other folders are searched for them
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
}

#[derive(Args)]
pub struct ExportArguments {
    /// A controller project, as a folder or a zip
    #[arg(value_name = "PROJECT")]
    pub project: PathBuf,
    /// A zip to write, or the folder to put SCRIPT in, such as the top of the SD card
    #[arg(value_name = "OUT.zip|FOLDER")]
    pub destination: PathBuf,
    /// Export the card even if it has errors, or would replace a zip that holds other files
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
#[command(group = ArgGroup::new("end").args(["duration", "scenario", "modbus"]).required(true).multiple(true))]
pub struct SimArguments {
    /// A folder or a zip that holds SCRIPT/SCRIPT.INI, that SCRIPT folder, or a project's zip
    #[arg(value_name = "CARD")]
    pub card: PathBuf,
    /// How long to simulate, as in 250ms, 90s, 1h30m or 7d [default: to the end of the scenario]
    #[arg(long = "for", value_name = "DURATION", value_parser = parse_duration)]
    pub duration: Option<Time>,
    /// The clock at reset [default: the project's, or 2026-01-01T00:00:00, or with --modbus the local time now]
    #[arg(long, value_name = "DATETIME")]
    pub start: Option<Clock>,
    /// Set a register or a tag first, as in 4:00021=7, 4:03001/FLOAT_LH=98.6 or Level=2.5
    #[arg(long = "set", value_name = "REG=VALUE")]
    pub presets: Vec<String>,
    /// Print the last value of a register or a tag, and make it a column of the trace
    #[arg(long = "watch", value_name = "REG")]
    pub watched: Vec<String>,
    /// Log each time that a script switches a bit that has a tag
    #[arg(long)]
    pub log_switching: bool,
    /// A table of values to set and to check, as CSV or .xlsx
    #[arg(long, value_name = "FILE.csv")]
    pub scenario: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "OUT.xml")]
    pub junit: Option<PathBuf>,
    /// Write a row for each instant at which a watched value changes
    #[arg(long, value_name = "OUT.csv")]
    pub trace: Option<PathBuf>,
    /// Run in real time, and serve the registers over Modbus TCP [default host: 127.0.0.1]
    #[arg(long, value_name = "[HOST:]PORT")]
    pub modbus: Option<String>,
    #[command(flatten)]
    pub server: crate::modbus::ServerFlags,
    /// Where RND starts in the first slot. Each later slot starts one higher [default: the project's seed, or 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

#[derive(Args)]
pub struct Language {
    /// The BASIC that the program is written in
    #[arg(long, value_name = "D", ignore_case = true, default_value = "auto", value_parser = dialect_parser())]
    // Spelt out, because clap reads a bare `Option` as "the flag may be missing".
    pub dialect: std::option::Option<&'static Dialect>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

fn dialect_parser() -> impl TypedValueParser<Value = Option<&'static Dialect>> {
    let named = DIALECTS.iter().map(|dialect| PossibleValue::new(dialect.name).help(dialect.title));
    let auto = PossibleValue::new("auto").help("Tell from the source");
    PossibleValuesParser::new(named.chain([auto])).map(|name| dialect_named(&name))
}

/// Reads the `REG=VALUE` of `--set`, where a tag's name may stand for REG.
pub fn preset(text: &str, tags: &Tags) -> Result<(Register, f64), String> {
    let (register, value) = text.rsplit_once('=').ok_or("write it like 4:00021=7")?;
    let register = tags.resolve(register)?;
    let Condition::Equals(value, _) = Condition::parse(value, register)? else {
        return Err("write one value, as in 4:00021=7".to_owned());
    };
    RBase::check(register, value)?;
    Ok((register, value))
}

fn folder(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}
