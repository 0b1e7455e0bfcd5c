//! The page with Your knob, which takes over from the first when that screen is wanted.

use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::File;

#[wasm_bindgen(js_name = takeOver)]
pub fn take_over(lab: Option<String>, file: Option<File>) {
    knoblab_page::take_over(lab, file);
}

fn main() {}
