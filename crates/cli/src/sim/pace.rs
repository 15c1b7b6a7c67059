//! The two ways that simulated time passes: as fast as it can, or with the real clock.

use super::{TracedSimulation, summary};
use crate::modbus::SimulationServer;
use crate::signals::is_interrupted;
use goto10_controller::{ScenarioRun, Time, show_duration};
use indicatif::{ProgressBar, ProgressStyle};
use std::time::{Duration, Instant};

const STATEMENTS_PER_SLICE: u64 = 500_000;
/// The real time after which a run shows a progress bar.
const LONG_RUN: Duration = Duration::from_millis(500);
/// The longest wait between checks for Ctrl-C and for a scenario's rows, while no script is due.
const LONGEST_WAIT: Time = 20;

/// Runs as fast as it can, and says whether it reached the end without being interrupted.
pub fn at_full_speed(run: &mut TracedSimulation, end: Time) -> bool {
    let (started, bar) = (Instant::now(), ProgressBar::new(end));
    bar.set_style(ProgressStyle::with_template("{wide_bar} {msg}, {eta} to go").unwrap_or(bar.style()));
    while !run.run_through(end, STATEMENTS_PER_SLICE) && !is_interrupted() {
        if started.elapsed() > LONG_RUN {
            let now = run.simulation.simulator.now();
            bar.set_position(now);
            bar.set_message(format!("{} of {}", show_duration(now - now % 60_000), show_duration(end)));
        }
    }
    bar.finish_and_clear();
    !is_interrupted()
}

/// Runs in real time. Modbus requests are answered only between instants, so no client sees a script's run
/// half done. Returns false only if Ctrl-C came while the scenario had rows left.
pub fn in_real_time(run: &mut TracedSimulation, end: Option<Time>, server: &SimulationServer) -> bool {
    let started = Instant::now();
    let real_time = || (started.elapsed().as_millis() as Time).min(end.unwrap_or(Time::MAX));
    while !is_interrupted() {
        let until = real_time();
        // A budget of 1 returns after each instant, so clients are answered even when the scripts fall
        // behind.
        let has_caught_up = run.run_through(until, 1);
        run.flush_trace();
        summary::drain_log(&mut run.simulation.simulator);
        if has_caught_up && Some(until) == end {
            return true;
        }
        if run.simulation.simulator.is_between_instants() {
            let next =
                run.simulation.simulator.next_run().into_iter().chain(end).min().filter(|_| has_caught_up);
            let wait = next.unwrap_or(if has_caught_up { Time::MAX } else { 0 }).saturating_sub(real_time());
            let wait = Duration::from_millis(wait.min(LONGEST_WAIT));
            if server.answer(&mut run.simulation, &mut run.registers, wait) {
                run.simulation.simulator.observe_at(real_time());
            }
        }
    }
    run.simulation.scenario_run().is_none_or(ScenarioRun::is_finished)
}
