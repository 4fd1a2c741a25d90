//! An exact real number among Python's own.

use crate::{refusal::Refusal, worker};
use maxtimes_core::{Algebra, BigInt, BigRational, Limits, Radical, Semifield};
use num_traits::{Signed, Zero};
use pyo3::{
    IntoPyObjectExt,
    basic::CompareOp,
    exceptions::{PyOverflowError, PyValueError, PyZeroDivisionError},
    prelude::*,
    types::{PyFloat, PyString, PyType},
};
use std::{
    cmp::Ordering,
    hash::{DefaultHasher, Hash, Hasher},
};

/// An exact number: a root of a fraction, with a sign, or an infinity.
///
/// It is an ordinary number in every algebra, so `*` is the ordinary product. It equals, hashes and
/// orders like an `int` or a `Fraction` of the same value. `float` and `format` round correctly. A
/// sum of roots is no root, so for `+` convert to `float` or to SymPy.
///
/// >>> x = Exact("8^(1/6)")
/// >>> x, x * x == 2, 1 / x < 1
/// (Exact('2^(1/2)'), True, True)
/// >>> float(x), f"{x:.20f}"
/// (1.4142135623730951, '1.41421356237309504880')
#[pyclass(frozen, module = "maxtimes")]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Exact {
    /// Never set for 0.
    negative: bool,
    /// `None` is infinite.
    size: Option<Radical>,
}

impl From<&Radical> for Exact {
    fn from(size: &Radical) -> Self {
        Self { negative: false, size: Some(size.clone()) }
    }
}

impl From<&BigRational> for Exact {
    fn from(value: &BigRational) -> Self {
        Self { negative: value.is_negative(), size: Radical::from_rational(&value.abs()) }
    }
}

impl Exact {
    /// The number that users see for a value of this algebra.
    pub(crate) fn shown<S: Semifield>(value: &S, algebra: Algebra) -> Self {
        if let Some(radical) = (value as &dyn std::any::Any).downcast_ref::<Radical>() {
            return radical.into();
        }
        match algebra.signed(value).to_rational() {
            Some(finite) => (&finite).into(),
            None => Self { negative: algebra != Algebra::MinPlus, size: None },
        }
    }

    fn signed(negative: bool, size: Radical) -> Self {
        Self { negative: negative && !size.is_zero(), size: Some(size) }
    }

    fn parse(text: &str) -> Result<Self, Refusal> {
        let (negative, size) = text.strip_prefix('-').map_or((false, text), |size| (true, size));
        match size {
            "inf" => Ok(Self { negative, size: None }),
            _ => Ok(Self::signed(negative, size.parse().map_err(|e| Refusal::from(e).at(text))?)),
        }
    }

    /// An `Exact`, or a rational such as an `int` or a `Fraction`.
    fn of(value: &Bound<'_, PyAny>) -> Option<Self> {
        match value.cast::<Self>() {
            Ok(exact) => Some(exact.get().clone()),
            Err(_) => Some((&value.extract::<BigRational>().ok()?).into()),
        }
    }

    /// A product of powers of rationals, or an infinity.
    fn of_sympy(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        let text = value.str()?.to_string();
        if !text.contains(['*', '(']) {
            return Ok(Self::parse(&text.replace("oo", "inf"))?);
        }
        let mut product = Self::from(&Radical::one());
        for factor in value.call_method0("as_powers_dict")?.call_method0("items")?.try_iter()? {
            let (base, exponent) = factor?.extract()?;
            let parts = Self::of(&base).zip(Self::of(&exponent));
            let (base, exponent) = parts.ok_or(Refusal::new("no root of a fraction").at(&text))?;
            product = product.product(&base.power(&exponent)?)?;
        }
        Ok(product)
    }

    /// The value that a float or a `Decimal` denotes.
    fn denoted(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        match value.call_method0("as_integer_ratio") {
            Ok(ratio) => Ok((&ratio.extract().map(|(a, b)| BigRational::new_raw(a, b))?).into()),
            Err(error) if error.is_instance_of::<PyOverflowError>(value.py()) => {
                Ok(Self { negative: value.lt(0)?, size: None })
            }
            Err(error) => Err(error),
        }
    }

