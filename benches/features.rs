//! Writes the learned predictor's training and test rows for a network.

use std::error::Error;

use frenemy::{ImportOptions, Network};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, network, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: features NETWORK OUTPUT".into());
    };
    let network = Network::open(&[network], &ImportOptions::default())?;
    Ok(std::fs::write(output, network.training_rows()?)?)
}
