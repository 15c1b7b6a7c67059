//! One register's values over time.
//!
//! Invariant: it holds a bounded number of points, and each is a change that really happened. The newest
//! are all there. Of older ones, each stretch of time keeps its first, last, highest and lowest, so no
//! spike is lost or moved.

use crate::Time;

const MOST_POINTS: usize = 20_000;
const NEWEST_KEPT: usize = 4096;
const BUCKETS: Time = 2048;

#[derive(Default)]
pub struct Trend {
    points: Vec<(Time, f64)>,
    /// Every change from this time on is there.
    complete_from: Time,
}

impl Trend {
    /// Times must not go back.
    #[inline]
    pub fn record(&mut self, time: Time, value: f64) {
        if self.points.last().is_some_and(|&(_, last)| last.to_bits() == value.to_bits()) {
            return;
        }
        self.points.push((time, value));
        if self.points.len() > MOST_POINTS {
            let (older, newest) = self.points.split_at(self.points.len() - NEWEST_KEPT);
            // Widths that double keep the stretches lined up, so thinning again loses nothing more.
            let width = ((time - older[0].0) / BUCKETS + 1).next_power_of_two();
            (self.points, self.complete_from) = ([&downsampled(older, width), newest].concat(), newest[0].0);
        }
    }

    pub fn points(&self) -> &[(Time, f64)] {
        &self.points
    }

    /// Some older changes are gone.
    pub fn is_downsampled(&self) -> bool {
        self.complete_from > 0
    }

    /// Whether `value_at` is sure to be what the register held then.
    pub fn is_exact_at(&self, time: Time) -> bool {
        time >= self.complete_from || self.points.binary_search_by_key(&time, |&(at, _)| at).is_ok()
    }

    pub fn value_at(&self, time: Time) -> Option<f64> {
        self.points[..self.points.partition_point(|&(at, _)| at <= time)].last().map(|&(_, value)| value)
    }

    /// What a chart with so many columns needs to show the time from `from` to `to`.
    pub fn between(&self, from: Time, to: Time, columns: u32) -> Vec<(Time, f64)> {
        let [start, end] =
            [from, to.max(from)].map(|time| self.points.partition_point(|&(at, _)| at <= time));
        let width = to.saturating_sub(from) / Time::from(columns.max(1)) + 1;
        let edge = |time| self.value_at(time).map(|value| (time, value));
        edge(from).into_iter().chain(downsampled(&self.points[start..end], width)).chain(edge(to)).collect()
    }
}

/// The point after each extreme is kept too, so that a spike stays as narrow as it was.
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
