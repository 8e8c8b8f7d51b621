//! Reads a page of the manual for rustdoc, where each page is a module.

use std::{env, fs};

const SOURCE: &str = "https://docs.rs/crate/static-regex/latest/source/";
const MACRO_SOURCE: &str = "https://docs.rs/crate/static-regex-macro/latest/source/";

/// The page of this `module`, with its links to other pages leading to their modules.
pub fn page(module: &str) -> String {
    let package = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let path = format!("{package}/docs/{}.md", module.replace('_', "-"));
    relinked(&fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}")))
}

fn relinked(page: &str) -> String {
    let is_page = |name: &str| name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
    let link = |rest: &str| match (rest.split_once(".md"), rest.strip_prefix("../")) {
        (_, Some(path)) => match path.strip_prefix("regex-macro/") {
            Some(path) => format!("{MACRO_SOURCE}{path}"),
            None => format!("{SOURCE}{path}"),
        },
        _ if rest.starts_with("images/") => format!("{SOURCE}docs/{rest}"),
        (Some((name, rest)), _) if is_page(name) => {
            format!("../{}/index.html{rest}", name.replace('-', "_"))
        }
        _ => rest.into(),
    };
    // Rustdoc has no copy of a picture, so that becomes a link.
    Vec::from_iter(page.replace("\n![", "\n[").split("](").map(link)).join("](")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_links_change() {
        let page = "See [a](many-rules.md#x), `[b](c)` and a.md, or [d](../examples/d.rs).";
        let expected = "See [a](../many_rules/index.html#x), `[b](c)` and a.md, or \
                        [d](https://docs.rs/crate/static-regex/latest/source/examples/d.rs).";
        assert_eq!(super::relinked(page), expected);
    }

    #[test]
    fn pictures_and_snapshots_lead_to_the_package_that_has_them() {
        let page = "\n![a](images/a.svg) [b](../regex-macro/snapshots/b.snap)";
        let expected = "\n[a](https://docs.rs/crate/static-regex/latest/source/docs/images/a.svg) \
                        [b](https://docs.rs/crate/static-regex-macro/latest/source/snapshots/b.snap)";
        assert_eq!(super::relinked(page), expected);
    }
}
