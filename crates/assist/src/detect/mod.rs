//! Chooses a program's dialect, and says why. `docs/dialects.md` gives the rules.
//!
//! Invariant: the default is left only for a reason, and a reason that is not conclusive comes with a warning.

mod habits;
mod meaning;
mod reading;
mod reason;

use goto10_syntax::tree::Tree;
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Span, dialect_named, parse, program_start, quote};
use meaning::{Evidence, Signs};
use reading::Reading;

pub(crate) use meaning::is_die;
pub(crate) use reading::fits;
pub use reason::Reason;

/// How the hint that offers another dialect begins.
pub(crate) const OFFER: &str = "The whole program fits the";
/// In a shorter program, style says too little.
const FEWEST_LINES_FOR_STYLE: usize = 15;

#[derive(Clone, Debug)]
pub struct Choice {
    pub dialect: &'static Dialect,
    pub reason: Reason,
    /// Something about the choice that the user should look at.
    pub warning: Option<Diagnostic>,
}

impl Choice {
    pub(crate) fn was_told(&self) -> bool {
        matches!(self.reason, Reason::Asked | Reason::FirstLine) || self.reason == Reason::RECORDED
    }

    /// The warning, if it says that the dialect was chosen on weak evidence.
    pub fn guess(&self) -> Option<&Diagnostic> {
        self.warning.as_ref().filter(|warning| warning.try_dialect.is_some())
    }
}

/// The dialect that a program is read in.
pub fn detect(source: &str, asked_for: Option<&'static Dialect>) -> &'static Dialect {
    asked_for.unwrap_or_else(|| choose(source, None, None).0.dialect)
}

/// Adds to a problem the dialect that `auto` would choose, if that is another and the program has no error there.
pub fn suggest_dialect(problem: &mut Diagnostic, source: &str, chosen: &'static Dialect) {
    let (Choice { dialect, .. }, tree) = weigh_evidence(source);
    if dialect != chosen && fits(&tree, dialect) {
        let offer = format!("{OFFER} {} dialect.", dialect.name);
        problem.hint = Some(problem.hint.take().map_or(offer.clone(), |hint| format!("{hint} {offer}")));
        problem.try_dialect = Some(dialect.name);
    }
}

pub(crate) fn choose(
    source: &str,
    asked_for: Option<&'static Dialect>,
    recorded: Option<&'static Dialect>,
) -> (Choice, Tree) {
    let told = |dialect, reason| (Choice { dialect, reason, warning: None }, parse(source, dialect));
    let header = header(source);
    match (asked_for, header.and_then(|span| dialect_named(&source[span.range()]))) {
        (Some(dialect), _) => return told(dialect, Reason::Asked),
        (None, Some(dialect)) => return told(dialect, Reason::FirstLine),
        (None, None) => {}
    }
    let (mut choice, tree) = match (weigh_evidence(source), recorded) {
        ((choice, _), Some(dialect)) if dialect != choice.dialect => told(dialect, Reason::RECORDED),
        (weighed, _) => weighed,
    };
    let misnamed = header.filter(|span| !source[span.range()].eq_ignore_ascii_case("auto")).map(|span| {
        let known: Vec<_> = DIALECTS.iter().map(|dialect| dialect.name).collect();
        let warning =
            Diagnostic::warning(span, format!("There is no dialect called {}", quote(&source[span.range()])));
        warning.hint(format!("The dialects are {}.", known.join(", ")))
    });
    choice.warning = misnamed.or(choice.warning);
    (choice, tree)
}

/// Where the first line names a dialect.
fn header(source: &str) -> Option<Span> {
    const GAPS: [char; 3] = [' ', '\t', '\u{a0}'];
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (start, rest) = text.trim_start_matches(GAPS).split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some(rest)
    }
    let remark = after(program_start(source).trim_start_matches(|c: char| c.is_ascii_digit()), "REM")?;
    let name = after(after(remark, "dialect")?, ":")?.trim_start_matches(GAPS);
    let start = source.len() - name.len();
    Some(Span::new(start, start + name.bytes().take_while(u8::is_ascii_alphanumeric).count()))
}

