//! A knob to turn, written apart from the crate's own idea of the ring of states.

use knoblab_decoder::{AnyDecoder, Config, Detent, Kind, Knob, Pins, Polled, Start};

const CLOCKWISE: [&str; 4] = ["00", "10", "11", "01"];
/// How long each state lasts: time enough for `delay` and `stable-samples`.
const STATE_US: u32 = 20_000;
const BOUNCE_US: u32 = 100;

pub fn pins(text: &str) -> Pins {
    Pins::new(text.starts_with('1'), text.ends_with('1'))
}

/// A decoder wired to a knob, woken at once by whatever it waits for.
pub struct Wired {
    pub polled: Polled<AnyDecoder>,
    /// Every step so far, as +1 or −1.
    pub steps: Vec<i32>,
    pub now_us: u32,
    levels: Pins,
    edges_per_click: usize,
}

impl Wired {
    pub fn new(decoder: &str, detent: &str, rest: &str) -> Self {
        Self::started(decoder, "pins", detent, rest)
    }

    pub fn started(decoder: &str, start: &str, detent: &str, rest: &str) -> Self {
        let (detent, edges_per_click) = match detent {
            "quarter" => (Detent::Quarter, 1),
            "half" => (Detent::Half, 2),
            "full" => (Detent::Full, 4),
            _ => panic!("no detent is called {detent}"),
        };
        let levels = pins(rest);
        let mut config = Config::new(Knob { detent, rest: levels });
        config.start = Start::ALL.into_iter().find(|known| known.id() == start).unwrap();
        let decoder = AnyDecoder::new(Kind::from_id(decoder).unwrap(), &config, levels);
        let polled = Polled::new(decoder, levels, 0);
        Self { polled, steps: Vec::new(), now_us: 0, levels, edges_per_click }
    }

    pub fn count(&self) -> i32 {
        self.steps.iter().sum()
    }

    /// Turns one click for each `R` or `L`, and gives the change of count for each.
    pub fn turn(&mut self, moves: &str, bounces: usize) -> Vec<i32> {
        let mut click = |way| {
            let before = self.count();
            for _ in 0..self.edges_per_click {
                self.edge(way == 'R', bounces);
            }
            self.count() - before
        };
        moves.chars().map(&mut click).collect()
    }

    /// Moves the shaft over one edge, where the contact falls back `bounces` times.
    pub fn edge(&mut self, clockwise: bool, bounces: usize) {
        let from = self.levels;
        let place = CLOCKWISE.iter().position(|state| pins(state) == from).unwrap();
        let to = pins(CLOCKWISE[(place + if clockwise { 1 } else { 3 }) % 4]);
        for _ in 0..bounces {
            self.hold(to, BOUNCE_US);
            self.hold(from, BOUNCE_US);
        }
        self.hold(to, STATE_US);
    }

    /// Shows the decoder these states, such as `"10 11"`, and gives the count.
    pub fn show(&mut self, states: &str) -> i32 {
        for state in states.split(' ') {
            self.hold(pins(state), STATE_US);
        }
        self.count()
    }

    pub fn hold(&mut self, levels: Pins, duration_us: u32) {
        let end_us = self.now_us + duration_us;
        self.levels = levels;
        self.poll();
        while let Some(deadline_us) = self.polled.deadline_us().filter(|&at| at < end_us) {
            self.now_us = deadline_us;
            self.poll();
        }
        self.now_us = end_us;
    }

    fn poll(&mut self) {
        let step = self.polled.poll(self.levels, self.now_us).and_then(|verdict| verdict.step());
        self.steps.extend(step.map(|direction| i32::from(direction.delta())));
    }
}
