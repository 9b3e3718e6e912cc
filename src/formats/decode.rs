//! From bytes as people save them to text. encoding_rs decodes, and chardetng guesses a code page.

use std::borrow::Cow;
use std::collections::BTreeSet;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_4, ISO_8859_13, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1252, WINDOWS_1257,
};
use quick_xml::events::Event;

use super::error::{Result, invalid};
use super::{Builder, ReadError, foreign, workbook};

pub fn text<'a>(file: &'a [u8], builder: &mut Builder<'_>) -> Result<Cow<'a, str>> {
    if let Some(kind) = foreign::by_signature(file) {
        return Err(ReadError::no_graph(kind));
    }
    let chosen = chosen_for(file, builder);
    let marked = Encoding::for_bom(file).map(|(encoding, _)| encoding);
    let encoding = marked.or(chosen).unwrap_or_else(|| guess(file, builder));
    let mut text = match encoding.decode(file) {
        (text, _, false) => text,
        (_, _, true) if encoding == UTF_8 && chosen.is_none() => with_stray_bytes(file, builder),
        (_, _, true) => {
            let name = encoding.name();
            return Err(invalid!("the text is damaged, cut off, or not {name}: check `encoding`"));
        }
    };
    // DOS tools end a file with Ctrl-Z.
    if let Some(rest) = text.strip_suffix('\x1a') {
        text = rest.to_owned().into();
    }
    match memchr::memchr(0, text.as_bytes()) {
        Some(_) => Err(ReadError::no_graph("a binary file")),
        None => Ok(text),
    }
}

/// The option `encoding`, unless the bytes are valid UTF-8. Hardly any other text is, and the option
/// may be meant for another file of the job.
pub fn chosen_for(bytes: &[u8], builder: &Builder<'_>) -> Option<&'static Encoding> {
    let chosen = builder.options.chosen_encoding();
    chosen.filter(|chosen| !chosen.is_ascii_compatible() || str::from_utf8(bytes).is_err())
}

/// By a label of the WHATWG's, or by a code page's number as a shapefile gives it.
pub fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let name = name.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let number = name.rsplit([' ', 'p', 'P']).next()?;
    let by_number = || match number.strip_prefix("8859") {
        Some(part) => {
            Encoding::for_label(format!("iso-8859-{}", part.trim_matches('-')).as_bytes())
        }
        None => codepage::to_encoding_no_replacement(number.parse().ok()?),
    };
    Encoding::for_label_no_replacement(name.as_bytes()).or_else(by_number)
}

/// A table that comes beside a network has the network's `encoding`, unless it is Unicode.
pub fn as_utf8<'f>(table: &'f [u8], encoding: Option<&'static Encoding>) -> Cow<'f, [u8]> {
    let is_text = || !workbook::is_it(table) && foreign::by_signature(table).is_none();
    match encoding {
        Some(encoding) if str::from_utf8(table).is_err() && is_text() => {
            encoding.decode(table).0.into_owned().into_bytes().into()
        }
        _ => table.into(),
    }
}

fn guess(file: &[u8], builder: &mut Builder<'_>) -> &'static Encoding {
    // The detector knows no UTF-16. Every format starts in ASCII, so that has a zero in each pair.
    match file {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ if is_mostly_utf8(file) => UTF_8,
        _ => declared_in_xml(file).unwrap_or_else(|| code_page(file, builder)),
    }
}

/// Rows that were pasted in from a legacy file would make the detector garble all the others.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let strays = || bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>();
    let valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().bytes());
    str::from_utf8(bytes).is_ok() || valid.filter(|&byte| byte >= 0xC0).count() >= strays()
}

/// All the files of a network get one, or their names would not match.
pub fn code_page(bytes: &[u8], builder: &mut Builder<'_>) -> &'static Encoding {
    let encoding = *builder.code_page.get_or_insert_with(|| detect(bytes));
    let detail = format!(
        "the text is not UTF-8, and was read as {}: if names have wrong letters, set `encoding`",
        encoding.name()
    );
    builder.warn("encoding_assumed", detail);
    encoding
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    /// The detector is slow, and this many bytes are plenty.
    const SAMPLE: usize = 256 << 10;
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(100);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, start + sample.len() == bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The detector was made for prose. From a few letters in names, it makes "Tromsų" of "Tromsø".
    let letters = BTreeSet::from_iter(sample.iter().filter(|byte| !byte.is_ascii()));
    let is_western = |byte: &&u8| matches!(byte, 0x91..=0x97 | 0xA0 | 0xA9 | 0xAE | 0xB0 | 0xC0..);
    let is_eastern =
        [WINDOWS_1250, WINDOWS_1257, ISO_8859_2, ISO_8859_4, ISO_8859_13].contains(&guess);
    if is_eastern && letters.len() < 4 && letters.iter().all(is_western) {
        WINDOWS_1252
    } else {
        guess
    }
}

fn with_stray_bytes<'a>(file: &[u8], builder: &mut Builder<'_>) -> Cow<'a, str> {
    let detail = "the file is UTF-8 but for some bytes, which were read as windows-1252";
    builder.warn("encoding_assumed", detail);
    let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let chunks = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file).utf8_chunks();
    chunks
        .flat_map(|chunk| [chunk.valid().into(), stray(chunk.invalid())])
        .collect::<String>()
        .into()
}

fn declared_in_xml(file: &[u8]) -> Option<&'static Encoding> {
    let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_reader(file).read_event() else {
        return None;
    };
    encoding_named(&declaration.encoding()?.ok()?).filter(|named| named.output_encoding() != UTF_8)
}
