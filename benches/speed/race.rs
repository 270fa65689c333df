//! The programs under `benches/programs`, timed under funarg and under whichever peers are installed.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::FUNARG;
use crate::measure::cost;
use crate::peers::{PEERS, Peer, parse};

struct Program {
    name: String,
    path: String,
    text: String,
}

impl Program {
    fn all() -> Vec<Program> {
        let entries =
            fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs")).expect("the programs");
        let mut paths: Vec<_> = entries.map(|entry| entry.expect("a program").path()).collect();
        paths.sort();
        let programs = paths.iter().map(|path| Program {
            name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            path: path.to_string_lossy().into_owned(),
            text: fs::read_to_string(path).expect("a program"),
        });
        programs.collect()
    }

    /// What follows `; key:` in its opening comments.
    fn says(&self, key: &str) -> &str {
        self.text.lines().find_map(|line| line.strip_prefix(&format!("; {key}: "))).expect("a comment with that key")
    }

    /// A time counts only with the right answer.
    fn seconds(&self, command: &[&str]) -> f64 {
        let cost = cost(command);
        assert_eq!(cost.answer, self.says("answer"), "{command:?}");
        cost.seconds
    }

    fn seconds_under(&self, peer: &Peer, scratch: &Path) -> f64 {
        let file = scratch.join(format!("{}-{}.src", self.name, peer.name)).to_string_lossy().into_owned();
        let text = if self.path.ends_with(".scm") { self.text.clone() } else { (peer.translate)(&parse(&self.text)) };
        fs::write(&file, text).expect("a scratch file");
        if let [program, arguments @ ..] = peer.prepare {
            assert!(Command::new(program).args(arguments).arg(&file).status().is_ok_and(|status| status.success()));
        }
        // Guile is raced without its JIT, and keeps what it compiles out of the user's own cache.
        let cache = format!("XDG_CACHE_HOME={}", scratch.display());
        self.seconds(&[&["env", "GUILE_JIT_THRESHOLD=-1", &cache], peer.command, &[&file]].concat())
    }
}

fn is_installed(peer: &Peer) -> bool {
    std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default())
        .any(|folder| folder.join(peer.command[0]).is_file())
}

fn geometric_mean(figures: &[f64]) -> f64 {
    (figures.iter().map(|figure| figure.ln()).sum::<f64>() / figures.len() as f64).exp()
}

pub fn against_peers(scratch: &Path) {
    for (race, discipline) in
        [("dynamic", "dynamic"), ("fluid", "fluid"), ("scheme", "fluid"), ("control", "fluid"), ("lazy", "lazy")]
    {
        let (peers, missing): (Vec<&Peer>, Vec<&Peer>) =
            PEERS.iter().filter(|peer| peer.races.contains(&race)).partition(|peer| is_installed(peer));
        missing.iter().for_each(|peer| println!("{} is not installed", peer.name));
        let mut ratios = Vec::new();
        for program in Program::all().iter().filter(|program| program.says("race").contains(race)) {
            let ours = program.seconds(&[FUNARG, "run", "-i", discipline, &program.path]);
            let theirs: Vec<f64> = peers.iter().map(|peer| program.seconds_under(peer, scratch)).collect();
            let columns: Vec<String> =
                peers.iter().zip(&theirs).map(|(peer, seconds)| format!("  {} {seconds:.2} s", peer.name)).collect();
            let ratio = theirs.into_iter().reduce(f64::min).map(|fastest| ours / fastest);
            println!(
                "{race:8}{:14} {ours:.2} s{}{}",
                program.name,
                columns.concat(),
                ratio.map_or(String::new(), |ratio| format!("  ratio {ratio:.2}"))
            );
            ratios.extend(ratio);
        }
        if !ratios.is_empty() {
            println!("{race}: geometric mean of the ratios {:.2}\n", geometric_mean(&ratios));
        }
    }
}

pub fn along_the_ladder(_: &Path) {
    let programs: Vec<Program> = Program::all()
        .into_iter()
        .filter(|program| program.says("race").contains("fluid") && !program.text.contains("lambda"))
        .collect();
    let under =
        |interpreter: &str, program: &Program| program.seconds(&[FUNARG, "run", "-i", interpreter, &program.path]);
    for interpreter in ["equations", "lexical", "labels", "setq"] {
        let ratios: Vec<f64> =
            programs.iter().map(|program| under(interpreter, program) / under("fluid", program)).collect();
        println!("{interpreter:10} {:.2} of the time of fluid", geometric_mean(&ratios));
    }
}
