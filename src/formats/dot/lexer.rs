//! DOT's tokens.

use std::borrow::Cow;

use crate::formats::ReadError;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};

/// A word, a quoted or HTML string, an edge operator or a mark, as written. Empty at the end.
#[derive(Clone, Copy)]
pub struct Token<'t>(pub &'t str);

impl<'t> Token<'t> {
    pub fn is(self, keywords: &[&str]) -> bool {
        is_any(self.0, keywords)
    }

    pub fn is_id(self) -> bool {
        !matches!(self.0, "" | "--" | "->" | "{" | "}" | "[" | "]" | ";" | "," | ":" | "=" | "+")
    }

    pub fn expected(self, what: &str) -> ReadError {
        match self.0 {
            "" => invalid!("expected {what}, but the file ends: it may have been cut off"),
            found => invalid!("expected {what}, not {}", quote(found)),
        }
        .at(self.0)
    }

    fn content(self) -> Cow<'t, str> {
        match self.0.as_bytes() {
            [b'"', ..] => unescape(&self.0[1..self.0.len() - 1]),
            [b'<', ..] => Cow::Borrowed(&self.0[1..self.0.len() - 1]),
            _ => Cow::Borrowed(self.0),
        }
    }
}

pub struct Lexer<'t> {
    pub next: Token<'t>,
    rest: &'t str,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str) -> Result<Self> {
        let mut lexer = Self { next: Token(""), rest: text };
        lexer.take().map(|_| lexer)
    }

    pub fn take(&mut self) -> Result<Token<'t>> {
        let text = past_comments(self.rest)?;
        let size = token_size(text.as_bytes())
            .ok_or_else(|| invalid!("{} is not DOT, or never ends", quote(text)).at(text))?;
        let token;
        (token, self.rest) = text.split_at(size);
        Ok(std::mem::replace(&mut self.next, Token(token)))
    }

    /// Takes the next token if it is one of these.
    pub fn accept(&mut self, keywords: &[&str]) -> Result<bool> {
        if self.next.is(keywords) { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, mark: &str) -> Result<()> {
        if self.accept(&[mark])? { Ok(()) } else { Err(self.next.expected(&format!("`{mark}`"))) }
    }

    /// Strings joined by `+` are one id.
    pub fn id(&mut self) -> Result<Cow<'t, str>> {
        let mut id = self.piece()?;
        while self.accept(&["+"])? {
            id.to_mut().push_str(&self.piece()?);
        }
        Ok(id)
    }

    /// An id as Graphviz would draw it, or nothing where that is the node's own id.
    pub fn label(&mut self) -> Result<String> {
        let (is_html, is_own_id) = (self.next.0.starts_with('<'), self.next.0 == r#""\N""#);
        let id = self.id()?;
        if !is_html {
            return Ok(if is_own_id { String::new() } else { text::unescaped(&id).into_owned() });
        }
        let texts = id.split('<').filter_map(|piece| piece.rsplit('>').next());
        let words: Vec<&str> = texts.flat_map(str::split_whitespace).take(100).collect();
        Ok(text::unescaped(&words.join(" ")).into_owned())
    }

    fn piece(&mut self) -> Result<Cow<'t, str>> {
        if self.next.is_id() {
            Ok(self.take()?.content())
        } else {
            Err(self.next.expected("an id"))
        }
    }
}

fn past_comments(mut text: &str) -> Result<&str> {
    loop {
        text = text.trim_ascii_start();
        text = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => text::split_line(text).1,
            [b'/', b'*', ..] => match text[2..].split_once("*/") {
                Some((_, after)) => after,
                None => return Err(invalid!("a comment never ends").at(text)),
            },
            _ => return Ok(text),
        };
    }
}

fn token_size(text: &[u8]) -> Option<usize> {
    match text {
        [] => Some(0),
        [b'-', b'-' | b'>', ..] => Some(2),
        [b'{' | b'}' | b'[' | b']' | b';' | b',' | b':' | b'=' | b'+', ..] => Some(1),
        [b'"', ..] => {
            let mut at = 1;
            loop {
                at += memchr::memchr2(b'"', b'\\', text.get(at..)?)?;
                if text[at] == b'"' {
                    return Some(at + 1);
                }
                at += 2;
            }
        }
        [b'<', ..] => {
            let mut depth = 0_isize;
            let closes = |&byte: &u8| {
                depth += isize::from(byte == b'<') - isize::from(byte == b'>');
                depth == 0
            };
            Some(text.iter().position(closes)? + 1)
        }
        _ => {
            // Graphviz splits an unquoted `site-1` or `10.0.0.1` in two, which no author means.
            let is_letter = |&b: &u8| b.is_ascii_alphanumeric() || b"_.".contains(&b) || b >= 0x80;
            let is_inside = |&at: &usize| {
                is_letter(&text[at]) || text[at] == b'-' && text.get(at + 1).is_some_and(is_letter)
            };
            Some((0..text.len()).take_while(is_inside).last()? + 1)
        }
    }
}

fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match characters.next_if(|_| character == '\\') {
            None => plain.push(character),
            Some(escaped @ ('"' | '\\')) => plain.push(escaped),
            Some('n') => plain.push('\n'),
            Some('r') => plain.push('\r'),
            Some('0') => plain.push('\0'),
            Some('\n') => {}
            Some('\r') => drop(characters.next_if_eq(&'\n')),
            Some(other) => plain.extend(['\\', other]),
        }
    }
    Cow::Owned(plain)
}
