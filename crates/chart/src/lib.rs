//! The timing chart: a run and a viewport in, SVG out. Also the cutaway and the readouts.
//!
//! Drawing looks up only what the viewport shows and merges what is too close to tell apart,
//! so its cost follows the chart's width and not the run's length.

mod axis;
mod cutaway;
mod layout;
mod readouts;
mod rows;
mod scale;
mod search;
mod svg;

use knoblab_signal::Nanos;
use knoblab_sim::Run;
use knoblab_sim::trace::COLUMN_SLOTS;

pub use axis::{Axis, Viewport};
pub use cutaway::cutaway;
use layout::Layout;
pub use layout::Rows;
pub use readouts::{count, volume};
use scale::Scale;
pub use svg::{Picture, Shape};

const STYLE: &str = include_str!("chart.css");

/// Everything that decides one picture. Sizes are in pixels.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Chart<'a> {
    pub run: &'a Run,
    pub viewport: Viewport,
    pub width: i32,
    /// Rows stretch to fill this, but never shrink below what is legible. 0 leaves it to the chart.
    pub height: i32,
    pub rows: Rows,
    pub playhead: Option<Nanos>,
    /// What follows the playhead is left out, rather than dimmed.
    pub hide_future: bool,
    /// The cursor that the playhead is measured from.
    pub cursor: Option<Nanos>,
    /// The span whose finding is picked out and tied to its cause.
    pub focus: Option<usize>,
    /// The same signal under other decoders, a row each.
    rivals: &'a [Run],
}

impl<'a> Chart<'a> {
    /// The whole run on the steps axis, as wide as it needs up to a slide's worth.
    pub fn new(run: &'a Run) -> Self {
        let columns = Axis::Steps.length(run.trace()) / f64::from(COLUMN_SLOTS);
        let mut chart = Self {
            run,
            viewport: Viewport::default(),
            width: (140.0 + 64.0 * columns).clamp(720.0, 2400.0) as i32,
            height: 0,
            rows: Rows::ALL,
            playhead: None,
            hide_future: false,
            cursor: None,
            focus: run.findings().last().map(|finding| finding.span),
            rivals: &[],
        };
        chart.viewport = Viewport::whole(run.trace(), Axis::Steps, chart.plot_width());
        chart
    }

    /// Puts a row for each of `rivals` in place of the run's own decoder.
    pub fn show_rivals(&mut self, rivals: &'a [Run]) {
        (self.rivals, self.rows) = (rivals, Rows { turned: true, ..Rows::default() });
    }

    /// The width of the row names, left of the plot.
    pub fn gutter(&self) -> i32 {
        match (self.is_narrow(), self.rivals.is_empty()) {
            (true, true) => 66,
            (true, false) => 118,
            (false, true) => 124,
            (false, false) => 192,
        }
    }

    pub fn plot_width(&self) -> f64 {
        f64::from((self.width - self.gutter() - 6).max(1))
    }

    /// The time at `x` pixels from the left, drawn to an event if one is near.
    pub fn time_at(&self, x: f64) -> Nanos {
        const REACH: i32 = 9;
        let (scale, trace) = (Scale::new(self), self.run.trace());
        let x = x as i32 + scale.shift;
        let time = scale.time(x);
        let events = [trace.moments[trace.moment_at(time)].time, trace.next_moment(time)];
        let distance = |&event: &Nanos| (scale.x(event) - x).abs();
        events
            .into_iter()
            .filter(|event| distance(event) <= REACH)
            .min_by_key(distance)
            .unwrap_or(time)
    }

    pub fn least_height(&self) -> i32 {
        Layout::new(&Self { height: 1, ..*self }).height
    }

    pub fn picture(&self) -> Picture {
        rows::draw(self)
    }

    /// An `<svg>` for a page that has `chart.css`.
    pub fn svg(&self) -> String {
        self.draw("aria-hidden=\"true\"", "")
    }

    /// A file that needs nothing else, in the light colours.
    pub fn standalone(&self) -> String {
        let own = self.run.settings().decoder.about().title;
        let decoder = if self.rivals.is_empty() { own } else { "every decoder" };
        let head =
            format!("<title>Timing chart: {decoder}</title><style>{}</style>", plain_style());
        self.draw("xmlns=\"http://www.w3.org/2000/svg\"", &head)
    }

    fn is_narrow(&self) -> bool {
        self.width < 560
    }

    fn draw(&self, attributes: &str, head: &str) -> String {
        let picture = self.picture();
        let (width, height, content) = (picture.width, picture.height, picture.markup());
        format!(
            "<svg class=\"chart\" {attributes} width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">{head}{content}</svg>"
        )
    }
}

/// The style with each `var(--name, colour)` replaced by its colour: slide programs know no variables.
fn plain_style() -> String {
    let mut parts = STYLE.split("var(--");
    let mut style = parts.next().unwrap_or_default().to_string();
    for part in parts {
        style += &part.split_once(", ").map_or(part, |(_, rest)| rest).replacen(')', "", 1);
    }
    style
}
