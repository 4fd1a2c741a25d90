//! `maxtimes check --spec`.

use crate::{
    failure::Failure,
    flags::spec::named,
    input::{self, InputFlags},
    output,
};
use maxtimes_checker::{
    check::{
        Reply,
        tables::{Rosters, arrange, labels},
    },
    claims::spec::Spec,
};
use maxtimes_core::Limits;
use std::path::Path;

/// The reply that the values of `--answer` make up: each is `NAME=VALUE`, or a file of JSON.
pub(super) fn reply(
    spec: &Spec,
    typed: &[String],
    rosters: &mut Rosters,
    limits: &Limits,
) -> Result<Reply, Failure> {
    let mut whole = Reply::default();
    for text in typed {
        let mut part = match named(text) {
            Ok((name, _)) if spec.answers().all(|own| own != name) => {
                let all = spec.answers().collect::<Vec<_>>().join(", ");
                return Err(Failure::Input(format!(
                    "`{name}` is not an answer of the spec, which asks for {all}"
                )));
            }
            Ok((name, source)) => value(&name, &source, rosters, limits)
                .map_err(|error| error.at(format_args!("--answer {name}")))?,
            Err(advice) if text != "-" && !Path::new(text).exists() => {
                return Err(Failure::Input(format!("--answer {text}: {advice}")));
            }
            Err(_) => Reply::from_json(&input::read_text(Path::new(text))?).map_err(|error| {
                Failure::Input(error.to_string()).at(input::name(Path::new(text)))
            })?,
        };
        for (name, value) in std::mem::take(part.parts()) {
            if whole.parts().insert(name.clone(), value).is_some() {
                return Err(Failure::Input(format!("`{name}` is answered twice")));
            }
        }
    }
    let unjudged = whole
        .parts()
        .iter()
        .filter(|(key, value)| value.is_null() || spec.answers().all(|own| own != *key));
    output::note_ignored(
        unjudged.map(|(key, _)| key).filter(|key| !["id", "error"].contains(&key.as_str())),
    );
    Ok(whole)
}

/// Typed JSON, which can also say `true` or list unlike lists, or else a table of doubles.
fn value(
    name: &str,
    source: &Path,
    rosters: &mut Rosters,
    limits: &Limits,
) -> Result<Reply, Failure> {
    if !source.exists()
        && let Ok(mut reply) = Reply::from_json(&format!("{{\"{name}\": {}}}", source.display()))
        && reply.parts().len() == 1
    {
        return Ok(reply);
    }
    let table = InputFlags::default().floats(source, limits)?;
    let (labels, mut rows) = (labels(&table), table.into_value());
    let shape = (rows.len(), rows.first().map_or(0, Vec::len));
    let [down, across] = rosters.places(labels, shape).map_err(|error| input::failure(&error))?;
    arrange(&mut rows, &down);
    rows.iter_mut().for_each(|row| arrange(row, &across));
    Ok(match shape {
        (1, _) | (_, 1) => Reply::default().with_vector(name, rows.concat()),
        _ => Reply::default().with_matrix(name, rows),
    })
}
