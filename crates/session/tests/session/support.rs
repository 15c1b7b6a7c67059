use goto10_controller::Register;
use goto10_project::{File, Project};
use goto10_session::{FixedPlatform, Machine};
use goto10_syntax::dialect_named;
use std::rc::Rc;

pub fn machine(dialect: &str, source: &str) -> Machine {
    let mut machine = Machine::new(Rc::new(FixedPlatform::default()));
    machine.session.ask_for(dialect_named(dialect));
    machine.load(source, dialect_named(dialect).unwrap());
    machine
}

pub fn register(name: &str) -> Register {
    name.parse().unwrap()
}

/// A card whose one script runs every second.
pub fn card(script: &str) -> Project {
    let files = vec![
        File::new("SCRIPT/SCRIPT.INI", b"[SCRIPT01]\nFileName=A\nScanTimeSc=1\n"),
        File::new("SCRIPT/A.BAS", script.as_bytes()),
    ];
    Project { dialect: "rdac".into(), files, ..Project::default() }
}

/// A viewer that shows nothing, so that a machine counts as watched.
pub struct Blind;

impl goto10_session::Viewer for Blind {
    fn printed(&mut self, _: &str) {}
    fn notice(&mut self, _: &str) {}
    fn command(&mut self, _: &str) {}
    fn cleared(&mut self) {}
}
