//! Which registers the user watches, what they are called, and the order in which they are listed.
//!
//! Invariant: naming and watching are apart, so neither changes the other.

use super::Registers;
use crate::error::Error;
use goto10_controller::{Register, Tags};
use goto10_project::Watch;

/// The length limit of the watch list. Each watched register has a trend, so this bounds the trends' memory.
pub const MOST_WATCHED: usize = 64;

/// A cleared label stays in the map, since the code to remove it would add a kilobyte to every embedded example.
fn is_blank(label: &Watch) -> bool {
    label.name.is_empty() && label.unit.is_empty()
}

impl Registers {
    /// Adds a register to the watch list.
    pub fn watch(&mut self, register: Register) -> Result<(), Error> {
        match self.is_watched(register) {
            true => {}
            false if self.watched.len() == MOST_WATCHED => return Err(Error::WatchListIsFull(MOST_WATCHED)),
            false => self.watched.push(register),
        }
        Ok(())
    }

    /// Takes a register off the watch list.
    pub fn unwatch(&mut self, register: Register) {
        self.watched.retain(|&other| other != register);
    }

    /// Gives the watch list, in the order in which its registers were added.
    pub fn watched(&self) -> &[Register] {
        &self.watched
    }

    /// Whether a register, with this very type, is on the watch list.
    pub fn is_watched(&self, register: Register) -> bool {
        self.watched.contains(&register)
    }

    /// Gives a register's name and unit.
    pub fn label(&self, register: Register) -> Option<&Watch> {
        self.labels.get(&register).filter(|label| !is_blank(label))
    }

    /// Lists the registers that have a name or a unit.
    pub fn labels(&self) -> impl Iterator<Item = (Register, &Watch)> {
        self.labels.iter().filter(|(_, label)| !is_blank(label)).map(|(&register, label)| (register, label))
    }

    /// Gives a single script's register a name and a unit. A card's registers get theirs from its tags.
    pub fn set_label(&mut self, register: Register, name: &str, unit: &str) {
        let label = Watch { register: register.to_string(), name: name.to_owned(), unit: unit.to_owned() };
        self.labels.insert(register, label);
    }

    pub(crate) fn label_from(&mut self, tags: &Tags) {
        self.labels.clear();
        tags.all().iter().rev().for_each(|tag| self.set_label(tag.register, &tag.name, &tag.unit));
    }

    /// Lists the watched registers, and then whatever else is in use, preset, held or named, each once.
    pub fn of_interest(&self) -> impl Iterator<Item = Register> + Clone {
        let is_preset = |register: &Register| self.presets.contains_key(register);
        let held = self.holds.keys().filter(move |held| !is_preset(held));
        let named = self.labels.keys().filter(move |named| {
            !is_preset(named) && !self.holds.contains_key(named) && self.label(**named).is_some()
        });
        let chosen = self.presets.keys().chain(held).chain(named);
        let others = self.used.keys().chain(chosen.filter(|register| !self.used.contains_key(register)));
        self.watched.iter().chain(others.filter(|&&other| !self.is_watched(other))).copied()
    }
}
