//! What a rating says, in words and tables.

pub(crate) mod classical;

use crate::{
    fit::{self, pairs},
    names,
    number::{self, count},
    order::Order,
    section::{MOST_LINES, Section},
    table::Table,
};
use maxtimes_core::Semifield;
use maxtimes_solvers::Rating;

const SAMPLE_LINES: usize = 3;
const MOST_IN_CHAIN: usize = 30;

/// A rating with its alternatives named and ranked. It never asks for the star or a cone.
pub(crate) struct RatingReport<'a> {
    pub(crate) rating: &'a Rating,
    pub(crate) names: Vec<String>,
    pub(crate) order: Order,
}

impl<'a> RatingReport<'a> {
    pub(crate) fn new(rating: &'a Rating) -> Self {
        let names = names::shown(rating.labels(), names::USUAL_WIDTH);
        Self { rating, names, order: Order::of(rating) }
    }

    /// The whole report of `rate`, with the section on the classical methods if it was asked for.
    pub(crate) fn sections_with(&self, classical: Option<Section>) -> Vec<Section> {
        let mut sections = vec![self.summary(), self.scores()];
        if self.names.len() == 1 {
            sections.extend(classical);
        } else {
            sections.extend([self.order(), self.fit()].into_iter().chain(ending(classical)));
        }
        sections
    }

    /// How much was compared, and who wins.
    pub(crate) fn summary(&self) -> Section {
        let (matrix, n) = (self.rating.matrix(), self.names.len());
        if n == 1 {
            return Section::new("").paragraph("1 alternative, so there is nothing to compare.");
        }
        let compared = pairs(n).filter(|&pair| !matrix[pair].is_zero()).count();
        let extent = match pairs(n).count() {
            all if all == compared => "every pair".to_owned(),
            all => format!("{compared} of {all} pairs"),
        };
        let bounded = if self.rating.bounds().is_some() { ", under bounds" } else { "" };
        let winner = self.winner();
        Section::new("")
            .paragraph(format!("{n} alternatives, {extent} compared{bounded}. {winner}"))
    }

    /// A sentence on who comes first, and whether that is certain.
    pub(crate) fn winner(&self) -> String {
        let ranges = self.rating.ranges();
        let (always, sometimes): (Vec<usize>, Vec<usize>) = (self.order.ranked())
            .filter(|&i| ranges[i].1.is_one())
            .partition(|&i| ranges[i].0.is_one());
        let (first, others) = (self.list(&always, "and"), self.list(&sometimes, "or"));
        let verb = if always.len() == 1 { "comes first" } else { "share first place" };
        if always.is_empty() {
            format!("First place depends on the scores chosen: {others}.")
        } else if self.rating.is_unique() {
            format!("{first} {verb}.")
        } else if sometimes.is_empty() {
            format!("{first} {verb} in every best fit.")
        } else {
            format!("{first} {verb} in every best fit; in some, {others} is level.")
        }
    }

    /// Each alternative with its rank, best first. Equal least differentiating scores share a rank.
    pub(crate) fn ranks(&self) -> Vec<(usize, usize)> {
        let scores = self.rating.least_scores();
        let mut ranks: Vec<(usize, usize)> = Vec::new();
        for i in self.order.ranked() {
            let level = ranks.last().filter(|(above, _)| scores[*above] == scores[i]);
            ranks.push((i, level.map_or(ranks.len() + 1, |(_, rank)| *rank)));
        }
        ranks
    }

    /// The table of scores.
    pub(crate) fn scores(&self) -> Section {
        let rating = self.rating;
        let titles: &[&str] = if rating.is_unique() {
            &["score", "exact"]
        } else {
            &["least differentiating", "", "most differentiating", "", "range"]
        };
        let mut table = Table::new(["rank", "alternative"].iter().chain(titles));
        let [least, most] = self.score_cells();
        for (i, rank) in self.ranks() {
            let mut row = vec![rank.to_string(), self.names[i].clone()];
            row.extend(least[i].clone());
            if !rating.is_unique() {
                row.extend(most[i].clone());
                row.push(self.range(i));
            }
            table.row(row);
        }
        self.explain_scores(Section::new("Scores").table(table))
    }

    /// The least and the most differentiating scores, as [`number::columns`].
    pub(crate) fn score_cells(&self) -> [Vec<[String; 2]>; 2] {
        [self.rating.least_scores(), self.rating.most_scores()].map(|x| number::columns(x))
    }

