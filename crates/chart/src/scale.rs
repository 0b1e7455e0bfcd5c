//! Times to pixels, and which of a trace's items are worth drawing.

use std::cell::Cell;

use knoblab_signal::Nanos;
use knoblab_sim::trace::Moment;

use crate::search::partition_near;
use crate::{Chart, Viewport};

/// Things this far outside the plot are still drawn, so that a label slides out and does not blink.
const MARGIN: i32 = 48;

/// Pixels are counted from the last multiple of this, so that scrolling moves no shape but only
/// shifts them all, while the numbers stay small enough for a browser's single precision.
const PAGE: f64 = 65_536.0;

pub(crate) struct Scale<'a> {
    /// The moments in view, and one beyond on either side.
    pub moments: &'a [Moment],
    pub viewport: Viewport,
    /// How far left the plot must be moved to bring its part in view into place.
    pub shift: i32,
    /// The position at x = 0.
    origin: f64,
    /// The sides of the part in view.
    pub left: i32,
    pub right: i32,
    /// The first and last time to draw.
    pub from: Nanos,
    pub to: Nanos,
    /// Each pixel's time and how many moments it has passed, once a row has asked for it.
    pixels: Vec<Cell<Option<(Nanos, usize)>>>,
    /// How many moments the last thing asked about had passed. Rows go from left to right.
    passed: Cell<usize>,
}

/// Items in a row that lie too close to be drawn apart.
pub(crate) struct Cluster<'a, T> {
    /// Where the first lies.
    pub x: i32,
    /// The place of the first among all the items.
    pub index: usize,
    pub items: &'a [T],
}

impl<'a> Scale<'a> {
    pub fn new(chart: &Chart<'a>) -> Self {
        let (all, viewport) = (&chart.run.trace().moments, chart.viewport);
        let scrolled = (viewport.left / viewport.per_pixel).round();
        let (page, gutter) = ((scrolled / PAGE).floor() * PAGE, chart.gutter());
        let (shift, origin) =
            ((scrolled - page) as i32, (page - f64::from(gutter)) * viewport.per_pixel);
        let (left, right) = (gutter + shift, chart.width + shift);
        let (pixels, passed) =
            (vec![Cell::new(None); (right - left).max(0) as usize], Cell::new(0));
        let mut scale = Self {
            moments: all,
            viewport,
            shift,
            origin,
            left,
            right,
            from: 0,
            to: 0,
            pixels,
            passed,
        };
        let passed =
            |x| all.partition_point(|moment| viewport.axis.of(moment) <= scale.position(x));
        let (first, last) = (passed(scale.left - MARGIN), passed(scale.right + MARGIN));
        scale.moments = &all[first.saturating_sub(1)..(last + 1).min(all.len())];
        scale.from = scale.time(scale.left - MARGIN);
        scale.to = scale.time(scale.right + MARGIN);
        if let Some(playhead) = chart.playhead.filter(|_| chart.hide_future) {
            scale.to = scale.to.min(playhead);
        }
        scale
    }

    /// A time out of view is put just outside the plot.
    pub fn x(&self, time: Nanos) -> i32 {
        self.passed
            .set(partition_near(self.moments, self.passed.get(), |moment| moment.time <= time));
        let position = self.viewport.axis.position_among(self.moments, self.passed.get(), time);
        let x = (position - self.origin) / self.viewport.per_pixel;
        (x.round() as i32).clamp(self.left - 2 * MARGIN, self.right + 2 * MARGIN)
    }

    pub fn time(&self, x: i32) -> Nanos {
        let known = usize::try_from(x - self.left).ok().and_then(|at| self.pixels.get(at));
        let (time, passed) = known.and_then(Cell::get).unwrap_or_else(|| {
            let (axis, position) = (self.viewport.axis, self.position(x));
            let passed = self.moments.partition_point(|moment| axis.of(moment) <= position);
            (axis.time_among(self.moments, passed, position), passed)
        });
        known.inspect(|known| known.set(Some((time, passed))));
        self.passed.set(passed);
        time
    }

    pub fn position(&self, x: i32) -> f64 {
        self.origin + f64::from(x) * self.viewport.per_pixel
    }

    /// The items in view, which are in time order, in groups that begin at least `gap` pixels apart.
    pub fn clusters<'b, T>(
        &'b self,
        items: &'b [T],
        gap: i32,
        time_of: impl Fn(&T) -> Nanos + 'b,
    ) -> impl Iterator<Item = Cluster<'b, T>> + 'b {
        let mut index = items.partition_point(|item| time_of(item) < self.from);
        let items = &items[..items.partition_point(|item| time_of(item) <= self.to).max(index)];
        let mut count = 1;
        std::iter::from_fn(move || {
            let x = self.x(time_of(items.get(index)?));
            let (rest, until) = (&items[index..], self.time(x + gap));
            count = partition_near(rest, count, |item| time_of(item) < until).max(1);
            index += count;
            Some(Cluster { x, index: index - count, items: &rest[..count] })
        })
    }
}
