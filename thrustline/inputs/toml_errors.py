"""Turning a TOML syntax error into a message with the line and the likely fix."""

import re

BACKSLASH_FIX = 'In a path, write / in place of each backslash, as in "data/north.csv"'

# The first pattern that matches the faulty line gives the fix.
_FIXES = (
    (r'^[^#]*"[^"]*\\[^"\\]', BACKSLASH_FIX),
    (r"[“”„‘’]", 'Use straight quotes: "'),
    (
        r"^[^\s\"'=#\[]+[^\w\s.=-][^=]*=|^[\w.-]+ +[^\s=][^=]*=",
        'Put a name with spaces or symbols in quotes: "ULS 1"',
    ),
    (r"=\s*\{[^}]*$", "Keep the braces and all between them on one line"),
    (r"^\[\w+\]\s*(#|$)", "Give each table once, or for a list use double brackets: [[name]]"),
    (r"=\s*-?\d+,\d", "Write a decimal point, not a comma"),
    (
        r"=\s*-?\.\d|=\s*-?\d+\.(\s|$)",
        "Write a digit on both sides of the decimal point, as in 0.5",
    ),
    (
        r"=\s*-?[\d.]+(e-?\d+)?\s*(?!e-?\d)[A-Za-z°%]",
        'Put a number with a unit in quotes, such as "60 cm"',
    ),
    (r"=\s*\d+:\d", 'Put a scale in quotes: "1:100"'),
    (r"=\s*(True|False|TRUE|FALSE)", "Write true and false in lower case"),
    (r"=\s*(?!true|false)[A-Za-z]", 'Put a word in quotes, such as "fixed"'),
)


def explain_toml_error(message: str, text: str) -> str:
    """Rewrite the `message` that tomllib gave for `text`."""
    number = len(text.rstrip().split("\n"))
    if position := re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", message):
        number = int(position[1] or number)
        message = message[: position.start()]
    line = text.split("\n")[number - 1].strip()[:500]
    return f"line {number}: not valid TOML: {message} in {line[:60]!r}. {_fix(message, line)}."


def _fix(message: str, line: str) -> str:
    for pattern, fix in _FIXES:
        if re.search(pattern, line):
            return fix
    if "Cannot" in message:
        return "Give each key once, and start each table of a list with its own [[name]]"
    return "Write each line as key = value"
