//! Reads the keys and strings of a TOML file. A library for that would add several crates to every user's
//! first build, only so that the derive can learn a name.
//!
//! Cargo has checked the file already, so an error can only be an edit in progress. Reading stops there.

/// More than Cargo allows, and few enough for the stack.
const MOST_KEYS: usize = 128;

/// A table or a value, under all the keys that lead to it. The items of an array have an empty key.
pub struct Entry {
    pub keys: Vec<String>,
    /// Present if it is a string.
    pub text: Option<String>,
}

pub fn entries(source: &str) -> Vec<Entry> {
    let mut reader = Reader { rest: source.trim_start_matches('\u{feff}'), entries: Vec::new() };
    let mut table = Vec::new();
    while reader.line(&mut table).is_some() {}
    reader.entries
}

struct Reader<'a> {
    rest: &'a str,
    entries: Vec<Entry>,
}

impl Reader<'_> {
    /// A header, which changes the `table`, or a pair within that.
    fn line(&mut self, table: &mut Vec<String>) -> Option<()> {
        if !self.eats("[") {
            return self.pair(table);
        }
        let is_array = self.eats("[");
        *table = self.keys(&[])?;
        table.extend(is_array.then(String::new));
        self.entries.push(Entry { keys: table.clone(), text: None });
        (self.eats("]") && (!is_array || self.eats("]"))).then_some(())
    }

    fn pair(&mut self, table: &[String]) -> Option<()> {
        let keys = self.keys(table)?;
        self.eats("=").then(|| self.value(keys))?
    }

    fn keys(&mut self, table: &[String]) -> Option<Vec<String>> {
        let mut keys = table.to_vec();
        while keys.len() == table.len() || self.eats(".") {
            keys.push(self.string().or_else(|| self.bare(" \t.=]"))?);
        }
        Some(keys)
    }

    fn value(&mut self, keys: Vec<String>) -> Option<()> {
        let (text, is_deep) = (self.string(), keys.len() > MOST_KEYS);
        match text {
            _ if is_deep => return None,
            Some(_) => {}
            None if self.eats("{") => {
                while !self.eats("}") {
                    self.pair(&keys)?;
                    self.eats(",");
                }
            }
            None if self.eats("[") => {
                while !self.eats("]") {
                    self.value([&keys[..], &[String::new()]].concat())?;
                    self.eats(",");
                }
            }
            None => drop(self.bare("\n#,]}")?),
        }
        self.entries.push(Entry { keys, text });
        Some(())
    }

    /// What comes before the first of the `ends`, unless that is nothing.
    fn bare(&mut self, ends: &str) -> Option<String> {
        let length = self.rest.find(|next| ends.contains(next)).unwrap_or(self.rest.len());
        let bare = &self.rest[..length];
        self.rest = &self.rest[length..];
        (length > 0).then(|| bare.into())
    }

    fn string(&mut self) -> Option<String> {
        let quote = ["\"\"\"", "'''", "\"", "'"].into_iter().find(|quote| self.eats(quote))?;
        let mut text = String::new();
        self.rest =
            self.rest.strip_prefix("\r\n").or(self.rest.strip_prefix('\n')).unwrap_or(self.rest);
        // A string in three quotes may itself end in a quote.
        while !self.rest.starts_with(quote) || quote.len() == 3 && self.rest[1..].starts_with(quote)
        {
            match self.take(1)?.as_str() {
                "\\" if quote.starts_with('"') => text.extend(self.escaped()),
                other => text += other,
            }
        }
        self.take(quote.len()).map(|_| text)
    }

    /// What a backslash stands for with the characters after it.
    fn escaped(&mut self) -> Option<char> {
        let digits = match self.take(1)?.pop()? {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            space if space.is_whitespace() => {
                self.rest = self.rest.trim_start();
                return None;
            }
            // No name, version or path has a control character such as `\n`.
            other => return Some(if other.is_alphabetic() { ' ' } else { other }),
        };
        char::from_u32(u32::from_str_radix(&self.take(digits)?, 16).ok()?)
    }

    /// The next `count` characters.
    fn take(&mut self, count: usize) -> Option<String> {
        let taken = String::from_iter(self.rest.chars().take(count));
        self.rest = &self.rest[taken.len()..];
        (!taken.is_empty()).then_some(taken)
    }

    /// Skips spaces and comments, and then `token` if it is next.
    fn eats(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, after)| after.trim_start());
        }
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = r##"
        date = 1979-05-27 07:32:00 # [fake]
        [ a . "b.c" ]
        'd\' = "\"e\u002D\x66\\" # "
        long = """
[fake]\
           g = "h""""
        raw = '''i \ '' #'''
        list = [ 1, ["j", ], # ]
            { k.l = '' } ]
        [[m]]
        é = 'n'
    "##;

    #[test]
    fn each_string_is_under_its_keys() {
        let said = |Entry { keys, text }| Some(format!("{} {}", keys.join("/"), text?));
        let expected = [
            r#"a/b.c/d\ "e-f\"#,
            r#"a/b.c/long [fake]g = "h""#,
            r"a/b.c/raw i \ '' #",
            "a/b.c/list// j",
            "a/b.c/list//k/l ",
            "m//é n",
        ];
        assert_eq!(Vec::from_iter(entries(SAMPLE).into_iter().filter_map(said)), expected);
    }

    #[test]
    fn a_broken_file_is_read_as_far_as_it_goes() {
        for (cut, _) in SAMPLE.char_indices() {
            assert!(entries(&SAMPLE[..cut]).len() <= entries(SAMPLE).len());
        }
        assert_eq!(entries(&format!("a = 1\nb = {}", "[{c=".repeat(100_000))).len(), 1);
    }
}
