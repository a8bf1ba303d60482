"""How closely the arch follows its surveyed points."""

from dataclasses import dataclass

from geometry.survey.fitted_curve import Smoothed


@dataclass(frozen=True)
class SurveyFit:
    """The fit of one curve to its surveyed points. Lengths are in the file's unit.

    Attributes:
        curve: "axis", "intrados" or "extrados".
        points: The number of points.
        corners: The x of each corner in the curve.
        greatest_residual: The maximum distance of a point from the curve, as a magnitude.
        rms_residual: The root mean square of those distances.
        point, x, y: The name and position of the point with the maximum residual.
    """

    curve: str
    points: int
    corners: tuple[float, ...]
    greatest_residual: float
    rms_residual: float
    point: str
    x: float
    y: float


def survey_fit(curve: Smoothed) -> SurveyFit:
    """The public summary of a fitted curve."""
    fitted = curve.course
    x, y = fitted.points[fitted.worst].tolist()
    return SurveyFit(
        curve=curve.part,
        points=len(fitted.points),
        corners=tuple(float(spline.ends[0, 0]) for spline in fitted.splines[1:]),
        greatest_residual=fitted.greatest,
        rms_residual=fitted.rms,
        point=curve.names[fitted.worst],
        x=x,
        y=y,
    )
