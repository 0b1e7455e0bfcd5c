//! The diagnosis in plain words, built from its figures.

use knoblab_decoder::{Detent, Pins};
use knoblab_signal::Nanos;
use knoblab_signal::time::{MICROSECOND, SECOND, decimal, readable};
use knoblab_sim::story::{several, signed};

use super::bounce::median_of_both;
use super::survey::Survey;
use super::{Diagnosis, Encoder, Evidence, Known, Occurrences};
use crate::burst::QUIET;

/// A capture sampled more slowly than this would miss most of a good knob's bounce.
const COARSE_GRID: Nanos = 200 * MICROSECOND;
const MOST_TURNS_LISTED: usize = 8;

/// One thing that the diagnosis found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// A fixed word for scripts: `signal`, `knob`, `clicks`, `your-count`, `speed`, `bounce`,
    /// `margin`, `missed-states` or `noise`.
    pub topic: &'static str,
    /// The finding in a few words.
    pub title: String,
    pub text: String,
    pub tone: Tone,
    /// Where in the signal it shows.
    pub time: Option<Nanos>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Good,
    Warning,
}

pub(super) fn write(
    diagnosis: &Diagnosis,
    survey: &Survey,
    doubt: Option<&str>,
    known: Known,
) -> Vec<Remark> {
    let remarks = match (&diagnosis.encoder, doubt) {
        (Some(encoder), _) => vec![
            survey.census.is_tangled().then(|| tangled(survey.census.overlaps)),
            Some(knob(encoder)),
            Some(clicks(encoder)),
            known.clicks.map(|given| your_count(encoder, given)),
            speed(encoder),
            Some(bounce(diagnosis, survey)),
            margin(diagnosis, encoder),
            Some(missed_states(encoder)),
            Some(noise(encoder)),
        ],
        (None, Some(doubt)) => vec![Some(no_encoder(doubt))],
        (None, None) if diagnosis.edges == [0, 0] => vec![Some(still())],
        (None, None) => vec![
            Some(one_pin(diagnosis, survey)),
            (survey.census.moves() > 0).then(|| bounce(diagnosis, survey)),
        ],
    };
    remarks.into_iter().flatten().collect()
}

impl Remark {
    fn new(
        topic: &'static str,
        tone: Tone,
        title: impl Into<String>,
        text: impl Into<String>,
    ) -> Self {
        Self { topic, title: title.into(), text: text.into(), tone, time: None }
    }

    fn at(self, time: Option<Nanos>) -> Self {
        Self { time, ..self }
    }
}

fn still() -> Remark {
    let text = "Neither line changes. Check the ground wire, the pull-ups and the threshold, and \
                turn the knob while recording.";
    Remark::new("signal", Tone::Warning, "Nothing moves", text)
}

fn no_encoder(doubt: &str) -> Remark {
    let text = format!(
        "Here {doubt}. Pick another pair of channels, or give the type of knob if you are sure."
    );
    Remark::new("signal", Tone::Warning, "This does not look like an encoder", text)
}

fn one_pin(diagnosis: &Diagnosis, survey: &Survey) -> Remark {
    let pin = if diagnosis.edges[0] > 0 { "A" } else { "B" };
    let mut text = format!(
        "Direction and clicks need both lines; if both were connected, check the other's wire. \
         Bounce is measured by taking edges up to {} apart as one burst.",
        readable(survey.quiet)
    );
    if survey.census.glitches > 0 {
        text += &format!(
            " Bursts that end at the level they left, as noise or data does: {}, lasting up to {}.",
            survey.census.glitches,
            readable(survey.longest_glitch)
        );
    }
    Remark::new("signal", Tone::Warning, format!("Only {pin} moves"), text)
}

fn tangled(overlaps: Occurrences) -> Remark {
    let text = format!(
        "One pin has not settled when the other moves, {}: the knob turns too fast for its \
         bounce, or the lines are very noisy. So the bounce may be longer than measured here, and \
         the clicks are uncertain. Record again, turning more slowly.",
        several(overlaps.count, "time")
    );
    Remark::new("signal", Tone::Warning, "Bursts run into each other", text).at(overlaps.first)
}

