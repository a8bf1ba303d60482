"""Formulas that are written as in Python, and are both evaluated and printed from that one text.

They may hold + - * / **, the constant π, and the functions abs, sqrt, sin, cos and min. Angles are
in degrees.
"""

import ast
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from graphic.rounding import NOISE
from graphic.working import FIGURES, Step
from output.text.figures import listed, short

Node = list[Any]
"""A printed formula, as the name of its kind followed by its parts."""

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
}
_SIGNS: dict[type, str] = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·"}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "abs": np.abs,
    "sqrt": np.sqrt,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "min": np.minimum,
}


def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def symbols_in(formula: str) -> set[str]:
    """The symbols whose values the formula needs."""
    names = {node.id for node in ast.walk(_parsed(formula)) if isinstance(node, ast.Name)}
    return names - {"π", *_FUNCTIONS}


def evaluate(formula: str, values: Mapping[str, float]) -> float:
    """The value of a formula. Division by zero gives infinity, and mere rounding error zero."""

    def value(node: ast.expr) -> float:
        match node:
            case ast.Constant(int() | float() as constant):
                return float(constant)
            case ast.Name(symbol):
                return np.pi if symbol == "π" else values[symbol]
            case ast.BinOp(left, ast.Sub(), right):
                first, second = value(left), value(right)
                return 0.0 if math.isclose(first, second, rel_tol=NOISE) else first - second
            case ast.BinOp(left, operator, right):
                return _OPERATORS[type(operator)](value(left), value(right))
            case ast.Call(ast.Name(function), arguments):
                return _FUNCTIONS[function](*map(value, arguments))
        raise ValueError(f"a formula cannot hold {ast.unparse(node)}")

    with np.errstate(divide="ignore", invalid="ignore"):
        return float(value(_parsed(formula)))


def figure(value: float, figures: int = FIGURES) -> str:
    """A value as a calculation prints it."""
    if np.isinf(value):
        return "∞" if value > 0 else "−∞"
    return short(value, figures)


def printed(formula: str, values: Mapping[str, Step] | None = None) -> Node:
    """The formula in symbols or, given the steps that hold their `values`, in numbers."""

    def part(node: ast.expr) -> Node:
        match node:
            case ast.Constant(int() | float() as constant):
                return ["text", figure(constant)]
            case ast.Name(symbol) if values and symbol in values:
                return ["text", figure(values[symbol].value, values[symbol].figures)]
            case ast.Name(symbol):
                return ["symbol", *symbol.split("_", 1)]
            case ast.BinOp(left, ast.Div(), right):
                return ["fraction", part(left), part(right)]
            case ast.BinOp(left, ast.Pow(), right):
                is_simple = isinstance(left, ast.Name) and "·" not in part(left)[1]
                return ["power", factor(left) if is_simple else bracketed(left), part(right)]
            case ast.BinOp(left, operator, right):
                first = factor(left) if isinstance(operator, ast.Mult) else part(left)
                return ["row", first, ["sign", _SIGNS[type(operator)]], factor(right)]
            case ast.Call(ast.Name("abs" | "sqrt" as function), [argument]):
                return [function, part(argument)]
            case ast.Call(ast.Name("sin" | "cos" as function), [angle]):
                shown = ["text", f"{part(angle)[1]}°"] if values else part(angle)
                is_negative = shown[1].startswith("−")
                return ["function", function, ["brackets", shown] if is_negative else shown]
            case ast.Call(ast.Name(function), [first, second]):
                pair = ["row", part(first), ["text", listed(["", ""])], part(second)]
                return ["function", function, ["brackets", pair]]
        raise ValueError(f"a formula cannot hold {ast.unparse(node)}")

    def bracketed(node: ast.expr) -> Node:
        return ["brackets", part(node)]

    def factor(node: ast.expr) -> Node:
        """A sum or a negative number needs brackets after a sign."""
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
        is_negative = isinstance(node, ast.Name) and part(node)[1].startswith("−")
        return bracketed(node) if is_sum or is_negative else part(node)

    return part(_parsed(formula))
