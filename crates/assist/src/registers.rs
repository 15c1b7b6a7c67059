//! Finds the registers that a script names, and the mistakes that it makes with them.
//!
//! Invariant: only a type and an address that are constants are checked. The rest are known only once the
//! script runs.

use crate::Analysis;
use crate::constants::Constants;
use goto10_controller::{Area, RBase, Register, RegisterType};
use goto10_syntax::tree::{ExprKind, Tree};
use goto10_syntax::{Builtin, Diagnostic, Fault, RDAC, Span};
use std::cell::LazyCell;
use std::collections::BTreeMap;

/// What a script does with a register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Access {
    /// Whether some RBGET names the register.
    pub reads: bool,
    /// Whether some RBPUT names the register.
    pub writes: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Use {
    pub register: Register,
    pub writes: bool,
    pub span: Span,
    pub line: u32,
}

impl Analysis {
    /// The registers that the program names with a constant type and address, and how it uses each.
    pub fn registers(&self) -> BTreeMap<Register, Access> {
        let mut found = BTreeMap::<Register, Access>::new();
        for Use { register, writes, .. } in uses(&self.tree) {
            let access = found.entry(register).or_default();
            access.reads |= !writes;
            access.writes |= writes;
        }
        found
    }
}

struct Argument {
    span: Span,
    value: Option<f64>,
}

/// Finds each RBGET and RBPUT, and gives its line number, its span and its arguments.
fn calls(tree: &Tree) -> Vec<(u32, Span, Vec<Argument>)> {
    let (mut found, constants) = (Vec::new(), LazyCell::new(|| Constants::of(tree)));
    for (line, statement) in tree.statements() {
        statement.walk(&mut |expr| {
            if let ExprKind::Call(Builtin::ReadRegister | Builtin::WriteRegister, arguments) = &expr.kind {
                let known = arguments.iter().map(|it| Argument { span: it.span, value: constants.value(it) });
                found.push((line, expr.span, known.collect()));
            }
        });
    }
    found
}

fn whole(argument: &Argument) -> Option<i32> {
    argument.value.filter(|value| value.fract() == 0.0).map(|value| value as i32)
}

pub(crate) fn uses(tree: &Tree) -> Vec<Use> {
    let used = |(line, span, arguments): (u32, Span, Vec<Argument>)| {
        let register = Register::new(whole(&arguments[0])?, whole(&arguments[1])?).ok()?;
        Some(Use { register, writes: arguments.len() > 2, span, line })
    };
    calls(tree).into_iter().filter_map(used).collect()
}

pub(crate) fn lint(tree: &Tree) -> Vec<Diagnostic> {
    let uses = uses(tree);
    let writes = Writes::of(uses.iter().map(|&write| (write, None)));
    let arguments = calls(tree)
        .into_iter()
        .filter_map(|(line, _, arguments)| Some(bad_argument(&arguments)?.in_line(line)));
    arguments.chain(writes.type_mismatches(&uses)).collect()
}

fn bad_argument(arguments: &[Argument]) -> Option<Diagnostic> {
    let bad = |position: usize, cause: String| {
        Diagnostic::error(&RDAC, Fault::BadValue, arguments[position].span, cause)
    };
    if let Some(part) = arguments[..2].iter().find(|part| part.value.is_some() && whole(part).is_none()) {
        return Some(Diagnostic::error(
            &RDAC,
            Fault::NotAnInteger,
            part.span,
            "a type and an address are whole numbers",
        ));
    }
    let ty = match whole(&arguments[0]).map(RegisterType::numbered) {
        Some(Err(cause)) => return Some(bad(0, cause.into())),
        Some(Ok(ty)) => Some(ty),
        None => None,
    };
    let (usual, address) = (ty.unwrap_or(RegisterType::default_in(Area::Holding)), whole(&arguments[1]));
    let register = Register::of_type(usual, address.unwrap_or(1).into());
    let meant = address.zip(ty).and_then(|(address, ty)| without_area(address, ty));
    let is_input_register = matches!(address, Some(30_001..=39_999 | 300_001..=365_535));
    let problem = match (register, arguments.get(2).and_then(|it| it.value)) {
        (Err(cause), _) => bad(1, cause.into()),
        (Ok(register), Some(value)) if ty.is_some() && RBase::check(register, value).is_err() => {
            return RBase::check(register, value).err().map(|cause| bad(2, cause.into()));
        }
        (Ok(register), _) if is_input_register => {
            let message = format!("This is {}, and not an input register", register.reference());
            Diagnostic::warning(arguments[1].span, message)
        }
        (Ok(register), _) => {
            let message =
                format!("This is {}. The area's digit is no part of an address", register.reference());
            meant.map(|_| Diagnostic::warning(arguments[1].span, message))?
        }
    };
    Some(match meant {
        Some(meant) => {
            let address = meant.address().to_string();
            problem.hint(format!("{} is address {address}.", meant.reference())).respell(&address)
        }
        None if is_input_register => problem
            .hint("The device has no area 3. Its values are in holding registers, with addresses from 1."),
        None => problem,
    })
}

