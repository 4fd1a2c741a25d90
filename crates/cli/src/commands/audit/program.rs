//! Talks to the audited program. A thread serves each pipe, so that nothing the program does or
//! leaves undone can block the audit.

use super::process::{Process, is_interrupted};
use crate::{
    failure::Failure,
    output::{self, Progress},
};
use maxtimes_checker::{
    audit::{Fault, FaultKind, Question, Solver, Subject},
    check::Reply,
};
use std::{
    ffi::OsString,
    io::{self, BufRead, BufReader, Read, Write},
    process::Command,
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender},
    thread,
    time::{Duration, Instant},
};

const POLL: Duration = Duration::from_millis(20);
/// How long a program that is ending gets to finish doing so.
const GRACE: Duration = Duration::from_millis(500);
const STDERR_BYTES: usize = 2000;
const STDERR_LINES: usize = 8;
const QUOTED_CHARACTERS: usize = 120;

/// Which program to start, and how to hear it.
#[derive(Clone, Copy)]
pub(super) struct Manner<'a> {
    pub(super) words: &'a [OsString],
    pub(super) subject: Subject<'a>,
    pub(super) timeout: Duration,
    pub(super) ignore_noise: bool,
}

pub(super) struct External<'a> {
    manner: Manner<'a>,
    longest_line: usize,
    session: Option<Session>,
    cases: usize,
    /// `None` once the cases are over.
    counter: Option<Progress>,
    spinner: Option<Progress>,
}

impl<'a> External<'a> {
    /// For this many cases, of at most this order. A program that cannot be started at all is bad
    /// usage, and not a finding.
    pub(super) fn start(manner: Manner<'a>, cases: usize, order: usize) -> Result<Self, Failure> {
        // Room for two matrices, or for one in each of a spec's answers, at a hundred bytes a number.
        let matrices = match manner.subject {
            Subject::Spec(spec) => spec.answers().count().max(2),
            _ => 2,
        };
        let longest_line =
            order.saturating_pow(2).saturating_mul(100 * matrices).saturating_add(1 << 20);
        let session = Session::start(manner, longest_line).map_err(|error| {
            Failure::Input(format!("cannot start {}: {error}", manner.words[0].display()))
        })?;
        let (session, counter) =
            (Some(session), Some(Progress::counter("auditing", Some(cases as u64))));
        Ok(Self { manner, longest_line, session, cases, counter, spinner: None })
    }

    fn show_progress(&mut self, id: usize) {
        if id > self.cases && self.counter.take().is_some() {
            self.spinner = Some(Progress::counter("shrinking failures", None));
        }
        self.counter.iter().chain(&self.spinner).for_each(|progress| progress.advance(1));
    }

    fn ask(&mut self, case: &Question) -> Result<Reply, Fault> {
        self.show_progress(case.id());
        let broken =
            |error| Fault::new(FaultKind::Crash, format!("cannot reach the program: {error}"));
        let mut request = Vec::new();
        output::write_json(&mut request, case).map_err(broken)?;
        let mut session = match self.session.take() {
            Some(session) => session,
            None => Session::start(self.manner, self.longest_line).map_err(broken)?,
        };
        match session
            .exchange(request, self.manner.timeout)
            .and_then(|line| read_reply(self.manner.subject, &line))
        {
            Err(fault) if fault.kind != FaultKind::Error => Err(session.abandon(fault)),
            reply => {
                self.session = Some(session);
                reply
            }
        }
    }
}

impl Solver for External<'_> {
    /// An interruption stops the program, which is then not to blame.
    fn reply(&mut self, case: &Question) -> Result<Reply, Fault> {
        let reply = self.ask(case);
        if is_interrupted() {
            Err(Fault::new(FaultKind::Interrupted, "interrupted"))
        } else {
            reply
        }
    }

    fn finish(&mut self) -> Result<(), Fault> {
        let Some(mut session) = self.session.take() else { return Ok(()) };
        session.requests = None;
        match session.replies.recv_timeout(GRACE) {
            Ok(extra) => {
                let fault = unasked(extra, &session.keys);
                Err(session.abandon(fault))
            }
            Err(_) => Ok(()),
        }
    }
}

fn read_reply(subject: Subject, line: &str) -> Result<Reply, Fault> {
    let mut fault = match subject.read(line) {
        Ok(reply) => return Ok(reply),
        Err(error) => Fault::from(error),
    };
    fault.message = match fault.kind {
        FaultKind::Garbage => fault.message + &quoted(line, &keys(subject)),
        _ => excerpt(&fault.message, STDERR_LINES),
    };
    Err(fault)
}

/// The keys of which a reply has at least one, in quotes, also as Python escapes them.
fn keys(subject: Subject) -> Vec<String> {
    let escaped = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    let spellings = |key: &str| [key.to_owned(), key.encode_utf16().map(escaped).collect()];
    let all = subject.answers().into_iter().chain(["error"]).flat_map(spellings);
    all.map(|key| format!("\"{key}\"")).collect()
}

/// Whether a line was meant as a reply, however malformed it is.
fn is_reply(line: &str, keys: &[String]) -> bool {
    line.trim_start_matches('\u{feff}').trim_start().starts_with('{')
        && keys.iter().any(|key| line.contains(key))
}

/// The end of a message about a line that was not wanted.
fn quoted(line: &str, keys: &[String]) -> String {
    let advice = "\nif that is only noise, such as a warning, --ignore-noise passes over it";
    format!("\nit printed: {}{}", excerpt(line, 1), if is_reply(line, keys) { "" } else { advice })
}

