//! Reads the registers' settings from a project, and writes them back.
//!
//! Invariant: `adopt` restores every setting that `store_in` writes.

use super::watch_list::MOST_WATCHED;
use super::{Hold, Registers, Stage};
use crate::error::Error;
use goto10_controller::Register;
use goto10_project::{self as stored, Preset, Project, Watch};

/// The most forces and signals that a project may bring. Every write is checked against each of them, so
/// thousands would slow a run.
const MOST_HOLDS: usize = MOST_WATCHED * 16;

impl Registers {
    /// Starts afresh with a project's presets, watch list, names, forces and signals.
    ///
    /// A setting that cannot be used is passed over, and the first such setting gives the error.
    pub fn adopt(&mut self, project: &Project) -> Result<(), Error> {
        *self = Self::default();
        let mut outcomes = Vec::new();
        let register = |name: &str| name.parse::<Register>().map_err(Error::from);
        for Preset { register: name, value } in &project.presets {
            outcomes.push(register(name).and_then(|register| self.user_writes(register, *value)));
        }
        for Watch { register: name, name: label, unit } in project.labels.iter().chain(&project.watch) {
            outcomes.push(register(name).map(|register| self.set_label(register, label, unit)));
        }
        outcomes.extend(project.watch.iter().map(|watch| self.watch(register(&watch.register)?)));
        for &stored::Hold { register: ref name, value, signal } in project.holds.iter().take(MOST_HOLDS) {
            outcomes.push(register(name).and_then(|register| self.hold(register, Hold { value, signal })));
        }
        self.stage = if project.is_card() { Stage::AtReset } else { Stage::SingleScript };
        outcomes.into_iter().collect()
    }

    /// Replaces a project's presets, watch list, names, forces and signals with these. A card stores no names
    /// here, since they are its tags.
    pub fn store_in(&self, project: &mut Project) {
        project.presets = self
            .presets()
            .map(|(register, value)| Preset { register: register.to_string(), value })
            .collect();
        let label = |register| self.label(register).filter(|_| self.stage == Stage::SingleScript).cloned();
        let unnamed = |register: Register| Watch {
            register: register.to_string(),
            name: String::new(),
            unit: String::new(),
        };
        project.watch = self
            .watched
            .iter()
            .map(|&register| label(register).unwrap_or_else(|| unnamed(register)))
            .collect();
        project.labels =
            self.labels.keys().copied().filter(|&it| !self.is_watched(it)).filter_map(label).collect();
        let holds = self.holds.iter().map(|(register, &Hold { value, signal })| stored::Hold {
            register: register.to_string(),
            value,
            signal,
        });
        project.holds = holds.collect();
    }
}
