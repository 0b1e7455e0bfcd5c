//! Time: the ruler, folded pauses, the playhead and the measurement.

use knoblab_signal::Nanos;
use knoblab_signal::time::{MICROSECOND, MILLISECOND, SECOND, decimal, readable};
use knoblab_sim::Pin;
use knoblab_sim::trace::{FOLD_AFTER, FOLDED};

use super::Painter;
use crate::layout::Band;
use crate::svg::{Path, pill_width};

/// The least pixels between the ruler's labels.
const LABEL_ROOM: i32 = 84;
/// A recording that starts later than this carries a date, and is ruled from its own start.
const DATED: Nanos = 1_000_000 * SECOND;

impl Painter<'_> {
    pub(super) fn ruler(&mut self, band: Band) {
        let scale = self.scale;
        let zero = if self.trace.start() > DATED { self.trace.start() } else { 0 };
        let step = round_up(scale.viewport.per_pixel * f64::from(LABEL_ROOM + 6));
        let (unit, size) = match (scale.from - zero).abs().max((scale.to - zero).abs()) {
            ..MILLISECOND => ("µs", MICROSECOND),
            MILLISECOND..SECOND => ("ms", MILLISECOND),
            _ => ("s", SECOND),
        };
        let next_after = |time: Nanos| time + (zero - time).rem_euclid(step);
        let (mut ticks, mut time) = (Path::default(), next_after(scale.time(scale.left)));
        while time <= scale.to {
            let x = scale.x(time);
            ticks.move_to(x, band.top).upright(band.top + 14);
            let label = format!("{} {unit}", decimal(time - zero, size));
            if x + pill_width(&label) - 8 <= scale.right {
                self.svg.text("faint after", x + 3, band.middle(), &label);
            }
            if scale.time(x + LABEL_ROOM) >= scale.to {
                break;
            }
            time = next_after(scale.time(x + LABEL_ROOM).max(time + 1));
        }
        self.svg.path("rule", ticks);
        self.folds();
    }

    fn folds(&mut self) {
        let (scale, body) = (self.scale, self.layout.body);
        let pixels = (FOLDED as f64 / scale.viewport.per_pixel) as i32;
        if pixels < 12 {
            return;
        }
        let (mut breaks, mut last) = (Path::default(), None);
        for x in (scale.left..scale.right).step_by(pixels as usize - 2) {
            let from = self.trace.moments[self.trace.moment_at(scale.time(x))].time;
            let pause = self.trace.next_moment(from) - from;
            if pause > FOLD_AFTER && last.replace(from) != Some(from) {
                let middle = scale.x(from + pause / 2).clamp(scale.left, scale.right);
                breaks.move_to(middle - 2, body.top).upright(body.bottom);
                breaks.move_to(middle + 2, body.top).upright(body.bottom);
                let label = format!("{} pause", readable(pause));
                if pill_width(&label) <= pixels + 20 {
                    self.svg.text("faint", middle, self.layout.input(Pin::A).middle(), &label);
                }
            }
        }
        self.svg.path("guide", breaks);
    }

    pub(super) fn dim_future(&mut self) {
        let future = self.chart.playhead.filter(|&time| {
            !self.chart.hide_future && self.chart.cursor.is_none() && time < self.trace.end()
        });
        if let Some(playhead) = future {
            // A little to the right, so that the marks of the present moment stay whole.
            let (left, body) = (self.scale.x(playhead) + 22, self.layout.body);
            self.svg.rect("future", (left, self.scale.right), (body.top, body.bottom), 0);
        }
    }

    pub(super) fn cursors(&mut self) {
        let (scale, body) = (self.scale, self.layout.body);
        let Some(playhead) = self.chart.playhead else { return };
        let (mut lines, mut heads) = (Path::default(), Path::default());
        for x in [Some(playhead), self.chart.cursor].into_iter().flatten().map(|time| scale.x(time))
        {
            if (scale.left..=scale.right).contains(&x) {
                lines.move_to(x, 4).upright(body.top + 4);
                heads.triangle(x, 5, -5);
            }
        }
        self.svg.path("ink-line", lines);
        self.svg.path("ink", heads);
        if let Some(cursor) = self.chart.cursor {
            let label = readable((playhead - cursor).abs());
            let [from, to] =
                [cursor, playhead].map(|time| scale.x(time).clamp(scale.left, scale.right));
            self.svg.rect(
                "measured",
                (from.min(to), from.max(to).max(from.min(to) + 1)),
                (body.top, body.bottom),
                0,
            );
            let half = pill_width(&label) / 2;
            let x = ((from + to) / 2).min(scale.right - half).max(scale.left + half);
            self.svg.pill("ink", x, body.top - 10, &label);
        }
    }
}

/// The next of 1, 2, 5, 10, 20 and so on.
fn round_up(least: f64) -> Nanos {
    let steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * Nanos::pow(10, power)));
    steps.into_iter().find(|&step| step as f64 >= least).unwrap_or(Nanos::MAX / 8)
}
