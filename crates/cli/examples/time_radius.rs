//! Times the exact spectral radius of a matrix in a file: `time_radius MATRIX.csv RUNS`.
//! Prints the radius and the seconds of the quickest run, for `scripts/compare.py`.

use maxtimes_core::{Matrix, Semifield};
use std::{error::Error, time::Instant};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, runs] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: time_radius MATRIX.csv RUNS".into());
    };
    let bytes = std::fs::read(path)?;
    let a: Matrix = maxtimes_formats::read_matrix(&bytes, &Default::default())?.into_value();
    let (mut lambda, mut seconds) = (f64::NAN, f64::INFINITY);
    for _ in 0..runs.parse()? {
        let start = Instant::now();
        let radius = maxtimes_solvers::radius(&a)?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        lambda = radius.value().to_f64();
    }
    println!("{lambda} {seconds}");
    Ok(())
}
