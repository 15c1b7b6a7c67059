//! Made-up crates, with and without cycles.

use goto10_cycles::{Cycle, find_cycles};
use std::fs;

fn check(files: &[(&str, &str)]) -> anyhow::Result<Vec<Cycle>> {
    let package = tempfile::tempdir()?;
    for (name, source) in files {
        let path = package.path().join("src").join(name);
        fs::create_dir_all(path.parent().unwrap())?;
        fs::write(path, source)?;
    }
    find_cycles(package.path())
}

/// The members of each cycle in a crate of one file.
fn cycles(source: &str) -> Vec<String> {
    check(&[("lib.rs", source)]).unwrap().iter().map(|cycle| cycle.modules.join(" ")).collect()
}

#[test]
fn a_cycle_across_files_and_folders_is_named_with_its_evidence() {
    let found = check(&[
        ("main.rs", "mod a; mod b; mod c; mod bystander;"),
        ("a.rs", "mod inner; pub struct A;"),
        ("a/inner.rs", "use crate::b::B;"),
        ("b/mod.rs", "pub struct B(super::c::C);"),
        ("c.rs", "use crate::a::A; pub struct C;"),
        ("bystander.rs", "use crate::a::A;"),
    ]);
    assert_eq!(
        found.unwrap().iter().map(Cycle::to_string).collect::<Vec<_>>(),
        ["a -> b -> c -> a\n    a::inner uses crate::b::B\n    b uses super::c::C\n    c uses crate::a::A"]
    );
}

#[test]
fn every_way_of_naming_a_sibling_counts() {
    for (in_root, in_b) in [
        ("", "use crate::{a::{self}};"),
        ("", "use super::a::*;"),
        ("", "fn f() { use crate::a::A; }"),
        ("", "fn f() -> Vec<crate::a::A> {}"),
        ("", "fn f() { println!(\"{}\", (1, crate::a::A)); }"),
        ("", "use crate::a::MadeByMacro;"),
        ("pub use a::A;", "use crate::A;"),
        ("pub use self::a::A as Other;", "fn f() { crate::Other::new(); }"),
        ("use a as alias;", "use super::alias::A;"),
        ("pub use a::*;", "use crate::A;"),
        ("use a::A;", "use super::*; fn f(_: A) {}"),
    ] {
        let source = format!("{in_root} mod a {{ pub struct A; USE }} mod b {{ pub struct B; {in_b} }}");
        assert_eq!(cycles(&source.replace("USE", "use crate::b::B;")), ["a b"], "{source}");
        assert!(cycles(&source.replace("USE", "")).is_empty(), "{source}");
    }
}

#[test]
fn a_cycle_inside_a_folder_is_found() {
    let source =
        "mod outer { use a::A; mod a { pub struct A(super::b::B); } mod b { use crate::outer::A; } }";
    assert_eq!(cycles(source), ["outer::a outer::b"]);
}

#[test]
fn a_parent_and_its_children_are_no_cycle() {
    let children = "mod a { impl super::Vm {} } mod b { use crate::vm::Vm; use super::a; }";
    assert!(cycles(&format!("mod vm {{ pub struct Vm(a::A, b::B); {children} }}")).is_empty());
}

#[test]
fn a_name_that_only_looks_like_a_sibling_is_no_cycle() {
    for (in_root, in_b) in [
        ("", "use other_crate::a::A;"),
        ("pub use other_crate::A;", "use crate::A;"),
        ("", "use super::*; fn f(a: u8) -> u8 { dbg!(a); a }"),
        ("pub use a::*; pub use b::*;", "use super::*; struct A; fn f(_: A, _: String) {}"),
        ("", "#[cfg(test)] mod tests { use crate::a::A; }"),
    ] {
        let source = format!("{in_root} mod a {{ pub struct A(crate::b::B); }} mod b {{ {in_b} }}");
        assert!(cycles(&source).is_empty(), "{source}");
    }
}

#[test]
fn source_that_cannot_be_checked_is_an_error() {
    for (files, words) in [
        (("other.rs", ""), "has no src/lib.rs"),
        (("lib.rs", "mod missing;"), "cannot read"),
        (("lib.rs", "fn ("), "cannot parse"),
    ] {
        assert!(check(&[files]).unwrap_err().to_string().contains(words), "{words}");
    }
}
