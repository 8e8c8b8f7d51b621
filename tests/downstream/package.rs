//! Packages that depend on the library as a user's would.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");

/// A scratch package. All share one target folder, so that the macro is built once.
pub struct Package(pub PathBuf);

impl Package {
    pub fn new(name: &str, edition: &str, dependency: &str) -> Self {
        let package = Self(scratch().join(name));
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n[dependencies]\n{dependency}"
        );
        package.write("Cargo.toml", &manifest);
        fs::copy(Path::new(LIBRARY).join("Cargo.lock"), package.0.join("Cargo.lock")).unwrap();
        package
    }

    /// A package that knows the library as `re`, with no features.
    pub fn renaming(name: &str, edition: &str) -> Self {
        Self::new(name, edition, &library_as("re"))
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.0.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn command(&self, command: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([command, "--quiet", "--offline", "--color=never"]);
        cargo.env("CARGO_TARGET_DIR", scratch().join("target")).current_dir(&self.0);
        cargo
    }

    pub fn cargo(&self, command: &str) -> Output {
        self.command(command).output().unwrap()
    }

    pub fn assert_builds(&self) {
        let output = self.cargo("build");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    /// What the compiler says of a package that must not build.
    pub fn errors(&self) -> String {
        let output = self.cargo("build");
        assert!(!output.status.success(), "the package builds");
        String::from_utf8(output.stderr).unwrap()
    }

    pub fn run(&self) -> String {
        let output = self.cargo("run");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}

pub fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream")
}

/// A line of `[dependencies]` for the library, with no features.
pub fn library_as(name: &str) -> String {
    format!(
        "{name} = {{ package = 'static-regex', path = {LIBRARY:?}, default-features = false }}\n"
    )
}

/// Makes `command` use Debian's toolchain, which comes with the standard library's source.
pub fn debian_rust(command: &mut Command) -> &mut Command {
    command.env("PATH", "/usr/bin:/bin").env("CARGO_TARGET_DIR", scratch().join("debian"));
    // The cargo that runs this test has set these to its own toolchain.
    for inherited in ["CARGO", "RUSTC", "RUSTUP_TOOLCHAIN", "LD_LIBRARY_PATH"] {
        command.env_remove(inherited);
    }
    command
}
