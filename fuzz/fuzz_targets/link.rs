//! A link's fragment, and what a v1 link holds once it is unpacked. Whatever opens must survive sharing again.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use goto10_project::{Link, Project};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let packed = [miniz_oxide::deflate::compress_to_vec_zlib(bytes, 0), vec![0]].concat();
    for fragment in
        [String::from_utf8_lossy(bytes).into_owned(), format!("v1.{}", URL_SAFE_NO_PAD.encode(packed))]
    {
        if let Ok(Some(Link { project, .. })) = Link::parse(&fragment) {
            let again = Link::parse(&project.to_fragment().unwrap()).unwrap().unwrap();
            assert_eq!(again.project, project);
            if let Ok(zip) = project.to_zip() {
                let _ = Project::from_zip(&zip);
            }
        }
    }
    let _ = Project::from_zip(bytes);
});
