//! The INPUT that takes as many lines as it needs, and GET, from the keyboard or from a file.
//!
//! Invariant: the values read so far are kept in the state, so the VM can stop and wait between lines or keys.

use crate::bytecode::{Program, Question};
use crate::host::{Host, Key};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::progress::Progress;
use crate::runtime::read_number::entire_number;
use crate::runtime::state::State;
use goto10_syntax::Fault;
use goto10_syntax::tree::Type;

const BLANKS: [char; 2] = [' ', '\t'];

impl State {
    pub fn ask_words(
        &mut self,
        program: &Program,
        question: &Question,
        host: &mut dyn Host,
    ) -> Fallible<Progress> {
        let line = match question.channel {
            Some(channel) => self.channels.numbered(self.numbers[channel as usize])?.read_line()?,
            None => {
                if !std::mem::replace(&mut self.answers.has_prompted, true) {
                    self.console.print(&question.prompt, host);
                    self.console.print(if question.asks { "?" } else { "" }, host);
                }
                let Some(line) = self.take_line(program, host)? else { return Ok(Progress::WantsLine) };
                Some(line)
            }
        };
        let fields = &mut self.answers.fields;
        match line {
            Some(line) => {
                self.meter.charge(line.len() + 1);
                fields.extend(split(&line, &question.answers[fields.len()..]));
            }
            None => fields.resize(question.answers.len(), Default::default()),
        }
        if fields.len() == question.answers.len() {
            self.answers.has_prompted = false;
            return Ok(Progress::Finished);
        }
        if question.channel.is_none() {
            self.console.print("??", host);
        }
        Ok(Progress::Unfinished)
    }

    pub fn ask_keys(&mut self, question: &Question, host: &mut dyn Host) -> Fallible<Progress> {
        while self.answers.fields.len() < question.answers.len() {
            let key = match question.channel {
                Some(channel) => self.channels.numbered(self.numbers[channel as usize])?.read_character()?,
                None => match host.read_key() {
                    Key::Pressed(key) => Some(key),
                    Key::Pending => return Ok(Progress::WantsKey),
                    Key::Ended => return Err(failure(Fault::EndOfInput, "GET has nothing left to read")),
                },
            };
            let field = key.map_or((String::new(), -1.0), |key| (key.into(), u32::from(key).into()));
            self.answers.fields.push_back(field);
        }
        Ok(Progress::Finished)
    }
}

/// As many of the wanted values as one line holds.
fn split(line: &str, wanted: &[Type]) -> Vec<(String, f64)> {
    let (mut fields, mut rest) = (Vec::new(), line);
    for (position, &ty) in wanted.iter().enumerate() {
        if ty != Type::Text {
            rest = rest.trim_start_matches(BLANKS);
        }
        if rest.is_empty() && (position > 0 || ty != Type::Text) {
            break;
        }
        let stops: &[char] = match ty {
            Type::Text if position + 1 == wanted.len() => &[],
            Type::Text => &[','],
            _ => &[',', ' ', '\t'],
        };
        let (field, after) = rest.split_at(rest.find(stops).unwrap_or(rest.len()));
        fields.push((field.to_owned(), entire_number(field).unwrap_or(0.0)));
        rest = after.trim_start_matches(BLANKS).strip_prefix(',').or(after.get(1..)).unwrap_or("");
    }
    fields
}
