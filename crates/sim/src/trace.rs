//! Everything that happened in a run, in time order. Views only look things up here.

use knoblab_decoder::{AnyDecoder, ButtonEvent, Decoder, Knob, Pins, Value, Verdict};
use knoblab_signal::time::{MILLISECOND, SECOND};
use knoblab_signal::{Nanos, Signal};

use crate::Pin;

/// Slots in a column of the steps axis, unless its events need more.
pub const COLUMN_SLOTS: u32 = 8;
/// On the time axis, a pause longer than this is folded…
pub const FOLD_AFTER: Nanos = SECOND;
/// …and drawn this long.
pub const FOLDED: Nanos = 300 * MILLISECOND;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trace {
    pub knob: Knob,
    /// The tick that the shaft reached at each time, beginning with the start.
    pub path: Vec<(Nanos, i32)>,
    /// The shaft's true edges.
    pub edges: Vec<Edge>,
    pub spans: Vec<Span>,
    /// The levels at the contacts, with bounce and noise.
    pub contacts: Signal,
    /// The levels at the chip, if a filter makes them differ.
    pub filtered: Option<Signal>,
    /// The filter's voltage for A and for B.
    pub curves: [Vec<Curve>; 2],
    /// When each disturbance of a resting pin began.
    pub glitches: Vec<(Nanos, Pin)>,
    /// The decoder's wake-ups, less the timer's idle ones.
    pub wake_ups: Vec<WakeUp>,
    pub presses: Vec<(Nanos, ButtonEvent)>,
    pub power_cycles: Vec<Nanos>,
    /// Every instant at which something happened, between one for the start and one for the end.
    pub moments: Vec<Moment>,
}

/// The shaft passing from one state to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub time: Nanos,
    pub pins: Pins,
    /// +1 or −1 if this edge completes a click.
    pub click: i8,
    /// Net clicks since the run began.
    pub turned: i32,
}

/// From the shaft leaving a detent until it next does. Steps are judged span by span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: Nanos,
    /// The time of its last edge.
    pub arrival: Nanos,
    /// The levels it left.
    pub from: Pins,
    /// +1 or −1 for a click, 0 if the shaft came back or never moved.
    pub turned: i8,
    pub edges: u32,
    /// It began and ended on a detent, and so can be judged.
    pub whole: bool,
    /// The shaft has turned back at least once since power-up.
    pub reversed: bool,
}

impl Span {
    pub(crate) fn new(start: Nanos, from: Pins, whole: bool) -> Self {
        Self { start, arrival: start, from, turned: 0, edges: 0, whole, reversed: false }
    }
}

/// One call of the decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WakeUp {
    /// When the pins were read.
    pub time: Nanos,
    pub trigger: Trigger,
    /// When the edge came, or the timer ended.
    pub triggered: Nanos,
    pub pins: Pins,
    /// The decoder as it was before the call.
    pub decoder: AnyDecoder,
    pub verdict: Verdict,
    /// The span whose signal it answered, which a late wake-up has outlived.
    pub span: u32,
    /// Net steps since the run began.
    pub count: i32,
    /// The counter afterwards.
    pub position: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Edge { pin: Pin, rose: bool },
    Timer,
}

impl WakeUp {
    /// The decoder as the call left it.
    pub fn after(&self) -> AnyDecoder {
        let mut decoder = self.decoder;
        decoder.update(self.pins);
        decoder
    }
}

/// What `decoder` remembers, by name.
pub fn memory(decoder: &AnyDecoder) -> Vec<(&'static str, Value)> {
    let mut values = Vec::new();
    decoder.memory(&mut |name, value| values.push((name, value)));
    values
}

/// One thing that `decoder` remembers.
pub fn recall(decoder: &AnyDecoder, name: &str) -> Option<Value> {
    let mut found = None;
    decoder.memory(&mut |field, value| found = found.or((field == name).then_some(value)));
    found
}

/// A capacitor charging or discharging from `time` on. Voltages are shares of the supply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    pub time: Nanos,
    pub from: f64,
    pub toward: f64,
    pub time_constant: f64,
}

impl Curve {
    pub fn voltage_at(&self, time: Nanos) -> f64 {
        let elapsed = (time - self.time) as f64;
        self.toward + (self.from - self.toward) * libm::exp(-elapsed / self.time_constant)
    }
}

/// An instant, and where it lies on each of the chart's axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub time: Nanos,
    /// Its place when every state gets a column and every event a slot of its own.
    pub slot: u32,
    /// The slot at which its column began.
    column: u32,
    /// The time since the start with long pauses folded.
    pub folded: Nanos,
}

impl Trace {
    pub(crate) fn new(knob: Knob, start: Nanos, pins: Pins, filtered: bool) -> Self {
        let contacts = Signal::new(start, pins);
        Self {
            knob,
            path: vec![(start, crate::hand::first_tick(knob, pins))],
            edges: Vec::new(),
            spans: Vec::new(),
            filtered: filtered.then(|| contacts.clone()),
            contacts,
            curves: [Vec::new(), Vec::new()],
            glitches: Vec::new(),
            wake_ups: Vec::new(),
            presses: Vec::new(),
            power_cycles: Vec::new(),
            moments: vec![Moment { time: start, slot: 0, column: 0, folded: 0 }],
        }
    }

