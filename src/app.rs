//! The frame round the screens, and what outlives them.

mod header;

use knoblab_sim::Link;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use crate::browser::{read_start, use_listener};
use crate::compare::Compare;
use crate::lab::Lab;
use crate::lessons::{Contents, LessonScreen, Worksheet};
use crate::parts::NotFound;
use crate::player::{Action, Player, Store};
use crate::route::Route;
use crate::{address, saved_run};
use header::Header;

/// A short turn that shows both losses.
const DEMONSTRATION: &str = "moves=RRRRLL";

/// The Your knob screen, and what outlives it.
pub trait OwnKnob: Clone + Default + PartialEq + 'static {
    /// The capture or live recording on show, if there is one.
    fn recording(&self) -> Option<Store>;

    /// Begins to read a file that was dropped or chosen on any screen.
    fn open_file(&self, file: File);

    /// Another build is about to take over, so there is no time to look into a file.
    fn is_handing_over(&self) -> bool {
        false
    }

    /// `open_file` is for its file buttons, and opens saved runs as well as captures.
    fn screen(&self, lab: &Store, open_file: Callback<File>) -> Html;
}

/// What the build that ran before had in hand.
#[derive(Default, PartialEq, Properties)]
pub struct Handover {
    /// The query of the Lab's run.
    pub lab: Option<String>,
    pub file: Option<File>,
}

#[component]
pub fn App<Own: OwnKnob>(handover: &Handover) -> Html {
    let (lab, your_knob) = (*use_memo((), |()| {
        let (lab, your_knob) = (Store::new(demonstration()), Own::default());
        handover.lab.iter().for_each(|query| address::load(&lab, query));
        if let Some(file) = handover.file.clone() {
            spawn_local(open_file(file, lab.clone(), your_knob.clone()));
        }
        (lab, your_knob)
    }))
    .clone();
    let visit = use_state(|| visit_address(&lab, 0));
    use_listener::<Event>(None, "popstate", {
        let (lab, visit) = (lab.clone(), visit.clone());
        Callback::from(move |_| visit.set(visit_address(&lab, visit.number + 1)))
    });
    let open_file = use_callback((lab.clone(), your_knob.clone()), |file, (lab, your_knob)| {
        spawn_local(open_file(file, lab.clone(), your_knob.clone()));
    });
    use_listener(None, "dragover", Callback::from(|event: DragEvent| event.prevent_default()));
    use_listener(None, "drop", {
        let open_file = open_file.clone();
        Callback::from(move |event: DragEvent| {
            if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
                event.prevent_default();
                open_file.emit(file);
            }
        })
    });

    let Visit { route, query, number } = (*visit).clone();
    let screen = match route.clone() {
        Route::Home | Route::Lab => html! { <Lab store={lab.clone()} {open_file} /> },
        Route::Compare(tab) => {
            html! { <Compare lab={lab.clone()} recording={your_knob.recording()} {tab} /> }
        }
        Route::Lessons => html! { <Contents /> },
        Route::Lesson(name, step) => {
            html! { <LessonScreen {name} {step} {query} visit={number} /> }
        }
        Route::Worksheet(name) => html! { <Worksheet {name} /> },
        Route::YourKnob => your_knob.screen(&lab, open_file),
        Route::Unknown => html! { <NotFound what="page" /> },
    };
    html! { <><Header {route} {lab} />{screen}</> }
}

#[derive(Clone)]
struct Visit {
    route: Route,
    query: String,
    /// Tells two visits to one address apart.
    number: u32,
}

fn demonstration() -> Player {
    let link = Link::parse(DEMONSTRATION).expect("the demonstration is a good link");
    let mut player =
        Player::new(knoblab_sim::Run::new(&link.settings, &link.motion).expect("and a short one"));
    player.demo = true;
    player
}

fn visit_address(lab: &Store, number: u32) -> Visit {
    let (route, query) = address::current();
    match route {
        Route::Home if number == 0 && !lab.get().camera.calm => lab.send(Action::TogglePlay),
        Route::Lab => address::load(lab, &query),
        Route::Compare(_) if !query.is_empty() => address::load(lab, &query),
        _ => {}
    }
    Visit { route, query, number }
}

/// A saved run opens in the Lab, and any other file as a capture.
async fn open_file(file: File, lab: Store, your_knob: impl OwnKnob) {
    if your_knob.is_handing_over() {
        return your_knob.open_file(file);
    }
    let start = read_start(&file, saved_run::START).await.unwrap_or_default();
    if saved_run::read(&start).is_none() {
        your_knob.open_file(file);
        if address::current().0 != Route::YourKnob {
            address::go(&Route::YourKnob, "");
        }
        return;
    }
    let bytes = read_start(&file, saved_run::LONGEST).await.unwrap_or_default();
    match saved_run::read(&bytes).filter(|query| !query.is_empty()) {
        Some(query) => address::go(&Route::Lab, &query),
        None => {
            address::go_to_lab(&lab);
            lab.send(Action::Report(Some(
                "This saved run is cut short: it has no second line.".into(),
            )));
        }
    }
}
