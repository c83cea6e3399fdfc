"""The units that Grader knows, in Pint's terms. Run this file to write grader/quantities/unit_table.json.

Pint is too slow to start for a one-page audit, and some of its names mean other things to an engineer (`Nm`,
`mil`, `cycle`). So the names are ours and only the factors are Pint's.
"""

import json
from pathlib import Path

import pint

TABLE = Path(__file__).parents[2] / "grader" / "quantities" / "unit_table.json"
BASE = ("[mass]", "[length]", "[time]", "[current]", "[temperature]", "[substance]", "[luminosity]")

# Pint's expression | symbols | words | the prefixes that its symbols take | kind
DEFINITIONS = """
meter | m | metre meter | G M k d c m μ n p f
gram | g gm | gram gramme | M k c m μ n p
second | s sec secs | second | m μ n p f
ampere | A | ampere amp | M k m μ n p
kelvin | K °K | kelvin | m μ n
mole | mol mols | mole | k m μ n p
candela | cd | candela
newton | N | newton | G M k m μ n p
pascal | Pa | pascal | T G M k h m μ
joule | J | joule | P T G M k m μ n p f
watt | W | watt | T G M k m μ n p
volt | V | volt | G M k m μ n
ohm | Ω | ohm Ohm | G M k m μ
farad | F | farad | m μ n p f
henry | H | henry | m μ n
tesla | T | tesla | m μ n
weber | Wb | weber | m μ
coulomb | C coul | coulomb | k m μ n p f
siemens | S | siemens | M k m μ
hertz | Hz | hertz | T G M k m | cycle
liter | L l | litre liter | k d c m μ
electron_volt | eV | electronvolt | T G M k m μ
becquerel | Bq | becquerel | T G M k
curie | Ci | curie | M k m μ n p
gray | Gy | gray | m μ
sievert | Sv | sievert | m μ
rem | rem | | m
watt * hour | Wh | | T G M k
ampere * hour | Ah | | m
volt * ampere | VA var VAr VAR | voltampere | M k
volt * second | Vs | | m
ampere * second | As | | m
watt * second | Ws | | k
joule * second | Js
newton * second | Ns | | k
newton * meter | Nm | | M k m
newton * millimeter | Nmm | | k
kilogram * meter | kgm
calorie | cal | calorie | k
kilocalorie | Cal | Calorie
bar | bar | bar | k m
parsec | pc | parsec | G M k
mole / liter | M | molar | m μ n
poise | | poise
centipoise | cP
centistokes | cSt
1 / meter | D | dioptre diopter
lumen | lm | lumen
lux | lx | lux
1e-4 * tesla | | gauss
radian | rad rads | radian | m μ | angle
degree | ° deg | degree | | angle
arcminute | arcmin | | | angle
arcsecond | arcsec | | | angle
steradian | sr | steradian
count | rev revs | revolution rotation turn | | turn
count | cyc | cycle | | cycle
1e6 * count | Mc | megacycle
count / minute | rpm RPM | | | turn
count / second | rps | | | turn
percent | % | percent | | percent
1e-3 * count | ‰ | | | percent
1e-6 * count | ppm με | microstrain | | percent
1e-9 * count | ppb | | | percent
minute | min mins | minute
hour | h hr hrs | hour
day | d | day
week | wk | week
year / 12 | | month
year | y yr yrs | year | G M k
inch | in | inch inches
foot | ft | foot feet
yard | yd | yard
mile | mi | mile
thou | mil mils thou
nautical_mile | nmi
angstrom | Å | angstrom
micron | | micron
astronomical_unit | AU au
light_year | ly | lightyear
hectare | ha | hectare
acre | | acre
centimeter ** 3 | cc
gallon | gal | gallon
gallon / minute | gpm
foot ** 3 / second | cfs
foot ** 3 / minute | cfm
quart | qt | quart
pint | pt | pint
mile / hour | mph
kilometer / hour | kph kmh
knot | | knot
metric_ton | | tonne
slug | slug slugs
pound | lbm
force_pound | lb lbs | pound | | pound
force_ounce | oz | ounce | | pound
force_pound | lbf
force_kilogram | kgf
dyne | dyn | dyne
erg | erg | erg
psi | psi psia psig
force_pound / foot ** 2 | psf
force_pound / foot ** 3 | pcf
atmosphere | atm | atmosphere
torr | torr Torr
mmHg | mmHg
inch_Hg | inHg
horsepower | hp HP | horsepower
Btu | Btu BTU
dalton | u amu Da | dalton
degC | °C degC | celsius Celsius
degF | °F degF | fahrenheit Fahrenheit
degR | °R degR | rankine Rankine
count | $ € £ ¥ ₹ USD EUR GBP | dollar euro
count / 100 | ¢ | cent
12 * count | | dozen
1e2 * count | | hundred
1e3 * count | | thousand
1e6 * count | | million
1e9 * count | | billion
1e12 * count | | trillion
"""

# US units with a prefix built in: the name, and the unit of which it is a multiple.
MULTIPLES = {"kip": ("lbf", 1e3), "kips": ("lbf", 1e3), "ksi": ("psi", 1e3), "Msi": ("psi", 1e6), "ksf": ("psf", 1e3)}


def build():
    registry = pint.UnitRegistry()
    table = []
    for row in DEFINITIONS.strip().splitlines():
        expression, symbols, words, prefixes, kind = (cell.strip() for cell in [*row.split("|"), "", "", ""][:5])
        if expression.startswith("deg") and expression != "degree":
            zero = registry.Quantity(0.0, expression).to_base_units()
            size, offset = registry.Quantity(1.0, expression).to_base_units() - zero, zero.magnitude
        else:
            size, offset = registry.Quantity(1.0 * registry(expression)).to_base_units(), 0.0
        table.append(
            {
                "symbols": symbols.split(),
                "words": words.split(),
                "prefixes": prefixes.split(),
                "factor": float(f"{size.magnitude:.15g}"),
                "dimension": [size.dimensionality.get(base, 0) for base in BASE],
                "offset": float(f"{offset:.15g}"),
                "prefix": 1.0,
                "kind": kind,
            }
        )
    for name, (base, multiple) in MULTIPLES.items():
        entry = next(entry for entry in table if base in entry["symbols"])
        table.append({**entry, "symbols": [name], "factor": entry["factor"] * multiple, "prefix": multiple})
    return table


if __name__ == "__main__":
    rows = ",\n".join(json.dumps(entry, ensure_ascii=False) for entry in build())
    TABLE.write_text(f"[\n{rows}\n]\n", encoding="utf-8")
