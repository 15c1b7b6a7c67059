use crate::controller::card;
use goto10_controller::Card;
use goto10_project::{File, Hold, Link, LinkError, MAIN_FILE, Preset, Project, Watch};

fn project() -> Project {
    Project {
        name: "Tank".to_owned(),
        presets: vec![Preset { register: "4:00001/WORD".to_owned(), value: 7.0 }],
        watch: vec![Watch {
            register: "4:00002/WORD".to_owned(),
            name: "level".to_owned(),
            unit: "m".to_owned(),
        }],
        holds: vec![Hold { register: "4:00003/WORD".to_owned(), value: 1.0, signal: None }],
        seed: Some(3),
        speed: Some(100),
        ..Project::of_program("10 PRINT RBGET(4, 1)\n".to_owned(), "rdac")
    }
}

#[test]
fn a_project_travels_in_a_link() {
    let link = Link::parse(&project().to_fragment().unwrap());
    assert_eq!(link, Ok(Some(Link { project: project(), run: false, embed: false })));
    let plain = Project::of_program("10 END\n".to_owned(), "microsoft");
    assert_eq!(Link::parse(&plain.to_readable_fragment()).unwrap().unwrap().project.source(), "10 END\n");
    assert_eq!(Link::parse("code=10&dialect=cobol"), Err(LinkError::UnknownDialect("cobol".to_owned())));
}

#[test]
fn a_project_travels_in_a_zip() {
    let mut project = project();
    project.files.push(File::new("data.bin", &[0xFF]));
    let again: Result<Project, String> = Project::from_zip(&project.to_zip().unwrap());
    assert_eq!(again.as_ref(), Ok(&project));
    assert_eq!(project.files[0].name, MAIN_FILE);
    assert_eq!(project.files.remove(1).into_parts(), ("data.bin".to_owned(), vec![0xFF]));
}

#[test]
fn a_card_is_a_project() {
    let project = Project::of_card(&Card::from_zip(&card().to_zip().unwrap()).unwrap());
    let again: Card = project.card().unwrap();
    assert!(project.is_card());
    assert_eq!(again.script_files(), card().script_files());
}
