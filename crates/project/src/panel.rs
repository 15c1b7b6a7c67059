//! The stored form of a project's operator panel.

use serde::{Deserialize, Serialize};

/// How a tile shows its tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TileKind {
    /// Is lit while the value is not 0.
    Lamp,
    /// Sets the value to 0 or 1.
    Switch,
    /// Sets a value within the tag's range.
    Slider,
    /// Shows the value on a dial.
    Gauge,
    /// Shows the value as a level.
    Tank,
    /// Shows the value as a figure, which can be typed over.
    Number,
}

/// One tile of the panel.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Tile {
    /// The name of the tag that the tile shows.
    pub tag: String,
    /// How the tile shows it.
    pub kind: TileKind,
    /// Whether the tile takes twice the usual room.
    #[serde(default)]
    pub large: bool,
}
