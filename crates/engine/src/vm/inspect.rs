//! A look at a program's variables.
//!
//! Invariant: what is shown of a value is short, however large the value.

use super::Vm;
use super::arrays::Array;
use crate::format::exact;
use crate::text::Text;
use goto10_syntax::tree::Type;

const SHOWN_CHARACTERS: usize = 200;
const SHOWN_ELEMENTS: usize = 24;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// With an array's highest subscripts, as in `board(8, 8)`.
    pub name: String,
    pub value: String,
}

impl Vm {
    /// The variables that have been set, then the arrays that have been made.
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        let (program, state) = (&self.program, &self.state);
        let variables = program.variables.iter().zip(&state.exists).filter(|&(_, &exists)| exists);
        let variables = variables.map(|(slot, _)| Variable {
            name: slot.name.clone(),
            value: match Type::of_name(&slot.name) {
                Type::Text => show_text(&state.texts[slot.register as usize]),
                _ => exact(state.numbers[slot.register as usize]),
            },
        });
        let arrays = program.arrays.iter().zip(&state.arrays).filter(|(_, array)| !array.sizes.is_empty());
        variables.chain(arrays.map(|(name, array)| show_array(name, array, program.dialect.array_base())))
    }
}

fn show_text(text: &Text) -> String {
    let start: String = text.as_str().chars().take(SHOWN_CHARACTERS).collect();
    match text.characters() {
        ..=SHOWN_CHARACTERS => format!("\"{start}\""),
        length => format!("\"{start}…\" ({length} characters)"),
    }
}

fn show_array(name: &str, array: &Array, base: u32) -> Variable {
    let highest: Vec<String> = array.sizes.iter().map(|size| (size + base - 1).to_string()).collect();
    let mut elements = array.numbers.iter().copied().map(exact).chain(array.texts.iter().map(show_text));
    let mut shown: Vec<String> = elements.by_ref().take(SHOWN_ELEMENTS).collect();
    shown.extend(elements.next().map(|_| "…".to_owned()));
    Variable { name: format!("{name}({})", highest.join(", ")), value: shown.join(", ") }
}
