//! NumPy's `.npy` arrays.

use crate::{
    ReadError,
    context::Context,
    error::{Result, refuse},
    grid::{Grid, Row, Source, map_rows},
};
use npyz::{DType, Deserialize, NpyFile, Order, TypeChar};
use std::fmt::{Display, Write};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) fn read(bytes: &[u8], context: &Context) -> Result<Grid<'static>> {
    check_header(bytes, context)?;
    let file = NpyFile::new(bytes).map_err(damaged)?;
    let (height, width) = match *file.shape() {
        [length] => (1, length as usize),
        [height, width] => (height as usize, width as usize),
        _ => refuse!("the array has {} dimensions, where a matrix has 2", file.shape().len()),
    };
    let DType::Plain(kind) = file.dtype() else { refuse!("{NOT_NUMBERS}") };
    let size = height.saturating_mul(width).saturating_mul(kind.num_bytes().unwrap_or(0));
    if size > bytes.len() {
        refuse!("the npy file is cut short: its header promises {height}×{width} entries");
    }
    let array = Array { file, height, width };
    match (kind.type_char(), kind.size_field()) {
        (TypeChar::Float, 8) => array.cells(|value: &f64| Shortest(*value)),
        // The shortest decimal of a single is not the double that it denotes.
        (TypeChar::Float, 4) if context.floats => {
            array.cells(|value: &f32| Shortest(f64::from(*value)))
        }
        (TypeChar::Float, 4) => array.cells(|value: &f32| Shortest(*value)),
        (TypeChar::Int, 1) => array.cells(i8::clone),
        (TypeChar::Int, 2) => array.cells(i16::clone),
        (TypeChar::Int, 4) => array.cells(i32::clone),
        (TypeChar::Int, 8) => array.cells(i64::clone),
        (TypeChar::Uint, 1) => array.cells(u8::clone),
        (TypeChar::Uint, 2) => array.cells(u16::clone),
        (TypeChar::Uint, 4) => array.cells(u32::clone),
        (TypeChar::Uint, 8) => array.cells(u64::clone),
        (TypeChar::UnicodeStr, 1..=1000) => array.cells(String::clone),
        _ => refuse!("{NOT_NUMBERS}"),
    }
}

const NOT_NUMBERS: &str =
    "the array's type is not float64, float32, an integer or text; save it with .astype(float)";

/// A float as the shortest decimal that reads back to it.
pub(super) struct Shortest<T>(pub(super) T);

impl<T: std::fmt::Debug> Display for Shortest<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        // `Debug` turns to an exponent where `Display` would write hundreds of zeros.
        let text = format!("{:?}", self.0);
        f.write_str(text.strip_suffix(".0").unwrap_or(&text))
    }
}

/// The library believes the header, so its length and the sizes in it are checked first.
fn check_header(bytes: &[u8], context: &Context) -> Result<()> {
    let header = match bytes[MAGIC.len()..] {
        [1, _, a, b, ref rest @ ..] => rest.get(..usize::from(u16::from_le_bytes([a, b]))),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => {
            rest.get(..u32::from_le_bytes([a, b, c, d]) as usize)
        }
        _ => None,
    };
    let Some(header) = header.filter(|header| header.len() < 1 << 16).map(String::from_utf8_lossy)
    else {
        return Err(damaged("its header is cut short"));
    };
    if header.matches(['(', '[', '{']).count() > 2 {
        refuse!("{NOT_NUMBERS}");
    }
    let shape = header
        .split(['(', '['])
        .nth(1)
        .and_then(|rest| rest.split([')', ']']).next())
        .unwrap_or("");
    let sizes: Vec<&str> =
        shape.split(',').map(str::trim).filter(|size| !size.is_empty()).collect();
    if sizes.len() > 2 {
        refuse!("the array has {} dimensions, where a matrix has 2", sizes.len());
    }
    for size in sizes {
        if !crate::numbers::is_whole(size) {
            return Err(damaged("its shape is not whole numbers"));
        }
        let size = size.parse().unwrap_or(usize::MAX);
        context.check_size(size).map_err(|error| error.at("the array's shape"))?;
        if size > bytes.len() {
            return Err(damaged("it is shorter than its header promises"));
        }
    }
    Ok(())
}

fn damaged(cause: impl Display) -> ReadError {
    ReadError::new(crate::wording::brief(&cause.to_string())).at("the npy file is damaged")
}

struct Array<'a> {
    file: NpyFile<&'a [u8]>,
    height: usize,
    width: usize,
}

impl Array<'_> {
    fn cells<T: Deserialize + Sync, D: Display>(
        self,
        show: impl Fn(&T) -> D + Sync,
    ) -> Result<Grid<'static>> {
        let (down, across) =
            if self.file.order() == Order::Fortran { (1, self.height) } else { (self.width, 1) };
        let values: Vec<T> = self.file.into_vec().map_err(damaged)?;
        let rows = map_rows(self.height, |i| {
            let (mut row, mut cell) = (Row::new(i + 1, "", self.width), String::new());
            for j in 0..self.width {
                cell.clear();
                // Writing to a string cannot fail.
                let _ = write!(cell, "{}", show(&values[i * down + j * across]));
                row.push(&cell);
            }
            row
        });
        Ok(Grid::new(rows, Source::Array))
    }
}
