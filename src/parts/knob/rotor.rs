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
    fade: Option<Fade>,
}

impl Rotor {
    pub fn inside(svg: Element) -> Self {
        svg.set_inner_html(SHAPES);
        Self { svg, sketch: Sketch::default(), shown: None, fade: None }
    }

    pub fn turn_to(&mut self, degrees: f64, player: &Player) -> Option<()> {
        if player.rush.has_stale_text() != self.fade.is_some() {
            self.fade = self.fade.is_none().then(|| Fade::round(&self.svg)).flatten();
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

/// Has the screen fade its text for as long as this is kept.
struct Fade(Element);

impl Fade {
    const MARK: &str = "data-outrun";

    fn round(part: &Element) -> Option<Self> {
        let screen = part.closest("main").ok()??;
        screen.set_attribute(Self::MARK, "").ok().map(|()| Self(screen))
    }
}

impl Drop for Fade {
    fn drop(&mut self) {
        let _ = self.0.remove_attribute(Self::MARK);
    }
}
