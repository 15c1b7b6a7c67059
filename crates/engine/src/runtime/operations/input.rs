//! INPUT, in each of its forms.
//!
//! Invariant: a line is checked whole before any of it is stored, and a prompt is printed once for
//! each line that is read, however often the VM has to stop and wait.

use crate::bytecode::{Program, Question, Reg};
use crate::host::{Host, Input};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::progress::Progress;
use crate::runtime::read_number::{entire_number, field_as_number, loss_in_reading};
use crate::runtime::state::State;
use goto10_syntax::tree::Type;
use goto10_syntax::{Fault, InputForm, decimal_length, quote, read_float, split_fields};
use std::collections::VecDeque;

impl State {
    pub fn take_line(&mut self, program: &Program, host: &mut dyn Host) -> Fallible<Option<String>> {
        if let Some(rest) = self.answers.unread.take() {
            return Ok(Some(rest));
        }
        let longest = program.rules.longest_input;
        match host.read_line() {
            Input::Line(line) if line.chars().nth(longest).is_some() => Err(failure(
                Fault::InputTooLong,
                format!("a line of input may have at most {longest} characters"),
            )),
            Input::Line(line) => {
                // Even an empty line costs something, or endless input would never spend the budget.
                self.meter.charge(line.len() + 1);
                self.console.return_to_margin();
                Ok(Some(line))
            }
            Input::Pending => Ok(None),
            Input::Ended => Err(failure(Fault::EndOfInput, "INPUT has nothing left to read")),
        }
    }

    pub fn input_text(&mut self, program: &Program, to: Reg, host: &mut dyn Host) -> Fallible<Progress> {
        let Some(line) = self.take_line(program, host)? else { return Ok(Progress::WantsLine) };
        self.scratch.push_str(&line);
        self.commit_text(to)?;
        Ok(Progress::Finished)
    }

    /// Takes the next number from the input, skipping whatever is not one. It reads at most one line in each call.
    pub fn input_number(&mut self, program: &Program, to: Reg, host: &mut dyn Host) -> Fallible<Progress> {
        let is_fresh = self.answers.unread.is_none();
        let Some(line) = self.take_line(program, host)? else { return Ok(Progress::WantsLine) };
        let mut starts = line.char_indices().map(|(start, _)| &line[start..]);
        let Some(rest) = starts.find(|rest| decimal_length(rest) > 0) else {
            if is_fresh {
                host.echo("A number, please: ");
            }
            return Ok(Progress::Unfinished);
        };
        let (number, unread) = rest.split_at(decimal_length(rest));
        self.numbers[to as usize] = read_float(number).unwrap_or(0.0);
        self.answers.unread = Some(unread.to_owned());
        Ok(Progress::Finished)
    }

    pub fn ask(&mut self, program: &Program, question: &Question, host: &mut dyn Host) -> Fallible<Progress> {
        match question.form {
            InputForm::Words => return self.ask_words(program, question, host),
            InputForm::Key => return self.ask_keys(question, host),
            _ => {}
        }
        if !std::mem::replace(&mut self.answers.has_prompted, true) {
            self.console.print(&question.prompt, host);
            if question.asks {
                self.console.print("?", host);
                host.echo(" ");
            }
        }
        let Some(line) = self.take_line(program, host)? else { return Ok(Progress::WantsLine) };
        self.answers.has_prompted = false;
        let fields = match question.form {
            InputForm::Fields => fitting_fields(&line, &question.answers, host),
            InputForm::Numbers => Some(numbers(&line, question.answers.len(), host)),
            _ => Some([(line, 0.0)].into()),
        };
        let Some(fields) = fields else {
            self.console.print("?Redo from start\n", host);
            return Ok(Progress::Unfinished);
        };
        self.answers.fields = fields;
        Ok(Progress::Finished)
    }

    pub fn take_answer(&mut self, ty: Type, to: Reg) -> Fallible<()> {
        let (text, number) = self.answers.fields.pop_front().unwrap_or_default();
        if ty == Type::Text {
            self.scratch.push_str(&text);
            return self.commit_text(to);
        }
        self.numbers[to as usize] = number;
        Ok(())
    }
}

fn fitting_fields(line: &str, types: &[Type], host: &mut dyn Host) -> Option<VecDeque<(String, f64)>> {
    let (fields, _) = split_fields(line, &[]).filter(|(fields, _)| fields.len() == types.len())?;
    let convert = |(&field, &ty): (&&str, &Type)| {
        Some((field.to_owned(), if ty == Type::Text { 0.0 } else { field_as_number(field)?.0 }))
    };
    let converted = fields.iter().zip(types).map(convert).collect::<Option<_>>()?;
    let numbers = fields.iter().zip(types).filter(|(_, ty)| **ty != Type::Text);
    numbers.filter_map(|(field, _)| loss_in_reading(field)).for_each(|loss| host.notice(&format!("{loss}.")));
    Some(converted)
}

fn numbers(line: &str, count: usize, host: &mut dyn Host) -> VecDeque<(String, f64)> {
    let convert = |field: &str| {
        let (field, value) = (field.trim(), entire_number(field));
        if value.is_none() && !field.is_empty() {
            host.notice(&format!("{} is not a number, so 0 is used.", quote(field)));
        }
        (String::new(), value.unwrap_or(0.0))
    };
    line.split(',').take(count).map(convert).collect()
}
