//! Searches every state that shaft and decoder can reach, running the real decoder.
//!
//! Bounce needs no model of its own here: to the chip it is the shaft crossing one edge back and
//! forth, so the set of all walks holds every bounce too.

use std::collections::{HashMap, HashSet, VecDeque};

use knoblab_decoder::Direction::{self, Ccw, Cw};
use knoblab_decoder::{AnyDecoder, Decoder, Knob, Pins};
use knoblab_signal::time::MILLISECOND;

use crate::story::{number, several};
use crate::{Disturbance, Injection, Link, Motion, Pin, Problem, Settings};

/// What may happen besides turning and bouncing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assumptions {
    /// Once, the chip does not see a state that the shaft passes through.
    pub missed_state: bool,
    /// A resting pin may glitch, too briefly to be read.
    pub glitches: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proof {
    /// How many states of shaft and decoder can be reached.
    pub states: usize,
    /// A shortest input that goes wrong. None if the count is right at every detent.
    pub counterexample: Option<Counterexample>,
    /// The most clicks that the count can be out at a detent. None if there is no limit.
    pub worst_error: Option<u32>,
    /// What was taken for granted, a sentence each.
    pub assumptions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The levels at the pins, the first being those at power-up.
    pub levels: Vec<Pins>,
    pub turned: i32,
    pub counted: i32,
    /// The same input as a run.
    pub link: Link,
}

/// Only the decoder's and the knob's settings matter. Decoders that use time are refused.
pub fn prove(settings: &Settings, assumptions: Assumptions) -> Result<Proof, Problem> {
    if settings.decoder.about().uses_time {
        return Err(Problem(format!(
            "{} depends on timing, and the search covers only decoders that use no time",
            settings.decoder.id()
        )));
    }
    let graph = Graph::explore(settings, assumptions);
    Ok(Proof {
        states: graph.states.len(),
        counterexample: graph.shortest_failure().map(|path| retell(settings, &path)),
        worst_error: graph.worst_error(),
        assumptions: spell_out(graph.knob, assumptions),
    })
}

impl Proof {
    /// The answer in a sentence.
    pub fn verdict(&self) -> String {
        match &self.counterexample {
            None => format!(
                "Right at every detent for every possible turn and bounce, in all {}.",
                several(self.states, "reachable state")
            ),
            Some(Counterexample { turned, counted, .. }) => format!(
                "It can go wrong: the knob ends at {} and the count at {}.",
                number(*turned),
                number(*counted)
            ),
        }
    }

