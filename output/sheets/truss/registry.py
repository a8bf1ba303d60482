"""Which sheets a truss gets. A sheet's module is loaded when it is laid out."""

from dataclasses import replace
from functools import partial
from importlib import import_module

from graphic.truss.analysis import TrussAnalysis
from output.page.compose import Draft
from output.page.setting import Setting
from output.page.sheet_set import PlannedSheet, SheetSet
from output.text.names import file_stems


def truss_sheets(setting: Setting, analysis: TrussAnalysis) -> SheetSet:
    """Plan a sheet for each construction that applies."""

    def lay_out(module: str, *arguments: object) -> list[Draft]:
        sheet = import_module(f"output.sheets.truss.{module}")
        return sheet.lay_out(setting, analysis, *arguments)

    def planned(name: str, module: str, *arguments: object) -> PlannedSheet:
        return PlannedSheet(name, partial(lay_out, module, name, *arguments), ("teaching",))

    truss = analysis.truss
    sheets = [replace(planned("cremona", "cremona"), builds_on=("reactions", "elastic-weights"))]
    if analysis.funicular:
        sheets.append(planned("reactions", "reactions"))
    if analysis.arch:
        sheets.append(planned("elastic-weights", "two_hinged"))
    # The bar's number keeps two names apart, whatever their nodes are called.
    chosen = {
        "-".join([str(bar + 1), *(truss.names[node] for node in truss.bars[bar])]): section
        for bar, section in analysis.sections.items()
    }
    for name, stem in file_stems(chosen).items():
        sheets.append(planned(f"section-{stem}", "section", chosen[name]))
    if truss.moduli is not None:
        sheets.append(planned("williot", "williot"))
    return SheetSet(setting, sheets)
