//! Lines, words and numbers, and the file's own text inside messages.

use std::borrow::Cow;

/// The lines that are not blank, trimmed, whatever ends them.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        text = text.trim_ascii_start();
        let line;
        (line, text) = split_line(text);
        (!line.is_empty()).then(|| line.trim_ascii_end())
    })
}

/// The lines that are neither blank nor `#` comments.
pub fn statements(text: &str) -> impl Iterator<Item = &str> + Clone {
    lines(text).filter(|line| !line.starts_with('#'))
}

/// The first line, and the rest from that line's end on.
pub fn split_line(text: &str) -> (&str, &str) {
    text.split_at(memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len()))
}

/// The number of the line that goes on after `before`.
pub fn line_after(before: &[u8]) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', before);
    1 + ends.filter(|&end| !before[end..].starts_with(b"\r\n")).count()
}

/// Decodes HTML's entities, and is quick where there are none.
#[inline]
pub fn unescaped(text: &str) -> Cow<'_, str> {
    if text.bytes().any(|byte| byte == b'&') {
        html_escape::decode_html_entities(text)
    } else {
        text.into()
    }
}

/// As `str::trim`, and quick where there is nothing to trim.
pub fn trim(text: &str) -> &str {
    let is_kept = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_kept(text.as_bytes().first()) && is_kept(text.as_bytes().last()) {
        text
    } else {
        text.trim()
    }
}

pub fn first_word(line: &str) -> &str {
    line.split_ascii_whitespace().next().unwrap_or(line)
}

pub fn is_any(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}

pub fn starts_with(text: &str, keyword: &str) -> bool {
    text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
}

pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A header's count. One too long for a machine word is past every limit, so it saturates.
pub fn count(word: &str) -> Option<usize> {
    is_digits(word).then(|| word.parse().unwrap_or(usize::MAX))
}

/// A finite number, with a decimal point or a decimal comma.
pub fn number(word: &str) -> Option<f64> {
    let word = trim(word);
    let parsed = word
        .parse()
        .ok()
        .or_else(|| word.contains(',').then(|| word.replacen(',', ".", 1).parse().ok())?);
    parsed.filter(|number: &f64| number.is_finite())
}

/// Reads a whole number from `7`, `7.0` or `7E+00`.
pub fn whole_number(word: &str) -> Option<i64> {
    number(word).filter(|number| number.fract() == 0.0 && number.abs() < 1e15).map(|n| n as i64)
}

/// A sum of kilometres, without the noise that adding binary fractions leaves.
pub fn tidy_sum(sum: f64) -> f64 {
    (sum * 1e9).round() / 1e9
}

/// The file's text for a message: short, and with its control characters escaped.
pub fn quote(text: &str) -> String {
    const SHOWN: usize = 60;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// A name from the file, cut to a size that is fit to keep.
pub fn shortened(name: &str) -> String {
    name.chars().take(100).collect()
}

/// The first few names, quoted, and a count of the rest.
pub fn quote_all(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const LISTED: usize = 12;
    let mut names = names.into_iter();
    let listed: Vec<String> = names.by_ref().take(LISTED).map(|n| quote(n.as_ref())).collect();
    match names.count() {
        0 => listed.join(", "),
        more => format!("{} and {more} more", listed.join(", ")),
    }
}

/// "1 link", "2 links".
pub fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
