"""The audit of a finished warehouse, by the Great Expectations suites in `schemas/expectations/`.

A suite's `query` gives the rows to check, each with a `name` by which a failure is reported.
"""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import yaml

from shaftlock.audit.lean_import import gx
from shaftlock.database import connect
from shaftlock.resources import SCHEMAS

_RESULT_FORMAT = {"result_format": "SUMMARY", "partial_unexpected_count": 5, "unexpected_index_column_names": ["name"]}
# Beyond this DuckDB spills to disk. Not every step of a query can, so it grows with the size of the warehouse.
_LEAST_MEMORY, _MEMORY_A_BYTE = 800_000_000, 8


def audit(warehouse: Path, docs: Path) -> list[str]:
    """Run every suite and write the Data Docs into the folder `docs`. Returns a line for each failed expectation."""
    context = _context(docs)
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("rows")
    batch = asset.add_batch_definition_whole_dataframe("all")
    failures = []
    paths = sorted((SCHEMAS / "expectations").glob("*.yaml"))
    suites = {path.stem: yaml.safe_load(path.read_text("utf-8")) for path in paths}
    with connect(warehouse) as connection, ThreadPoolExecutor(1) as thread:
        connection.execute(f"SET memory_limit = '{max(_LEAST_MEMORY, _MEMORY_A_BYTE * warehouse.stat().st_size)}B'")
        # The next query runs while the rows of the last are judged.
        results = thread.map(lambda suite: connection.sql(suite["query"]).order("name").df(), suites.values())
        for (name, suite), rows in zip(suites.items(), results, strict=True):
            validation = gx.ValidationDefinition(
                name=name,
                data=batch,
                suite=context.suites.add(gx.ExpectationSuite(name, list(map(_expectation, suite["expectations"])))),
            )
            outcome = context.validation_definitions.add(validation).run(
                batch_parameters={"dataframe": rows}, result_format=_RESULT_FORMAT
            )
            failures += [_describe(result) for result in outcome.results if not result.success]
    context.build_data_docs()
    return failures


def _context(docs: Path) -> Any:
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(docs.resolve())},
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    settings = gx.data_context.types.base
    config = settings.DataContextConfig(
        store_backend_defaults=settings.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        data_docs_sites={"audit": site},
        analytics_enabled=False,
        progress_bars=settings.ProgressBarsConfig(globally=False),
    )
    return gx.get_context(mode="ephemeral", project_config=config)


def _expectation(entry: dict[str, Any]) -> Any:
    arguments = {name: value for name, value in entry.items() if name not in ("type", "description")}
    configure = gx.expectations.expectation_configuration.ExpectationConfiguration
    return configure(entry["type"], arguments, description=entry["description"]).to_domain_obj()


def _describe(result: Any) -> str:
    names = [row["name"] for row in result.result.get("partial_unexpected_index_list") or ()]
    count = result.result.get("unexpected_count")
    culprits = f" for {count}: {'; '.join(names)}" if count else ""
    return f'"{result.expectation_config.description}" does not hold{culprits}.'
