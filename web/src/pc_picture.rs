//! Paints a PC's screen on a canvas, which the page then fits to the screen's shape.
//!
//! Invariant: the canvas is a whole multiple of the mode's size, and no smaller than it is shown. So each pixel is
//! enlarged evenly, and the browser's smoothing touches only its edges.

use crate::painter::context_of;
use goto10_screen::pc::{Look, Screen};
use std::ops::Range;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

/// The least that the longer side of a screenshot is.
const SAVED_PIXELS: usize = 1280;

pub struct PcPicture {
    pub canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    /// The picture at the mode's own size, since only a canvas can be drawn enlarged.
    source: HtmlCanvasElement,
    source_context: CanvasRenderingContext2d,
    rgba: Vec<u8>,
}

fn another(canvas: &HtmlCanvasElement) -> Result<HtmlCanvasElement, JsError> {
    Ok(canvas.clone_node().map_err(|_| JsError::new("this browser cannot make a canvas"))?.unchecked_into())
}

/// Gives a canvas a size, and says whether it had another. If so, it is now empty.
fn resize(canvas: &HtmlCanvasElement, (width, height): (u32, u32)) -> bool {
    let is_new = (canvas.width(), canvas.height()) != (width, height);
    if is_new {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    is_new
}

impl PcPicture {
    pub fn new(canvas: HtmlCanvasElement) -> Result<Self, JsError> {
        let source = another(&canvas)?;
        let (context, source_context) = (context_of(&canvas)?, context_of(&source)?);
        Ok(Self { canvas, context, source, source_context, rgba: Vec::new() })
    }

    /// Paints some rows of pixels, or all of them if the canvas needs a new size to be `shown` in device pixels.
    pub fn paint(&mut self, screen: &Screen, rows: Range<usize>, look: Look, shown: (f64, f64)) {
        let (width, height) = screen.size();
        let scale = |shown: f64, own: usize| (shown / own as f64).ceil().max(1.0) as u32;
        let (across, down) = (scale(shown.0, width), scale(shown.1, height));
        let is_new = resize(&self.canvas, (width as u32 * across, height as u32 * down))
            | resize(&self.source, (width as u32, height as u32));
        let rows = if is_new { 0..height } else { rows.start..rows.end.min(height) };
        if rows.is_empty() {
            return;
        }
        self.rgba.resize(width * height * 4, 0);
        screen.render(rows.clone(), look, &mut self.rgba);
        let bytes = &self.rgba[rows.start * width * 4..rows.end * width * 4];
        let [width, top, count, across, down] =
            [width as f64, rows.start as f64, rows.len() as f64, across.into(), down.into()];
        let _ = ImageData::new_with_u8_clamped_array(Clamped(bytes), width as u32)
            .and_then(|image| self.source_context.put_image_data(&image, 0.0, top));
        self.context.set_image_smoothing_enabled(false);
        let _ = self.context.draw_image_with_html_canvas_element_and_sw_and_sh_and_dx_and_dy_and_dw_and_dh(
            &self.source,
            0.0,
            top,
            width,
            count,
            0.0,
            top * down,
            width * across,
            count * down,
        );
    }
}

/// Makes a canvas a screenshot, in the screen's shape and without the cursor.
pub fn save(screen: &Screen, canvas: HtmlCanvasElement) -> Result<(), JsError> {
    let ((width, height), shape) = (screen.size(), screen.shape());
    let saved_width = (width * SAVED_PIXELS.div_ceil(width.max(height))) as f64;
    let (mut enlarged, size) =
        (PcPicture::new(another(&canvas)?)?, (saved_width, (saved_width / shape).round()));
    enlarged.paint(screen, 0..usize::MAX, Look::default(), size);
    resize(&canvas, (size.0 as u32, size.1 as u32));
    let context = context_of(&canvas)?;
    let _ =
        context.draw_image_with_html_canvas_element_and_dw_and_dh(&enlarged.canvas, 0.0, 0.0, size.0, size.1);
    Ok(())
}