    /// Whether errors add up, in a sentence.
    pub fn bound(&self) -> String {
        match self.worst_error {
            Some(0) => "The error at a detent is always 0.".into(),
            Some(clicks) => format!(
                "The error stays bounded: never more than {} at a detent.",
                several(clicks as usize, "click")
            ),
            None => "The error is not bounded: it can grow without end.".into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct State {
    decoder: AnyDecoder,
    pins: Pins,
    /// The way the shaft last moved. Kept only while a state may still be missed.
    heading: Option<Direction>,
    may_miss: bool,
}

#[derive(Clone, Copy, Debug)]
enum Input {
    /// So many edges at once, clockwise if positive.
    Turn(i8),
    Glitch(Pin),
}

#[derive(Clone, Copy, Debug)]
struct Arc {
    input: Input,
    to: usize,
    counted: i8,
    /// How far the count gains on the shaft, in edges.
    drift: i32,
}

struct Graph {
    knob: Knob,
    /// The first is the one at power-up.
    states: Vec<State>,
    arcs: Vec<Vec<Arc>>,
}

impl State {
    fn inputs(self, glitches: bool) -> impl Iterator<Item = Input> {
        let jump = self.heading.map(|heading| Input::Turn(2 * heading.delta()));
        let glitches = Pin::BOTH.into_iter().filter(move |_| glitches).map(Input::Glitch);
        [Cw, Ccw].map(|way| Input::Turn(way.delta())).into_iter().chain(jump).chain(glitches)
    }

    /// Takes an input, and gives the step that it led to.
    fn take(&mut self, input: Input) -> i8 {
        let (before, wake) = (self.pins, self.decoder.wake());
        let woken = match input {
            Input::Turn(edges) => {
                self.pins = moved(before, edges);
                self.may_miss &= edges.abs() == 1;
                self.heading = self.may_miss.then_some(Direction::of(edges));
                wake.fires(before, self.pins)
            }
            Input::Glitch(pin) => {
                let spike = pin.flipped(before);
                wake.fires(before, spike) || wake.fires(spike, before)
            }
        };
        if woken { self.decoder.update(self.pins).delta() } else { 0 }
    }
}

impl Graph {
    fn explore(settings: &Settings, assumptions: Assumptions) -> Self {
        let knob = settings.knob(None);
        let decoder = AnyDecoder::new(settings.decoder, &settings.config(knob), knob.rest);
        let first =
            State { decoder, pins: knob.rest, heading: None, may_miss: assumptions.missed_state };
        let mut graph = Self { knob, states: vec![first], arcs: Vec::new() };
        let mut places = HashMap::from([(first, 0)]);
        while let Some(&state) = graph.states.get(graph.arcs.len()) {
            let follow = |input| {
                let mut next = state;
                let counted = next.take(input);
                let to = *places.entry(next).or_insert_with(|| {
                    graph.states.push(next);
                    graph.states.len() - 1
                });
                let turned = if let Input::Turn(edges) = input { edges } else { 0 };
                Arc { input, to, counted, drift: i32::from(counted * knob.edges() - turned) }
            };
            let arcs = state.inputs(assumptions.glitches).map(follow).collect();
            graph.arcs.push(arcs);
        }
        graph
    }

    fn at_detent(&self, state: usize) -> bool {
        self.knob.rests_at(self.states[state].pins)
    }

    /// Ends either way: a decoder that is never wrong has one error for each of its states.
    fn shortest_failure(&self) -> Option<Vec<Arc>> {
        let mut seen = HashSet::from([(0, 0)]);
        let mut queue = VecDeque::from([(0, 0, Vec::new())]);
        while let Some((state, error, path)) = queue.pop_front() {
            if error != 0 && self.at_detent(state) {
                return Some(path);
            }
            for &arc in &self.arcs[state] {
                if seen.insert((arc.to, error + arc.drift)) {
                    queue.push_back((arc.to, error + arc.drift, [&path[..], &[arc]].concat()));
                }
            }
        }
        None
    }

    fn worst_error(&self) -> Option<u32> {
        let edges = self.furthest(1)?.max(self.furthest(-1)?);
        Some((edges / i32::from(self.knob.edges())).unsigned_abs())
    }

    /// The largest error of one sign at a detent, by Bellman-Ford. None if some loop adds to it.
    fn furthest(&self, sign: i32) -> Option<i32> {
        let mut errors = vec![None; self.states.len()];
        errors[0] = Some(0);
        for _ in 0..=self.states.len() {
            let before = errors.clone();
            for (state, arcs) in self.arcs.iter().enumerate() {
                for arc in arcs {
                    let reached = errors[state].map(|error| error + sign * arc.drift);
                    errors[arc.to] = errors[arc.to].max(reached);
                }
            }
            if errors == before {
                let detents = (0..errors.len()).filter(|&state| self.at_detent(state));
                return detents.filter_map(|state| errors[state]).max();
            }
        }
        None
    }
}

fn moved(pins: Pins, edges: i8) -> Pins {
    (0..edges.abs()).fold(pins, |pins, _| pins.next(Direction::of(edges)))
}

fn retell(settings: &Settings, path: &[Arc]) -> Counterexample {
    let knob = settings.knob(None);
    let (mut levels, mut shaft) = (vec![knob.rest], vec![knob.rest]);
    let (mut injections, mut ticks, mut edges) = (Vec::new(), 0, 0);
    for arc in path {
        let pins = shaft[shaft.len() - 1];
        match arc.input {
            Input::Turn(by) => {
                shaft.push(moved(pins, by));
                levels.push(moved(pins, by));
                ticks += usize::from(by.unsigned_abs());
                edges += i32::from(by);
            }
            Input::Glitch(pin) => {
                levels.extend([pin.flipped(pins), pins]);
                let offset = (injections.len() as i64 + 1) * MILLISECOND;
                injections.push(Injection { kind: Disturbance::Spike, pin, tick: ticks, offset });
            }
        }
    }
    let mut replayed = settings.without_faults();
    if !injections.is_empty() {
        replayed.latency = 2 * replayed.spike;
    }
    Counterexample {
        levels,
        turned: edges / i32::from(knob.edges()),
        counted: path.iter().map(|arc| i32::from(arc.counted)).sum(),
        link: Link { settings: replayed, motion: Motion { injections, ..Motion::levels(&shaft) } },
    }
}

fn spell_out(knob: Knob, assumptions: Assumptions) -> Vec<String> {
    let edges = several(knob.edges() as usize, "edge");
    let seen = if assumptions.missed_state {
        "The chip reads every state at once, except one that the knob passes without turning back."
    } else {
        "The chip reads every state at once, and misses none."
    };
    let resting = if assumptions.glitches {
        "Between edges, a pin may glitch, even too briefly to be read."
    } else {
        "No wake-up comes without a change that the chip can read."
    };
    vec![
        format!("The knob makes {edges} a click and rests at {} at power-up.", knob.rest),
        "It may turn back anywhere, and a pin may bounce any number of times.".into(),
        "One pin has settled before the other moves.".into(),
        seen.into(),
        resting.into(),
    ]
}
