"""georisk:annual_loss"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterString,
)

from .. import settings
from ..translation import tr
from .base import Values
from .scenario import ModelledAnalysis


class AnnualLoss(ModelledAnalysis):
    def name(self) -> str:
        return "annual_loss"

    def displayName(self) -> str:
        return tr("Annual loss from seismic sources")

    def shortHelpString(self) -> str:
        return (
            tr(
                "Estimates hazard curves, annual rates of damage, the average annual loss and losses at return "
                "periods. Give a layer of area sources, one of faults, or both."
            )
            + " "
            + settings.source_fields_note()
        )

    def add_hazard_parameters(self) -> None:
        form, types = settings.defaults()["hazard"], QgsProcessing.SourceType
        for name, title, shape in (
            ("AREAS", tr("Area sources"), types.TypeVectorPolygon),
            ("FAULTS", tr("Fault traces"), types.TypeVectorLine),
        ):
            self.add(QgsProcessingParameterFeatureSource(name, title, [shape], optional=True))
        self.add_number("YEARS", tr("Years of earthquakes (0: enough for 20 000)"), 0, 0, 1e9)
        self.add(QgsProcessingParameterString("RETURN_PERIODS", tr("Return periods (years)"), form["return_periods"]))
        self.add_number("MAX_DISTANCE", tr("Greatest distance (km)"), form["max_distance_km"], 10, 1000, advanced=True)
        self.add_model_parameters()

    def hazard_keys(self, values: Values, context: QgsProcessingContext) -> Values:
        layers = [self.features(name, values, context) for name in ("AREAS", "FAULTS") if values.get(name)]
        form = {
            "years": self.parameterAsDouble(values, "YEARS", context),
            "return_periods": self.parameterAsString(values, "RETURN_PERIODS", context),
            "max_distance_km": self.parameterAsDouble(values, "MAX_DISTANCE", context),
        }
        return {**self.model_keys(values, context), "sources": settings.sources_keys(layers, form)}
