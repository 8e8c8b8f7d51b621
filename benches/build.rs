//! Generates the big word list, which `regex!` needs as a file and which is too large to keep.

use std::path::Path;
use std::{env, fs};

const WORDS: usize = 20_000;

fn main() {
    let mut rng = fastrand::Rng::with_seed(1);
    let word = |_| String::from_iter((0..rng.usize(6..13)).map(|_| rng.lowercase()));
    let list = Vec::from_iter((0..WORDS).map(word)).join("|\n");
    let folder = env::var_os("OUT_DIR").expect("Cargo names a folder");
    fs::write(Path::new(&folder).join("word-list.txt"), format!("(?x)\n{list}\n")).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
