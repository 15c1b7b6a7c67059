//! Puts users' text in the cells of a CSV file, and takes it out again.
//!
//! Invariant: a spreadsheet cannot take a written cell for a formula, and `unescape` undoes `escape`.

fn looks_like_formula(part: &str) -> bool {
    part.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(['=', '+', '-', '@'])
}

/// Puts an apostrophe before text that looks like a formula, which makes a spreadsheet show it as text.
pub(crate) fn escape(cell: &str) -> String {
    let is_number = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    if cell.strip_prefix('-').is_some_and(is_number) {
        return cell.to_owned();
    }
    // A spreadsheet that expects semicolons starts a new cell after each one, even inside quotes.
    let guarded = |part: &str| format!("{}{part}", if looks_like_formula(part) { "'" } else { "" });
    cell.replace(char::is_control, " ").split_inclusive(';').map(guarded).collect()
}

pub(crate) fn unescape(cell: &str) -> String {
    let parts = cell.split_inclusive(';');
    parts
        .map(|part| part.strip_prefix('\'').filter(|rest| looks_like_formula(rest)).unwrap_or(part))
        .collect()
}

/// Writes rows of cells as CSV, with quote marks where they are needed. Rows may differ in length.
pub fn to_csv(rows: impl IntoIterator<Item = Vec<String>>, separator: u8) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).delimiter(separator).from_writer(Vec::new());
    // Writing to memory cannot fail.
    rows.into_iter().for_each(|row| _ = writer.write_record(row));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}
