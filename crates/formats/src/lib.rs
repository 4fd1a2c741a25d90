//! Reads tables, workbooks and pasted code as exact matrices.
