//! A rating as a claims file, which `reproduce` checks from then on.

use crate::terminal::visible;
use maxtimes_core::{Cone, Limit, Limits, Matrix, Radical, Vector};
use maxtimes_solvers::{Branch, Rating};

/// Above this many alternatives, results of n² numbers would swamp the file.
const MOST_FOR_SETS: usize = 30;
/// The same for the most differentiating set, which can have about n² cones.
const MOST_FOR_UNION: usize = 8;

/// A self-contained file: the matrix as it was understood, any bounds, and the results.
pub(crate) fn of(rating: &Rating) -> String {
    let mut text =
        "# Exact results of `maxtimes rate`. Check them with `maxtimes reproduce`.\n".to_owned();
    for (label, number) in rating.labels().iter().zip(1usize..) {
        if *label != number.to_string() {
            text += &format!("# Alternative {number}: {}\n", visible(label));
        }
    }
    text += &format!("\nA = {}\n", matrix(rating.matrix()));
    if let Some(bounds) = rating.bounds() {
        text += &format!("\n# The bounds x[i] >= C[i, j] * x[j]\nC = {}\n", matrix(bounds));
    }
    let (error, problem, scaled) = match rating.bounds() {
        None => ("λ", "A", "A / λ"),
        Some(_) => ("θ", "A, C", "A / θ + C"),
    };
    text += &format!("\n{error} = radius({problem})\n");
    let mut claim = |title: &str, computed: &str, claimed: String| {
        text += &format!("claim \"{title}\": {} == {claimed}\n", computed.replace('…', problem));
    };
    claim("least error", error, number(rating.lambda()));
    claim("critical cycle", &cycle_mean(rating), number(rating.lambda()));
    claim("least contrast", "least_contrast(…)", number(rating.least_contrast()));
    claim("least differentiating scores", "least_scores(…)", column(rating.least_scores()));
    claim("most contrast", "most_contrast(…)", number(rating.most_contrast()));
    claim("most differentiating scores", "most_scores(…)", column(rating.most_scores()));
    let ranges = rating.ranges().iter().map(|(low, high)| vec![low, high]);
    claim("range of each score", "ranges(…)", rows(ranges));

    let order = rating.labels().len();
    if order <= MOST_FOR_SETS {
        claim("Kleene star", &format!("star({scaled})"), matrix(rating.star()));
        claim("all optimal vectors", "optimal(…)", span(rating.optimal_cone()));
        claim("all least differentiating vectors", "least(…)", span(rating.least_cone()));
        let minimal = lines(rating.most_minimal().iter().map(column));
        claim("minimal most differentiating vectors", "most_minimal(…)", format!("{{{minimal}}}"));
    }
    if order <= MOST_FOR_UNION
        && let Ok(branches) = rating.most_branches(&Limits::default())
    {
        let mut cones: Vec<&Cone> = branches.iter().map(Branch::cone).collect();
        cones.sort_by(|a, b| b.generators().cmp(a.generators()));
        cones.dedup();
        let union = format!("union({})", lines(cones.into_iter().map(span)));
        claim("all most differentiating vectors", "most(…)", union);
    }
    text
}

/// The product around the critical cycle, under a root that counts the judgments but no bounds.
fn cycle_mean(rating: &Rating) -> String {
    let arcs = crate::fit::arcs(rating.critical_cycle());
    let entry =
        |(i, j)| format!("{}[{}, {}]", if rating.is_bound(i, j) { 'C' } else { 'A' }, i + 1, j + 1);
    let entries: Vec<String> = arcs.map(entry).collect();
    let judgments = entries.iter().filter(|entry| entry.starts_with('A')).count();
    format!("({})^(1/{judgments})", entries.join(" * "))
}

fn span(cone: &Cone) -> String {
    let row = |i: usize| cone.generators().iter().map(|generator| &generator[i]).collect();
    format!("span({})", rows((0..cone.dimension()).map(row)))
}

fn matrix(a: &Matrix) -> String {
    rows(a.rows().map(|row| row.iter().collect()))
}

fn rows<'a>(rows: impl Iterator<Item = Vec<&'a Radical>>) -> String {
    let row = |row: Vec<&Radical>| row.into_iter().map(number).collect::<Vec<_>>().join(", ");
    format!("[\n    {}\n]", rows.map(row).collect::<Vec<_>>().join(";\n    "))
}

fn column(x: &Vector) -> String {
    format!("[{}]", x.iter().map(number).collect::<Vec<_>>().join("; "))
}

fn lines(items: impl Iterator<Item = String>) -> String {
    format!(
        "\n    {}\n",
        items.map(|item| item.replace('\n', "\n    ")).collect::<Vec<_>>().join(",\n    ")
    )
}

/// Exact text, with any integer that is too long to be typed written as a sum of shorter ones.
fn number(value: &Radical) -> String {
    let (text, most) = (value.to_string(), Limits::default().get(Limit::Digits));
    if text.len() <= most {
        return text;
    }
    let pieces = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let piece = |piece: &[u8]| {
        let chunks = piece.rchunks(most).map(String::from_utf8_lossy).enumerate();
        if piece.len() <= most {
            return String::from_utf8_lossy(piece).into_owned();
        }
        let terms: Vec<String> =
            chunks.map(|(k, digits)| format!("{digits}*10^{}", k * most)).collect();
        format!("plain({})", terms.join(" + "))
    };
    pieces.map(piece).collect()
}
