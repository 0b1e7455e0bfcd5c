//! The wires, and a filter's voltage.

use knoblab_decoder::ButtonEvent;
use knoblab_signal::{Line, Signal};
use knoblab_sim::Pin;

use super::Painter;
use crate::layout::Band;
use crate::svg::Path;

/// Edges closer than this many pixels are drawn as a solid block, so that no burst can vanish.
const FINEST: i32 = 3;

pub(super) fn class_of(pin: Pin) -> &'static str {
    if pin == Pin::A { "a" } else { "b" }
}

fn line_of(signal: &Signal, pin: Pin) -> &Line {
    if pin == Pin::A { &signal.a } else { &signal.b }
}

impl Painter<'_> {
    pub(super) fn contact(&mut self, band: Band, pin: Pin) {
        self.wire(band, line_of(&self.trace.contacts, pin), class_of(pin));
    }

    pub(super) fn filtered(&mut self, band: Band, pin: Pin) {
        let (scale, low, high) = (self.scale, band.level(false), band.level(true));
        let y = |voltage: f64| low + (voltage * f64::from(high - low)).round() as i32;
        let (mut limits, mut curve) = (Path::default(), Path::default());
        let (first, last) = (scale.x(scale.from), scale.x(scale.to));
        for threshold in <[f64; 2]>::from(self.run.settings().filter.thresholds()) {
            limits.move_to(first, y(threshold)).across(last);
        }
        let voltage_at = |x| self.run.voltage_at(pin, scale.time(x));
        curve.move_to(first, y(voltage_at(first)));
        for x in (first..=last).step_by(2) {
            curve.line_to(x, y(voltage_at(x)));
        }
        self.svg.path("guide", limits);
        self.wire(band, line_of(self.trace.input(), pin), class_of(pin));
        self.svg.path("ink-line", curve);
    }

    pub(super) fn button(&mut self, band: Band) {
        self.wire(band, &self.trace.contacts.button, "ink");
        for presses in self.scale.clusters(&self.trace.presses, 44, |press| press.0) {
            let word = match presses.items[0].1 {
                ButtonEvent::Press => "press",
                ButtonEvent::LongPress => "long",
                ButtonEvent::Release { .. } => "up",
            };
            self.svg.pill("tag", presses.x + 14, band.middle(), word);
        }
    }

    fn wire(&mut self, band: Band, line: &Line, class: &str) {
        let (mut wave, mut solid, scale) = (Path::default(), Path::default(), self.scale);
        let mut blocks: Vec<(i32, i32)> = Vec::new();
        wave.move_to(scale.x(scale.from), band.level(line.level_at(scale.from - 1)));
        for edges in scale.clusters(line.edges(), FINEST, |&time| time) {
            let y = band.level(line.level_after(edges.index + edges.items.len()));
            match (edges.items.len(), blocks.last_mut()) {
                (1, _) => drop(wave.across(edges.x).upright(y)),
                (_, Some(block)) if edges.x <= block.1 + FINEST => {
                    block.1 = edges.x + FINEST;
                    wave.move_to(block.1, y);
                }
                _ => {
                    blocks.push((edges.x - 1, edges.x + FINEST));
                    wave.across(edges.x).move_to(edges.x + FINEST, y);
                }
            }
        }
        wave.across(scale.x(scale.to));
        blocks
            .into_iter()
            .for_each(|block| solid.rect(block, (band.level(true) - 1, band.level(false) + 1)));
        self.svg.path(&["wire ", class, "-line"].concat(), wave);
        self.svg.path(class, solid);
    }
}
