//! Makes mutants of a script: copies with one small mistake each, which good tests would notice.
//!
//! Invariant: a mutant still parses. Line numbers, register types and printed text are left alone.

use goto10_syntax::tree::{BinaryOp, Expr, ExprKind, Statement, StatementKind};
use goto10_syntax::{Builtin, RDAC, Span, parse};

const LONGEST_EXCERPT: usize = 70;

/// One small change to a script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mutant {
    /// The number of the BASIC line that is changed.
    pub line: u32,
    /// The change in words, with code in backticks.
    pub change: String,
    span: Span,
    replacement: String,
}

impl Mutant {
    /// Gives the script with this change made.
    pub fn apply(&self, source: &str) -> String {
        format!(
            "{}{}{}",
            &source[..self.span.start as usize],
            self.replacement,
            &source[self.span.end as usize..]
        )
    }
}

/// What each operator is changed to. A comparison has its boundary moved, and is reversed.
fn other_operators(written: &str) -> &'static [&'static str] {
    match written.to_ascii_uppercase().as_str() {
        "<" => &["<=", ">="],
        "<=" => &["<", ">"],
        ">" => &[">=", "<="],
        ">=" => &[">", "<"],
        "=" => &["<>"],
        "<>" => &["="],
        "AND" => &["OR"],
        "OR" | "XOR" => &["AND"],
        "+" => &["-"],
        "-" => &["+"],
        "*" => &["/"],
        "/" => &["*"],
        _ => &[],
    }
}

/// What a constant is changed to. 1 becomes 0, since a bit would take 2 for 1.
fn other_constant(value: f64) -> String {
    let other = match value {
        1.0 => 0.0,
        _ if value.fract() == 0.0 || value > 2.0 => value + 1.0,
        _ => value * 2.0,
    };
    format!("{other:.12e}").parse().unwrap_or(other).to_string()
}

fn excerpt(text: &str) -> String {
    let ellipsis = if text.chars().nth(LONGEST_EXCERPT).is_some() { "..." } else { "" };
    format!(
        "`{}{ellipsis}`",
        text.chars().take(LONGEST_EXCERPT).collect::<String>().replace(char::is_control, " ")
    )
}

/// Lists the mutants of a script, in source order.
pub fn mutants(source: &str) -> Vec<Mutant> {
    let (tree, mut found) = (parse(source, &RDAC), Vec::new());
    for (line, statement) in tree.statements() {
        let (before, after) = (statement.span.start as usize, statement.span.end as usize);
        if matches!(
            &statement.kind,
            StatementKind::Call(Expr { kind: ExprKind::Call(Builtin::WriteRegister, _), .. })
        ) {
            let change = format!("{} is dropped", excerpt(&source[before..after]));
            found.push(Mutant { line, change, span: statement.span, replacement: "REM".to_owned() });
        }
        for (span, replacement) in edits(source, statement) {
            let changed =
                [&source[before..span.start as usize], &replacement, &source[span.end as usize..after]]
                    .concat();
            let change = format!(
                "{} becomes {}, giving {}",
                excerpt(&source[span.range()]),
                excerpt(&replacement),
                excerpt(&changed)
            );
            found.push(Mutant { line, change, span, replacement });
        }
    }
    found
}

fn edits(source: &str, statement: &Statement) -> Vec<(Span, String)> {
    if matches!(statement.kind, StatementKind::Print { .. } | StatementKind::Dim { .. }) {
        return Vec::new();
    }
    let mut kept: Vec<Span> = statement.line_references().iter().map(|target| target.span).collect();
    let mut edits = Vec::new();
    statement.walk(&mut |expr| match &expr.kind {
        _ if kept.iter().any(|span| span.start <= expr.span.start && expr.span.end <= span.end) => {}
        ExprKind::Call(Builtin::ReadRegister | Builtin::WriteRegister, arguments) => {
            kept.push(arguments[0].span.to(arguments[1].span))
        }
        ExprKind::Number(value) if source[expr.span.range()].contains(|c: char| c.is_ascii_digit()) => {
            edits.push((expr.span, other_constant(*value)));
        }
        ExprKind::Chain { links, .. } => {
            let is_text = |operand: &Expr| operand.ty == goto10_syntax::tree::Type::Text;
            for link in links
                .iter()
                .filter(|link| !(is_text(&link.operand) && (is_text(expr) || link.op == BinaryOp::Add)))
            {
                edits.extend(
                    other_operators(&source[link.op_span.range()])
                        .iter()
                        .map(|&other| (link.op_span, other.to_owned())),
                );
            }
        }
        _ => {}
    });
    edits.sort_by_key(|&(span, _)| span);
    edits
}
