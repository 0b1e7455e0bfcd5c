//! Contacts, filter and chip wired together. A run has one rig that writes the trace, and others
//! with faults switched off that only note their steps, from which causes are derived.

mod chip;
mod contacts;
mod filter;

use std::rc::Rc;

use knoblab_decoder::{Knob, Pins};
use knoblab_signal::time::MILLISECOND;
use knoblab_signal::{Change, Nanos};

use crate::hand::{Cue, TICKS};
use crate::settings::Filter;
use crate::trace::Trace;
use crate::{Pin, Settings};
use chip::Chip;
use contacts::{Contacts, PLACED_BURST};
use filter::Circuit;

/// The settings of one rig, and which of the faults that are not settings it keeps.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Conditions {
    pub settings: Settings,
    /// Disturbances of a resting pin that were placed by hand or recorded.
    pub glitches: bool,
    /// Bursts at an edge that were placed by hand.
    pub bursts: bool,
    /// Levels come from the recording rather than from the shaft.
    pub recorded: bool,
    /// Each edge waits until everything has settled from the one before.
    pub unhurried: bool,
}

/// A step, and the span it answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub span: u32,
    pub delta: i8,
}

/// Where a rig writes.
pub(crate) struct Output<'a> {
    pub steps: &'a mut Vec<Step>,
    pub trace: Option<&'a mut Trace>,
}

#[derive(Clone, Debug)]
pub(crate) struct Rig {
    conditions: Rc<Conditions>,
    knob: Knob,
    contacts: Contacts,
    circuits: [Circuit; 2],
    chip: Chip,
    shaft: Pins,
    levels: (Pins, bool),
    span: u32,
    /// For A and B, the span in which the contact last moved.
    contact_spans: [u32; 2],
    /// Cues have been applied at this time, and their effects not yet worked out.
    cued: Option<Cued>,
    /// How far an unhurried rig has fallen behind, and when it may take the next edge.
    lag: Nanos,
    settled_at: Nanos,
}

#[derive(Clone, Copy, Debug)]
struct Cued {
    time: Nanos,
    new_column: bool,
}

impl Rig {
    pub fn new(conditions: Conditions, knob: Knob, start: Nanos, pins: Pins) -> Self {
        let settings = &conditions.settings;
        Self {
            knob,
            contacts: Contacts::new(settings, start, pins),
            circuits: [pins.a, pins.b].map(|level| Circuit::new(settings, start, level)),
            chip: Chip::new(settings, knob, start, pins),
            shaft: pins,
            levels: (pins, true),
            span: 0,
            contact_spans: [0; 2],
            cued: None,
            lag: 0,
            settled_at: start,
            conditions: Rc::new(conditions),
        }
    }

    /// The earliest span that a step still to come can belong to.
    pub fn open_span(&self) -> u32 {
        self.chip.span
    }

    pub fn calls_until(&self, time: Nanos) -> u64 {
        self.chip.calls_until(time)
    }

    /// Takes a cue, after which the shaft shows `shaft` and is in `span`.
    pub fn apply(&mut self, time: Nanos, cue: Cue, shaft: Pins, span: u32, output: &mut Output) {
        let conditions = Rc::clone(&self.conditions);
        let settings = &conditions.settings;
        let is_edge = shaft != self.shaft;
        if conditions.unhurried && (is_edge || cue == Cue::PowerCycle) {
            self.lag = self.lag.max(self.settled_at - time);
            self.settled_at = time + self.lag + settling_time(settings);
        }
        let time = time + self.lag;
        self.advance(time, output);
        self.span = span;
        let mut glitch = None;
        match cue {
            Cue::Move(_) if conditions.recorded => {}
            Cue::Move(tick) => {
                if is_edge {
                    self.contacts.edge(settings, time, Pin::between(self.shaft, shaft));
                }
                glitch = self
                    .contacts
                    .moved(settings, time, tick % TICKS == 0)
                    .map(|from| (from, Pin::B));
            }
            Cue::Button { down } => self.contacts.button(settings, time, down),
            Cue::Disturb(kind, pin) => {
                let is_bounce = self.contacts.is_bounce(settings, time, kind, pin);
                let wanted = if is_bounce { conditions.bursts } else { conditions.glitches };
                self.contacts.disturb(settings, time, kind, pin, wanted);
                glitch = (!is_bounce).then_some((time, pin));
            }
            Cue::PowerCycle => self.chip.power_cycle(settings, self.knob, time),
            Cue::Recorded { pins, button, glitch: is_glitch } => {
                if conditions.recorded && (conditions.glitches || !is_glitch) {
                    self.contacts.set(pins, button);
                    glitch =
                        (is_glitch && pins != shaft).then_some((time, Pin::between(shaft, pins)));
                }
            }
        }
        if let (Some(trace), Some((from, pin))) = (&mut output.trace, glitch) {
            // Noted at the cue's time, which keeps the list in order; chatter begins just after.
            trace.glitches.push((from.min(time), pin));
        }
        self.shaft = shaft;
        let new_column =
            is_edge || cue == Cue::PowerCycle || self.cued.is_some_and(|cued| cued.new_column);
        self.cued = Some(Cued { time, new_column });
    }

