//! Runs the commands that the manual shows, and compares what they print.

use crate::support::{BINARY, root};
use std::{fs, path::Path, process::Command};

fn pages() -> Vec<(String, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap();
    let names = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display()));
    let names = names.filter(|name| name.ends_with(".md")).chain(["README.md".to_owned()]);
    names.map(|name| (fs::read_to_string(root().join(&name)).unwrap(), name)).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::copy(from, to).unwrap();
        return;
    }
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        copy(&entry.path(), &to.join(entry.file_name()));
    }
}

/// A line holding only `...` stands for any number of lines.
fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| matches(rest, &printed[skip..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().lines().map(str::trim_end).collect()
}

fn shell(folder: &Path, command: &str) -> String {
    let binaries = Path::new(BINARY).parent().unwrap().display();
    let command = command.replace("cargo run --release --", "maxtimes");
    let output = Command::new("sh")
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .env("PATH", format!("{binaries}:{}", std::env::var("PATH").unwrap()))
        .env_remove("CLICOLOR_FORCE")
        .current_dir(folder)
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[cfg(unix)]
fn commands_print_what_the_manual_shows() {
    let (mut commands, mut wrong) = (0, Vec::new());
    for (page, name) in pages() {
        let scratch = tempfile::tempdir().unwrap();
        for folder in ["fixtures", "paper-examples", "adapters"] {
            copy(&root().join(folder), &scratch.path().join(folder));
        }
        for block in blocks(&page, "console") {
            for exchange in format!("\n{block}").split("\n$ ").skip(1) {
                let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let printed = shell(scratch.path(), command);
                if !matches(&lines(shown), &lines(&printed)) {
                    wrong.push(format!("{name}: $ {command}\nprints\n{printed}"));
                }
                commands += 1;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    assert!(commands > 20);
}

#[test]
fn rust_in_the_library_page_is_from_the_examples() {
    let sources = ["examples/rate.rs", "tests/snapshot.rs", "tests/check.rs"]
        .map(|name| fs::read_to_string(root().join("examples").join(name)).unwrap());
    let page = fs::read_to_string(root().join("docs/library.md")).unwrap();
    let shown: Vec<&str> = blocks(&page, "rust").map(str::trim_end).collect();
    assert_eq!(shown, sources.iter().map(|source| source.trim_end()).collect::<Vec<_>>());
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let page = fs::read_to_string(page).unwrap().to_lowercase();
    let mut headings = page.lines().filter_map(|line| line.strip_prefix('#'));
    headings.any(|heading| heading.trim_start_matches('#').trim().replace(' ', "-") == anchor)
}

#[test]
fn links_lead_to_files_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for (page, name) in pages() {
        assert!(name == "README.md" || readme.contains(&format!("]({name})")), "{name}");
        for link in page.split("](").skip(1).filter_map(|rest| rest.split(')').next()) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let own = root().join(&name);
            let target = if file.is_empty() { own } else { own.with_file_name(file) };
            let is_there = target.exists() && (anchor.is_empty() || has_heading(&target, anchor));
            assert!(link.contains("://") || is_there, "{name}: {link}");
        }
    }
}

#[test]
fn every_help_has_an_example() {
    let help = crate::support::run(&["--help"]).stdout;
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = listed.lines().filter(|line| !line.starts_with("   "));
    for name in names.filter_map(|line| line.split_whitespace().next()).filter(|n| *n != "help") {
        let help = crate::support::run(&[name, "--help"]).stdout;
        let examples = help.split("\nExample").nth(1).unwrap_or_default();
        assert!(examples.contains(&format!("maxtimes {name}")), "{name}");
    }
}
