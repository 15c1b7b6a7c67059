//! Looks at a structured program's calls and at the variables of each, by the names and types of its source.
//!
//! Invariant: a record is shown whole, though its fields are separate variables. A parameter shows what it stands for.

use super::Vm;
use super::inspect::{SHOWN_ELEMENTS, locate, show_text};
use crate::bytecode::{Address, ArrayId, ProcedureEntry, StatementEntry, VariableSlot};
use crate::runtime::frames::Activation;
use crate::runtime::text::Text;
use goto10_syntax::names::fixed_length;
use goto10_syntax::tree::{Symbol, SymbolKind, Type};

/// What the outermost frame is called.
const MAIN_PROGRAM: &str = "Main program";

/// A call in progress, or the main program.
#[derive(Clone, Debug)]
pub struct CallFrame {
    /// The procedure's name as it is written, or "Main program".
    pub name: String,
    /// The statement that the frame is at. For any but the innermost, that is the one which made the next call.
    pub statement: StatementEntry,
}

/// A variable of a frame, a field of a record or an element of an array, as a debugger shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// The name as it is written. An array's has its bounds, and an element's is its subscripts.
    pub name: String,
    /// The value as text, cut short if it is long. For a record or an array, it lists the first few values, and for an
    /// array of records it gives their number and TYPE.
    pub value: String,
    /// How many fields or elements it has. It is 0 for a number or a string.
    pub children: usize,
}

/// Something in a frame that has a value.
#[derive(Clone)]
struct Node {
    label: String,
    /// The tree's spelling of it. The fields of a record have their own after that.
    spelling: String,
    /// The position of its TYPE among the symbols, if it is a record or an array of them.
    record: Option<usize>,
    place: Place,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Variable,
    Array,
    /// The element, or the field of one, at an offset in its array.
    Element(u32),
}

/// The variables of one frame.
struct Scope<'v> {
    vm: &'v Vm,
    procedure: Option<&'v ProcedureEntry>,
    /// The next call of the same procedure, which has saved this one's registers.
    saved_by: Option<&'v Activation>,
    /// How many calls are in progress up to and including this one.
    depth: usize,
}

impl Vm {
    /// The calls in progress, innermost first, and last the main program. It is empty in a dialect without procedures.
    pub fn call_stack(&self) -> impl ExactSizeIterator<Item = CallFrame> {
        let calls = &self.state.frames.calls;
        (0..if self.program.rules.is_structured() { calls.len() + 1 } else { 0 }).map(move |frame| {
            let symbol =
                self.scope(frame).procedure.map(|entry| &self.program.structure.symbols[entry.symbol]);
            CallFrame {
                name: symbol.map_or(MAIN_PROGRAM, |symbol| &symbol.name).to_owned(),
                statement: match calls.get(calls.len() - frame) {
                    Some(inner) => self.statement_before(inner.return_to),
                    None => self.current_statement().copied().unwrap_or_default(),
                },
            }
        })
    }

    /// Some members of a frame, which is a position in [`call_stack`](Self::call_stack), and how many it has in all.
    /// An empty `path` lists its variables. Each position in a longer one opens that record or array.
    pub fn members(&self, frame: usize, path: &[usize], first: usize, count: usize) -> (Vec<Member>, usize) {
        let scope = self.scope(frame);
        if path.is_empty() {
            let all = scope.variables();
            return (all.iter().skip(first).take(count).map(|node| scope.member(node)).collect(), all.len());
        }
        let Some(parent) = scope.node_at(path) else { return (Vec::new(), 0) };
        let total = scope.children(&parent);
        let nodes = (first..total).take(count).filter_map(|position| scope.child(&parent, position));
        (nodes.map(|node| scope.member(&node)).collect(), total)
    }

    /// Sets the number or the string at the end of a path, as [`members`](Self::members) counts them.
    pub fn assign_member(&mut self, frame: usize, path: &[usize], value: &str) -> Result<(), AssignError> {
        let scope = self.scope(frame);
        let node = scope.node_at(path).filter(|node| node.record.is_none() && node.place != Place::Array);
        let found = node.and_then(|node| Some((scope.address(&node)?, node.spelling)));
        let (address, name) =
            found.ok_or_else(|| AssignError("only a number or a string can be set".to_owned()))?;
        self.assign_at(address, &name, value).map_err(AssignError)
    }

