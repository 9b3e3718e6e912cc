//! From bytes as people save them to text.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use super::error::{Result, invalid};
use super::{Builder, Limits, Meter, ReadError, foreign};

/// Undoes gzip, and holds the file to its limit either way.
pub fn unpack<'a>(file: &'a [u8], limits: &Limits, meter: &Meter<'_>) -> Result<Cow<'a, [u8]>> {
    if !file.starts_with(b"\x1f\x8b") {
        check_size(file.len() as u64, limits)?;
        return meter.charge_text(file.len()).map(|()| Cow::Borrowed(file));
    }
    let damaged = |error: io::Error| invalid!("the gzip file is damaged or cut off: {error}");
    let size = measure(MultiGzDecoder::new(file), limits).map_err(damaged)?;
    check_size(size, limits)?;
    meter.charge_text(size as usize)?;
    let mut unpacked = Vec::with_capacity(size as usize);
    MultiGzDecoder::new(file).read_to_end(&mut unpacked).map_err(damaged)?;
    Ok(Cow::Owned(unpacked))
}

/// Counts a stream's bytes, to just past the limit, and keeps none: a bomb costs no memory.
pub fn measure(stream: impl Read, limits: &Limits) -> io::Result<u64> {
    io::copy(&mut stream.take((limits.bytes as u64).saturating_add(1)), &mut io::sink())
}

pub fn check_size(bytes: u64, limits: &Limits) -> Result<()> {
    if bytes <= limits.bytes as u64 {
        return Ok(());
    }
    let limit = limits.bytes;
    Err(ReadError::too_large(format!("the file, unpacked, is above the limit of {limit} bytes")))
}

pub fn text<'a>(file: &'a [u8], builder: &mut Builder<'_>) -> Result<Cow<'a, str>> {
    if let Some(kind) = foreign::by_signature(file) {
        return Err(ReadError::no_graph(kind));
    }
    let (encoding, mark) = Encoding::for_bom(file).unwrap_or_else(|| (unmarked_encoding(file), 0));
    let mut body = &file[mark..];
    if encoding == UTF_8 {
        // DOS tools end a file with Ctrl-Z.
        body = body.strip_suffix(b"\x1a").unwrap_or(body);
    }
    let text = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => text,
        None if encoding != UTF_8 => return Err(invalid!("the UTF-16 text is damaged or cut off")),
        None => legacy_text(body, builder),
    };
    match memchr::memchr(0, text.as_bytes()) {
        Some(_) => Err(ReadError::no_graph("a binary file")),
        None => Ok(text),
    }
}

/// Every format starts in ASCII or near it, so UTF-16 shows as zeros in every other byte.
fn unmarked_encoding(file: &[u8]) -> &'static Encoding {
    match file {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

fn legacy_text<'a>(body: &'a [u8], builder: &mut Builder<'_>) -> Cow<'a, str> {
    if let Some(encoding) = declared_encoding(body) {
        return encoding.decode_without_bom_handling(body).0;
    }
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let (mut accents, mut strays) = (0, 0);
    for chunk in body.utf8_chunks() {
        accents += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        strays += chunk.invalid().len();
    }
    if accents < strays {
        let detail = "the file is not UTF-8, and was read as Windows-1252: check its accents";
        builder.warn("encoding_assumed", detail);
        return legacy(body);
    }
    let detail = "the file is UTF-8 but for some bytes, which were read as Windows-1252";
    builder.warn("encoding_assumed", detail);
    body.utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())])
        .collect::<String>()
        .into()
}

/// Reads the encoding from `<?xml version="1.0" encoding="ISO-8859-1"?>`.
fn declared_encoding(body: &[u8]) -> Option<&'static Encoding> {
    let declaration = body.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let setting = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let name = setting.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(name).filter(|encoding| encoding.output_encoding() != UTF_8)
}
