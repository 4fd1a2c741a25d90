//! Answers that cannot be measured, and questions that cannot be put.

use crate::{WOOD, judge};
use maxtimes_checker::check::{Answer, AnswerError, CheckError, Options, check, from_doubles};
use maxtimes_core::{Matrix, MaxPlus, Radical};

#[test]
fn unusable_numbers_and_shapes_fail_with_the_cause() {
    for (key, value, cause) in [
        ("lambda", "NaN", "the value is NaN"),
        ("lambda", "null", "the value is NaN"),
        ("lambda", "-nan", "the value is NaN"),
        ("lambda", "Infinity", "the value is infinite (inf)"),
        ("lambda", "1e999", "the value is infinite (inf)"),
        ("lambda", "\"-inf\"", "the value is infinite (-inf)"),
        ("lambda", "-2", "the value is negative (-2.0)"),
        ("lambda", "-0.0", "the value is 0 where 2 is right"),
        ("scores", "[1, 0]", "entry 2 is 0, the algebra's zero, which no score can be"),
        ("least", "[1, 2, 3]", "the length is 3, not 2"),
        ("most", "[null, 1]", "entry 1 is NaN"),
        ("star", "[[1, 1]]", "has 1 row, not 2"),
        ("star", "[[1, 1], [1]]", "row 2 has length 1, not 2"),
        ("star", "[[1, 1], [inf, 1]]", "row 2, column 1 is infinite (inf)"),
        ("generators", "[]", "the list is empty"),
        ("generators", "[[1, 1], [1, -1]]", "vector 2: entry 2 is negative (-1.0)"),
    ] {
        let report = judge::<Radical>("1, 2; 2, 1", &format!("{{\"{key}\": {value}}}"));
        assert_eq!(report["verdict"], "fail", "{value}");
        assert_eq!(report[key]["cause"], cause);
    }
}

#[test]
fn malformed_answers_name_the_place() {
    for (text, message) in [
        ("[2]", "an answer must be a JSON object"),
        (r#"{"lambda": "1/3"}"#, "`lambda` is not a floating-point number"),
        (r#"{"least": 1}"#, "`least` is not a list of numbers"),
        (r#"{"star": [[1], [1, true]]}"#, "`star`, row 2, entry 2 is not a floating-point number"),
        (r#"{"generators": [1]}"#, "`generators`, vector 1 is not a list of numbers"),
        (r#"{"lambda": "é"#, "not JSON: EOF while parsing a string at line 1 column 14"),
    ] {
        assert_eq!(Answer::from_json(text), Err(AnswerError::Malformed(message.to_owned())));
    }
}

#[test]
fn words_inside_strings_are_left_alone() {
    let error = Answer::from_json(r#"{"error": "\\\" NaN \\", "lambda": NaN}"#);
    assert_eq!(error, Err(AnswerError::Reported(r#"\" NaN \"#.to_owned())));
}

#[test]
fn questions_without_a_right_answer_are_errors() {
    let error = |matrix: &str, answer: &str, tolerance| {
        let (matrix, answer): (Matrix, _) = (matrix.parse().unwrap(), Answer::from_json(answer));
        check(&matrix, &answer.unwrap(), &Options::default().with_tolerance(tolerance)).unwrap_err()
    };
    assert!(matches!(error(WOOD, r#"{"lamda": 2}"#, 0.0), CheckError::NothingToCheck));
    assert!(matches!(error("0, 1; 0, 0", r#"{"scores": [1, 1]}"#, 0.0), CheckError::NoCycle));
    assert!(matches!(
        error("1, 1; 0, 1", r#"{"most": [1, 1]}"#, 0.0),
        CheckError::UnboundedContrast
    ));
    assert!(matches!(error("1, 1", r#"{"lambda": 1}"#, 0.0), CheckError::Solve(_)));
    for tolerance in [-1e-9, f64::NAN, f64::INFINITY] {
        assert!(matches!(error(WOOD, r#"{"lambda": 2}"#, tolerance), CheckError::Tolerance));
    }
}

#[test]
fn a_matrix_of_doubles_is_taken_exactly() {
    let tenth = from_doubles::<MaxPlus>(&[[0.1]]).unwrap();
    assert_eq!(tenth.to_string(), "[3602879701896397/36028797018963968]");
    let error = from_doubles::<Radical>(&[[1.0, -1.0]]).unwrap_err();
    assert_eq!(error.to_string(), "row 1, column 2 is not a max-times number");
}
