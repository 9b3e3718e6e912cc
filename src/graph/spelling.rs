//! How names are spelt: Unicode has two spellings of "è", and people mistype.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Longer names get no suggestion, since comparing takes the product of two lengths.
const LONGEST_COMPARED: usize = 64;
/// A shorter piece of a name could belong to anything.
const SHORTEST_PIECE: usize = 4;

/// Returns the composed spelling, NFC.
pub(crate) fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) {
        name.into()
    } else {
        name.nfc().collect::<String>().into()
    }
}

/// Returns the known name that was probably meant, if one is close and no other is as close.
pub fn suggestion<T: AsRef<str>>(typed: &str, known: impl Iterator<Item = T>) -> Option<T> {
    // One number is no nearer to its neighbour than to any other.
    let typed = letters(typed).filter(|typed| !typed.iter().all(char::is_ascii_digit))?;
    let (mut best, mut is_tied): (Option<(usize, T)>, _) = (None, false);
    for name in known {
        let Some(distance) = letters(name.as_ref()).and_then(|name| distance(&typed, &name)) else {
            continue;
        };
        match &best {
            Some((least, _)) if distance > *least => {}
            Some((least, first)) if distance == *least => {
                is_tied |= first.as_ref() != name.as_ref()
            }
            _ => (best, is_tied) = (Some((distance, name)), false),
        }
    }
    best.filter(|_| !is_tied).map(|(_, name)| name)
}

/// Letter case, accents and punctuation do not count.
fn letters(name: &str) -> Option<Vec<char>> {
    let plain =
        || name.nfd().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    (name.len() <= LONGEST_COMPARED).then(plain)
}

/// Counts the edits between two names, if they are few or one name starts or ends the other.
fn distance(typed: &[char], name: &[char]) -> Option<usize> {
    let most = match typed.len().max(name.len()) {
        ..SHORTEST_PIECE => 0,
        length => (length / 5).max(1),
    };
    let difference = typed.len().abs_diff(name.len());
    if typed.len() >= SHORTEST_PIECE && (name.starts_with(typed) || name.ends_with(typed)) {
        return Some(difference);
    }
    // Two letters that are swapped count as one edit.
    let edits = (difference <= most).then(|| strsim::generic_damerau_levenshtein(typed, name))?;
    (edits <= most).then_some(edits)
}

#[test]
fn only_a_close_name_is_suggested() {
    let known = ["London", "Lyon", "Łódź", "Zürich", "Frankfurt am Main", "Site 1", "Site 2", "18"];
    let meant = |typed| suggestion(typed, known.into_iter());
    let close = ["Londn", "lnodon", "LYON", "Zurich", "Frankfurt"].map(meant);
    assert_eq!(close, ["London", "London", "Lyon", "Zürich", "Frankfurt am Main"].map(Some));
    assert_eq!(["Lisbon", "Site 3", "17", "", "L"].map(meant), [None; 5]);
}
