//! The engines that are compared.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Engine {
    Static,
    Regex,
    Lite,
    Pcre2,
    Resharp,
    Hyperscan,
    ProcMacro,
}

impl Engine {
    /// Those that this build has, in the order of the tables' columns.
    pub const ALL: &[Self] = &[
        Self::Static,
        Self::Regex,
        Self::Lite,
        Self::Pcre2,
        Self::Resharp,
        #[cfg(feature = "hyperscan")]
        Self::Hyperscan,
        Self::ProcMacro,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Static => "static-regex",
            Self::Regex => "regex",
            Self::Lite => "regex-lite",
            Self::Pcre2 => "PCRE2 JIT",
            Self::Resharp => "RE#",
            Self::Hyperscan => "Hyperscan",
            Self::ProcMacro => "proc-macro-regex",
        }
    }
}
