//! Finds the registers that a script names, so that they can be set before it first runs.

use crate::Analysis;
use goto10_controller::Register;
use goto10_syntax::Builtin;
use goto10_syntax::tree::{Expr, ExprKind};
use std::collections::BTreeMap;

/// What a script does with a register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Access {
    pub reads: bool,
    pub writes: bool,
}

impl Analysis {
    /// Those whose type and address are plain numbers. The rest are known only once the script runs.
    pub fn registers(&self) -> BTreeMap<Register, Access> {
        let mut found = BTreeMap::<Register, Access>::new();
        for (_, statement) in self.tree.statements() {
            statement.walk(&mut |expr| {
                if let ExprKind::Call(builtin @ (Builtin::ReadRegister | Builtin::WriteRegister), arguments) =
                    &expr.kind
                    && let Some(register) = constant_register(arguments)
                {
                    let access = found.entry(register).or_default();
                    access.reads |= *builtin == Builtin::ReadRegister;
                    access.writes |= *builtin == Builtin::WriteRegister;
                }
            });
        }
        found
    }
}

fn constant_register(arguments: &[Expr]) -> Option<Register> {
    let whole = |position: usize| arguments[position].constant().filter(|value| value.fract() == 0.0);
    Register::new(whole(0)? as i32, whole(1)? as i32).ok()
}
