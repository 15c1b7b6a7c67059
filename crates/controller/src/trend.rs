//! The history of one register, for a chart.
//!
//! Invariant: a trend holds a bounded number of points, and each is a change that really happened. The newest
//! changes are all kept. Of older ones, each bucket of time keeps its first, last, highest and lowest, so no
//! spike is lost or moved.

use crate::Time;

const MOST_POINTS: usize = 20_000;
const NEWEST_KEPT: usize = 4096;
const BUCKETS: Time = 2048;

/// The changes of one register over simulated time. Old changes are downsampled, so its memory is bounded.
#[derive(Default)]
pub struct Trend {
    points: Vec<(Time, f64)>,
    /// The time from which no change has been discarded.
    complete_from: Time,
}

impl Trend {
    /// Adds a point, unless the value is unchanged. `time` must not be earlier than in the previous call.
    #[inline]
    pub fn record(&mut self, time: Time, value: f64) {
        if self.points.last().is_some_and(|&(_, last)| last.to_bits() == value.to_bits()) {
            return;
        }
        self.points.push((time, value));
        if self.points.len() > MOST_POINTS {
            let (older, newest) = self.points.split_at(self.points.len() - NEWEST_KEPT);
            // A width that is a power of two keeps the buckets aligned with those of earlier passes, so
            // downsampling again loses no more than it must.
            let width = ((time - older[0].0) / BUCKETS + 1).next_power_of_two();
            (self.points, self.complete_from) = ([&downsampled(older, width), newest].concat(), newest[0].0);
        }
    }

    /// The changes that are kept, oldest first.
    pub fn points(&self) -> &[(Time, f64)] {
        &self.points
    }

    /// Whether some older changes have been discarded.
    pub fn is_downsampled(&self) -> bool {
        self.complete_from > 0
    }

    /// Whether [`Self::value_at`] is sure to give what the register held at a time, in spite of downsampling.
    pub fn is_exact_at(&self, time: Time) -> bool {
        time >= self.complete_from || self.points.binary_search_by_key(&time, |&(at, _)| at).is_ok()
    }

    /// The value of the last kept change at or before a time, or `None` before the first.
    pub fn value_at(&self, time: Time) -> Option<f64> {
        self.points[..self.points.partition_point(|&(at, _)| at <= time)].last().map(|&(_, value)| value)
    }

    /// The points that a chart `columns` pixels wide needs to show the time from `from` to `to`.
    pub fn between(&self, from: Time, to: Time, columns: u32) -> Vec<(Time, f64)> {
        let [start, end] =
            [from, to.max(from)].map(|time| self.points.partition_point(|&(at, _)| at <= time));
        let width = to.saturating_sub(from) / Time::from(columns.max(1)) + 1;
        let edge = |time| self.value_at(time).map(|value| (time, value));
        edge(from).into_iter().chain(downsampled(&self.points[start..end], width)).chain(edge(to)).collect()
    }
}

/// Keeps the ends and the extremes of each bucket of `width` milliseconds. The point after each extreme is
/// kept too, so that a spike stays as narrow as it was.
fn downsampled(points: &[(Time, f64)], width: Time) -> Vec<(Time, f64)> {
    let buckets = points.chunk_by(|one, next| one.0 / width == next.0 / width);
    let kept = buckets.flat_map(|bucket| {
        let order = |&a: &usize, &b: &usize| bucket[a].1.total_cmp(&bucket[b].1);
        let numbers = || (0..bucket.len()).filter(|&at| !bucket[at].1.is_nan());
        let [lowest, highest] = [numbers().min_by(order), numbers().max_by(order)].map(|at| at.unwrap_or(0));
        let mut positions = vec![0, lowest, lowest + 1, highest, highest + 1, bucket.len() - 1];
        positions.sort_unstable();
        positions.dedup();
        positions.into_iter().filter_map(|at| bucket.get(at).copied())
    });
    kept.collect()
}
