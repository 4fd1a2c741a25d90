//! `maxtimes rate --batch`: one matrix a line in, one result a line out.
//!
//! A thread reads ahead by a bounded amount. Whatever has arrived is rated on all cores and written
//! at once, so a long stream is worked in large rounds and a lone line is answered without waiting.

use super::{Args, input_is_typed};
use crate::{
    failure::Failure,
    input,
    output::{self, Progress},
    report::number::count,
};
use maxtimes_core::Limits;
use maxtimes_formats::{self as formats, Options, ReadError};
use rayon::prelude::*;
use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Write},
    path::Path,
    sync::mpsc::{self, Receiver},
    thread,
};

const BLOCK_BYTES: usize = 1 << 16;
const BLOCKS_PER_CORE: usize = 4;
/// Standard error gets this many notes and this many errors, and then only their number.
const MOST_MESSAGES: usize = 20;

pub(super) fn run(args: &Args, limits: &Limits) -> Result<(), Failure> {
    if args.inputs() == [Path::new("-"); 2] {
        return Err(Failure::Input("`-` can stand for only one of the files".to_owned()));
    }
    let name = input::name(&args.file);
    let unreadable = |error: io::Error| Failure::Input(format!("cannot read {name}: {error}"));
    let bounds = args.bounds.as_deref().map(input::read_bytes).transpose()?;
    let rater = Rater { args, limits, options: args.input.options(limits), bounds };
    let blocks_per_round = BLOCKS_PER_CORE * rayon::current_num_threads();
    let blocks = read_ahead(&args.file, blocks_per_round).map_err(unreadable)?;
    let progress = (!input_is_typed(&args.file)).then(|| Progress::counter("rated", None));

    let mut tally = Tally::default();
    let mut numbers = 1usize..;
    while let Ok(first) = blocks.recv() {
        let arrived = [first].into_iter().chain(blocks.try_iter()).take(blocks_per_round);
        let round = arrived.collect::<io::Result<Vec<_>>>().map_err(unreadable)?;
        let lines = round.iter().flat_map(|block| block.split_inclusive(|byte| *byte == b'\n'));
        let lines: Vec<(&[u8], usize)> =
            lines.zip(&mut numbers).filter(|(line, _)| !line.trim_ascii().is_empty()).collect();
        let reply = |replies, &(line, number): &(&[u8], usize)| rater.reply(replies, line, number);
        let parts: Vec<Replies> = lines.par_iter().fold(Replies::default, reply).collect();
        output::stream(|out| Ok(parts.iter().try_for_each(|part| out.write_all(&part.json))?))?;
        progress.iter().for_each(|progress| progress.advance(lines.len() as u64));
        tally.lines += lines.len();
        parts.into_iter().for_each(|part| tally.add(part, &name));
    }
    tally.finish(&name)
}

/// Blocks of whole lines, each sent as soon as it has arrived.
fn read_ahead(path: &Path, most_blocks: usize) -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let source: Box<dyn Read + Send> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut source = BufReader::with_capacity(BLOCK_BYTES, source);
    let (sender, receiver) = mpsc::sync_channel(most_blocks);
    // Not joined: after a closed pipe it may wait for input that never comes.
    thread::Builder::new().spawn(move || {
        while let Some(block) = next_block(&mut source).transpose() {
            let failed = block.is_err();
            if sender.send(block).is_err() || failed {
                break;
            }
        }
    })?;
    Ok(receiver)
}

/// Waits for one line, and adds the whole lines that came with it.
fn next_block(source: &mut BufReader<impl Read>) -> io::Result<Option<Vec<u8>>> {
    let mut block = Vec::new();
    if source.read_until(b'\n', &mut block)? == 0 {
        return Ok(None);
    }
    let whole = source.buffer().iter().rposition(|byte| *byte == b'\n').map_or(0, |last| last + 1);
    block.extend_from_slice(&source.buffer()[..whole]);
    source.consume(whole);
    Ok(Some(block))
}

struct Rater<'a> {
    args: &'a Args,
    limits: &'a Limits,
    options: Options,
    /// Unread, because bounds name the alternatives, and those can differ from line to line.
    bounds: Option<Vec<u8>>,
}

/// The replies to a run of lines. A message is a line's number with a note or a failure.
#[derive(Default)]
struct Replies {
    json: Vec<u8>,
    messages: Vec<(usize, Result<String, Failure>)>,
}

impl Rater<'_> {
    fn reply(&self, mut replies: Replies, text: &[u8], line: usize) -> Replies {
        let mut notes = Vec::new();
        let rated = self.rate(text, &mut replies.json, &mut notes);
        replies.messages.extend(notes.into_iter().map(|note| (line, Ok(note))));
        if let Err(failure) = rated {
            let record = serde_json::json!({
                "format": "maxtimes/error/1",
                "line": line,
                "error": failure.message(),
                "exit": failure.exit_code(),
            });
            output::write_json(&mut replies.json, &record).expect("memory takes any JSON value");
            replies.messages.push((line, Err(failure)));
        }
        replies
    }

    /// Adds one line to `json`, or nothing if it fails.
    fn rate(
        &self,
        text: &[u8],
        json: &mut Vec<u8>,
        notes: &mut Vec<String>,
    ) -> Result<(), Failure> {
        let refused = |error: ReadError| input::failure(&error);
        let text = str::from_utf8(text).map_err(|_| Failure::Input("not UTF-8 text".to_owned()))?;
        let text = text.trim_start_matches('\u{feff}').trim_ascii_end();
        let judgments = formats::read_json_comparisons(text, &self.options).map_err(refused)?;
        notes.extend(judgments.messages().iter().map(input::worded));
        let mut bounds = None;
        if let Some((bytes, path)) = self.bounds.as_ref().zip(self.args.bounds.as_ref()) {
            let name = input::name(path);
            let reading = formats::read_bounds(bytes, judgments.value().labels(), &self.options)
                .map_err(|error| refused(error).at(&name))?;
            notes.extend(
                reading.messages().iter().map(|note| format!("{name}: {}", input::worded(note))),
            );
            bounds = Some(reading.into_value());
        }
        let rating = self.args.rating(judgments.value(), bounds.as_ref(), self.limits)?;
        self.args.write_record(json, &rating, self.limits)
    }
}

#[derive(Default)]
struct Tally {
    lines: usize,
    notes: usize,
    failures: usize,
    bad_input: bool,
}

impl Tally {
    fn add(&mut self, replies: Replies, name: &str) {
        for (line, message) in replies.messages {
            let seen = if message.is_ok() { &mut self.notes } else { &mut self.failures };
            *seen += 1;
            self.bad_input |= matches!(message, Err(Failure::Input(_)));
            match message {
                _ if *seen > MOST_MESSAGES => {}
                Ok(note) => output::note(format_args!("{name}: line {line}: {note}")),
                Err(failure) => output::error(failure.at(format!("{name}: line {line}")).message()),
            }
        }
    }

    fn finish(self, name: &str) -> Result<(), Failure> {
        if self.notes > MOST_MESSAGES {
            let rest = count(self.notes - MOST_MESSAGES, "more note");
            output::note(format_args!("{name}: {rest} on later lines"));
        }
        let lines = count(self.lines, "line");
        let summary = format!("{name}: {} of {lines} could not be rated", self.failures);
        match self.failures {
            0 => Ok(()),
            _ if self.bad_input => Err(Failure::Input(summary)),
            _ => Err(Failure::Limit(summary)),
        }
    }
}
