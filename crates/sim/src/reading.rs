//! A run's state at one time.

use knoblab_decoder::{AnyDecoder, ButtonEvent, Pins};
use knoblab_signal::Nanos;

use crate::trace::last_until;
use crate::{Pin, Run, Tally};

/// What the knob and the counters show at one time. Counts are since the chip last started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    pub tick: i32,
    /// The levels at the contacts.
    pub pins: Pins,
    pub button_down: bool,
    pub last_press: Option<ButtonEvent>,
    pub turned: i32,
    pub counted: i32,
    pub wrong: Tally,
    /// The counter's position.
    pub position: i32,
    pub decoder: AnyDecoder,
}

impl Run {
    pub fn reading_at(&self, time: Nanos) -> Reading {
        let trace = self.trace();
        let powered = trace.powered_at(time);
        let totals = |time| {
            (
                last_until(&trace.edges, time, |edge| edge.time).map_or(0, |edge| edge.turned),
                last_until(&trace.wake_ups, time, |wake_up| wake_up.time)
                    .map_or(0, |wake_up| wake_up.count),
                last_until(self.findings(), time, |finding| finding.time)
                    .map_or(Tally::default(), |last| last.total),
            )
        };
        let (now, then) = (totals(time), totals(powered - 1));
        let wake_up = trace.wake_up_at(time).map(|index| &trace.wake_ups[index]);
        let fresh = || {
            let pins = if powered == trace.start() {
                trace.contacts.initial()
            } else {
                trace.input().pins_at(powered - 1)
            };
            AnyDecoder::new(self.settings().decoder, &self.settings().config(trace.knob), pins)
        };
        let press =
            last_until(&trace.presses, time, |press| press.0).filter(|press| press.0 >= powered);
        Reading {
            tick: last_until(&trace.path, time, |step| step.0).unwrap_or(&trace.path[0]).1,
            pins: trace.contacts.pins_at(time),
            button_down: !trace.contacts.button.level_at(time),
            last_press: press.map(|press| press.1),
            turned: now.0 - then.0,
            counted: now.1 - then.1,
            wrong: now.2.since(then.2),
            position: wake_up
                .map_or(self.settings().counter().position(), |wake_up| wake_up.position),
            decoder: wake_up.map_or_else(fresh, |wake_up| wake_up.after()),
        }
    }

    /// The voltage on the filter's capacitor, as a share of the supply.
    pub fn voltage_at(&self, pin: Pin, time: Nanos) -> f64 {
        let trace = self.trace();
        let at_rest = self.settings().filter.resting_voltage(pin.level(trace.contacts.initial()));
        last_until(&trace.curves[pin as usize], time, |curve| curve.time)
            .map_or(at_rest, |curve| curve.voltage_at(time))
    }

    pub fn final_reading(&self) -> Reading {
        self.reading_at(self.trace().end())
    }
}
