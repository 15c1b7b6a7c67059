//! _PUTIMAGE, which copies part of one image to another, stretched, mirrored and blended.
//!
//! Invariant: the work depends on the pixels that can change, however far outside either image the corners are.

use super::arguments::Refusal;
use super::images::{Images, Surface};
use super::ink::{Ink, blend, opaque, rgb_of};
use super::page::Page;
use super::palette::Palette;
use super::screen::Screen;
use super::viewport::{Pixel, Position, Rectangle, Viewport};

/// A pixel with less alpha than this is left out where the target cannot blend.
const HALF_OPAQUE: Ink = 0x8000_0000;

/// One side of _PUTIMAGE: an image, and some of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ImagePart {
    /// The image's handle, or a page of the screen. It is the active page if it is left out.
    pub handle: Option<f64>,
    /// The first corner. Without it, the part is the whole image.
    pub from: Option<Position>,
    /// The opposite corner, whose STEP counts from the first. Without it, the picture keeps its size.
    pub to: Option<Position>,
}

type Corners = [Option<Pixel>; 2];

impl ImagePart {
    fn corners(&self, viewport: &Viewport) -> Result<Corners, Refusal> {
        let Some(from) = self.from.map(|from| viewport.physical(from)).transpose()? else {
            return Ok([None; 2]);
        };
        let to = self.to.map(|to| viewport.physical_from(from, to)).transpose()?;
        Ok([Some(from), to].map(|corner| corner.map(|corner| viewport.on_screen(corner))))
    }
}

/// Supplies the corners that were left out, given all that each side has.
fn complete(source: Corners, target: Corners, wholes: [Rectangle; 2]) -> [[Pixel; 2]; 2] {
    let as_large = |from: Pixel, [first, last]: [Pixel; 2]| {
        [from, [0, 1].map(|axis| from[axis].saturating_add((last[axis] - first[axis]).abs()))]
    };
    let [all_source, all_target] = wholes.map(|it| [[it.left, it.top], [it.right, it.bottom]]);
    let source = match (source, target) {
        ([Some(from), Some(to)], _) => [from, to],
        ([Some(from), None], [Some(first), Some(last)]) => as_large(from, [first, last]),
        ([Some(from), None], _) => [from, all_source[1]],
        _ => all_source,
    };
    match target {
        [Some(from), Some(to)] => [source, [from, to]],
        [Some(from), None] => [source, as_large(from, source)],
        _ => [source, all_target],
    }
}

/// Along one axis, pairs each pixel of the target that may change with the source's pixel nearest its middle.
fn pairs(source: [i32; 2], target: [i32; 2], length: usize, [low, high]: [i32; 2]) -> Vec<(usize, usize)> {
    let ([source, target], span) =
        ([source, target].map(|it| it.map(i64::from)), |[a, b]: [i64; 2]| (b - a).abs() + 1);
    let pair = |to: i64| {
        let along = (2 * (to - target[0]).abs() + 1) * span(source) / (2 * span(target));
        let from = usize::try_from(source[0] + along * (source[1] - source[0]).signum()).ok()?;
        (from < length).then_some((from, to as usize))
    };
    (target[0].min(target[1]).max(low.into())..=target[0].max(target[1]).min(high.into()))
        .filter_map(pair)
        .collect()
}

/// The pixels to copy, as pairs of the source's and the target's.
struct Mapping {
    columns: Vec<(usize, usize)>,
    rows: Vec<(usize, usize)>,
}

impl Mapping {
    fn copy(&self, source: &Page, target: &mut Page, mut combine: impl FnMut(Ink, Ink) -> Ink) {
        for &(from, to) in &self.rows {
            let (above, below) = (source.row(from), target.row_mut(to));
            self.columns.iter().for_each(|&(from, to)| below[to] = combine(above[from], below[to]));
        }
    }

    fn convert(&self, (source, colours): (&Page, &Palette), (target, palette): (&mut Page, &Palette)) {
        let last = target.mode.last_colour();
        match (source.mode.is_full_colour(), target.mode.is_full_colour()) {
            (true, true) => self.copy(source, target, blend),
            (false, true) => self.copy(source, target, |above, _| opaque(colours.rgb(above as u8))),
            (false, false) => self.copy(source, target, |above, _| above & last),
            (true, false) => {
                // The search is slow, so colours that differ only in their low bits share its result.
                let mut found = vec![None; 1 << 12];
                self.copy(source, target, |above, below| {
                    let slot =
                        rgb_of(above).iter().fold(0, |slot, &level| slot << 4 | usize::from(level >> 4));
                    let nearest = || palette.nearest(rgb_of(above), last as u8);
                    if above < HALF_OPAQUE {
                        below
                    } else {
                        (*found[slot].get_or_insert_with(nearest)).into()
                    }
                });
            }
        }
    }
}

impl Images {
    /// _PUTIMAGE. A target whose corners are the other way round from the source's mirrors the picture. On the
    /// screen, VIEW and WINDOW apply.
    pub fn put(&mut self, screen: &mut Screen, source: ImagePart, target: ImagePart) -> Result<(), Refusal> {
        let (from, to) = (self.surface(screen, source.handle)?, self.surface(screen, target.handle)?);
        let (source_view, target_view) = (self.viewport(screen, from)?, self.viewport(screen, to)?);
        let corners = (source.corners(&source_view)?, target.corners(&target_view)?);
        let (mode, bounds) = (self.parts(screen, from).0.mode, target_view.bounds);
        let [source, target] = complete(corners.0, corners.1, [Rectangle::whole(&mode), bounds]);
        let along = |axis: usize, length, bounds| {
            pairs(source.map(|it| it[axis]), target.map(|it| it[axis]), length, bounds)
        };
        let mapping = Mapping {
            columns: along(0, mode.width(), [bounds.left, bounds.right]),
            rows: along(1, mode.height(), [bounds.top, bounds.bottom]),
        };
        screen.charge((mapping.columns.len() + 1) * (mapping.rows.len() + 1));

        let own_copy = (from == to).then(|| self.parts(screen, from).0.clone());
        screen.charge(own_copy.as_ref().map_or(0, |_| mode.width() * mode.height()));
        let mut page = self.page_mut(screen, to).take();
        let (above, colours) = self.parts(screen, from);
        mapping.convert((own_copy.as_ref().unwrap_or(above), colours), (&mut page, self.parts(screen, to).1));
        *self.page_mut(screen, to) = page;
        Ok(())
    }

    /// The coordinates of a surface, which must have pixels. A page that has never been used is made.
    fn viewport(&self, screen: &mut Screen, surface: Surface) -> Result<Viewport, Refusal> {
        match surface {
            Surface::Page(page) => {
                screen.need_graphics()?;
                screen.reach_page(page);
                Ok(screen.viewport.clone())
            }
            Surface::Image(at) if self.all[at].0.mode.is_text() => {
                Err(Refusal::bad_value("the image is in a text mode, so it has no pixels"))
            }
            Surface::Image(at) => Ok(Viewport::new(&self.all[at].0.mode, screen.rules)),
        }
    }

    fn parts<'a>(&'a self, screen: &'a Screen, surface: Surface) -> (&'a Page, &'a Palette) {
        match surface {
            Surface::Page(page) => (&screen.pages[page], &screen.palette),
            Surface::Image(at) => (&self.all[at].0, &self.all[at].1),
        }
    }

    fn page_mut<'a>(&'a mut self, screen: &'a mut Screen, surface: Surface) -> &'a mut Page {
        match surface {
            Surface::Page(page) => &mut screen.pages[page],
            Surface::Image(at) => &mut self.all[at].0,
        }
    }
}
