//! Just enough TOML to look up a dependency in a manifest that Cargo has already accepted.
//!
//! A full parser would add seconds to every user's clean build, for the sake of one name.

/// Each value outside an array, under its full key. Escapes are left as they are written.
pub struct Manifest(Vec<(Vec<String>, String)>);

impl Manifest {
    pub fn parse(text: &str) -> Self {
        let mut reader = Reader { rest: text.trim_start_matches('\u{feff}'), entries: Vec::new() };
        let mut table = Vec::new();
        while reader.peek().is_some() {
            if reader.eat('[') {
                reader.eat('[');
                table = reader.key();
                while reader.eat(']') {}
            } else {
                reader.entry(&table);
            }
        }
        Self(reader.entries)
    }

    /// No key is empty.
    pub fn entries(&self) -> impl Iterator<Item = (Vec<&str>, &str)> {
        self.0.iter().map(|(key, value)| (key.iter().map(String::as_str).collect(), value.as_str()))
    }

    pub fn get(&self, wanted: &[&str]) -> Option<&str> {
        self.0.iter().find(|(key, _)| key == wanted).map(|(_, value)| value.as_str())
    }
}

struct Reader<'a> {
    rest: &'a str,
    entries: Vec<(Vec<String>, String)>,
}

impl<'a> Reader<'a> {
    fn entry(&mut self, table: &[String]) {
        let key = [table, &self.key()].concat();
        self.eat('=');
        if self.eat('{') {
            while self.peek().is_some() && !self.eat('}') {
                self.entry(&key);
                self.eat(',');
            }
        } else if self.eat('[') {
            self.skip_array();
        } else {
            let value = self.word(",}#\n").trim_end_matches(['\r', ' ', '\t']);
            self.entries.push((key, value.to_string()));
        }
    }

    fn key(&mut self) -> Vec<String> {
        let mut parts = Vec::new();
        loop {
            parts.push(self.word(".=] \t").to_string());
            if !self.eat('.') {
                return parts;
            }
        }
    }

    fn skip_array(&mut self) {
        let mut depth = 1;
        while depth > 0 && self.peek().is_some() {
            if self.eat('[') {
                depth += 1;
            } else if self.eat(']') {
                depth -= 1;
            } else {
                self.word("[]\"'#");
            }
        }
    }

    /// A string's contents, or else at least one character and all up to one of `stops`.
    fn word(&mut self, stops: &str) -> &'a str {
        let Some(first) = self.peek() else { return "" };
        if first == '"' || first == '\'' {
            return self.string(first);
        }
        let stop = self.rest.char_indices().skip(1).find(|&(_, c)| stops.contains(c));
        let (word, rest) = self.rest.split_at(stop.map_or(self.rest.len(), |(at, _)| at));
        self.rest = rest;
        word
    }

    fn string(&mut self, quote: char) -> &'a str {
        let is_long = self.rest.chars().take(3).eq([quote; 3]);
        let (delimiter, body) = self.rest.split_at(if is_long { 3 } else { 1 });
        let mut escaped = false;
        let close = body.char_indices().find(|&(at, c)| {
            let closes = !escaped && body[at..].starts_with(delimiter);
            escaped = !escaped && c == '\\' && quote == '"';
            closes
        });
        let (contents, rest) = body.split_at(close.map_or(body.len(), |(at, _)| at));
        // A long string may end in quotes of its own, so all of them go.
        self.rest = rest.trim_start_matches(quote);
        contents
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        if found {
            self.rest = &self.rest[wanted.len_utf8()..];
        }
        found
    }

    /// The next character after any white space and comments.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
        }
        self.rest.chars().next()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AWKWARD: &str = r#"
        top = 1.5 # [not] a table
        [package]
        description = """
        [dependencies]
        é \""" "quoted""""
        empty = ""
        path = 'C:\'
        when = 1979-05-27 07:32:00
        lists = [ [1, "]"], { a = '[' }, # ]
        ]
        [[ bin ]]
        name = "tool"
        [ target . 'cfg(all(a, b = "c.d"))' . dependencies ]
        "re" = { features = ["a"], optional = true,
            inner = {}, package = "static-regex" }
    "#;

    #[test]
    fn strings_comments_and_arrays_hide_no_entry_and_fake_none() {
        for text in [AWKWARD.to_string(), format!("\u{feff}{}", AWKWARD.replace('\n', "\r\n"))] {
            let manifest = Manifest::parse(&text);
            let entries = manifest.entries().filter(|(key, _)| key.last() != Some(&"description"));
            let entries: Vec<_> = entries.map(|(key, value)| key.join("/") + "=" + value).collect();
            let expected = [
                "top=1.5",
                "package/empty=",
                r"package/path=C:\",
                "package/when=1979-05-27 07:32:00",
                "bin/name=tool",
                r#"target/cfg(all(a, b = "c.d"))/dependencies/re/optional=true"#,
                r#"target/cfg(all(a, b = "c.d"))/dependencies/re/package=static-regex"#,
            ];
            assert_eq!(entries, expected);
        }
    }

    #[test]
    fn a_manifest_that_is_being_edited_keeps_its_earlier_entries() {
        for (end, _) in AWKWARD.char_indices().skip(AWKWARD.find('#').unwrap()) {
            assert_eq!(Manifest::parse(&AWKWARD[..end]).get(&["top"]), Some("1.5"));
        }
    }
}
