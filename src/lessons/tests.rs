//! Holds every lesson to what the decoders really do.

use knoblab_sim::Cause;
use knoblab_sim::settings::Key;

use super::facts::{all_hold, fact, fill, holds};
use super::format::Step;
use super::{COURSE, about};

/// Runs `check` on every step, and fails with all that it objects to.
fn each_step(check: impl Fn(&Step, &mut dyn FnMut(String))) {
    let mut faults = Vec::new();
    for lesson in COURSE.iter() {
        for (index, step) in lesson.steps.iter().enumerate() {
            check(step, &mut |fault| {
                faults.push(format!("{}/{}: {fault}", lesson.name, index + 1))
            });
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_step_does_what_it_expects() {
    each_step(|step, object| {
        let run = step.simulate("");
        if step.expect.is_empty() {
            object("it expects nothing".into());
        }
        for (name, claim) in step.expect.iter().filter(|(name, claim)| !holds(&run, name, claim)) {
            object(format!("{name} is {:?}, not {claim}", fact(&run, name)));
        }
    });
}

#[test]
fn every_question_has_one_right_answer_and_comes_before_its_reveal() {
    each_step(|step, object| {
        let Some(question) = &step.question else { return };
        let run = step.simulate("");
        let right =
            question.choices.iter().filter(|(claim, _)| holds(&run, &question.fact, claim)).count();
        if right != 1 || step.last_beat(&run) == 0 {
            object(format!(
                "{right} choices are right, and {} is {:?}",
                question.fact,
                fact(&run, &question.fact)
            ));
        }
    });
}

#[test]
fn every_task_starts_unsolved_and_can_be_solved() {
    each_step(|step, object| {
        let Some(task) = &step.task else { return };
        if all_hold(&step.simulate(""), &task.goal)
            || !all_hold(&step.simulate(&task.solution), &task.goal)
        {
            object("the goal holds at the start, or not with the solution".into());
        }
        for (name, _) in task.controls.iter().filter(|(name, _)| Key::named(name).is_none()) {
            object(format!("there is no setting {name}"));
        }
    });
}

#[test]
fn every_number_in_the_text_is_filled_in() {
    each_step(|step, object| {
        let run = step.simulate("");
        let texts = [
            Some(fill(&run, &step.text)),
            step.question.as_ref().map(|question| question.solution(&run)),
            step.task.as_ref().map(|task| fill(&step.simulate(&task.solution), &task.done)),
        ];
        texts.into_iter().flatten().filter(|text| text.contains('{')).for_each(object);
    });
}

#[test]
fn the_course_fits_a_class_and_every_lesson_asks_for_a_prediction() {
    assert!(COURSE.iter().map(|lesson| lesson.minutes).sum::<u8>() <= 45);
    for lesson in COURSE.iter() {
        assert!(lesson.steps.iter().any(|step| step.question.is_some()), "{}", lesson.name);
    }
}

#[test]
fn every_cause_has_a_lesson() {
    use Cause::*;
    for cause in
        [FirstClick, DirectionChange, Bounce, TooFast, Latency, Noise, DetentMismatch, ByDesign]
    {
        assert!(about(cause).is_some(), "{cause:?}");
    }
}

#[test]
fn the_question_on_storing_a_volume_is_asked_before_the_restart() {
    let step = &super::named("inside").unwrap().1.steps[5];
    let run = step.simulate("");
    let volumes: Vec<_> =
        step.stops(&run).into_iter().map(|stop| run.reading_at(stop).position).collect();
    assert_eq!(volumes, [14, 10]);
}

#[test]
fn a_false_claim_does_not_hold() {
    let run = super::named("first-click").unwrap().1.steps[0].simulate("");
    assert!(
        holds(&run, "counted", "2") && holds(&run, "counted", ">1") && holds(&run, "counted", "<3")
    );
    assert!(!["3", ">2", "<2", ">two"].iter().any(|claim| holds(&run, "counted", claim)));
    assert!(!holds(&run, "colour", "2"));
}
