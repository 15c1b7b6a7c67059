//! Checks what a program prints, given the author's answers to its questions.
//!
//! Invariant: only visible differences count, so trailing spaces and common indentation are ignored.

use super::verdict::{Difference, Progress, Requirement, Verdict};
use crate::machine::Machine;
use crate::run::State;
use goto10_syntax::rows;

const BUDGET: u64 = 2000;
/// A program that prints this many bytes is taken never to end.
const MOST_OUTPUT: usize = 1_000_000;
/// The most characters that a verdict shows of a line that differs.
const LONGEST_SHOWN: usize = 200;

pub(super) struct OutputCheck {
    machine: Machine,
    expected: String,
    /// The answers that have not been given yet, last first.
    answers: Vec<String>,
    output: String,
    /// The output without INPUT's questions, which the author may have left out of what is wanted.
    without_questions: String,
}

impl OutputCheck {
    pub fn new(machine: Machine, expected: &str, input: Option<&str>) -> Self {
        Self {
            machine,
            expected: expected.to_owned(),
            answers: dedented(input.unwrap_or("")).into_iter().rev().map(str::to_owned).collect(),
            output: String::new(),
            without_questions: String::new(),
        }
    }
}

impl Requirement for OutputCheck {
    fn advance(&mut self) -> Progress {
        let state = self.machine.step(BUDGET);
        let printed = self.machine.host.output.take();
        self.output += &printed;
        self.without_questions += &printed;
        match state {
            State::Failed(error) => Progress::Missed(Verdict::fails("program", error.line, &error.message)),
            State::Done => {
                let [whole, without_questions] =
                    [&self.output, &self.without_questions].map(|output| compare(&self.expected, output));
                whole.and(without_questions).map_or(Progress::Met, Progress::Missed)
            }
            _ if self.output.len() >= MOST_OUTPUT => Progress::Missed(self.out_of_time()),
            State::WantsLine | State::WantsKey => {
                let Some(answer) = self.answers.pop() else {
                    let reason = "The program waits for an answer that this exercise does not give.";
                    return Progress::Missed(Verdict::wrong(reason));
                };
                self.without_questions.truncate(self.without_questions.rfind('\n').map_or(0, |end| end + 1));
                self.machine.queue_input(&answer);
                Progress::Working
            }
            State::Sleeping(_) => Progress::Sleeping,
            _ => Progress::Working,
        }
    }

    fn out_of_time(&self) -> Verdict {
        Verdict::wrong("The program does not come to an end.")
    }
}

/// Splits a text into lines, without the blank ones at each end or the indentation that the others share.
fn dedented(text: &str) -> Vec<&str> {
    let text = text.trim_end();
    let indent = |line: &str| line.chars().position(|c| !c.is_whitespace());
    let lines = || rows(text).map(|row| &text[row.range()]).skip_while(|line| indent(line).is_none());
    let margin = lines().filter_map(indent).min().unwrap_or(0);
    lines().map(|line| line.char_indices().nth(margin).map_or("", |(start, _)| &line[start..])).collect()
}

/// Some dialects print a blank before a number, in place of a plus sign. An author need not know which.
fn without_sign_blank(line: &str) -> &str {
    let is_number =
        |rest: &&str| rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit());
    line.strip_prefix(' ').filter(is_number).unwrap_or(line)
}

/// Gives the verdict on the first line that differs, if one does.
fn compare(expected: &str, output: &str) -> Option<Verdict> {
    let [wanted, got] = [expected, output].map(dedented);
    let pair = |at: usize| {
        [&wanted, &got].map(|lines| lines.get(at).map(|line| without_sign_blank(line.trim_end())))
    };
    let at = (0..=wanted.len()).find(|&at| pair(at)[0] != pair(at)[1])?;
    let [wanted, got] = pair(at).map(|line| match line {
        None => "(nothing more)".to_owned(),
        Some("") => "(an empty line)".to_owned(),
        Some(line) => line.chars().take(LONGEST_SHOWN).collect(),
    });
    Some(Verdict::differs(&format!("Line {} of the output", at + 1), Difference { wanted, got }))
}
