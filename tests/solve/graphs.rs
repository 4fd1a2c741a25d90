//! `maxtimes solve` on arcs.

use super::transcript;
use crate::support::{Run, folder_with, pipe, run, run_in};
use insta::assert_snapshot;
use serde_json::json;

fn solve(problem: &str, flags: &[&str], file: &str) -> Run {
    pipe(&[&["solve", problem, "-"], flags].concat(), file)
}

#[test]
fn each_problem_for_people() {
    assert_snapshot!(transcript(&[
        "radius fixtures/graphs/pipeline.d --algebra max-plus",
        "ratio fixtures/graphs/pipeline.d --algebra min-plus",
        "cycle-times fixtures/graphs/trains.csv --algebra max-plus",
        "eigen fixtures/graphs/trains.csv --algebra max-plus",
        "star fixtures/graphs/trains.csv --algebra min-plus",
        "radius fixtures/graphs/pair.mtx",
        "radius [0,1,4;1,0,3] --layout arcs --algebra max-plus",
    ]));
}

/// The cycles have the weights 13, 22 and 7, the lengths 3, 4 and 1, and the times 2, 3 and 1.
#[test]
fn means_and_ratios_in_each_algebra() {
    for (problem, algebra, value, cycle) in [
        ("radius", "max-plus", "7", json!(["5"])),
        ("radius", "min-plus", "13/3", json!(["1", "2", "3"])),
        ("radius", "max-times", "7", json!(["5"])),
        ("ratio", "max-plus", "22/3", json!(["2", "3", "4", "5"])),
        ("ratio", "min-plus", "13/2", json!(["1", "2", "3"])),
        ("ratio", "max-times", "2*14^(1/2)", json!(["1", "2", "3"])),
    ] {
        let run =
            run(&["solve", problem, "fixtures/graphs/pipeline.d", "--json", "--algebra", algebra]);
        assert_eq!((&run.json()["value"], &run.json()["critical_cycle"]), (&json!(value), &cycle));
        assert_eq!(run.stderr.lines().count(), usize::from(problem == "radius"));
    }
}

#[test]
fn times_that_do_not_count_get_a_note() {
    let file = "from,to,weight,tokens\na,b,3,0\nb,a,5,1\n";
    let note = "note: standard input: left out the times or tokens of the arcs: only the problem \
                `ratio` counts them\n";
    for problem in ["radius", "cycle-times", "eigen", "min-quadratic"] {
        assert_eq!(solve(problem, &["--algebra=max-plus"], file).stderr, note, "{problem}");
    }
    assert_eq!(pipe(&["check", "-", "--algebra=max-plus", "--lambda=4"], file).stderr, note);
    assert_eq!(solve("ratio", &["--algebra=max-plus"], file).stderr, "");
    let folder = folder_with(&[("arcs.csv", file)]);
    let run = run_in(folder.path(), &["eval", "--algebra=max-plus", "read(\"arcs.csv\")"], "");
    assert!(run.stderr.contains("left out the times or tokens"), "{run}");
}

#[test]
fn graph_files_are_not_taken_for_tables() {
    for file in [
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 1 7\n",
        "p g 3 4\na 1 2 5\na 2 1 7\na 2 3 9\na 3 3 1\n",
        "from,to,weight\n1,2,5\n2,1,7\n2,3,9\n",
    ] {
        assert_eq!(solve("radius", &["--algebra=max-plus", "--json"], file).json()["value"], "6");
    }
}

#[test]
fn a_table_that_might_be_arcs_gets_a_note() {
    let stderr = |file| solve("radius", &["--algebra=max-plus"], file).stderr;
    assert!(stderr("u,v,w\n1,2,5\n2,3,7\n3,1,3\n").contains("--layout arcs"));
    assert!(stderr("1,2,5\n2,3,7\n3,1,3\n3,3,1\n").contains("--layout arcs"));
    assert_eq!(stderr("1,2,5\n2,3,7\n3,1,3\n"), "");
}

#[test]
fn a_graph_and_its_matrix_give_the_same_bytes() {
    let arcs = "p g 4 6\na 1 2 3\na 2 1 0\na 2 1 -4\na 3 3 1.5\na 3 1 2\na 2 4 1\n";
    let matrix = "-inf,3,-inf,-inf\n0,-inf,-inf,1\n2,-inf,1.5,-inf\n-inf,-inf,-inf,-inf\n";
    for problem in ["radius", "ratio", "cycle-times", "eigen", "min-quadratic"] {
        let [sparse, dense] =
            [arcs, matrix].map(|file| solve(problem, &["--algebra=max-plus", "--json"], file));
        assert_eq!((sparse.code, sparse.stdout), (0, dense.stdout));
    }
}

#[test]
fn cycles_that_doubles_cannot_tell_apart() {
    let file = "p g 4 5\na 1 2 20000\na 2 1 20000\na 2 3 1\na 3 4 20000.000000000000000000000000000001\na 4 3 20000\n";
    let solved = solve("radius", &["--algebra=max-plus", "--json"], file).json();
    assert_eq!(solved["critical_classes"], json!([["3", "4"]]));
}

#[test]
fn a_large_graph_fits_one_screen() {
    let n = 30_000;
    let lines =
        |arc: fn(usize) -> String| format!("p g {n} {n}\n{}", (1..=n).map(arc).collect::<String>());
    let ring = lines(|i| format!("a {i} {} {}\n", i % 30_000 + 1, i % 7));
    let loops = lines(|i| format!("a {i} {i} {}\n", i % 5000));
    let mut shown = String::new();
    for file in [ring, loops] {
        for problem in ["radius", "cycle-times", "eigen"] {
            let run = solve(problem, &["--algebra=max-plus"], &file);
            assert!(run.stdout.lines().count() <= 24, "{run}");
            shown += &run.to_string();
        }
    }
    assert_snapshot!(shown);
}

#[test]
fn refusals() {
    let timeless = "from,to,weight,time\na,b,1,1\nb,c,1,0\nc,b,1,0\nb,a,1,1\n";
    let runs = [
        solve("ratio", &["--algebra=max-plus"], timeless),
        solve("radius", &[], "p g 2 2\na 1 2 5\na 2 1 -7\n"),
        solve("radius", &["--max-arcs=3"], timeless),
        solve("star", &["--algebra=min-plus"], "p g 6000 0\n"),
        solve("eigen", &["--algebra=min-plus"], "p g 100000 0\n"),
        solve("eigen", &["--certificate=proof.json"], timeless),
        solve("radius", &["--certificate=-", "--json"], timeless),
        solve("radius", &["--layout=pairs"], "p g 1 0\n"),
    ];
    assert_snapshot!(runs.iter().map(Run::to_string).collect::<String>());
    assert_eq!(solve("radius", &["--algebra=max-plus"], timeless).code, 0);
    let folder = folder_with(&[("arcs.csv", timeless)]);
    let run =
        run_in(folder.path(), &["solve", "radius", "arcs.csv", "--certificate", "arcs.csv"], "");
    assert_eq!(run.code, 2);
    assert_eq!(std::fs::read_to_string(folder.path().join("arcs.csv")).unwrap(), timeless);
}
