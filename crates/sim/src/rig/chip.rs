//! The microcontroller: when the decoder is called, and with which levels.

use knoblab_decoder::{AnyDecoder, Button, ButtonEvent, Counter, Decoder, Knob, Pins, Wake};
use knoblab_signal::Nanos;
use knoblab_signal::time::MICROSECOND;

use crate::trace::{Trigger, WakeUp};
use crate::{Pin, Settings};

#[derive(Clone, Debug)]
pub(super) struct Chip {
    decoder: AnyDecoder,
    counter: Counter,
    count: i32,
    pub pins: Pins,
    /// The one pending flag. Edges that come while it is set are not noted separately.
    pending: Option<Pending>,
    busy_until: Nanos,
    /// When polling: the time of the coming sample, and the levels at the one before.
    sample: (Nanos, Pins),
    /// A timer whose wake-ups change nothing is skipped until the pins move: its last time and period.
    dozing: Option<(Nanos, Nanos)>,
    /// The span of the last change at the pins.
    input_span: u32,
    /// The span of the last wake-up. No later one belongs to an earlier span.
    pub span: u32,
    calls: u64,
    button: Button,
    button_due: Option<Nanos>,
}

#[derive(Clone, Copy, Debug)]
struct Pending {
    read_at: Nanos,
    trigger: Trigger,
    triggered: Nanos,
    /// None for a timer that no edge started.
    span: Option<u32>,
}

impl Chip {
    pub fn new(settings: &Settings, knob: Knob, time: Nanos, pins: Pins) -> Self {
        let mut chip = Self {
            decoder: AnyDecoder::new(settings.decoder, &settings.config(knob), pins),
            counter: settings.counter(),
            count: 0,
            pins,
            pending: None,
            busy_until: time,
            sample: (Nanos::MIN, pins),
            dozing: None,
            input_span: 0,
            span: 0,
            calls: 0,
            button: Button::new(settings.button()),
            button_due: None,
        };
        chip.set_timer(settings, time, None);
        chip
    }

    pub fn power_cycle(&mut self, settings: &Settings, knob: Knob, time: Nanos) {
        let Self { count, input_span, span, .. } = *self;
        let calls = self.calls_until(time);
        *self =
            Self { count, input_span, span, calls, ..Self::new(settings, knob, time, self.pins) };
    }

    pub fn next_event(&self) -> Option<Nanos> {
        self.pending.map(|pending| pending.read_at).into_iter().chain(self.button_due).min()
    }

    /// Calls of the decoder so far, the idle ones included.
    pub fn calls_until(&self, time: Nanos) -> u64 {
        self.calls + self.dozing.map_or(0, |(last, period)| ((time - last).max(0) / period) as u64)
    }

    /// The pins have changed. `spans` gives, for A and B, the span in which the contact last moved.
    pub fn sense(&mut self, settings: &Settings, time: Nanos, pins: Pins, spans: [u32; 2]) {
        let before = std::mem::replace(&mut self.pins, pins);
        let wake = self.decoder.wake();
        let pin =
            if wake == Wake::B && before.b != pins.b { Pin::B } else { Pin::between(before, pins) };
        self.input_span = spans[pin as usize];
        if self.sample.0 < time {
            self.sample = (next_sample(settings, time), before);
        }
        if let Some((last, period)) = self.dozing.take() {
            let skipped = (time - last - 1).max(0) / period;
            self.calls += skipped as u64;
            let read_at = last + (skipped + 1) * period;
            self.pending =
                Some(Pending { read_at, trigger: Trigger::Timer, triggered: read_at, span: None });
        }
        if self.pending.is_none() && wake.fires(before, pins) {
            let read_at = if settings.poll > 0 {
                self.sample.0
            } else {
                self.handler_reads_at(settings, time)
            };
            let trigger = Trigger::Edge { pin, rose: pin.level(pins) };
            self.pending =
                Some(Pending { read_at, trigger, triggered: time, span: Some(self.input_span) });
        }
    }

    /// Calls the decoder if that is due at `time`.
    pub fn wake(&mut self, settings: &Settings, time: Nanos) -> Option<WakeUp> {
        let Pending { trigger, triggered, span, .. } =
            self.pending.take_if(|pending| pending.read_at <= time)?;
        let by_edge = trigger != Trigger::Timer;
        // A sample cannot see a pulse that came and went since the one before.
        if by_edge && settings.poll > 0 && !self.decoder.wake().fires(self.sample.1, self.pins) {
            return None;
        }
        let decoder = self.decoder;
        let verdict = self.decoder.update(self.pins);
        self.calls += 1;
        self.busy_until = time + settings.handler;
        self.span = self.span.max(span.unwrap_or(self.input_span));
        self.set_timer(settings, time, by_edge.then_some(self.span));
        if !by_edge && self.decoder == decoder && verdict.step().is_none() {
            self.dozing = self.pending.take().map(|next| (time, next.read_at - time));
            return None;
        }
        if let Some(direction) = verdict.step() {
            self.count += i32::from(direction.delta());
            self.counter.step(direction);
        }
        let (pins, span, count, position) =
            (self.pins, self.span, self.count, self.counter.position());
        Some(WakeUp { time, trigger, triggered, pins, decoder, verdict, span, count, position })
    }

    /// Gives the button its level, if that has `changed` or its timer has ended.
    pub fn press(&mut self, time: Nanos, level: bool, changed: bool) -> Option<ButtonEvent> {
        if !changed && self.button_due.is_none_or(|due| due > time) {
            return None;
        }
        let now_us = time.div_euclid(MICROSECOND) as u32;
        let event = self.button.update(level, now_us);
        self.button_due = self.button.deadline_us().map(|deadline_us| {
            let wait_us = (deadline_us.wrapping_sub(now_us) as i32).max(1);
            time + Nanos::from(wait_us) * MICROSECOND
        });
        event
    }

    fn set_timer(&mut self, settings: &Settings, time: Nanos, span: Option<u32>) {
        if let Wake::After(wait_us) = self.decoder.wake() {
            let triggered = time + Nanos::from(wait_us.max(1)) * MICROSECOND;
            let read_at = next_sample(settings, triggered);
            self.pending = Some(Pending { read_at, trigger: Trigger::Timer, triggered, span });
        }
    }

    fn handler_reads_at(&self, settings: &Settings, edge: Nanos) -> Nanos {
        let unhindered = edge.max(self.busy_until) + settings.latency;
        let into_period = unhindered.rem_euclid(settings.blocker_period.max(1));
        unhindered + (settings.blocker - into_period).max(0)
    }
}

/// The first sample at or after `time`; without polling, `time` itself.
fn next_sample(settings: &Settings, time: Nanos) -> Nanos {
    if settings.poll > 0 { time + (-time).rem_euclid(settings.poll) } else { time }
}
