//! XML as a stream of elements. No tree is built, and no entity that a file defines is expanded.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event};

use crate::formats::ReadError;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};

#[derive(Clone, Copy)]
pub struct Element<'t> {
    /// What stands between `<` and `>`.
    pub tag: &'t str,
    /// The element's name, without its prefix.
    pub name: &'t str,
    attributes: &'t str,
    /// The root's is 1.
    depth: usize,
}

impl<'t> Element<'t> {
    pub fn is(self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The name in lower case, to match on.
    pub fn keyword(self) -> Cow<'t, str> {
        let is_lower = !self.name.bytes().any(|byte| byte.is_ascii_uppercase());
        if is_lower { self.name.into() } else { self.name.to_ascii_lowercase().into() }
    }

    pub fn is_same(self, other: Self) -> bool {
        std::ptr::eq(self.tag, other.tag)
    }

    /// This element must be a descendant of `ancestor`.
    pub fn is_child_of(self, ancestor: Self) -> bool {
        self.depth == ancestor.depth + 1
    }

    pub fn attributes(self) -> impl Iterator<Item = Result<(&'t str, Cow<'t, str>)>> {
        let mut attributes = Attributes::new(self.attributes, 0);
        // The check for repeated names is not linear.
        attributes.with_checks(false);
        attributes.map(move |attribute| {
            let malformed = |_| invalid!("the tag {} is malformed", quote(self.tag)).at(self.tag);
            let attribute = attribute.map_err(malformed)?;
            let value = match attribute.value {
                Cow::Borrowed(value) => text::unescaped(value),
                owned => owned,
            };
            Ok((attribute.key.local_name().into_inner(), value))
        })
    }

    /// The values of the attributes with these local names.
    pub fn pick<const N: usize>(self, names: [&str; N]) -> Result<[Option<Cow<'t, str>>; N]> {
        let mut found = [const { None }; N];
        for attribute in self.attributes() {
            let (key, value) = attribute?;
            if let Some(place) = names.iter().position(|name| is_any(key, &[name])) {
                found[place].get_or_insert(value);
            }
        }
        Ok(found)
    }

    pub fn lacks(self, what: &str) -> ReadError {
        invalid!("the element {} needs {what}", quote(self.tag)).at(self.tag)
    }
}

pub struct Document<'t> {
    text: &'t str,
    reader: Reader<&'t [u8]>,
    /// The elements that are open.
    depth: usize,
    max_depth: usize,
}

enum Piece<'t> {
    Element(Element<'t>),
    Text(Cow<'t, str>),
    Other,
    End,
}

impl<'t> Document<'t> {
    /// The document and its root.
    pub fn open(text: &'t str, max_depth: usize) -> Result<(Self, Element<'t>)> {
        // The reader would skip a second byte-order mark without counting it.
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader::from_str(text);
        reader.config_mut().allow_dangling_amp = true;
        let mut document = Self { text, reader, depth: 0, max_depth };
        let root = document.top_level()?.ok_or_else(|| invalid!("the XML has no elements"))?;
        Ok((document, root))
    }

    /// Checks the rest of the file.
    pub fn close(mut self) -> Result<()> {
        match self.top_level()? {
            Some(root) => Err(invalid!("a second root element: send one graph").at(root.tag)),
            None => Ok(()),
        }
    }

    /// The next child, past whatever is left of the one before.
    pub fn child(&mut self, parent: Element<'t>) -> Result<Option<Element<'t>>> {
        while let Some(element) = self.descendant(parent)? {
            if element.is_child_of(parent) {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    pub fn descendant(&mut self, ancestor: Element<'t>) -> Result<Option<Element<'t>>> {
        while self.depth >= ancestor.depth {
            if let Piece::Element(element) = self.piece()? {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// An element's own text, trimmed. `visit` gets each element inside it.
    pub fn text_and_elements(
        &mut self,
        element: Element<'t>,
        mut visit: impl FnMut(&mut Self, Element<'t>) -> Result<()>,
    ) -> Result<String> {
        let mut whole = String::new();
        while self.depth >= element.depth {
            match self.piece()? {
                Piece::Text(text) if self.depth == element.depth => whole.push_str(&text),
                Piece::Element(inner) => visit(self, inner)?,
                _ => {}
            }
        }
        Ok(whole.trim().to_owned())
    }

    pub fn text(&mut self, element: Element<'t>) -> Result<String> {
        self.text_and_elements(element, |_, _| Ok(()))
    }

    fn top_level(&mut self) -> Result<Option<Element<'t>>> {
        loop {
            match self.piece()? {
                Piece::Element(element) if element.depth == 1 => return Ok(Some(element)),
                Piece::End => return Ok(None),
                _ => {}
            }
        }
    }

    fn piece(&mut self) -> Result<Piece<'t>> {
        let here = self.text.get(self.reader.buffer_position() as usize..).unwrap_or_default();
        let malformed = |error: quick_xml::Error| {
            invalid!("the XML is malformed: {}", quote(&error.to_string())).at(here)
        };
        Ok(match self.reader.read_event().map_err(malformed)? {
            Event::Empty(start) => Piece::Element(self.element(&start, here)?),
            Event::Start(start) => {
                let element = self.element(&start, here)?;
                self.depth += 1;
                Piece::Element(element)
            }
            Event::End(_) => {
                self.depth = self.depth.saturating_sub(1);
                Piece::Other
            }
            Event::Text(text) => Piece::Text(text.into_inner()),
            Event::CData(text) => Piece::Text(text.into_inner()),
            Event::GeneralRef(name) => {
                Piece::Text(text::unescaped(&format!("&{};", &*name)).into_owned().into())
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return Err(invalid!("the XML defines entities, which are not read").at(here));
            }
            Event::Eof if self.depth > 0 => {
                return Err(invalid!("the XML ends inside an element: it was cut off").at(here));
            }
            Event::Eof => Piece::End,
            _ => Piece::Other,
        })
    }

    /// `here` starts with the element's `<`.
    fn element(&self, start: &BytesStart<'_>, here: &'t str) -> Result<Element<'t>> {
        if self.depth == self.max_depth {
            return Err(ReadError::too_deep(self.max_depth).at(here));
        }
        let tag = here.get(1..=start.len()).unwrap_or_default();
        let (name, attributes) = tag.split_at_checked(start.name().0.len()).unwrap_or_default();
        let name = name.rsplit(':').next().unwrap_or(name);
        Ok(Element { tag, name, attributes, depth: self.depth + 1 })
    }
}
