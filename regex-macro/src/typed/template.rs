//! Splits a literal template, and refuses each reference that the regex crate would leave empty. It also
//! finds references in another tool's syntax, which are copied as they stand.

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

/// What to write for each `\1` of sed, `$&` or `$<name>` of JavaScript and `\g<name>` of Python that names a
/// group, if there is one.
pub fn foreign_references(template: &str, names: &[Option<String>]) -> Option<String> {
    let (mut pieces, mut advice) = (Pieces::new(template.as_bytes()), Vec::new());
    loop {
        let start = pieces.offset();
        let literal = match pieces.next() {
            // A `$$` says that the dollar sign is meant.
            Some(Piece::Literal(_)) if template[start..].starts_with("$$") => continue,
            Some(Piece::Literal(range)) => range,
            Some(_) => continue,
            None => break,
        };
        for (at, _) in template[literal.clone()].match_indices(['\\', '$']) {
            let rest = &template[literal.start + at..];
            let Some((written, label)) = foreign_reference(rest, names) else { continue };
            let instead = format!("`${{{label}}}` for `{written}`");
            if !advice.contains(&instead) {
                advice.push(instead);
            }
        }
    }
    let advice = Some(advice.join(" and ")).filter(|advice| !advice.is_empty())?;
    Some(format!(
        "this template has a reference in another tool's syntax, which is copied as it stands: write \
         {advice}, or add `#[allow(deprecated)]` to keep the text"
    ))
}

/// The reference with which `rest` begins, and the label of its group.
fn foreign_reference(rest: &str, names: &[Option<String>]) -> Option<(String, String)> {
    let spellings = labels(names).flat_map(|label| {
        let short = label.starts_with(|c: char| c.is_ascii_digit()).then(|| format!(r"\{label}"));
        let whole = (label == "0").then(|| "$&".to_string());
        let forms = [short, whole, Some(format!("$<{label}>")), Some(format!(r"\g<{label}>"))];
        forms.into_iter().flatten().map(move |form| (form, label.clone()))
    });
    spellings.filter(|(form, _)| rest.starts_with(form)).max_by_key(|(form, _)| form.len())
}

/// Each number and each name by which a template can refer to a group.
fn labels(names: &[Option<String>]) -> impl Iterator<Item = String> {
    (0..names.len()).map(|index| index.to_string()).chain(names.iter().flatten().cloned())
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
        let labels = labels(self.names).filter(|label| after.starts_with(label));
        let label = labels.max_by_key(String::len)?;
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

    #[test]
    fn a_foreign_reference_is_found_only_if_it_names_a_group() {
        let mut names = vec![None; 11];
        names[2] = Some("é".to_string());
        let advice = |template| {
            let warning = foreign_references(template, &names)?;
            Some(warning.split_once("write ").unwrap().1.split_once(", or").unwrap().0.to_string())
        };
        for (template, expected) in [
            (r"\1", r"`${1}` for `\1`"),
            (r"é$1\0", r"`${0}` for `\0`"),
            ("[$&]", "`${0}` for `$&`"),
            ("$$$&", "`${0}` for `$&`"),
            (r"\10 \11 \1", r"`${10}` for `\10` and `${1}` for `\1`"),
            (r"$<é>\g<3>", r"`${é}` for `$<é>` and `${3}` for `\g<3>`"),
        ] {
            assert_eq!(advice(template).as_deref(), Some(expected), "{template}");
        }
        for template in ["", "&", "$$&", r"\", r"\$1", r"\n\é", "$<b>", "$$<é>", r"\g<11>"] {
            assert_eq!(advice(template), None, "{template}");
        }
        assert_eq!(foreign_references(r"C:\1", &[None]), None);
    }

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
