import re
import shutil

import pytest
from typer.main import get_command

import georisk
from georisk.cli.commands import app
from georisk.study import ground_failure, hazard, roads, schema, systems, workshop
from tests.support import ROOT, cli, layer, points, study


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def example(name, language):
    return re.search(rf"```{language}\n(.*?)```", page(name), re.DOTALL)[1]


def test_the_python_example_runs(here):
    exec(example("python.md", "python"), {})
    assert (here / "tank_results/report.html").exists()


def test_the_study_and_fragility_examples_run(here):
    shutil.copy(ROOT / "sample_data/scenario/tanks.csv", here)
    (here / "study.toml").write_text(example("study-file.md", "toml"))
    assert set(georisk.run("study.toml").layers["tanks"]["class"]) == {"PST1", "PST2"}
    (here / "mine.csv").write_text(example("study-file.md", "csv"))
    assert georisk.check(study(layer(points(class_="my-tank", value=1)), fragility=["mine.csv"])) == []


@pytest.mark.parametrize(
    ("name", "file", "figures"),
    [
        ("fragility.md", "bridge.toml", ["transverse,PGA,moderate,0.353"]),
        ("buildings.md", "building.toml", ["0.14", "0.044", "0.029"]),
    ],
)
def test_the_workshops_examples_run(here, name, file, figures):
    shutil.copytree(ROOT / "docs/examples/workshop", here, dirs_exist_ok=True)
    assert example(name, "toml") == (here / file).read_text()
    results = [
        cli(*line.split()[1:])
        for block in re.findall(r"```sh\n(.*?)```", page(name), re.DOTALL)
        for line in block.splitlines()
    ]
    assert {result.exit_code for result in results} == {0}
    assert all(any(figure in result.stdout for result in results) for figure in figures)


def test_the_public_surface_is_documented():
    tables = [
        table
        for table in (
            vars(schema) | vars(hazard) | vars(ground_failure) | vars(roads) | vars(systems) | vars(workshop)
        ).values()
        if isinstance(table, type) and issubclass(table, schema.Table)
    ]
    described = "".join(
        page(f"{name}.md")
        for name in (
            "study-file",
            "annual",
            "return-periods",
            "roads",
            "utilities",
            "port",
            "fragility",
            "buildings",
            "large-runs",
        )
    )
    assert not [key for table in tables for key in table.model_fields if f"`{key}`" not in described]
    assert not [name for name in georisk.__all__ if f"`{name}" not in page("python.md")]
    commands = get_command(app).commands
    options = {
        flag
        for command in (commands | commands["fit"].commands).values()
        for item in command.params
        for flag in item.opts
    }
    assert not [
        flag
        for flag in options
        if flag.startswith("--") and flag not in page("commands.md") + page("fragility.md") + page("large-runs.md")
    ]


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))], ids=lambda path: path.name
)
def test_links_lead_somewhere(path):
    for target, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", path.read_text(encoding="utf-8")):
        linked = path.parent / target if target else path
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
