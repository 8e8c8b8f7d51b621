//! Lists of rules: a lexer, a secret scanner, and ever more rules, each beside its peers.

mod hyperscan;
mod lexer;
mod scaling;
mod secrets;

use std::fs;
use std::path::Path;

fn main() {
    let mut source = String::new();
    read_source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../regex-core/src"), &mut source);
    lexer::run(&source);
    secrets::run();
    scaling::run();
}

fn read_source(folder: &Path, source: &mut String) {
    let mut paths =
        Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    for path in paths {
        if path.is_dir() {
            read_source(&path, source);
        } else {
            *source += &fs::read_to_string(path).unwrap();
        }
    }
}
