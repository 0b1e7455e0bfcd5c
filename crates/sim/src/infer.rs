//! Works out what the shaft did from a recording, which holds no ground truth.
//!
//! Edges of one pin in quick succession, with the other pin still, are one burst. An odd number
//! of them is one edge of the shaft, at the first; an even number is a glitch.

use knoblab_decoder::{Knob, Pins};
use knoblab_signal::time::MILLISECOND;
use knoblab_signal::{Change, Nanos};

use crate::hand::{Cue, Follower};

/// No hand crosses one edge twice within this time.
const QUIET: Nanos = 20 * MILLISECOND;
/// Keeps memory bounded on a line that never rests. Odd, so that such a line does not count as still.
const LONGEST_BURST: usize = 1025;

#[derive(Clone, Debug)]
pub(crate) struct Inference {
    shaft: Follower,
    /// The levels before the open burst.
    settled: Pins,
    burst: Vec<Change>,
    /// The time of the last change.
    pub clock: Nanos,
    /// The recording lasts at least this long.
    pub until: Nanos,
}

impl Inference {
    pub fn new(knob: Knob, start: Nanos, pins: Pins) -> Self {
        Self {
            shaft: Follower::new(knob, pins),
            settled: pins,
            burst: Vec::new(),
            clock: start,
            until: start,
        }
    }

    pub fn take(&mut self, mut change: Change, emit: &mut impl FnMut(Nanos, Cue)) {
        change.time = change.time.max(self.clock);
        self.clock = change.time;
        if let (Some(first), Some(last)) = (self.burst.first(), self.burst.last()) {
            let bouncing = first.pins.bits() ^ self.settled.bits();
            let moved = change.pins.bits() ^ last.pins.bits();
            let continues = bouncing != 0b11 && (moved == 0 || moved == bouncing);
            if !continues || change.time - last.time > QUIET || self.burst.len() >= LONGEST_BURST {
                self.finish(emit);
            }
        }
        self.burst.push(change);
    }

    /// Closes the open burst.
    pub fn finish(&mut self, emit: &mut impl FnMut(Nanos, Cue)) {
        let (Some(first), Some(last)) = (self.burst.first(), self.burst.last()) else { return };
        let glitch = last.pins == self.settled;
        self.settled = last.pins;
        self.shaft.follow(last.pins, |tick| emit(first.time, Cue::Move(tick)));
        for Change { time, pins, button } in self.burst.drain(..) {
            emit(time, Cue::Recorded { pins, button, glitch });
        }
    }
}