/// About this many lines' worth from the start of `text`.
fn excerpt(text: &str, lines: usize) -> String {
    match text.trim_end().char_indices().nth(lines * QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.trim_end().to_owned(),
    }
}

fn unasked(extra: Result<String, Fault>, keys: &[String]) -> Fault {
    let complaint = |line: String| {
        let message = "the program printed more than one line for a case";
        Fault::new(FaultKind::Flood, format!("{message}{}", quoted(&line, keys)))
    };
    extra.map_or_else(|fault| fault, complaint)
}

/// One run of the program.
struct Session {
    process: Process,
    /// Dropping this closes the program's input.
    requests: Option<Sender<Vec<u8>>>,
    replies: Receiver<Result<String, Fault>>,
    /// The end of its standard error, once that is closed.
    last_words: Receiver<Vec<u8>>,
    has_answered: bool,
    keys: Vec<String>,
}

impl Session {
    fn start(manner: Manner<'_>, longest_line: usize) -> io::Result<Self> {
        let (words, keys) = (manner.words, keys(manner.subject));
        let wanted = manner.ignore_noise.then(|| keys.clone());
        let (process, (mut stdin, stdout, stderr)) =
            Process::start(Command::new(&words[0]).args(&words[1..]))?;
        let (requests, to_write) = mpsc::channel::<Vec<u8>>();
        let (read, replies) = mpsc::sync_channel(1);
        let (tail, last_words) = mpsc::channel();
        thread::spawn(move || to_write.iter().try_for_each(|line| stdin.write_all(&line)));
        thread::spawn(move || forward_lines(stdout, longest_line, wanted.as_deref(), &read));
        thread::spawn(move || tail.send(last_bytes(stderr)));
        Ok(Self {
            process,
            requests: Some(requests),
            replies,
            last_words,
            has_answered: false,
            keys,
        })
    }

    fn exchange(&mut self, request: Vec<u8>, timeout: Duration) -> Result<String, Fault> {
        if self.has_answered
            && let Ok(extra) = self.replies.try_recv()
        {
            return Err(unasked(extra, &self.keys));
        }
        self.has_answered = true;
        // If the program no longer reads, what it does instead is the fault to report.
        let _ = self.requests.as_ref().map(|requests| requests.send(request));
        let start = Instant::now();
        loop {
            // A child of the program may keep the pipe open after the program itself has ended.
            let ended = self.process.status().is_some();
            match self.replies.recv_timeout(if ended { GRACE } else { POLL }) {
                Ok(reply) => return reply,
                Err(RecvTimeoutError::Timeout) if !ended && start.elapsed() < timeout => {}
                Err(RecvTimeoutError::Timeout) if !ended => {
                    let seconds = timeout.as_secs_f64();
                    let advice = "it must put each answer on a line of its own, and flush it";
                    let message = format!("no answer within {seconds} s (--timeout); {advice}");
                    return Err(Fault::new(FaultKind::Silence, message));
                }
                Err(_) => return Err(self.crash()),
            }
        }
    }

    fn crash(&self) -> Fault {
        let start = Instant::now();
        while self.process.status().is_none() && start.elapsed() < GRACE {
            thread::sleep(Duration::from_millis(1));
        }
        let message = match self.process.status() {
            Some(status) => format!("the program ended without an answer ({status})"),
            None => "the program closed its output without an answer".to_owned(),
        };
        Fault::new(FaultKind::Crash, message)
    }

    /// Stops the program, and adds the last lines of its standard error to the fault.
    fn abandon(self, mut fault: Fault) -> Fault {
        drop(self.process);
        let bytes = self.last_words.recv_timeout(GRACE).unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let lines: Vec<&str> = text.trim_end().lines().collect();
        for line in &lines[lines.len().saturating_sub(STDERR_LINES)..] {
            fault.message += &format!("\nstderr: {}", excerpt(line, 2));
        }
        fault
    }
}

/// Blank lines are passed over, and so are lines with none of the `wanted` keys. They count towards
/// the length of the next line.
fn forward_lines(
    pipe: impl Read,
    longest: usize,
    wanted: Option<&[String]>,
    replies: &SyncSender<Result<String, Fault>>,
) {
    let mut pipe = BufReader::new(pipe).take(longest as u64);
    let mut line = Vec::new();
    while pipe.read_until(b'\n', &mut line).is_ok_and(|length| length > 0) {
        if pipe.limit() == 0 {
            let message = format!("the program printed {longest} bytes without ending an answer");
            let _ = replies.send(Err(Fault::new(FaultKind::Flood, message)));
            return;
        }
        let text = String::from_utf8_lossy(&line);
        if !line.trim_ascii().is_empty() && wanted.is_none_or(|keys| is_reply(&text, keys)) {
            pipe.set_limit(longest as u64);
            if replies.send(Ok(text.into_owned())).is_err() {
                return;
            }
        }
        line.clear();
    }
}

fn last_bytes(mut pipe: impl Read) -> Vec<u8> {
    let (mut tail, mut chunk) = (Vec::new(), [0; 1 << 14]);
    while let Ok(length @ 1..) = pipe.read(&mut chunk) {
        tail.extend_from_slice(&chunk[..length]);
        tail.drain(..tail.len().saturating_sub(STDERR_BYTES));
    }
    tail
}
