//! The course: data files whose pictures, numbers and answers come from the simulator.

mod contents;
mod facts;
mod format;
mod prompt;
mod screen;
mod stage;
mod step;
#[cfg(test)]
mod tests;
mod worksheet;

use std::sync::LazyLock;

use knoblab_sim::Cause;

use crate::route::Route;
pub use contents::Contents;
use format::Lesson;
pub use screen::LessonScreen;
pub use worksheet::Worksheet;

static COURSE: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    postcard::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/lessons")))
        .expect("build.rs packed these types")
});

/// The lesson that explains a cause.
pub fn about(cause: Cause) -> Option<Route> {
    COURSE
        .iter()
        .find(|lesson| lesson.explains.iter().any(|id| id == cause.id()))
        .map(|lesson| lesson.route(0))
}

/// A lesson and its place in the course.
fn named(name: &str) -> Option<(usize, &'static Lesson)> {
    COURSE.iter().enumerate().find(|(_, lesson)| lesson.name == name)
}

impl Lesson {
    /// The route of the step at `index`.
    fn route(&self, index: usize) -> Route {
        Route::Lesson(self.name.clone(), index + 1)
    }

    fn heading(&self) -> String {
        format!("{}. {}", self.number, self.title)
    }
}
