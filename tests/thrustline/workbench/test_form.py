"""The form, as the server lays it out and changes the text for it."""

import tomllib

import pytest

import thrustline
from tests.support.arches import SHIPPED
from tests.thrustline.workbench.conftest import MASONRY, THREE_HINGED
from thrustline import InputError
from thrustline.inputs.checking import check
from thrustline.inputs.document import Document
from thrustline.kinds import registry
from thrustline.workbench.form import actions, values
from thrustline.workbench.form.layout import Field, Layout
from thrustline.workbench.form.parts import Part, options
from thrustline.workbench.text.file_text import FileText

TEXTS = {path.stem: path.read_text("utf-8") for path in SHIPPED}


def part(text, *address):
    return Part.whole(FileText(text)).at(address)


def nodes(node):
    yield node
    for child in getattr(node, "children", ()):
        yield from nodes(child)


def fields(text, errors=()):
    found = nodes(Layout(part(text), errors).form())
    return {each.address: each for each in found if isinstance(each, Field)}


def typed(text, address, words):
    """The text after typing into a field, beside the unit that it shows."""
    return actions.with_typed(part(text, *address), words, fields(text)[address].unit).content


def added(text, *address, name=None):
    return actions.with_addition(part(text, *address), name)[0].content


def checked(text):
    data = tomllib.loads(text)
    return check(data, registry.kind(registry.name_for(Document(data))).file).model_dump(
        warnings=False
    )


def errors_of(text):
    with pytest.raises(InputError) as refused:
        thrustline.read(tomllib.loads(text))
    return str(refused.value).splitlines()


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_an_example_typed_in_again_from_its_form_is_the_same_structure(text):
    again = FileText(text)
    for address, field in fields(text).items():
        at = part(text, *address)
        assert field.label
        assert field.help or at.parent.has_own_names, address
        if at.value is not None and field.control not in ("material", "fixed"):
            again = again.with_value(address, values.typed(at, field.value, field.unit))
            assert not field.rare
    assert checked(again.content) == checked(text)


@pytest.mark.parametrize("name", registry.KINDS)
def test_every_key_of_a_kind_is_offered_and_every_hint_names_a_key(name):
    whole = part(f"{registry.KINDS[name][0]} = {{}}")
    for key in whole.keys:
        table = whole.at((key,))
        table = table.at((0,)) if table.is_list else table
        if not table.is_table or table.has_own_names:
            continue
        for word, schema in (table.variants or {None: table.schema}).items():
            text = whole.text.with_value((key,), None)
            text = text.with_value(table.address, {table.chooser: word} if word else {}).content
            keys = set(schema["properties"]) - set(part(text, *table.address).hints.without)
            # A table of names has no field until one is added.
            additions = (
                getattr(each, "additions", ()) for each in nodes(Layout(part(text)).form())
            )
            offered = [*fields(text), *(each.address for some in additions for each in some)]
            assert keys <= {at[-1] for at in offered if at[0] == key}
        own = registry.kind(name).keys.with_name("form.toml")
        hints = tomllib.loads(own.read_text("utf-8")).get(key, {}) if own.exists() else {}
        known = {each for schema in options(table.schema) for each in schema["properties"]}
        for hint in ("usual", "without", "labels", "help", "start"):
            assert set(hints.get(hint, ())) <= known, (key, hint)


def test_a_number_is_in_the_unit_that_stands_beside_it():
    american = THREE_HINGED + '[units]\nlength = "ft"\nforce = "kip"\n'
    units = {
        ("arch", "span"): ("m", "ft"),
        ("arch", "rise"): ("cm", "cm"),
        ("section", "inertia"): ("m⁴", "ft⁴"),
        ("material", "unit_weight"): ("kN/m³", "kip/ft³"),
        ("material", "modulus"): ("MPa", "psi"),
    }
    for address, expected in units.items():
        assert (fields(THREE_HINGED)[address].unit, fields(american)[address].unit) == expected
    assert typed(THREE_HINGED, ("arch", "rise"), "450") == THREE_HINGED.replace("400", "450")
    assert typed(THREE_HINGED, ("arch", "rise"), "4.5 m") == THREE_HINGED.replace("400 cm", "4.5 m")
    assert checked(typed(THREE_HINGED, ("material", "modulus"), "30"))["material"]["modulus"] == 3e4


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("3.5", 3.5),
        ("3.5, 40 cm", [3.5, "40 cm"]),
        ("0 3\n5,4\n10;\t−3e0\n", [[0, 3], [5, 4], [10, -3.0]]),
        ("[[0, 3], [9, 3]]", [[0, 3], [9, 3]]),
        # These are for the file's check to refuse, and must not become other numbers.
        ("3,5", "3,5"),
        ("0 3,5\n9 3,5", [["0 3,5"], ["9 3,5"]]),
        ("1e999", "1e999"),
        ("[nan]", "[nan]"),
        (" ", None),
    ],
)
def test_lists_are_typed_without_brackets(words, value):
    text = typed(TEXTS["stone-bridge"], ("load", 1, "level"), words)
    assert tomllib.loads(text)["load"][1].get("level") == value


