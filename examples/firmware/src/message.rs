//! The lines that the tracker understands. All the patterns become one automaton.

use core::fmt;

use static_regex::{FromRegex, FromRegexError, regex_captures};

#[derive(FromRegex)]
#[regex(ascii)]
pub enum Message<'a> {
    /// Without a fix, the position is empty.
    #[regex(
        r"(?x) \$G[NP]GGA, (?<time>\d{6}) (?:\.\d+)?,
        (?: (?<latitude>\d{4}\.\d+,[NS]), (?<longitude>\d{5}\.\d+,[EW]) | ,,, ),
        \d, (?<satellites>\d+), [[:print:]]*"
    )]
    Position {
        time: &'a str,
        latitude: Option<&'a str>,
        longitude: Option<&'a str>,
        satellites: u8,
    },
    #[regex(r"\+CSQ: (\d+),\d+")]
    Signal(u8),
    #[regex(r"(?:\+CME )?ERROR(?:: (\d+))?")]
    Error(Option<u16>),
    #[regex("OK")]
    Ok,
    #[regex("NORMAL POWER DOWN")]
    PowerDown,
}

pub enum Rejection {
    Checksum,
    Unparsed(FromRegexError),
}

impl<'a> Message<'a> {
    pub fn parse(line: &'a str) -> Result<Self, Rejection> {
        if let Some((_, body, checksum)) = regex_captures!(r"\$([ -~]*)\*([0-9A-F]{2})", line, full)
        {
            let sum = body.bytes().fold(0, |sum, byte| sum ^ byte);
            if u8::from_str_radix(checksum, 16) != Ok(sum) {
                return Err(Rejection::Checksum);
            }
        }
        Self::from_regex(line).map_err(Rejection::Unparsed)
    }
}

impl fmt::Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Position { time, latitude: Some(north), longitude: Some(east), satellites } => {
                write!(f, "gps: at {north} {east} at {time} UTC, {satellites} satellites")
            }
            Self::Position { time, .. } => write!(f, "gps: no fix at {time} UTC"),
            Self::Signal(level @ ..=31) => write!(f, "modem: signal -{} dBm", 113 - 2 * level),
            Self::Signal(_) => f.write_str("modem: signal unknown"),
            Self::Error(Some(code)) => write!(f, "modem: error {code}"),
            Self::Error(None) => f.write_str("modem: error"),
            Self::Ok => f.write_str("modem: ok"),
            Self::PowerDown => f.write_str("modem: powered down"),
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Checksum => f.write_str("wrong checksum"),
            Self::Unparsed(FromRegexError::InvalidField { field, .. }) => {
                write!(f, "{field} is out of range")
            }
            Self::Unparsed(_) => f.write_str("unknown message"),
        }
    }
}
