//! The part of the knob that turns.

use knoblab_signal::time::decimal;
use web_sys::Element;

use crate::parts::sketch::Sketch;
use crate::player::Player;

pub const VIEW_BOX: &str = "0 0 200 200";
const SHAPES: &str = r#"<rect class="rim" x="16" y="16" width="168" height="168" rx="84"/>
<path class="knurl" d="M177 100A77 77 0 0 1 23 100A77 77 0 0 1 177 100"/>
<rect class="cap" x="32" y="32" width="136" height="136" rx="68"/>
<path class="pointer" d="M100 60v-22"/>"#;

pub struct Rotor {
    svg: Element,
    sketch: Sketch,
    /// The angle of the `<svg>`. None once a sketch has turned on without it.
    shown: Option<f64>,
    /// Whether the screen has been told to fade its text.
    outruns_text: bool,
}

impl Rotor {
    pub fn inside(svg: Element) -> Self {
        svg.set_inner_html(SHAPES);
        Self { svg, sketch: Sketch::default(), shown: None, outruns_text: false }
    }

    pub fn turn_to(&mut self, degrees: f64, player: &Player) -> Option<()> {
        let outruns_text = player.rush.has_stale_text();
        if std::mem::replace(&mut self.outruns_text, outruns_text) != outruns_text {
            self.svg
                .closest("main")
                .ok()??
                .toggle_attribute_with_force("data-outrun", outruns_text)
                .ok()?;
        }
        let angle = decimal((degrees * 10.0) as i64, 10);
        let markup = || ["<g transform=\"rotate(", &angle, " 100 100)\">", SHAPES, "</g>"].concat();
        if self.sketch.stands_in(&self.svg, player, markup) {
            self.shown = None;
            return Some(());
        }
        let transition = match self.shown.replace(degrees) {
            Some(shown) if shown == degrees => return Some(()),
            Some(_) => "",
            None => ";transition:none",
        };
        self.svg.set_attribute("style", &format!("rotate:{angle}deg{transition}")).ok()
    }
}
