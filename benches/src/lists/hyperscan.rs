//! Hyperscan as a peer, if the feature of that name is on.

/// The seconds that it takes to report each rule and end, with no starts and no groups.
#[cfg(feature = "hyperscan")]
pub fn seconds(rules: &[impl AsRef<str>], texts: &[&str]) -> Option<f64> {
    use ::hyperscan::prelude::*;
    use static_regex_benches::timing::race;

    // It reads ASCII anyway, and has no flag to say so.
    let ascii = |rule: &str| Pattern::new(rule.replace("-u:", ":").replace("(?-u)", "")).unwrap();
    let database: BlockDatabase =
        Patterns(rules.iter().map(|rule| ascii(rule.as_ref())).collect()).build().unwrap();
    let scratch = database.alloc_scratch().unwrap();
    let mut count = || {
        let mut ends = 0_usize;
        for text in texts {
            let report = |_, _, _, _| {
                ends += 1;
                Matching::Continue
            };
            database.scan(text, &scratch, report).unwrap();
        }
        ends
    };
    let list = static_regex::RegexList::new(rules).unwrap();
    assert!(
        count() >= texts.iter().map(|text| list.find_iter(text).count()).sum(),
        "Hyperscan misses a match"
    );
    Some(race([&mut count])[0])
}

#[cfg(not(feature = "hyperscan"))]
pub fn seconds(_: &[impl AsRef<str>], _: &[&str]) -> Option<f64> {
    None
}
