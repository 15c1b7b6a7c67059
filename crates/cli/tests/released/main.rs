//! A program written against release 0.1.0 of the six library crates, as someone outside would write it.
//!
//! This folder is frozen. It uses only what that release made public, and it must keep compiling and
//! passing as it stands. If a change breaks it, give the old name an alias or a default in the library.

#![allow(deprecated)]

mod assist;
mod controller;
mod dialects;
mod engine;
mod host;
mod project;
mod screen;
mod syntax;
