//! The verdict of an exercise, and the trait through which each requirement is checked.

/// The first place at which a program's result is not what was wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The line of output, or the register's value, that the author wants.
    pub wanted: String,
    /// What the reader's program gave in its place.
    pub got: String,
}

/// The result of checking a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// Whether the program does all that the exercise asks.
    pub is_right: bool,
    /// What the reader is told, in whole sentences.
    pub text: String,
    /// The first difference, if the program ran and gave the wrong result.
    pub difference: Option<Difference>,
}

impl Verdict {
    pub(super) fn right() -> Self {
        Self { is_right: true, text: "That is right. Well done!".to_owned(), difference: None }
    }

    pub(super) fn wrong(reason: &str) -> Self {
        Self { is_right: false, text: format!("Not yet. {reason}"), difference: None }
    }

    pub(super) fn differs(place: &str, difference: Difference) -> Self {
        Self { difference: Some(difference), ..Self::wrong(&format!("{place} differs.")) }
    }

    /// Makes the verdict for a run that ended in an error. `subject` is "program" or "script".
    pub(super) fn fails(subject: &str, line: Option<u32>, message: &str) -> Self {
        let place = line.map(|line| format!(" in line {line}")).unwrap_or_default();
        Self::wrong(&format!("The {subject} fails{place}. {message}"))
    }
}

pub(super) enum Progress {
    Working,
    /// The program is in a WAIT, so more work now would be wasted.
    Sleeping,
    Met,
    Missed(Verdict),
}

/// One thing that an exercise asks of a program.
pub(super) trait Requirement {
    /// Runs the program for a small budget of statements.
    fn advance(&mut self) -> Progress;
    /// Gives the verdict on a program that has taken too long.
    fn out_of_time(&self) -> Verdict;
}
