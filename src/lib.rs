//! The Knob Lab page. It is built twice: `main.rs` without Your knob, and `bin/whole.rs` with it.

mod address;
mod app;
mod board;
mod browser;
mod compare;
mod deferred;
mod lab;
mod lessons;
mod parts;
mod player;
mod route;
mod saved_run;
mod your_knob;

use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::File;
use yew::{AppHandle, Renderer};

use app::{App, Handover, OwnKnob};

#[wasm_bindgen]
extern "C" {
    /// From `static/boot.js`, which still works when the wasm does not.
    #[wasm_bindgen(js_name = showFailure)]
    fn show_failure(details: &str);
}

pub fn start() {
    deferred::RUNNING.set(Some(mount(Handover::default())));
}

/// Starts the whole page with the Lab's query, and with a file to open.
pub fn take_over(lab: Option<String>, file: Option<File>) {
    mount::<your_knob::YourKnobState>(Handover { lab, file });
}

/// Each build gets an element of its own, since Yew keeps its listeners there.
fn mount<Own: OwnKnob>(handover: Handover) -> AppHandle<App<Own>> {
    yew::set_custom_panic_hook(Box::new(|panic| show_failure(&panic.to_string())));
    let app = browser::document().get_element_by_id("app").expect("index.html has #app");
    app.set_inner_html("<div></div>");
    Renderer::with_root_and_props(app.first_element_child().expect("it was just made"), handover)
        .render()
}
