"""How closely the arch follows its surveyed points."""

from dataclasses import dataclass

from geometry.survey.fitted_curve import Smoothed


@dataclass(frozen=True)
class SurveyFit:
    """For one `curve`: "axis", "intrados" or "extrados". The greatest residual is that of `point`, at `x` and `y`."""

    curve: str
    points: int
    corners: tuple[float, ...]
    greatest_residual: float
    rms_residual: float
    point: str
    x: float
    y: float


def survey_fit(curve: Smoothed) -> SurveyFit:
    course = curve.course
    corners = tuple(float(spline.ends[0, 0]) for spline in course.splines[1:])
    name, (x, y) = curve.names[course.worst], course.points[course.worst].tolist()
    return SurveyFit(
        curve.part, len(course.points), corners, course.greatest, course.rms, name, x, y
    )