    fn scope(&self, frame: usize) -> Scope<'_> {
        let calls = &self.state.frames.calls;
        let Some(at) = calls.len().checked_sub(frame.saturating_add(1)) else {
            return Scope { vm: self, procedure: None, saved_by: None, depth: 0 };
        };
        let saved_by = calls[at + 1..].iter().find(|later| later.procedure == calls[at].procedure);
        let procedure = self.program.structure.procedures.get(calls[at].procedure as usize);
        Scope { vm: self, procedure, saved_by, depth: at + 1 }
    }
}

/// Why a debugger cannot set a value. It prints as a clause, such as "`x` is not a number".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssignError(String);

impl std::fmt::Display for AssignError {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl std::error::Error for AssignError {}

impl Scope<'_> {
    /// A procedure's own variables and its value, and then those of the main program that it names.
    fn variables(&self) -> Vec<Node> {
        let (program, owner) = (&self.vm.program, self.procedure.map(|entry| entry.symbol));
        let symbols = &program.structure.symbols;
        let node = |symbol: &Symbol| Node {
            label: symbol.name.clone(),
            spelling: symbol.spelling.clone(),
            record: symbol.record,
            place: if symbol.kind == SymbolKind::Array { Place::Array } else { Place::Variable },
        };
        let variables =
            || symbols.iter().filter(|it| matches!(it.kind, SymbolKind::Variable | SymbolKind::Array));
        let mut nodes: Vec<Node> = variables().filter(|symbol| symbol.owner == owner).map(node).collect();
        let plain =
            |label: &str, spelling, place| Node { label: label.to_owned(), spelling, record: None, place };
        if let Some(procedure) = owner.map(|id| &symbols[id]) {
            if procedure.kind == SymbolKind::Function {
                nodes.push(plain(&procedure.name, format!("{0}:{0}", procedure.spelling), Place::Variable));
            }
            let text = procedure.extent.unwrap_or_default();
            let is_named = |symbol: &&Symbol| {
                symbol.mentions.iter().any(|it| (text.start..text.end).contains(&it.start))
            };
            nodes.extend(variables().filter(|symbol| symbol.owner.is_none()).filter(is_named).map(node));
            return nodes;
        }
        // What only typed lines have named is in no outline.
        let own = program.structure.own;
        let typed = program.variables[own.variables..].iter().map(|slot| (&slot.name, Place::Variable));
        let typed = typed.chain(program.arrays[own.arrays..].iter().map(|name| (name, Place::Array)));
        let is_new = |(name, _): &(&String, Place)| {
            !name.contains(':') && !symbols.iter().any(|it| it.spelling == **name)
        };
        nodes.extend(typed.filter(is_new).map(|(name, place)| plain(name, name.clone(), place)));
        nodes
    }

    fn node_at(&self, path: &[usize]) -> Option<Node> {
        let first = self.variables().into_iter().nth(*path.first()?)?;
        path[1..].iter().try_fold(first, |parent, &position| self.child(&parent, position))
    }

    fn fields(&self, record: usize) -> &[usize] {
        &self.vm.program.structure.symbols[record].members
    }

    fn children(&self, node: &Node) -> usize {
        match (node.place, node.record) {
            (Place::Array, _) => self.array_of(node).map_or(0, |id| self.vm.state.array(id).elements()),
            (_, Some(record)) => self.fields(record).len(),
            _ => 0,
        }
    }

    fn child(&self, parent: &Node, position: usize) -> Option<Node> {
        if parent.place != Place::Array {
            return self.field(parent, position);
        }
        let array = self.vm.state.array(self.array_of(parent)?);
        let (offset, from_zero) = (position < array.elements()).then(|| locate(&array.sizes, position))?;
        let base = self.vm.program.rules.array_base;
        let subscript =
            |(dimension, at): (usize, u32)| (array.lowest_of(dimension, base) + at as i32).to_string();
        let subscripts: Vec<String> = from_zero.into_iter().enumerate().map(subscript).collect();
        Some(Node {
            label: format!("({})", subscripts.join(", ")),
            place: Place::Element(offset as u32),
            ..parent.clone()
        })
    }

    fn field(&self, parent: &Node, position: usize) -> Option<Node> {
        let field = &self.vm.program.structure.symbols[*self.fields(parent.record?).get(position)?];
        let spelling = format!("{}.{}", parent.spelling, field.spelling);
        Some(Node { label: field.name.clone(), spelling, record: field.record, place: parent.place })
    }

    /// The array that holds a node's elements, or for records those of their first field.
    fn array_of(&self, node: &Node) -> Option<ArrayId> {
        if node.record.is_some() {
            return self.array_of(&self.field(node, 0)?);
        }
        let id = self.vm.program.arrays.iter().position(|name| *name == node.spelling)? as ArrayId;
        let position = self.procedure.and_then(|entry| entry.arrays.binary_search(&id).ok());
        match position.zip(self.saved_by) {
            Some((position, call)) => *self.vm.state.frames.aliases.get(call.aliases as usize + position)?,
            None => Some(self.vm.state.resolved(id)),
        }
    }