fn knob(encoder: &Encoder) -> Remark {
    let rest = encoder.knob.rest;
    let (title, kind) = match encoder.knob.detent {
        Detent::Full => (format!("A full knob, resting at {rest}"), "four edges"),
        Detent::Half => (
            format!("A half knob, resting at {rest} and {}", Pins::from_bits(!rest.bits())),
            "two edges",
        ),
        Detent::Quarter => ("A quarter knob, or one without detents".into(), "one edge"),
    };
    let basis = match encoder.evidence {
        Evidence::Given => "You gave this type.",
        Evidence::Clicks => "That is the type that fits your count of clicks.",
        Evidence::Lingering => "It lingers at those levels, as a shaft does in a detent.",
        Evidence::Stops => "It turns evenly, but stops only at those levels.",
        Evidence::Even => {
            "It lingers at no levels in particular. A knob with detents that is turned very \
             evenly looks the same; your own count of clicks would settle it."
        }
    };
    let first_click = encoder.turns.first().map(|turn| turn.time);
    Remark::new("knob", Tone::Plain, title, format!("Each click is {kind}. {basis}"))
        .at(first_click)
}

fn clicks(encoder: &Encoder) -> Remark {
    let turns = &encoder.turns;
    let listed: Vec<_> =
        turns.iter().take(MOST_TURNS_LISTED).map(|turn| signed(turn.clicks)).collect();
    let more = if listed.len() < turns.len() { " and so on" } else { "" };
    let mut text = match turns.len() {
        0 => "The knob never gets from one detent to the next.".into(),
        _ => format!("{}{more}, where + is clockwise (A before B).", listed.join(", ")),
    };
    if encoder.abandoned.count > 0 {
        text += &format!(" Begun and not finished: {}.", several(encoder.abandoned.count, "click"));
    }
    let title = format!(
        "{} in {}",
        several(encoder.clicks() as usize, "click"),
        several(turns.len(), "run")
    );
    let place = encoder.abandoned.first.or(turns.last().map(|turn| turn.time));
    Remark::new("clicks", Tone::Plain, title, text).at(place)
}

fn your_count(encoder: &Encoder, given: u32) -> Remark {
    let seen = encoder.clicks();
    if seen == given {
        let text = format!(
            "You counted {}, and the signal holds as many.",
            several(given as usize, "click")
        );
        return Remark::new("your-count", Tone::Good, "Your count agrees", text);
    }
    let cause = if seen < given {
        "The missing ones never reached the pins, so no decoder can count them: suspect the \
         contacts, the wiring, or a recording that began late."
    } else {
        "The extra ones are whole clicks at the pins, so a good decoder counts them too: suspect \
         the type of knob, or the count."
    };
    let text = format!("You counted {given} and the signal holds {seen}. {cause}");
    Remark::new(
        "your-count",
        Tone::Warning,
        format!("Your count differs by {}", seen.abs_diff(given)),
        text,
    )
}

fn speed(encoder: &Encoder) -> Option<Remark> {
    let fastest = encoder.fastest_click?;
    let tenths = (10 * SECOND + fastest.length / 2) / fastest.length;
    let rate = if tenths < 100 { decimal(tenths, 10) } else { ((tenths + 5) / 10).to_string() };
    let text = format!("The quickest two clicks of a run came {} apart.", readable(fastest.length));
    Some(
        Remark::new("speed", Tone::Plain, format!("Up to {rate} clicks a second"), text)
            .at(Some(fastest.time)),
    )
}

