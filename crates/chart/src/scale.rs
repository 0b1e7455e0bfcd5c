//! Times to pixels, and which of a trace's items are worth drawing.

use knoblab_signal::Nanos;
use knoblab_sim::trace::Moment;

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
        let mut scale = Self { moments: all, viewport, shift, origin, left, right, from: 0, to: 0 };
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
        let position = self.viewport.axis.position_among(self.moments, time);
        let x = (position - self.origin) / self.viewport.per_pixel;
        (x.round() as i32).clamp(self.left - 2 * MARGIN, self.right + 2 * MARGIN)
    }

    pub fn time(&self, x: i32) -> Nanos {
        self.viewport.axis.time_among(self.moments, self.position(x))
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
        std::iter::from_fn(move || {
            let x = self.x(time_of(items.get(index)?));
            let (rest, until) = (&items[index..], self.time(x + gap));
            let count = rest.partition_point(|item| time_of(item) < until).max(1);
            index += count;
            Some(Cluster { x, index: index - count, items: &rest[..count] })
        })
    }
}
