//! How the statements of a PC's screen behave, where its BASICs differ.

/// The rules of a PC's screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ScreenRules {
    /// There are SCREEN 11, 12 and 13, eight pages of text, and WIDTH with more than 25 rows.
    pub has_vga_modes: bool,
    /// SCREEN also takes the handle of an image.
    pub shows_images: bool,
    /// WIDTH goes to a text mode for a size that the graphics mode lacks. Otherwise that is an error.
    pub width_leaves_graphics: bool,
    /// SCREEN with a mode and no pages chooses page 0. Otherwise it keeps the pages that are in use.
    pub mode_resets_pages: bool,
    /// A change of SCREEN's colour burst leaves the picture as it is. Otherwise it clears every page.
    pub burst_keeps_picture: bool,
    /// A coordinate or other argument that ends in .5 goes to the even number. Otherwise it goes away from 0.
    pub rounds_halves_to_even: bool,
    /// Drawing uses the low bits of any colour, and PALETTE its low byte. Otherwise drawing counts one above the
    /// mode's last as the last.
    pub wraps_colours: bool,
    /// COLOR may make 0 the foreground of a graphics mode.
    pub allows_foreground_0: bool,
    /// DRAW goes on in the foreground after COLOR or CLS. Otherwise COLOR leaves its pen as it is.
    pub pen_takes_foreground: bool,
    /// A number in a string of DRAW may have a fraction, and is rounded.
    pub draw_takes_fractions: bool,
    /// In a WINDOW whose y grows upwards, PUT is given a picture's bottom left corner. Otherwise it is the top left.
    pub put_follows_window: bool,
    /// A line that leaves the screen keeps its slope. Otherwise its end is moved to the screen's edge.
    pub clips_lines: bool,
    /// A line end after a full row only ends that row. Otherwise it leaves a blank one.
    pub full_row_ends_line: bool,
    /// VIEW PRINT may take in the bottom row, and does if it names no rows.
    pub can_scroll_bottom_row: bool,
    /// LOCATE can reach the bottom row even while VIEW PRINT leaves it out.
    pub always_locates_bottom_row: bool,
}

impl ScreenRules {
    /// The rules of the first BASIC for the PC, which are also the default.
    pub const FIRST: Self = Self {
        has_vga_modes: false,
        shows_images: false,
        width_leaves_graphics: false,
        mode_resets_pages: false,
        burst_keeps_picture: false,
        rounds_halves_to_even: false,
        wraps_colours: false,
        allows_foreground_0: false,
        pen_takes_foreground: false,
        draw_takes_fractions: false,
        put_follows_window: false,
        clips_lines: false,
        full_row_ends_line: false,
        can_scroll_bottom_row: false,
        always_locates_bottom_row: false,
    };

    /// The rules of QBasic on a VGA.
    pub const QBASIC: Self = Self {
        has_vga_modes: true,
        shows_images: true,
        width_leaves_graphics: true,
        mode_resets_pages: true,
        burst_keeps_picture: true,
        rounds_halves_to_even: true,
        wraps_colours: true,
        allows_foreground_0: true,
        pen_takes_foreground: true,
        draw_takes_fractions: true,
        put_follows_window: true,
        clips_lines: true,
        full_row_ends_line: true,
        can_scroll_bottom_row: true,
        always_locates_bottom_row: true,
    };
}
