//! A BASIC string: Unicode characters, counted and sliced by character.
//!
//! Invariant: `characters` is the number of characters in `utf8`. When the two lengths agree the
//! text is ASCII, and a position is found without a scan.

#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    utf8: String,
    characters: usize,
}

/// Room that a buffer may keep beyond twice its contents, so that reusing it seldom allocates.
const SPARE_BYTES: usize = 256;

impl Text {
    pub fn new(text: &str) -> Self {
        Self { utf8: text.to_owned(), characters: text.chars().count() }
    }

    pub fn as_str(&self) -> &str {
        &self.utf8
    }

    pub fn characters(&self) -> usize {
        self.characters
    }

    pub fn bytes(&self) -> usize {
        self.utf8.len()
    }

    /// How many bytes finding a position may have to pass over.
    pub fn scan_cost(&self) -> usize {
        if self.is_ascii() { 0 } else { self.bytes() }
    }

    pub fn clear(&mut self) {
        self.utf8.clear();
        self.characters = 0;
    }

    /// Gives back memory that a longer text once needed, which the memory limit no longer counts.
    pub fn release_spare(&mut self) {
        if self.utf8.capacity() > 2 * self.bytes() + SPARE_BYTES {
            self.utf8.shrink_to_fit();
        }
    }

    pub fn push(&mut self, other: &Text) {
        self.utf8.push_str(&other.utf8);
        self.characters += other.characters;
    }

    pub fn push_str(&mut self, text: &str) {
        self.utf8.push_str(text);
        self.characters += text.chars().count();
    }

    /// Appends up to `count` characters of `other`, after skipping `skip`.
    pub fn push_part(&mut self, other: &Text, skip: usize, count: usize) {
        let skip = skip.min(other.characters);
        let count = count.min(other.characters - skip);
        self.utf8.push_str(&other.utf8[other.offset(skip)..other.offset(skip + count)]);
        self.characters += count;
    }

    pub fn repeated(&self, count: usize) -> Text {
        Text { utf8: self.utf8.repeat(count), characters: self.characters * count }
    }

    /// How many characters precede the first match that has at least `skip` before it.
    pub fn find(&self, wanted: &Text, skip: usize) -> Option<usize> {
        let rest = &self.utf8[self.offset(skip)..];
        let passed = &rest[..rest.find(wanted.as_str())?];
        Some(skip + if self.is_ascii() { passed.len() } else { passed.chars().count() })
    }

    fn is_ascii(&self) -> bool {
        self.characters == self.bytes()
    }

    fn offset(&self, position: usize) -> usize {
        if self.is_ascii() || position >= self.characters {
            return if position < self.characters { position } else { self.bytes() };
        }
        // Unlike `char_indices`, `chars` skips many bytes at a time.
        let mut rest = self.utf8.chars();
        let skipped = rest.nth(position).map_or(0, char::len_utf8);
        self.bytes() - rest.as_str().len() - skipped
    }
}
