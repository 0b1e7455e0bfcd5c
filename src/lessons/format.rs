//! A lesson file. `docs/lessons.md` explains each field. The build script reads these types too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// Facts by name, each with what it must be: a value, `>n` or `<n`.
pub type Claims = BTreeMap<String, String>;

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// These two come from the file's name.
    #[serde(default)]
    pub number: String,
    #[serde(default)]
    pub name: String,
    pub title: String,
    pub summary: String,
    pub minutes: u8,
    /// The causes whose findings link here.
    #[serde(default)]
    pub explains: Vec<String>,
    pub steps: Vec<Step>,
}

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Step {
    pub title: String,
    /// `{name}` stands for a fact of the run.
    pub text: String,
    /// The query of a Lab link.
    pub run: String,
    #[serde(default)]
    pub rows: Vec<Row>,
    #[serde(default)]
    pub parts: Vec<Part>,
    #[serde(default)]
    pub to_scale: bool,
    pub reveal: Option<Reveal>,
    /// The last column shown at first.
    pub from: Option<char>,
    pub expect: Claims,
    pub question: Option<Question>,
    pub task: Option<Task>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Row {
    Arrows,
    States,
    WakeUps,
    Memory,
    Turned,
    Counted,
    Findings,
}

#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Part {
    Knob,
    Inside,
    Counters,
    Volume,
    /// The decoder's truth table, as far as the run has shown it.
    Table,
    Code,
    /// The Lab's sentence about each event.
    Story,
}

/// What one key press adds to the picture.
#[derive(Clone, Copy, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Reveal {
    Columns,
    WakeUps,
    Clicks,
}

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub ask: String,
    /// The right choice is the one whose claim this fact bears out.
    pub fact: String,
    /// Each a claim and its label.
    pub choices: Vec<(String, String)>,
    pub because: String,
}

#[derive(PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Task {
    pub ask: String,
    /// Each a setting's name and label.
    #[serde(default)]
    pub controls: Vec<(String, String)>,
    pub goal: Claims,
    /// Added to the step's query, it reaches the goal.
    pub solution: String,
    pub done: String,
}
