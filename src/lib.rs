//! Compile-time regular expressions.
#![no_std]
