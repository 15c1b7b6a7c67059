//! A run's results as JUnit XML, which CI services read.
//!
//! Invariant: each expectation is a test case. So is each other reason for the run to fail.

use super::summary::{describe_failures, describe_miss, expectations};
use goto10_assist::FileFindings;
use goto10_controller::show_duration;
use goto10_session::Simulation;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use std::io;

struct Case {
    name: String,
    /// The name and message of the `failure` or `skipped` element, if the case did not pass.
    problem: Option<(&'static str, String)>,
}

fn cases(simulation: &Simulation, findings: &[FileFindings]) -> Vec<Case> {
    let simulator = &simulation.simulator;
    let expectations = expectations(simulation).map(|(row, verdict)| Case {
        name: format!(
            "row {}: {} is {} at {}",
            row.number,
            row.register,
            row.show_expected(),
            show_duration(row.time)
        ),
        problem: match verdict {
            Some(verdict) => (!verdict.passed).then(|| ("failure", describe_miss(row, verdict))),
            None => Some(("skipped", "the run ended before this time".to_owned())),
        },
    });
    let scripts = simulator.scripts().iter().filter_map(|script| {
        let name = format!("{} runs without an error in slot {}", script.file, script.slot);
        Some(Case { name, problem: Some(("failure", describe_failures(simulator, script)?)) })
    });
    let files = findings.iter().filter_map(|file| {
        let error = file.diagnostics.iter().find(|found| found.is_error())?;
        let message = format!(
            "{}{}",
            error.line.map(|line| format!("line {line}: ")).unwrap_or_default(),
            error.message
        );
        Some(Case { name: format!("{} has no errors", file.name), problem: Some(("failure", message)) })
    });
    expectations.chain(scripts).chain(files).collect()
}

/// Replaces the characters that XML cannot hold, even when they are escaped.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

pub fn report(name: &str, simulation: &Simulation, findings: &[FileFindings]) -> io::Result<Vec<u8>> {
    let (name, cases) = (printable(name), cases(simulation, findings));
    let count = |kind| {
        cases
            .iter()
            .filter(|case| case.problem.as_ref().is_some_and(|(own, _)| *own == kind))
            .count()
            .to_string()
    };
    let (tests, failures, skipped) = (cases.len().to_string(), count("failure"), count("skipped"));
    let totals = [
        ("name", &*name),
        ("tests", &tests),
        ("failures", &failures),
        ("errors", "0"),
        ("skipped", &skipped),
    ];
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("testsuites").with_attributes(totals).write_inner_content(|xml| {
        let suite = xml.create_element("testsuite").with_attributes(totals);
        suite
            .write_inner_content(|xml| cases.iter().try_for_each(|case| write_case(xml, &name, case)))
            .map(drop)
    })?;
    Ok([xml.into_inner(), b"\n".into()].concat())
}

fn write_case(xml: &mut Writer<Vec<u8>>, suite: &str, case: &Case) -> io::Result<()> {
    let element = xml
        .create_element("testcase")
        .with_attributes([("name", &*printable(&case.name)), ("classname", suite)]);
    let Some((kind, message)) = &case.problem else { return element.write_empty().map(drop) };
    let message = printable(message);
    let explain = |xml: &mut Writer<Vec<u8>>| {
        xml.create_element(*kind)
            .with_attribute(("message", &*message))
            .write_text_content(BytesText::new(&message))
            .map(drop)
    };
    element.write_inner_content(explain).map(drop)
}
