//! Puts a picture into the page: as SVG, and while it rushes by as a sketch on top of that.

mod layer;

use knoblab_chart::Picture;
use wasm_bindgen::JsValue;
use web_sys::Element;

use super::sketch::Sketch;
use crate::player::Player;
use layer::Layer;

pub struct Canvas {
    svg: Element,
    plot: Layer,
    names: Layer,
    size: (i32, i32),
    shift: i32,
    sketch: Sketch,
}

impl Canvas {
    /// Fills `host` with an `<svg>` of `class`.
    pub fn inside(host: &Element, class: &str) -> Option<Self> {
        host.set_inner_html(&format!(
            r#"<svg class="{class}" aria-hidden="true"><g transform="translate(-0)"></g><g></g></svg>"#
        ));
        let svg = host.first_element_child()?;
        let (plot, names) =
            (Layer::new(svg.first_element_child()?), Layer::new(svg.last_element_child()?));
        Some(Self { svg, plot, names, size: (0, 0), shift: 0, sketch: Sketch::default() })
    }

    pub fn show(&mut self, picture: Picture, player: &Player) -> Result<(), JsValue> {
        let size @ (width, height) = (picture.width, picture.height);
        if std::mem::replace(&mut self.size, size) != size {
            self.svg.set_attribute("viewBox", &format!("0 0 {width} {height}"))?;
            self.sketch = Sketch::default();
        }
        if self.sketch.stands_in(&self.svg, player, || picture.markup()) {
            return Ok(());
        }
        if std::mem::replace(&mut self.shift, picture.shift) != picture.shift {
            self.plot.group.set_attribute("transform", &format!("translate(-{})", self.shift))?;
        }
        self.plot.show(picture.plot)?;
        self.names.show(picture.names)
    }
}
