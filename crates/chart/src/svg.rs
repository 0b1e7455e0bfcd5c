//! The few SVG elements that the pictures are made of, at whole pixels.
//!
//! The page's `painter.js` reads this markup too: it knows `path`, `rect` and `text`, and takes
//! their attributes in the order written here.

use std::fmt::{self, Display};

/// About the width of a character at the chart's font size.
pub(crate) const LETTER: i32 = 8;

/// One element. From one picture to the next, a view can keep those whose `markup` is the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// All of it, but for a path's outline.
    pub markup: String,
    pub outline: Option<String>,
}

impl Shape {
    fn write(&self, into: &mut String) {
        match &self.outline {
            Some(outline) => {
                into.extend([&self.markup[..self.markup.len() - 2], " d=\"", outline, "\"/>"]);
            }
            None => into.push_str(&self.markup),
        }
    }
}

impl Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut markup = String::new();
        self.write(&mut markup);
        f.write_str(&markup)
    }
}

/// A picture in pieces, for a view that redraws only what has changed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Picture {
    pub width: i32,
    pub height: i32,
    /// How far left the plot is moved.
    pub shift: i32,
    pub plot: Vec<Shape>,
    /// Drawn over the plot, and not moved.
    pub names: Vec<Shape>,
}

impl Picture {
    /// The content of its `<svg>`, on paper.
    pub fn markup(&self) -> String {
        let mut markup = String::with_capacity(16_000);
        put(
            &mut markup,
            r#"<rect class="paper" x="0" y="0" width="%" height="%" rx="0"/><g transform="translate(-%)">"#,
            &[self.width, self.height, self.shift],
        );
        self.plot.iter().for_each(|shape| shape.write(&mut markup));
        markup.push_str("</g>");
        self.names.iter().for_each(|shape| shape.write(&mut markup));
        markup
    }
}

#[derive(Default)]
pub(crate) struct Svg(pub Vec<Shape>);

/// Many shapes of one style as a single element, which a browser draws far faster.
#[derive(Default)]
pub(crate) struct Path(String);

/// Adds `template` with one of `numbers` for each `%`. A frame has hundreds, and `write!` is slow.
fn put(into: &mut String, template: &str, numbers: &[i32]) {
    let (mut numbers, mut from) = (numbers.iter(), 0);
    for (at, &byte) in template.as_bytes().iter().enumerate() {
        if byte == b'%' {
            into.push_str(&template[from..at]);
            into.push_str(
                itoa::Buffer::new().format(*numbers.next().expect("a number for each %")),
            );
            from = at + 1;
        }
    }
    into.push_str(&template[from..]);
}

fn open(tag: &str, class: &str) -> String {
    let mut markup = String::with_capacity(96);
    markup.extend(["<", tag, " class=\"", class, "\""]);
    markup
}

impl Svg {
    /// A picture in which nothing scrolls.
    pub fn into_still(self, width: i32, height: i32) -> Picture {
        Picture { width, height, shift: 0, plot: Vec::new(), names: self.0 }
    }

    /// Added even if empty, so that a picture's paths keep their places.
    pub fn path(&mut self, class: &str, path: Path) {
        self.0.push(Shape { markup: open("path", class) + "/>", outline: Some(path.0) });
    }

    pub fn rect(
        &mut self,
        class: &str,
        (left, right): (i32, i32),
        (top, bottom): (i32, i32),
        radius: i32,
    ) {
        if right > left {
            let mut markup = open("rect", class);
            let numbers = [left, top, right - left, bottom - top, radius];
            put(&mut markup, r#" x="%" y="%" width="%" height="%" rx="%"/>"#, &numbers);
            self.0.push(Shape { markup, outline: None });
        }
    }

    pub fn disc(&mut self, class: &str, x: i32, y: i32, radius: i32) {
        self.rect(class, (x - radius, x + radius), (y - radius, y + radius), radius);
    }

    /// Text whose middle is at height `y`.
    pub fn text(&mut self, class: &str, x: i32, y: i32, text: &str) {
        let mut markup = open("text", class);
        put(&mut markup, r#" x="%" y="%">"#, &[x, y + 5]);
        if text.bytes().any(|byte| byte == b'&' || byte == b'<') {
            markup += &text.replace('&', "&amp;").replace('<', "&lt;");
        } else {
            markup += text;
        }
        self.0.push(Shape { markup: markup + "</text>", outline: None });
    }

    /// Text on a rounded plate. The plate has `class`, and the text `on-` and `class`.
    pub fn pill(&mut self, class: &str, x: i32, y: i32, text: &str) {
        let half = pill_width(text) / 2;
        self.rect(class, (x - half, x + half), (y - 10, y + 10), 10);
        self.text(&["on-", class].concat(), x, y, text);
    }
}

pub(crate) fn pill_width(text: &str) -> i32 {
    let letter_width = |letter| if letter == 'w' { 2 * LETTER } else { LETTER - 1 };
    text.chars().map(letter_width).sum::<i32>() + 16
}

impl From<&str> for Path {
    fn from(outline: &str) -> Self {
        Self(outline.into())
    }
}

impl Path {
    pub fn move_to(&mut self, x: i32, y: i32) -> &mut Self {
        self.put("M% %", &[x, y])
    }

    pub fn line_to(&mut self, x: i32, y: i32) -> &mut Self {
        self.put("L% %", &[x, y])
    }

    pub fn across(&mut self, x: i32) -> &mut Self {
        self.put("H%", &[x])
    }

    pub fn upright(&mut self, y: i32) -> &mut Self {
        self.put("V%", &[y])
    }

    pub fn rect(&mut self, (left, right): (i32, i32), (top, bottom): (i32, i32)) {
        self.put("M% %H%V%H%z", &[left, top, right, bottom, left]);
    }

    /// Points up if `size` is positive, and down if not.
    pub fn triangle(&mut self, x: i32, y: i32, size: i32) {
        self.put("M% %l% %h%z", &[x, y - size, size, 2 * size, -2 * size]);
    }

    pub fn circle(&mut self, x: i32, y: i32, radius: i32) {
        self.put("M% %a% % 0 1 0 .01 0z", &[x, y - radius, radius, radius]);
    }

    pub fn cross(&mut self, x: i32, y: i32, size: i32) {
        self.move_to(x - size, y - size).line_to(x + size, y + size);
        self.move_to(x + size, y - size).line_to(x - size, y + size);
    }

    /// A round arrow, clockwise if `way` is +1 and counter-clockwise if −1.
    pub fn turn(&mut self, x: i32, y: i32, way: i32) {
        let numbers = [x + 5 * way, y + 3, i32::from(way > 0), -4 * way];
        self.put("M% %a5.5 5.5 0 1 % 0 -6m0 -4v4h%", &numbers);
    }

    fn put(&mut self, template: &str, numbers: &[i32]) -> &mut Self {
        if self.0.is_empty() {
            self.0.reserve(500);
        }
        put(&mut self.0, template, numbers);
        self
    }
}
