//! Chooses a program's dialect, and says why. `docs/dialects.md` gives the rules.
//!
//! Invariant: the default dialect is chosen unless there is evidence for another, and a choice on evidence
//! that is not conclusive comes with a warning.

mod candidate;
mod pc;
mod reason;
mod semantics;
mod structured;
mod style;

use crate::fences::UNNUMBERED_DIALECT;
use candidate::Candidate;
use goto10_syntax::dialect::HAS_PC;
use goto10_syntax::tree::Tree;
use goto10_syntax::{DIALECTS, Diagnostic, Dialect, Fault, Span, dialect_named, parse, program_start, quote};
use semantics::{DefaultFeatures, Evidence};

pub(crate) use candidate::fits;
pub use reason::Reason;
pub(crate) use semantics::is_die;
pub(crate) use structured::offer_structured;

/// How the hint that suggests another dialect begins.
pub(crate) const SUGGESTION_START: &str = "The whole program fits the";
/// The style of a program with fewer lines than this is too little evidence of its dialect.
const FEWEST_LINES_FOR_STYLE: usize = 15;

/// The dialect that a program is read in, and how it was decided.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The dialect that was asked for, or else detected.
    pub dialect: &'static Dialect,
    /// Why that dialect was chosen. It displays as a clause that can follow "because".
    pub reason: Reason,
    /// A warning that the dialect is a guess, or that the first line names a dialect that does not exist.
    pub warning: Option<Diagnostic>,
}

impl Choice {
    pub(crate) fn is_explicit(&self) -> bool {
        matches!(self.reason, Reason::Asked | Reason::FirstLine) || self.reason == Reason::RECORDED
    }

    /// The warning that the dialect was chosen on weak evidence, if it was.
    pub fn guess(&self) -> Option<&Diagnostic> {
        self.warning.as_ref().filter(|warning| warning.try_dialect.is_some())
    }
}

