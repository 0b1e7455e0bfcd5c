//! One step on screen, and moving through the course. The address holds all of its state.

use knoblab_sim::{Link, Run};
use web_sys::HtmlElement;
use yew::prelude::*;

use super::format::Step;
use super::stage::Stage;
use super::{COURSE, facts, named};
use crate::address::{self, use_address_with};
use crate::browser::{Handlers, document, is_free, use_listener};
use crate::parts::{Icon, NotFound, Share};
use crate::player::{Action, Player, Store, use_player};
use crate::route::Route;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: String,
    /// Counted from 1.
    pub step: usize,
    pub query: String,
    pub visit: u32,
}

#[component]
pub fn LessonScreen(Props { name, step, query, visit }: &Props) -> Html {
    match named(name)
        .zip(step.checked_sub(1))
        .filter(|((_, lesson), step)| *step < lesson.steps.len())
    {
        Some(((lesson, _), step)) => {
            html! { <><StepScreen key={*visit} place={Place { lesson, step }} query={query.clone()} /></> }
        }
        None => html! { <NotFound what="lesson step" /> },
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Place {
    lesson: usize,
    step: usize,
}

impl Place {
    fn step(self) -> &'static Step {
        &COURSE[self.lesson].steps[self.step]
    }

    fn route(self) -> Route {
        COURSE[self.lesson].route(self.step)
    }

    /// The step `by` steps on, in this lesson or another.
    fn moved(self, by: isize) -> Option<Self> {
        let steps_of =
            |lesson: usize| (0..COURSE[lesson].steps.len()).map(move |step| Self { lesson, step });
        let mut all = (0..COURSE.len()).flat_map(steps_of);
        all.nth(all.clone().position(|place| place == self)?.checked_add_signed(by)?)
    }
}

/// How far into a step the class is.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Progress {
    /// Key presses so far.
    pub beat: usize,
    /// The choice made, if the step asks a question.
    pub guess: Option<usize>,
    presenting: bool,
}

impl Progress {
    /// Also gives the run that a student has made for a task, if the query holds one.
    fn read(query: &str) -> (Self, Option<Run>) {
        let mut progress = Self::default();
        let (link, _) = Link::salvage(query, |name, text| {
            match name {
                "beat" => progress.beat = text.parse().unwrap_or(0),
                "guess" => progress.guess = text.parse().ok(),
                "present" => progress.presenting = true,
                _ => return None,
            }
            Some(Ok(()))
        });
        let has_run = query.split('&').any(|pair| pair.starts_with("v="));
        (progress, has_run.then(|| Run::new(&link.settings, &link.motion).ok()).flatten())
    }

    fn write(self, own_run: Option<String>) -> String {
        let pairs = [
            (self.beat > 0).then(|| format!("beat={}", self.beat)),
            self.guess.map(|guess| format!("guess={guess}")),
            self.presenting.then(|| "present=on".into()),
            own_run,
        ];
        pairs.into_iter().flatten().collect::<Vec<_>>().join("&")
    }
}

#[derive(PartialEq, Properties)]
struct StepProps {
    place: Place,
    query: String,
}

/// What the step's buttons and keys do.
#[derive(Clone)]
struct Remote {
    place: Place,
    store: Store,
    progress: UseStateHandle<Progress>,
}

#[component]
fn StepScreen(&StepProps { place, ref query }: &StepProps) -> Html {
    let (lesson, step) = (&COURSE[place.lesson], place.step());
    let opened = use_memo((), |()| open(step, query));
    let (store, progress) = (opened.0.clone(), use_state_eq(|| opened.1));
    let player = use_player(&store);
    let remote = Remote { place, store: store.clone(), progress: progress.clone() };
    let now = *progress;
    let last_beat = step.last_beat(&player.get().run);
    let is_task = step.task.is_some();
    use_address_with(&player, place.route(), now, move |player| {
        now.write(player.query().filter(|_| is_task))
    });
    use_listener(None, "keydown", remote.on(Remote::key));
    use_listener(
        None,
        "fullscreenchange",
        remote.on(|remote, _: Event| {
            if document().fullscreen_element().is_none() {
                remote.present(false);
            }
        }),
    );
    // Off any button, so that the space bar goes on, and a screen reader starts at the new step.
    let main = use_node_ref();
    use_effect_with(now.presenting, {
        let main = main.clone();
        move |_| drop(main.cast::<HtmlElement>().map(|main| main.focus()))
    });

    let dot = |index: usize| {
        let href = lesson
            .route(index)
            .with(&Progress { presenting: now.presenting, ..Progress::default() }.write(None));
        html! { <a {href} aria-label={format!("Step {}", index + 1)} aria-current={(index == place.step).then_some("step")}>{index + 1}</a> }
    };
    let next = match place.moved(1) {
        _ if is_task && !remote.is_finished() => "Show me",
        _ if !remote.is_finished() => "Reveal",
        Some(next) if next.lesson == place.lesson => "Next",
        Some(_) => "Next lesson",
        None => "Finish",
    };
    html! {
        <main ref={main} tabindex="-1" aria-label={step.title.clone()} class={classes!("lesson", now.presenting.then_some("presenting"))}>
            <div class="lesson-bar">
                <h1>{lesson.heading()}</h1>
                <div class="row tools">
                    <button onclick={remote.on(|remote, _| remote.open_in_lab())}>{"Open in the Lab"}</button>
                    <button onclick={remote.on(|remote, _| remote.present(!remote.progress.presenting))}>
                        {Icon::Fit}{if now.presenting { "Leave" } else { "Present" }}
                    </button>
                    <Share store={store.clone()}>
                        <a class="button" href={Route::Worksheet(lesson.name.clone()).hash()}>{"Worksheet"}</a>
                    </Share>
                </div>
            </div>
            <Stage {step} player={player.clone()} progress={now} revealed={now.beat >= last_beat}
                onguess={remote.on(Remote::guess)} />
            <nav class="lesson-nav" aria-label="Steps">
                <button onclick={remote.on(|remote, _| remote.back())}>{Icon::Back}{"Back"}</button>
                <div class="dots">{for (0..lesson.steps.len()).map(dot)}</div>
                <button class="primary" onclick={remote.on(|remote, _| remote.next())}>{next}{Icon::Forward}</button>
            </nav>
        </main>
    }
}

