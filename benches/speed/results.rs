//! What was measured, beside its targets.

use crate::process::{self, Job, Measured};
use crate::{Result, found};

const MEBIBYTE: f64 = 1_048_576.0;

#[derive(Default)]
pub struct Results {
    runs: Vec<Measured>,
    targets: Vec<Target>,
}

struct Target {
    name: String,
    measured: f64,
    most: f64,
}

impl Results {
    pub fn measure(&mut self, jobs: &[Job], rounds: usize) -> Result<()> {
        self.runs.extend(process::measure(jobs, rounds)?);
        Ok(())
    }

    fn run(&self, job: &str) -> &Measured {
        self.runs.iter().rfind(|run| run.name == job).expect("a target names a job that was measured")
    }

    pub fn compare_time(&mut self, ours: &str, theirs: &str, most: f64) {
        let measured = self.run(ours).seconds / self.run(theirs).seconds;
        self.targets.push(Target { name: format!("time: {ours} / {theirs}"), measured, most });
    }

    pub fn compare_processor_time(&mut self, ours: &str, theirs: &str, most: f64) {
        let measured = self.run(ours).processor_seconds / self.run(theirs).processor_seconds;
        self.targets.push(Target { name: format!("processor time: {ours} / {theirs}"), measured, most });
    }

    pub fn compare_time_with_both(&mut self, ours: &str, [one, other]: [&str; 2], most: f64) {
        let measured = self.run(ours).seconds / (self.run(one).seconds + self.run(other).seconds);
        self.targets.push(Target { name: format!("time: {ours} / ({one} + {other})"), measured, most });
    }

    pub fn compare_memory(&mut self, ours: &str, theirs: &str, most: f64) {
        let measured = self.run(ours).mebibytes / self.run(theirs).mebibytes;
        self.targets.push(Target { name: format!("memory: {ours} / {theirs}"), measured, most });
    }

    /// Runs an audit once, for its bytes a figure.
    pub fn weigh(&mut self, job: Job, most: f64) -> Result<()> {
        let run = job.measure_once()?;
        let measured = run.mebibytes * MEBIBYTE / found::count(&run.name, "figures")? as f64;
        self.targets.push(Target { name: format!("bytes a figure: {}", run.name), measured, most });
        self.runs.push(run);
        Ok(())
    }

    pub fn print(&self) {
        println!("| run | seconds | fastest | slowest | peak MiB |\n|---|--:|--:|--:|--:|");
        for Measured { name, seconds, fastest, slowest, mebibytes, .. } in &self.runs {
            println!("| {name} | {seconds:.3} | {fastest:.3} | {slowest:.3} | {mebibytes:.0} |");
        }
        println!("\n| target | measured | at most | |\n|---|--:|--:|---|");
        for Target { name, measured, most } in &self.targets {
            println!("| {name} | {measured:.2} | {most} | {} |", if measured <= most { "met" } else { "MISSED" });
        }
    }
}
