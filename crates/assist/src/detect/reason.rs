//! Why a dialect was chosen.
//!
//! Invariant: every reason displays as a clause that can follow "because".

use std::fmt;

/// The grounds on which a dialect was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The user or the caller named the dialect.
    Asked,
    /// The program's first line is of the form `REM dialect: name`.
    FirstLine,
    /// The program is a script on a controller's card.
    OnCard,
    /// The program uses this word, which points to the dialect.
    Keyword(&'static str),
    /// Some other fact about the program points to the dialect. The text states that fact.
    Habit(&'static str),
    /// The program has fewer problems in the dialect than in the default.
    OnlyFit,
    /// The program has errors in every dialect, and fewest in this one.
    FewestErrors,
    /// Nothing points to any other dialect, so the default applies.
    NoEvidence,
}

impl Reason {
    /// The reason when a link or a saved project has recorded the dialect.
    pub const RECORDED: Self = Self::Habit("the program was saved or shared in it");
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Asked => f.write_str("you chose it"),
            Self::FirstLine => f.write_str("the first line names it"),
            Self::OnCard => f.write_str("it is on a controller's card"),
            Self::Keyword(name) => write!(f, "the program uses {name}"),
            Self::Habit(habit) => f.write_str(habit),
            Self::OnlyFit => f.write_str("the program fits it best"),
            Self::FewestErrors => f.write_str("the program has the fewest errors in it"),
            Self::NoEvidence => f.write_str("it is the default"),
        }
    }
}
