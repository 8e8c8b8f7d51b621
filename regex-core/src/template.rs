//! The syntax of replacement templates: `$1`, `$name`, `${name}` and `$$`.

use core::ops::Range;

pub enum Piece<'t> {
    /// A part of the template to copy. It never splits a character.
    Literal(Range<usize>),
    Numbered(usize),
    Named(&'t str),
}

/// The pieces of a template, in order. Every template is valid: a `$` that starts no reference
/// stands for itself.
pub struct Pieces<'t> {
    template: &'t [u8],
    at: usize,
}

impl<'t> Pieces<'t> {
    pub fn new(template: &'t [u8]) -> Self {
        Self { template, at: 0 }
    }

    /// Where in the template the next piece is spelled.
    pub fn offset(&self) -> usize {
        self.at
    }
}

impl<'t> Iterator for Pieces<'t> {
    type Item = Piece<'t>;

    #[inline]
    fn next(&mut self) -> Option<Piece<'t>> {
        let start = self.at;
        let literal = |len| Piece::Literal(start..start + len);
        let (piece, consumed) = match self.template.get(start..)? {
            [] => return None,
            [b'$', b'$', ..] => (literal(1), 2),
            [b'$', rest @ ..] => match reference(rest) {
                Some((name, len)) => {
                    (name.parse().map_or(Piece::Named(name), Piece::Numbered), 1 + len)
                }
                None => (literal(1), 1),
            },
            text => {
                let len = text.iter().take_while(|&&byte| byte != b'$').count();
                (literal(len), len)
            }
        };
        self.at += consumed;
        Some(piece)
    }
}

/// The name or number that follows a `$`, and how many bytes spell it.
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    let (name, braces) = match text {
        [b'{', inner @ ..] => (inner.get(..inner.iter().position(|&byte| byte == b'}')?)?, 2),
        _ => {
            let mut words = text.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_');
            (words.next().filter(|word| !word.is_empty())?, 0)
        }
    };
    Some((str::from_utf8(name).ok()?, name.len() + braces))
}
