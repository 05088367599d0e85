"""A mistake in a vocabulary or a maker profile is named with its file, place and cause."""

import re
import tomllib
from pathlib import Path

import pytest

from shaftlock.errors import InputError
from shaftlock.schema.maker_checks import check_maker
from shaftlock.schema.overlay import VOCABULARIES, SchemaFile, load_files
from shaftlock.schema.vocabulary_checks import check_vocabulary
from tests.folder.own import MAKER

BUNDLED, _ = load_files(VOCABULARIES)
NOTE = '[[notes]]\nfield = "concentricity_mm"\n'
PROCEDURE = MAKER + '[procedure]\nhub_formula = "thick_wall"\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[header]", ": unknown key `header`"),
        ("fillers = [1]", ", fillers: expected a list of texts"),
        ('[headers]\ntorque = ["a"]', ", [headers]: unknown attribute `torque`. Is `torque_nm` meant?"),
        ('[headers]\ntorque_nm = "a"', ", [headers] torque_nm: expected a list of texts"),
        ('[headers]\ntorque_nm = ["{a|b"]', ', [headers] torque_nm: in "{a|b", alternatives must stand in braces'),
        ('[headers]\ntorque_nm = ["{a|}"]', ', [headers] torque_nm: "{a|}" may hold no letter'),
        ('[choices.driver]\nsteam = ["a"]', ", [choices.driver]: unknown driver `steam`. Use one of electric,"),
        ("[choices]\ndriver = 1", ", [choices.driver]: expected a table"),
        ('[symbols]\nTn = "torque"', ", [symbols] Tn: unknown attribute"),
        ('[misread]\nab = "c"', ', [misread]: "ab" is not one character'),
        ("[terms]\ntotals = 'a'", ", [terms]: unknown term `totals`. Is `total` meant?"),
        ("[terms]\ntotal = '(a'", ", [terms] total: '(a' is not a valid regular expression: missing )"),
        ("[terms]\ntotal = '(?i)a'", ", [terms] total: a flag must enclose"),
        ("[terms]\ntotal = 'a|'", ", [terms] total: it matches an empty text"),
        ("[terms]\nlength_unit = 'i mm'", ", [terms] length_unit: 'i mm' needs a group named `unit`"),
        (NOTE, ", [[notes]] number 1: `fragments` is missing"),
        (NOTE + "fragments = ['a']", ", [[notes]] number 1: 'a' needs a group named `value`"),
        (NOTE + "fragments = ['{nothing}']", ", [[notes]] number 1: unknown piece `nothing`"),
        (NOTE + "fragments = ['(?P<value>1)']\ncondition = 'a'", ", [[notes]] number 1: `condition` must be like"),
    ],
)
def test_vocabulary(text, message):
    file = SchemaFile(Path("sv.toml"), tomllib.loads(text), is_own=True)
    with pytest.raises(InputError, match=re.escape(f"sv.toml{message}")):
        check_vocabulary(file, [*BUNDLED, file])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('name = "Acme"', ": `series` is missing"),
        (MAKER.replace("[[series]]", "[series]"), ": `series` cannot be"),
        (MAKER.replace("prefix", "prefx"), ", [[series]] number 1: unknown key `prefx`"),
        (MAKER.replace("?P<size>", ""), "needs a group named `size`"),
        (MAKER.replace("<variant>", "<varient>"), ", designation: unknown group `varient`"),
        (MAKER.replace("[A-Z]", "[A-Z"), "is not a valid regular expression"),
        (MAKER.replace("stainless", "inox"), ", variants: unknown protection `inox`"),
        (MAKER + 'aliases = [""]', "cannot be a prefix or an alias"),
        (MAKER + 'keyway = "yes"', ": unknown keyway `yes`. Use one of allowed, filled."),
        (MAKER + "keyway_loss_ratio = 15", ": `keyway_loss_ratio` must be from 0 to 0.9, not 15"),
        (MAKER + "endurance_ratio = nan", ": `endurance_ratio` must be from"),
        (MAKER + 'hub_contact_length = "L1"', ": unknown hub_contact_length `L1`"),
        (MAKER + "min_temperature_c = 30\n[every_series]\nmax_temperature_c = 20", "is above `max_temperature_c`"),
        (MAKER + "[procedure]", ", [procedure]: `hub_formula` is missing"),
        (PROCEDURE + "service_factor = { heavy = 2 }", ", [procedure] service_factor: unknown key `heavy`"),
        (PROCEDURE + "service_factor = { small = 0.8 }", "`small` must be from 1 to 20, not 0.8"),
        (PROCEDURE + "service_factor.small.diesel = 2", " service_factor.small: unknown key `diesel`"),
        (PROCEDURE + "hub_coefficient = { equal = 1.2 }", " hub_coefficient: `longer` is missing"),
        (PROCEDURE.replace("thick", "mean") + "hub_coefficient.equal = 1", "has no `hub_coefficient`"),
    ],
)
def test_maker_profile(text, message):
    with pytest.raises(InputError, match=f"^acme.toml.*{re.escape(message)}"):
        check_maker(tomllib.loads(text), "acme.toml")
