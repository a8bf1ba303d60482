"""The way from the public objects to what lies behind them."""

from thrustline.publish.order import Order
from thrustline.publish.solved import outcome_of


def model_of(result):
    return outcome_of(result).working.model


def analysis_of(result):
    return outcome_of(result).working.inspection.analysis


def job_of(result):
    """What the sheets of a result are drawn from, with the file's own options."""
    outcome = outcome_of(result)
    return outcome.job(Order().options(outcome.sheet_table))
