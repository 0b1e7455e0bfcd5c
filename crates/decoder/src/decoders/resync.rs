use core::mem::take;

use crate::Verdict::{Incomplete, Step, Unchanged, Underway};
use crate::{About, Config, Decoder, Direction, Group, Knob, Pins, Value, Verdict, Wake};

/// The one to use: adds up edges and settles the account at every detent.
///
/// It follows bounce like [`Table`](super::Table), and also survives a missed state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Resync {
    knob: Knob,
    last: Pins,
    sum: i8,
}

impl Decoder for Resync {
    #[rustfmt::skip]
    fn update(&mut self, pins: Pins) -> Verdict {
        // rule
        if pins == self.last { return Unchanged; }
        let quarter = self.last.quarter_to(pins);
        self.last = pins;
        let moved = if quarter == 0 { 2 * self.sum.signum() } else { quarter };
        self.sum = (self.sum + moved).clamp(-7, 7);
        if !self.knob.rests_at(pins) { return Underway; }
        let sum = take(&mut self.sum);
        if 2 * sum.abs() < self.knob.edges() { return Incomplete; }
        Step(Direction::of(sum))
        // end of rule
    }

    fn wake(&self) -> Wake {
        Wake::Both
    }

    fn memory(&self, report: &mut dyn FnMut(&'static str, Value)) {
        report("last", Value::Pins(self.last));
        report("sum", Value::Number(self.sum.into()));
    }
}

impl Resync {
    pub(crate) const ABOUT: About = About {
        id: "resync",
        title: "Resync",
        rule: "Adds up edges, and at each detent steps if at least half a click was covered.",
        cost: "Two interrupt pins, no timer, no delay",
        interrupt_pins: 2,
        uses_time: false,
        uses_knob: true,
        group: Group::First,
    };

    /// A decoder for `knob`, powered up while the contacts show `pins`.
    pub const fn new(knob: Knob, pins: Pins) -> Self {
        Self { knob, last: pins, sum: 0 }
    }

    pub(crate) const fn configured(config: &Config, pins: Pins) -> Self {
        Self::new(config.knob, pins)
    }
}