def test_errors_stand_at_their_fields_in_plain_words():
    text = THREE_HINGED.replace("x = 8.0", 'x = "8 kN"').replace("span = 20.0\n", "")
    text = text.replace("depth", "dept")
    faulty = {at: each.errors for at, each in fields(text, errors_of(text)).items() if each.errors}
    assert set(faulty) == {("arch", "span"), ("section", "dept"), ("load", 0, "x")}
    assert faulty["arch", "span"] == ["This is needed."]
    assert "dept" not in typed(text, ("section", "dept"), "")

    text = THREE_HINGED + '[[load]]\ntype = "temperature"\nchange = 10\n'
    (folded,) = [each for each in fields(text, errors_of(text)).values() if each.errors]
    assert fields(text)[folded.address].rare
    assert not folded.rare
    assert not set("[=_") & set(folded.errors[0])


def test_no_error_is_lost_for_want_of_a_field():
    errors = ["[[load]] 9 x: a.", "[nothing] b: c.", "ring.csv, line 2: d.", "[girder]: e."]
    errors += ["[[load]] 1 x and y: f.", "[analysis] check: g.", "[[traffic]] 1 name: h."]
    form = Layout(part(THREE_HINGED), errors).form()
    shown = [message[-2] for node in nodes(form) for message in node.errors]
    assert sorted(shown) == list("acdefgh")


def test_another_shape_or_type_keeps_what_still_applies():
    circle = typed(THREE_HINGED, ("arch", "shape"), "circle")
    assert circle == THREE_HINGED.replace("parabola", "circle")
    polyline = tomllib.loads(typed(THREE_HINGED, ("arch", "shape"), "polyline"))
    assert polyline["arch"] == {"supports": "three-hinged", "shape": "polyline"}

    def load_as(word):
        return tomllib.loads(typed(THREE_HINGED + 'case = "a"', ("load", 0, "type"), word))["load"]

    assert load_as("moment") == [{"type": "moment", "x": 8.0, "case": "a", "clockwise": 10}]
    # 100 kN must not become 100 kN/m.
    assert load_as("line") == [{"type": "line", "case": "a", "down": 5}]


@pytest.mark.parametrize(
    ("example", "table"),
    [
        ("stone-bridge", "load"),
        ("stone-bridge", "traffic"),
        ("viaduct", "span"),
        ("beam", "force"),
        ("dome", "load"),
    ],
)
def test_an_added_entry_is_valid_and_leaves_no_trace_when_removed(example, table):
    text = TEXTS[example]
    count = len(tomllib.loads(text)[table])
    more = added(text, table)
    assert len(checked(more)[table]) == count + 1
    assert FileText(more).with_value((table, count), None).content == text


def test_a_masonry_arch_grows_into_a_bridge_of_two_spans():
    for text in (MASONRY, TEXTS["stone-bridge"]):
        before, after = tomllib.loads(text), tomllib.loads(added(text, "arch"))
        assert after.pop("span") == [before.pop("arch")] * 2
        assert after == before | {"pier": [{}]}


def test_combinations_are_named_by_the_user():
    text = added(
        added(THREE_HINGED, "combinations", name="ULS 1"), "combinations", "ULS 1", name="dead"
    )
    text = typed(text, ("combinations", "ULS 1", "dead"), "1.35")
    assert checked(text)["combinations"] == {"ULS 1": {"dead": 1.35}}


def test_typical_values_are_marked_until_they_are_changed(tmp_path):
    own = THREE_HINGED.replace("[material]\n", "[material]\nunit_weight = 1  # of the rib\n")
    steel = actions.with_material(part(own, "material"), "steel").content
    assert '"78.5 kN/m3"  # typical unit_weight of steel  # of the rib\n' in steel
    assert fields(steel)["material", "modulus"].typical == "steel"
    assert not fields(steel.replace("210", "205"))["material", "modulus"].typical
    (tmp_path / "a.toml").write_text(steel)
    (warning,) = thrustline.read(tmp_path / "a.toml").warnings
    assert "not measured: unit_weight, modulus, expansion of steel" in warning

    bricks = actions.with_material(part(steel, "material"), "brickwork").content
    assert "steel" not in bricks
    assert typed(bricks, ("material", "unit_weight"), "1") == own


def test_typical_values_of_an_inline_table_are_told_apart():
    text = actions.with_material(part(MASONRY, "masonry"), "brick in lime mortar").content
    text = typed(text, ("masonry", "friction"), "0.7")
    assert [at for at, each in fields(text).items() if each.typical] == [("masonry", "strength")]


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("0,6", 0.6),
        ("0,625", 0.625),
        ("62,5 cm", "62.5 cm"),
        ("12,5", 12.5),
        ("1,200", "1,200"),
        ("12,000 mm", "12,000 mm"),
        ("1,2,3", "1,2,3"),
    ],
)
def test_a_comma_is_a_decimal_one_only_where_it_can_be_nothing_else(words, value):
    text = typed(THREE_HINGED, ("section", "depth"), words)
    assert tomllib.loads(text)["section"]["depth"] == value


def test_points_are_pasted_with_decimal_commas():
    text = typed(TEXTS["stone-bridge"], ("load", 1, "level"), "0\t3,5\n9,25;4")
    assert tomllib.loads(text)["load"][1]["level"] == [[0, 3.5], [9.25, 4]]


@pytest.mark.parametrize("wrong", ["5 kN", "1/2", "2'"])
def test_a_wrong_unit_does_not_stick_to_its_field(wrong):
    depth = ("section", "depth")
    text = typed(THREE_HINGED, depth, wrong)
    assert (fields(text)[depth].value, fields(text)[depth].unit) == (wrong, "m")
    assert typed(text, depth, "0.8") == THREE_HINGED
