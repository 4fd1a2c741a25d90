//! DIMACS: a line `p NAME nodes arcs`, and then a line `a from to weight [time]` for each arc.

use super::{
    fields::{Fields, claimed},
    numerals::Numerals,
};
use crate::{
    cell::{Kind, is_whole},
    error::{Result, refusal, refuse},
    wording::{counted, quoted},
};
use maxtimes_core::{ArcList, Graph, Semifield, interrupt, parallel};

const COMMENTS: &[u8] = b"c#%";
const ARC: &str = "a from to weight [time]";
/// The least text that is worth a thread of its own.
const SHARE_BYTES: usize = 1 << 19;

/// A table may have a row called p, but then numbers follow, and no two rows are called a.
pub(super) fn detect(head: &str) -> bool {
    let mut fields = Fields::new(head, 0);
    if !(fields.next_line(COMMENTS) && fields.take(b'p')) {
        return false;
    }
    let is_header = matches!(fields.words()[..], [name, .., nodes, arcs]
        if Kind::of(name) == Kind::Text && is_whole(nodes) && is_whole(arcs));
    let mut is_arc =
        || fields.next_line(COMMENTS) && fields.take(b'a') && !fields.words().is_empty();
    is_header || is_arc() && is_arc()
}

pub(super) fn read<S: Semifield>(text: &str, numerals: &Numerals) -> Result<Graph<S>> {
    let mut fields = Fields::new(text, 0);
    let (order, promised) = header(&mut fields, numerals).map_err(|error| fields.locate(error))?;

    let (start, shares) = (fields.offset(), text.len() / SHARE_BYTES);
    let shares = if shares < 2 { 1 } else { shares.min(parallel::threads()) };
    let cut = |share: usize| {
        let near = start + (text.len() - start) * share / shares;
        let ending = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[near..]);
        ending.map_or(text.len(), |length| near + length)
    };
    let read_share = |share: usize| {
        // The first list takes in the others. No arc has fewer than eight characters.
        let room = promised.min(text.len() / 8) / if share == 0 { 1 } else { shares - 1 };
        let mut fields = Fields::new(&text[..cut(share + 1)], cut(share));
        arcs(&mut fields, order, room, numerals).map_err(|error| fields.locate(error))
    };
    let lists = parallel::map(shares > 1, shares, read_share);
    let mut lists = lists.into_iter().collect::<Result<Vec<_>>>()?.into_iter();
    let (mut all, mut found) = lists.next().expect("there is a share");
    for (list, count) in lists {
        all.append(list);
        found += count;
    }
    check_count(text, start, found, promised)?;
    Ok(all.into_graph(order))
}

fn header(fields: &mut Fields, numerals: &Numerals) -> Result<(usize, usize)> {
    fields.next_line(COMMENTS);
    let [_, .., nodes, arcs] = fields.words()[..] else {
        refuse!(Format, "the first line must have the form `p NAME nodes arcs`");
    };
    let order = claimed(nodes, "nodes", &numerals.limits)?;
    if order == 0 {
        refuse!(Shape, "the graph has no nodes");
    }
    Ok((order, claimed(arcs, "arcs", &numerals.limits)?))
}

/// The arcs, and the number of their lines.
fn arcs<S: Semifield>(
    fields: &mut Fields,
    order: usize,
    room: usize,
    numerals: &Numerals,
) -> Result<(ArcList<S>, usize)> {
    let (mut list, mut count) = (ArcList::with_capacity(room), 0usize);
    while fields.next_line(COMMENTS) {
        if !fields.take(b'a') {
            refuse!(
                Format,
                "{} starts neither an arc `{ARC}` nor a comment",
                quoted(fields.word())
            );
        }
        let (from, to, weight) =
            (fields.node(order)?, fields.node(order)?, fields.weight(numerals)?);
        let time = if fields.is_at_line_end() { None } else { Some(fields.time(numerals)?) };
        fields.expect_line_end(ARC)?;
        list.push(from, to, weight, time);
        count += 1;
        if count.is_multiple_of(1 << 16) {
            interrupt::checkpoint();
        }
    }
    Ok((list, count))
}

/// Refuses a file with too many arcs or too few, or one that stops inside its last line.
fn check_count(text: &str, start: usize, found: usize, promised: usize) -> Result<()> {
    let arcs = counted(promised, "arc");
    if found > promised {
        let surplus = Fields::new(text, start).after_lines(promised, COMMENTS);
        return Err(surplus.locate(refusal!(Shape, "one arc too many: the header promises {arcs}")));
    }
    let mut last_lines = text[start..].rsplit(['\n', '\r']).filter(|line| !line.is_empty());
    let mut width = || last_lines.next().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let lacks_time = matches!(
        (width().as_deref(), width().as_deref(), width().as_deref()),
        (Some(["a", _, _, _]), Some(["a", _, _, _, _]), Some(["a", _, _, _, _]))
    );
    let cause = if found < promised {
        format!("the header promises {arcs}, and there are {found}")
    } else if lacks_time && !text.ends_with(['\n', '\r']) {
        "its last line has no time and no line ending".to_owned()
    } else {
        return Ok(());
    };
    Err(Fields::new(text, text.len()).locate(refusal!(Format, "the file is cut short: {cause}")))
}