    pub fn start(&self) -> Nanos {
        self.contacts.start
    }

    pub fn end(&self) -> Nanos {
        self.contacts.end
    }

    /// The levels that the chip sees.
    pub fn input(&self) -> &Signal {
        self.filtered.as_ref().unwrap_or(&self.contacts)
    }

    /// How many true edges lie at or before `time`, which is also the number of its column.
    pub fn column_at(&self, time: Nanos) -> usize {
        self.edges.partition_point(|edge| edge.time <= time)
    }

    /// The shaft's state in a column.
    pub fn column_pins(&self, column: usize) -> Pins {
        column.checked_sub(1).map_or(self.contacts.initial(), |edge| self.edges[edge].pins)
    }

    /// The last wake-up at or before `time`, if there was one since power-up.
    pub fn wake_up_at(&self, time: Nanos) -> Option<usize> {
        let index = self.wake_ups.partition_point(|wake_up| wake_up.time <= time).checked_sub(1)?;
        (self.wake_ups[index].time >= self.powered_at(time)).then_some(index)
    }

    /// When the chip last started, as of `time`.
    pub fn powered_at(&self, time: Nanos) -> Nanos {
        last_until(&self.power_cycles, time, |&cycle| cycle).copied().unwrap_or(self.start())
    }

    /// The last moment at or before `time`.
    pub fn moment_at(&self, time: Nanos) -> usize {
        self.moments.partition_point(|moment| moment.time <= time).saturating_sub(1)
    }

    /// The first moment after `time`, or the end.
    pub fn next_moment(&self, time: Nanos) -> Nanos {
        self.moments.get(self.moment_at(time) + 1).map_or(self.end(), |moment| moment.time)
    }

    /// The last moment before `time`, or the start.
    pub fn previous_moment(&self, time: Nanos) -> Nanos {
        self.moments[self.moment_at(time - 1)].time
    }

    pub(crate) fn add_moment(&mut self, time: Nanos, new_column: bool) {
        let last = self.moments[self.moments.len() - 1];
        let gap = time - last.time;
        if gap == 0 {
            return;
        }
        let (slot, column) = if new_column {
            let slot = (last.column + COLUMN_SLOTS).max(last.slot + 3);
            (slot, slot)
        } else {
            (last.slot + if gap > 10 * MILLISECOND { 3 } else { 1 }, last.column)
        };
        let folded = last.folded + if gap > FOLD_AFTER { FOLDED } else { gap };
        self.moments.push(Moment { time, slot, column, folded });
    }

    pub(crate) fn end_at(&mut self, time: Nanos) {
        self.add_moment(time, true);
        for signal in [Some(&mut self.contacts), self.filtered.as_mut()].into_iter().flatten() {
            signal.end = time;
        }
    }

    /// The present lengths. `time` is the first instant not yet worked through.
    pub(crate) fn mark(&self, time: Nanos) -> Mark {
        Mark {
            time,
            path: self.path.len(),
            edges: self.edges.len(),
            spans: self.spans.len(),
            curves: self.curves.each_ref().map(Vec::len),
            glitches: self.glitches.len(),
            wake_ups: self.wake_ups.len(),
            presses: self.presses.len(),
            moments: self.moments.len(),
        }
    }

    pub(crate) fn rewind(&mut self, mark: &Mark) {
        self.path.truncate(mark.path);
        self.edges.truncate(mark.edges);
        self.spans.truncate(mark.spans);
        self.curves
            .iter_mut()
            .zip(mark.curves)
            .for_each(|(curves, length)| curves.truncate(length));
        self.glitches.truncate(mark.glitches);
        self.wake_ups.truncate(mark.wake_ups);
        self.presses.truncate(mark.presses);
        self.moments.truncate(mark.moments);
        for signal in [Some(&mut self.contacts), self.filtered.as_mut()].into_iter().flatten() {
            signal.cut(mark.time);
        }
    }
}

/// How much of a trace is final, whatever the hand does next.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    time: Nanos,
    path: usize,
    edges: usize,
    spans: usize,
    curves: [usize; 2],
    glitches: usize,
    wake_ups: usize,
    presses: usize,
    moments: usize,
}

/// The last of `items`, which are in time order, at or before `time`.
pub fn last_until<T>(items: &[T], time: Nanos, time_of: impl Fn(&T) -> Nanos) -> Option<&T> {
    items[..items.partition_point(|item| time_of(item) <= time)].last()
}

/// A column's letter. They start at C, as in Iliopoulos' diagrams, since A and B are the pins.
pub fn column_name(column: usize) -> String {
    let letter = char::from(b'C' + (column % 24) as u8);
    match column / 24 {
        0 => letter.into(),
        lap => format!("{letter}{}", lap + 1),
    }
}
