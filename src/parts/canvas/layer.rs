//! Keeps an SVG group in step with a list of shapes, touching only the elements that have changed.
//!
//! Laying out text is most of what a chart costs, and in a scrolling chart nearly all of it stays.

use std::collections::VecDeque;

use knoblab_chart::Shape;
use wasm_bindgen::JsValue;
use web_sys::Element;

/// How many old shapes may have gone before one that stays.
const LOOK_AHEAD: usize = 24;

pub struct Layer {
    pub group: Element,
    shown: VecDeque<(Shape, Element)>,
}

impl Layer {
    pub fn new(group: Element) -> Self {
        Self { group, shown: VecDeque::new() }
    }

    pub fn show(&mut self, shapes: Vec<Shape>) -> Result<(), JsValue> {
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
