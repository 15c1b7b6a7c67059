//! Draws rows of text on a canvas.
//!
//! Invariant: cells are whole device pixels, so glyphs are crisp at any pixel ratio. A row is drawn
//! only when it differs from what the canvas already shows.

use goto10_screen::Ink;
use serde::Deserialize;
use std::ops::Range;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// The bundled font's advance, as a share of its size.
const ADVANCE: f64 = 0.6;
const LINE_HEIGHT: f64 = 1.35;
/// From the top of a row, as a share of the font's size.
const BASELINE: f64 = 1.02;
/// Browsers round the font's size, so a longer run of characters would drift off its cells.
const LONGEST_RUN: usize = 8;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Theme { font: string; paper: string; output: string; notice: string; error: string; selection: string }
";

#[derive(Default, Deserialize)]
pub struct Theme {
    font: String,
    paper: String,
    output: String,
    notice: String,
    error: String,
    selection: String,
}

/// Everything that shows in one row.
#[derive(Clone, Default, PartialEq)]
pub struct Picture {
    pub text: String,
    pub ink: Ink,
    pub selected: Range<usize>,
    /// The cursor's column, and whether it is solid.
    pub cursor: Option<(usize, bool)>,
}

pub struct Painter {
    canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    theme: Theme,
    cell_width: f64,
    shown: Vec<Option<Picture>>,
}

impl Painter {
    pub fn new(canvas: HtmlCanvasElement) -> Option<Self> {
        let context = canvas.get_context("2d").ok()??.dyn_into().ok()?;
        Some(Self { canvas, context, theme: Theme::default(), cell_width: 1.0, shown: Vec::new() })
    }

    pub fn width(&self) -> f64 {
        self.canvas.width().into()
    }

    pub fn cell_width(&self) -> f64 {
        self.cell_width
    }

    pub fn cell_height(&self) -> f64 {
        (self.cell_width / ADVANCE * LINE_HEIGHT).round()
    }

    /// How many whole rows fit.
    pub fn rows(&self) -> usize {
        self.shown.len()
    }

    pub fn reshape(&mut self, width: u32, height: u32, theme: Theme) {
        self.canvas.set_width(width);
        self.canvas.set_height(height);
        self.theme = theme;
        self.wipe();
    }

    pub fn set_cell_width(&mut self, cell_width: f64) {
        if cell_width != self.cell_width {
            self.cell_width = cell_width;
            self.wipe();
        }
    }

    pub fn show(&mut self, row: usize, picture: Picture) {
        if self.shown[row].as_ref() != Some(&picture) {
            self.paint(row, &picture);
            self.shown[row] = Some(picture);
        }
    }

    fn wipe(&mut self) {
        let height = f64::from(self.canvas.height());
        self.context.set_fill_style_str(&self.theme.paper);
        self.context.fill_rect(0.0, 0.0, self.width(), height);
        self.context.set_font(&format!("{}px {}", self.cell_width / ADVANCE, self.theme.font));
        self.shown = vec![None; ((height / self.cell_height()) as usize).max(1)];
    }

    fn paint(&self, row: usize, picture: &Picture) {
        let (context, theme, height) = (&self.context, &self.theme, self.cell_height());
        let top = row as f64 * height;
        let fill = |colour: &str, columns: Range<usize>| {
            context.set_fill_style_str(colour);
            context.fill_rect(self.x(columns.start), top, self.x(columns.len()), height);
        };
        // Tall accents must not spill into a row that will not be drawn again.
        context.save();
        context.begin_path();
        context.rect(0.0, top, self.width(), height);
        context.clip();
        fill(&theme.paper, 0..(self.width() / self.cell_width) as usize + 1);
        fill(&theme.selection, picture.selected.clone());
        let ink = match picture.ink {
            Ink::Output => &theme.output,
            Ink::Notice => &theme.notice,
            Ink::Error => &theme.error,
        };
        self.write(&picture.text, 0, top, ink);
        match picture.cursor {
            Some((column, true)) => {
                fill(&theme.output, column..column + 1);
                self.write(
                    &picture.text.chars().skip(column).take(1).collect::<String>(),
                    column,
                    top,
                    &theme.paper,
                );
            }
            Some((column, false)) => {
                context.set_stroke_style_str(&theme.notice);
                context.stroke_rect(self.x(column) + 0.5, top + 0.5, self.cell_width - 1.0, height - 1.0);
            }
            None => {}
        }
        context.restore();
    }

    /// ASCII goes in short runs. Anything else may come from another font, so it is fitted to its own cell.
    fn write(&self, mut text: &str, mut column: usize, top: f64, colour: &str) {
        self.context.set_fill_style_str(colour);
        let baseline = top + (self.cell_width / ADVANCE * BASELINE).round();
        while let Some(first) = text.chars().next() {
            let run = text.bytes().take(LONGEST_RUN).take_while(u8::is_ascii).count();
            let (piece, rest) = text.split_at(run.max(first.len_utf8()));
            let _ = match run {
                0 => self.context.fill_text_with_max_width(piece, self.x(column), baseline, self.cell_width),
                _ => self.context.fill_text(piece, self.x(column), baseline),
            };
            (text, column) = (rest, column + run.max(1));
        }
    }

    fn x(&self, column: usize) -> f64 {
        column as f64 * self.cell_width
    }
}
