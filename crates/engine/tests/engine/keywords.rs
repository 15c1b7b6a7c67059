//! Every row of every keyword table is true.

use crate::support::{fails, prints, run_in_shell};
use goto10_syntax::{DIALECTS, RDAC};

#[test]
fn each_example_uses_its_keyword_and_prints_what_the_reference_says() {
    let mut faults = Vec::new();
    for dialect in DIALECTS {
        for keyword in dialect.vocabulary() {
            let name = format!("{} in {}", keyword.name, dialect.name);
            let is_shown = keyword.example.contains(keyword.name) && !keyword.summary.is_empty();
            let result = run_in_shell(dialect, &dialect.example_of(keyword), keyword.example_input);
            if !is_shown || result != (keyword.example_output.to_owned(), None) {
                faults.push(format!("{name}: {result:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_controller_reads_the_hosts_clock() {
    let source = "10 PRINT TIME$(1), TIMES$(2), TIME$(3), DTIME(1) - 18000";
    prints(&RDAC, source, "2026/03/04-05:06:07 2026/03/04 05:06:07 367.25\n");
    fails(&RDAC, "10 PRINT TIME$(4)", "Bad value");
}

#[test]
fn the_controllers_functions_hold_at_their_edges() {
    prints(&RDAC, "10 PRINT HEX$(4294967295), HEX$(-2147483648)", "FFFFFFFF 80000000\n");
    prints(&RDAC, "10 PRINT ERS$(1), ERS$(25), LEN(INKEY$())", "Can't read program ERROR 0\n");
    fails(&RDAC, "10 PRINT HEX$(4294967296)", "Bad value");
    fails(&RDAC, "10 PRINT ERS$(0)", "Bad value");
    fails(&RDAC, "10 PRINT LOG(0)", "Negative logarithm");
    fails(&RDAC, "10 PRINT RBGET(4, 1.5)", "Not an integer");
    fails(&RDAC, "10 RBPUT(8, 1, 1e8)", "Bad value: the value 100000000 does not fit type 8");
}