    fn address(&self, node: &Node) -> Option<Address> {
        if let Place::Element(offset) = node.place {
            return Some(Address::Element(self.array_of(node)?, offset));
        }
        let (program, name) = (&self.vm.program, &node.spelling);
        let &VariableSlot { register, is_reference, .. } =
            program.variables.iter().find(|slot| slot.name == *name)?;
        let Some(entry) = self.procedure else { return Some(Address::of_register(name, register)) };
        let own =
            self.where_kept(entry, Address::of_register(if is_reference { "" } else { name }, register));
        if !is_reference {
            return Some(own);
        }
        // The argument may be a local of a procedure that has been called again since.
        Some(self.as_moved(Address::decoded(self.vm.state.number_at(program, own)?)))
    }

    /// Where one of this frame's registers is now.
    fn where_kept(&self, entry: &ProcedureEntry, address: Address) -> Address {
        self.saved_by.and_then(|call| saved_address(entry, call, address)).unwrap_or(address)
    }

    /// Where something is now that was in a register when this frame began.
    fn as_moved(&self, address: Address) -> Address {
        let (calls, procedures) = (&self.vm.state.frames.calls, &self.vm.program.structure.procedures);
        let later = calls.iter().skip(self.depth);
        later
            .filter_map(|call| saved_address(&procedures[call.procedure as usize], call, address))
            .next()
            .unwrap_or(address)
    }

    fn member(&self, node: &Node) -> Member {
        let mut name = node.label.clone();
        if node.place == Place::Array {
            let array = self.array_of(node).map(|id| self.vm.state.array(id));
            let range = |(dimension, &size): (usize, &u32)| {
                let lowest = array.map_or(0, |it| it.lowest_of(dimension, self.vm.program.rules.array_base));
                format!("{lowest} TO {}", lowest + (size - 1) as i32)
            };
            let ranges: Vec<String> =
                array.iter().flat_map(|it| it.sizes.iter().enumerate()).map(range).collect();
            name += &format!("({})", ranges.join(", "));
        }
        Member { name, value: self.summary(node, true), children: self.children(node) }
    }

    /// A node's value. A record or an array shows its first few members if it `is_opened`.
    fn summary(&self, node: &Node, is_opened: bool) -> String {
        if node.place != Place::Array && node.record.is_none() {
            return self.value(node);
        }
        let count = self.children(node);
        if !is_opened || count == 0 {
            return if count == 0 { "not made yet" } else { "{…}" }.to_owned();
        }
        if let (Place::Array, Some(record)) = (node.place, node.record) {
            return format!("{count} × {}", self.vm.program.structure.symbols[record].name);
        }
        let shown = |child: Node| match node.place {
            Place::Array => self.summary(&child, false),
            _ => format!("{} = {}", child.label, self.summary(&child, false)),
        };
        let mut parts: Vec<String> =
            (0..SHOWN_ELEMENTS).map_while(|at| self.child(node, at)).map(shown).collect();
        parts.extend((count > SHOWN_ELEMENTS).then(|| "…".to_owned()));
        parts.join(", ")
    }

    fn value(&self, node: &Node) -> String {
        let (Vm { program, state, .. }, address) = (self.vm, self.address(node));
        if Type::of_name(&node.spelling) == Type::Number {
            return self.vm.show_number(
                &node.spelling,
                address.and_then(|it| state.number_at(program, it)).unwrap_or(0.0),
            );
        }
        let text = address.and_then(|it| state.text_at(program, it)).map_or("", Text::as_str);
        let length = fixed_length(&node.spelling).map_or(text.chars().count(), |length| length as usize);
        let blanks = text.chars().map(|c| if c == '\0' && node.spelling.contains('*') { ' ' } else { c });
        show_text(&Text::new(&blanks.chain(std::iter::repeat(' ')).take(length).collect::<String>()))
    }
}

/// Where a call has saved a register, if that is one of its procedure's.
fn saved_address(entry: &ProcedureEntry, call: &Activation, address: Address) -> Option<Address> {
    let Address::Slot { kind, is_saved: false, index } = address else { return None };
    let (own, start) =
        if kind.is_text() { (&entry.texts, call.texts) } else { (&entry.numbers, call.numbers) };
    Some(Address::Slot { kind, is_saved: true, index: start + own.binary_search(&index).ok()? as u32 })
}
