//! The commands, grouped by job for `funarg --help`. Clap can give them only one heading.

use clap::Command;

const JOBS: [(&str, &[&str]); 5] = [
    ("Compare disciplines", &["compare", "explain", "witness", "shrink", "reduce"]),
    ("Run and study one program", &["run", "repl", "trace", "expand", "who"]),
    ("Test and teach", &["test", "lab", "identify"]),
    ("See what there is", &["list", "show", "examples"]),
    ("Set up a shell", &["completions", "man"]),
];

pub fn grouped(whole: Command) -> Command {
    let heading = *whole.get_styles().get_header();
    let groups = JOBS.map(|(job, names)| {
        let commands = names.iter().filter_map(|name| whole.find_subcommand(name)).cloned();
        let mut group = Command::new("")
            .subcommands(commands.enumerate().map(|(place, command)| command.display_order(place)))
            .disable_help_subcommand(true)
            .max_term_width(100)
            .help_template("{subcommands}");
        format!("{heading}{job}:{heading:#}\n{}", group.render_help().ansi())
    });
    let middle = format!("{}\n{heading}Options:{heading:#}\n", groups.join("\n"));
    whole.help_template(["{about}\n\n{usage-heading} {usage}\n\n", &middle, "{options}{after-help}"].concat())
}
