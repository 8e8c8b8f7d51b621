//! Hyperscan as a peer, if the feature of that name is on.

/// Counts the matches in some texts.
pub type Job<'a> = Box<dyn FnMut() -> usize + 'a>;

/// It reports each rule and end, with no starts and no groups.
#[cfg(feature = "hyperscan")]
pub fn job<'a>(rules: &[impl AsRef<str>], texts: &'a [&str]) -> Option<Job<'a>> {
    use ::hyperscan::prelude::*;

    // It reads ASCII anyway, and has no flag to say so.
    let ascii = |rule: &str| Pattern::new(rule.replace("-u:", ":").replace("(?-u)", "")).unwrap();
    let database: BlockDatabase =
        Patterns(rules.iter().map(|rule| ascii(rule.as_ref())).collect()).build().unwrap();
    let scratch = database.alloc_scratch().unwrap();
    let count = move || {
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
    Some(Box::new(count))
}

#[cfg(not(feature = "hyperscan"))]
pub fn job<'a>(_: &[impl AsRef<str>], _: &'a [&str]) -> Option<Job<'a>> {
    None
}
