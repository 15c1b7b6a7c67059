use goto10_controller::{RBase, Register, RegisterType, parse_value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn register(text: &str) -> Register {
    text.parse().unwrap()
}

fn words_after_writing(name: &str, value: f64) -> Vec<u16> {
    let mut rbase = RBase::default();
    rbase.set(register(name), value).unwrap();
    rbase.raw(register(name)).collect()
}

#[test]
fn words_lie_in_the_order_that_the_type_names() {
    assert_eq!(words_after_writing("4:1/FLOAT_LH", 1.5), [0, 16320]);
    assert_eq!(words_after_writing("4:1/FLOAT_HL", 1.5), [16320, 0]);
    assert_eq!(words_after_writing("4:1/MFP32_LH", 12_345_678.0), [5678, 1234]);
    assert_eq!(words_after_writing("4:1/MFP32_HL", -12_345_678.0), [-1234i16 as u16, -5678i16 as u16]);
    assert_eq!(words_after_writing("4:65535/INT", -2.0), [65534]);
}

#[test]
fn each_type_holds_the_ends_of_its_range_and_a_refused_value_writes_nothing() {
    for ty in RegisterType::all().iter().filter(|ty| !ty.is_bit()) {
        let (mut rbase, at) = (RBase::default(), Register::new(ty.number.into(), 9).unwrap());
        for end in [*ty.range().start(), *ty.range().end()] {
            rbase.set(at, end).unwrap();
            let beyond = if end > 0.0 { end + 1.0 } else { end - 1.0 };
            let beyond = if beyond == end { end * 1.001 } else { beyond };
            for bad in [beyond, f64::NAN, f64::INFINITY] {
                assert!(rbase.set(at, bad).unwrap_err().to_string().contains(ty.mnemonic));
                assert_eq!(rbase.get(at), end, "{}", ty.mnemonic);
            }
        }
    }
}

#[test]
fn a_register_is_named_by_area_address_and_type() {
    for name in ["4:03001/FLOAT_LH", "4:3001/rb_float_lh", "4:03001/7"] {
        assert_eq!(register(name), Register::new(7, 3001).unwrap());
    }
    assert_eq!(register("4:00021").to_string(), "4:00021/WORD");
    assert_eq!(register("4:00021").wire_offset(), 20);
    assert_eq!(register("1:253"), Register::new(1, 253).unwrap());
    assert_eq!(register("0:256"), Register::new(2, 256).unwrap());
}

#[test]
fn a_bad_name_says_which_part_is_wrong() {
    for (name, complaint) in [
        ("40021", "not a register"),
        ("3:1", "no area"),
        ("4:0", "no address 0"),
        ("4:65536", "no address 65536"),
        ("4:65535/LONG_HL", "two registers"),
        ("4:1/13", "no register type 13"),
        ("4:1/REAL", "FLOAT_LH"),
        ("1:1/WORD", "in area 4"),
    ] {
        let error = name.parse::<Register>().unwrap_err().to_string();
        assert!(error.contains(complaint), "{name}: {error}");
    }
}

#[test]
fn typed_values_are_decimal_or_hexadecimal() {
    assert_eq!(parse_value(" -1.5e1 "), Ok(-15.0));
    assert_eq!(parse_value("0x1F"), Ok(31.0));
    for bad in ["", "1,5", "nan", "inf", "12 bar"] {
        assert!(parse_value(bad).is_err(), "{bad}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, cases: 1024, ..ProptestConfig::default() })]

    #[test]
    fn every_type_gives_back_what_it_was_given(number in 3..=12, address in 2..65534, share in 0.0..1.0f64) {
        let at = Register::new(number, address).unwrap();
        let range = at.ty().range();
        let value = (range.start() + (range.end() - range.start()) * share).trunc();
        let value = if at.ty().mnemonic.starts_with("FLOAT") { f64::from(value as f32) } else { value };
        let mut rbase = RBase::default();
        rbase.set(at, value).unwrap();
        prop_assert_eq!(rbase.get(at), value);
        for neighbour in [address - 1, address + i32::from(at.ty().width())] {
            prop_assert_eq!(rbase.get(Register::new(4, neighbour).unwrap()), 0.0);
        }
    }
}
