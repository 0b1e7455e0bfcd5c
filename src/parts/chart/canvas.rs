//! Puts a chart's picture into the page, touching only the elements that have changed.
//!
//! Laying out text is most of what a chart costs, and in a scrolling chart nearly all of it stays.

use std::collections::VecDeque;

use knoblab_chart::{Picture, Shape};
use wasm_bindgen::JsValue;
use web_sys::Element;

/// How many old shapes may have gone before one that stays.
const LOOK_AHEAD: usize = 24;

pub struct Canvas {
    /// The box that the chart fills.
    frame: Element,
    svg: Element,
    plot: Layer,
    names: Layer,
    /// Width, height and least height.
    size: [i32; 3],
    shift: i32,
}

impl Canvas {
    pub fn inside(host: &Element) -> Option<Self> {
        host.set_inner_html(r#"<svg class="chart" aria-hidden="true"><g transform="translate(-0)"></g><g></g></svg>"#);
        let svg = host.first_element_child()?;
        let layer = |group| Layer { group, shown: VecDeque::new() };
        let (plot, names) = (layer(svg.first_element_child()?), layer(svg.last_element_child()?));
        Some(Self { frame: host.parent_element()?, svg, plot, names, size: [0; 3], shift: 0 })
    }

    pub fn show(&mut self, picture: Picture, least_height: i32) -> Result<(), JsValue> {
        let Picture { width, height, shift, plot, names, .. } = picture;
        if std::mem::replace(&mut self.size, [width, height, least_height]) != self.size {
            self.svg.set_attribute("viewBox", &format!("0 0 {width} {height}"))?;
            self.frame.set_attribute("style", &format!("--least:{least_height}"))?;
        }
        if std::mem::replace(&mut self.shift, shift) != shift {
            self.plot.group.set_attribute("transform", &format!("translate(-{shift})"))?;
        }
        self.plot.show(plot)?;
        self.names.show(names)
    }
}

struct Layer {
    group: Element,
    shown: VecDeque<(Shape, Element)>,
}

impl Layer {
    fn show(&mut self, shapes: Vec<Shape>) -> Result<(), JsValue> {
        let mut old = std::mem::take(&mut self.shown);
        let mut new = Vec::new();
        for shape in shapes {
            let Some(place) =
                old.iter().take(LOOK_AHEAD).position(|(other, _)| other.markup == shape.markup)
            else {
                new.push(shape);
                continue;
            };
            old.drain(..place).for_each(|(_, gone)| gone.remove());
            self.insert(&mut new)?;
            let Some((before, element)) = old.pop_front() else { continue };
            if let Some(outline) = shape.outline.as_ref().filter(|_| shape != before) {
                element.set_attribute("d", outline)?;
            }
            self.shown.push_back((shape, element));
        }
        old.into_iter().for_each(|(_, gone)| gone.remove());
        self.insert(&mut new)
    }

    /// Adds `shapes` after the last one shown, in one piece of markup.
    fn insert(&mut self, shapes: &mut Vec<Shape>) -> Result<(), JsValue> {
        if shapes.is_empty() {
            return Ok(());
        }
        let markup: String = shapes.iter().map(Shape::to_string).collect();
        match self.shown.back() {
            Some((_, last)) => last.insert_adjacent_html("afterend", &markup)?,
            None => self.group.insert_adjacent_html("afterbegin", &markup)?,
        }
        for shape in shapes.drain(..) {
            let last = self.shown.back().map(|(_, last)| last);
            let element = last
                .map_or_else(|| self.group.first_element_child(), Element::next_element_sibling);
            self.shown.push_back((shape, element.ok_or(JsValue::NULL)?));
        }
        Ok(())
    }
}
