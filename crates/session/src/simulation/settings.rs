//! The user's choices for a controller project, and the lanes of its trends that follow from them.
//!
//! Invariant: every watched register is in exactly one lane, whatever overlays a project has stored.

use goto10_controller::Register;
use goto10_project::{Accepted, Tile};

/// What a project stores of the user's choices, apart from its files and its registers' settings.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The tiles of the panel, once the user has arranged them.
    pub panel: Option<Vec<Tile>>,
    /// Pairs of watched registers, of which the first is drawn on the second's axis.
    pub overlays: Vec<(String, String)>,
    /// The warnings that the user has accepted.
    pub accepted: Vec<Accepted>,
}

impl Settings {
    /// Draws a register on the axis of another, or with `None`, on one of its own.
    pub fn overlay(&mut self, register: Register, onto: Option<Register>) {
        let name = register.to_string();
        self.overlays.retain(|(own, _)| *own != name);
        if let Some(onto) = onto.map(|onto| onto.to_string()) {
            self.overlays
                .iter_mut()
                .filter(|(_, axis)| *axis == name)
                .for_each(|(_, axis)| axis.clone_from(&onto));
            self.overlays.push((name, onto));
        }
    }

    /// Groups the watched registers by their axis. In each group, the axis's own register is first.
    pub fn lanes(&self, watched: &[Register]) -> Vec<Vec<Register>> {
        let wanted_axis = |register: Register| {
            let (_, axis) = self.overlays.iter().find(|(own, _)| own.parse() == Ok(register))?;
            axis.parse().ok().filter(|axis| watched.contains(axis))
        };
        let axis = |register| wanted_axis(register).filter(|&axis| wanted_axis(axis).is_none());
        let axes: Vec<(Register, Option<Register>)> =
            watched.iter().map(|&register| (register, axis(register))).collect();
        let lane = |&(own, _): &(Register, _)| {
            [own]
                .into_iter()
                .chain(axes.iter().filter(|(_, axis)| *axis == Some(own)).map(|&(other, _)| other))
                .collect()
        };
        axes.iter().filter(|(_, axis)| axis.is_none()).map(lane).collect()
    }
}
