"""Translation, through Qt. All phrases share one context."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtCore import QCoreApplication, QTranslator


def tr(text: str) -> str:
    return QCoreApplication.translate("georisk", text)


def tr_title(text: str) -> str:
    """Translate one of the engine's titles, which may hold a number of years."""
    years = re.search(r"\d+(?= years)", text)
    return tr(text.replace(years[0], "{}", 1)).format(years[0]) if years else tr(text)


def install() -> QTranslator:
    """Load QGIS's own language, if we have it. The caller must keep the translator alive."""
    # QgsApplication.locale() does not know of --lang; the desktop records its choice in the settings.
    translator, language = QTranslator(), QgsSettings().value("locale/userLocale", "") or QgsApplication.locale()
    if translator.load(f"georisk_{language[:2]}", str(Path(__file__).with_name("i18n"))):
        QCoreApplication.installTranslator(translator)
    return translator
