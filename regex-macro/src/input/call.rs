//! The arguments of a macro that takes one pattern and its options.

use proc_macro2::{Span, TokenStream};
use static_regex_compile::syntax::{Pattern, parse};
use static_regex_compile::{Options, PlanError};
use static_regex_dfa::plan::ConstPlan;

use super::{Context, Dialect, Source, apply_options};
use crate::diagnostic::{Error, Result};

pub struct Call {
    pub krate: TokenStream,
    pub source: Source,
    pub options: Options,
    pub dialect: Dialect,
}

impl Call {
    /// `example` is a call to show if the pattern is missing.
    pub fn read(input: TokenStream, example: &str) -> Result<Self> {
        let (Context { krate, defaults, dialect }, arguments) = Context::split(input)?;
        let (source, options) = match arguments.split_first() {
            Some((pattern, options)) => (Source::read_in(dialect, pattern)?, options),
            None => {
                let problem = format!("expected a pattern, as in `{example}`");
                (Source::stand_in(Error::new(Span::call_site(), problem)), &[][..])
            }
        };
        let options = apply_options(source.applied_to(defaults), options)?;
        Ok(Self { krate, source, options, dialect })
    }

    pub fn parse(&self) -> Result<Pattern> {
        parse(&self.source.text, &self.options).map_err(|error| self.source.error(error))
    }

    /// An error if the target cannot hold a table of this many bytes.
    pub fn check_room(&self, bytes: usize) -> Result<()> {
        if ConstPlan::fits_target(bytes, &self.options) {
            return Ok(());
        }
        let problem =
            format!("the pattern's table of {bytes} bytes is too big for a 16-bit target");
        Err(self.source.error(problem).hint("lower the counts of its repetitions"))
    }

    pub fn plan<P>(
        &self,
        planner: fn(&Pattern, &Options) -> std::result::Result<P, PlanError>,
    ) -> Result<P> {
        // These searches begin only at the start of the text.
        let prefix = self.options.prefix || self.options.sticky;
        let options = &Options { prefix, verdict_only: true, ..self.options };
        let pattern =
            parse(&self.source.text, options).map_err(|error| self.source.error(error))?;
        planner(&pattern, options).map_err(|error| self.source.error(error))
    }
}
