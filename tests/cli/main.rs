//! The binary, run in a scratch folder.

mod analysis;
mod commands;
mod files;
mod overwriting;
mod packs;
mod pasting;
mod repository;
mod sharing;
mod validate;

use std::fs;

use serde_json::Value;
use tempfile::TempDir;

/// Par is 7: left to the end first, then right.
const CORRIDOR: &str = "%%%%%%%%\n%. P ..%\n%%%%%%%%\n";
const SEALED: &str = "%%%%%\n%P%.%\n%%%%%\n";

/// The corridor as a level file, with further fields.
fn corridor_file(fields: &str) -> String {
    let board = r#"["%%%%%%%%", "%. P ..%", "%%%%%%%%"]"#;
    format!("// Mine.\n(\n    version: 1,\n    kind: \"pacman\",\n    board: {board}, // A row.\n    {fields}\n)\n")
}

struct Scratch(TempDir);

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {} {}", self.out, self.err))
    }
}

impl Scratch {
    fn with<C: AsRef<[u8]>>(files: &[(&str, C)]) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        for (name, contents) in files {
            let path = scratch.0.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, contents).unwrap();
        }
        scratch
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    fn pipe(&self, arguments: &str, input: &str) -> Run {
        let output = assert_cmd::Command::from_std(self.command(arguments)).write_stdin(input).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap(), out, err }
    }

    fn command(&self, arguments: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_parfect"));
        command.args(arguments.split(' ')).current_dir(&self.0).env("PARFECT_HOME", self.0.path().join(".home"));
        for variable in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "CLICOLOR_FORCE", "GITHUB_WORKSPACE"] {
            command.env_remove(variable);
        }
        command
    }
}
