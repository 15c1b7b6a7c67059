//! Decodes PNG and JPEG files.
//!
//! Invariant: a picture's size is checked before it is decompressed, and it has at least one pixel.

use crate::{Colour, Image};
use std::io::Cursor;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{colorspace::ColorSpace, options::DecoderOptions};

const LONGEST_SIDE: usize = 4096;

impl Image {
    /// Decodes a PNG or JPEG file of at most 4096 pixels each way. The error is a clause that says what is
    /// wrong with the file.
    pub fn decode(bytes: &[u8]) -> Result<Self, String> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Self::from_png(bytes),
            [0xFF, 0xD8, ..] => Self::from_jpeg(bytes),
            _ => Err("it is not a PNG or JPEG picture".to_owned()),
        }
    }

    fn from_png(bytes: &[u8]) -> Result<Self, String> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(damaged)?;
        check_size(reader.info().width as usize, reader.info().height as usize)?;
        let mut samples = vec![0; reader.output_buffer_size().ok_or_else(|| damaged(()))?];
        let frame = reader.next_frame(&mut samples).map_err(damaged)?;
        Self::from_samples(frame.width as usize, frame.height as usize, &samples[..frame.buffer_size()])
    }

    fn from_jpeg(bytes: &[u8]) -> Result<Self, String> {
        let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGB);
        let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
        decoder.decode_headers().map_err(damaged)?;
        let (width, height) = decoder.dimensions().unwrap_or_default();
        check_size(width, height)?;
        Self::from_samples(width, height, &decoder.decode().map_err(damaged)?)
    }

    fn from_samples(width: usize, height: usize, samples: &[u8]) -> Result<Self, String> {
        let each = samples.len().checked_div(width * height).filter(|each| (1..=4).contains(each));
        let colours = samples.chunks_exact(each.ok_or_else(|| damaged(()))?).map(|pixel| match *pixel {
            [red, green, blue, opacity] => Colour([red, green, blue, opacity]),
            [red, green, blue] => Colour([red, green, blue, 0xFF]),
            [grey, opacity] => Colour([grey, grey, grey, opacity]),
            _ => Colour([pixel[0], pixel[0], pixel[0], 0xFF]),
        });
        Ok(Self { width, height, colours: colours.collect() })
    }
}

fn damaged<E>(_: E) -> String {
    "the picture is damaged or cut short".to_owned()
}

fn check_size(width: usize, height: usize) -> Result<(), String> {
    if width.max(height) <= LONGEST_SIDE {
        return Ok(());
    }
    Err(format!("it is {width} by {height} pixels, and the limit is {LONGEST_SIDE} each way"))
}
