//! The table of tags: reading it, editing it as a grid, and looking names up.

use goto10_controller::{MOST_TAGS, Register, TagTable, Tags};

fn register(name: &str) -> Register {
    name.parse().unwrap()
}

fn read(text: &str) -> (Vec<String>, Vec<String>) {
    let (tags, problems) = Tags::parse(text, [register("4:101/FLOAT_HL")].into());
    let tags = tags
        .all()
        .iter()
        .map(|it| format!("{} {} {} {:?} {:?}", it.name, it.register, it.unit, it.low, it.high));
    (tags.collect(), problems.into_iter().map(|it| it.message).collect())
}

#[test]
fn a_table_is_read_as_other_tools_and_spreadsheets_save_it() {
    let wanted = ["Level 4:00101/FLOAT_HL m Some(0.5) Some(4.0)", "Pump 1 0:00255/DQ  None None"];
    for text in [
        "name,register,type,unit,low,high\nLevel,4:101,FLOAT_HL,m,0.5,4\nPump 1,0:255",
        "\u{feff}I/O list;;\r\nAddress;Tag;Data Type;Units;Min;Max\r\n-;-;;;(EU);(EU)\r\n40101;Level;REAL;m;0,5;4\r\n000255;Pump 1;BOOL",
        "Tag Name\tModbus Address\tFormat\tEU\tLo\tHi\n# wet well\nLevel\t4x0101\tfloat32\tm\t0.5 m\t4\nPump 1\t255\tDQ",
    ] {
        assert_eq!(read(text), (wanted.map(String::from).into(), vec![]), "{text}");
    }
}

#[test]
fn a_faulty_row_is_named_and_the_others_still_work() {
    for (row, words) in [
        ("level,4:2", "called `level` already"),
        ("40001,4:2", "taken for a register"),
        (",4:2", "name is missing"),
        ("A,", "register is missing"),
        ("A,255", "does not say its area"),
        ("A,30001", "input register"),
        ("A,40002,BOOL", "is a word"),
        (&format!("{},4:2", "n".repeat(101)), "limit of 100"),
    ] {
        let (tags, problems) = read(&format!("name,register,type,low,high\nLevel,4:1\n{row}\nPump,0:1"));
        assert!(
            tags.len() == 2 && problems[0].starts_with("row 3: ") && problems[0].contains(words),
            "{problems:?}"
        );
    }
    let (tags, problems) = read("name,register,low,high\nA,4:1,9,1\nB,4:2,0,lots\nC,4:3,N/A,5");
    assert!(
        tags.len() == 3 && problems.len() == 2 && problems[0].contains("low is above high"),
        "{problems:?}"
    );
    assert!(read("name,register\nA,4:1/7\nB,4:2").1[0].contains("shares an address with `A`"));
}

#[test]
fn a_word_order_comes_from_the_project_or_is_asked_for() {
    assert!(read("name,register,type\nA,4:7,DINT").0[0].contains("LONG_HL"));
    let (tags, problems) = read("name,register,type\nA,4:7,DINT\nB,4:9,FLOAT_LH\nC,4:101,REAL");
    assert!(problems[0].contains("write LONG_LH for the low word first") && tags[1].contains("FLOAT_HL"));
}

#[test]
fn there_may_be_as_many_tags_as_the_limit() {
    let table =
        |count| (1..=count).fold("name,register\n".to_owned(), |text, at| text + &format!("T{at},0:{at}\n"));
    assert_eq!(read(&table(MOST_TAGS)).1, [""; 0]);
    assert!(read(&table(MOST_TAGS + 1)).1[0].contains("limit of 10000"));
}

#[test]
fn a_name_is_found_in_any_case_and_a_near_miss_is_suggested() {
    let (tags, _) = Tags::parse("name,register\nPumpe Süd,4:3/INT", [].into());
    assert_eq!(tags.resolve(" PUMPE  SÜD"), Ok(register("4:3/INT")));
    assert_eq!(tags.resolve("400007/DINT_HL"), Ok(register("4:7/LONG_HL")));
    assert!(
        tags.resolve("Pumpe Süd/INT").is_ok() && tags.resolve("Pumpe Süd/7").unwrap_err().contains("is INT")
    );
    assert!(tags.resolve("Pumpe Sud").unwrap_err().contains("did you mean `Pumpe Süd`"));
}

#[test]
fn an_edit_keeps_the_title_other_columns_and_faulty_rows() {
    let mut table = TagTable::parse("@Site 4\nTag;Cable;Address\nLevel;W17;4:1\nBroken;W18;nowhere\n");
    table.set(0, 3, "°C");
    table.set(9, 0, "=cmd|x;-y");
    assert_eq!(
        table.to_text(),
        "'@Site 4\nTag;Cable;Address;unit\nLevel;W17;4:1;°C\nBroken;W18;nowhere;\n\"'=cmd|x;'-y\";;;\n"
    );
    assert_eq!(TagTable::parse(&table.to_text()).rows().last().unwrap().0[0], "=cmd|x;-y");
}

#[test]
fn a_paste_goes_by_position_or_by_its_own_header() {
    let mut table = TagTable::parse("");
    table.paste(0, 0, "Level\t40001\r\nFlow\t40002\r\n");
    table.paste(1, 5, "Max\tAddress\tTag\n-2,5\t40009\tFLOW\n7\t40003\tHead\n\t4:1\tDepth\n");
    assert_eq!(
        table.to_text().lines().skip(1).collect::<Vec<_>>(),
        ["Depth,4:1,,,,,", "FLOW,40009,,,,-2.5,", "Head,40003,,,,7,"]
    );
}

#[test]
fn naming_a_register_always_makes_a_valid_tag() {
    let mut table = TagTable::parse("");
    for (name, label, unit) in [
        ("4:1", "Level", "m"),
        ("4:2", "level", ""),
        ("4:3", "", "bar"),
        ("4:4", "40001", ""),
        ("4:1", "Level", "cm"),
    ] {
        table.name_register(register(name), label, unit);
    }
    let (tags, problems) = Tags::parse(&table.to_text(), [].into());
    let names: Vec<_> = tags.all().iter().map(|tag| format!("{}/{}", tag.name, tag.unit)).collect();
    assert_eq!(
        (names.join(" "), problems),
        ("Level/cm level (2)/ Register 4:00003/bar Register 40001/".to_owned(), vec![])
    );
}
