use maxtimes_core::Semifield;
use maxtimes_formats::{Options, read_comparisons};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = b",Oak,Elm,Ash\nOak,1,2,5\nElm,,1,2\nAsh,,,1";
    let reading = read_comparisons(file, &Options::default())?;
    reading.notes().iter().for_each(|note| eprintln!("note: {note}"));
    let rating = maxtimes_solvers::rate(reading.value());
    println!("λ = {}", rating.lambda());
    for (name, score) in rating.labels().iter().zip(rating.least_scores()) {
        println!("{name}: {score} ≈ {}", score.to_decimal(4));
    }
    Ok(())
}
