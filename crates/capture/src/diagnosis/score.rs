//! Runs one decoder on a recording, on a chip without latency, and marks it against the reference.
//!
//! It finds what [`Run::recorded`](knoblab_sim::Run::recorded) finds, but keeps no trace and
//! derives no causes, so all the decoders can be scored on millions of edges.

use knoblab_decoder::{AnyDecoder, Config, Decoder, Kind, Pins, Wake};
use knoblab_signal::time::MICROSECOND;
use knoblab_signal::{Change, Nanos, Signal};
use knoblab_sim::Outcome;

use super::Meter;
use super::motion::Motion;
use crate::Pace;

/// How one decoder, with its default settings, did on a recording.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Score {
    pub decoder: Kind,
    /// Its steps, both ways added up.
    pub steps: u32,
    /// Its net count during each of [`Encoder::turns`](super::Encoder::turns).
    pub counts: Vec<i32>,
    /// When the first click that it got wrong began.
    pub first_wrong: Option<Nanos>,
    wrong: [u32; Outcome::ALL.len()],
}

impl Score {
    pub(super) async fn of(
        decoder: Kind,
        signal: &Signal,
        motion: &Motion,
        meter: &mut Meter<'_, impl Pace>,
    ) -> Self {
        let counts = vec![0; motion.turns.len()];
        let score =
            Self { decoder, steps: 0, counts, first_wrong: None, wrong: Default::default() };
        let pins = signal.initial();
        let mut chip = Chip {
            decoder: AnyDecoder::new(decoder, &Config::new(motion.knob), pins),
            pins,
            last_edge: signal.start,
            timer: None,
            marker: Marker { motion, score, span: 0, turn: 0, counted: 0, steps: 0 },
        };
        chip.set_timer(signal.start, None);
        let take = |change: Change| {
            chip.sense(change.time, change.pins);
            1
        };
        meter.each(signal.changes(), take).await;
        chip.run_timer(Nanos::MAX);
        chip.marker.finish()
    }

    /// How many clicks went wrong in this way.
    pub fn wrong_by(&self, outcome: Outcome) -> u32 {
        self.wrong[outcome as usize]
    }

    /// How many clicks went wrong in any way.
    pub fn wrong(&self) -> u32 {
        self.wrong.iter().sum()
    }

    /// The sizes of its counts added up: what to hold against the user's own count of clicks.
    pub fn clicks(&self) -> u32 {
        self.counts.iter().map(|count| count.unsigned_abs()).sum()
    }
}

struct Chip<'a> {
    decoder: AnyDecoder,
    pins: Pins,
    last_edge: Nanos,
    /// When the decoder's timer ends, and the time of the edge that started it, if one did.
    timer: Option<(Nanos, Option<Nanos>)>,
    marker: Marker<'a>,
}

impl Chip<'_> {
    fn sense(&mut self, time: Nanos, pins: Pins) {
        if pins == self.pins {
            return;
        }
        self.run_timer(time);
        let before = std::mem::replace(&mut self.pins, pins);
        self.last_edge = time;
        if self.decoder.wake().fires(before, pins) {
            self.wake(time);
            self.set_timer(time, Some(time));
        }
    }

    /// Calls the decoder for an edge at `cause`, and says whether it stepped.
    fn wake(&mut self, cause: Nanos) -> bool {
        let delta = self.decoder.update(self.pins).delta();
        if delta != 0 {
            self.marker.step(cause, delta);
        }
        delta != 0
    }

    fn set_timer(&mut self, time: Nanos, cause: Option<Nanos>) {
        self.timer = match self.decoder.wake() {
            Wake::After(wait_us) => Some((time + Nanos::from(wait_us.max(1)) * MICROSECOND, cause)),
            _ => None,
        };
    }

    fn run_timer(&mut self, until: Nanos) {
        while let Some((due, cause)) = self.timer.filter(|&(due, _)| due < until) {
            let before = self.decoder;
            let stepped = self.wake(cause.unwrap_or(self.last_edge));
            self.set_timer(due, None);
            // A call that changed nothing will change nothing until the pins move.
            if let Some((next, _)) =
                self.timer.as_mut().filter(|_| !stepped && self.decoder == before)
            {
                let period = *next - due;
                *next = until.saturating_add((due % period - until % period).rem_euclid(period));
            }
        }
    }
}

/// Sorts steps into the spans and turns of the reference.
struct Marker<'a> {
    motion: &'a Motion,
    score: Score,
    span: usize,
    turn: usize,
    /// The net steps, and all the steps, that the open span has had.
    counted: i32,
    steps: u32,
}

impl Marker<'_> {
    fn step(&mut self, time: Nanos, delta: i8) {
        while self.motion.spans.get(self.span + 1).is_some_and(|next| next.start <= time) {
            self.close_span();
        }
        while self.motion.turns.get(self.turn + 1).is_some_and(|next| next.time <= time) {
            self.turn += 1;
        }
        if let Some(count) = self.score.counts.get_mut(self.turn) {
            *count += i32::from(delta);
        }
        self.counted += i32::from(delta);
        self.steps += 1;
        self.score.steps += 1;
    }

    fn close_span(&mut self) {
        let span = &self.motion.spans[self.span];
        let outcome = Outcome::of(span.turned, span.edges, self.counted, self.steps as usize);
        if let Some(outcome) = outcome.filter(|_| span.is_whole) {
            self.score.wrong[outcome as usize] += 1;
            self.score.first_wrong.get_or_insert(span.start);
        }
        (self.span, self.counted, self.steps) = (self.span + 1, 0, 0);
    }

    fn finish(mut self) -> Score {
        while self.span < self.motion.spans.len() {
            self.close_span();
        }
        self.score
    }
}