    fn finite(&self) -> PyResult<&Radical> {
        self.size.as_ref().ok_or_else(|| Refusal::new("an infinity has no exact arithmetic").into())
    }

    fn rational(&self) -> Option<BigRational> {
        self.size.as_ref()?.to_rational().map(|size| if self.negative { -size } else { size })
    }

    fn order(&self, other: &Self) -> Ordering {
        let sizes = (self.size.is_none(), &self.size).cmp(&(other.size.is_none(), &other.size));
        other.negative.cmp(&self.negative).then(if self.negative { sizes.reverse() } else { sizes })
    }

    fn product(&self, other: &Self) -> PyResult<Self> {
        Ok(Self::signed(self.negative != other.negative, self.finite()?.times(other.finite()?)))
    }

    fn quotient(&self, other: &Self) -> PyResult<Self> {
        if other.finite()?.is_zero() {
            return Err(PyZeroDivisionError::new_err("division by zero"));
        }
        self.product(&Self::signed(other.negative, other.finite()?.conj()))
    }

    fn power(&self, exponent: &Self) -> PyResult<Self> {
        let exponent = exponent.rational().ok_or(Refusal::new("the exponent is not rational"))?;
        if self.negative && !exponent.is_integer() {
            return Err(Refusal::new("a negative number has only whole powers").into());
        }
        if self.finite()?.is_zero() && exponent.is_negative() {
            return Err(PyZeroDivisionError::new_err("a negative power of zero"));
        }
        let negative = self.negative && !(exponent.numer() % 2u8).is_zero();
        let base = self.finite()?.clone();
        let is_short = exponent.numer().bits() <= 8 && base.bits() <= 1024;
        let work = move || Ok(base.pow(&exponent, &Limits::default())?);
        let size = if is_short { work()? } else { Python::attach(|py| worker::run(py, 0, work))? };
        Ok(Self::signed(negative, size))
    }

    /// As with `Fraction`, a float makes the result a float, by its method `inexact`.
    fn combined(
        &self,
        other: &Bound<'_, PyAny>,
        inexact: &str,
        exact: fn(&Self, &Self) -> PyResult<Self>,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        match Self::of(other) {
            Some(other) => exact(self, &other)?.into_py_any(py),
            None if other.is_instance_of::<PyFloat>() => {
                Ok(PyFloat::new(py, self.__float__()).call_method1(inexact, (other,))?.unbind())
            }
            None => Ok(py.NotImplemented()),
        }
    }

    fn with_sign(&self, size: impl FnOnce(&Radical) -> String) -> String {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{}", self.size.as_ref().map_or_else(|| "inf".to_owned(), size))
    }
}

