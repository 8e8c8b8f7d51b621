//! Each case is a name, a text that it accepts, and the search.

macro_rules! cases {
    ($($name:literal, $sample:literal, |$text:ident| $search:expr;)*) => {
        pub const TEXT: &str = cfg_select! { $(case = $name => $sample,)* _ => "none" };

        cfg_select! {
            $(case = $name => {
                pub fn check($text: &str) -> bool {
                    #[allow(unused_imports, reason = "a case uses one of these")]
                    use {crate::engines::regex, static_regex::{bytes, chunked, regex_captures, regex_stream}};
                    $search
                }
            })*
            _ => {
                pub fn check(text: &str) -> bool {
                    text.len() > 1
                }
            }
        }
    };
}

cases! {
    "email", "ops@sensor.example", |text| {
        regex!(r"^[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+$").is_match(text)
    };
    "email-speed", "ops@sensor.example", |text| {
        regex!(r"^[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+$", optimize = speed).is_match(text)
    };
    "uuid", "6f1c2a90-7b3e-4d58-9a04-c2e81f5b7d36", |text| {
        regex!("^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$").is_match(text)
    };
    "four-patterns", "OK", |text| {
        regex!("^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$").is_match(text)
            || regex!("^[0-9A-F]{2}(?::[0-9A-F]{2}){5}$").is_match(text)
            || regex!(r"^[0-9]{1,3}(?:\.[0-9]{1,3}){3}$").is_match(text)
            || regex!("^(?:OK|ERROR)$").is_match(text)
    };
    "find", "\r\n+CME ERROR: 10", |text| {
        regex!(r"\+CME ERROR: [0-9]+").find(text).is_some_and(|error| error.range() == (2..16))
    };
    "find-iter", "+CSQ: 17,99", |text| regex!("[0-9]+").find_iter(text).count() == 2;
    "captures", "$GPGLL,5321.68,N,00630.33,W", |text| {
        let groups = regex!(r"^\$GPGLL,([0-9.]+),([NS]),([0-9.]+),([EW])").captures(text);
        groups.and_then(|groups| groups.get(2)).is_some_and(|north| north.start() == 15)
    };
    "tuple", "$GPGLL,5321.68,N,00630.33,W", |text| {
        let groups = regex_captures!(r"^\$GPGLL,([0-9.]+),([NS]),([0-9.]+),([EW])", text);
        groups.is_some_and(|(_, latitude, ..)| latitude.len() == 7)
    };
    "word", "датчик-7", |text| regex!(r"^[\w-]{1,32}$").is_match(text);
    "word-ascii", "sensor-7", |text| regex!(r"^[\w-]{1,32}$", ascii).is_match(text);
    "word-loop", "sensor-7", |text| text.len() <= 32 && regex!(r"^[\w-]+$", ascii).is_match(text);
    "password", "Hunter-22", |text| {
        regex!("^(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])[ -~]{8,}$").is_match(text)
    };
    "simulation", "babbbbbbbbbbbbbbbbbbbbbbbb", |text| regex!("^[ab]*a[ab]{24}$").is_match(text);
    "simulation-groups", "$GPGLL,5321.68,N,00630.33,W", |text| {
        let groups = regex_captures!(r"^\$GPGLL,([0-9.]+),([NS]),([0-9.]+),([EW])", text, engine = nfa);
        groups.is_some_and(|(_, latitude, ..)| latitude.len() == 7)
    };
    "stream", "+CSQ: 17,0\r\n", |text| {
        let mut stream = regex_stream!(r"\+CSQ: [0-9]+,[0-9]+\r\n", prefix);
        stream.feed(text.as_bytes());
        stream.finish()
    };
    "reply", "OK\r\n+CSQ: 17,0\r\n", |text| {
        let groups = bytes::regex!(r"\+CSQ: ([0-9]+),[0-9]+\r\n").captures(text.as_bytes());
        groups.and_then(|groups| groups.get(1)).is_some_and(|level| level.start() == 10)
    };
    "reply-chunked", "OK\r\n+CSQ: 17,0\r\n", |text| {
        let (mut buffer, mut chunk) = ([0; 16], text.as_bytes());
        let mut search = chunked::regex!(r"\+CSQ: ([0-9]+),[0-9]+\r\n").search_in(&mut buffer);
        while let Some(piece) = search.feed(&mut chunk) {
            if let chunked::Piece::Match(groups) = piece {
                return groups.get(1).is_some_and(|level| level.range().start == 10);
            }
        }
        false
    };
    "captures-chunked", "$GPGLL,5321.68,N,00630.33,W", |text| {
        let (mut buffer, mut chunk) = ([0; 32], text.as_bytes());
        let mut search = chunked::regex!(r"^\$GPGLL,([0-9.]+),([NS]),([0-9.]+),([EW])").search_in(&mut buffer);
        while let Some(piece) = search.feed(&mut chunk) {
            if let chunked::Piece::Match(groups) = piece {
                return groups.get(2).is_some_and(|north| north.range().start == 15);
            }
        }
        false
    };
    "line", "+CSQ: 17,0\r\n", |text| {
        let line = bytes::regex!(r"(?m)^(\$[ -~&&[^$*]]+\*[0-9A-F]{2}|[+A-Z][ -~]*)?\r?\n");
        line.captures(text.as_bytes()).and_then(|groups| groups.get(1)).is_some_and(|it| it.len() == 10)
    };
    "framer", "+CSQ: 17,0\r\n", |text| {
        use crate::framer::{BUFFER_BYTES, Frame, Framer};
        let mut buffer = [0; BUFFER_BYTES];
        let mut framer = Framer::new(&mut buffer);
        let stop_at_line = |frame: Frame<'_>| match frame {
            Frame::Line(line) => Err(line.len()),
            _ => Ok(()),
        };
        text.bytes().try_for_each(|byte| framer.push(byte, stop_at_line)) == Err(10)
    };
    "stream-word", "датчик-7", |text| {
        let mut stream = regex_stream!(r"^[\w-]{1,32}$");
        stream.feed(text.as_bytes());
        stream.finish()
    };
}