    /// Lets everything that has begun come to its end. Random noise stops at `clock`.
    pub fn finish(&mut self, clock: Nanos, output: &mut Output) {
        self.advance(clock + self.lag, output);
        self.contacts.end_noise();
        self.advance(Nanos::MAX, output);
    }

    fn advance(&mut self, until: Nanos, output: &mut Output) {
        while let Some(time) = self.next_event().filter(|&time| time < until) {
            self.work_through(time, output);
        }
    }

    fn next_event(&self) -> Option<Nanos> {
        let [a, b] = &self.circuits;
        let cued = self.cued.map(|cued| cued.time);
        [cued, self.contacts.next_event(), a.next_event(), b.next_event(), self.chip.next_event()]
            .into_iter()
            .flatten()
            .min()
    }

    fn work_through(&mut self, time: Nanos, output: &mut Output) {
        let settings = &self.conditions.settings;
        let new_column = self.cued.take().is_some_and(|cued| cued.new_column);
        let spike = self.contacts.spike(settings, time);
        let (pins, button) = self.contacts.levels(time);
        let before = std::mem::replace(&mut self.levels, (pins, button));
        for pin in Pin::BOTH {
            if pin.level(pins) != pin.level(before.0) {
                self.contact_spans[pin as usize] = self.span;
            }
            self.circuits[pin as usize].pass(settings, time, pin.level(pins));
        }
        let input = Pins::new(self.circuits[0].output, self.circuits[1].output);
        let input_changed = input != self.chip.pins;
        if input_changed {
            self.chip.sense(settings, time, input, self.contact_spans);
        }
        let wake_up = self.chip.wake(settings, time);
        let press = self.chip.press(time, button, button != before.1);
        if let Some(wake_up) = wake_up.filter(|wake_up| wake_up.verdict.delta() != 0) {
            output.steps.push(Step { span: wake_up.span, delta: wake_up.verdict.delta() });
        }

        let Some(trace) = &mut output.trace else { return };
        if !(new_column
            || self.levels != before
            || input_changed
            || wake_up.is_some()
            || press.is_some())
            && self.circuits.iter().all(|circuit| circuit.curve.time != time)
        {
            return;
        }
        // What the button did gets a column's room, for its label.
        trace.add_moment(time, new_column || press.is_some());
        trace.contacts.push(Change { time, pins, button });
        if let Some(filtered) = &mut trace.filtered {
            filtered.push(Change { time, pins: input, button: true });
            for (curves, circuit) in trace.curves.iter_mut().zip(&self.circuits) {
                curves.extend((circuit.curve.time == time).then_some(circuit.curve));
            }
        }
        trace.glitches.extend(spike.map(|pin| (time, pin)));
        trace.wake_ups.extend(wake_up);
        trace.presses.extend(press.map(|event| (time, event)));
    }
}

/// Longer than any burst, filter and decoder's wait put together.
fn settling_time(settings: &Settings) -> Nanos {
    let filter = if settings.filter == Filter::None { 0 } else { 8 * settings.filter_time };
    let sampling = (Nanos::from(settings.samples) + 1) * settings.sample_period;
    2 * (settings.bounce.max(PLACED_BURST) + settings.delay) + filter + sampling + MILLISECOND
}
