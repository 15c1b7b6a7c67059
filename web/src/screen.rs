//! The canvas terminal: which rows are in view, how large, and what is selected.
//!
//! Invariant: the page speaks in CSS pixels and the painter in device pixels; they meet only here.

use crate::language::byte_offset;
use crate::painter::{Painter, Picture};
use crate::tail::Tail;
use crate::to_js;
use goto10_screen::{COLUMNS, Cell, Ink, Terminal};
use serde::Serialize;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// Cell widths in CSS pixels: easy to read, and the most that a wide screen grows to.
const COMFORTABLE_CELL: f64 = 8.5;
const LARGEST_CELL: f64 = 11.0;
/// More than a screen reader could say before the next update.
const UNSPOKEN_BYTES: usize = 8 << 10;
const PROMPT: &str = "> ";

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Viewport { scrollRange: number; scrollTop: number; cursorLeft: number; cursorTop: number }
";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Viewport {
    scroll_range: f64,
    scroll_top: f64,
    cursor_left: f64,
    cursor_top: f64,
}

pub struct View {
    terminal: Terminal,
    painter: Painter,
    pixel_ratio: f64,
    /// The first row in view, once the user has scrolled away from the end.
    scrolled_to: Option<u64>,
    /// Where the selection began, and where it has been dragged to.
    selection: (Cell, Cell),
    focused: bool,
    unspoken: Tail,
}

impl View {
    pub fn clear(&mut self) {
        self.terminal = Terminal::default();
        self.scrolled_to = None;
        self.selection = Default::default();
        self.unspoken.take();
    }

    pub fn print(&mut self, text: &str) {
        if !text.is_empty() {
            self.terminal.print(text, Ink::Output);
            self.unspoken.push(text);
        }
    }

    pub fn announce(&mut self, text: &str, ink: Ink) {
        let columns = (self.painter.width() / self.painter.cell_width()) as usize;
        self.terminal.announce(text, ink, columns.clamp(20, COLUMNS) - 1);
        self.unspoken.push(&format!("\n{text}\n"));
        self.scrolled_to = None;
    }

    /// Shows a line that was typed at the prompt.
    pub fn show_command(&mut self, line: &str) {
        self.print(&format!("{}{line}\n", self.prompt()));
        self.scrolled_to = None;
    }

    /// It starts a row of its own.
    fn prompt(&self) -> String {
        format!("{}{PROMPT}", if self.terminal.all().end.column > 0 { "\n" } else { "" })
    }

    pub fn draw(&mut self) {
        self.painter.set_cell_width(self.fitting_cell_width());
        let (top, cursor, selection) = (self.top(), self.terminal.cursor(), self.selected());
        for (position, number) in (top..).take(self.painter.rows()).enumerate() {
            let row = self.terminal.row(number).cloned().unwrap_or_default();
            let edge = |cell: Cell| {
                if cell.row == number {
                    cell.column
                } else if cell.row < number {
                    0
                } else {
                    COLUMNS
                }
            };
            let picture = Picture {
                selected: edge(selection.start)..edge(selection.end).min(row.text.chars().count() + 1),
                cursor: (cursor.row == number).then_some((cursor.column.min(COLUMNS - 1), self.focused)),
                text: row.text,
                ink: row.ink,
            };
            self.painter.show(position, picture);
        }
    }

    /// There are always 80 columns. Where they would be tiny, as on a phone, the view takes in only
    /// as many as the text has needed so far.
    fn fitting_cell_width(&self) -> f64 {
        let to_fit = |columns: usize| self.painter.width() / columns as f64;
        let preferred =
            to_fit(COLUMNS).clamp(COMFORTABLE_CELL * self.pixel_ratio, LARGEST_CELL * self.pixel_ratio);
        preferred.min(to_fit(COLUMNS.min(self.terminal.widest() + 1))).floor().max(1.0)
    }

    /// The rows that can be first in view.
    fn tops(&self) -> (u64, u64) {
        let rows = self.terminal.rows();
        (rows.start, rows.end.saturating_sub(self.painter.rows() as u64).max(rows.start))
    }

    fn top(&self) -> u64 {
        let (first, last) = self.tops();
        self.scrolled_to.unwrap_or(last).clamp(first, last)
    }

    fn selected(&self) -> Range<Cell> {
        let (anchor, head) = self.selection;
        anchor.min(head)..anchor.max(head)
    }

    fn row_height(&self) -> f64 {
        self.painter.cell_height() / self.pixel_ratio
    }

    fn column_width(&self) -> f64 {
        self.painter.cell_width() / self.pixel_ratio
    }

    /// The gap between characters that is nearest a point.
    fn cell_at(&self, x: f64, y: f64) -> Cell {
        let row = (self.top() as f64 + (y / self.row_height()).floor()) as u64;
        let all = self.terminal.all();
        Cell { row, column: ((x / self.column_width()).round() as usize).min(COLUMNS) }
            .clamp(all.start, all.end)
    }
}

