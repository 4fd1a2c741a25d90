//! Every function of the table against its literal definition.

mod definitions;
mod inputs;
mod ordinary;

use definitions::{Expected, literally};
use inputs::{DEFINITIONS, Inputs, step};
use maxtimes_checker::claims::{AnyEvaluation, Options, Value, evaluate_any, functions};
use maxtimes_core::{Algebra, Cone, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::literal::product;
use std::{any::Any, collections::BTreeSet, fs};

const SEEDS: u8 = 72;

fn value<S: Semifield>(expression: &str, options: &Options) -> Result<Value<S>, String> {
    let result = evaluate_any(&format!("{DEFINITIONS}{expression}"), options);
    let result = result.map_err(|error| error.to_string())?;
    let value: &dyn Any = match &result {
        AnyEvaluation::MaxTimes(it) => it.value(),
        AnyEvaluation::MaxPlus(it) | AnyEvaluation::MinPlus(it) => it.value(),
        other => panic!("{other:?}"),
    };
    Ok(value.downcast_ref::<Value<S>>().unwrap().clone())
}

fn as_matrix<S: Semifield>(value: &Value<S>) -> Option<Matrix<S>> {
    match value {
        Value::Scalar(x) => Some(Matrix::from_fn(1, 1, |_, _| x.clone())),
        Value::Vector(x) => Some(x.into()),
        Value::Matrix(a) => Some(a.clone()),
        _ => None,
    }
}

/// A grid, and the vectors at and near the corners of the cones that `corners` generate.
fn probes<S: Semifield>(corners: &[Vector<S>], dimension: usize) -> Vec<Vector<S>> {
    let levels = [S::zero(), S::one(), step(-1), step(-3)];
    let point = |code: usize| (0..dimension).map(|i| levels[code >> (2 * i) & 3].clone()).collect();
    let mut all: BTreeSet<Vector<S>> = (0..1 << (2 * dimension.min(3))).map(point).collect();
    let corners: BTreeSet<_> = corners.iter().map(Vector::normalize).collect();
    let total = corners.iter().fold(point(0), |total: Vector<S>, x| total.plus(x).unwrap());
    for x in &corners {
        for y in corners.iter().chain([&total, &Vector::ones(dimension)]) {
            all.extend([0, -1, -12].map(|depth| x.plus(&y.scale(&step(depth))).unwrap()));
        }
    }
    all.into_iter().collect()
}

/// The first of the `probes` on which `in` and `is_member` differ.
fn first_dispute<S: Semifield>(
    set: &str,
    options: &Options,
    probes: &[Vector<S>],
    is_member: &dyn Fn(&Matrix<S>) -> bool,
) -> Option<Vector<S>> {
    let columns = Matrix::from_fn(probes[0].len(), probes.len(), |i, j| probes[j][i].clone());
    let source = format!("R = {set}; {{y for y in columns(P) if y in R}}");
    let members = value::<S>(&source, &options.clone().with_matrix("P", columns)).unwrap();
    let Value::Family(members) = members else { unreachable!() };
    let members: BTreeSet<_> = members.iter().map(|x| as_matrix(x).unwrap().column(0)).collect();
    probes.iter().find(|x| members.contains(x) != is_member(&Matrix::from(*x))).cloned()
}

/// Families are compared in any order, but with their repeats.
fn agrees<S: Semifield>(found: &Value<S>, expected: &Expected<S>) -> bool {
    match (found, expected) {
        (Value::Truth(found), Expected::Truth(truth)) => found == truth,
        (Value::Set(cones), Expected::Cone(cone)) => cones[..] == [cone.clone()],
        (Value::Family(found), Expected::Family(expected)) => {
            let mut left: Vec<_> = found.iter().collect();
            let mut take = |member| {
                left.iter().position(|it| agrees(it, member)).map(|place| left.remove(place))
            };
            expected.iter().all(|member| take(member).is_some()) && left.is_empty()
        }
        (_, Expected::Near(column)) => {
            let doubles = match (found, as_matrix(found)) {
                (Value::Enclosed(enclosed), _) => enclosed.doubles().to_vec(),
                (_, exact) => exact.unwrap().entries().iter().map(S::to_f64).collect(),
            };
            doubles.len() == column.len()
                && doubles.iter().zip(column).all(|(x, y)| (x - y).abs() < 1e-12)
        }
        (_, Expected::Matrix(a)) => as_matrix(found).as_ref() == Some(a),
        _ => false,
    }
}

fn generators<S: Semifield>(cones: &[Cone<S>]) -> Vec<Vector<S>> {
    cones.iter().flat_map(Cone::generators).cloned().collect()
}

/// Whether the call has a value.
fn check_call<S: Semifield>(call: &str, inputs: &Inputs<S>, options: &Options) -> bool {
    match (value::<S>(call, options), literally(call, inputs)) {
        (Err(_), None) => return false,
        (Ok(Value::Set(cones)), Some(Expected::Set { mut corners, is_member })) => {
            corners.extend(generators(&cones));
            let probes = probes(&corners, cones[0].dimension());
            assert!(probes.iter().any(|x| is_member(&x.into())), "{call} on {inputs:?}");
            let dispute = first_dispute(call, options, &probes, &is_member);
            assert_eq!(dispute, None, "{call} on {inputs:?}");
        }
        (Ok(found), Some(expected)) if agrees(&found, &expected) => {}
        (found, _) => panic!("{call} gives {found:?} on {inputs:?}"),
    }
    true
}

fn check_every_function<S: Semifield>(algebra: Algebra) {
    let folder = tempfile::tempdir().unwrap();
    let cases: Vec<_> = (0..SEEDS).map(|seed| Inputs::<S>::draw(algebra, seed)).collect();
    for function in functions() {
        for form in function.forms() {
            let call = format!("{}({})", function.name(), form.replace('…', "B"));
            let call = call.replace("S, B", "S, span(columns(B))");
            let answered = cases.iter().filter(|inputs| {
                if form.contains("file") {
                    fs::write(folder.path().join("file"), definitions::file(&call, inputs))
                        .unwrap();
                }
                check_call(&call, inputs, &inputs.options().with_folder(folder.path()))
            });
            let is_defined = algebra == Algebra::MaxTimes || !definitions::needs_ratios(&call);
            assert_eq!(answered.count() >= 5, is_defined, "{call}");
        }
    }
}

#[test]
fn every_function_in_max_times() {
    check_every_function::<Radical>(Algebra::MaxTimes);
}

#[test]
fn every_function_in_max_plus() {
    check_every_function::<MaxPlus>(Algebra::MaxPlus);
}

#[test]
fn every_function_in_min_plus() {
    check_every_function::<MaxPlus>(Algebra::MinPlus);
}

#[test]
fn the_operators_that_call_a_solver() {
    for seed in 0..SEEDS {
        let max_times = Inputs::<Radical>::draw(Algebra::MaxTimes, seed);
        let min_plus = Inputs::<MaxPlus>::draw(Algebra::MinPlus, seed);
        for expression in ["A \\ B", "A \\ x", "B / A", "A⁺"] {
            check_call(expression, &max_times, &max_times.options());
            check_call(expression, &min_plus, &min_plus.options());
        }
    }
}

/// y is in C·S exactly when the greatest x of the cone with Cx ≤ y has Cx = y and is in S, as no
/// other such x has fewer zeros.
#[test]
fn the_image_of_a_set_holds_the_images_of_its_members() {
    type Admits = fn(&Vector<MaxPlus>) -> bool;
    let sets: [(_, Admits); 3] = [
        ("optimal(A)", Vector::is_regular),
        ("eigenvectors(A)", |x| !x.is_zero()),
        ("span(A)", |_| true),
    ];
    for inputs in (0..SEEDS).map(|seed| Inputs::<MaxPlus>::draw(Algebra::MaxPlus, seed)) {
        let (map, options) = (&inputs.c, inputs.options());
        for (set, admits) in sets {
            let Ok(Value::Set(cones)) = value::<MaxPlus>(set, &options) else { continue };
            let rays = generators(&cones);
            let images: Vec<_> = rays.iter().map(|g| product(map, &g.into()).column(0)).collect();
            let is_member = |y: &Matrix<MaxPlus>| {
                let mut x = Matrix::zeros(y.shape().0, 1);
                for (ray, image) in rays.iter().zip(&images) {
                    let pairs = y.entries().iter().zip(image).filter(|(_, g)| !g.is_zero());
                    let factor = pairs.map(|(y, g)| y.over(g)).min().unwrap_or_else(MaxPlus::one);
                    x = x.plus(&Matrix::from(ray).scale(&factor)).unwrap();
                }
                product(map, &x) == *y && admits(&x.column(0))
            };
            let probes = probes(&images, map.shape().0);
            let dispute = first_dispute(&format!("C * {set}"), &options, &probes, &is_member);
            assert_eq!(dispute, None, "C * {set} on {inputs:?}");
        }
    }
}
