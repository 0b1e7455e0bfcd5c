use yew::prelude::*;

use super::knob::turn_by_key;
use crate::browser::{is_free, use_listener};
use crate::player::{Action, Jump, Store};

/// Keys that work wherever the focus is, so that a clicker can step through a run.
#[hook]
pub fn use_keys(store: &Store) {
    let store = store.clone();
    let onkeydown = Callback::from(move |event: KeyboardEvent| {
        let action = match event.key().as_str() {
            _ if !is_free(&event, "input, select, textarea") => None,
            "PageUp" | "," => Some(Action::Jump(Jump::Back)),
            "PageDown" | "." => Some(Action::Jump(Jump::Forward)),
            " " if is_free(&event, "button, summary") => Some(Action::TogglePlay),
            "ArrowLeft" | "ArrowRight" if store.get().run.motion().is_some() => turn_by_key(&event),
            _ => None,
        };
        if let Some(action) = action {
            event.prevent_default();
            store.send(action);
        }
    });
    use_listener(None, "keydown", onkeydown);
}
