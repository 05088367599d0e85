"""Great Expectations, imported without its analytics, and at the least cost to the build that runs beside it."""

import importlib.util
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

_NICENESS = 10


def _load_on_first_use(name: str) -> None:
    spec = None if name in sys.modules else importlib.util.find_spec(name)
    if spec and spec.loader:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        package, _, own_name = name.rpartition(".")
        setattr(sys.modules[package], own_name, module)


def _import_at_low_priority(name: str) -> Any:
    """A priority cannot be raised again. But on Linux each thread has its own, which ends with it."""
    if sys.platform != "linux":
        return importlib.import_module(name)
    with ThreadPoolExecutor(1) as thread:
        with suppress(PermissionError):
            thread.submit(os.nice, _NICENESS).result()
        return thread.submit(importlib.import_module, name).result()


os.environ["GX_ANALYTICS_ENABLED"] = "false"
# It is a third of the whole import, and only expectations about distributions use it.
_load_on_first_use("scipy.stats")
gx = _import_at_low_priority("great_expectations")
