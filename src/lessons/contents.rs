use yew::prelude::*;

use super::COURSE;
use super::format::Lesson;
use crate::address;
use crate::browser::{is_free, use_listener};
use crate::route::Route;

#[component]
pub fn Contents() -> Html {
    // A teacher may have nothing in hand but a clicker.
    use_listener(
        None,
        "keydown",
        Callback::from(|event: KeyboardEvent| {
            if matches!(event.key().as_str(), "ArrowRight" | "PageDown") && is_free(&event, "input")
            {
                event.prevent_default();
                address::go(&COURSE[0].route(0), "");
            }
        }),
    );
    let minutes: u8 = COURSE.iter().map(|lesson| lesson.minutes).sum();
    let entry = |lesson: &'static Lesson| {
        html! {
            <li class="card">
                <h2><a href={lesson.route(0).hash()}>{lesson.heading()}</a></h2>
                <p>{lesson.summary.as_str()}</p>
                <p class="help">
                    {format!("{} min · ", lesson.minutes)}
                    <a href={Route::Worksheet(lesson.name.clone()).hash()} aria-label={format!("Worksheet: {}", lesson.title)}>{"Worksheet"}</a>
                </p>
            </li>
        }
    };
    html! {
        <main class="page contents">
            <h1>{"How a knob is read, and why it skips"}</h1>
            <p class="row">
                <a class="button primary" href={COURSE[0].route(0).hash()}>{"Start with lesson 1"}</a>
                {format!("About {minutes} minutes in all. Arrow keys, the space bar or a clicker move through every step.")}
            </p>
            <ol>{for COURSE.iter().map(entry)}</ol>
            <p class="help">
                {"The bounce-free method is David Johnson-Davies'. The course follows Ilias Iliopoulos' analysis of it, “Rotary Encoder in real life”, and keeps his diagram numbers and column letters."}
            </p>
        </main>
    }
}