fn open(step: &Step, query: &str) -> (Store, Progress) {
    let (mut progress, own_run) = Progress::read(query);
    let mut player = Player::new(step.simulate(""));
    progress.beat = progress.beat.min(step.last_beat(&player.run));
    (player.rows, player.hide_future) = (step.chart_rows(), true);
    player.camera.viewport.axis = step.axis();
    player.camera.framing = step.framing(&player.run);
    let store = Store::new(player);
    match own_run.filter(|_| step.task.is_some()) {
        Some(run) => store.send(Action::Open(run.into())),
        None => show(step, &store, progress.beat),
    }
    (store, progress)
}

fn show(step: &Step, store: &Store, beat: usize) {
    let action = match &step.task {
        Some(task) => {
            Action::Open(step.simulate(if beat > 0 { &task.solution } else { "" }).into())
        }
        None => Action::Seek(step.stops(&store.get().run)[beat]),
    };
    store.send(action);
}

impl Handlers for Remote {}

impl Remote {
    fn last_beat(&self) -> usize {
        self.place.step().last_beat(&self.store.get().run)
    }

    fn is_finished(&self) -> bool {
        let task = self.place.step().task.as_ref();
        self.progress.beat >= self.last_beat()
            || task.is_some_and(|task| facts::all_hold(&self.store.get().run, &task.goal))
    }

    fn set(&self, beat: usize, guess: Option<usize>) {
        show(self.place.step(), &self.store, beat);
        self.progress.set(Progress { beat, guess, ..*self.progress });
    }

    fn next(&self) {
        if self.is_finished() {
            self.leave(1, 0)
        } else {
            self.set(self.progress.beat + 1, self.progress.guess)
        }
    }

    fn back(&self) {
        match self.progress.beat.checked_sub(1) {
            Some(beat) => self.set(beat, self.progress.guess.filter(|_| beat > 0)),
            None => self.leave(-1, usize::MAX),
        }
    }

    fn leave(&self, by: isize, beat: usize) {
        match self.place.moved(by) {
            Some(place) => address::go(
                &place.route(),
                &Progress { beat, guess: None, ..*self.progress }.write(None),
            ),
            None => {
                self.present(false);
                address::go(&Route::Lessons, "");
            }
        }
    }

    /// A diagram that is revealed bit by bit stays where it is; any other shows what happens at once.
    fn guess(&self, choice: usize) {
        let step = self.place.step();
        let is_open =
            step.question.as_ref().is_some_and(|question| choice < question.choices.len());
        if is_open && self.progress.beat < self.last_beat() {
            self.set(
                if step.reveal.is_some() { self.progress.beat } else { self.last_beat() },
                Some(choice),
            );
        }
    }

    fn present(&self, presenting: bool) {
        self.progress.set(Progress { presenting, ..*self.progress });
        if presenting {
            // Where it is refused or missing, as on an iPhone, the larger layout is still of use.
            document().document_element().map(|root| root.request_fullscreen());
        } else if document().fullscreen_element().is_some() {
            document().exit_fullscreen();
        }
    }

    fn open_in_lab(&self) {
        let query = address::query_of(&self.store.get()).unwrap_or_default();
        address::go(&Route::Lab, &query);
    }

    fn key(&self, event: KeyboardEvent) {
        match event.key().as_str() {
            _ if !is_free(&event, "textarea") => return,
            "PageDown" => self.next(),
            "PageUp" => self.back(),
            _ if !is_free(&event, "input, select") => return,
            "ArrowRight" | "ArrowDown" => self.next(),
            "ArrowLeft" | "ArrowUp" => self.back(),
            " " if is_free(&event, "button, summary") => self.next(),
            "Escape" => self.present(false),
            digit @ ("1" | "2" | "3" | "4") => self.guess(usize::from(digit.as_bytes()[0] - b'1')),
            _ => return,
        }
        event.prevent_default();
    }
}
