//! A lesson on paper: exercises, and their answers on a page of their own.

use knoblab_chart::{Chart, Rows, Viewport};
use knoblab_signal::Nanos;
use knoblab_sim::Run;
use yew::prelude::*;

use super::format::{Row, Step};
use super::{facts, named};
use crate::browser::window;
use crate::parts::NotFound;

/// Fills the width of a sheet with text of about 10 points.
const CHART_WIDTH: i32 = 760;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: String,
}

#[component]
pub fn Worksheet(Props { name }: &Props) -> Html {
    let Some((_, lesson)) = named(name) else { return html! { <NotFound what="lesson" /> } };
    let (mut exercises, mut answers, mut asked) = (Vec::new(), Vec::new(), 0);
    for step in &lesson.steps {
        let (article, answer) = sheet(step, asked + 1);
        // What is told after an exercise often gives its answer away.
        if answer.is_some() || asked == 0 { &mut exercises } else { &mut answers }.push(article);
        asked += usize::from(answer.is_some());
        answers.extend(answer);
    }
    html! {
        <main class="page worksheet">
            <p class="row no-print">
                <button class="primary" onclick={|_| drop(window().print())}>{"Print"}</button>
                <a class="button" href={lesson.route(0).hash()}>{"Back to the lesson"}</a>
                {"The answers, and the steps that would give them away, begin on a new page."}
            </p>
            <div class="card">
                <h1>{lesson.heading()}</h1>
                <p class="name">{"Name:"}</p>
                {for exercises}
            </div>
            <section class="card answers" aria-label="Answers">
                <h2>{format!("Answers to {}", lesson.heading())}</h2>
                {for answers}
            </section>
        </main>
    }
}

/// A step as the student gets it, and its answer if it asks anything.
fn sheet(step: &'static Step, number: usize) -> (Html, Option<Html>) {
    let (run, rows) = (step.simulate(""), step.chart_rows());
    let (exercise, answer) = if let Some(question) = &step.question {
        // A diagram is printed whole, with what the decoder made of it left out.
        let picture = if step.reveal.is_some() {
            picture(step, &run, bare(rows), None)
        } else {
            picture(step, &run, rows, Some(step.stops(&run)[0]))
        };
        let choices = question.choices.iter().map(|(_, label)| html! { <li>{label.as_str()}</li> });
        let exercise =
            html! { <>{picture}<p><b>{question.ask.as_str()}</b></p><ul>{for choices}</ul></> };
        (exercise, Some((question.solution(&run), step.simulate(""))))
    } else if let Some(task) = &step.task {
        let solved = step.simulate(&task.solution);
        let exercise = html! {
            <>
                if !run.trace().edges.is_empty() {
                    {picture(step, &run, rows, None)}
                }
                <p class="room"><b>{task.ask.as_str()}</b>{" Write down what you would do."}</p>
            </>
        };
        (
            exercise,
            Some((
                format!("In the Lab: {}. {}", task.solution, facts::fill(&solved, &task.done)),
                solved,
            )),
        )
    } else if step.reveal.is_some() && (rows.counted || step.rows.contains(&Row::States)) {
        let (ask, shown) = if rows.counted {
            ("Write +1 or −1 under each edge that makes a step.", bare(rows))
        } else {
            ("Write AB under each column.", Rows::default())
        };
        let exercise = html! { <><p><b>{ask}</b></p><div class="room">{picture(step, &run, shown, None)}</div></> };
        (exercise, Some((String::new(), step.simulate(""))))
    } else {
        (picture(step, &run, rows, None), None)
    };
    let title =
        if answer.is_some() { format!("{number}. {}", step.title) } else { step.title.clone() };
    let answer = answer.map(|(words, run)| html! { <article><h3>{title.clone()}</h3><p>{words}</p>{picture(step, &run, rows, None)}</article> });
    (
        html! { <article><h2>{title}</h2><p>{facts::fill(&run, &step.text)}</p>{exercise}</article> },
        answer,
    )
}

/// The rows that say nothing of the decoder.
fn bare(rows: Rows) -> Rows {
    let mut bare = Rows::default();
    (bare.states, bare.turned) = (rows.states, rows.turned);
    bare
}

fn picture(step: &Step, run: &Run, rows: Rows, until: Option<Nanos>) -> Html {
    let mut chart = Chart::new(run);
    (chart.width, chart.height, chart.rows) = (CHART_WIDTH, 1, rows);
    (chart.playhead, chart.hide_future) = (until, true);
    chart.viewport = Viewport::whole(run.trace(), step.axis(), chart.plot_width());
    html! { <figure role="img" aria-label="Timing chart">{Html::from_html_unchecked(chart.svg().into())}</figure> }
}
