"""The JSON Schema, as the jsonschema library reads it."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft7Validator
from typer.testing import CliRunner

import thrustline
from tests.support.arches import SHIPPED, arch_file, point, random_file
from thrustline.cli.app import app

SCHEMA = json.loads(CliRunner().invoke(app, ["schema"]).stdout)


def test_it_accepts_the_examples_and_the_manual():
    Draft7Validator.check_schema(SCHEMA)
    pages = "".join(
        page.read_text("utf-8") for page in (Path(__file__).parents[3] / "docs").glob("*.md")
    )
    texts = [
        *(path.read_text("utf-8") for path in SHIPPED),
        *re.findall(r"```toml\n(.*?)```", pages, re.DOTALL),
    ]
    whole = [text for text in texts if "[section]" in text or "[[force]]" in text]
    for file in (*map(tomllib.loads, whole), *map(random_file, range(7))):
        Draft7Validator(SCHEMA).validate(json.loads(json.dumps(file, default=str)))


def test_a_file_may_name_its_schema():
    file = arch_file(point(2.0)) | {"$schema": "./thrustline.schema.json"}
    Draft7Validator(SCHEMA).validate(file)
    assert thrustline.read(file).cases == ("dead",)
    assert "$schema" in file


@pytest.mark.parametrize(
    "file",
    [
        arch_file(spam=3),
        arch_file(supports="pinned"),
        arch_file(point(2.0) | {"level": 3}),
        arch_file(analysis={"axial": "no"}),
        arch_file() | {"units": {"length": "furlong"}},
        {"arch": arch_file()["arch"]},
        {"force": [{"down": 3}]},
    ],
)
def test_it_refuses_what_the_program_does(file):
    assert not Draft7Validator(SCHEMA).is_valid(file)
