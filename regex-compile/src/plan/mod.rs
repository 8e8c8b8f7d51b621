pub mod parts;
pub mod runtime;
