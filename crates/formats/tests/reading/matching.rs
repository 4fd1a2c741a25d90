//! The rules that sibling crates share: matching names, and repeated JSON keys.

use maxtimes_formats::{match_names, refuse_repeated_keys};

fn matched(given: &str, wanted: &str) -> Result<Vec<usize>, String> {
    let list = |names: &str| names.split(',').map(str::to_owned).collect::<Vec<_>>();
    match_names(&list(given), &list(wanted)).map_err(|error| error.to_string())
}

#[test]
fn names_are_matched_in_any_order_and_case() {
    assert_eq!(matched("elm,red_oak,ash", "Red oak,Ash,Elm"), Ok(vec![1, 2, 0]));
    assert_eq!(matched("a,A", "A,a"), Ok(vec![1, 0]));
    assert_eq!(matched("#3,#1,#2", "1,2,3"), Ok(vec![1, 2, 0]));
    assert_eq!(matched("3,1,2", "1,2,3"), Ok(vec![1, 2, 0]));
}

#[test]
fn a_list_that_only_counts_is_taken_in_order() {
    for (given, wanted) in
        [("0,1", "Oak,Elm"), ("Oak,Elm", "1,2"), ("0,1", "1,2"), ("V1,V2", "a,b")]
    {
        assert_eq!(matched(given, wanted), Ok(vec![0, 1]));
    }
    assert!(matched("2,0,1", "1,2,3").is_err());
    assert!(matched("2,1", "Oak,Elm").is_err());
}

#[test]
fn an_odd_name_is_named() {
    assert_eq!(matched("Oak,Yew", "Elm,Oak").unwrap_err(), r#"names "Yew" but not "Elm""#);
    assert_eq!(matched("Oak", "Elm,Oak").unwrap_err(), r#"does not name "Elm""#);
    assert!(matched("Oak,Oak", "Elm,Oak").unwrap_err().contains(r#""Oak""#));
}

#[test]
fn a_repeated_key_is_found_at_any_depth_and_after_any_value() {
    for json in [r#"{"a": 1e999, "a": 2}"#, r#"[{"b\"\\": NaN, "c": {"a": [], "\u0061": null}}]"#] {
        let message = refuse_repeated_keys(json).unwrap_err().to_string();
        assert!(message.starts_with(r#"the key "a" is given twice"#), "{message}");
    }
    assert_eq!(refuse_repeated_keys(r#"{"a": {"a": "a"}, "b": [{"a": -1.5}]}"#), Ok(()));
}
