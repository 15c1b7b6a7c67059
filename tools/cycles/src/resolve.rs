//! Works out which module of the crate a path leads to.
//!
//! Invariant: only the imports of the user and its ancestors are followed. A name that any other module
//! re-exports is a use of that module, whose own `use` is checked in its turn.

use crate::modules::{Mention, ModuleId, Modules, ROOT};

/// Globs may import each other, so the search needs a bound. Real chains of re-exports are far shorter.
const MOST_IMPORTS_FOLLOWED: usize = 6;

/// The module that `user` depends on by mentioning a path, or `None` for another crate or a local name.
pub fn target(modules: &Modules, user: ModuleId, mention: &Mention) -> Option<ModuleId> {
    Resolver { modules, ancestors: modules.lineage(user) }.follow(user, &mention.path, mention.is_use, 0)
}

struct Resolver<'a> {
    modules: &'a Modules,
    /// The user is among them.
    ancestors: Vec<ModuleId>,
}

impl Resolver<'_> {
    fn follow(&self, at: ModuleId, path: &[String], is_use: bool, depth: usize) -> Option<ModuleId> {
        let module = &self.modules.all[at];
        let Some((name, rest)) = path.split_first() else { return Some(at) };
        let next = match name.as_str() {
            "crate" => Some(ROOT),
            "self" => Some(at),
            "super" => module.parent,
            _ => module.children.get(name).copied().filter(|_| is_use || !rest.is_empty()),
        };
        let found = match (next, module.imports.get(name)) {
            (Some(next), _) => {
                let deeper = self.follow(next, rest, is_use, depth);
                return deeper.or(Some(next).filter(|next| !self.ancestors.contains(next)));
            }
            _ if module.items.contains(name) => Some(at),
            _ if depth == MOST_IMPORTS_FOLLOWED => None,
            (_, Some(_)) if !self.ancestors.contains(&at) => Some(at),
            (_, Some(import)) => self.follow(at, &[import, rest].concat(), is_use, depth + 1),
            _ => module.globs.iter().find_map(|glob| {
                self.follow(self.follow(at, glob, true, depth + 1)?, path, is_use, depth + 1)
            }),
        };
        found.map(|owner| if self.ancestors.contains(&at) { owner } else { at })
    }
}
