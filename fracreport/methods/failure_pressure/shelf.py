"""The upper-shelf Charpy energy that the pipeline models take, and the evidence for that shelf."""

from __future__ import annotations

from collections.abc import Iterator

from ...materials.toughness_steps import Toughness
from ...materials.transition import charpy, embrittlement
from ...materials.transition.charpy_tests import SHEAR_KEY, CharpyTests
from ...materials.transition.steps import check_the_name
from ...materials.transition.upper_shelf import NOT_IN_SHEAR, TOO_THICK, TOO_WARM, shear
from ...record import Plot
from ...trace import OWN_RULE, Case, Check, Formula, Symbol, equal, otherwise
from ...trace.expression import Comparison
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import T, t

on_the_shelf = Symbol("on_the_shelf", "n_US", "", "1 if the tests show the upper shelf in service")

shown_by_the_tests = Formula(
    on_the_shelf,
    (NOT_IN_SHEAR, TOO_WARM, TOO_THICK, otherwise(1)),
    source=OWN_RULE,
)
not_known_to_be_brittle = Check(
    "shelf-belied",
    "Specimens that broke mostly in shear, where they were no colder than the service",
    shear >= 0.5,
    OWN_RULE,
    only_if=charpy.T_Cv >= T,
    remedy="The pipeline models assume the upper shelf, and this steel is below it. Use method "
    "`fad`.",
)


class ShelfEnergy(Toughness):
    measure = given = charpy.Cv

    def __init__(self, sheet: Worksheet) -> None:
        super().__init__(sheet, t)
        self.tests = CharpyTests(sheet)

    def work(self, wanted: Symbol) -> None:
        self.tests.work_energy()
        self.tests.take_thickness()
        self.sheet.work(charpy.at_full_size)

    def work_evidence(self) -> None:
        """Where the spec has all that it takes. Otherwise the shelf stays in doubt."""
        sheet, inputs = self.sheet, self.sheet.inputs
        check_the_name(sheet)
        if not (
            inputs.has(SHEAR_KEY) and inputs.has(self.tests.temperature_key) and sheet.given(T)
        ):
            return
        sheet.take(shear, SHEAR_KEY)
        self.tests.take_temperature()
        if charpy.thickness not in sheet:
            self.tests.take_thickness()
        sheet.work(*charpy.TEMPERATURE_AT_FULL_SIZE)
        names = {}
        if sheet.take_if_given(embrittlement.shift, embrittlement.KEY, blank="0 K"):
            sheet.work(embrittlement.equivalent_temperature)
            names = {T.name: embrittlement.T_eq}
        sheet.work(shown_by_the_tests.renamed(names))
        sheet.check(not_known_to_be_brittle.renamed(names))

    @property
    def is_in_doubt(self) -> Comparison | None:
        """For a reversal, in which `None` stands for always."""
        return equal(on_the_shelf, 0) if on_the_shelf in self.sheet else None

    def reversals(self) -> tuple[()]:
        """The models were fitted to the mean energy of a set, so one energy needs no doubt."""
        return ()

    def conditions(self) -> Iterator[str]:
        if embrittlement.shift in self.sheet:
            yield embrittlement.CONDITION

    def plots(self, case: Case) -> tuple[Plot, ...]:
        return ()
