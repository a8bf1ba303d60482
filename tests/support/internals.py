"""The way from the public objects to what lies behind them."""

from thrustline.model import Model, built_model
from thrustline.publish.drawing import draw_sheets
from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of


def model_of(given):
    """The built arch behind a model or a result."""
    return built_model(given) if isinstance(given, Model) else outcome_of(given).working.model


def analysis_of(given):
    """The analysis behind a result, or a fresh one of a model."""
    if isinstance(given, Model):
        return built_model(given).analyse()
    return outcome_of(given).working.inspection.analysis


def job_of(result):
    """What the sheets of a result are drawn from, with the file's own options."""
    outcome = outcome_of(result)
    return outcome.job(Order().options(outcome.sheet_table))


def drawing_of(result):
    """The finished scenes of a result, with their setting."""
    return draw_sheets(outcome_of(result), Order())


def remarks_of(result):
    """The sentences of the summary."""
    return [line for passage in outcome_of(result).summary() for line in passage.lines]