fn weigh_evidence(source: &str) -> (Choice, Tree) {
    let default = Reading::of(source, DIALECTS[0], None);
    let signs = Signs::of(&default.tree);
    let mut rivals: Vec<_> =
        DIALECTS[1..].iter().map(|dialect| Reading::of(source, dialect, Some(&default))).collect();
    let fewest_errors = rivals.iter().map(|rival| rival.errors).fold(default.errors, usize::min);
    let is_alone_with_fewest =
        rivals.iter().chain([&default]).filter(|it| it.errors == fewest_errors).count() == 1;
    rivals.sort_by_cached_key(|rival| {
        (rival.register_evidence().is_none(), rival.misfits, -rival.score(source, &signs))
    });
    let mut cases =
        rivals.into_iter().filter_map(|rival| Some((case_for(source, &rival, &default, &signs)?, rival)));
    let Some((Evidence { mut reason, is_conclusive }, best)) = cases.next() else {
        return (
            Choice { dialect: default.dialect, reason: Reason::NoEvidence, warning: None },
            default.tree,
        );
    };
    if reason == Reason::OnlyFit && best.errors > 0 && best.errors == fewest_errors && is_alone_with_fewest {
        reason = Reason::FewestErrors;
    }
    let warning = (!is_conclusive).then(|| guess(&best, reason, default.dialect));
    (Choice { dialect: best.dialect, reason, warning }, best.tree)
}

/// Why a program should be read in a rival dialect and not in the default, if it should.
fn case_for(source: &str, rival: &Reading, default: &Reading, signs: &Signs) -> Option<Evidence> {
    let weak = |reason| Evidence { reason, is_conclusive: false };
    // A script for the controller is held to its rules, however many of them it breaks.
    if let Some(evidence) = rival.register_evidence() {
        return Some(evidence);
    }
    if default.tree.lines.is_empty() {
        let is_conclusive = meaning::prints_only_text(&rival.tree);
        let has_rows = rival.misfits == 0 && !rival.tree.loading_rows.is_empty();
        let by_rows = Evidence { reason: Reason::Habit("its rows have no numbers"), is_conclusive };
        return has_rows.then(|| rival.keyword_evidence(default, signs).unwrap_or(by_rows));
    }
    if rival.misfits < default.misfits && rival.errors <= default.errors {
        let evidence =
            rival.keyword_evidence(default, signs).or_else(|| meaning::evidence(source, &rival.tree, signs));
        // A dialect with several statements in a line also accepts many a slip in an old listing.
        let is_conclusive =
            rival.misfits == 0 && !rival.dialect.lines.has_colon && !signs.rule_out(rival.dialect);
        let by_form =
            Evidence { reason: Reason::OnlyFit, is_conclusive: is_conclusive && default.errors > 0 };
        return Some(evidence.unwrap_or(by_form));
    }
    if rival.misfits > default.misfits || rival.errors > default.errors {
        return None;
    }
    let by_style = || {
        let is_long = default.tree.lines.len() >= FEWEST_LINES_FOR_STYLE;
        habits::distinctive(source, &rival.tree, rival.dialect)
            .filter(|_| is_long && !signs.rule_out(rival.dialect))
    };
    let by_clear = || meaning::bare_clear(source, &rival.tree).filter(|_| !signs.rule_out(rival.dialect));
    (rival.keyword_evidence(default, signs).filter(|it| it.is_conclusive || rival.misfits == 0))
        .or_else(|| meaning::evidence(source, &rival.tree, signs))
        .or_else(|| by_clear().map(weak))
        .or_else(|| by_style().map(|habit| weak(Reason::Habit(habit))))
}

fn guess(chosen: &Reading, reason: Reason, default: &'static Dialect) -> Diagnostic {
    let (name, first) = (chosen.dialect.name, chosen.tree.lines.first());
    let difference = meaning::difference(&chosen.tree, chosen.dialect, default)
        .map_or(String::new(), |difference| format!(" In {}, {difference}.", default.name));
    let span = first.map(|line| line.span).or(chosen.tree.loading_rows.first().copied()).unwrap_or_default();
    let warning =
        Diagnostic::warning(span.before(), format!("The dialect {name} is a guess, because {reason}"));
    let hint = format!("To keep it, choose it, or make the first line `REM dialect: {name}`.{difference}");
    Diagnostic { try_dialect: Some(default.name), line: first.map(|line| line.number), ..warning.hint(hint) }
}