/// The dialect that was asked for, or else the one that the first line names, or else the one that the
/// program fits best.
pub fn detect(source: &str, asked_for: Option<&'static Dialect>) -> &'static Dialect {
    asked_for.unwrap_or_else(|| choose(source, None, None).0.dialect)
}

/// Whether `auto` may choose a dialect of the PC for a program. It is for a build that lacks those dialects, and so
/// cannot tell.
pub fn may_need_pc(source: &str) -> bool {
    let name = header(source).map(|span| &source[span.range()]).filter(|it| !it.eq_ignore_ascii_case("auto"));
    if let Some(name) = name {
        return dialect_named(name).is_none_or(|dialect| dialect.is_pc());
    }
    let default = parse(source, DIALECTS[0]);
    if default.lines.is_empty() {
        return !source.trim().is_empty();
    }
    // Other dialects have words such as LINE and SOUND too, or rows without numbers, and a sure choice of one of
    // them stands.
    (default.refusal.is_some() || pc::has_trace_of_pc(source, &default)) && {
        let (Choice { dialect, warning, .. }, tree) = choose_by_evidence(source);
        dialect == DIALECTS[0]
            || dialect.is_pc()
            || warning.is_some()
            || !fits(&tree, dialect)
            || !tree.loading_rows.is_empty()
    }
}

/// Adds a hint to try another dialect to `problem`, if detection would choose one other than `chosen` and the
/// program has no error in it.
pub fn suggest_dialect(problem: &mut Diagnostic, source: &str, chosen: &'static Dialect) {
    let (Choice { dialect, .. }, tree) = choose_by_evidence(source);
    if problem.fault == Some(Fault::NoProgram) && !source.trim().is_empty() {
        problem.try_dialect = Some(UNNUMBERED_DIALECT);
    }
    if dialect != chosen && fits(&tree, dialect) {
        let offer = format!("{SUGGESTION_START} {} dialect.", dialect.name);
        problem.hint = Some(match problem.hint.take() {
            Some(hint) if hint.ends_with(['.', '?']) => format!("{hint} {offer}"),
            // A hint that ends in an example would run into the offer.
            Some(hint) => format!("{hint}. {offer}"),
            None => offer,
        });
        problem.try_dialect = Some(dialect.name);
    }
}

pub(crate) fn choose(
    source: &str,
    asked_for: Option<&'static Dialect>,
    recorded: Option<&'static Dialect>,
) -> (Choice, Tree) {
    let explicit = |dialect, reason| (Choice { dialect, reason, warning: None }, parse(source, dialect));
    let header = header(source);
    match (asked_for, header.and_then(|span| dialect_named(&source[span.range()]))) {
        (Some(dialect), _) => return explicit(dialect, Reason::Asked),
        (None, Some(dialect)) => return explicit(dialect, Reason::FirstLine),
        (None, None) => {}
    }
    let (mut choice, tree) = match (choose_by_evidence(source), recorded) {
        ((choice, _), Some(dialect)) if dialect != choice.dialect => explicit(dialect, Reason::RECORDED),
        (detected, _) => detected,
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

/// The span of the name in a first line of the form `REM dialect: name`.
fn header(source: &str) -> Option<Span> {
    const GAPS: [char; 3] = [' ', '\t', '\u{a0}'];
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (start, rest) = text.trim_start_matches(GAPS).split_at_checked(word.len())?;
        start.eq_ignore_ascii_case(word).then_some(rest)
    }
    let first = program_start(source).trim_start_matches(|c: char| c.is_ascii_digit());
    let remark = after(first, "REM").or_else(|| after(first, "'"))?;
    let name = after(after(remark, "dialect")?, ":")?.trim_start_matches(GAPS);
    let start = source.len() - name.len();
    Some(Span::new(start, start + name.bytes().take_while(u8::is_ascii_alphanumeric).count()))
}

fn choose_by_evidence(source: &str) -> (Choice, Tree) {
    let default = Candidate::of(source, DIALECTS[0], None);
    let features = DefaultFeatures::of(&default.tree);
    let mut others: Vec<_> = DIALECTS[1..]
        .iter()
        .filter(|dialect| !dialect.runs_on_pc)
        .map(|dialect| Candidate::of(source, dialect, Some(&default)))
        .collect();
    let fewest_errors = others.iter().map(|other| other.errors).fold(default.errors, usize::min);
    let is_alone_with_fewest =
        others.iter().chain([&default]).filter(|it| it.errors == fewest_errors).count() == 1;
    others.sort_by_cached_key(|other| {
        (other.register_evidence().is_none(), other.problem_lines, -other.score(source, &features))
    });
    let mut supported = others
        .into_iter()
        .filter_map(|other| Some((evidence_for(source, &other, &default, &features)?, other)));
    let rival = supported.next();
    let on_pc = if HAS_PC { pc::better_on_pc(source, &default, rival.as_ref(), &features) } else { None };
    let rival = on_pc.or(rival);
    let in_blocks = if HAS_PC {
        structured::better_structured(source, &default, rival.as_ref(), &features)
    } else {
        None
    };
    let Some((Evidence { mut reason, is_conclusive }, best)) = in_blocks.or(rival) else {
        return (
            Choice { dialect: default.dialect, reason: Reason::NoEvidence, warning: None },
            default.tree,
        );
    };
    if reason == Reason::OnlyFit && best.errors > 0 && best.errors == fewest_errors && is_alone_with_fewest {
        reason = Reason::FewestErrors;
    }
    let other = || if HAS_PC { pc::in_place_of(source, &default, &best) } else { None };
    let warning = (!is_conclusive).then(|| guess_warning(&best, reason, other().unwrap_or(default.dialect)));
    (Choice { dialect: best.dialect, reason, warning }, best.tree)
}

/// The evidence, if any, that a program is in the `other` dialect and not in the default.
fn evidence_for(
    source: &str,
    other: &Candidate,
    default: &Candidate,
    features: &DefaultFeatures,
) -> Option<Evidence> {
    let weak = |reason| Evidence { reason, is_conclusive: false };
    // A program that uses registers is a controller's script, however many errors it has as one.
    if let Some(evidence) = other.register_evidence() {
        return Some(evidence);
    }
    if default.tree.lines.is_empty() {
        let is_conclusive = semantics::prints_only_text(&other.tree);
        let has_rows = other.problem_lines == 0 && !other.tree.loading_rows.is_empty();
        let by_rows = Evidence { reason: Reason::Habit("its rows have no numbers"), is_conclusive };
        return has_rows.then(|| other.keyword_evidence(default, features).unwrap_or(by_rows));
    }
    if other.problem_lines < default.problem_lines && other.errors <= default.errors {
        let evidence = other
            .keyword_evidence(default, features)
            .or_else(|| semantics::evidence(source, &other.tree, features));
        // A dialect with several statements in a line also accepts many typos in an old listing, so a fit
        // there proves little.
        let is_conclusive =
            other.problem_lines == 0 && !other.dialect.lines.has_colon && !features.rule_out(other.dialect);
        let by_form =
            Evidence { reason: Reason::OnlyFit, is_conclusive: is_conclusive && default.errors > 0 };
        return Some(evidence.unwrap_or(by_form));
    }
    if other.problem_lines > default.problem_lines || other.errors > default.errors {
        return None;
    }
    let by_style = || {
        let is_long = default.tree.lines.len() >= FEWEST_LINES_FOR_STYLE;
        style::distinctive(source, &other.tree, other.dialect)
            .filter(|_| is_long && !features.rule_out(other.dialect))
    };
    let by_clear =
        || semantics::bare_clear(source, &other.tree).filter(|_| !features.rule_out(other.dialect));
    (other.keyword_evidence(default, features).filter(|it| it.is_conclusive || other.problem_lines == 0))
        .or_else(|| semantics::evidence(source, &other.tree, features))
        .or_else(|| by_clear().map(weak))
        .or_else(|| by_style().map(|habit| weak(Reason::Habit(habit))))
}

fn guess_warning(chosen: &Candidate, reason: Reason, default: &'static Dialect) -> Diagnostic {
    let (name, first) = (chosen.dialect.name, chosen.tree.lines.first());
    let difference = semantics::difference(&chosen.tree, chosen.dialect, default)
        .map_or(String::new(), |difference| format!(" In {}, {difference}.", default.name));
    let span = first.map(|line| line.span).or(chosen.tree.loading_rows.first().copied()).unwrap_or_default();
    let warning =
        Diagnostic::warning(span.before(), format!("The dialect {name} is a guess, because {reason}"));
    let hint = format!("To keep it, choose it, or make the first line `REM dialect: {name}`.{difference}");
    Diagnostic { try_dialect: Some(default.name), line: first.map(|line| line.number), ..warning.hint(hint) }
}
