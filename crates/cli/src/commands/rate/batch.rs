//! `maxtimes rate --batch`: one matrix a line in, one result a line out.
//!
//! A thread reads ahead by a bounded amount. Whatever has arrived is rated on all cores and written
//! at once, so a long stream is worked in large rounds and a lone line is answered without waiting.

use super::{
    Args, input_is_typed,
    rater::{Rater, write_failure},
    tally::Tally,
};
use crate::{
    failure::Failure,
    input,
    output::{self, Progress},
};
use maxtimes_core::{Limits, parallel};
use maxtimes_formats::{self as formats, Options};
use maxtimes_report::number::count;
use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Write},
    path::Path,
    sync::mpsc::{self, Receiver},
    thread,
};

const BLOCK_BYTES: usize = 1 << 16;
const BLOCKS_PER_CORE: usize = 4;

pub(super) fn run(args: &Args, limits: &Limits) -> Result<(), Failure> {
    if args.inputs() == [Path::new("-"); 2] {
        return Err(Failure::Input("`-` can stand for only one of the files".to_owned()));
    }
    let name = input::name(&args.file);
    let unreadable = |error: io::Error| Failure::Input(format!("cannot read {name}: {error}"));
    let (rater, options) = (Rater::new(args, limits)?, args.input.options(limits));
    let blocks_per_round = BLOCKS_PER_CORE * parallel::threads();
    let blocks = read_ahead(&args.file, blocks_per_round).map_err(unreadable)?;
    let progress = (!input_is_typed(&args.file)).then(|| Progress::counter("rated", None));

    let (mut tally, mut total) = (Tally::new(name.clone()), 0);
    let mut numbers = 1usize..;
    while let Ok(first) = blocks.recv() {
        let arrived = [first].into_iter().chain(blocks.try_iter()).take(blocks_per_round);
        let round = arrived.collect::<io::Result<Vec<_>>>().map_err(unreadable)?;
        let lines = round.iter().flat_map(|block| block.split_inclusive(|byte| *byte == b'\n'));
        let lines: Vec<(&[u8], usize)> =
            lines.zip(&mut numbers).filter(|(line, _)| !line.trim_ascii().is_empty()).collect();
        let reply = |replies: Replies, &(line, number): &(&[u8], usize)| {
            replies.with(line, number, &rater, &options)
        };
        let runs: Vec<_> = lines.chunks((lines.len() / (8 * blocks_per_round)).max(1)).collect();
        let parts =
            parallel::map(true, runs.len(), |k| runs[k].iter().fold(Replies::default(), reply));
        output::stream(|out| Ok(parts.iter().try_for_each(|part| out.write_all(&part.json))?))?;
        progress.iter().for_each(|progress| progress.advance(lines.len() as u64));
        total += lines.len();
        for (line, message) in parts.into_iter().flat_map(|part| part.messages) {
            match message {
                Ok(note) => tally.note(format_args!("line {line}"), &note),
                Err(failure) => tally.fail(format_args!("line {line}"), &failure),
            }
        }
    }
    tally.finish(&count(total, "line"), "could not be rated")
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

/// The replies to a run of lines. A message is a line's number with a note or a failure.
#[derive(Default)]
struct Replies {
    json: Vec<u8>,
    messages: Vec<(usize, Result<String, Failure>)>,
}

impl Replies {
    fn with(mut self, text: &[u8], line: usize, rater: &Rater, options: &Options) -> Self {
        if let Err(failure) = self.rate(text, line, rater, options) {
            write_failure(&mut self.json, &failure, "line", line);
            self.messages.push((line, Err(failure)));
        }
        self
    }

    fn rate(
        &mut self,
        text: &[u8],
        line: usize,
        rater: &Rater,
        options: &Options,
    ) -> Result<(), Failure> {
        let text = str::from_utf8(text).map_err(|_| Failure::Input("not UTF-8 text".to_owned()))?;
        let text = text.trim_start_matches('\u{feff}').trim_ascii_end();
        let reading = formats::read_json_comparisons(text, options)
            .map_err(|error| input::failure(&error))?;
        let mut note = |note| self.messages.push((line, Ok(note)));
        reading.messages().iter().map(input::worded).for_each(&mut note);
        let rated = rater.rate(reading.into_judgments(), &mut note)?;
        rater.write(&mut self.json, &rated, None)
    }
}