#[wasm_bindgen]
pub struct Screen {
    pub(crate) view: Rc<RefCell<View>>,
}

#[wasm_bindgen]
impl Screen {
    #[wasm_bindgen(constructor)]
    pub fn new(canvas: HtmlCanvasElement) -> Result<Screen, JsError> {
        let view = View {
            terminal: Terminal::default(),
            painter: Painter::new(canvas)
                .ok_or_else(|| JsError::new("this browser cannot draw on a canvas"))?,
            pixel_ratio: 1.0,
            scrolled_to: None,
            selection: Default::default(),
            focused: false,
            unspoken: Tail::new(UNSPOKEN_BYTES),
        };
        Ok(Self { view: Rc::new(RefCell::new(view)) })
    }

    /// The size is in device pixels.
    pub fn reshape(
        &self,
        width: u32,
        height: u32,
        pixel_ratio: f64,
        #[wasm_bindgen(unchecked_param_type = "Theme")] theme: JsValue,
    ) -> Result<(), JsError> {
        let theme = serde_wasm_bindgen::from_value(theme)?;
        self.change(|view| {
            view.pixel_ratio = pixel_ratio;
            view.painter.reshape(width, height, theme);
        });
        Ok(())
    }

    #[wasm_bindgen(js_name = setFocused)]
    pub fn set_focused(&self, focused: bool) {
        self.change(|view| view.focused = focused);
    }

    /// Shows the line being typed, and brings it into view.
    #[wasm_bindgen(js_name = showDraft)]
    pub fn show_draft(&self, text: &str, caret: usize, at_prompt: bool) {
        self.change(|view| {
            let prompt = if at_prompt { view.prompt() } else { String::new() };
            let caret = prompt.len() + text[..byte_offset(text, caret)].chars().count();
            view.terminal.show_draft(&(prompt + text), caret);
            // An empty prompt appears with the focus, and must not undo the scrolling before a click.
            if !at_prompt || !text.is_empty() {
                view.scrolled_to = None;
            }
        });
    }

    #[wasm_bindgen(unchecked_return_type = "Viewport")]
    pub fn viewport(&self) -> Result<JsValue, JsError> {
        let view = self.view.borrow();
        let ((first, last), top, cursor) = (view.tops(), view.top(), view.terminal.cursor());
        let cursor_row = cursor.row.saturating_sub(top).min(view.painter.rows().saturating_sub(1) as u64);
        to_js(&Viewport {
            scroll_range: (last - first) as f64 * view.row_height(),
            scroll_top: (top - first) as f64 * view.row_height(),
            cursor_left: cursor.column as f64 * view.column_width(),
            cursor_top: cursor_row as f64 * view.row_height(),
        })
    }

    #[wasm_bindgen(js_name = scrollTo)]
    pub fn scroll_to(&self, scroll_top: f64) {
        self.change(|view| {
            let (first, last) = view.tops();
            view.scrolled_to =
                Some(first + (scroll_top / view.row_height()).round() as u64).filter(|&top| top < last);
        });
    }

    /// Starts a selection at a point, or drags its end there.
    #[wasm_bindgen(js_name = selectAt)]
    pub fn select_at(&self, x: f64, y: f64, extend: bool) {
        self.change(|view| {
            let head = view.cell_at(x, y);
            view.selection = (if extend { view.selection.0 } else { head }, head);
        });
    }

    #[wasm_bindgen(js_name = selectWordAt)]
    pub fn select_word_at(&self, x: f64, y: f64) {
        self.select(|view| view.terminal.word_at(view.cell_at(x, y)));
    }

    #[wasm_bindgen(js_name = selectAll)]
    pub fn select_all(&self) {
        self.select(|view| view.terminal.all());
    }

    #[wasm_bindgen(js_name = selectNone)]
    pub fn select_none(&self) {
        self.select(|_| Range::default());
    }

    #[wasm_bindgen(js_name = selectedText)]
    pub fn selected_text(&self) -> String {
        let view = self.view.borrow();
        view.terminal.text(view.selected())
    }

    #[wasm_bindgen(js_name = isBlank)]
    pub fn is_blank(&self) -> bool {
        self.view.borrow().terminal.all().is_empty()
    }

    #[wasm_bindgen(js_name = allText)]
    pub fn all_text(&self) -> String {
        let terminal = &self.view.borrow().terminal;
        terminal.text(terminal.all())
    }

    /// What has appeared since the last call, for screen readers.
    #[wasm_bindgen(js_name = takeUnspoken)]
    pub fn take_unspoken(&self) -> String {
        self.view.borrow_mut().unspoken.take()
    }
}

impl Screen {
    fn change(&self, change: impl FnOnce(&mut View)) {
        let view = &mut *self.view.borrow_mut();
        change(view);
        view.draw();
    }

    fn select(&self, range: impl FnOnce(&View) -> Range<Cell>) {
        self.change(|view| {
            let Range { start, end } = range(view);
            view.selection = (start, end);
        });
    }
}
