//! Finds what the crate being compiled calls `static-regex`, by reading its manifest.

use std::env;
use std::path::{Path, PathBuf};

use proc_macro2::TokenStream;
use quote::quote;

use super::manifest::Manifest;

const PACKAGE: &str = "static-regex";

/// The library's path. Where there is no manifest to say otherwise, it has its usual name.
pub fn path() -> TokenStream {
    let folder = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let in_build_script =
        env::var("CARGO_CRATE_NAME").is_ok_and(|n| n.starts_with("build_script_"));
    let key = folder.and_then(|folder| {
        let manifest = read(&folder)?;
        dependency_key(&manifest, in_build_script, || workspace_of(&folder, &manifest))
    });
    // Raw, since a dependency may be called by a keyword.
    let name = key.and_then(|key| format!("r#{}", key.replace('-', "_")).parse().ok());
    let name: TokenStream = name.unwrap_or_else(|| quote!(static_regex));
    quote!(::#name)
}

fn read(folder: &Path) -> Option<Manifest> {
    std::fs::read_to_string(folder.join("Cargo.toml")).ok().map(|text| Manifest::parse(&text))
}

fn workspace_of(folder: &Path, member: &Manifest) -> Option<Manifest> {
    if let Some(root) = member.get(&["package", "workspace"]) {
        return read(&folder.join(root));
    }
    let is_root = |manifest: &Manifest| manifest.entries().any(|(key, _)| key[0] == "workspace");
    folder.ancestors().filter_map(read).find(is_root)
}

fn dependency_key(
    manifest: &Manifest,
    in_build_script: bool,
    workspace: impl FnOnce() -> Option<Manifest>,
) -> Option<String> {
    let workspace = std::cell::LazyCell::new(workspace);
    let inherited = |name| workspace.as_ref()?.get(&["workspace", "dependencies", name, "package"]);
    let find_in = |wanted: &&str| {
        manifest.entries().find_map(|(key, _)| {
            let scope = if key[0] == "target" { 2 } else { 0 };
            let [table, name, ..] = *key.get(scope..)? else { return None };
            if table.replace('_', "-") != *wanted {
                return None;
            }
            let field = |field| manifest.get(&[&key[..scope + 2], &[field]].concat());
            let package =
                field("package").or_else(|| field("workspace").and_then(|_| inherited(name)));
            (package.unwrap_or(name) == PACKAGE).then(|| name.to_string())
        })
    };
    let tables: &[&str] = if in_build_script {
        &["build-dependencies"]
    } else {
        &["dependencies", "dev-dependencies"]
    };
    tables.iter().find_map(find_in)
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORKSPACE: &str = "[workspace.dependencies]\nshared = { package = 'static-regex' }";

    fn key(manifest: &str, in_build_script: bool) -> Option<String> {
        dependency_key(&Manifest::parse(manifest), in_build_script, || {
            Some(Manifest::parse(WORKSPACE))
        })
    }

    #[test]
    fn every_way_to_declare_the_dependency_is_found() {
        for (manifest, name) in [
            ("[dependencies]\nstatic-regex = '1'", "static-regex"),
            ("[dependencies]\nstatic-regex.workspace = true", "static-regex"),
            ("[dependencies]\nlog = '1'\nre = { version = '1', package = 'static-regex' }", "re"),
            ("[dependencies.re]\npackage = 'static-regex'", "re"),
            ("[dev-dependencies]\nre.package = 'static-regex'", "re"),
            ("[target.'cfg(unix)'.dependencies]\nre = { package = 'static-regex' }", "re"),
            ("[dependencies]\nshared = { workspace = true }", "shared"),
            ("[dependencies]\nstatic-regex.package = 'other'\nre.package = 'static-regex'", "re"),
        ] {
            assert_eq!(key(manifest, false).as_deref(), Some(name), "{manifest}");
        }
    }

    #[test]
    fn other_mentions_are_not_dependencies() {
        for manifest in [
            "[package]\nname = 'static-regex'",
            "[dependencies]\nshared = '1'\n# re = { package = 'static-regex' }",
            "[patch.crates-io]\nre = { package = 'static-regex' }",
            "target = 1",
            WORKSPACE,
        ] {
            assert_eq!(key(manifest, false), None, "{manifest}");
        }
    }

    #[test]
    fn a_build_script_has_its_own_dependencies() {
        let manifest = "[build-dependencies]\nearly.package = 'static-regex'\n\
            [dependencies]\nlate.package = 'static-regex'";
        assert_eq!(key(manifest, true).as_deref(), Some("early"));
        assert_eq!(key(manifest, false).as_deref(), Some("late"));
    }
}
