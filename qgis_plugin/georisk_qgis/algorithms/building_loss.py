"""georisk:building_loss"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFile,
)

from .. import engine, results
from ..translation import tr
from .base import Analysis, Values


class BuildingLoss(Analysis):
    def name(self) -> str:
        return "building_loss"

    def displayName(self) -> str:
        return tr("Annual loss of buildings from pushover curves")

    def shortHelpString(self) -> str:
        return tr(
            "Finds the annual loss of a building, or maps that of a district. The file (TOML) describes the "
            "archetypes, and names the hazard curves and any layer of buildings. That layer is read from its file, "
            "so save any edits first."
        )

    def initAlgorithm(self, config: Any = None) -> None:
        self.add(QgsProcessingParameterFile("FILE", tr("File of archetypes"), fileFilter="TOML (*.toml)"))
        self.add_folder_parameters()
        self.addOutput(QgsProcessingOutputNumber("LOSS_RATIO", tr("Average annual loss, as a share of value")))
        self.addOutput(QgsProcessingOutputFile("FRAGILITY", tr("Fragility file")))

    def work(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        file = Path(self.parameterAsFile(values, "FILE", context)).absolute()
        done = engine.call(["building-loss", file, "--out", self.out, "--progress", "json", *self.options], feedback)
        for line in done["lines"]:
            feedback.pushInfo(line)
        total: Values = next(iter(done["totals"].values()), {})
        found = {
            "OUTPUT": str(self.out),
            "LOSS": total.get("annual_loss"),
            "LOSS_RATIO": total.get("annual_loss_ratio"),
        }
        files = {"RESULTS": "results.gpkg", "REPORT": "report.html", "FRAGILITY": "fragility.csv"}
        found.update({key: str(self.out / name) for key, name in files.items() if (self.out / name).exists()})
        self.load = self.load and "RESULTS" in found
        if self.load:
            self.run_ = results.Run(self.out)
        return found
