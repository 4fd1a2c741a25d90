//! The worked calculation of a rating, in the notation of the paper.

use super::{array, scalar, text};
use crate::{fit, names};
use maxtimes_core::{Cone, Matrix, Radical, Semifield, Vector};
use maxtimes_solvers::Rating;

/// With more alternatives the matrices fill pages, so only the results are given.
const MOST_WORKED: usize = 15;
const MOST_VECTORS: usize = 6;
/// A longer exact number is shown by its first digits.
const LONGEST_ERROR: usize = 40;
const LONGEST_ENTRY: usize = 20;
/// About how many characters of a matrix's row fit across a page.
const PAGE_WIDTH: usize = 54;

/// A fragment to paste into a document that loads amsmath.
pub fn worked(rating: &Rating) -> String {
    let symbol = if rating.bounds().is_some() { "\\theta" } else { "\\lambda" };
    let writer = Writer { rating, symbol };
    let mut parts = vec![writer.alternatives()];
    if rating.labels().len() <= MOST_WORKED {
        parts.extend([
            writer.problem(),
            writer.error(),
            writer.optimal(),
            writer.least(),
            writer.most(),
        ]);
    } else {
        parts.extend([writer.error(), writer.results()]);
    }
    let body = parts.join("\n\n");
    let preface = if body.contains("\\maxtimeschar") { text::CHARACTER_MACRO } else { "" };
    format!("% Needs \\usepackage{{amsmath}}.\n{preface}{body}\n")
}

struct Writer<'a> {
    rating: &'a Rating,
    /// The letter of the least error.
    symbol: &'static str,
}

/// Sets each character after an `@` in bold, as the paper does vectors and matrices. Only for our
/// own text.
fn bold(template: &str) -> String {
    let mut pieces = template.split('@');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces
        .fold(first, |text, piece| format!("{text}\\boldsymbol{{{}}}{}", &piece[..1], &piece[1..]))
}

fn displayed(formula: &str) -> String {
    format!("\\begin{{equation*}}\n{formula}\n\\end{{equation*}}\n")
}

fn decimal(x: &Radical) -> String {
    match x.to_significant(5).split_once('e') {
        Some((digits, exponent)) => format!("{digits}\\cdot 10^{{{exponent}}}"),
        None => x.to_significant(5),
    }
}

fn short_text(x: &Radical, longest: usize) -> Option<String> {
    (x.bits() <= 1024).then(|| x.to_string()).filter(|text| text.len() <= longest)
}

