//! A bounded buffer that keeps the newest part of a growing text.
//!
//! Invariant: it holds at least the last `limit` bytes, and never much more than twice that.

/// A text that drops its oldest part as it grows.
pub struct Tail {
    text: String,
    limit: usize,
}

impl Tail {
    /// Makes an empty text that keeps at least its last `limit` bytes.
    pub fn new(limit: usize) -> Self {
        Self { text: String::new(), limit }
    }

    /// Appends to the text, and drops whole characters from its start if it is then too long.
    pub fn push(&mut self, more: &str) {
        if self.text.len() + more.len() > 2 * self.limit {
            let keep = last(&self.text, self.limit.saturating_sub(more.len())).len();
            self.text.drain(..self.text.len() - keep);
            self.text.push_str(last(more, self.limit));
        } else {
            self.text.push_str(more);
        }
    }

    /// Gives what has been kept.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Gives what has been kept, and leaves the text empty.
    pub fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }
}

fn last(text: &str, bytes: usize) -> &str {
    let start = (0..=text.len().saturating_sub(bytes)).rfind(|&start| text.is_char_boundary(start));
    &text[start.unwrap_or(0)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_newest_text_is_kept_in_whole_characters() {
        let (mut tail, mut all) = (Tail::new(9), String::new());
        for piece in ["añb", "€€", "x", "😀😀😀😀😀😀😀", "", "yz"].repeat(5) {
            tail.push(piece);
            all += piece;
            assert!(all.ends_with(tail.as_str()));
            assert!((all.len().min(9)..=18).contains(&tail.as_str().len()));
        }
    }
}
