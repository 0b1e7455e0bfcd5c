//! The reference: the clicks that the transitions add up to on a knob of a given type.

use knoblab_decoder::{Direction, Knob, Pins};
use knoblab_signal::{Nanos, Signal};

use super::{Measured, Meter, Occurrences};
use crate::Pace;

/// A run of clicks in one direction, however long its pauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Turn {
    /// The first edge of its first click.
    pub time: Nanos,
    /// Above zero for clockwise.
    pub clicks: i32,
}

/// From the shaft leaving a detent until it next does. Decoders are judged span by span.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub start: Nanos,
    pub edges: u32,
    /// +1 or −1 for a click, 0 if the shaft came back or never moved.
    pub turned: i8,
    /// It began and ended on a detent, and so can be judged.
    pub is_whole: bool,
}

pub(super) struct Motion {
    pub knob: Knob,
    /// At least one. The first begins with the signal.
    pub spans: Vec<Span>,
    pub turns: Vec<Turn>,
    pub fastest_click: Option<Measured>,
    /// The times from each click to the next of its run.
    pub click_times: Vec<Nanos>,
}

/// Follows the transitions edge by edge.
struct Shaft {
    motion: Motion,
    span: Span,
    pins: Pins,
    heading: Direction,
    /// Edges since the last detent. None until a shaft that started mid-click finds one.
    offset: Option<i8>,
    last_click: Nanos,
}

impl Motion {
    pub async fn of(
        signal: &Signal,
        transitions: &[(Nanos, Pins)],
        knob: Knob,
        meter: &mut Meter<'_, impl Pace>,
    ) -> Self {
        let (start, pins) = (signal.start, signal.initial());
        let is_whole = knob.rests_at(pins);
        let mut shaft = Shaft {
            motion: Self {
                knob,
                spans: vec![],
                turns: vec![],
                fastest_click: None,
                click_times: vec![],
            },
            span: Span { start, edges: 0, turned: 0, is_whole },
            pins,
            heading: Direction::Cw,
            offset: is_whole.then_some(0),
            last_click: start,
        };
        let follow = |&(time, pins): &(Nanos, Pins)| {
            shaft.follow(time, pins);
            1
        };
        meter.each(transitions.iter(), follow).await;
        shaft.motion.spans.push(shaft.span);
        shaft.motion
    }

    pub fn abandoned(&self) -> Occurrences {
        // The first span may hold the end of a click that began before the recording.
        let spans = self.spans.iter().skip(1).filter(|span| span.turned == 0);
        Occurrences { count: spans.clone().count(), first: spans.map(|span| span.start).next() }
    }
}

pub(super) fn clicks(turns: &[Turn]) -> u32 {
    turns.iter().map(|turn| turn.clicks.unsigned_abs()).sum()
}

impl Shaft {
    /// When both pins change, the shaft is taken to have gone on the way it was going.
    fn follow(&mut self, time: Nanos, target: Pins) {
        while self.pins != target {
            match self.pins.quarter_to(target) {
                0 => {}
                quarter => self.heading = Direction::of(quarter),
            }
            self.cross_edge(time);
        }
    }

    fn cross_edge(&mut self, time: Nanos) {
        if self.offset == Some(0) {
            let next = Span { start: time, edges: 0, turned: 0, is_whole: false };
            self.motion.spans.push(std::mem::replace(&mut self.span, next));
        }
        self.span.edges += 1;
        self.pins = self.pins.next(self.heading);
        self.offset = self.offset.map(|offset| offset + self.heading.delta());
        if self.motion.knob.rests_at(self.pins) {
            let offset = self.offset.replace(0);
            (self.span.is_whole, self.span.turned) =
                (offset.is_some(), offset.map_or(0, i8::signum));
            if self.span.turned != 0 {
                self.click(time);
            }
        }
    }

    fn click(&mut self, time: Nanos) {
        let Motion { turns, fastest_click, click_times, .. } = &mut self.motion;
        let clicks = i32::from(self.span.turned);
        let began = std::mem::replace(&mut self.last_click, time);
        let Some(turn) = turns.last_mut().filter(|turn| turn.clicks.signum() == clicks) else {
            return turns.push(Turn { time: self.span.start, clicks });
        };
        turn.clicks += clicks;
        // Two clicks at one instant are a missed state, not a speed.
        if time > began {
            let click = Measured { length: time - began, time: began };
            *fastest_click = Some(fastest_click.map_or(click, |fastest| fastest.min(click)));
            click_times.push(click.length);
        }
    }
}
