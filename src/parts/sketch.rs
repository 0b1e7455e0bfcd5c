//! Decides when an `<svg>` is covered by a canvas that a worker paints. See `static/sketch.js`.

use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::player::{Playback, Player};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = Sketch)]
    type Overlay;

    #[wasm_bindgen(constructor, catch, js_class = "Sketch")]
    fn new(svg: &Element) -> Result<Overlay, JsValue>;

    #[wasm_bindgen(method)]
    fn show(overlay: &Overlay, markup: &[u8]);

    #[wasm_bindgen(method, getter, js_name = isShown)]
    fn is_shown(overlay: &Overlay) -> bool;

    #[wasm_bindgen(method)]
    fn close(overlay: &Overlay);
}

/// Begins when a picture changes within a rush, and ends when hand and view have come to rest.
#[derive(Default)]
pub struct Sketch {
    overlay: Option<Overlay>,
    /// The last picture of this rush.
    markup: Option<String>,
}

impl Sketch {
    /// Answers whether `svg` may be left as it is. Whenever the hand rests it must catch up.
    pub fn stands_in(
        &mut self,
        svg: &Element,
        player: &Player,
        markup: impl FnOnce() -> String,
    ) -> bool {
        let is_catching_up = player.camera.is_gliding() && player.playback == Playback::Paused;
        let is_fleeting = player.rush.is_on() || is_catching_up;
        if !(player.rush.is_on() || self.overlay.is_some() && (is_fleeting || player.held)) {
            *self = Self::default();
            return false;
        }
        let markup = markup();
        if self.markup.as_ref().is_some_and(|last| *last != markup) {
            self.overlay = self.overlay.take().or_else(|| Overlay::new(svg).ok());
            self.overlay.iter().for_each(|overlay| overlay.show(markup.as_bytes()));
        }
        self.markup = Some(markup);
        is_fleeting && self.overlay.as_ref().is_some_and(Overlay::is_shown)
    }
}

impl Drop for Sketch {
    fn drop(&mut self) {
        self.overlay.iter().for_each(Overlay::close);
    }
}
