//! Your knob: a capture file or a live board, in the same chart.

use web_sys::File;
use yew::prelude::*;

use crate::player::Store;

/// What outlives the screen.
#[derive(Clone, Default, PartialEq)]
pub struct YourKnobState {}

impl YourKnobState {
    /// The capture or live recording on show, if there is one.
    pub fn recording(&self) -> Option<Store> {
        None
    }

    /// Begins to read a file that was dropped or chosen on any screen.
    pub fn open_file(&self, _file: File) {}
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub state: YourKnobState,
    /// For file buttons: opens saved runs as well as captures.
    pub open_file: Callback<File>,
}

#[component]
pub fn YourKnob(_: &Props) -> Html {
    html! {}
}
