"""Great Expectations, imported without its analytics, and at the least cost to the build that runs beside it."""

import importlib.util
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any


def _load_on_first_use(name: str) -> None:
    spec = None if name in sys.modules else importlib.util.find_spec(name)
    if spec and spec.loader:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        package, _, own_name = name.rpartition(".")
        setattr(sys.modules[package], own_name, module)


def _give_way() -> None:
    """Where cores are short, let other threads go before this one. Only on Linux has a thread its own priority."""
    if sys.platform == "linux":
        with suppress(PermissionError):
            os.nice(5)


os.environ["GX_ANALYTICS_ENABLED"] = "false"
# It is a third of the whole import, and only expectations about distributions use it.
_load_on_first_use("scipy.stats")
# A priority cannot be raised again, so the import has a thread of its own.
with ThreadPoolExecutor(1, initializer=_give_way) as _thread:
    gx: Any = _thread.submit(importlib.import_module, "great_expectations").result()
