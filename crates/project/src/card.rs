//! Converts between a project and a controller's card, with its tags, plant and tests.
//!
//! Invariant: the files of such a project are the card's, under `SCRIPT/`, with the schedule first. The
//! files beside the card follow them, each by its own path.

use crate::folder::is_beside_card;
use crate::import::{Table, tables_in};
use crate::{File, Project, Watch};
use goto10_controller::{
    Card, ControllerProject, FOLDER, FileKind, Opened, SCENARIO_FILE, SCHEDULE_FILE, TAGS_FILE, TagTable,
    stem_of,
};
use goto10_syntax::{RDAC, decode};

impl Project {
    /// Makes an `rdac` project from a card's files and its scenario.
    pub fn of_card(Opened { card, scenario }: &Opened) -> Self {
        Self {
            dialect: RDAC.name.to_owned(),
            files: card_files(card).collect(),
            scenario: scenario.clone(),
            ..Self::default()
        }
    }

    /// Makes the project that a newcomer starts from: one script, its tags, and a scenario that it passes.
    pub fn new_controller() -> Self {
        let files = [
            ("SCRIPT/SCRIPT.INI", "[SCRIPT01]\nFileName=MAIN\nScanTimeMs=0\nScanTimeSc=1\nDayTimeMn=0\n"),
            (
                "SCRIPT/MAIN.BAS",
                "10 REM Each second, the relay follows the switch.\n20 RBPUT(2, 255, RBGET(1, 253))\n",
            ),
            (
                TAGS_FILE,
                "name,register,type,unit,low,high,description\nSwitch,1:00253,,,,,\nRelay,0:00255,,,,,\n",
            ),
            (
                "tests/first.csv",
                "time,action,register,value,until\n0s,always,Relay,off,4s\n5s,set,Switch,on,\n5s,eventually,Relay,on,7s\n",
            ),
        ];
        let files = files.map(|(name, text)| File::new(name, text.as_bytes()));
        Self { dialect: RDAC.name.to_owned(), files: files.into(), ..Self::default() }
    }

    /// Whether the project is a controller's card, which it is if its first file is `SCRIPT/SCRIPT.INI`.
    pub fn is_card(&self) -> bool {
        self.files
            .first()
            .is_some_and(|first| first.name.eq_ignore_ascii_case(&format!("{FOLDER}/{SCHEDULE_FILE}")))
    }

    /// Builds a card from the project's files. It is an error if they hold no usable SCRIPT.INI, or are too
    /// large.
    pub fn card(&self) -> Result<Card, String> {
        let paths: Vec<String> = self.files.iter().map(|file| file.name.clone()).collect();
        Card::from_files(&paths, |position, _| Ok(self.files[position].clone().into_parts().1))
            .map(|opened| opened.card)
    }

    /// Builds the card with all that stands beside it. Workbooks become CSV tables, and the names in the watch
    /// list become tags.
    pub fn controller(&self) -> Result<ControllerProject, String> {
        let mut project = ControllerProject::from(self.card()?);
        self.scenario.iter().for_each(|text| project.set_text(SCENARIO_FILE, text));
        let mut files: Vec<&File> = self.files.iter().filter(|file| is_beside_card(&file.name)).collect();
        // A file that keeps its own path goes first, so that no converted one takes that path.
        files.sort_by_key(|file| FileKind::beside_card(&file.name).is_none());
        for (path, bytes) in files.into_iter().cloned().map(File::into_parts) {
            if let Err(cause) = add_file(&mut project, &path, &bytes) {
                project.unreadable.push((path, cause));
            }
        }
        self.make_names_tags(&mut project);
        Ok(project)
    }

    /// Replaces the project's files and its scenario. Those that could not be read stay as they are.
    pub fn set_controller(&mut self, project: &ControllerProject) {
        self.files.retain(|file| project.unreadable.iter().any(|(path, _)| *path == file.name));
        let beside = project.beside_card().filter(|&(path, _)| path != SCENARIO_FILE);
        let beside = beside.map(|(path, text)| File::new(path, text.as_bytes()));
        self.files.splice(..0, card_files(&project.card).chain(beside));
        self.scenario = project
            .files_of(FileKind::Scenario)
            .find(|&(path, _)| path == SCENARIO_FILE)
            .map(|(_, text)| text.to_owned());
    }

    fn make_names_tags(&self, project: &mut ControllerProject) {
        let (mut table, mut has_grown) =
            (TagTable::parse(&project.text(TAGS_FILE).unwrap_or_default()), false);
        let named =
            self.watch.iter().chain(&self.labels).filter(|it| !(it.name.is_empty() && it.unit.is_empty()));
        for Watch { register, name, unit } in named.take(MOST_NAMES) {
            if let Some(register) = register.parse().ok().filter(|&register| table.row_of(register).is_none())
            {
                table.name_register(register, name, unit);
                has_grown = true;
            }
        }
        if has_grown {
            project.set_text(TAGS_FILE, &table.to_text());
        }
    }
}

/// How many watched names become tags. Each costs a pass over the table, and people add them one by one.
const MOST_NAMES: usize = 2000;

fn card_files(card: &Card) -> impl Iterator<Item = File> {
    card.files().map(|(name, bytes)| File::new(&format!("{FOLDER}/{name}"), bytes))
}

fn add_file(project: &mut ControllerProject, path: &str, bytes: &[u8]) -> Result<(), String> {
    if FileKind::beside_card(path).is_some() {
        if project.beside_card().any(|(other, _)| other.eq_ignore_ascii_case(path)) {
            return Err("another file has this name in other capitals".to_owned());
        }
        project.insert(path, &decode(bytes).map_err(|cause| cause.to_string())?);
        return Ok(());
    }
    let is_tags = !path.contains('/') && stem_of(path).eq_ignore_ascii_case(stem_of(TAGS_FILE));
    let (wanted, columns) = match is_tags {
        true => (FileKind::Tags, "name and register"),
        false => (FileKind::Scenario, "time, action, register and value"),
    };
    let mut tables = tables_in(path, bytes)?.into_iter().filter(|table| table.kind == wanted).peekable();
    tables.peek().ok_or_else(|| format!("no sheet has the columns {columns}"))?;
    tables.for_each(|Table { kind, stem, origin, text }| _ = project.add(kind, &stem, &text, Some(origin)));
    Ok(())
}
