//! A dialect's rules for PRINT, for loops and for the prompt.
//!
//! Invariant: a field decides the one rule that it is named for, and nothing else is inferred from it.

#[derive(Clone, Copy, Debug)]
pub struct Print {
    pub comma: Comma,
    /// Items may be parted by `;`, by `,` or by nothing. Otherwise `,` parts them and `;` may end them.
    pub is_free_form: bool,
    /// Every item is worked out before any is printed.
    pub is_all_or_nothing: bool,
    pub numbers: NumberStyle,
    /// A carriage return is printed as a newline.
    pub return_is_newline: bool,
}

/// What a comma in PRINT prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comma {
    Nothing,
    Space,
    /// Blanks up to the next multiple of this many columns. A tab character does the same.
    Zone(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberStyle {
    /// As C's `%g`.
    General,
    /// Seven digits after a blank or a minus. PRINT adds a blank after them.
    Padded,
    /// A whole number in full, and any other to six decimals. PRINT USING has the same habits.
    Decimal,
}

#[derive(Clone, Copy, Debug)]
pub struct Loops {
    /// How many may be open at once.
    pub deepest: usize,
    /// NEXT must name the innermost loop, and a loop that is left by a jump stays open. Otherwise NEXT
    /// closes the loops inside its own, and FOR replaces an open loop with the same counter.
    pub nest_strictly: bool,
    /// The counter is set before the limit and step are worked out.
    pub set_counter_first: bool,
    /// A loop whose start is already past its limit is skipped, and does not run once.
    pub may_be_skipped: bool,
    pub may_have_step_zero: bool,
    /// NEXT may name no counter, or several.
    pub next_takes_list: bool,
}
