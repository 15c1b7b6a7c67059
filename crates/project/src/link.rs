//! Writes and reads share links, whose formats are in `docs/links.md`.
//!
//! Invariant: a link opens whole or not at all, and never unpacks to more than `SOURCE_BYTES`.

use crate::Project;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use goto10_syntax::limits::SOURCE_BYTES;
use goto10_syntax::{dialect_named, quote};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::Serialize;
use std::fmt;

const COMPRESSION_LEVEL: u8 = 9;

/// The contents of a share link's fragment, which is the part of the URL after `#`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Link {
    /// The project that the link carries.
    pub project: Project,
    /// Whether the link asks for the program to start at once, with `run=1`.
    pub run: bool,
    /// Whether the link asks for the compact layout of an embedded example, with `embed=1`.
    pub embed: bool,
}

/// Why a link cannot be made or opened. It displays as a message for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LinkError {
    /// The link is cut short or altered.
    Damaged,
    /// The link is in a format from a later release.
    Newer,
    /// The project is larger than [`SOURCE_BYTES`].
    TooLarge,
    /// The link names this dialect, which does not exist in this release.
    UnknownDialect(String),
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Damaged => {
                f.write_str("This link is damaged or cut short. Ask for it again, and copy all of it.")
            }
            Self::Newer => {
                f.write_str("This link was made by a newer version of goto10. Open it in that version.")
            }
            Self::TooLarge => {
                write!(f, "A link may hold at most {} MiB, and this is larger.", SOURCE_BYTES >> 20)
            }
            Self::UnknownDialect(name) => {
                write!(f, "This link asks for the dialect {}, which is not known here.", quote(name))
            }
        }
    }
}

impl std::error::Error for LinkError {}

impl Project {
    /// Packs the whole project into a fragment of the form `v1.DATA`, without the `#`.
    pub fn to_fragment(&self) -> Result<String, LinkError> {
        let json = serde_json::to_vec(self).map_err(|_| LinkError::Damaged)?;
        if json.len() > SOURCE_BYTES {
            return Err(LinkError::TooLarge);
        }
        let mut packed = compress_to_vec_zlib(&json, COMPRESSION_LEVEL);
        // Chat programs drop a final `-` or `_` as punctuation. A last byte of 0 ends the link in `A`.
        packed.push(0);
        Ok(format!("v1.{}", URL_SAFE_NO_PAD.encode(packed)))
    }

    /// Writes only the program and its dialect, as `code=TEXT&dialect=D`. If a detected dialect is recorded,
    /// `detected=D` comes between them.
    pub fn to_readable_fragment(&self) -> String {
        let encode = |text| utf8_percent_encode(text, NON_ALPHANUMERIC);
        let detected =
            self.detected.as_deref().map_or(String::new(), |name| format!("&detected={}", encode(name)));
        format!("code={}{detected}&dialect={}", encode(self.source()), encode(&self.dialect))
    }
}

impl Link {
    /// Reads a fragment, with or without its `#`. It gives `None` for one that is not a goto10 link, such as
    /// `#top`.
    pub fn parse(fragment: &str) -> Result<Option<Self>, LinkError> {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        let fragment = &undo_mail_encoding(fragment);
        let value =
            |key: &str| parameters(fragment).find_map(|part| part.strip_prefix(key)?.strip_prefix('='));
        let versioned = fragment.strip_prefix('v').and_then(|rest| rest.split('&').next()?.split_once('.'));
        let mut project = match (versioned, value("code")) {
            (Some(("1", data)), _) => unpack(data)?,
            (Some((version, _)), _) if version.parse::<u32>().is_ok_and(|version| version > 1) => {
                return Err(LinkError::Newer);
            }
            _ if matches!(fragment.as_str(), "v" | "v1") => return Err(LinkError::Damaged),
            (_, Some(code)) => Project {
                detected: value("detected").map(|name| without_punctuation(name).to_owned()),
                ..Project::of_program(
                    percent_decoded(code)?,
                    without_punctuation(&percent_decoded(value("dialect").unwrap_or(""))?),
                )
            },
            _ => return Ok(None),
        };
        project.dialect = match dialect_named(&project.dialect) {
            Some(dialect) => dialect.name.to_owned(),
            None if project.dialect.is_empty() || project.dialect.eq_ignore_ascii_case("auto") => {
                "auto".to_owned()
            }
            None => return Err(LinkError::UnknownDialect(project.dialect)),
        };
        if let Some(unknown) = project.detected.take_if(|name| dialect_named(name).is_none()) {
            return Err(LinkError::UnknownDialect(unknown));
        }
        let is_on = |key| value(key).is_some_and(|value| value.starts_with('1'));
        Ok(Some(Self { project, run: is_on("run"), embed: is_on("embed") }))
    }
}

/// Undoes what chat and mail programs do to a fragment: percent-encoding all of it, even twice, and writing
/// `&` as `&amp;`.
fn undo_mail_encoding(fragment: &str) -> String {
    let mut fragment = fragment.replace("&amp;", "&");
    for _ in 0..2 {
        // Once `code=` is visible, any encoding that remains belongs to the program's text.
        if !fragment.contains("code=") {
            fragment = percent_decode_str(&fragment).decode_utf8_lossy().into_owned();
        }
    }
    fragment
}

/// Splits a fragment into its `key=value` parameters. An `&` separates them only before a lower-case key,
/// since in a link written by hand it may be part of the program.
fn parameters(fragment: &str) -> impl Iterator<Item = &str> {
    let has_key = |rest: &str| {
        let key = rest.bytes().take_while(|&byte| byte.is_ascii_lowercase() || byte == b'_').count();
        key > 1 && rest[key..].starts_with('=')
    };
    let ends = fragment.match_indices('&').map(|(at, _)| at).filter(move |at| has_key(&fragment[at + 1..]));
    ends.chain([fragment.len()]).scan(0, |start, end| Some(&fragment[std::mem::replace(start, end + 1)..end]))
}

fn without_punctuation(text: &str) -> &str {
    text.trim_end_matches(|c: char| !c.is_ascii_alphanumeric())
}

/// Decodes a parameter's value. A `+` stays a plus, since in BASIC it is far more often that than a space.
fn percent_decoded(encoded: &str) -> Result<String, LinkError> {
    let text = percent_decode_str(encoded).decode_utf8().map_err(|_| LinkError::Damaged)?;
    if text.len() > SOURCE_BYTES { Err(LinkError::TooLarge) } else { Ok(text.into_owned()) }
}

fn unpack(data: &str) -> Result<Project, LinkError> {
    // Mail programs fold a long link, and Markdown editors escape its underscores.
    let data =
        without_punctuation(data).replace(|c: char| c.is_whitespace() || "\\\u{200b}\u{ad}".contains(c), "");
    let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| LinkError::Damaged)?;
    let json =
        decompress_to_vec_zlib_with_limit(&packed, SOURCE_BYTES).map_err(|error| match error.status {
            TINFLStatus::HasMoreOutput => LinkError::TooLarge,
            _ => LinkError::Damaged,
        })?;
    serde_json::from_slice(&json).map_err(|_| LinkError::Damaged)
}
