//! A small picture of the player that keeps up with a drag.

use knoblab_chart::Picture;
use yew::prelude::*;

use super::canvas::Canvas;
use crate::player::{Handle, Player, use_painter};

#[derive(Properties)]
pub struct Props {
    pub player: Handle,
    pub class: &'static str,
    /// What it shows, for a screen reader.
    pub label: String,
    pub draw: fn(&Player) -> Picture,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.player == other.player
    }
}

#[component]
pub fn Figure(&Props { ref player, class, ref label, draw }: &Props) -> Html {
    let (node, canvas) = (use_node_ref(), use_mut_ref(|| None));
    use_painter(player, {
        let (node, store) = (node.clone(), player.store());
        move || {
            let (state, mut canvas) = (store.get(), canvas.borrow_mut());
            if canvas.is_none() {
                *canvas = Canvas::inside(&node.cast()?, "figure");
            }
            canvas.as_mut()?.show(draw(&state), &state).ok()
        }
    });
    html! { <div ref={node} {class} role="img" aria-label={label.clone()} /> }
}
