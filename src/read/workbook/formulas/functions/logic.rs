//! Functions that test a value, or choose between values.

use super::super::calculator::Calculator;
use super::super::expression::Expression;
use super::super::value::{NOT_UNDERSTOOD, Stop, Value};
use super::{Definition, Outcome};

pub const ALL: &[Definition] = &[
    ("IF", choose),
    ("IFERROR", unless_error),
    ("AND", |calculator, all| Ok(Value::Truth(!truths(calculator, all)?.contains(&false)))),
    ("OR", |calculator, all| Ok(Value::Truth(truths(calculator, all)?.contains(&true)))),
    ("NOT", |calculator, all| Ok(Value::Truth(!only(calculator, all)?.to_truth()?))),
    ("TRUE", |_, _| Ok(Value::Truth(true))),
    ("FALSE", |_, _| Ok(Value::Truth(false))),
    ("ISNUMBER", |calculator, all| Ok(Value::Truth(only(calculator, all)?.number().is_some()))),
    ("ISTEXT", |calculator, all| Ok(Value::Truth(matches!(only(calculator, all)?, Value::Text(_))))),
    ("ISERROR", |calculator, all| Ok(Value::Truth(only(calculator, all)? == Value::Error))),
    ("ISBLANK", is_blank),
];

fn choose(calculator: &mut Calculator, arguments: &[Expression]) -> Outcome {
    let ([condition, then] | [condition, then, _]) = arguments else { return Err(NOT_UNDERSTOOD) };
    if calculator.value(condition)?.to_truth()? {
        return calculator.value(then);
    }
    arguments.get(2).map_or(Ok(Value::Truth(false)), |otherwise| calculator.value(otherwise))
}

fn unless_error(calculator: &mut Calculator, arguments: &[Expression]) -> Outcome {
    let [tried, otherwise] = arguments else { return Err(NOT_UNDERSTOOD) };
    match caught(calculator, tried)? {
        Value::Error => calculator.value(otherwise),
        value => Ok(value),
    }
}

/// A cell of spaces is read as blank.
fn is_blank(calculator: &mut Calculator, arguments: &[Expression]) -> Outcome {
    let is_blank = only(calculator, arguments)? == Value::Blank;
    calculator.is_in_doubt |= is_blank;
    Ok(Value::Truth(is_blank))
}

fn truths(calculator: &mut Calculator, arguments: &[Expression]) -> Result<Vec<bool>, Stop> {
    let truth = |argument| match calculator.value(argument)? {
        Value::Blank | Value::Text(_) => Err(NOT_UNDERSTOOD),
        value => value.to_truth(),
    };
    arguments.iter().map(truth).collect()
}

fn only(calculator: &mut Calculator, arguments: &[Expression]) -> Outcome {
    let [only] = arguments else { return Err(NOT_UNDERSTOOD) };
    caught(calculator, only)
}

/// A spreadsheet's error as a value. It may be ours alone, as where a key is read without its footnote mark.
fn caught(calculator: &mut Calculator, expression: &Expression) -> Outcome {
    match calculator.value(expression) {
        Err(Stop::Error) => {
            calculator.is_in_doubt = true;
            Ok(Value::Error)
        }
        other => other,
    }
}