impl Writer<'_> {
    fn alternatives(&self) -> String {
        let labels = self.rating.labels();
        let count = format!("The number of alternatives is $n={}$", labels.len());
        if labels.iter().zip(1usize..).all(|(label, number)| *label == number.to_string()) {
            return count + ".";
        }
        let names = names::shown(labels, names::USUAL_WIDTH);
        let named = names
            .iter()
            .zip(1..)
            .map(|(name, number)| format!("({number})~{}", text::escaped(name)));
        format!("{count}:\n{}.", named.collect::<Vec<_>>().join(",\n"))
    }

    fn problem(&self) -> String {
        let rating = self.rating;
        let mut text = "The matrix of comparisons".to_owned();
        if rating.matrix().entries().iter().any(Radical::is_zero) {
            text += ", with $0$ for a pair that was not compared,";
        }
        text += &format!(" is\n{}", self.matrix("@A", rating.matrix()));
        if let Some(bounds) = rating.bounds() {
            text += &format!(
                "The scores must obey $@C@x\\leq@x$, where\n{}",
                self.matrix("@C", bounds)
            );
        }
        bold(text.trim_end())
    }

    fn error(&self) -> String {
        let (rating, symbol) = (self.rating, self.symbol);
        let wide = if rating.labels().len() > 9 { "," } else { "" };
        let entry = |(i, j)| {
            format!(
                "{}_{{{}{wide}{}}}",
                if rating.is_bound(i, j) { 'c' } else { 'a' },
                i + 1,
                j + 1
            )
        };
        let mut entries: Vec<String> = fit::arcs(rating.critical_cycle()).map(entry).collect();
        let judgments = entries.iter().filter(|entry| entry.starts_with('a')).count();
        if entries.len() > 7 {
            entries.splice(4..entries.len() - 1, ["\\cdots ".to_owned()]);
        }
        let mean = match judgments {
            1 => entries.concat(),
            _ => format!("({})^{{1/{judgments}}}", entries.concat()),
        };
        let of = if rating.bounds().is_some() { "@A@C^{\\ast}" } else { "@A" };
        let value = self.equals(rating.lambda(), false);
        let formula = displayed(&format!("{symbol}={mean}{value}."));
        bold(
            format!(
                "The least value of $@x^{{-}}@A@x$ is the spectral radius of ${of}$,\n{formula}"
            )
            .trim_end(),
        )
    }

    fn optimal(&self) -> String {
        let (rating, symbol) = (self.rating, self.symbol);
        let name = format!("@A_{{{symbol}}}");
        let scaled = self.matrix(&name, &rating.matrix().scale(&rating.lambda().conj()));
        let star = match rating.bounds() {
            None => format!("{name}^{{\\ast}}"),
            Some(_) => format!("({name}\\oplus@C)^{{\\ast}}"),
        };
        bold(&format!(
            "The scaled matrix ${name}={symbol}^{{-1}}@A$ and the Kleene star are\n{scaled}{}\
             One column from each collinear group, scaled to a largest entry of $1$, gives\n{}\
             The optimal score vectors are $@x=@B@u$, $@u\\ne@0$.",
            self.matrix(&star, rating.star()),
            self.generators("@B", rating.optimal_cone()),
        ))
    }

    fn least(&self) -> String {
        let contrast = self.equals(self.rating.least_contrast(), true);
        let cone = self.rating.least_cone();
        let vectors = match cone.generators() {
            [only] => format!("It is reached by the multiples of\n{}", self.vector("@x", only)),
            _ => format!(
                "It is reached by $@x=@L@v$, $@v\\ne@0$, where\n{}\
                 The greatest of these vectors with a top score of $1$ is\n{}",
                self.generators("@L", cone),
                self.vector("@x", self.rating.least_scores()),
            ),
        };
        let formula = displayed(&format!("\\delta=(@B(@1^{{T}}@B)^{{-}})^{{-}}@1{contrast}."));
        bold(format!("The least contrast $@1^{{T}}@x@x^{{-}}@1$ of an optimal vector is\n{formula}{vectors}").trim_end())
    }

    fn most(&self) -> String {
        let contrast = self.equals(self.rating.most_contrast(), true);
        let formula =
            displayed(&format!("\\Delta=\\max_{{j}}@1^{{T}}@b_{{j}}@b_{{j}}^{{-}}@1{contrast}."));
        let minimal = self.rating.most_minimal();
        let mut text =
            format!("The most contrast, over the columns $@b_{{j}}$ of $@B$, is\n{formula}");
        text += &match minimal.len() {
            1 => "The least vector that reaches it with a top score of $1$ is\n".to_owned(),
            2..=MOST_VECTORS => {
                "The minimal vectors that reach it with a top score of $1$ are\n".to_owned()
            }
            count => format!(
                "Of the ${count}$ minimal vectors that reach it with a top score of $1$, the first are\n"
            ),
        };
        text.extend(minimal.iter().take(MOST_VECTORS).map(|x| self.vector("@x", x)));
        bold(text.trim_end())
    }

    /// One paragraph for each vector, which can break across lines and pages.
    fn results(&self) -> String {
        let rating = self.rating;
        let extremes = [
            ("least", "\\delta", rating.least_contrast(), rating.least_scores()),
            ("most", "\\Delta", rating.most_contrast(), rating.most_scores()),
        ];
        let paragraphs = extremes.map(|(word, letter, contrast, scores): (_, _, _, &Vector)| {
            let score = |(x, i): (&Radical, usize)| format!("$x_{{{i}}}\\approx {}$", decimal(x));
            format!(
                "{{\\raggedright The {word} contrast of an optimal vector is ${letter}{}$, reached by\n{}.\\par}}",
                self.equals(contrast, true),
                scores.iter().zip(1..).map(score).collect::<Vec<_>>().join(",\n"),
            )
        });
        format!("The matrices are too large to print.\n\n{}", paragraphs.join("\n\n"))
    }

    /// `=2`, `=2^{1/2}\approx 1.4142` or only the latter part.
    fn equals(&self, x: &Radical, by_symbol: bool) -> String {
        match if by_symbol {
            self.exact(x)
        } else {
            short_text(x, LONGEST_ERROR).map(|_| scalar(x))
        } {
            Some(exact) if x.to_rational().is_some() => format!("={exact}"),
            Some(exact) => format!("={exact}\\approx {}", decimal(x)),
            None => format!("\\approx {}", decimal(x)),
        }
    }

    /// The number as q·λ^m, the way such results are published, or else as it is, if that is short.
    fn exact(&self, x: &Radical) -> Option<String> {
        let (lambda, symbol) = (self.rating.lambda(), self.symbol);
        if x.to_rational().is_some() || x.bits() > 1024 {
            return short_text(x, LONGEST_ENTRY);
        }
        let mut forms = Vec::new();
        let mut power = Radical::one();
        for m in 1..=self.rating.labels().len().min(MOST_WORKED) {
            power = power.times(lambda);
            let letter = if m == 1 { symbol.to_owned() } else { format!("{symbol}^{{{m}}}") };
            for (factor, above) in [(x.over(&power), true), (x.times(&power), false)] {
                let Some(q) =
                    factor.to_rational().filter(|_| short_text(&factor, LONGEST_ENTRY).is_some())
                else {
                    continue;
                };
                let [top, bottom] = [q.numer(), q.denom()].map(ToString::to_string);
                let length = top.len() + bottom.len() + m;
                forms.push((
                    length,
                    match (above, top.as_str(), bottom.as_str()) {
                        (true, "1", "1") => letter.clone(),
                        (true, _, "1") => format!("{top}{letter}"),
                        (true, "1", _) => format!("{letter}/{bottom}"),
                        (true, ..) => format!("{top}{letter}/{bottom}"),
                        (false, _, "1") => format!("{top}/{letter}"),
                        (false, ..) => format!("{top}/({bottom}{letter})"),
                    },
                ));
            }
        }
        forms
            .into_iter()
            .min()
            .map(|(_, form)| form)
            .or_else(|| short_text(x, LONGEST_ENTRY).map(|_| scalar(x)))
    }

    fn generators(&self, name: &str, cone: &Cone) -> String {
        let all = cone.generators();
        self.matrix(name, &Matrix::from_fn(cone.dimension(), all.len(), |i, j| all[j][i].clone()))
    }

    /// A column with its decimals beside it, if it is irrational.
    fn vector(&self, name: &str, x: &Vector) -> String {
        let exact: Option<Vec<String>> = x.iter().map(|entry| self.exact(entry)).collect();
        let mut formula = name.to_owned();
        if let Some(exact) = &exact {
            formula += &format!("={}", array(x.len(), 1, |i, _| exact[i].clone()));
        }
        if exact.is_none() || x.iter().any(|entry| entry.to_rational().is_none()) {
            formula += &format!("\\approx{}", array(x.len(), 1, |i, _| decimal(&x[i])));
        }
        displayed(&formula)
    }

    /// One display, or one for each run of columns that fits the page.
    fn matrix(&self, name: &str, a: &Matrix) -> String {
        let (rows, columns) = a.shape();
        let exact: Option<Vec<String>> = a.entries().iter().map(|x| self.exact(x)).collect();
        let relation = if exact.is_some() { "=" } else { "\\approx" };
        let cells = exact.unwrap_or_else(|| a.entries().iter().map(decimal).collect());
        let ink = |cell: &String| {
            cell.chars().filter(|c| !c.is_ascii_alphabetic() && !"{}^ ".contains(*c)).count()
        };
        let width = |j: usize| 2 + cells[j..].iter().step_by(columns).map(ink).max().unwrap_or(0);
        let (mut text, mut first) = (String::new(), 0);
        while first < columns {
            let fitting = (1..=columns - first)
                .take_while(|count| (first..first + count).map(width).sum::<usize>() <= PAGE_WIDTH);
            let count = fitting.last().unwrap_or(1);
            let part = match count {
                _ if count == columns => name.to_owned(),
                1 => format!("[{name}]_{{\\bullet,{}}}", first + 1),
                _ => format!("[{name}]_{{\\bullet,{}\\ldots{}}}", first + 1, first + count),
            };
            let block = array(rows, count, |i, j| cells[i * columns + first + j].clone());
            text += &displayed(&format!("{part}{relation}{block}"));
            first += count;
        }
        text
    }
}
