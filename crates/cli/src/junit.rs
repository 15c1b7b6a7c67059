//! Test results as JUnit XML, which CI services read.
//!
//! Invariant: any text gives well-formed XML.

use crate::report::cannot_write;
use goto10_session::{Case, CaseResult};
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use std::io;
use std::path::Path;

/// A suite's name and its cases.
pub type Suite = (String, Vec<Case>);

pub fn write(path: &Path, name: &str, suites: &[Suite]) -> Result<(), String> {
    report(name, suites).and_then(|xml| std::fs::write(path, xml)).map_err(cannot_write(path))
}

/// Replaces the characters that XML cannot hold, even when they are escaped.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

fn totals(name: &str, suites: &[Suite]) -> [(&'static str, String); 5] {
    let count = |is_counted: fn(&&Case) -> bool| {
        suites.iter().flat_map(|(_, cases)| cases).filter(is_counted).count().to_string()
    };
    [
        ("name", printable(name)),
        ("tests", count(|_| true)),
        ("failures", count(|case| case.failure().is_some())),
        ("errors", count(|_| false)),
        ("skipped", count(|case| case.result == CaseResult::NotReached)),
    ]
}

fn borrowed<'a>(attributes: &'a [(&'static str, String)]) -> impl Iterator<Item = (&'a str, &'a str)> {
    attributes.iter().map(|(key, value)| (*key, value.as_str()))
}

fn report(name: &str, suites: &[Suite]) -> io::Result<Vec<u8>> {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let write_suite = |xml: &mut Writer<Vec<u8>>, suite @ (name, cases): &Suite| {
        let totals = totals(name, std::slice::from_ref(suite));
        xml.create_element("testsuite")
            .with_attributes(borrowed(&totals))
            .write_inner_content(|xml| {
                cases.iter().try_for_each(|case| write_case(xml, &printable(name), case))
            })
            .map(drop)
    };
    let totals = totals(name, suites);
    xml.create_element("testsuites")
        .with_attributes(borrowed(&totals))
        .write_inner_content(|xml| suites.iter().try_for_each(|suite| write_suite(xml, suite)))?;
    Ok([xml.into_inner(), b"\n".into()].concat())
}

fn write_case(xml: &mut Writer<Vec<u8>>, suite: &str, case: &Case) -> io::Result<()> {
    let element = xml
        .create_element("testcase")
        .with_attributes([("name", &*printable(&case.name)), ("classname", suite)]);
    let (kind, message) = match &case.result {
        CaseResult::Passed => return element.write_empty().map(drop),
        CaseResult::Failed(cause) => ("failure", printable(cause)),
        CaseResult::NotReached => ("skipped", "the run ended before this time".to_owned()),
    };
    let explain = |xml: &mut Writer<Vec<u8>>| {
        xml.create_element(kind)
            .with_attribute(("message", &*message))
            .write_text_content(BytesText::new(&message))
            .map(drop)
    };
    element.write_inner_content(explain).map(drop)
}
