"""georisk:port_performance"""

from __future__ import annotations

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterFeatureSource,
)

from ..translation import tr
from .annual import AnnualLoss
from .base import Values
from .scenario import ModelledAnalysis, ScenarioDamage


class _Port(ModelledAnalysis):
    inputs = (
        ("QUAYS", "quay"),
        ("CRANES", "crane"),
        ("SUBSTATIONS", "substation"),
        ("BRIDGES", "bridge"),
        ("BUILDINGS", "building"),
    )
    required = ("QUAYS", "CRANES")

    def shortHelpString(self) -> str:
        return tr(
            "Estimates what a port can still handle and deliver, and how it recovers. Quays are lines with depth_m; "
            "cranes have productivity, substation and backup; terminals have cargo (container or bulk) and revenue. "
            "With gates and roads, bridges and the debris of buildings (height_m) can block the way out."
        )

    def add_hazard_parameters(self) -> None:
        anything, lines = QgsProcessing.SourceType.TypeVectorAnyGeometry, QgsProcessing.SourceType.TypeVectorLine
        self.add(QgsProcessingParameterFeatureSource("TERMINALS", tr("Terminals"), [anything]))
        self.add(QgsProcessingParameterFeatureSource("GATES", tr("Gates"), [anything], optional=True))
        self.add(QgsProcessingParameterFeatureSource("NETWORK", tr("Layer of roads"), [lines], optional=True))
        self.addOutput(QgsProcessingOutputVectorLayer("BERTHS_RESULT", tr("{}: results").format(tr("Berths"))))
        super().add_hazard_parameters()

    def further_keys(self, values: Values, context: QgsProcessingContext) -> Values:
        given = {
            name: {"path": self.features(name, values, context)}
            for name in ("TERMINALS", "GATES", "NETWORK")
            if values.get(name)
        }
        keys: Values = {
            "port": {
                "quays": "quays",
                "cranes": "cranes",
                "terminals": given.get("TERMINALS"),
                "gates": given.get("GATES"),
            }
        }
        if "NETWORK" in given:
            keys["roads"] = {
                "network": given["NETWORK"],
                "debris": {"layers": "buildings"} if values.get("BUILDINGS") else None,
            }
        return keys

    def work(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        found = super().work(values, context, feedback)
        return {**found, "BERTHS_RESULT": f"{found['RESULTS']}|layername=port_berths"}


class PortPerformance(_Port, ScenarioDamage):
    def name(self) -> str:
        return "port_performance"

    def displayName(self) -> str:
        return tr("Port performance in one earthquake")


class AnnualPortPerformance(_Port, AnnualLoss):
    def name(self) -> str:
        return "annual_port_performance"

    def displayName(self) -> str:
        return tr("Port performance from seismic sources")
