//! The PC's screen, sound and keys. Expected pixels, cursor places and errors are those that PC-BASIC 2.0.8 gives,
//! except in `vga` and `images`, which follow the manuals of QBasic and QB64.

mod graphics;
mod hardware;
mod images;
mod keys;
mod macros;
mod properties;
mod support;
mod text;
mod vga;
