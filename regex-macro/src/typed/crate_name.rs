//! Finds what the crate being compiled calls `static-regex`, by reading its manifest.
//!
//! Cargo allows a package one name for each version of a dependency, in whichever table it is
//! listed. So the version alone tells this library from another `static-regex` beside it.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::toml::{self, Entry};
use crate::diagnostic::{Error, Result};

const PACKAGE: &str = "static-regex";
/// The library requires exactly its own version of this crate.
const VERSION: &str = env!("CARGO_PKG_VERSION");
const TABLES: [&str; 5] = [
    "dependencies",
    "dev-dependencies",
    "dev_dependencies",
    "build-dependencies",
    "build_dependencies",
];

/// The library's path. Where there is no manifest to say otherwise, it has its usual name.
pub fn path() -> Result<TokenStream> {
    let package =
        env::var_os("CARGO_MANIFEST_DIR").and_then(|folder| Manifest::read(folder.into()));
    let names = package.map(|package| likeliest_names(&package)).unwrap_or_default();
    if let [first, second, ..] = &names[..] {
        let problem = format!("cannot tell whether this derive is that of `{first}` or `{second}`");
        return Err(Error::new(Span::call_site(), problem)
            .hint(format!("say which, as in `#[regex(crate = {first})]`")));
    }
    // Raw, since a dependency may be called by a keyword.
    let name = names.first().and_then(|name| format!("r#{name}").parse().ok());
    let name: TokenStream = name.unwrap_or_else(|| quote!(static_regex));
    Ok(quote!(::#name))
}

/// How well a dependency on `static-regex` fits this version of it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    OtherVersion,
    /// A git URL, or a range such as `>=0.1`.
    Unknown,
    Compatible,
    Exact,
}

/// The names, as Rust spells them, of the dependencies that fit best.
fn likeliest_names(package: &Manifest) -> Vec<String> {
    let mut fits = Vec::new();
    for mut keys in package.dependencies() {
        let name = keys[keys.len() - 1];
        let workspace = package.find(&keys, "workspace").and_then(|_| package.workspace());
        if workspace.is_some() {
            keys = vec!["workspace", "dependencies", name];
        }
        let manifest = workspace.as_ref().unwrap_or(package);
        if manifest.text(&keys, "package").unwrap_or(name) == PACKAGE {
            let found = (fit(manifest, &keys), name.replace('-', "_"));
            if !fits.contains(&found) {
                fits.push(found);
            }
        }
    }
    let best = fits.iter().map(|(fit, _)| *fit).max().filter(|fit| *fit != Fit::OtherVersion);
    fits.into_iter().filter(|(fit, _)| Some(*fit) == best).map(|(_, name)| name).collect()
}

/// That of the dependency under `keys`.
fn fit(manifest: &Manifest, keys: &[&str]) -> Fit {
    let path = manifest.text(keys, "path");
    let local = path.and_then(|path| Manifest::read(manifest.folder.join(path)));
    let (name, table) = (keys[keys.len() - 1], &keys[..keys.len() - 1]);
    match local.and_then(|manifest| manifest.version()) {
        Some(version) if version == VERSION => Fit::Exact,
        Some(_) => Fit::OtherVersion,
        None => (manifest.text(table, name).or(manifest.text(keys, "version")))
            .map_or(Fit::Unknown, |requirement| requirement_fit(requirement, VERSION)),
    }
}

/// Compares the numbers up to the first that is not zero, which Cargo keeps compatible.
fn requirement_fit(requirement: &str, version: &str) -> Fit {
    let wanted = requirement.trim_start_matches(['^', '~', '=', ' ']).split('.');
    for (wanted, own) in wanted.zip(version.split('.')) {
        match (wanted.parse::<u64>(), own.parse::<u64>()) {
            (Ok(0), Ok(0)) => {}
            (Ok(wanted), Ok(own)) if wanted == own => return Fit::Compatible,
            (Ok(_), Ok(_)) => return Fit::OtherVersion,
            _ => break,
        }
    }
    Fit::Unknown
}

struct Manifest {
    folder: PathBuf,
    entries: Vec<Entry>,
}

impl Manifest {
    fn read(folder: PathBuf) -> Option<Self> {
        let source = fs::read_to_string(folder.join("Cargo.toml")).ok()?;
        Some(Self { entries: toml::entries(&source), folder })
    }

    /// The first entry that is `key` of `table`, or lies within that.
    fn find(&self, table: &[&str], key: &str) -> Option<&Entry> {
        let keys = [table, &[key]].concat();
        self.entries.iter().find(|entry| entry.keys.get(..keys.len()).is_some_and(|it| *it == keys))
    }

    fn text(&self, table: &[&str], key: &str) -> Option<&str> {
        self.find(table, key).filter(|entry| entry.keys.len() == table.len() + 1)?.text.as_deref()
    }

    /// The keys of each.
    fn dependencies(&self) -> Vec<Vec<&str>> {
        let mut all = Vec::new();
        for Entry { keys, .. } in &self.entries {
            let table = if keys[0] == "target" { 2 } else { 0 };
            if keys.len() > table + 1 && TABLES.contains(&&*keys[table]) {
                all.push(keys[..table + 2].iter().map(String::as_str).collect());
            }
        }
        all.dedup();
        all
    }

    fn workspace(&self) -> Option<Self> {
        if let Some(folder) = self.text(&["package"], "workspace") {
            return Self::read(self.folder.join(folder));
        }
        let folder = self.folder.canonicalize().ok()?;
        let mut above = folder.ancestors().filter_map(|folder| Self::read(folder.into()));
        above.find(|manifest| manifest.find(&[], "workspace").is_some())
    }

    fn version(&self) -> Option<String> {
        let inherited =
            || self.workspace()?.text(&["workspace", "package"], "version").map(String::from);
        self.text(&["package"], "version").map(String::from).or_else(inherited)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `OURS` in `manifest` stands for this version.
    fn names(manifest: &str) -> Vec<String> {
        let folder = env!("CARGO_MANIFEST_DIR").into();
        likeliest_names(&Manifest {
            folder,
            entries: toml::entries(&manifest.replace("OURS", VERSION)),
        })
    }

    #[test]
    fn every_way_to_declare_the_dependency_is_found() {
        for manifest in [
            "[dependencies]\nlog = '1'\nre = { version = 'OURS', package = 'static-regex' }",
            "[dependencies]\nre = {\n  package = 'static-regex', # TOML 1.1\n}",
            "\u{feff}[dependencies.re]\r\npackage = 'static-regex'\r\n[package]\r\nx = 2031-05-03",
            "[dev-dependencies]\nre.package = 'static-regex'",
            "[build-dependencies]\nre.package = 'static-regex'\n\
             [dependencies]\nre.package = 'static-regex'",
            "[target.'cfg(unix)'.dependencies]\nre = { package = 'static-regex' }",
            "[dependencies]\nstatic-regex.package = 'other'\nre.package = 'static-regex'",
        ] {
            assert_eq!(names(manifest), ["re"], "{manifest}");
        }
    }

    #[test]
    fn other_mentions_are_not_dependencies() {
        for manifest in [
            "[package]\nname = 'static-regex'",
            "[dependencies]\nlog = '1'\n# re = { package = 'static-regex' }",
            "[patch.crates-io]\nre = { package = 'static-regex' }",
            "[workspace.dependencies]\nre = { package = 'static-regex' }",
            "[dependencies]\nstatic-regex = '0.0.1'",
            "target = 1",
        ] {
            assert!(names(manifest).is_empty(), "{manifest}");
        }
    }

    #[test]
    fn the_version_tells_two_apart() {
        let beside = |old: &str, new: &str| {
            let entry = |name, source| format!("{name} = {{ package = 'static-regex', {source} }}");
            names(&format!("[dependencies]\n{}\n{}", entry("a-old", old), entry("new", new)))
        };
        assert_eq!(beside("version = '0.0.1'", "version = '^OURS'"), ["new"]);
        assert_eq!(beside("version = '99'", "git = 'url'"), ["new"]);
        assert_eq!(beside("git = 'url'", "version = '=OURS'"), ["new"]);
        assert_eq!(beside("version = 'OURS'", "path = '..'"), ["new"]);
        assert_eq!(beside("git = 'url'", "version = '>=0.0.1'"), ["a_old", "new"]);
    }
}
