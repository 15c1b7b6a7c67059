//! Numbers to text, and text to numbers, in `microsoft`.

use crate::support::{TestHost, prints, run};
use goto10_syntax::MICROSOFT;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A decimal of up to six digits from .01 to 999999, with no needless zero.
fn short_decimal() -> impl Strategy<Value = String> {
    (1..=6u32).prop_flat_map(|length| (10u32.pow(length - 1)..10u32.pow(length), -1..=6i32)).prop_map(
        |(digits, whole_places)| {
            let padded = format!("{}{digits:0<6}", if whole_places < 0 { "0" } else { "" });
            let (whole, fraction) = padded.split_at(whole_places.max(0) as usize);
            format!("{whole}.{}", fraction.trim_end_matches('0')).trim_end_matches('.').to_owned()
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, cases: 5000, ..ProptestConfig::default() })]

    #[test]
    fn a_decimal_of_up_to_six_digits_prints_as_typed_however_it_came_in(typed in short_decimal()) {
        let source = format!("10 READ A: INPUT \"\", B: DATA {typed}\n20 PRINT {typed}; -{typed}; A; B; STR$(VAL(\"{typed}\"))");
        let expected = format!(" {typed} -{typed}  {typed}  {typed}  {typed}\n");
        prop_assert_eq!(run(&MICROSOFT, &source, &typed), (expected, None));
    }
}

#[test]
fn every_amount_of_money_below_a_thousand_prints_as_typed() {
    let (output, _) = run(&MICROSOFT, "10 FOR C = 1 TO 99999: PRINT C / 100: NEXT", "");
    let expected = (1..100_000)
        .map(|cents| format!(" {} ", format!("{}", f64::from(cents) / 100.0).trim_start_matches('0')));
    assert_eq!(output.lines().count(), 99_999);
    assert_eq!(output.lines().zip(expected).find(|(printed, typed)| printed != typed), None);
}

#[test]
fn short_decimals_print_as_typed_at_any_size() {
    // The first lies exactly halfway between two numbers, and the last three are subnormal.
    let typed = ["1.16592E+10", "3.40282E+38", "1E+20", "1.1755E-38", "3.3E-41", "1E-42", "1E-45"];
    for number in typed {
        prints(&MICROSOFT, &format!("10 PRINT {number}"), &format!(" {number} \n"));
    }
}

#[test]
fn other_numbers_are_cut_to_seven_digits() {
    prints(
        &MICROSOFT,
        "10 PRINT 1/6; 2/3; 2/33; 9999999; 12345678",
        " .1666666  .6666667  .0606060  9999999  1.234567E+07 \n",
    );
    prints(&MICROSOFT, "10 PRINT 3.9E-20; 7.7E+30", " 3.9E-20  7.7E+30 \n");
}

#[test]
fn text_is_read_as_a_number_over_the_whole_range_and_with_either_exponent() {
    for (field, printed) in [
        ("9.9E-38", " 9.9E-38 "),
        ("-1.25E-37", "-1.25E-37 "),
        (".0000000000000000000000000000000000000125", " 1.25E-38 "),
        ("2.5000000000000000000000000000000000000000", " 2.5 "),
        ("0E99", " 0 "),
        ("1E39", " Infinity "),
        ("2D3", " 2000 "),
        ("25d-1", " 2.5 "),
        ("2DOZEN", " 2 "),
    ] {
        let source = format!("10 READ A: INPUT \"\", B: PRINT A; B; VAL(\"{field}\");\n20 DATA {field}");
        assert_eq!(run(&MICROSOFT, &source, field), (printed.repeat(3), None), "{field}");
    }
}

#[test]
fn a_field_that_loses_digits_says_so_once() {
    let mut host = TestHost { input: "1/2, 12 EGGS\n".chars().collect(), ..TestHost::default() };
    host.run(
        &MICROSOFT,
        "10 INPUT A, B: FOR I = 1 TO 3: RESTORE: READ C, D, E$: NEXT\n20 DATA 3.5.2, 7!, 1/4",
        99,
    );
    assert_eq!(host.notices, ["`1/2` is read as `1`.", "In the DATA at 20, `3.5.2` is read as `3.5`."]);
}
