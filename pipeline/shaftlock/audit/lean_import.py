"""Great Expectations, imported without its analytics and without waiting for SciPy's statistics."""

import importlib.util
import os
import sys


def _load_on_first_use(name: str) -> None:
    spec = None if name in sys.modules else importlib.util.find_spec(name)
    if spec and spec.loader:
        spec.loader = importlib.util.LazyLoader(spec.loader)
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        package, _, own_name = name.rpartition(".")
        setattr(sys.modules[package], own_name, module)


os.environ["GX_ANALYTICS_ENABLED"] = "false"
# It is a third of the whole import, and only expectations about distributions use it.
_load_on_first_use("scipy.stats")

import great_expectations as gx  # noqa: E402

__all__ = ["gx"]
