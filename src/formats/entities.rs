//! Character entities, as XML, GML and Graphviz labels write them.

use std::borrow::Cow;

/// The names of U+00A0 to U+00FF, in order. GML's specification uses them for accents.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave \
    Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml \
    divide oslash ugrave uacute ucirc uuml yacute thorn yuml";

/// An `&` that starts no known entity stays as it is.
pub fn decode(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 10;
    let Some((start, rest)) = text.split_once('&') else { return Cow::Borrowed(text) };
    let mut decoded = start.to_owned();
    for piece in rest.split('&') {
        let entity = piece.split_once(';').filter(|(name, _)| name.len() <= LONGEST);
        let known = entity.and_then(|(name, after)| Some((character(name)?, after)));
        let (first, after) = known.unwrap_or(('&', piece));
        decoded.push(first);
        decoded.push_str(after);
    }
    Cow::Owned(decoded)
}

/// `name` is what stands between `&` and `;`.
pub fn character(name: &str) -> Option<char> {
    let code = match name.as_bytes() {
        b"amp" => return Some('&'),
        b"lt" => return Some('<'),
        b"gt" => return Some('>'),
        b"quot" => return Some('"'),
        b"apos" => return Some('\''),
        [b'#', b'x' | b'X', ..] => u32::from_str_radix(&name[2..], 16).ok()?,
        [b'#', ..] => name[1..].parse().ok()?,
        _ => 0xA0 + LATIN_1.split(' ').position(|known| known == name)? as u32,
    };
    char::from_u32(code)
}
