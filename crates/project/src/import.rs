//! Brings one file into a controller project: a script, a schedule, a table or a workbook.
//!
//! Invariant: a file is read whole or not at all, and a table that seems to hold checks is never passed over.

use goto10_controller::{
    ControllerProject, FileKind, PLANT_FOLDER, SCHEDULE_FILE, Scenario, StepKind, Tags, is_program_file,
    stem_of,
};
use goto10_syntax::decode;

/// Spreadsheets that cannot be read, which are named so that their tests are not taken to have passed.
const OTHER_SPREADSHEETS: [&str; 5] = ["xls", "xlsb", "ods", "fods", "numbers"];

fn has_extension(name: &str, extensions: &[&str]) -> bool {
    name.rsplit_once('.').is_some_and(|(_, own)| extensions.iter().any(|it| it.eq_ignore_ascii_case(own)))
}

/// Whether a name is that of a spreadsheet's own file, and not of a CSV file.
pub fn is_workbook(name: &str) -> bool {
    has_extension(name, &["xlsx", "xlsm"]) || has_extension(name, &OTHER_SPREADSHEETS)
}

pub(crate) fn is_table(name: &str) -> bool {
    is_workbook(name) || has_extension(name, &["csv", "tsv"])
}

/// A table of tags or a scenario, from a CSV file or from one sheet of a workbook.
pub struct Table {
    /// Whether the table is the tags or a scenario.
    pub kind: FileKind,
    /// The file's stem, with the sheet's name if the workbook has several scenarios.
    pub stem: String,
    /// The file's name, with the sheet's in the same case.
    pub origin: String,
    /// The table as CSV.
    pub text: String,
}

/// Reads the tables in a file. Of a workbook, sheets that are neither tags nor a scenario are left out.
pub fn tables_in(name: &str, bytes: &[u8]) -> Result<Vec<Table>, String> {
    let table = |kind, text| Table { kind, stem: stem_of(name).to_owned(), origin: name.to_owned(), text };
    if !is_workbook(name) {
        let text = decode(bytes).map_err(|cause| cause.to_string())?;
        return Ok(vec![table(kind_of_table(&text).unwrap_or(FileKind::Scenario), text)]);
    }
    if has_extension(name, &OTHER_SPREADSHEETS) {
        return Err("this kind of spreadsheet cannot be read; save it as .xlsx or as CSV".to_owned());
    }
    let sheets = sheets(bytes)?
        .into_iter()
        .filter_map(|(sheet, text)| Some((sheet, table(kind_of_table(&text)?, text))));
    let mut sheets: Vec<(String, Table)> = sheets.collect();
    if sheets.iter().filter(|(_, table)| table.kind == FileKind::Scenario).count() > 1 {
        for (sheet, table) in &mut sheets {
            (table.stem, table.origin) = (format!("{} {sheet}", table.stem), format!("{name} [{sheet}]"));
        }
    }
    if sheets.is_empty() {
        return Err(
            "no sheet has the columns time, action, register and value, or name and register".to_owned()
        );
    }
    Ok(sheets.into_iter().map(|(_, table)| table).collect())
}

#[cfg(not(goto10_small))]
use crate::workbook::sheets;

#[cfg(goto10_small)]
fn sheets(_: &[u8]) -> Result<Vec<(String, String)>, String> {
    Err("a workbook needs the whole playground".to_owned())
}

fn kind_of_table(text: &str) -> Option<FileKind> {
    let is_check = |cell: &str| StepKind::named(cell.trim()).is_some_and(StepKind::is_check);
    match () {
        _ if Scenario::has_header(text) => Some(FileKind::Scenario),
        // Checks under a faulty header are still a scenario, whose error must be shown.
        _ if text.split([',', ';', '\t', '\n']).any(is_check) => Some(FileKind::Scenario),
        _ => Tags::has_header(text).then_some(FileKind::Tags),
    }
}

/// Adds a file that the user has opened, in place of any of its name, and returns the name that it has in the
/// project. Tags join those that are there.
pub fn import(project: &mut ControllerProject, name: &str, bytes: &[u8]) -> Result<String, String> {
    if is_program_file(name) || name.eq_ignore_ascii_case(SCHEDULE_FILE) {
        let in_plant = format!("{PLANT_FOLDER}{name}");
        let name =
            if project.text(&in_plant).is_some() && project.text(name).is_none() { &in_plant } else { name };
        project.set_text(name, &decode(bytes).map_err(|cause| cause.to_string())?);
        return Ok(name.to_owned());
    }
    let mut last = String::new();
    for Table { kind, stem, text, .. } in tables_in(name, bytes)? {
        let same =
            project.files_of(FileKind::Scenario).find(|(path, _)| stem_of(path).eq_ignore_ascii_case(&stem));
        last = match same.map(|(path, _)| path.to_owned()).filter(|_| kind == FileKind::Scenario) {
            Some(path) => {
                project.set_text(&path, &text);
                path
            }
            None => project.add(kind, &stem, &text, None),
        };
    }
    Ok(last)
}
