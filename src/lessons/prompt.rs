//! What a step asks of the student.

use knoblab_sim::Run;
use yew::prelude::*;

use super::format::{Question, Task};
use crate::parts::{DecoderPicker, Field, Icon};
use crate::player::Handle;

pub fn question(
    question: &'static Question,
    run: &Run,
    guess: Option<usize>,
    revealed: bool,
    onguess: &Callback<usize>,
) -> Html {
    let answer = question.answer(run).filter(|_| revealed);
    let choice = |(at, (_, label)): (usize, &'static (String, String))| {
        let (class, icon) = match (answer == Some(at), guess == Some(at) && revealed) {
            (true, _) => (Some("right"), Some(Icon::Check)),
            (false, true) => (Some("wrong"), Some(Icon::Cross)),
            (false, false) => (None, None),
        };
        html! {
            <button {class} aria-pressed={(guess == Some(at)).to_string()} aria-disabled={revealed.then_some("true")}
                onclick={onguess.reform(move |_| at)}>{icon.map(Html::from)}{label.as_str()}</button>
        }
    };
    html! {
        <div class="prompt card" role="group" aria-label="Predict">
            <p><b>{"Predict: "}</b>{question.ask.as_str()}</p>
            <div class="row choices">{for question.choices.iter().enumerate().map(choice)}</div>
        </div>
    }
}

pub fn task(task: &'static Task, player: &Handle) -> Html {
    let control = |(name, label): &'static (String, String)| {
        let (store, settings) = (player.store(), player.get().run.settings().clone());
        match name.as_str() {
            "decoder" => html! { <DecoderPicker {store} {settings} /> },
            name => html! { <Field {store} {settings} {name} label={label.as_str()} /> },
        }
    };
    html! {
        <div class="prompt card" role="group" aria-label="Your turn">
            <p><b>{"Your turn: "}</b>{task.ask.as_str()}</p>
            if task.controls.is_empty() {
                <p class="help">{"Drag the knob, or Tab to it and use the arrow keys."}</p>
            } else {
                <div class="controls">{for task.controls.iter().map(control)}</div>
            }
        </div>
    }
}
