//! Reads a crate's source into a tree of modules, each with the names it holds and the paths it mentions.
//!
//! Invariant: a module whose file is missing or does not parse is an error, so no code goes unchecked.

use anyhow::Context;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::{self, Visit};
use syn::{Item, ItemMod, UseTree};

/// An index into [`Modules::all`].
pub type ModuleId = usize;
pub const ROOT: ModuleId = 0;

/// A path as it is written in the source.
pub struct Mention {
    pub path: Vec<String>,
    /// Only in a `use` can the last segment be a module. Elsewhere it may be a variable of the same name.
    pub is_use: bool,
}

#[derive(Default)]
pub struct Module {
    name: String,
    pub parent: Option<ModuleId>,
    pub children: BTreeMap<String, ModuleId>,
    /// The types, functions and constants that the module defines.
    pub items: BTreeSet<String>,
    /// Each name that a `use` at the module's top level brings in, with its path.
    pub imports: BTreeMap<String, Vec<String>>,
    /// The path before each `*` in such a `use`.
    pub globs: Vec<Vec<String>>,
    pub mentions: Vec<Mention>,
}

pub struct Modules {
    pub all: Vec<Module>,
}

impl Modules {
    /// Reads a `lib.rs` or a `main.rs`, and every module that it declares.
    pub fn read(root: &Path) -> anyhow::Result<Self> {
        let mut modules = Self { all: vec![Module::default()] };
        modules.add_items(ROOT, &parse_file(root)?, &root.with_file_name(""))?;
        Ok(modules)
    }

    /// The modules from the root down to `id`, both included.
    pub fn lineage(&self, id: ModuleId) -> Vec<ModuleId> {
        let mut lineage: Vec<_> = std::iter::successors(Some(id), |&id| self.all[id].parent).collect();
        lineage.reverse();
        lineage
    }

    /// The module's path from the root, like `vm::fast`.
    pub fn name(&self, id: ModuleId) -> String {
        self.lineage(id)[1..].iter().map(|&id| self.all[id].name.as_str()).collect::<Vec<_>>().join("::")
    }

    /// `folder` is where the files of the module's children are.
    fn add_items(&mut self, id: ModuleId, items: &[Item], folder: &Path) -> anyhow::Result<()> {
        for item in items {
            match item {
                Item::Mod(child) if is_only_for_tests(child) => {}
                Item::Mod(child) => self.add_child(id, child, folder)?,
                _ => self.all[id].add_item(item),
            }
        }
        Ok(())
    }

    fn add_child(&mut self, parent: ModuleId, child: &ItemMod, folder: &Path) -> anyhow::Result<()> {
        let (id, name) = (self.all.len(), child.ident.to_string());
        let folder = folder.join(&name);
        self.all[parent].children.insert(name.clone(), id);
        self.all.push(Module { name, parent: Some(parent), ..Module::default() });
        if let Some((_, items)) = &child.content {
            return self.add_items(id, items, &folder);
        }
        let file = Some(folder.join("mod.rs")).filter(|file| file.exists());
        self.add_items(id, &parse_file(&file.unwrap_or_else(|| folder.with_extension("rs")))?, &folder)
    }
}

fn parse_file(path: &Path) -> anyhow::Result<Vec<Item>> {
    let source = std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(syn::parse_file(&source).with_context(|| format!("cannot parse {}", path.display()))?.items)
}

fn is_only_for_tests(module: &ItemMod) -> bool {
    let mut lists = module.attrs.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.any(|list| list.path.is_ident("cfg") && list.tokens.to_string() == "test")
}

/// Each path in a `use`, with the name that it binds, or `None` for a `*`.
fn flatten(tree: &UseTree, prefix: &[String]) -> Vec<(Option<String>, Vec<String>)> {
    let path_to = |last: &syn::Ident| {
        let last = (last != "self" || prefix.is_empty()).then(|| last.to_string());
        prefix.iter().cloned().chain(last).collect::<Vec<_>>()
    };
    match tree {
        UseTree::Path(path) => flatten(&path.tree, &path_to(&path.ident)),
        UseTree::Group(group) => group.items.iter().flat_map(|tree| flatten(tree, prefix)).collect(),
        UseTree::Name(name) => vec![(path_to(&name.ident).pop(), path_to(&name.ident))],
        UseTree::Rename(rename) => vec![(Some(rename.rename.to_string()), path_to(&rename.ident))],
        UseTree::Glob(_) => vec![(None, prefix.to_vec())],
    }
}

impl Module {
    fn add_item(&mut self, item: &Item) {
        self.visit_item(item);
        let name = match item {
            Item::Const(item) => &item.ident,
            Item::Enum(item) => &item.ident,
            Item::Fn(item) => &item.sig.ident,
            Item::Static(item) => &item.ident,
            Item::Struct(item) => &item.ident,
            Item::Trait(item) => &item.ident,
            Item::Type(item) => &item.ident,
            Item::Union(item) => &item.ident,
            Item::Use(item) => return self.add_imports(&item.tree),
            _ => return,
        };
        self.items.insert(name.to_string());
    }

    fn add_imports(&mut self, tree: &UseTree) {
        for (name, path) in flatten(tree, &[]) {
            match name {
                Some(name) => _ = self.imports.insert(name, path),
                None => self.globs.push(path),
            }
        }
    }

    /// The inside of a macro has no syntax tree, so each run of names joined by `::` is taken for a path.
    fn mention_paths_in(&mut self, tokens: TokenStream) {
        let mut colons = None;
        for token in tokens {
            colons = match token {
                TokenTree::Ident(name) => {
                    match self.mentions.last_mut().filter(|_| colons == Some(2)) {
                        Some(mention) => mention.path.push(name.to_string()),
                        None => self.mentions.push(Mention { path: vec![name.to_string()], is_use: false }),
                    }
                    Some(0)
                }
                TokenTree::Punct(mark) if mark.as_char() == ':' => colons.map(|count| count + 1),
                TokenTree::Group(group) => {
                    self.mention_paths_in(group.stream());
                    None
                }
                _ => None,
            };
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        let paths = flatten(&item.tree, &[]).into_iter();
        self.mentions.extend(paths.map(|(_, path)| Mention { path, is_use: true }));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names = path.segments.iter().map(|segment| segment.ident.to_string());
        self.mentions.push(Mention { path: names.collect(), is_use: false });
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.mention_paths_in(call.tokens.clone());
    }
}
