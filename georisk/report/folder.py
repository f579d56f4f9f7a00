"""Writes and opens a results folder."""

from pathlib import Path

import pandas as pd
import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from georisk.errors import InputError
from georisk.report import geopackage, project, staging
from georisk.report.view import plan_view
from georisk.results.outcome import FORMAT_VERSION, Outcome

SAMPLES, REPORT, MAPS = "samples.parquet", "report.html", "maps"


def require_writable(folder: Path, *, overwrite: bool, report: bool) -> None:
    """Refuse before the work is done, rather than after."""
    names = [geopackage.NAME, project.NAME, SAMPLES, *[REPORT] * report]
    staging.replaceable(folder, names, overwrite=overwrite)


def write_results(outcome: Outcome, folder: Path, *, overwrite: bool, report: bool) -> None:
    require_writable(folder, overwrite=overwrite, report=report)
    view = plan_view(outcome)
    with staging.staged(folder) as scratch:
        try:
            geopackage.write_geopackage(outcome, view, scratch / geopackage.NAME)
        except (DataSourceError, DataLayerError) as error:
            raise OSError(str(error)) from error
        outcome.samples.to_parquet(scratch / SAMPLES, index=False)
        for name, table in outcome.tables.items():
            table.to_csv(scratch / f"{name}.csv", index=False, float_format="%.10g")
        if report:
            from georisk.report import maps, page, rasters  # matplotlib and rasterio are slow to import

            (scratch / MAPS).mkdir()
            page.write_page(outcome, maps.write_maps(outcome, scratch / MAPS), scratch / REPORT)
            view = view._replace(rasters=rasters.write_rasters(outcome, view, scratch, MAPS))
        project.write_project(outcome, view, scratch / project.NAME)
        names = [*staging.files_in(scratch), staging.SUMMARY]
        staging.write_summary(outcome.summary | {"view": view.describe(), "files": names}, scratch)
        staging.commit(scratch, folder, staging.replaceable(folder, names, overwrite=overwrite))


def open_results(folder: Path) -> Outcome:
    summary = staging.read_summary(folder)
    if summary["format_version"] != FORMAT_VERSION:
        raise InputError(
            f"{folder} was written by georisk {summary.get('georisk_version')}, in a newer format than this version "
            "reads. Upgrade georisk."
        )
    path = folder / geopackage.NAME
    try:
        present = {name for name, _ in pyogrio.list_layers(path)}
        layers = {
            name: pyogrio.read_dataframe(path, layer=name)
            for name in summary["layers"] | summary.get("network_layers", {})
        }
        context = {
            name: pyogrio.read_dataframe(path, layer=name)
            for name in ("rupture", "sources", "zones", "backdrop")
            if name in present
        }
        return Outcome(layers, summary, pd.read_parquet(folder / SAMPLES), {}, context)
    except (DataSourceError, DataLayerError, OSError, ValueError) as error:
        raise InputError(f"The results in {folder} are incomplete or damaged: {error}. Run the study again.") from None
