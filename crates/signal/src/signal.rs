use knoblab_decoder::Pins;

use crate::{Line, Nanos};

/// A knob's wires from `start` to `end`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    pub start: Nanos,
    pub end: Nanos,
    pub a: Line,
    pub b: Line,
    /// High while the button is up, and throughout where none was recorded.
    pub button: Line,
}

/// The levels of all wires from `time` on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub time: Nanos,
    pub pins: Pins,
    pub button: bool,
}

impl Signal {
    /// A signal with no edges yet and the button up.
    pub const fn new(start: Nanos, pins: Pins) -> Self {
        Self {
            start,
            end: start,
            a: Line::new(pins.a),
            b: Line::new(pins.b),
            button: Line::new(true),
        }
    }

    /// Adds a change. Times must not go backwards.
    pub fn push(&mut self, change: Change) {
        self.a.set(change.time, change.pins.a);
        self.b.set(change.time, change.pins.b);
        self.button.set(change.time, change.button);
        self.end = self.end.max(change.time);
    }

    /// Forgets every edge at or after `time`, and ends there.
    pub fn cut(&mut self, time: Nanos) {
        self.a.cut(time);
        self.b.cut(time);
        self.button.cut(time);
        self.end = time.max(self.start);
    }

    pub fn initial(&self) -> Pins {
        Pins::new(self.a.initial(), self.b.initial())
    }

    pub fn pins_at(&self, time: Nanos) -> Pins {
        Pins::new(self.a.level_at(time), self.b.level_at(time))
    }

    /// Every change in order. Edges at one instant come as one change.
    pub fn changes(&self) -> impl Iterator<Item = Change> + '_ {
        self.changes_after(Nanos::MIN)
    }

    /// The changes later than `time`.
    pub fn changes_after(&self, time: Nanos) -> impl Iterator<Item = Change> + '_ {
        let lines = [&self.a, &self.b, &self.button];
        let mut passed = lines.map(|line| line.edges_until(time));
        std::iter::from_fn(move || {
            let next = [0, 1, 2].map(|wire| lines[wire].edges().get(passed[wire]).copied());
            let time = next.into_iter().flatten().min()?;
            let [a, b, button] = [0, 1, 2].map(|wire| {
                passed[wire] += usize::from(next[wire] == Some(time));
                lines[wire].level_after(passed[wire])
            });
            Some(Change { time, pins: Pins::new(a, b), button })
        })
    }
}
