//! The few SVG elements that the chart is made of, at whole pixels.

use std::fmt::{self, Display, Write};

/// About the width of a character at the chart's font size.
pub(crate) const LETTER: i32 = 8;

/// One element. From one picture to the next, a view can keep those whose `markup` is the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// All of it, but for a path's outline.
    pub markup: String,
    pub outline: Option<String>,
}

impl Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.outline {
            Some(outline) => write!(f, "{} d=\"{outline}\"/>", self.markup.trim_end_matches("/>")),
            None => f.write_str(&self.markup),
        }
    }
}

#[derive(Default)]
pub(crate) struct Svg(pub Vec<Shape>);

/// Many shapes of one style as a single element, which a browser draws far faster.
#[derive(Default)]
pub(crate) struct Path(String);

// Writing to a string cannot fail.
macro_rules! put {
    ($into:expr, $($format:tt)*) => {{
        let _ = write!($into, $($format)*);
    }};
}

impl Svg {
    /// Added even if empty, so that a chart's paths keep their places.
    pub fn path(&mut self, class: &str, path: &Path) {
        self.0.push(Shape {
            markup: ["<path class=\"", class, "\"/>"].concat(),
            outline: Some(path.0.clone()),
        });
    }

    pub fn rect(
        &mut self,
        class: &str,
        (left, right): (i32, i32),
        (top, bottom): (i32, i32),
        radius: i32,
    ) {
        let (width, height) = (right - left, bottom - top);
        if width > 0 {
            self.add(format!("<rect class=\"{class}\" x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\"/>"
            ));
        }
    }

    /// Text whose middle is at height `y`.
    pub fn text(&mut self, class: &str, x: i32, y: i32, text: impl Display) {
        let mut text = text.to_string();
        if text.contains(['&', '<']) {
            text = text.replace('&', "&amp;").replace('<', "&lt;");
        }
        self.add(format!("<text class=\"{class}\" x=\"{x}\" y=\"{}\">{text}</text>", y + 5));
    }

    /// Text on a rounded plate. The plate has `class`, and the text `on-` and `class`.
    pub fn pill(&mut self, class: &str, x: i32, y: i32, text: &str) {
        let half = pill_width(text) / 2;
        self.rect(class, (x - half, x + half), (y - 10, y + 10), 10);
        self.text(&format!("on-{class}"), x, y, text);
    }

    fn add(&mut self, markup: String) {
        self.0.push(Shape { markup, outline: None });
    }
}

pub(crate) fn pill_width(text: &str) -> i32 {
    (LETTER - 1) * text.chars().count() as i32 + 16
}

impl Path {
    pub fn move_to(&mut self, x: i32, y: i32) -> &mut Self {
        put!(self.0, "M{x} {y}");
        self
    }

    pub fn line_to(&mut self, x: i32, y: i32) -> &mut Self {
        put!(self.0, "L{x} {y}");
        self
    }

    pub fn across(&mut self, x: i32) -> &mut Self {
        put!(self.0, "H{x}");
        self
    }

    pub fn upright(&mut self, y: i32) -> &mut Self {
        put!(self.0, "V{y}");
        self
    }

    pub fn rect(&mut self, (left, right): (i32, i32), (top, bottom): (i32, i32)) {
        put!(self.0, "M{left} {top}H{right}V{bottom}H{left}z");
    }

    /// Points up if `size` is positive, and down if not.
    pub fn triangle(&mut self, x: i32, y: i32, size: i32) {
        put!(self.0, "M{x} {}l{size} {}h{}z", y - size, 2 * size, -2 * size);
    }

    pub fn circle(&mut self, x: i32, y: i32, radius: i32) {
        put!(self.0, "M{x} {}a{radius} {radius} 0 1 0 .01 0z", y - radius);
    }

    pub fn cross(&mut self, x: i32, y: i32, size: i32) {
        self.move_to(x - size, y - size).line_to(x + size, y + size);
        self.move_to(x + size, y - size).line_to(x - size, y + size);
    }

    /// A round arrow, clockwise if `way` is +1 and counter-clockwise if −1.
    pub fn turn(&mut self, x: i32, y: i32, way: i32) {
        let sweep = i32::from(way > 0);
        put!(self.0, "M{} {}a5.5 5.5 0 1 {sweep} 0 -6m0 -4v4h{}", x + 5 * way, y + 3, -4 * way);
    }
}
