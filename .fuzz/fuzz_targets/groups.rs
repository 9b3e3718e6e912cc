//! Tables of multicast groups and of failures, on the example network. Nothing may panic.

#![no_main]

use std::sync::LazyLock;

use mbv_solver::formats::{self, LengthUnit, Limits, ReadOptions};
use mbv_solver::graph::Network;

static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    let file = include_bytes!("../../examples/europe.json");
    formats::read(file, &ReadOptions::default(), &Limits::default()).unwrap().network
});

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let unit = Some(LengthUnit::Km);
    formats::read_scenarios(file, &NETWORK, unit, &Limits::default(), &|_| true).ok();
    formats::read_failures(file, &NETWORK, &Limits::default(), &|_| true).ok();
});
