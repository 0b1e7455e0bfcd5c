//! A step's words and pictures, made of the Lab's parts.

use knoblab_sim::story::{Story, Tone, signed};
use knoblab_sim::trace::column_name;
use yew::prelude::*;

use super::facts;
use super::format::{Part, Reveal, Step};
use super::prompt::{question, task};
use super::screen::Progress;
use crate::parts::{Banner, ChartView, Code, Counters, Inside, Knob, ScrollBar, Volume, badge};
use crate::player::{Handle, Player};

#[derive(Properties)]
pub struct Props {
    pub step: &'static Step,
    pub player: Handle,
    pub progress: Progress,
    /// Every key press of the step has been made.
    pub revealed: bool,
    pub onguess: Callback<usize>,
}

/// It is drawn whenever its screen is.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Stage(&Props { step, ref player, progress, revealed, ref onguess }: &Props) -> Html {
    let text = use_memo((), |()| facts::fill(&step.simulate(""), &step.text));
    let state = player.get();
    let part = |part: &Part| match part {
        Part::Knob => Some(
            html! { <Knob player={player.clone()} locked={step.task.is_none()} hint={state.run.trace().path.len() == 1} /> },
        ),
        Part::Inside => Some(html! { <Inside player={player.clone()} /> }),
        Part::Counters => Some(html! { <Counters player={player.clone()} /> }),
        Part::Volume => Some(html! { <Volume player={player.clone()} /> }),
        Part::Table => Some(truth_table(&state)),
        Part::Code | Part::Story => None,
    };
    let side: Vec<_> = step.parts.iter().filter_map(part).collect();
    let is_slim =
        step.parts.iter().all(|part| matches!(part, Part::Counters | Part::Code | Part::Story));
    let (tone, lead, words) = caption(step, &state, progress, revealed);
    html! {
        <>
            <Banner store={player.store()} problem={state.problem.clone()} />
            <div class="telling">
                <div class="prose"><h2>{step.title.clone()}</h2><p>{(*text).clone()}</p></div>
                {step.question.as_ref().map(|asked| question(asked, &state.run, progress.guess, revealed, onguess))}
                {step.task.as_ref().map(|set| task(set, player))}
                if step.parts.contains(&Part::Code) {
                    <Code player={player.clone()} />
                }
            </div>
            <div class="stage card">
                if !side.is_empty() {
                    <div class={classes!("props", is_slim.then_some("slim"))}>{for side}</div>
                }
                <div class="picture">
                    <ChartView player={player.clone()} still=true />
                    <ScrollBar player={player.clone()} />
                </div>
            </div>
            <p class="caption" role="status" data-testid="caption">
                if !lead.is_empty() {
                    {badge("b", tone, lead)}{" "}
                }
                {words}
            </p>
        </>
    }
}

/// The line under the picture: its tone, its first words and the rest.
fn caption(
    step: &Step,
    player: &Player,
    progress: Progress,
    revealed: bool,
) -> (Tone, String, String) {
    let (run, trace) = (&player.run, player.run.trace());
    if let Some(task) = &step.task {
        return match (facts::all_hold(run, &task.goal), revealed) {
            (true, false) => (Tone::Counted, "Done".into(), facts::fill(run, &task.done)),
            (true, true) => (Tone::Plain, "One way".into(), facts::fill(run, &task.done)),
            (false, _) => (Tone::Plain, String::new(), String::new()),
        };
    }
    if let Some(question) = step.question.as_ref().filter(|_| revealed) {
        let (tone, lead) = match progress.guess {
            None => (Tone::Plain, ""),
            guess if guess == question.answer(run) => (Tone::Counted, "Right"),
            Some(_) => (Tone::Wrong, "Not so"),
        };
        return (tone, lead.into(), question.solution(run));
    }
    if step.parts.contains(&Part::Story) && progress.beat > 0 {
        let click = Story::of_click(run, player.playhead);
        let sums_up = step.reveal == Some(Reveal::Clicks) || revealed && click.finding.is_some();
        let story = if sums_up { click } else { player.story() };
        return (story.tone, story.title, story.text);
    }
    if step.reveal.is_none() {
        return (Tone::Plain, String::new(), String::new());
    }
    let column = trace.column_at(player.playhead);
    let pins = trace.column_pins(column);
    let hint = if progress.beat == 0 {
        " Press Reveal, the right arrow or the space bar to see more."
    } else {
        ""
    };
    let levels = format!("A is {} and B is {}.{hint}", u8::from(pins.a), u8::from(pins.b));
    (Tone::Plain, format!("Column {}", column_name(column)), levels)
}

/// One row for each different reading so far.
fn truth_table(player: &Player) -> Html {
    let mut rows = Vec::new();
    for wake_up in
        player.run.trace().wake_ups.iter().take_while(|wake_up| wake_up.time <= player.playhead)
    {
        let row = (wake_up.pins, wake_up.verdict.delta());
        if !rows.contains(&row) {
            rows.push(row);
        }
    }
    let row = |(pins, delta): (knoblab_decoder::Pins, i8)| {
        html! { <tr><td>{u8::from(pins.a)}</td><td>{u8::from(pins.b)}</td><td><b>{signed(delta.into())}</b></td></tr> }
    };
    html! {
        <table class="truth">
            <thead><tr><th>{"A goes to"}</th><th>{"B is"}</th><th>{"Step"}</th></tr></thead>
            <tbody>{for rows.into_iter().map(row)}</tbody>
        </table>
    }
}
