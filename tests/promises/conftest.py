from pathlib import Path

import pytest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def release(request):
    """The folder that `freeze` filled for a release. It is never written again."""
    return request.param
