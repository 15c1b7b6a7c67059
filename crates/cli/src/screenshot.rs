//! Saves the last screenful of a terminal as a PNG.

use goto10_screen::{COLUMNS, Terminal};
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use std::error::Error;
use std::path::Path;

const ROWS: usize = 25;
const WEIGHT: FontWeight = FontWeight::Regular;
const SIZE: RasterHeight = RasterHeight::Size24;
const CELL_WIDTH: usize = get_raster_width(WEIGHT, SIZE);
const CELL_HEIGHT: usize = SIZE.val();
const WIDTH: usize = COLUMNS * CELL_WIDTH;
const HEIGHT: usize = ROWS * CELL_HEIGHT;

pub fn save(screen: &Terminal, path: &Path) -> Result<(), Box<dyn Error>> {
    let mut png = Vec::new();
    let mut writer = png::Encoder::new(&mut png, WIDTH as u32, HEIGHT as u32).write_header()?;
    writer.write_image_data(&grey_pixels(screen))?;
    writer.finish()?;
    Ok(std::fs::write(path, png)?)
}

fn grey_pixels(screen: &Terminal) -> Vec<u8> {
    let mut pixels = vec![0; WIDTH * HEIGHT];
    let top = screen.rows().end.saturating_sub(ROWS as u64);
    for (row, band) in
        (top..).map_while(|number| screen.row(number)).zip(pixels.chunks_mut(WIDTH * CELL_HEIGHT))
    {
        for (column, c) in row.text.chars().enumerate() {
            let glyph =
                [c, char::REPLACEMENT_CHARACTER].into_iter().find_map(|c| get_raster(c, WEIGHT, SIZE));
            for (line, glyph_line) in band.chunks_mut(WIDTH).zip(glyph.iter().flat_map(|glyph| glyph.rows()))
            {
                line[column * CELL_WIDTH..]
                    .iter_mut()
                    .zip(glyph_line)
                    .for_each(|(pixel, &grey)| *pixel = grey);
            }
        }
    }
    pixels
}
