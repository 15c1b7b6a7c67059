//! Why a dialect was chosen.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Asked,
    FirstLine,
    OnCard,
    Keyword(&'static str),
    /// Some other fact about the program, in words.
    Habit(&'static str),
    OnlyFit,
    FewestErrors,
    NoEvidence,
}

impl Reason {
    /// A link or a saved project has recorded the dialect.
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