fn bounce(diagnosis: &Diagnosis, survey: &Survey) -> Remark {
    let pins = || diagnosis.bounce.iter().flatten();
    let transitions: usize = pins().map(|pin| pin.transitions).sum();
    let bouncing: usize = pins().map(|pin| pin.bouncing).sum();
    let coarse = match survey.grid {
        grid if grid < COARSE_GRID || transitions < 4 => String::new(),
        grid => format!(
            " All edges lie on a grid of {}; if that is the sampling, shorter bounce cannot show.",
            readable(grid)
        ),
    };
    let (Some(longest), Some(median)) =
        (diagnosis.longest_bounce(), median_of_both(&survey.bounce))
    else {
        let text = format!("None of {} bounces.{coarse}", several(transitions, "transition"));
        return Remark::new("bounce", Tone::Good, "No bounce", text);
    };
    let text = format!(
        "Transitions that bounce: {bouncing} of {transitions} ({}%), typically for {}, with up to \
         {} edges.{coarse}",
        (100 * bouncing + transitions / 2) / transitions,
        readable(median),
        pins().map(|pin| pin.most_edges).max().unwrap_or(0),
    );
    let title = format!("Bounce of up to {}", readable(longest.length));
    let remark = if longest.length <= QUIET {
        Remark::new("bounce", Tone::Plain, title, text)
    } else {
        let doubt = " Bounce this long is hard to tell from turning, so all figures are uncertain.";
        Remark::new("bounce", Tone::Warning, title, text + doubt)
    };
    remark.at(Some(longest.time))
}

fn margin(diagnosis: &Diagnosis, encoder: &Encoder) -> Option<Remark> {
    let (state, margin) = (encoder.shortest_state?, diagnosis.margin()?);
    let shortest = format!("The shortest real state lasts {}", readable(state.length));
    let remark = match diagnosis.longest_bounce().map(|bounce| readable(bounce.length)) {
        None => {
            let text =
                format!("{shortest}. Any filter, delay or polling must be quicker than that.");
            Remark::new("margin", Tone::Good, format!("A margin of {}", readable(margin)), text)
        }
        Some(bounce) if margin > 0 => {
            let text = format!(
                "{shortest} and the longest bounce {bounce}. A debounce time between the two works."
            );
            Remark::new("margin", Tone::Good, format!("A margin of {}", readable(margin)), text)
        }
        Some(bounce) => {
            let text = format!(
                "{shortest} and the longest bounce {bounce}. A debounce time long enough for the \
                 one swallows the other, so use a decoder that follows states instead."
            );
            Remark::new("margin", Tone::Warning, "No margin for a debounce time", text)
        }
    };
    Some(remark.at(Some(state.time)))
}

fn missed_states(encoder: &Encoder) -> Remark {
    let Occurrences { count, first } = encoder.missed_states;
    if count == 0 {
        return Remark::new(
            "missed-states",
            Tone::Good,
            "No missed states",
            "A and B never change at the same instant.",
        );
    }
    let text = "A and B change at the same instant, so the state between them is not in the \
                recording. The knob is taken to have gone on the same way. Sample faster, or look \
                for a worn contact.";
    Remark::new("missed-states", Tone::Warning, several(count, "missed state"), text).at(first)
}

fn noise(encoder: &Encoder) -> Remark {
    let (at_rest, underway) = (encoder.noise_at_rest, encoder.noise_underway);
    let between = match underway.count {
        0 => String::new(),
        count => {
            format!(" Between detents, a line flips and comes back {}.", several(count, "time"))
        }
    };
    if at_rest.count == 0 {
        let text = format!("Both lines stay still while the knob is at a detent.{between}");
        return Remark::new("noise", Tone::Good, "No noise at rest", text).at(underway.first);
    }
    let other_cause = match encoder.knob.detent {
        Detent::Quarter => "a very quick change of direction",
        Detent::Half | Detent::Full => "a detent that sits on an edge",
    };
    let text = format!(
        "A line flips and comes back while the knob is at a detent: noise on the wires, or \
         {other_cause}.{between}"
    );
    let title = format!("Noise at rest, {}", several(at_rest.count, "time"));
    Remark::new("noise", Tone::Warning, title, text).at(at_rest.first)
}
