//! No file makes a reader panic or hang. The input's length picks the reader and its settings,
//! so that sample files serve as seeds unchanged.
#![no_main]

use maxtimes_core::{MaxPlus, Radical};
use maxtimes_formats::{self as formats, DecimalMark, Favoured, Layout, Names, Options};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::default().with_limits(maxtimes_fuzz::small_limits());
    let options = match bytes.len() % 17 {
        0 => options.with_names(Names::Top),
        1 => options.with_names(Names::Left),
        2 => options.with_names(Names::Both),
        3 => options.with_layout(Layout::Pairs),
        4 => options.with_layout(Layout::Upper),
        5 => options.with_layout(Layout::Lower),
        6 => options.with_layout(Layout::Matrix),
        7 => options.with_decimal(DecimalMark::Comma),
        8 => options.with_range("B2:D4"),
        9 => options.with_negative(Favoured::First),
        _ => options,
    };
    if let Ok(reading) = formats::read_comparisons(bytes, &options) {
        assert!(reading.labels().is_none_or(|labels| labels == reading.value().labels()));
        assert!(reading.notes().iter().all(|note| !note.contains('\n')));
    }
    for found in formats::read_each(bytes, &options).iter().flat_map(|all| all.value()) {
        assert!(!found.to_string().contains('\n'));
    }
    let labels = ["Oak", "Elm", "3"].map(str::to_owned);
    match bytes.len() % 5 {
        0 => drop(formats::read_matrix::<MaxPlus>(bytes, &options)),
        1 => drop(formats::read_vector::<Radical>(bytes, &options)),
        2 => drop(formats::read_floats(bytes, &options)),
        3 => drop(formats::read_bounds(bytes, &labels, &options)),
        // A problem opens the files that it names, and only an absolute path could find one here.
        _ if !bytes.contains(&b'/') && !bytes.contains(&b'\\') => {
            drop(formats::read_problem(bytes, "no-such-folder".as_ref(), &options));
        }
        _ => {}
    }
});
