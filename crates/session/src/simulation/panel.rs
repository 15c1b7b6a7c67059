//! The operator panel: which tiles it has, and the tile that suits a tag.
//!
//! Invariant: until the user arranges it, the panel follows the tags. A tile whose tag is gone is not shown.

use super::Simulation;
use goto10_controller::Tag;
use goto10_project::{Tile, TileKind};

/// The most tiles that a panel shows.
pub const MOST_TILES: usize = 200;
/// The most tiles that are made from the tags without being asked for.
const FIRST_TILES: usize = 24;

/// The kinds of tile that can show a tag.
pub fn tile_kinds(tag: &Tag) -> &'static [TileKind] {
    use TileKind::{Gauge, Lamp, Number, Slider, Switch, Tank};
    if tag.register.ty().is_bit() { &[Lamp, Switch] } else { &[Number, Slider, Gauge, Tank, Lamp, Switch] }
}

/// The ends of a slider, a gauge or a tank. A tag that lacks them runs from 0 to 100.
pub fn tile_range(tag: &Tag) -> (f64, f64) {
    let low = tag.low.unwrap_or(if tag.high.is_some_and(|high| high <= 0.0) {
        tag.high.unwrap_or(0.0) - 100.0
    } else {
        0.0
    });
    (low, tag.high.filter(|&high| high > low).unwrap_or(low + 100.0))
}

impl Simulation {
    /// The panel's tiles in order, each with its tag.
    pub fn tiles(&self) -> Vec<(Tile, &Tag)> {
        let tags = &self.checked.findings.tags;
        let Some(tiles) = &self.settings.panel else {
            return tags.all().iter().take(FIRST_TILES).map(|tag| (self.tile_for(tag), tag)).collect();
        };
        let shown = tiles.iter().filter_map(|tile| {
            let tag = tags.named(&tile.tag)?;
            let kind = if tile_kinds(tag).contains(&tile.kind) { tile.kind } else { self.tile_for(tag).kind };
            Some((Tile { tag: tag.name.clone(), kind, large: tile.large }, tag))
        });
        shown.take(MOST_TILES).collect()
    }

    /// Makes a tile that shows a tag if a script writes it, and one that sets it if not.
    pub fn tile_for(&self, tag: &Tag) -> Tile {
        let is_written =
            self.checked.findings.calls.iter().any(|call| call.writes && call.may_reach(tag.register));
        let span = tag.low.zip(tag.high).map_or(0.0, |(low, high)| high - low);
        let has_scale = span > 1.0 || (span > 0.0 && tag.register.ty().is_float());
        let is_level = ["level", "tank", "depth"].iter().any(|word| tag.name.to_lowercase().contains(word));
        let kind = match (tag.register.ty().is_bit(), is_written) {
            (true, true) => TileKind::Lamp,
            (true, false) => TileKind::Switch,
            _ if !has_scale => TileKind::Number,
            (false, false) => TileKind::Slider,
            (false, true) if is_level => TileKind::Tank,
            (false, true) => TileKind::Gauge,
        };
        Tile { tag: tag.name.clone(), kind, large: false }
    }
}
