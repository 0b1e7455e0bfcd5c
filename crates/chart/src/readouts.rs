//! Numbers that change with every click. Their styles are the page's.

use knoblab_decoder::ButtonEvent;
use knoblab_sim::story::number;
use knoblab_sim::{Reading, Settings};

use crate::Picture;
use crate::svg::{LETTER, Svg};

/// One count in large digits. It is at least two wide, so that it seldom changes its size.
pub fn count(value: i64, is_bad: bool) -> Picture {
    const DIGIT: i32 = 21;
    let (text, mut svg) = (value.to_string(), Svg::default());
    let width = DIGIT * text.len().max(2) as i32;
    svg.text(if is_bad { "digits bad" } else { "digits" }, width / 2, 22, &text);
    svg.into_still(width, 33)
}

/// The counter and the button, as a radio would show them.
pub fn volume(settings: &Settings, reading: &Reading) -> Picture {
    const WIDTH: i32 = 272;
    const BAR_LEFT: i32 = 58;
    let (mut svg, position) = (Svg::default(), number(reading.position));
    let button = match reading.last_press {
        Some(ButtonEvent::Press) => "pressed",
        Some(ButtonEvent::LongPress) => "long press",
        Some(ButtonEvent::Release { .. }) => "released",
        None => "",
    };
    let position_end = WIDTH - if button.is_empty() { 0 } else { 76 };
    let bar_right = position_end - (LETTER + 2) * position.chars().count().max(2) as i32 - 6;
    let above = |value: i32| i64::from(value) - i64::from(settings.min);
    let filled =
        i64::from(bar_right - BAR_LEFT) * above(reading.position) / above(settings.max).max(1);
    svg.text("label", 0, 10, "Volume");
    svg.rect("groove", (BAR_LEFT, bar_right), (7, 14), 3);
    svg.rect("filled", (BAR_LEFT, BAR_LEFT + filled as i32), (7, 14), 3);
    svg.text("position", position_end, 10, &position);
    svg.text("label press", WIDTH, 10, button);
    svg.into_still(WIDTH, 20)
}
