//! Finds import cycles among the sibling modules of a Rust crate, at every level of nesting.
//!
//! Invariant: a module answers for everything inside it, and only siblings can form a cycle. So a child may
//! use its parent freely, but a name that the parent imports counts as a use of the module that it came from.
//!
//! The check reads paths and knows no types. It does not see a method call on a value whose type the module
//! never names, nor a macro that is in scope only through `#[macro_use]`. It skips `#[cfg(test)]` modules.

#![warn(missing_docs)]

mod modules;
mod resolve;

use modules::{ModuleId, Modules};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt;
use std::path::Path;

/// Sibling modules of which each uses the next, and the last uses the first.
#[derive(Debug)]
pub struct Cycle {
    /// Their paths from the crate's root, like `vm::fast`.
    pub modules: Vec<String>,
    /// For each of them, one place where it uses the next.
    pub evidence: Vec<String>,
}

impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}", self.modules.join(" -> "), self.modules[0])?;
        self.evidence.iter().try_for_each(|line| write!(f, "\n    {line}"))
    }
}

/// For each module, the siblings that it uses, each with one piece of evidence.
type Graph = BTreeMap<ModuleId, BTreeMap<ModuleId, String>>;

/// Checks the library and the program in a package's folder. Each module that is on a cycle is on at least
/// one of those returned. It is an error if there is no source, or a file cannot be read or parsed.
pub fn find_cycles(package: &Path) -> anyhow::Result<Vec<Cycle>> {
    let mut roots = vec![package.join("src/lib.rs"), package.join("src/main.rs")];
    roots.retain(|root| root.exists());
    anyhow::ensure!(!roots.is_empty(), "{} has no src/lib.rs or src/main.rs", package.display());
    let mut cycles = Vec::new();
    for root in roots {
        cycles.extend(cycles_in(&Modules::read(&root)?));
    }
    Ok(cycles)
}

fn cycles_in(modules: &Modules) -> Vec<Cycle> {
    let graph = sibling_graph(modules);
    let (mut cycles, mut reported) = (Vec::new(), BTreeSet::new());
    for &start in graph.keys() {
        let Some(members) = shortest_cycle(&graph, start).filter(|_| !reported.contains(&start)) else {
            continue;
        };
        let steps = members.iter().zip(members.iter().cycle().skip(1));
        cycles.push(Cycle {
            modules: members.iter().map(|&id| modules.name(id)).collect(),
            evidence: steps.map(|(from, to)| graph[from][to].clone()).collect(),
        });
        reported.extend(members);
    }
    cycles
}

fn sibling_graph(modules: &Modules) -> Graph {
    let mut graph = Graph::new();
    for (user, module) in modules.all.iter().enumerate() {
        for mention in &module.mentions {
            let Some(used) = resolve::target(modules, user, mention) else { continue };
            let mut levels = modules.lineage(user).into_iter().zip(modules.lineage(used));
            if let Some((from, to)) = levels.find(|(from, to)| from != to) {
                let evidence = || format!("{} uses {}", modules.name(user), mention.path.join("::"));
                graph.entry(from).or_default().entry(to).or_insert_with(evidence);
            }
        }
    }
    graph
}

/// Searches breadth first, and gives the members in order from `start`.
fn shortest_cycle(graph: &Graph, start: ModuleId) -> Option<Vec<ModuleId>> {
    let (mut routes, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(route) = routes.pop_front() {
        for &next in graph.get(route.last()?).into_iter().flat_map(BTreeMap::keys) {
            if next == start {
                return Some(route);
            }
            if seen.insert(next) {
                routes.push_back([&route[..], &[next]].concat());
            }
        }
    }
    None
}
