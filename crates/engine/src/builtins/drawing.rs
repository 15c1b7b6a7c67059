//! Built-ins for graphics.
//!
//! Invariant: each built-in is charged for the pixels that it handles, and one that takes arrays stops part way
//! whenever that charge falls due, so no statement holds up its host.

use super::Call;
use crate::files::{locate, missing};
use crate::host::Host;
use crate::runtime::channels::cannot;
use crate::runtime::failure::{Fallible, failure};
use crate::runtime::format::exact;
use crate::runtime::progress::Progress;
use goto10_screen::{Colour, Display, Image, Pen, Pixels, Point};
use goto10_syntax::Fault;

const BYTES_PER_PIXEL: usize = 4;
/// What one point costs in bytes of work, even if it is off the screen.
const POINT_WORK: usize = 32;
const LARGEST_PICTURE_FILE: usize = 64 << 20;
/// Unpacked pictures are kept until they come to this many pixels.
const KEPT_PIXELS: usize = 16 << 20;

impl Call<'_> {
    fn point(&self, position: usize) -> Point {
        Point { x: self.number(position), y: self.number(position + 1) }
    }

    /// The two corners of a shape, from the arguments that start at a position. If only one is given, the first is
    /// the pen's position.
    fn ends(&self, first: usize, pen: &Pen) -> (Point, Point) {
        let last = self.arguments.len() - 2;
        (if last > first { self.point(first) } else { pen.position }, self.point(last))
    }

    fn draw(&mut self, host: &mut dyn Host, draw: impl FnOnce(&Self, &mut Pen, &mut Pixels)) {
        let Display { pen, pixels, .. } = &mut *host.display().borrow_mut();
        draw(self, pen, pixels);
        self.meter.charge(pixels.take_work() * BYTES_PER_PIXEL);
    }
}

/// Charges for what a host has done to the pixels.
pub(super) fn charge_for_pixels(call: &mut Call, host: &mut dyn Host) {
    call.draw(host, |_, _, _| {});
}

pub(super) fn plot(call: &mut Call, host: &mut dyn Host) {
    call.draw(host, |call, pen, pixels| pen.plot(call.point(0), pixels));
}

pub(super) fn shape(call: &mut Call, host: &mut dyn Host, shape: fn(&mut Pen, Point, Point, &mut Pixels)) {
    call.draw(host, |call, pen, pixels| {
        let (from, to) = call.ends(0, pen);
        shape(pen, from, to, pixels);
    });
}

/// Goes through the pairs of two arrays, as far as the shorter reaches.
pub(super) fn each_point(
    call: &mut Call,
    host: &mut dyn Host,
    visit: fn(&mut Pen, Point, &mut Pixels),
) -> Progress {
    let done = call.drawing.points_done;
    for (&x, &y) in call.array(0).iter().zip(call.array(1)).skip(done) {
        if call.drawing.points_done > done && call.meter.is_due() {
            return Progress::Unfinished;
        }
        call.draw(host, |_, pen, pixels| visit(pen, Point { x, y }, pixels));
        call.meter.charge(POINT_WORK);
        call.drawing.points_done += 1;
    }
    call.drawing.points_done = 0;
    Progress::Finished
}

pub(super) fn polygon(call: &mut Call, host: &mut dyn Host) -> Progress {
    if call.drawing.points_done == 0 {
        call.draw(host, |_, pen, _| pen.begin_polygon());
    }
    let progress = each_point(call, host, Pen::add_corner);
    if progress == Progress::Finished {
        call.draw(host, |_, pen, pixels| pen.end_polygon(pixels));
    }
    progress
}

pub(super) fn pen_size(call: &Call) -> Fallible<f64> {
    let size = call.number(0);
    if size >= 0.0 {
        Ok(size)
    } else {
        Err(failure(Fault::BadValue, format!("a pen's size is 0 or more, not {}", exact(size))))
    }
}

pub(super) fn pixel(call: &Call, host: &mut dyn Host) -> Colour {
    host.display().borrow().pixels.at(call.number(0), call.number(1))
}

pub(super) fn plot_place(call: &Call, host: &mut dyn Host) -> f64 {
    let Point { x, y } = host.display().borrow().pen.position;
    if call.is_odd(0) { y } else { x }
}

pub(super) fn image(call: &mut Call, host: &mut dyn Host, is_stretched: bool) -> Fallible<()> {
    let path = call.text(0).as_str();
    if !call.drawing.pictures.contains_key(path) {
        let picture =
            load(&call.channels.folder, path, host).map_err(|cause| cannot("draw", path, &cause))?;
        let size = |picture: &Image| picture.width * picture.height + POINT_WORK * 1024;
        call.meter.charge(size(&picture) * BYTES_PER_PIXEL);
        if call.drawing.pictures.values().map(size).sum::<usize>() > KEPT_PIXELS {
            call.drawing.pictures.clear();
        }
        call.drawing.pictures.insert(path.to_owned(), picture);
    }
    call.draw(host, |call, pen, pixels| {
        let (picture, (from, to)) = (&call.drawing.pictures[path], call.ends(1, pen));
        if is_stretched {
            pen.stretch_image(picture, from, to, pixels)
        } else {
            pen.centre_image(picture, to, pixels)
        }
    });
    Ok(())
}

fn load(folder: &str, path: &str, host: &mut dyn Host) -> Result<Image, String> {
    let name = locate(folder, path)?;
    match host.files().read(&name, LARGEST_PICTURE_FILE, false)? {
        Some(bytes) if bytes.len() <= LARGEST_PICTURE_FILE => Image::decode(&bytes),
        Some(_) => Err(format!("it is larger than the limit of {} MiB", LARGEST_PICTURE_FILE >> 20)),
        None => Err(missing(host.files(), &name)),
    }
}
