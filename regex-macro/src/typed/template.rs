//! Splits a literal template, and refuses each reference that the regex crate would leave empty.

use std::ops::Range;

use static_regex_compile::syntax::{SyntaxError, nearest};
use static_regex_core::template::{Piece, Pieces};

const LITERAL_DOLLAR: &str = "write `$$` for a dollar sign";

#[derive(Debug, PartialEq)]
pub enum Part {
    Text(String),
    Group(usize),
}

/// `names` has an entry for each group, the whole match first.
pub fn split(template: &str, names: &[Option<String>]) -> Result<Vec<Part>, SyntaxError> {
    let (mut pieces, mut parts) = (Pieces::new(template.as_bytes()), Vec::new());
    loop {
        let start = pieces.offset();
        let Some(piece) = pieces.next() else { return Ok(parts) };
        let reference = Reference { template, span: start..pieces.offset(), names };
        match piece {
            Piece::Literal(range) => {
                reference.check_lone_dollar()?;
                match parts.last_mut() {
                    Some(Part::Text(text)) => *text += &template[range],
                    _ => parts.push(Part::Text(template[range].into())),
                }
            }
            Piece::Numbered(index) if index < names.len() => parts.push(Part::Group(index)),
            Piece::Numbered(index) => return Err(reference.no_such_number(index)),
            Piece::Named(name) => {
                let index = names.iter().position(|known| known.as_deref() == Some(name));
                parts.push(Part::Group(index.ok_or_else(|| reference.no_such_name(name))?));
            }
        }
    }
}

/// A piece of a template that may be meant to name a group.
struct Reference<'a> {
    template: &'a str,
    span: Range<usize>,
    names: &'a [Option<String>],
}

impl Reference<'_> {
    /// A `$` that starts no reference stands for itself, unless it was clearly meant to start one.
    fn check_lone_dollar(&self) -> Result<(), SyntaxError> {
        if &self.template[self.span.clone()] != "$" {
            Ok(())
        } else if self.template[self.span.end..].starts_with('{') {
            Err(self.error("unclosed `${`", format!("add a `}}`, or {LITERAL_DOLLAR}")))
        } else if let Some(braced) = self.with_braces() {
            Err(self.error("a name that is not ASCII needs braces", braced))
        } else {
            Ok(())
        }
    }

    fn no_such_number(&self, index: usize) -> SyntaxError {
        let groups = match self.names.len() - 1 {
            0 => "only `$0`, the whole match".to_string(),
            last => format!("groups up to `${last}`"),
        };
        let meant = self.with_braces().map(|braced| braced + " Or ").unwrap_or_default();
        let problem = format!("there is no group {index}: the pattern has {groups}");
        self.error(problem, meant + LITERAL_DOLLAR)
    }

    fn no_such_name(&self, name: &str) -> SyntaxError {
        let known = || self.names.iter().flatten().map(String::as_str);
        let misspelt = || nearest(name, known()).map(|name| format!("did you mean `${{{name}}}`?"));
        let hint = self.with_braces().or_else(misspelt).unwrap_or_else(|| {
            let listed: Vec<_> = known().map(|name| format!("`{name}`")).collect();
            match listed[..] {
                [] => format!("name a group with `(?<name>...)`, or {LITERAL_DOLLAR}"),
                _ => format!("the names are {}; {LITERAL_DOLLAR}", listed.join(", ")),
            }
        });
        self.error(format!("the pattern has no group named `{name}`"), hint)
    }

    /// The advice for `$1x`, where the `$` is followed by a group's number or name, but reads more
    /// or less than that.
    fn with_braces(&self) -> Option<String> {
        let after = &self.template[self.span.start + 1..];
        let numbers = (0..self.names.len()).map(|index| index.to_string());
        let labels = numbers.chain(self.names.iter().flatten().cloned());
        let label = labels.filter(|label| after.starts_with(label)).max_by_key(String::len)?;
        let rest = after.get(label.len()..self.span.len() - 1).unwrap_or_default();
        Some(format!("did you mean `${{{label}}}{rest}`?"))
    }

    fn error(&self, problem: impl Into<String>, hint: String) -> SyntaxError {
        SyntaxError::in_template(problem.into(), self.template, self.span.clone(), hint)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whatever is accepted expands as in the regex crate, and no reference in it came out empty.
    #[test]
    fn an_accepted_template_means_what_it_does_in_the_regex_crate() {
        let oracle = regex::Regex::new("(?<a>1)(2)(?<é>3)(?<a_b>4)").unwrap();
        let groups = oracle.captures("1234").unwrap();
        let names: Vec<_> = oracle.capture_names().map(|name| name.map(String::from)).collect();
        let atoms = ["$", "$", "$", "{", "}", "a", "_b", "é", "0", "2", "7", "+", " "];
        let (mut rng, mut accepted) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..20_000 {
            let template: String = (0..rng.usize(..8)).filter_map(|_| rng.choice(atoms)).collect();
            let Ok(parts) = split(&template, &names) else { continue };
            let expanded = parts.iter().map(|part| match part {
                Part::Text(text) => text.as_str(),
                Part::Group(index) => &groups[*index],
            });
            let mut expected = String::new();
            groups.expand(&template, &mut expected);
            assert_eq!(expanded.collect::<String>(), expected, "{template}");
            accepted += 1;
        }
        assert!((10_000..19_000).contains(&accepted), "{accepted}");
    }
}