/// The register that is probably meant by an address such as 40021 or 400021, which starts with the area's
/// digit.
fn without_area(address: i32, ty: &'static RegisterType) -> Option<Register> {
    let digit = ty.area as i32;
    let rest = [10_000, 100_000]
        .into_iter()
        .find(|size| digit > 0 && address / size == digit)
        .map(|size| address % size)?;
    Register::of_type(ty, rest.into()).ok()
}

/// A write to a register, and the name of its file if that is not the file being checked.
type Write<'a> = (Use, Option<&'a str>);

/// The first write of each register, by its area and address.
pub(crate) struct Writes<'a>(BTreeMap<(Area, u16), Vec<Write<'a>>>);

impl<'a> Writes<'a> {
    pub fn of(uses: impl Iterator<Item = Write<'a>>) -> Self {
        let mut writes = BTreeMap::<_, Vec<(Use, _)>>::new();
        for (write, file) in uses.filter(|(write, _)| write.writes) {
            let here = writes.entry((write.register.ty().area, write.register.address())).or_default();
            if here.iter().all(|(other, _)| other.register != write.register) {
                here.push((write, file));
            }
        }
        Self(writes)
    }

    /// The writes that share an address with a register, each with its location in words.
    pub fn overlapping(&self, register: Register) -> impl Iterator<Item = (Use, String)> {
        let (area, last) = (register.ty().area, *register.addresses().end());
        let near = self.0.range((area, register.address() - 1)..=(area, last)).flat_map(|(_, writes)| writes);
        near.filter(move |(write, _)| write.register.overlaps(register)).map(|&(write, file)| {
            (
                write,
                file.map_or(format!("line {}", write.line), |file| format!("line {} of {file}", write.line)),
            )
        })
    }

    /// Warns of each use whose type or alignment differs from that of a write to the same addresses.
    pub fn type_mismatches(&self, uses: &[Use]) -> Vec<Diagnostic> {
        let words = uses.iter().map(|other| other.register).filter(|other| other.ty().width() == 1);
        let words: std::collections::BTreeSet<_> =
            words.map(|word| (word.ty().area, word.address())).collect();
        // A script that uses both words of a 32-bit value separately is assumed to mean it.
        let is_taken_apart =
            |whole: Register| whole.addresses().all(|address| words.contains(&(Area::Holding, address)));
        let warn = |used: &Use| {
            let (own, verb) = (used.register, if used.writes { "writes" } else { "reads" });
            self.overlapping(own).find_map(|(write, place)| {
                let (other, theirs) = (write.register, format!("{} that {place} writes", write.register));
                let message = match (own.ty().width(), other.ty().width()) {
                    (1, 2) if is_taken_apart(other) => return None,
                    (2, 1) if own.addresses().all(|at| self.0.contains_key(&(Area::Holding, at))) => return None,
                    (1, 2) if other.ty().is_float() => format!("This {verb} half of the float {theirs}"),
                    (1, 2) | (2, 1) => format!("This {verb} {own}, which overlaps the {theirs}"),
                    _ if own.address() != other.address() => format!("This {verb} {own}, which overlaps half of the {theirs}"),
                    _ if used.writes || own.ty().agrees_with(other.ty()) => return None,
                    _ if other.ty().is_float() && !own.ty().is_float() => format!("This reads an integer where a float is written: the {theirs}"),
                    _ => format!("This reads as {} the {theirs}", own.ty().mnemonic),
                };
                let hint = "A 32-bit type takes two registers, and is read with the type that wrote it. Anything else decodes raw bits.";
                Some(Diagnostic::warning(used.span, message).hint(hint).in_line(used.line))
            })
        };
        uses.iter().filter_map(warn).collect()
    }
}
