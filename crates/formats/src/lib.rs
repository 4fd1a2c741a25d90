//! Reads tables, workbooks and pasted code as exact matrices.
//!
//! The format is told from the contents: delimited text in any usual encoding, Markdown, LaTeX,
//! the code and printouts of MATLAB, NumPy and R, JSON, xlsx, ods and npy. Whatever is left out or
//! reinterpreted is listed in [`Reading::notes`], and whatever could be read in two ways is refused
//! with the setting of [`Options`] that settles it.
//!
//! Without the default feature `workbooks`, xlsx and ods are refused and no XML parser is built.
//!
//! ```
//! use maxtimes_formats::{Options, read_comparisons};
//!
//! let reading = read_comparisons(b"Oak,Elm,3\nElm,Ash,1:2\n", &Options::default())?;
//! assert_eq!(reading.value().labels(), ["Oak", "Elm", "Ash"]);
//! assert_eq!(reading.value().matrix().to_string(), "[1, 3, 0; 1/3, 1, 1/2; 0, 2, 1]");
//! # Ok::<(), maxtimes_formats::ReadError>(())
//! ```

// The five stages, in order: decode, split, table, numbers, complete.
mod address;
mod archive;
mod bounds;
mod cell;
mod comparisons;
mod complete;
mod context;
mod decode;
mod document;
mod error;
mod foreign;
mod found;
mod graphs;
mod grid;
#[doc(hidden)]
pub mod instances;
mod keys;
mod lines;
mod message;
mod names;
mod numbers;
mod options;
mod plain_json;
mod problem;
mod readers;
mod reading;
mod rounding;
mod search;
mod sheets;
mod split;
mod table;
mod wording;
#[cfg(feature = "workbooks")]
mod workbook;

pub use bounds::read_bounds;
pub use error::ReadError;
pub use found::Found;
#[doc(hidden)]
pub use found::align;
pub use graphs::read_graph;
#[doc(hidden)]
pub use keys::refuse_repeated_keys;
pub use message::{Message, MessageKind, Remedy};
#[doc(hidden)]
pub use names::match_names;
pub use options::{DecimalMark, Favoured, Layout, Names, Options};
pub use problem::{Problem, read_problem};
pub use readers::{
    read_comparisons, read_each, read_float_vector, read_floats, read_json_comparisons,
    read_matrix, read_vector,
};
pub use reading::Reading;
