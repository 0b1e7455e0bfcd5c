//! The cutaway of the contacts on their tracks, and the ring of four states.

use knoblab_chart::cutaway;
use yew::prelude::*;

use super::canvas::Canvas;
use crate::player::{Handle, use_painter};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub player: Handle,
}

#[component]
pub fn Inside(Props { player }: &Props) -> Html {
    let (node, canvas) = (use_node_ref(), use_mut_ref(|| None));
    use_painter(player, {
        let (node, store) = (node.clone(), player.store());
        move || {
            let (state, mut canvas) = (store.get(), canvas.borrow_mut());
            if canvas.is_none() {
                *canvas = Canvas::inside(&node.cast()?, "cutaway");
            }
            canvas.as_mut()?.show(cutaway(state.run.trace().knob, &state.reading()), &state).ok()
        }
    });
    let pins = player.get().reading().pins;
    let contact =
        |level: bool| if level { "off the metal and reads 1" } else { "on metal and reads 0" };
    html! {
        <div ref={node} class="inside" role="img"
            aria-label={format!("Contact A is {}. Contact B is {}.", contact(pins.a), contact(pins.b))} />
    }
}