#[pymethods]
impl Exact {
    #[new]
    #[pyo3(signature = (value, /))]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        match Self::of(value) {
            Some(exact) => Ok(exact),
            None if value.hasattr("as_powers_dict")? => Self::of_sympy(value),
            None => Ok(Self::parse(value.str()?.to_cow()?.trim().replace("E", "e").as_str())?),
        }
    }

    fn __str__(&self) -> String {
        self.with_sign(Radical::to_string)
    }

    fn __repr__(&self) -> String {
        format!("Exact('{}')", self.__str__())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String,)) {
        (py.get_type::<Self>(), (self.__str__(),))
    }

    fn _sympy_<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        py.import("sympy")?.call_method1("sympify", (self.__str__().replace("inf", "oo"),))
    }

    /// Rounds here, once, and leaves the layout to `Decimal`.
    #[pyo3(signature = (spec, /))]
    fn __format__<'py>(&self, py: Python<'py>, spec: &str) -> PyResult<Bound<'py, PyAny>> {
        let Some(layout) = spec.strip_suffix(['f', 'F', 'e', 'E', 'g', 'G', '%']) else {
            if spec.contains('.') {
                return Err(PyValueError::new_err("a precision needs f, e, g or % after it"));
            }
            return PyString::new(py, &self.__str__()).call_method1("__format__", (spec,));
        };
        let kind = &spec[layout.len()..];
        let given = layout.rsplit_once('.').and_then(|(at, it)| Some((at, it.parse().ok()?)));
        let (layout, digits): (_, u16) = given.unwrap_or((layout, 6));
        let text = self.with_sign(|size| match kind {
            "f" | "F" => size.to_decimal(digits.into()),
            "%" => size.to_decimal(usize::from(digits) + 2),
            "e" | "E" => size.to_significant(usize::from(digits) + 1),
            _ => size.to_significant(digits.into()),
        });
        let decimal = py.import("decimal")?.call_method1("Decimal", (text,))?;
        decimal.call_method1("__format__", (format!("{layout}.{digits}{kind}"),))
    }

    fn __float__(&self) -> f64 {
        let size = self.size.as_ref().map_or(f64::INFINITY, Radical::to_f64);
        if self.negative { -size } else { size }
    }

    fn __int__(&self) -> PyResult<BigInt> {
        let nearest: BigInt = self.finite()?.to_decimal(0).parse().map_err(Refusal::new)?;
        let is_above = Self::from(&BigRational::from(nearest.clone())).size > self.size;
        let whole = nearest - u8::from(is_above);
        Ok(if self.negative { -whole } else { whole })
    }

    /// An `int` or, to some places, the float nearest to that decimal.
    #[pyo3(signature = (places = None, /))]
    fn __round__(&self, py: Python<'_>, places: Option<u16>) -> PyResult<Py<PyAny>> {
        let text = self.with_sign(|size| size.to_decimal(places.unwrap_or(0).into()));
        match places {
            Some(_) => text.parse::<f64>().map_err(Refusal::new)?.into_py_any(py),
            None => text.parse::<BigInt>().map_err(Refusal::new)?.into_py_any(py),
        }
    }

    /// The numerator and the denominator of a rational, as in `Fraction(*x.as_integer_ratio())`.
    fn as_integer_ratio(&self) -> PyResult<(BigInt, BigInt)> {
        Ok(self.rational().ok_or(Refusal::new("this number is not rational"))?.into_raw())
    }

    fn __bool__(&self) -> bool {
        !self.size.as_ref().is_some_and(Radical::is_zero)
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match self.rational() {
            Some(rational) => rational.into_bound_py_any(py)?.hash(),
            None if self.size.is_none() => PyFloat::new(py, self.__float__()).hash(),
            None => {
                let mut hasher = DefaultHasher::new();
                self.hash(&mut hasher);
                Ok(hasher.finish() as isize)
            }
        }
    }

    fn __richcmp__(&self, other: &Bound<'_, PyAny>, test: CompareOp) -> PyResult<Py<PyAny>> {
        let py = other.py();
        match Self::of(other).map_or_else(|| Self::denoted(other), Ok) {
            Ok(other) => test.matches(self.order(&other)).into_py_any(py),
            // A NaN has no ratio.
            Err(error) if error.is_instance_of::<PyValueError>(py) => {
                matches!(test, CompareOp::Ne).into_py_any(py)
            }
            Err(_) => Ok(py.NotImplemented()),
        }
    }

    fn __neg__(&self) -> Self {
        Self { negative: !self.negative && self.__bool__(), size: self.size.clone() }
    }

    fn __abs__(&self) -> Self {
        Self { negative: false, size: self.size.clone() }
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combined(other, "__mul__", Self::product)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.__mul__(other)
    }

    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combined(other, "__truediv__", Self::quotient)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combined(other, "__rtruediv__", |divisor, other| other.quotient(divisor))
    }

    fn __pow__(&self, other: &Bound<'_, PyAny>, modulus: Option<i64>) -> PyResult<Py<PyAny>> {
        match modulus {
            None => self.combined(other, "__pow__", Self::power),
            Some(_) => Ok(other.py().NotImplemented()),
        }
    }

    fn __rpow__(&self, other: &Bound<'_, PyAny>, modulus: Option<i64>) -> PyResult<Py<PyAny>> {
        match modulus {
            None => self.combined(other, "__rpow__", |exponent, base| base.power(exponent)),
            Some(_) => Ok(other.py().NotImplemented()),
        }
    }
}