    pub(crate) fn range(&self, i: usize) -> String {
        match &self.rating.ranges()[i] {
            (low, high) if low == high => number::decimal(low),
            (low, high) => format!("{} to {}", number::decimal(low), number::decimal(high)),
        }
    }

    pub(crate) fn explain_scores(&self, section: Section) -> Section {
        let (least, most) = (self.rating.least_contrast(), self.rating.most_contrast());
        let contrasts = if least == most {
            vec![number::equation("contrast", least)]
        } else {
            vec![number::equation("least contrast", least), number::equation("most contrast", most)]
        };
        let choice = if self.rating.is_unique() {
            "These are the only scores that fit best, apart from their scale."
        } else {
            "Many score vectors fit equally well, and each range covers them all. Ranks follow the \
             least differentiating one."
        };
        let contrast = "The contrast is the top score, 1, over the bottom one:";
        section.paragraph(format!("{choice} {contrast}")).lines(contrasts)
    }

    /// Which orderings are certain, and which depend on the vector chosen.
    pub(crate) fn order(&self) -> Section {
        let groups = &self.order.groups;
        let contested = groups.iter().enumerate().flat_map(|(g, group)| {
            let rivals: Vec<usize> = self.order.rivals(g).collect();
            let members = if rivals.is_empty() { &[] } else { group.as_slice() };
            members.iter().map(move |&i| (i, rivals.len(), self.list(&rivals, "and")))
        });
        let contested: Vec<(usize, usize, String)> = contested.collect();
        let open: usize = contested.iter().map(|(_, rivals, _)| rivals).sum();
        let all = pairs(self.names.len()).count();
        let chains = self.order.chains();
        let chains = cut(chains.iter().map(|chain| self.chain(chain)));
        let section = Section::new("Order");
        if open == 0 {
            return section.paragraph("Certain for every pair:").lines(chains);
        }
        let section = match all - open {
            0 => section.paragraph("Certain for no pair."),
            certain => {
                let lead = format!("Certain for {certain} of {all} pairs, in every best fit:");
                section.paragraph(lead).lines(chains)
            }
        };
        let line = |(i, _, rivals): &(usize, usize, String)| {
            format!("{} against {rivals}", self.names[*i])
        };
        section
            .paragraph(format!("Depends on the scores chosen for {}:", count(open, "pair")))
            .lines(cut(contested.iter().map(line)))
    }

    fn chain(&self, groups: &[usize]) -> String {
        let links = groups.iter().flat_map(|&g| {
            let members = self.order.groups[g].iter().enumerate();
            members.map(|(place, &i)| (if place == 0 { " ≥ " } else { " = " }, &self.names[i]))
        });
        let mut text = String::new();
        for (place, (sign, name)) in links.clone().enumerate() {
            if place == MOST_IN_CHAIN {
                return format!("{text}{sign}… ({} more)", links.count() - place);
            }
            text.extend([if place == 0 { "" } else { sign }, name]);
        }
        text
    }

    /// What λ means, and the judgments that set it.
    pub(crate) fn fit(&self) -> Section {
        fit::section(self.rating, &self.names)
    }

    fn list(&self, alternatives: &[usize], last: &str) -> String {
        names::list(alternatives.iter().map(|&i| &self.names[i]), last)
    }
}

/// Says what `≈` means and where the full values are.
pub(crate) fn footnote() -> Section {
    Section::new("").paragraph("≈ marks a rounded decimal. --json gives every result exactly.")
}

/// The classical methods, or else a line that says these scores are not theirs; then the footnote.
pub(crate) fn ending(classical: Option<Section>) -> [Section; 2] {
    let method =
        "These are minimax (log-Chebyshev) scores, not Saaty's eigenvector; see --classical.";
    let note = "≈ marks a rounded decimal. --json gives the minimax results exactly, and the \
                classical ones as correctly rounded doubles.";
    match classical {
        Some(section) => [section, Section::new("").paragraph(note)],
        None => [Section::new("").paragraph(method), footnote()],
    }
}

fn cut(lines: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    if lines.len() <= MOST_LINES {
        return lines.collect();
    }
    let more = lines.len() - SAMPLE_LINES;
    let rest = format!("… and {more} more lines; --full lists the certain pairs");
    lines.take(SAMPLE_LINES).chain([rest]).collect()
}
