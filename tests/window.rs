//! The real window under Xvfb, sent real key and mouse events. Needs the packages that `.ci/run` installs:
//!
//!     cargo test --release --test window -- --ignored

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use parfect::{Budget, Level};
use tempfile::TempDir;

const KINDS: [&str; 5] = ["pacman", "dice", "boom", "ftl", "mazes"];
const STAR_GOLD: [u8; 3] = [0xff, 0xcd, 0x57];
const HINT_MINT: [u8; 3] = [0x8b, 0xf5, 0xe4];
/// A guard against hanging, not a measure of speed.
const PATIENCE: Duration = Duration::from_secs(90);

/// Killed when dropped.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

struct Desktop {
    display: String,
    home: TempDir,
    _server: Process,
}

impl Desktop {
    fn start() -> Self {
        let arguments = ["-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"];
        let mut server =
            Command::new("Xvfb").args(arguments).stdout(Stdio::piped()).spawn().map(Process).expect("Xvfb");
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { display: format!(":{number}"), home: tempfile::tempdir().unwrap(), _server: server }
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY").env("PARFECT_HOME", self.home.path());
        command
    }

    fn launch(&self, arguments: &[&str], title: &str) -> Process {
        let game = Process(self.command(env!("CARGO_BIN_EXE_parfect")).args(arguments).spawn().unwrap());
        self.await_title(title);
        self.send("search --name ^Parfect windowfocus --sync");
        game
    }

    fn xdotool(&self, arguments: &str) -> String {
        let output = self.command("xdotool").args(arguments.split(' ')).output().expect("xdotool");
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }

    /// Sends events, and waits for the picture to come to rest.
    fn send(&self, events: &str) {
        self.xdotool(events);
        let mut last = Vec::new();
        wait_until("the picture is still", || {
            let picture = self.picture();
            picture.iter().any(|&level| level > 200) && std::mem::replace(&mut last, picture) == last
        });
    }

    fn await_title(&self, title: &str) {
        wait_until(title, || self.xdotool("search --name ^Parfect getwindowname") == title);
    }

    fn picture(&self) -> Vec<u8> {
        self.command("import")
            .args(["-silent", "-window", "root", "-depth", "8", "rgb:-"])
            .output()
            .expect("import")
            .stdout
    }

    fn pixels_of(&self, colour: [u8; 3]) -> usize {
        self.picture().as_chunks().0.iter().filter(|&&pixel| pixel == colour).count()
    }

    fn stored(&self, folder: &str, text: &str) -> usize {
        let files = self.home.path().join(folder).read_dir().into_iter().flatten().flatten();
        let kept = files.filter(|file| file.path().extension().is_some_and(|extension| extension == "ron"));
        kept.filter(|file| fs::read_to_string(file.path()).is_ok_and(|stored| stored.contains(text))).count()
    }

    /// Clicks a puzzle on the title screen.
    fn open_pack(&self, index: usize) {
        self.send(&format!("mousemove {} 580 click 1", 130 + 253 * index));
        wait_until("a pack opens", || self.xdotool("search --name ^Parfect getwindowname") != "Parfect");
        self.send("mousemove 640 5");
    }

    fn go_back_to_the_title(&self, screens: usize) {
        (0..screens).for_each(|_| self.send("key Escape"));
        self.await_title("Parfect");
        self.send("mousemove 640 5");
    }
}

fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < PATIENCE, "waited in vain for: {what}");
        thread::sleep(Duration::from_millis(300));
    }
}

fn first_level(kind: &str) -> Level {
    let files = Path::new("levels").join(kind).read_dir().unwrap().map(|entry| entry.unwrap().path());
    Level::open(files.min().unwrap()).unwrap()
}

#[test]
#[ignore = "needs Xvfb"]
fn every_puzzle_is_won_by_hints_and_its_stars_outlast_the_program() {
    let desktop = Desktop::start();
    let game = desktop.launch(&[], "Parfect");
    let mut gold_at_first = Vec::new();
    for (index, kind) in KINDS.into_iter().enumerate() {
        let level = first_level(kind);
        desktop.open_pack(index);
        gold_at_first.push(desktop.pixels_of(STAR_GOLD));
        desktop.send("key Return");
        desktop.await_title(&format!("Parfect: {}", level.title()));
        desktop.send("key h");
        wait_until("a hint is drawn", || desktop.pixels_of(HINT_MINT) > 100);
        // All at once: keys pressed during an animation must not be dropped.
        desktop.send(&format!("key{}", " space".repeat(level.solve(&Budget::default()).moves.len())));
        wait_until("the win is stored", || desktop.stored("progress", "best: Some") == index + 1);
        desktop.go_back_to_the_title(2);
    }
    drop(game);

    let _game = desktop.launch(&[], "Parfect");
    for (index, gold) in gold_at_first.into_iter().enumerate() {
        desktop.open_pack(index);
        wait_until("three stars are shown", || desktop.pixels_of(STAR_GOLD) > gold + 120);
        desktop.go_back_to_the_title(1);
    }
}

#[test]
#[ignore = "needs Xvfb"]
fn a_drawing_survives_a_crash_and_is_saved_as_a_valid_level() {
    let desktop = Desktop::start();
    let editor = desktop.launch(&["edit"], "Parfect: Editor");
    desktop.send("key Return");
    desktop.send("key 2");
    desktop.send("mousemove 400 380 mousedown 1 mousemove 600 380 mouseup 1");
    wait_until("the draft is stored", || desktop.stored("drafts", "..") == 1);
    drop(editor);

    let _editor = desktop.launch(&["edit"], "Parfect: Editor");
    desktop.send("key Return");
    desktop.send("key ctrl+s");
    wait_until("the level is saved", || desktop.stored("levels", "proved: true") == 1);
    wait_until("the draft is cleared", || desktop.stored("drafts", "") == 0);
    let validate =
        desktop.command(env!("CARGO_BIN_EXE_parfect")).arg("validate").arg(desktop.home.path().join("levels")).output();
    assert!(validate.unwrap().status.success());
}

#[test]
#[ignore = "needs Xvfb"]
fn a_screenshot_is_saved_and_changes_nothing_stored() {
    let desktop = Desktop::start();
    let (level, picture) = (desktop.home.path().join("a.lay"), desktop.home.path().join("a.png"));
    fs::write(&level, "%%%%%\n%P .%\n%%%%%").unwrap();
    let mut play = desktop.command(env!("CARGO_BIN_EXE_parfect"));
    assert!(
        play.arg("play").arg(level).args(["--after", "r", "--screenshot"]).arg(&picture).status().unwrap().success()
    );
    assert!(fs::read(picture).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(desktop.home.path().read_dir().unwrap().count(), 2);
}
