//! Starts the audited program, and stops it with everything that it has spawned.
//!
//! There is one such program at a time. It is held in a static so that a signal can stop it too.

use std::{
    io,
    process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio},
    sync::{
        Mutex, MutexGuard, PoisonError,
        atomic::{AtomicI32, Ordering},
    },
};

static RUNNING: Mutex<Option<Child>> = Mutex::new(None);

/// The signal that has asked the audit to stop and report, or 0.
static INTERRUPTION: AtomicI32 = AtomicI32::new(0);

pub(super) fn is_interrupted() -> bool {
    INTERRUPTION.load(Ordering::SeqCst) != 0
}

/// Ends as the signal would have ended us, so that a shell's loop stops too.
pub(super) fn end_if_interrupted() {
    #[cfg(unix)]
    if is_interrupted() {
        let _ =
            signal_hook::low_level::emulate_default_handler(INTERRUPTION.load(Ordering::SeqCst));
    }
}

fn running() -> MutexGuard<'static, Option<Child>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Dropping this stops the program.
pub(super) struct Process(());

pub(super) type Pipes = (ChildStdin, ChildStdout, ChildStderr);

impl Process {
    pub(super) fn start(command: &mut Command) -> io::Result<(Self, Pipes)> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut running = running();
        if is_interrupted() {
            return Err(io::ErrorKind::Interrupted.into());
        }
        #[cfg(unix)]
        family::prepare(command)?;
        let child = running.insert(command.spawn()?);
        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((stdin, stdout), stderr) = pipes.expect("all three are piped");
        Ok((Self(()), (stdin, stdout, stderr)))
    }

    /// How the program ended, if it has.
    pub(super) fn status(&self) -> Option<ExitStatus> {
        running().as_mut()?.try_wait().ok()?
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        stop(&mut running());
    }
}

/// The only error to expect from any of these calls is that the process has already gone.
fn stop(running: &mut Option<Child>) {
    let Some(mut child) = running.take() else { return };
    #[cfg(unix)]
    family::stop_group(&child);
    if child.kill().is_ok() {
        let _ = child.wait();
    }
    #[cfg(target_os = "linux")]
    orphans::stop();
}

/// The program leads a process group of its own, which one signal stops. That group does not
/// receive the terminal's Ctrl-C, so we stop it when a signal is about to end us. The first
/// SIGINT or SIGTERM leaves us time to report.
#[cfg(unix)]
mod family {
    use rustix::process::{Pid, Signal, kill_process_group};
    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM},
        iterator::Signals,
        low_level::emulate_default_handler,
    };
    use std::{
        fs, io,
        os::unix::process::CommandExt,
        process::{Child, Command},
        sync::atomic::{AtomicBool, Ordering},
        thread,
        time::Duration,
    };

    /// How long the audit may take to report, if it is in the middle of a long computation.
    const PATIENCE: Duration = Duration::from_secs(10);

    pub(super) fn prepare(command: &mut Command) -> io::Result<()> {
        static WATCHING: AtomicBool = AtomicBool::new(false);
        command.process_group(0);
        if WATCHING.swap(true, Ordering::Relaxed) {
            return Ok(());
        }
        #[cfg(target_os = "linux")]
        super::orphans::adopt();
        let hangup = ends_on_hangup().then_some(SIGHUP);
        let mut signals = Signals::new([SIGINT, SIGTERM, SIGQUIT].into_iter().chain(hangup))?;
        thread::spawn(move || {
            for signal in signals.forever() {
                let mut running = super::running();
                let may_report = [SIGINT, SIGTERM].contains(&signal) && !super::is_interrupted();
                super::INTERRUPTION.store(signal, Ordering::SeqCst);
                super::stop(&mut running);
                if may_report {
                    thread::spawn(|| {
                        thread::sleep(PATIENCE);
                        super::end_if_interrupted();
                    });
                } else {
                    let _ = emulate_default_handler(signal);
                }
            }
        });
        Ok(())
    }

    /// `nohup` starts us with SIGHUP ignored, which watching for it would undo. Only Linux tells
    /// without `unsafe`, so elsewhere that signal is left as it is.
    fn ends_on_hangup() -> bool {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
        ignored.is_some_and(|ignored| ignored >> (SIGHUP - 1) & 1 == 0)
    }

    pub(super) fn stop_group(leader: &Child) {
        let _ = kill_process_group(Pid::from_child(leader), Signal::KILL);
    }
}

/// A descendant can leave the group, as daemons and `timeout` do. Linux makes it our child once its
/// parent has gone, so stopping our new children, generation by generation, reaches it.
#[cfg(target_os = "linux")]
mod orphans {
    use rustix::process::{
        Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, waitpid,
    };
    use std::{fs, sync::OnceLock};

    /// Children that we had from the start, such as the shell's `>(tee log)`.
    static INHERITED: OnceLock<Vec<Pid>> = OnceLock::new();

    pub(super) fn adopt() {
        INHERITED.get_or_init(children);
        // Where this is refused, the process group is still stopped.
        let _ = set_child_subreaper(Some(getpid()));
    }

    pub(super) fn stop() {
        let Some(inherited) = INHERITED.get() else { return };
        loop {
            let mut adopted = children();
            adopted
                .retain(|pid| !inherited.contains(pid) && kill_process(*pid, Signal::KILL).is_ok());
            if adopted.is_empty() {
                return;
            }
            for pid in adopted {
                let _ = waitpid(Some(pid), WaitOptions::empty());
            }
        }
    }

    fn children() -> Vec<Pid> {
        let threads = fs::read_dir("/proc/self/task").into_iter().flatten().flatten();
        let lists =
            threads.filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok());
        let all: String = lists.map(|list| list + " ").collect();
        all.split_whitespace().filter_map(|pid| Pid::from_raw(pid.parse().ok()?)).collect()
    }
}
