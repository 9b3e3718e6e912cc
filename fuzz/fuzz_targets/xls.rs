//! The check of an .xls file's records, with the input as the workbook's stream.

#![no_main]

use std::io::{Cursor, Write};

use mbv_solver::formats::{self, Limits, ReadOptions};

libfuzzer_sys::fuzz_target!(|stream: &[u8]| {
    let mut container = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    container.create_stream("Workbook").unwrap().write_all(stream).unwrap();
    let file = container.into_inner().into_inner();
    formats::read(&file, &ReadOptions::default(), &Limits::default()).ok();
});
