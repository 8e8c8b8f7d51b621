//! Tells the crate whether it is being optimised, which no `cfg` does. A debug build is quicker with one
//! vector back end (see `simd/x86/mod.rs`), and with its long functions not inlined.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimized)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level == "0") {
        println!("cargo::rustc-cfg=unoptimized");
    }
}
