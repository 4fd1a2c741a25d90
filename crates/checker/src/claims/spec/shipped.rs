//! The specs that come with the library.

macro_rules! files {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../../specs/", $name, ".spec")))),*]
    };
}

/// The name and the source of each shipped spec. A source's first line says what it is about.
pub const SHIPPED: &[(&str, &str)] = files!(
    "product",
    "star",
    "radius",
    "eigenvector",
    "cycle-times",
    "residual",
    "permanent",
    "cyclicity",
    "perron"
);

/// The source of the shipped spec with this name.
pub fn shipped(name: &str) -> Option<&'static str> {
    SHIPPED.iter().find(|(own, _)| *own == name).map(|(_, source)| *source)
}
