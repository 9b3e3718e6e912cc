//! The check of an .xls file's records, with the input as the workbook's stream.

#![no_main]

use std::io::{Cursor, Write};

use mbv_solver::formats::{self, Limits, ReadOptions};

/// The reader turns calamine's panics into errors. Any other panic is a finding.
fn allow_calamines_panics() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|location| location.file().contains("calamine")) {
            abort(panic);
        }
    }));
}

libfuzzer_sys::fuzz_target!(init: allow_calamines_panics(), |stream: &[u8]| {
    let mut container = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    container.create_stream("Workbook").unwrap().write_all(stream).unwrap();
    let file = container.into_inner().into_inner();
    formats::read(&file, &ReadOptions::default(), &Limits::default()).ok();
});
