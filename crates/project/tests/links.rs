use base64::Engine;
use goto10_project::{Link, LinkError, Preset, Project};
use goto10_syntax::limits::SOURCE_BYTES;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn sample() -> Project {
    Project {
        name: "Café pump".into(),
        presets: vec![Preset { register: "4:03001/FLOAT_LH".into(), value: 98.6 }],
        seed: Some(42),
        ..Project::of_program("10 PRINT \"né\", RBGET(7, 3001) + 1\n".into(), "rdac")
    }
}

fn opened(fragment: &str) -> Project {
    Link::parse(fragment).unwrap().unwrap().project
}

/// Links like this one are in people's hands. Never change it.
#[test]
fn the_frozen_v1_link_opens_whole() {
    assert_eq!(opened(include_str!("v1.link").trim()), sample());
}

#[test]
fn a_link_written_by_hand_opens() {
    let link = Link::parse("#code=10%20PRINT%201+2%0A&dialect=RDAC&run=1").unwrap().unwrap();
    assert_eq!(
        link,
        Link { project: Project::of_program("10 PRINT 1+2\n".into(), "rdac"), run: true, embed: false }
    );
    assert_eq!(opened("code=10 REM a=b").dialect, "auto");
    assert_eq!(opened("code=10 REM a=b").source(), "10 REM a=b");
}

#[test]
fn other_fragments_are_not_links() {
    for fragment in ["", "#", "#top", "#video.intro"] {
        assert_eq!(Link::parse(fragment), Ok(None));
    }
}

#[test]
fn punctuation_after_a_link_does_no_harm() {
    let fragment = sample().to_fragment().unwrap();
    for ending in [".", ").", "%29", "_", "&embed=1"] {
        assert_eq!(opened(&format!("{fragment}{ending}")), sample());
    }
}

#[test]
fn a_link_that_is_cut_short_or_altered_never_opens_as_something_else() {
    let fragment = sample().to_fragment().unwrap();
    for end in 3..fragment.len() - 2 {
        assert_eq!(Link::parse(&fragment[..end]), Err(LinkError::Damaged));
        let altered = format!("{}Q{}", &fragment[..end], &fragment[end + 1..]);
        assert!(Link::parse(&altered).map_or(true, |link| link.unwrap().project == sample()));
    }
}

#[test]
fn each_other_failure_is_told_apart() {
    assert_eq!(Link::parse("v2.AAAA"), Err(LinkError::Newer));
    assert_eq!(Link::parse("code=1&dialect=cobol"), Err(LinkError::UnknownDialect("cobol".into())));
    let of_size = |bytes| Project::of_program(" ".repeat(bytes), "auto");
    assert_eq!(
        opened(&of_size(SOURCE_BYTES - 100).to_fragment().unwrap()).source().len(),
        SOURCE_BYTES - 100
    );
    assert_eq!(of_size(SOURCE_BYTES).to_fragment(), Err(LinkError::TooLarge));
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; SOURCE_BYTES + 1], 1);
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode([bomb, vec![0]].concat());
    assert_eq!(Link::parse(&format!("v1.{bomb}")), Err(LinkError::TooLarge));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn both_forms_carry_any_text(source in any::<String>(), value in -1e30..1e30f64) {
        let mut project = Project::of_program(source, "minibasic");
        prop_assert_eq!(&opened(&project.to_readable_fragment()), &project);
        project.presets.push(Preset { register: "4:00001/FLOAT_HL".into(), value });
        prop_assert_eq!(opened(&project.to_fragment().unwrap()), project);
    }
}

#[test]
fn a_link_survives_chat_and_mail() {
    let project = Project::of_program("10 PRINT \"50% & more\"\n".repeat(3), "rdac");
    let encoded =
        |text: &str| text.replace('%', "%25").replace('&', "%26").replace('=', "%3D").replace('.', "%2E");
    for fragment in [project.to_fragment().unwrap(), project.to_readable_fragment()] {
        let with_run = format!("{fragment}&run=1");
        let endings =
            [".", ").", "!?", "%29", ">", "%E2%80%9D", "…"].map(|ending| format!("{fragment}{ending}"));
        for mangled in endings.into_iter().chain([
            encoded(&with_run),
            with_run.replace('&', "&amp;"),
            format!("{with_run}),"),
        ]) {
            let link = Link::parse(&mangled).unwrap().unwrap();
            assert_eq!((&link.project, link.run), (&project, mangled.contains("run")), "{mangled}");
        }
    }
}

#[test]
fn a_link_survives_folding_and_escapes_inside_its_data() {
    let project = Project::of_program("10 PRINT 1\n".to_owned(), "rdac");
    let fragment = project.to_fragment().unwrap();
    let (start, end) = fragment.split_at(fragment.len() / 2);
    for inserted in ["\r\n ", "%0D%0A%20", "\\", "%5C", "\u{200b}", "\u{ad}"] {
        let link = Link::parse(&format!("{start}{inserted}{end}")).unwrap().unwrap();
        assert_eq!(link.project, project, "{inserted:?}");
    }
}

#[test]
fn a_zip_gives_its_project_back_whole() {
    let mut project = Link::parse(include_str!("v1.link").trim()).unwrap().unwrap().project;
    project.files.push(goto10_project::File::new("data/dot.png", &[0x89, 0]));
    assert_eq!(Project::from_zip(&project.to_zip().unwrap()), Ok(project));
}

#[test]
fn a_bare_ampersand_stays_in_its_program() {
    let link = Link::parse("code=10 PRINT \"A&B\"&dialect=rdac").unwrap().unwrap();
    assert_eq!((link.project.source(), &*link.project.dialect), ("10 PRINT \"A&B\"", "rdac"));
}

#[test]
fn what_auto_chose_travels_in_every_form() {
    let project =
        Project { detected: Some("tinycat".into()), ..Project::of_program("10 PRINT 1\n".into(), "auto") };
    assert_eq!(opened(&project.to_fragment().unwrap()), project);
    assert_eq!(opened(&format!("{}).", project.to_readable_fragment())), project);
    assert_eq!(Project::from_zip(&project.to_zip().unwrap()), Ok(project));
    assert_eq!(Link::parse("code=10&detected=cobol"), Err(LinkError::UnknownDialect("cobol".into())));
}
