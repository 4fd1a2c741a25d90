//! Specs: claims files that say what a program is given and what it must answer.
