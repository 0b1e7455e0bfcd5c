//! The checkout, and the shell that commands run in.

use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{env, panic, thread};

use anyhow::{Context, Result};
use xshell::Shell;

pub const WASM: &str = "wasm32-unknown-unknown";
pub const RISC_V: &str = "riscv32imc-unknown-none-elf";

/// Work for [`Project::together`].
pub type Job<'a> = Box<dyn FnOnce(&Project) -> Result<()> + Send + 'a>;

#[derive(Clone)]
pub struct Project {
    /// Starts at the top of the checkout, with npm's programs on its PATH.
    pub sh: Shell,
    pub root: PathBuf,
    pub target: PathBuf,
    pub dist: PathBuf,
}

impl Project {
    pub fn open() -> Result<Self> {
        // Read when running, not when compiling: the checkout may have moved since.
        let xtask = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
        let root = Path::new(&xtask).parent().context("xtask has no parent folder")?;
        let folder = |setting, usual| match env::var_os(setting) {
            Some(path) => std::path::absolute(path),
            None => Ok(root.join(usual)),
        };
        let (target, dist) =
            (folder("CARGO_TARGET_DIR", "target")?, folder("KNOBLAB_DIST", "dist")?);

        let sh = Shell::new()?;
        sh.change_dir(root);
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = [root.join("node_modules/.bin")].into_iter().chain(env::split_paths(&inherited));
        sh.set_var("PATH", env::join_paths(path)?);
        // One folder for all workspaces, so that they share the builds of their dependencies.
        sh.set_var("CARGO_TARGET_DIR", &target);
        sh.set_var("KNOBLAB_DIST", &dist);
        Ok(Self { sh, root: root.into(), target, dist })
    }

    /// Runs the jobs at the same time, waits for them all, and gives the first failure.
    pub fn together(&self, jobs: Vec<Job>) -> Result<()> {
        thread::scope(|scope| {
            let mut threads = Vec::new();
            for job in jobs {
                let project = self.clone();
                // Several progress bars would overwrite one another.
                project.sh.set_var("CARGO_TERM_PROGRESS_WHEN", "never");
                threads.push(scope.spawn(move || job(&project)));
            }
            for thread in threads {
                thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause))?;
            }
            Ok(())
        })
    }
}

/// Announces a piece of work, does it, and says how long it took.
pub fn stage(name: &str, work: impl FnOnce() -> Result<()>) -> Result<()> {
    eprintln!("==> {name}");
    let started = Instant::now();
    work().with_context(|| name.to_owned())?;
    eprintln!("==> {name}: done in {} s", started.elapsed().as_secs());
    Ok(())
}
