//! The time and the peak memory of whole processes.

use crate::Result;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Instant;

pub struct Job {
    name: String,
    program: PathBuf,
    arguments: Vec<String>,
}

/// Medians, but for the two extremes.
pub struct Measured {
    pub name: String,
    pub seconds: f64,
    pub fastest: f64,
    pub slowest: f64,
    pub mebibytes: f64,
    /// On all cores, and with the processes that it started.
    pub processor_seconds: f64,
}

/// The file that holds what a job printed.
pub fn output_of(job: &str) -> String {
    format!("{job}.out")
}

impl Job {
    pub fn new(name: &str, program: impl AsRef<Path>, arguments: &[&str]) -> Self {
        Self {
            name: name.into(),
            program: program.as_ref().into(),
            arguments: arguments.iter().map(|&it| it.into()).collect(),
        }
    }

    /// `tieout audit`, with its report in JSON.
    pub fn audit(name: &str, arguments: &[&str]) -> Self {
        Self::tieout(name, &[&["audit", "--format", "json"], arguments].concat())
    }

    pub fn tieout(name: &str, arguments: &[&str]) -> Self {
        Self::new(name, env!("CARGO_BIN_EXE_tieout"), arguments)
    }

    /// The same, with no more address space than this.
    pub fn capped(self, kibibytes: u64) -> Self {
        let script = format!(r#"ulimit -v {kibibytes} && exec "$0" "$@""#);
        let start = ["-c".to_owned(), script, self.program.display().to_string()];
        Self { name: self.name, program: "sh".into(), arguments: start.into_iter().chain(self.arguments).collect() }
    }

    /// Runs it once, for the files that it writes.
    pub fn prepare(&self) -> Result<()> {
        let output = Command::new(&self.program).args(&self.arguments).output()?;
        let errors = String::from_utf8_lossy(&output.stderr);
        if output.status.success() { Ok(()) } else { Err(format!("{} failed: {errors}", self.name).into()) }
    }

    pub fn measure_once(self) -> Result<Measured> {
        let [seconds, mebibytes, processor_seconds] = self.run()?;
        Ok(Measured { name: self.name, seconds, fastest: seconds, slowest: seconds, mebibytes, processor_seconds })
    }

    /// Its seconds, its mebibytes and its seconds of processor time.
    fn run(&self) -> Result<[f64; 3]> {
        let (output, errors) = (File::create(output_of(&self.name))?, File::create("errors.out")?);
        let start = Instant::now();
        let mut command = Command::new(&self.program);
        let [mebibytes, processor_seconds] =
            wait(command.args(&self.arguments).stdin(Stdio::null()).stdout(output).stderr(errors).spawn()?)?;
        let seconds = start.elapsed().as_secs_f64();
        match std::fs::read_to_string("errors.out")? {
            errors if errors.is_empty() => Ok([seconds, mebibytes, processor_seconds]),
            errors => Err(format!("{} failed: {errors}", self.name).into()),
        }
    }
}

/// Runs the jobs in turn, round after round, so that a slow moment costs them all alike. A first round warms the caches.
pub fn measure(jobs: &[Job], rounds: usize) -> Result<Vec<Measured>> {
    let round = |_| jobs.iter().map(Job::run).collect::<Result<Vec<_>>>();
    let runs = (0..=rounds).map(round).collect::<Result<Vec<_>>>()?;
    let measured = |(at, job): (usize, &Job)| {
        let [times, memory, processor] = [0, 1, 2].map(|what| {
            let mut values: Vec<f64> = runs[1..].iter().map(|round| round[at][what]).collect();
            values.sort_by(f64::total_cmp);
            values
        });
        let (fastest, slowest) = (times[0], times[rounds - 1]);
        Measured {
            name: job.name.clone(),
            seconds: times[rounds / 2],
            fastest,
            slowest,
            mebibytes: memory[rounds / 2],
            processor_seconds: processor[rounds / 2],
        }
    };
    Ok(jobs.iter().enumerate().map(measured).collect())
}

/// Waits for a process, and gives its largest resident size and its processor time.
#[cfg(unix)]
fn wait(child: Child) -> Result<[f64; 2]> {
    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, both pointers are valid for the call, and nothing else waits for this child.
    let (waited, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(child.id().try_into()?, &mut status, 0, &mut usage), usage)
    };
    if waited < 0 || !libc::WIFEXITED(status) {
        return Err("a process did not finish".into());
    }
    let mebibytes = usage.ru_maxrss as f64 / if cfg!(target_os = "macos") { 1_048_576.0 } else { 1024.0 };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    Ok([mebibytes, seconds(usage.ru_utime) + seconds(usage.ru_stime)])
}

#[cfg(not(unix))]
fn wait(_: Child) -> Result<[f64; 2]> {
    Err("the benchmark needs a Unix system to measure memory".into())
}
