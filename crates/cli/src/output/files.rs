//! Output files: never half-written, and never over an input.

use super::stream;
use crate::failure::Failure;
use std::{
    fs,
    io::{self, Write},
    path::Path,
};

/// Writes a file whole or not at all; `-` is standard output.
pub(crate) fn save(path: &Path, contents: &[u8]) -> Result<(), Failure> {
    if path == Path::new("-") {
        return stream(|out| Ok(out.write_all(contents)?));
    }
    replace(path, contents)
        .map_err(|error| Failure::Input(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|file| !file.is_file()) {
        // Renaming over a device or a pipe would destroy it.
        return fs::write(path, contents);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    // Opening the draft ourselves gives it the permissions of any other new file.
    let mut draft =
        tempfile::Builder::new().make_in(folder_of(&target), |path| fs::File::create_new(path))?;
    draft.write_all(contents)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.persist(target).map(drop).map_err(|failed| failed.error)
}

/// Refuses to write `output` if it is one of the files that the command reads.
fn refuse_overwrite(output: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    if output != Path::new("-") && inputs.iter().any(|input| same_file(input, output)) {
        let name = output.display();
        return Err(Failure::Input(format!("{name} is an input; choose another output file")));
    }
    Ok(())
}

/// Refuses output files that would overwrite an input or each other, and says whether one goes to
/// standard output in place of the report. That is refused too if a flag asks for `another_form`.
pub(crate) fn check_files(
    outputs: &[Option<&Path>],
    inputs: &[&Path],
    another_form: bool,
) -> Result<bool, Failure> {
    let outputs: Vec<&Path> = outputs.iter().flatten().copied().collect();
    let printed = outputs.iter().filter(|output| **output == Path::new("-")).count();
    if printed + usize::from(another_form) > 1 {
        let message = "standard output can take only one result; give a file in place of -";
        return Err(Failure::Input(message.to_owned()));
    }
    for (position, output) in outputs.iter().enumerate() {
        refuse_overwrite(output, inputs)?;
        if outputs[..position].iter().any(|earlier| same_file(earlier, output)) {
            return Err(Failure::Input(format!("{} is named for two outputs", output.display())));
        }
    }
    Ok(printed == 1)
}

/// Whether two paths lead to one file, which need not exist yet.
fn same_file(first: &Path, second: &Path) -> bool {
    let resolved = |path: &Path| {
        let in_folder = || Some(fs::canonicalize(folder_of(path)).ok()?.join(path.file_name()?));
        fs::canonicalize(path).ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
    };
    resolved(first) == resolved(second)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."))
}
