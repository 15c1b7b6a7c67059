//! INPUT and LINE INPUT at the keyboard, RANDOMIZE's question, and READ.
//!
//! Invariant: a line is checked whole before any of it is stored, and its prompt is printed once however often the
//! run has to wait.

use super::call::Call;
use crate::bytecode::{Datum, Question, Reg, Rules};
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::pc::numbers::{self, integer};
use crate::runtime::progress::Progress;
use goto10_screen::pc::extended_code;
use goto10_syntax::tree::{NumberType, Type};
use goto10_syntax::{Fault, InputForm, cp437, quote, split_fields};
use std::collections::VecDeque;

impl Call<'_> {
    /// Prints a prompt, and takes a line if one has been typed.
    pub fn typed_line(&mut self, prompt: &str, ends_line: bool) -> Fallible<Option<String>> {
        if !std::mem::replace(&mut self.state.answers.has_prompted, true) {
            self.show(prompt);
            // Keys that a person pressed before the question are no part of its answer.
            if self.host.is_attended() {
                self.state.pc.keyboard.waiting.clear();
            }
        }
        let is_entered = self.state.pc.keyboard.waiting.front() == Some(&'\r');
        let rest =
            if is_entered { Some(String::new()) } else { self.state.take_line(self.program, self.host)? };
        let Some(rest) = rest else { return Ok(None) };
        self.state.answers.has_prompted = false;
        let ahead = std::mem::take(&mut self.state.pc.keyboard.waiting);
        let keys =
            ahead.into_iter().filter(|&key| key != '\r' && extended_code(key).is_none()).chain(rest.chars());
        let line: String = keys.map(|key| self.with_caps_lock(key)).collect();
        let shown: String =
            line.chars().map(|c| if c.is_ascii() { cp437::picture(c as u8) } else { c }).collect();
        self.screen(|screen| {
            screen.print(&shown);
            screen.print(if ends_line { "\n" } else { "" });
        });
        Ok(Some(line))
    }

    pub fn ask(&mut self, question: &Question) -> Fallible<Progress> {
        let prompt = format!("{}{}", question.prompt, if question.asks { "? " } else { "" });
        let Some(line) = self.typed_line(&prompt, question.ends_line)? else {
            return Ok(Progress::WantsLine);
        };
        let fields = if question.form == InputForm::Line {
            Some([(line, 0.0)].into())
        } else {
            fitting(&line, question, &self.program.rules)
        };
        let Some(fields) = fields else {
            self.show(self.program.rules.pc.redo_notice);
            self.show("\r");
            return Ok(Progress::Unfinished);
        };
        self.state.answers.fields = fields;
        Ok(Progress::Finished)
    }

    pub fn randomize(&mut self, ty: NumberType) -> Fallible<Progress> {
        if self.has(0) {
            let seed = self.number(0);
            self.state.pc.random.reseed(seed, ty, self.program.rules.pc.generator);
            return Ok(Progress::Finished);
        }
        let Some(line) = self.typed_line("Random number seed (-32768 to 32767)? ", true)? else {
            return Ok(Progress::WantsLine);
        };
        let (number, is_whole) = numbers::read(&line, &self.program.rules);
        let Some(seed) = integer(number.value).ok().filter(|_| is_whole) else {
            return Ok(Progress::Unfinished);
        };
        self.state.pc.random.reseed(seed.into(), NumberType::Integer, self.program.rules.pc.generator);
        Ok(Progress::Finished)
    }

    pub fn read_datum(&mut self, ty: Option<NumberType>, to: Reg) -> Fallible<()> {
        let data = &self.program.data;
        let Some(Datum { line, text, is_quoted }) = data.get(self.state.next_datum) else {
            return Err(failure(Fault::OutOfData, format!("all {} values have been read", data.len())));
        };
        let mistake = |cause: String| failure(Fault::Syntax, cause).in_line(*line);
        let text =
            text.as_deref().ok_or_else(|| mistake("READ has reached a statement with an error".into()))?;
        match ty {
            _ if !is_quoted && text.starts_with('"') => {
                return Err(mistake(
                    "READ has reached a value with more text after its closing quote".into(),
                ));
            }
            None => self.set_text(to, text)?,
            Some(ty) => match numbers::read(text, &self.program.rules) {
                (number, true) if !is_quoted => {
                    self.state.numbers[to as usize] = self.convert_read(number, ty)?
                }
                _ => {
                    return Err(mistake(format!(
                        "READ needs a number, and the next value is {}",
                        quote(text)
                    )));
                }
            },
        }
        self.state.next_datum += 1;
        Ok(())
    }
}

/// The answers in a line, if there is one for each variable and each fits its type.
fn fitting(line: &str, question: &Question, rules: &Rules) -> Option<VecDeque<(String, f64)>> {
    let (fields, _) = split_fields(line, &[]).filter(|(fields, _)| fields.len() == question.answers.len())?;
    let wanted = question.answers.iter().zip(&question.number_types);
    let answer = |(field, (&ty, &number_type)): (&str, (&Type, &NumberType))| {
        if ty == Type::Text {
            return Some((field.to_owned(), 0.0));
        }
        let (number, is_whole) = numbers::read(field, rules);
        numbers::fit(number.value, number_type, rules)
            .filter(|_| is_whole)
            .map(|value| (String::new(), value))
    };
    fields.into_iter().zip(wanted).map(answer).collect()
}
