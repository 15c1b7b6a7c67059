//! A dialect's rules for PRINT, for loops and for the prompt.
//!
//! Invariant: a field decides the one rule that it is named for, and nothing else is inferred from it.

/// The rules for PRINT.
#[derive(Clone, Copy, Debug)]
pub struct Print {
    /// What a comma between items prints.
    pub comma: Comma,
    /// Items may be parted by `;`, by `,` or by nothing. Otherwise `,` parts them and `;` may end them.
    pub is_free_form: bool,
    /// Every item is worked out before any is printed.
    pub is_all_or_nothing: bool,
    /// A tab character prints blanks up to the next multiple of this many columns. With `None` it is printed as it
    /// is.
    pub tab_width: Option<usize>,
    /// PRINT adds a blank after each number.
    pub blank_follows_number: bool,
    /// How PRINT USING reads its format.
    pub using: UsingStyle,
    /// How a number is written, by PRINT and by STR$.
    pub numbers: NumberStyle,
    /// A carriage return is printed as a newline.
    pub return_is_newline: bool,
}

/// What a comma in PRINT prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comma {
    /// The comma only separates the items.
    Nothing,
    /// The comma prints one blank.
    Space,
    /// The comma prints blanks up to the next multiple of this many columns.
    Zone(usize),
}

/// How a number is written as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberStyle {
    /// Six significant digits, as C's `%g` writes them.
    General,
    /// Seven digits after a blank or a minus.
    Padded,
    /// A whole number in full, and any other to six decimals.
    Decimal,
}

/// The rules for FOR and NEXT.
#[derive(Clone, Copy, Debug)]
pub struct Loops {
    /// How many loops may be open at once.
    pub deepest: usize,
    /// NEXT must name the innermost loop, and a loop that is left by a jump stays open. Otherwise NEXT
    /// closes the loops inside its own, and FOR replaces an open loop with the same counter.
    pub nest_strictly: bool,
    /// The counter is set before the limit and step are worked out.
    pub set_counter_first: bool,
    /// The counter may be an element of an array. Such a counter is always set after the limit and step are worked
    /// out.
    pub may_count_in_element: bool,
    /// The counter may be a double, in a dialect whose numbers have types.
    pub may_count_in_double: bool,
    /// A loop whose start is already past its limit is skipped, and does not run once.
    pub may_be_skipped: bool,
    /// Skipping a loop that has no NEXT is an error. Otherwise it skips the rest of the program.
    pub skipping_needs_next: bool,
    /// A step of 0 makes an endless loop. Otherwise it is an error.
    pub may_have_step_zero: bool,
    /// NEXT may name no counter, or several.
    pub next_takes_list: bool,
    /// A FOR belongs to the one NEXT that matches it in the text, and a WHILE needs a WEND there. No other NEXT can
    /// step the loop.
    pub pair_in_text: bool,
}

/// How PRINT USING reads its format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UsingStyle {
    /// Microsoft's fields. The format starts again if values are left, and ends at the first unused field.
    Repeating,
    /// Mini Micro's fields. The format is used once, and surplus values are dropped.
    Once,
}

/// The rules for the prompt's commands.
#[derive(Clone, Copy, Debug)]
pub struct Prompt {
    /// A typed command may be followed by `:` and more to do.
    pub chains_commands: bool,
    /// A file name that is typed may not lead out of the top folder. One that a program gives never may.
    pub stays_in_top_folder: bool,
    /// SAVE adds `.bas` to a name that has no extension.
    pub save_adds_extension: bool,
    /// SAVE writes only the numbered lines, in order. Otherwise it writes the source as it stands.
    pub save_drops_unnumbered_rows: bool,
    /// LOAD adds a file's lines to the program. Otherwise it replaces the program.
    pub load_merges: bool,
    /// Variables outlast RUN and NEW, until CLEAR.
    pub keeps_variables: bool,
    /// An interrupted run is announced as `BREAK at line 10`.
    pub calls_interrupt_break: bool,
}
