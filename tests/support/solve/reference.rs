//! The reference graphs in `../shared/data`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use mbv_solver::formats::{self, Limits, ReadOptions};
use mbv_solver::graph::{Id, Network};
use mbv_solver::solve::Planning;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

/// `networks.csv` lists the SNDlib networks first, and then the backbones.
pub const SNDLIB_COUNT: usize = 26;

pub struct Instance {
    pub name: String,
    pub network: Network,
    columns: HashMap<String, String>,
}

impl Instance {
    pub fn figure(&self, column: &str) -> f64 {
        self.columns[column].parse().unwrap()
    }

    /// The optimum, or else the best known value.
    pub fn known(&self) -> u64 {
        self.figure(if self.columns.contains_key("optimum") { "optimum" } else { "best_known" })
            as u64
    }

    pub fn is_proved(&self) -> bool {
        self.columns.get("proved").is_none_or(|proved| proved == "yes")
    }
}

pub fn set(name: &str) -> Vec<Instance> {
    let rows =
        csv::Reader::from_path(path(&format!("{name}.csv"))).expect("../shared/data is needed");
    let instance = |columns: HashMap<String, String>| Instance {
        name: Path::new(&columns["file"]).file_stem().unwrap().display().to_string(),
        network: read(&columns["file"]),
        columns,
    };
    rows.into_deserialize().map(|row| instance(row.unwrap())).collect()
}

pub fn read(file: &str) -> Network {
    let bytes = std::fs::read(path(file)).expect("../shared/data is needed");
    formats::read(&bytes, &ReadOptions::default(), &Limits::default()).unwrap().network
}

/// Prices from 1 to 100, and a tenth of the sites forbidden.
pub fn random_planning(network: &Network, seed: u64) -> Planning {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut ids: Vec<Id> = network.graph().vertices().map(|v| network.id(v).clone()).collect();
    ids.shuffle(&mut random);
    let mut planning = Planning::default();
    planning.forbidden = ids.split_off(ids.len() - ids.len().div_ceil(10));
    planning.costs = ids.into_iter().map(|id| (id, random.random_range(1..=100))).collect();
    planning
}

pub fn path(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(file)
}
