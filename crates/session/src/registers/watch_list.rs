//! Which registers the user watches, what they are called, and the order in which they are listed.
//!
//! Invariant: a register keeps its name and unit when it is no longer watched.

use super::Registers;
use crate::error::Error;
use goto10_controller::Register;
use goto10_project::Watch;

/// The length limit of the watch list. Each watched register has a trend, so this bounds the trends' memory.
pub(super) const MOST_WATCHED: usize = 64;

impl Registers {
    /// Adds a register to the watch list, or changes its name and unit there.
    pub fn watch(&mut self, register: Register, name: &str, unit: &str) -> Result<(), Error> {
        let watch = Watch { register: register.to_string(), name: name.to_owned(), unit: unit.to_owned() };
        match self.watched.iter().position(|(other, _)| *other == register) {
            Some(position) => self.watched[position].1 = watch,
            None if self.watched.len() == MOST_WATCHED => return Err(Error::WatchListIsFull(MOST_WATCHED)),
            None => self.watched.push((register, watch)),
        }
        self.labels.remove(&register);
        Ok(())
    }

    /// Takes a register off the watch list.
    pub fn unwatch(&mut self, register: Register) {
        let watched = self.watched.extract_if(.., |(other, _)| *other == register);
        self.labels.extend(watched.filter(|(_, label)| !label.name.is_empty() || !label.unit.is_empty()));
    }

    /// Gives the watch list, in the order in which its registers were added.
    pub fn watched(&self) -> &[(Register, Watch)] {
        &self.watched
    }

    /// Whether a register, with this very type, is on the watch list.
    pub fn is_watched(&self, register: Register) -> bool {
        self.watched.iter().any(|(watched, _)| *watched == register)
    }

    /// Gives a register's name and unit, whether or not it is watched.
    pub fn label(&self, register: Register) -> Option<&Watch> {
        let watched = self.watched.iter().find(|(other, _)| *other == register);
        watched.map(|(_, label)| label).or(self.labels.get(&register))
    }

    /// Lists the watched registers, and then whatever else is in use, preset, held or named, each once.
    pub fn of_interest(&self) -> impl Iterator<Item = Register> + Clone {
        let is_preset = |register: &Register| self.presets.contains_key(register);
        let held = self.holds.keys().filter(move |held| !is_preset(held));
        let named =
            self.labels.keys().filter(move |named| !is_preset(named) && !self.holds.contains_key(named));
        let chosen = self.presets.keys().chain(held).chain(named);
        let others = self.used.keys().chain(chosen.filter(|register| !self.used.contains_key(register)));
        let watched = self.watched.iter().map(|&(register, _)| register);
        watched.chain(others.copied().filter(|&other| !self.is_watched(other)))
    }
}
