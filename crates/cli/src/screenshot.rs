//! Saves the last screenful as a PNG.

use goto10_screen::{
    CELL, COLUMNS, Colour, Display, GRID_ROWS, HEIGHT, Ink, MARGIN, Region, Terminal, WIDTH,
};
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use std::error::Error;
use std::path::Path;

const TERMINAL_ROWS: usize = 25;
const WEIGHT: FontWeight = FontWeight::Regular;
const SIZE: RasterHeight = RasterHeight::Size24;
const GLYPH_WIDTH: usize = get_raster_width(WEIGHT, SIZE);
const WHITE: Colour = Colour::numbered(1);

struct Sheet {
    width: usize,
    pixels: Vec<[u8; 4]>,
}

pub fn save(display: &Display, path: &Path) -> Result<(), Box<dyn Error>> {
    let sheet = if display.is_grid() {
        let mut sheet = Sheet { width: WIDTH, pixels: Vec::with_capacity(WIDTH * HEIGHT) };
        sheet.pixels.extend(display.pixels.bytes(&Region::ALL).as_chunks().0);
        sheet.write(&display.terminal, GRID_ROWS, (MARGIN.0 + (CELL.0 - GLYPH_WIDTH) / 2, MARGIN.1), CELL);
        sheet
    } else {
        let width = COLUMNS * GLYPH_WIDTH;
        let mut sheet = Sheet { width, pixels: vec![Colour::BLACK.0; width * TERMINAL_ROWS * SIZE.val()] };
        sheet.write(&display.terminal, TERMINAL_ROWS, (0, 0), (GLYPH_WIDTH, SIZE.val()));
        sheet
    };
    let mut png = Vec::new();
    let mut encoder =
        png::Encoder::new(&mut png, sheet.width as u32, (sheet.pixels.len() / sheet.width) as u32);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(sheet.pixels.as_flattened())?;
    writer.finish()?;
    Ok(std::fs::write(path, png)?)
}

impl Sheet {
    fn write(&mut self, terminal: &Terminal, rows: usize, (left, top): (usize, usize), cell: (usize, usize)) {
        let first = terminal.rows().end.saturating_sub(rows as u64);
        for (position, row) in (first..).map_while(|number| terminal.row(number)).enumerate() {
            for (column, glyph) in row.glyphs.iter().enumerate() {
                let colour = if let Ink::Colour(colour) = glyph.ink { colour } else { WHITE };
                self.stamp(glyph.character, colour, left + column * cell.0, top + position * cell.1);
            }
        }
    }

    fn stamp(
        &mut self,
        character: char,
        Colour([red, green, blue, opacity]): Colour,
        left: usize,
        top: usize,
    ) {
        let raster =
            [character, char::REPLACEMENT_CHARACTER].into_iter().find_map(|c| get_raster(c, WEIGHT, SIZE));
        for (line, greys) in
            self.pixels.chunks_mut(self.width).skip(top).zip(raster.iter().flat_map(|it| it.rows()))
        {
            for (pixel, &grey) in line[left..].iter_mut().zip(greys) {
                let ink = Colour([red, green, blue, (u16::from(grey) * u16::from(opacity) / 255) as u8]);
                *pixel = ink.over(Colour(*pixel)).0;
            }
        }
    }
}
