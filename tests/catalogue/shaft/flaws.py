"""A made-up body: a hollow shaft under torque, with a short crack across the principal stress."""

from dataclasses import dataclass

from fracreport.components.base import Body, Flaw, Size, Structure, dimensions
from fracreport.components.drawing import Drawing
from fracreport.components.front import Pair, Stresses
from fracreport.components.intensity import work_intensity
from fracreport.components.plate.fronts import Straight
from fracreport.components.plate.through_cracks import F
from fracreport.record import Sketch
from fracreport.spec import units
from fracreport.spec.declarations import Key, Load, Range, a_length, a_tension
from fracreport.spec.kinds import Quantity
from fracreport.spec.sanity import Sanity, key_symbol
from fracreport.trace import GEOMETRY, OWN_RULE, STATICS, Formula, Symbol, pi
from fracreport.trace.expression import as_expr
from fracreport.worksheet.keys import CRACK_LENGTH, THICKNESS
from fracreport.worksheet.sheet import Worksheet
from fracreport.worksheet.symbols import a, length, sigma_m, sigma_ref, t

d = Symbol("d_shaft", "d_s", "mm", "Diameter of the shaft")
torque = Symbol("torque", "M_t", "N·mm", "Torque")
steady = Symbol("sigma_st", "σ_st", "MPa", "Steady stress")

DIAMETER = Key("component.shaft_diameter", a_length("Of a shaft."), d, headings="journal")
TORQUE = Load(
    "load.torque",
    Quantity(units.MOMENT, 0, 1e12, about="On a shaft."),
    torque,
    range=Range("torque_range", units.MOMENT, 1e12, about="Of the torque.", words="torque"),
)
# It has no range, and so never cycles.
STEADY = Load("load.steady_stress", a_tension("From a shrunk-on hub."), steady)
SHAFT = Body(name="shaft", loads=(TORQUE, STEADY))

half_length = Formula(a, length / 2, source=GEOMETRY)
principal_stress = Formula(sigma_m, 2 * torque / (pi * d**2 * t) + steady, source=STATICS)
reference_stress = Formula(sigma_ref, 2 * sigma_m, source=OWN_RULE)
FRONT = Straight((Formula(F, as_expr(1), source=OWN_RULE),))


class ShaftFlaw(Flaw):
    def on(self, sheet):
        return Shaft(sheet, self)


@dataclass
class Shaft(Structure):
    sheet: Worksheet
    type: ShaftFlaw
    loads = (torque, steady)

    def work_sizes(self):
        self.sheet.work(half_length)

    def work_stresses(self):
        self.sheet.take(steady, default=0)
        self.sheet.work(principal_stress)
        return Stresses(section=Pair(sigma_m), opening=Pair(sigma_m), uniform=sigma_m)

    def work_reference_stress(self, stresses):
        self.sheet.work(reference_stress)

    def work_front(self, stresses, secondary=None, *, deepest_only=False):
        return work_intensity(self.sheet, FRONT, stresses, secondary, deepest_only=deepest_only)

    def reversals(self):
        return ()

    def not_covered(self, *, welded):
        return ["Bending of the shaft."]

    def sketch(self, case):
        labels = dimensions(case, self.type, (DIAMETER, CRACK_LENGTH))
        return Sketch(self.type.name, self.type.title, labels)


def draw(labels):
    drawing = Drawing()
    drawing.steel(100, 40, 300, 100)
    drawing.crack((190, 60), (210, 80))
    drawing.across(labels["crack_length"], 190, 210, from_y=40, at_y=25)
    drawing.upright(labels["shaft_diameter"], 40, 100, from_x=300, at_x=315)
    return drawing


SHORT = Sanity(
    "Crack shorter than the diameter",
    key_symbol(CRACK_LENGTH.path) < key_symbol(DIAMETER.path),
    "A crack of {} is too long for a shaft of {}.",
    "Check both.",
)
SHAFT_CRACK = ShaftFlaw(
    name="shaft-crack",
    title="Crack in a shaft",
    body=SHAFT,
    measured={length: Size("a", tips=2)},
    keys=(DIAMETER, THICKNESS),
    sanity=(SHORT,),
    front_length=length,
    draw=draw,
)
