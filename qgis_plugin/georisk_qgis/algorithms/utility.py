"""georisk:utility_connectivity"""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterCrs,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
)

from ..translation import tr
from ..work import Failure
from .base import Values
from .scenario import ScenarioDamage


class UtilityConnectivity(ScenarioDamage):
    inputs = (("PIPELINES", "pipeline"), ("TANKS", "tank"), ("SUBSTATIONS", "substation"))

    def name(self) -> str:
        return "utility_connectivity"

    def displayName(self) -> str:
        return tr("Loss of service in a utility network")

    def shortHelpString(self) -> str:
        return tr(
            "Estimates who is still joined to a working source of water, gas or power. This is connectivity, not "
            "hydraulics or power flow. Give pipelines, an EPANET file, or lines that never fail. Tanks, substations "
            "and other nodes take the fields role (source, demand or junction), population and demand."
        )

    def add_hazard_parameters(self) -> None:
        types = QgsProcessing.SourceType
        self.add(QgsProcessingParameterFile("EPANET", tr("EPANET file"), optional=True))
        self.add(QgsProcessingParameterCrs("EPANET_CRS", tr("Its coordinate system"), optional=True))
        self.add(
            QgsProcessingParameterFeatureSource(
                "LINES", tr("Lines that never fail"), [types.TypeVectorLine], optional=True
            )
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "NODES", tr("Nodes that never fail"), [types.TypeVectorPoint], optional=True
            )
        )
        self.add_number("TOLERANCE", tr("Largest gap to close (m)"), 1, 0, 100, advanced=True)
        self.addOutput(QgsProcessingOutputVectorLayer("NODES_RESULT", tr("{}: results").format(tr("Nodes"))))
        super().add_hazard_parameters()

    def further_keys(self, values: Values, context: QgsProcessingContext) -> Values:
        def parts(assets: tuple[str, ...], plain: str) -> list[Values]:
            found: list[Values] = [{"assets": name.lower()} for name in assets if values.get(name)]
            return [*found, {"path": self.features(plain, values, context)}] if values.get(plain) else found

        lines, assets = parts(("PIPELINES",), "LINES"), []
        if path := self.parameterAsFile(values, "EPANET", context):
            crs = self.parameterAsCrs(values, "EPANET_CRS", context)
            material = self.parameterAsString(values, "PIPELINES_DEFAULT", context) or "unknown"
            table = {
                "name": "epanet",
                "kind": "pipeline",
                "path": Path(path),
                "crs": crs.authid() or crs.toWkt() or None,
            }
            assets.append(
                {
                    **table,
                    "defaults": {"material": material},
                    "repair_model": self.parameterAsEnumString(values, "REPAIR_MODEL", context),
                }
            )
            lines.append({"assets": "epanet"})
        if not lines:
            raise Failure(tr("Give pipelines, an EPANET file, or lines that never fail."))
        network = {"name": "utility", "lines": lines, "nodes": parts(("TANKS", "SUBSTATIONS"), "NODES")}
        return {
            "networks": [{**network, "tolerance_m": self.parameterAsDouble(values, "TOLERANCE", context)}],
            "assets": assets,
        }

    def work(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        found = super().work(values, context, feedback)
        return {**found, "NODES_RESULT": f"{found['RESULTS']}|layername=utility_nodes"}
