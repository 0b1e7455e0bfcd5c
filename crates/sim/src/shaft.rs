//! The ground truth: where the shaft is, and which clicks it made.

use knoblab_decoder::{Direction, Knob, Pins};
use knoblab_signal::Nanos;

use crate::hand;
use crate::trace::{Edge, Span, Trace};

#[derive(Clone, Debug)]
pub(crate) struct Shaft {
    knob: Knob,
    edges: i32,
    /// The detent last visited, in edges. None until a shaft that started mid-click finds one.
    detent: Option<i32>,
    heading: Option<Direction>,
    turned: i32,
    /// The span that is running. It joins the trace when the next begins.
    pub span: Span,
}

impl Shaft {
    pub fn new(knob: Knob, start: Nanos, pins: Pins) -> Self {
        let edges = hand::edges_at(knob.detent, hand::first_tick(knob, pins));
        let detent = knob.rests_at(pins).then_some(edges);
        let span = Span::new(start, pins, detent.is_some());
        Self { knob, edges, detent, heading: None, turned: 0, span }
    }

    pub fn pins(&self) -> Pins {
        hand::pins_at(self.knob, self.edges)
    }

    pub fn move_to(&mut self, time: Nanos, tick: i32, trace: &mut Trace) {
        trace.path.push((time, tick));
        let edges = hand::edges_at(self.knob.detent, tick);
        if edges == self.edges {
            return;
        }
        if self.detent == Some(self.edges) {
            self.begin_span(time, trace);
        }
        let direction = Direction::of((edges - self.edges) as i8);
        self.span.reversed |= self.heading.replace(direction) == Some(direction.reversed());
        self.span.edges += 1;
        self.span.arrival = time;
        self.edges = edges;
        let at_detent = self.knob.rests_at(self.pins());
        self.span.whole = at_detent && self.detent.is_some();
        if at_detent {
            self.span.turned = (edges - self.detent.replace(edges).unwrap_or(edges)).signum() as i8;
            self.turned += i32::from(self.span.turned);
        }
        trace.edges.push(Edge {
            time,
            pins: self.pins(),
            turned: self.turned,
            click: self.span.turned,
        });
    }

    pub fn power_cycle(&mut self, time: Nanos, trace: &mut Trace) {
        if self.detent == Some(self.edges) {
            self.begin_span(time, trace);
        }
        self.heading = None;
        self.span.reversed = false;
        trace.power_cycles.push(time);
    }

    fn begin_span(&mut self, time: Nanos, trace: &mut Trace) {
        let next = Span { reversed: self.span.reversed, ..Span::new(time, self.pins(), true) };
        trace.spans.push(std::mem::replace(&mut self.span, next));
    }
}
