//! When a screen may wait: while a drag or the wheel moves the chart, and text could not be read.

/// What has not moved for this many milliseconds is resting.
const REST: f64 = 150.0;
/// While the hand moves on, a sentence is left to be read for at least this many milliseconds.
const READING_TIME: f64 = 800.0;
/// Text that has been out of date for this many milliseconds must be marked.
const STALE: f64 = 1_000.0;

/// All times are milliseconds.
#[derive(Default)]
pub struct Rush {
    /// Until it ends.
    left: f64,
    /// Since the hand last crossed a mark.
    lull: f64,
    /// Since the oldest event that the screen's text has not told.
    untold: Option<f64>,
    /// Until the text may change again.
    reading: f64,
}

impl Rush {
    pub fn is_on(&self) -> bool {
        self.left > 0.0
    }

    pub fn has_stale_text(&self) -> bool {
        self.untold.is_some_and(|age| age >= STALE)
    }

    /// Whether the screen is to be drawn now. If so, its text counts as told.
    pub(super) fn take_turn(&mut self) -> bool {
        let has_time_to_tell = self.untold.is_some() && self.lull >= REST && self.reading <= 0.0;
        if has_time_to_tell {
            (self.untold, self.reading) = (None, READING_TIME);
        }
        has_time_to_tell || !self.is_on()
    }

    pub(super) fn stir(&mut self) {
        self.left = REST;
    }

    pub(super) fn cross_mark(&mut self, made_events: bool) {
        (self.lull, self.untold) = (0.0, self.untold.or(made_events.then_some(0.0)));
    }

    /// It lasts while the view is still catching up with a drag.
    pub(super) fn pass(&mut self, elapsed: f64, is_catching_up: bool) {
        if self.left > elapsed || !is_catching_up {
            self.left -= elapsed;
        }
        (self.lull, self.reading) = (self.lull + elapsed, self.reading - elapsed);
        self.untold = self.untold.map(|age| age + elapsed);
        if !self.is_on() {
            *self = Self::default();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Drags for 120 frames of 20 ms, over a mark in every `gap`th. Each third mark is an edge.
    fn frames_with_text(rush: &mut Rush, gap: usize) -> Vec<usize> {
        let is_due = |&frame: &usize| {
            rush.stir();
            if frame.is_multiple_of(gap) {
                rush.cross_mark((frame / gap).is_multiple_of(3));
            }
            rush.pass(20.0, false);
            rush.take_turn()
        };
        (0..120).filter(is_due).collect()
    }

    #[test]
    fn a_slow_drag_is_told_in_its_lulls_with_time_to_read() {
        let mut rush = Rush::default();
        assert_eq!(frames_with_text(&mut rush, 20), [7, 67]);
        assert_eq!(frames_with_text(&mut Rush::default(), 10), [7, 47, 87]);
        assert!(rush.is_on() && !rush.has_stale_text());
    }

    #[test]
    fn a_fast_drag_tells_nothing_until_hand_and_view_rest() {
        let mut rush = Rush::default();
        assert!(frames_with_text(&mut rush, 2).is_empty());
        assert!(rush.has_stale_text());
        rush.pass(150.0, true);
        assert!(rush.is_on() && rush.take_turn() && !rush.has_stale_text());
        rush.pass(150.0, false);
        assert!(!rush.is_on());
    }
}
